"""An office's own Word document with `{{placeholders}}`. A part without any is copied byte for byte."""

from pathlib import Path
from typing import Any

from lxml import etree

from calc.audit.case import TORUN_EXAMPLE, AuditCase
from calc.audit.result import AuditResult, audit
from calc.basics.errors import Refusal
from calc.basics.text import LANGUAGES, Text, same
from calc.tables import files
from calc.tables.files import digest
from calc.tables.office.archive import pack
from calc.tables.office.package import ROOT, EditablePackage
from workbook_templates.filling import fields
from workbook_templates.filling.word import charts, paragraphs, tables
from workbook_templates.filling.word.opening import opened
from workbook_templates.filling.word.paragraphs import PARAGRAPHS, W, own_words

LANGUAGE_PROPERTY = "helioaudit_lang"
_DESCRIPTIONS = ("descr", "title", "alt", "string")  # of pictures, and a watermark's words
_UNFILLED = Text(
    "Pole w „{text}” nie zostanie wypełnione: ma nieznaną nazwę albo stoi w łączu, kodzie pola lub podobnym miejscu.",
    'The placeholder in "{text}" stays unfilled: its name is unknown, or it is in a link, a field code or the like.',
)
_PLACES = {
    "hdr": Text("nagłówek", "header"),
    "ftr": Text("stopka", "footer"),
    "footnotes": Text("przypis", "footnote"),
    "endnotes": Text("przypis końcowy", "endnote"),
    "chartSpace": Text("wykres", "chart"),
}


class WordTemplate:
    suffix = ".docx"

    def __init__(self, path: Path, content: bytes) -> None:
        self.fingerprint = digest(content)
        with files.about(path):
            try:
                self._prepare(opened(content))
            except Refusal:
                raise
            except (LookupError, ValueError, TypeError):  # a part or an address that is not there
                raise files.damaged() from None

    def _prepare(self, document: EditablePackage) -> None:
        self._parts = document.parts
        roots = {name: document.read(name) for name, part in self._parts.items() if _may_show(name, part)}
        self._with_fields = [name for name, root in roots.items() if _has_fields(root)]
        own = (each for part in document.related(ROOT, "custom-properties").values() for each in document.read(part))
        lang = next((each.findtext("*") for each in own if each.get("name") == LANGUAGE_PROPERTY), None)
        self.lang = lang if lang in LANGUAGES else None
        # A trial, so that a fault in the template stops the run before its first report.
        trial = self._filled(fields.Filler(TORUN_EXAMPLE, audit(TORUN_EXAMPLE), "pl"))
        left = dict.fromkeys(text for name in roots for text in _texts(trial.read(name)) if fields.FIELD.search(text))
        self.notes = [_UNFILLED.format(text=fields.shortened(text.strip(), 60)) for text in left]
        if not self._with_fields:
            raise Refusal(self.notes[0] if self.notes else fields.NO_FIELD)

    def filled(self, case: AuditCase, result: AuditResult, lang: str) -> bytes:
        return pack(self._filled(fields.Filler(case, result, lang)).saved())

    def filled_with_notes(self, case: AuditCase, result: AuditResult, lang: str) -> tuple[bytes, list[Text]]:
        return self.filled(case, result, lang), []

    def _filled(self, filler: fields.Filler) -> EditablePackage:
        document = EditablePackage(self._parts)
        for part in self._with_fields:
            root = document.edit(part)
            try:
                _fill_texts(root, filler)
                if charts.has_fields(root):
                    charts.fill(document, part, filler)
            except Refusal as refusal:
                place = _PLACES.get(etree.QName(root).localname)
                raise (refusal.at(place) if place else refusal) from None
        return document


def _may_show(name: str, part: bytes) -> bool:
    """Building blocks and the data behind content controls are no part of the pages."""
    hidden = "glossary/" in name or name.startswith("customXml/")
    return (
        name.endswith((".xml", ".rels")) and not hidden and any(mark in part for mark in (b"{", b"&#", b"%7b", b"%7B"))
    )


def _properties(root: Any) -> list[Any]:
    is_properties = etree.QName(root).localname in ("coreProperties", "Properties")
    return [each for each in root.iter(etree.Element) if fields.is_fillable(each.text or "")] if is_properties else []


def _descriptions(root: Any) -> list[tuple[Any, str]]:
    found = ((each, name) for each in root.iter(etree.Element) for name in _DESCRIPTIONS)
    return [(each, name) for each, name in found if fields.is_fillable(each.get(name, ""))]


def _has_fields(root: Any) -> bool:
    in_paragraphs = any("{{" in own_words(each) for each in root.iter(*PARAGRAPHS))
    return in_paragraphs or charts.has_fields(root) or bool(_properties(root) or _descriptions(root))


def _texts(root: Any) -> list[str]:
    """All that a reader could come across."""
    others = (each for each in root.iter(etree.Element) if etree.QName(each).localname not in ("t", "delText"))
    loose = [text for each in others for text in (each.text or "", each.get("Target", ""), each.get(f"{W}instr", ""))]
    described = [each.get(name, "") for each in root.iter(etree.Element) for name in _DESCRIPTIONS]
    links = [text.replace("%7b", "{").replace("%7B", "{").replace("%7d", "}").replace("%7D", "}") for text in loose]
    return [*map(own_words, root.iter(*PARAGRAPHS)), *links, *described]


def _fill_texts(root: Any, filler: fields.Filler) -> None:
    tables.spread(root, filler)
    for paragraph in list(root.iter(*PARAGRAPHS)):
        words = own_words(paragraph)
        # A comment may well speak about placeholders.
        if "{{" not in words or (root.tag == f"{W}comments" and not fields.is_fillable(words)):
            continue
        try:
            fields.check(words)
        except Refusal as refusal:
            start = fields.shortened(words.strip(), 40)
            raise (refusal if fields.sole_field(words) else refusal.at(same(f"„{start}”"))) from None
        paragraphs.fill(paragraph, filler)
    for each in _properties(root):
        each.text = filler.text(each.text)
    for each, name in _descriptions(root):
        each.set(name, filler.text(each.get(name)))
