"""An office's own Word document with `{{placeholders}}`. A part without any is copied byte for byte."""

from pathlib import Path
from typing import Any

from lxml import etree

from calc.audit.case import AuditCase
from calc.audit.result import AuditResult
from calc.basics.errors import Refusal
from calc.basics.text import LANGUAGES, Text, same
from calc.tables import files
from calc.tables.files import digest
from calc.tables.office.archive import pack
from calc.tables.office.package import ROOT, EditablePackage
from workbook_templates.filling import fields
from workbook_templates.filling.filler import Filler, trial_filler
from workbook_templates.filling.namespaces import W
from workbook_templates.filling.opening import as_damaged
from workbook_templates.filling.spelling import clipped
from workbook_templates.filling.word import charts, paragraphs, tables
from workbook_templates.filling.word.opening import opened
from workbook_templates.filling.word.paragraphs import PARAGRAPHS, own_words

LANGUAGE_PROPERTY = "helioaudit_lang"
_DESCRIPTIONS = ("descr", "title", "alt", "string")  # of pictures, and a watermark's words
_MAY_BE_A_BRACE = (b"{", b"&#", b"%7b", b"%7B")
_BRACES_IN_LINKS = {"%7b": "{", "%7B": "{", "%7d": "}", "%7D": "}"}
_UNFILLED = Text(
    "Pole w „{text}” nie zostanie wypełnione: ma nieznaną nazwę albo stoi w łączu, kodzie pola lub podobnym miejscu.",
    'The placeholder in "{text}" stays unfilled: its name is unknown, or it is in a link, a field code or the like.',
)
# By a part's root element, where a refusal says that the fault is.
_PLACES = {
    "hdr": Text("nagłówek", "header"),
    "ftr": Text("stopka", "footer"),
    "footnotes": Text("przypis", "footnote"),
    "endnotes": Text("przypis końcowy", "endnote"),
    "chartSpace": Text("wykres", "chart"),
}


class WordTemplate:
    """A document that is checked once, and then filled for each building."""

    suffix = ".docx"

    def __init__(self, path: Path, content: bytes) -> None:
        self.fingerprint = digest(content)
        with files.about(path), as_damaged():
            self._prepare(opened(content))

    def _prepare(self, document: EditablePackage) -> None:
        self._parts = document.parts
        roots = {name: document.read(name) for name, part in self._parts.items() if _may_show_fields(name, part)}
        self._with_fields = [name for name, root in roots.items() if _has_fields(root)]
        self.lang = _language_of(document)

        trial = self._filled(trial_filler())
        unfilled = []
        for name in roots:
            unfilled += [text for text in _all_texts(trial.read(name)) if fields.FIELD.search(text)]
        self.notes = [_UNFILLED.format(text=clipped(text.strip(), 60)) for text in dict.fromkeys(unfilled)]
        if not self._with_fields:
            raise Refusal(self.notes[0] if self.notes else fields.NO_FIELD)

    def filled(self, case: AuditCase, result: AuditResult, lang: str) -> bytes:
        return pack(self._filled(Filler(case, result, lang)).saved())

    def filled_with_notes(self, case: AuditCase, result: AuditResult, lang: str) -> tuple[bytes, list[Text]]:
        return self.filled(case, result, lang), []

    def _filled(self, filler: Filler) -> EditablePackage:
        document = EditablePackage(self._parts)
        for part in self._with_fields:
            root = document.edit(part)
            try:
                _fill_texts(root, filler)
                if charts.has_fields(root):
                    charts.fill(document, part, filler)
            except Refusal as refusal:
                place = _PLACES.get(etree.QName(root).localname)
                if place is None:
                    raise
                raise refusal.at(place) from None
        return document


def _language_of(document: EditablePackage) -> str | None:
    """Read the language that our own chapter records in a property."""
    for part in document.related(ROOT, "custom-properties").values():
        for each in document.read(part):
            if each.get("name") == LANGUAGE_PROPERTY:
                lang = each.findtext("*")
                return lang if lang in LANGUAGES else None
    return None


def _may_show_fields(name: str, content: bytes) -> bool:
    # Building blocks and the data behind content controls are no part of the pages.
    is_hidden = "glossary/" in name or name.startswith("customXml/")
    if is_hidden or not name.endswith((".xml", ".rels")):
        return False
    return any(mark in content for mark in _MAY_BE_A_BRACE)


def _fillable_properties(root: Any) -> list[Any]:
    if etree.QName(root).localname not in ("coreProperties", "Properties"):
        return []
    return [each for each in root.iter(etree.Element) if fields.is_fillable(each.text or "")]


def _fillable_descriptions(root: Any) -> list[tuple[Any, str]]:
    """List the descriptions to fill, each as an element and its attribute's name."""
    found = []
    for element in root.iter(etree.Element):
        found += [(element, name) for name in _DESCRIPTIONS if fields.is_fillable(element.get(name, ""))]
    return found


def _has_fields(root: Any) -> bool:
    if any("{{" in own_words(each) for each in root.iter(*PARAGRAPHS)):
        return True
    return charts.has_fields(root) or bool(_fillable_properties(root) or _fillable_descriptions(root))


def _all_texts(root: Any) -> list[str]:
    """List all that a reader could come across: paragraphs, then links and field codes, then descriptions."""
    loose = []
    descriptions = []
    for element in root.iter(etree.Element):
        if etree.QName(element).localname not in ("t", "delText"):
            loose += [element.text or "", element.get("Target", ""), element.get(f"{W}instr", "")]
        descriptions += [element.get(name, "") for name in _DESCRIPTIONS]
    return [*map(own_words, root.iter(*PARAGRAPHS)), *map(_with_braces, loose), *descriptions]


def _with_braces(link: str) -> str:
    for code, brace in _BRACES_IN_LINKS.items():
        link = link.replace(code, brace)
    return link


def _fill_texts(root: Any, filler: Filler) -> None:
    tables.spread(root, filler)
    for paragraph in list(root.iter(*PARAGRAPHS)):
        words = own_words(paragraph)
        if "{{" not in words:
            continue
        if root.tag == f"{W}comments" and not fields.is_fillable(words):
            continue  # a comment may well speak about placeholders
        _check_paragraph(words)
        paragraphs.fill(paragraph, filler)
    for element in _fillable_properties(root):
        element.text = filler.text(element.text)
    for element, name in _fillable_descriptions(root):
        element.set(name, filler.text(element.get(name)))


def _check_paragraph(words: str) -> None:
    """Refuse a wrong placeholder, quoting the paragraph's start if it has other words."""
    try:
        fields.check(words)
    except Refusal as refusal:
        if fields.sole_field(words):
            raise
        raise refusal.at(same(f"„{clipped(words.strip(), 40)}”")) from None
