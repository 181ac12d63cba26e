"""Spreads a workbook's monthly placeholders: beside the months' labels, or else over twelve cells downwards."""

from calc.basics.errors import Refusal
from calc.basics.text import Text, same
from calc.tables.office.package import MAIN
from workbook_templates.filling import fields
from workbook_templates.filling.excel.addresses import LAST_ROW, Area, CellAddress
from workbook_templates.filling.excel.cell_xml import has_formula, set_text
from workbook_templates.filling.excel.number_formats import format_of
from workbook_templates.filling.excel.workbook import WorkbookPackage
from workbook_templates.filling.months.grid import (
    MonthGrid,
    Position,
    labelled_cells,
    notes_on_missing,
    unlabelled_cells,
)
from workbook_templates.filling.months.labels import NAMES_FIELD, number_as_label

_LARGEST_MERGE = 10_000  # cells; a larger one is no part of a table of months
_NO_ROOM = Text(
    "pod polem miesięcznym musi być 11 pustych komórek, chyba że obok stoją nazwy miesięcy.",
    "a monthly placeholder needs 11 empty cells under it, unless the months are named beside it.",
)
_PAST_TABLE = Text(
    "Miesiące z {cell} wychodzą poza tabelę „{table}”, więc jej formuły nie obejmą wszystkich. Wydłuż ją we wzorze.",
    'The months from {cell} run past the table "{table}", so its formulas miss some. Lengthen it in the template.',
)


def spread(book: WorkbookPackage, monthly: dict[CellAddress, str], merged: list[Area]) -> list[Text]:
    """Give each month of these placeholders a cell with a numbered one. Gives notes for the user."""
    grids = {sheet: _grid(book, sheet, merged) for sheet in {address.sheet for address in monthly}}
    notes = []
    placed: set[int] = set()
    # The months' names go first, since they are labels for the rest.
    for start in sorted(monthly, key=lambda address: monthly[address] != NAMES_FIELD):
        grid = grids[start.sheet]
        try:
            cells = labelled_cells(grid, (start.row, start.column))
            placed.update(cells)
            cells = cells or unlabelled_cells(grid, _room_below(grid, start, merged))
        except Refusal as refusal:
            raise refusal.at(same(start.label)) from None
        style = book.cell(start).get("s", "0")
        for month, position in cells.items():
            grid.words[position] = fields.braced(f"{monthly[start]}.{month}")
            cell = book.cell(CellAddress(start.sheet, *position))
            if cell.get("s", "0") == "0":
                cell.set("s", style)
            set_text(cell, grid.words[position])
        notes += _past_tables(book, start, CellAddress(start.sheet, *max(cells.values())))
    return notes + notes_on_missing(placed)


def _grid(book: WorkbookPackage, sheet: str, merged: list[Area]) -> MonthGrid:
    """Read a sheet's words. A formula gives the result that it was saved with."""
    settings = book.read(book.workbook).find(f"{MAIN}workbookPr")
    from_1904 = settings is not None and settings.get("date1904") in ("1", "true")
    formats: dict[str | None, str] = {}  # by style
    grid = MonthGrid({})
    for address, cell in book.cells().items():
        if address.sheet != sheet:
            continue
        position = (address.row, address.column)
        value = book.value(cell)
        if isinstance(value, float):
            if cell.get("s") not in formats:
                formats[cell.get("s")] = format_of(book, cell)
            grid.words[position] = number_as_label(value, formats[cell.get("s")], from_1904)
        elif value not in (None, ""):
            grid.words[position] = str(value)
        if has_formula(cell):
            grid.closed.add(position)
    for area in merged:
        if area.sheet == sheet and area.size <= _LARGEST_MERGE:
            grid.closed.update((each.row, each.column) for each in area if each != area.first)
    return grid


def _room_below(grid: MonthGrid, start: CellAddress, merged: list[Area]) -> list[Position]:
    """List a placeholder's cell and the eleven that show below it."""
    room = [(start.row, start.column)]
    address = start
    while len(room) < fields.MONTHS:
        bottom = max((area.bottom for area in merged if address in area), default=address.row)
        address = address._replace(row=bottom + 1)
        showing = next((area.first for area in merged if address in area), address)
        position = (showing.row, showing.column)
        if address.row > LAST_ROW or not grid.is_free(position):
            raise Refusal(_NO_ROOM)
        room.append(position)
    return room


def _past_tables(book: WorkbookPackage, first: CellAddress, last: CellAddress) -> list[Text]:
    notes = []
    for sheet, part in book.attached("table"):
        table = book.read(part)
        area = Area.of(sheet, table.get("ref"))
        if first in area and last not in area:
            notes.append(_PAST_TABLE.format(cell=first.label, table=table.get("displayName")))
    return notes
