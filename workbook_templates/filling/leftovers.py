"""Searches a whole filled package for anything that still resembles a placeholder."""

import html
import quopri
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any
from urllib.parse import unquote

from lxml import etree

from calc.basics.errors import Refusal
from calc.basics.text import Text
from calc.tables.office.archive import is_zip, unpack
from calc.tables.office.safe_xml import parse
from workbook_templates.filling.invisibles import INVISIBLE
from workbook_templates.filling.namespaces import MATH
from workbook_templates.filling.placeholders import PLACEHOLDERS

_MOST_NOTICES = 10
_DEEPEST_PACKAGE = 2  # a workbook in a document in the template
_CONTEXT = 20  # characters quoted on either side
_IN_TWO_BRACES = re.compile(r"\{\s*\{[^{}]{0,80}\}\s*\}|\{\{\s*[^\W\d][\w.]*")
_AT_A_BRACE = re.compile(r"\{\s*(\w+)(?:\.\d+)?\s*\}|\b(\w+)(?:\.\d+)?\s*\}\}")
_IN_BYTES = re.compile(r"\{\{ ?[A-Za-z][A-Za-z0-9_.]{1,60} ?\}\}")  # strict, or a picture's bytes would match
_PARAGRAPHS = ("{*}p", "{*}si", "{*}is", "{*}text")
_KINDS_OF_RUN = ("t", "instrText", "delText", "delInstrText")
# Copies that the spreadsheet renews by itself: the list of sheets' names, and a pivot table's items.
_RENEWED = ("TitlesOfParts", "sharedItems")
_WEB_PAGES = (".htm", ".html", ".xhtml", ".mht", ".mhtml")
_RTF_MARKUP = re.compile(r"\\([{}])|\\[a-z]+-?\d* ?|[{}\r\n]")
_UNFILLED = Text(
    "Wzór: „{text}” zostanie bez zmian ({part}); to nieznane lub źle zapisane pole albo miejsce, którego program nie "
    "wypełnia, np. kod pola lub osadzony plik.",
    'Template: "{text}" stays unfilled ({part}); the placeholder is unknown or mistyped, or that place is not filled, '
    "as a field code or an embedded file is not.",
)
_MORE = Text("Wzór: takich miejsc jest jeszcze {count}.", "Template: there are {count} more such places.")


def notices(parts: Mapping[str, bytes]) -> list[Text]:
    """Name what resembles a placeholder, each once, with the first part that holds it."""
    found: dict[str, str] = {}
    for part, text in _in_package(parts, depth=0):
        found.setdefault(text, part)
    notes = [_UNFILLED.format(text=text, part=part) for text, part in found.items()]
    if len(notes) > _MOST_NOTICES:
        notes[_MOST_NOTICES:] = [_MORE.format(count=len(notes) - _MOST_NOTICES)]
    return notes


def _in_package(parts: Mapping[str, bytes], depth: int) -> Iterator[tuple[str, str]]:
    for name, content in parts.items():
        if not is_zip(content):
            yield from ((name, text) for text in _in_part(name, content))
        elif depth < _DEEPEST_PACKAGE:
            try:
                embedded = unpack(content)
            except Refusal:  # it is copied as it is, and no program will show its text
                continue
            yield from ((f"{name}: {part}", text) for part, text in _in_package(embedded, depth + 1))


def _in_part(name: str, content: bytes) -> Iterator[str]:
    if name.lower().endswith((".xml", ".rels", ".vml", ".svg")):
        try:
            texts = _xml_texts(parse(content))
        except Refusal:  # old drawings and other programs' additions need not be well-formed
            texts = [_without_tags(content)]
        for text in texts:
            yield from _resembling(text)
    else:
        for text in _readings(name, content):
            yield from _IN_BYTES.findall(INVISIBLE.sub("", text))


def _resembling(text: str) -> Iterator[str]:
    """Quote anything in double braces, and a known name that lacks some of its braces."""
    text = INVISIBLE.sub("", unicodedata.normalize("NFKC", unquote(text)))
    if "{" not in text and "}" not in text:
        return
    found = list(_IN_TWO_BRACES.finditer(text))
    found += [each for each in _AT_A_BRACE.finditer(text) if (each[1] or each[2]).lower() in PLACEHOLDERS]
    quoted_to = 0
    for each in sorted(found, key=lambda each: each.start()):
        if each.end() > quoted_to:
            quoted_to = each.end() + _CONTEXT
            yield " ".join(text[max(0, each.start() - _CONTEXT) : quoted_to].split())


def _xml_texts(root: Any) -> list[str]:
    """List a part's attributes and texts. A paragraph's runs are joined, its field codes apart from its words."""
    etree.strip_elements(root, *("{*}" + tag for tag in _RENEWED))
    texts = []
    joined: dict[tuple[Any, str], str] = defaultdict(str)
    for event, element in etree.iterwalk(root, events=("start", "end"), tag=etree.Element):
        kind = etree.QName(element).localname
        if element.tag == f"{MATH}d":
            joined[_paragraph_of(element), "t"] += _bracket(element, event)
        if event == "end":
            continue
        texts += [*element.values(), element.tail or ""]
        if kind in _KINDS_OF_RUN:
            joined[_paragraph_of(element), kind] += element.text or ""
        else:
            texts.append(element.text or "")
    return [*joined.values(), *filter(None, texts)]


def _paragraph_of(run: Any) -> Any:
    return next(run.iterancestors(*_PARAGRAPHS), run)


def _bracket(brackets: Any, event: str) -> str:
    """Give the bracket that opens or closes a part of an equation, which Word keeps as a setting."""
    setting, usual = ("begChr", "(") if event == "start" else ("endChr", ")")
    character = brackets.find(f"{MATH}dPr/{MATH}{setting}")
    return usual if character is None else character.get(f"{MATH}val", "")


def _readings(name: str, content: bytes) -> list[str]:
    """Read a part that is not XML in each way that may show its text."""
    if content.startswith(rb"{\rtf"):
        return [_RTF_MARKUP.sub(lambda found: found[1] or "", content.decode("latin-1"))]
    narrow = content.replace(b"\0", b"")  # a name in UTF-16 then reads as any other
    if name.lower().endswith(_WEB_PAGES):
        as_typed = narrow.decode(errors="ignore")
        return [as_typed, _without_tags(narrow), _without_tags(quopri.decodestring(narrow))]
    return [narrow.decode(errors="replace")] if b"{{" in narrow else []


def _without_tags(content: bytes) -> str:
    return html.unescape(re.sub(r"<[^<>]*>", "", content.decode(errors="ignore")))
