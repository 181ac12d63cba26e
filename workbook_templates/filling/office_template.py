"""An office's own workbook with `{{placeholders}}`.

Only what holds a placeholder or a cached value is touched. Every other part of the file is copied as it is, which
openpyxl cannot do for charts and pictures.
"""

from collections.abc import Iterable
from pathlib import Path

from calc.audit.case import TORUN_EXAMPLE, AuditCase
from calc.audit.result import AuditResult, audit
from calc.basics.errors import Refusal
from calc.basics.text import Text, same, shortened
from calc.tables import files
from calc.tables.files import digest
from calc.tables.office.archive import pack
from workbook_templates.conversion.soffice import find_libreoffice
from workbook_templates.filling.excel import calculation, cells, names, stale, texts
from workbook_templates.filling.excel.document import Document
from workbook_templates.filling.excel.opening import opened
from workbook_templates.filling.fields import NO_FIELD, Filler
from workbook_templates.filling.word.opening import is_document
from workbook_templates.filling.word.template import WordTemplate

_LARGEST_TEMPLATE = 20 * files.MEGABYTE


class OfficeTemplate:
    suffix = ".xlsx"
    lang: str | None = None  # only our chapter says which language it is in

    def __init__(self, path: Path) -> None:
        with files.about(path):
            content = files.read_bytes(path, _LARGEST_TEMPLATE)
            self.fingerprint, self._soffice = digest(content), find_libreoffice()
            try:
                self._prepare(opened(content))
            except Refusal:
                raise
            except (LookupError, ValueError, TypeError):  # a part, a string or an address that is not there
                raise files.damaged() from None

    def _prepare(self, document: Document) -> None:
        self.notes = cells.prepare(document) + stale.forget(document)
        self._with_fields, unfilled = texts.survey(document)
        if not self._with_fields and not names.has_fields(document):
            raise Refusal(unfilled[0] if unfilled else NO_FIELD)
        self._parts = document.saved()
        # A trial, so that a fault in the template stops the run before its first report.
        trial = self._filled(Filler(TORUN_EXAMPLE, audit(TORUN_EXAMPLE), "pl"))[1]
        self.notes += unfilled + trial.notes()
        self.route = trial.route
        if trial.route is calculation.Route.ON_OPENING:
            self._soffice = None  # having failed, it would only cost every report its time limit
            self.fingerprint += "-uncalculated"  # so that a rerun with LibreOffice writes the reports anew

    def filled(self, case: AuditCase, result: AuditResult, lang: str) -> bytes:
        return self.filled_with_notes(case, result, lang)[0]

    def filled_with_notes(self, case: AuditCase, result: AuditResult, lang: str) -> tuple[bytes, list[Text]]:
        """Also what this building's values add to the template's own notes: errors, or formulas left uncalculated."""
        parts, calculated = self._filled(Filler(case, result, lang))
        return pack(parts), [note for note in calculated.faults() if note not in self.notes]

    def _filled(self, filler: Filler) -> tuple[dict[str, bytes], calculation.Calculation]:
        document = Document(self._parts)
        renaming = names.Renaming(document, filler)
        for part in self._with_fields:
            texts.fill(document.edit(part), filler)
        renaming.finish()
        calculated = calculation.calculate(document, self._soffice)
        stale.refresh_drawings(document, filler.lang)
        return document.saved(), calculated


Template = OfficeTemplate | WordTemplate


def open_template(path: Path) -> Template:
    with files.about(path):
        content = files.read_bytes(path, _LARGEST_TEMPLATE)
        for_word = is_document(path, content)
    return WordTemplate(path, content) if for_word else OfficeTemplate(path)


def by_building(notes: Iterable[tuple[str, Iterable[Text]]]) -> list[Text]:
    """Each note once, led by the buildings that it concerns."""
    concerned: dict[Text, list[str]] = {}
    for building, own in notes:
        for note in own:
            concerned.setdefault(note, []).append(building)
    return [same(shortened(ids, 30) + ": ") + note for note, ids in concerned.items()]
