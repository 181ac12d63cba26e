"""An office's own Word document with `{{placeholders}}`. A part without any is copied byte for byte."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from lxml import etree

from calc.audit.case import AuditCase
from calc.audit.result import AuditResult
from calc.basics.characters import cut_to
from calc.basics.errors import Refusal
from calc.basics.text import LANGUAGES, Text, same
from calc.tables import files
from calc.tables.files import digest
from calc.tables.office.archive import pack
from calc.tables.office.package import ROOT, EditablePackage
from workbook_templates.filling import fields, leftovers
from workbook_templates.filling.filler import Filler, trial_filler
from workbook_templates.filling.namespaces import W
from workbook_templates.filling.opening import as_damaged
from workbook_templates.filling.word import charts, disguised, month_cells, paragraphs, records, web_pages
from workbook_templates.filling.word.justified import ParagraphStyles, unstretch
from workbook_templates.filling.word.opening import opened
from workbook_templates.filling.word.paragraphs import PARAGRAPHS, own_words

LANGUAGE_PROPERTY = "helioaudit_lang"
_DESCRIPTIONS = ("descr", "title", "alt", "string")  # of pictures, and a watermark's words
_MAY_BE_A_BRACE = (b"{", b"&#")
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
        self.lang = _language_of(document)
        self._with_fields = []
        month_notes = []
        for name, part in document.parts.items():
            if not _may_show_fields(name, part):
                continue
            root = document.read(name)
            if disguised.reveal(root):
                document.edit(name)
            if _has_fields(root):
                self._with_fields.append(name)
                with _placed(root):
                    month_notes += month_cells.spread(document.edit(name))
        self._parts = document.saved()
        self._hidden = [name for name, part in self._parts.items() if _is_hidden(name) and b"{{" in part]
        self._web_pages = web_pages.with_fields(document)

        unfilled = leftovers.notices(self._filled(trial_filler()).saved())
        self.notes = month_notes + unfilled
        if not self._with_fields and not self._web_pages:
            raise Refusal(unfilled[0] if unfilled else fields.NO_FIELD)

    def filled(self, case: AuditCase, result: AuditResult, lang: str) -> bytes:
        return pack(self._filled(Filler(case, result, lang)).saved())

    def filled_with_notes(self, case: AuditCase, result: AuditResult, lang: str) -> tuple[bytes, list[Text]]:
        return self.filled(case, result, lang), []

    def _filled(self, filler: Filler) -> EditablePackage:
        document = EditablePackage(self._parts)
        styles = ParagraphStyles(document)
        for part in self._with_fields:
            root = document.edit(part)
            with _placed(root):
                _fill_texts(root, filler, styles)
                if charts.has_fields(root):
                    charts.fill(document, part, filler)
        for part in self._hidden:
            _fill_hidden(document, part, filler)
        for part in self._web_pages:
            document.parts[part] = web_pages.filled(document.parts[part], filler)
        return document


@contextmanager
def _placed(root: Any) -> Iterator[None]:
    """Make a refusal say in which kind of part the fault is."""
    try:
        yield
    except Refusal as refusal:
        place = _PLACES.get(etree.QName(root).localname)
        if place is None:
            raise
        raise refusal.at(place) from None


def _language_of(document: EditablePackage) -> str | None:
    """Read the language that our own chapter records in a property."""
    for part in document.related(ROOT, "custom-properties").values():
        for each in document.read(part):
            if each.get("name") == LANGUAGE_PROPERTY:
                lang = each.findtext("*")
                return lang if lang in LANGUAGES else None
    return None


def _is_hidden(name: str) -> bool:
    """Tell building blocks and the data behind content controls, which are no part of the pages."""
    return name.endswith(".xml") and ("glossary/" in name or name.startswith("customXml/"))


def _fill_hidden(document: EditablePackage, part: str, filler: Filler) -> None:
    """Fill the valid placeholders of a hidden part, so that Word cannot bring one back onto a page."""
    try:
        root = document.read(part)
    except Refusal:  # other programs' additions need not be well-formed
        return
    for element in root.iter(etree.Element):
        if fields.is_fillable(element.text or ""):
            document.edit(part)
            element.text = filler.text(element.text)


def _may_show_fields(name: str, content: bytes) -> bool:
    if _is_hidden(name) or not name.endswith(".xml"):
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


def _fill_texts(root: Any, filler: Filler, styles: ParagraphStyles) -> None:
    records.repeat(root, filler)
    for paragraph in list(root.iter(*PARAGRAPHS)):
        words = own_words(paragraph)
        if "{{" not in words:
            continue
        if root.tag == f"{W}comments" and not fields.is_fillable(words):
            continue  # a comment may well speak about placeholders
        _check_paragraph(words)
        breaks = paragraphs.fill(paragraph, filler)
        unstretch(paragraph, breaks, styles)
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
        raise refusal.at(same(f"„{cut_to(words.strip(), 40)}”")) from None
