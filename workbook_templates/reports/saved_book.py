"""A workbook as a user saved it, in xlsx, ods or xls: its names, values, and which cells hold formulas."""

import re
from typing import Any, NamedTuple

from openpyxl.utils.cell import get_column_letter, range_boundaries

from calc.basics.errors import Refusal
from calc.basics.text import Text
from calc.tables import files
from calc.tables.cells import is_error
from calc.tables.office.archive import ZippedParts, is_zip
from calc.tables.office.package import USUAL_WORKBOOK
from calc.tables.reader import is_workbook, read_sheets
from calc.tables.sheet import NamesAndFormulas, Sheet
from workbook_templates.kit.cell_values import split_reference
from workbook_templates.kit.stored_cells import StoredCell, StoredCells, StoredXlsx

NOT_OURS = Text(
    "to nie jest skoroszyt zapisany przez helioaudit, usunięto z niego arkusz albo zapisano same wartości.",
    "this is no workbook that helioaudit wrote, or a sheet was deleted from it, or only its values were saved.",
)
SAVE_AS_XLSX = Text(
    "nie można odczytać skoroszytu w tym formacie; zapisz go jako .xlsx, bez hasła.",
    "the workbook cannot be read in this format; save it as .xlsx, without a password.",
)
_AREA = re.compile(r"[A-Z]+\d+(:[A-Z]+\d+)?")
_PERCENTAGE = re.compile(r"-?\d+\.\d{9,}%")  # how the table reader gives a number that is shown as one
_MOST_ROWS_BELOW = 1000  # a name's first cell
_EMPTY_CELL = StoredCell(None)


class SavedPlace(NamedTuple):
    """Where a cell is. Rows and columns count from 1."""

    sheet: str
    row: int
    column: int

    @property
    def address(self) -> str:
        return f"{get_column_letter(self.column)}{self.row}"

    def __str__(self) -> str:
        return f"{self.sheet}!{self.address}"


class SavedBook:
    """Gives the cells of any of the three formats by place or by name."""

    def __init__(self, content: bytes) -> None:
        self.content = content
        self._stored = _stored_workbook(content)
        self.names = self._stored.names
        self.titles = self._stored.titles
        self.hidden = self._stored.hidden

    @property
    def notes(self) -> list[Text]:
        """What the table reader left out."""
        return self._stored.notes if isinstance(self._stored, _StoredOdsOrXls) else []

    def cells(self, title: str) -> StoredCells:
        """A sheet's filled cells; none if there is no such sheet."""
        if title not in self.titles:
            return {}
        try:
            return self._stored.cells(title)
        except (LookupError, ValueError):
            raise files.damaged() from None

    def at(self, place: SavedPlace | None) -> StoredCell:
        """The cell at a place. No place gives an empty cell."""
        if place is None:
            return _EMPTY_CELL
        return self.cells(place.sheet).get((place.row, place.column), _EMPTY_CELL)

    def places(self, name: str) -> list[SavedPlace]:
        """The first column that a name points to; nothing if it was deleted."""
        sheet, area = split_reference(self.names.get(name, ""))
        if "#REF" in sheet or not _AREA.fullmatch(area):
            return []
        column, top, _, bottom = range_boundaries(area)
        bottom = min(bottom, top + _MOST_ROWS_BELOW)
        return [SavedPlace(sheet, row, column) for row in range(top, bottom + 1)]

    def place(self, name: str) -> SavedPlace | None:
        """The first cell that a name points to."""
        return next(iter(self.places(name)), None)

    def __getitem__(self, name: str) -> Any:
        return self.at(self.place(name)).value


class _StoredOdsOrXls:
    """The table reader's values, joined with the file's names and formulas."""

    def __init__(self, content: bytes) -> None:
        self.names, formulas = _names_and_formulas(content)
        sheets = read_sheets(content, hidden=True)
        self.titles = [sheet.name for sheet in sheets]
        self.hidden = {sheet.name for sheet in sheets if sheet.hidden}
        self.notes: list[Text] = []
        self._cells: dict[str, StoredCells] = {}
        named_sheets = {split_reference(reference)[0] for reference in self.names.values()}
        for sheet in sheets:
            if sheet.fault and sheet.name in named_sheets:
                raise Refusal(sheet.fault)
            self.notes += sheet.notes
            self._cells[sheet.name] = _stored_cells(sheet, formulas.get(sheet.name, {}))

    def cells(self, title: str) -> StoredCells:
        return self._cells[title]


def _stored_workbook(content: bytes) -> StoredXlsx | _StoredOdsOrXls:
    part_names = set(ZippedParts(content)) if is_zip(content) else set()
    if not is_workbook(content):
        raise Refusal(NOT_OURS)
    is_xlsx = USUAL_WORKBOOK in part_names
    try:
        return StoredXlsx(content) if is_xlsx else _StoredOdsOrXls(content)
    except (Refusal, MemoryError):
        raise
    except Exception:  # The libraries raise a dozen unrelated types for a damaged file.
        if is_xlsx:
            raise files.damaged() from None
        raise Refusal(SAVE_AS_XLSX) from None


def _names_and_formulas(content: bytes) -> NamesAndFormulas:
    # Imported here, so that a report from a case file does not wait for the readers.
    from calc.tables.formats import ods, xls

    if is_zip(content):
        return ods.names_and_formulas(content)
    return xls.names_and_formulas(content)


def _stored_cells(sheet: Sheet, formulas: dict[tuple[int, int], str]) -> StoredCells:
    # A formula that gives empty text has no value in the sheet.
    cells = {address: StoredCell("", formula) for address, formula in formulas.items()}
    for row, values in enumerate(sheet.rows, start=1):
        for column, value in enumerate(values, start=1):
            if value not in (None, ""):
                cells[row, column] = StoredCell(_as_stored(value), formulas.get((row, column)), is_error(value))
    return cells


def _as_stored(value: Any) -> Any:
    """A percentage as its number again; anything else as it is."""
    if isinstance(value, str) and _PERCENTAGE.fullmatch(value):
        return float(value.replace("%", "e-2"))
    return value
