"""An office's own workbook with `{{placeholders}}`.

Only what holds a placeholder or a cached value is touched. Every other part of the file is copied as it is, which
openpyxl cannot do for charts and pictures.
"""

from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

from calc.audit.case import AuditCase
from calc.audit.result import AuditResult
from calc.basics.errors import Refusal
from calc.basics.text import Text, same, shortened
from calc.tables import files
from calc.tables.files import digest
from calc.tables.office.archive import pack
from workbook_templates.conversion.soffice import find_libreoffice
from workbook_templates.filling import leftovers
from workbook_templates.filling.excel import drawings, old_results, placeholder_cells, text_filling
from workbook_templates.filling.excel.calculation import Calculation, Route, calculate
from workbook_templates.filling.excel.opening import opened
from workbook_templates.filling.excel.renaming import Renaming, sheet_names_have_fields
from workbook_templates.filling.excel.workbook import WorkbookPackage
from workbook_templates.filling.fields import NO_FIELD
from workbook_templates.filling.filler import Filler, trial_filler
from workbook_templates.filling.opening import as_damaged
from workbook_templates.filling.word.opening import is_document
from workbook_templates.filling.word.template import WordTemplate

_LARGEST_TEMPLATE = 20 * files.MEGABYTE
_NAMED_BUILDINGS = 30


class OfficeTemplate:
    """A workbook that is checked and prepared once, and then filled for each building."""

    suffix = ".xlsx"
    lang: str | None = None  # only our chapter says which language it is in

    def __init__(self, path: Path) -> None:
        with files.about(path):
            content = files.read_bytes(path, _LARGEST_TEMPLATE)
            self.fingerprint = digest(content)
            self._soffice = find_libreoffice()
            with as_damaged():
                self._prepare(opened(content))

    def _prepare(self, book: WorkbookPackage) -> None:
        self.notes = placeholder_cells.prepare(book)
        self.notes += old_results.forget(book)
        self._with_fields = text_filling.parts_to_fill(book)
        self._parts = book.saved()
        if not self._with_fields and not sheet_names_have_fields(book):
            unfilled = leftovers.notices(self._parts)
            raise Refusal(unfilled[0] if unfilled else NO_FIELD)

        parts, trial = self._filled(trial_filler())
        self.notes += leftovers.notices(parts) + trial.notes()
        self.route = trial.route
        if trial.route is Route.ON_OPENING:
            self._soffice = None  # having failed, it would only cost every report its time limit
            self.fingerprint += "-uncalculated"  # so that a rerun with LibreOffice writes the reports anew

    def filled(self, case: AuditCase, result: AuditResult, lang: str) -> bytes:
        return self.filled_with_notes(case, result, lang)[0]

    def filled_with_notes(self, case: AuditCase, result: AuditResult, lang: str) -> tuple[bytes, list[Text]]:
        """Fill the workbook, and give the notes that this building adds: errors, or formulas left uncalculated."""
        parts, calculated = self._filled(Filler(case, result, lang))
        return pack(parts), [note for note in calculated.faults() if note not in self.notes]

    def _filled(self, filler: Filler) -> tuple[dict[str, bytes], Calculation]:
        book = WorkbookPackage(self._parts)
        renaming = Renaming(book, filler)
        for part in self._with_fields:
            text_filling.fill(book.edit(part), filler)
        renaming.finish()
        calculated = calculate(book, self._soffice)
        drawings.refresh(book, filler.lang)
        return book.saved(), calculated


Template = OfficeTemplate | WordTemplate


def open_template(path: Path) -> Template:
    """Open a workbook or a Word document as a template."""
    with files.about(path):
        content = files.read_bytes(path, _LARGEST_TEMPLATE)
        for_word = is_document(path, content)
    return WordTemplate(path, content) if for_word else OfficeTemplate(path)


def by_building(notes: Iterable[tuple[str, Iterable[Text]]]) -> list[Text]:
    """Give each note once, led by the buildings that it concerns."""
    concerned = defaultdict(list)
    for building, own in notes:
        for note in own:
            concerned[note].append(building)
    return [same(shortened(ids, _NAMED_BUILDINGS) + ": ") + note for note, ids in concerned.items()]
