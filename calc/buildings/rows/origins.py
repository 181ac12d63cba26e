"""The cells that a building's values came from."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any, NamedTuple

from calc.buildings.headings.keys import METERED
from calc.buildings.layout.cells import as_typed, cell_at
from calc.buildings.layout.turning import TurnedSheet
from calc.buildings.rows.entry import ListEntry
from calc.tables.cells import is_blank
from calc.tables.sheet import Sheet, column_letters

_STORED_UNDER = {"street": "address", "house": "address"}


class Origin(NamedTuple):
    cells: str  # such as `D5`, or `2024!D5:O7`
    typed: str  # what they hold, as it was typed


class _FilledCell(NamedTuple):
    sheet: Sheet
    row: int
    column: int
    value: Any


def origins_of(entries: Iterable[ListEntry], file_name: str = "") -> dict[str, Origin]:
    """Each key's origin, also where its cell could not be read. All metered use stands under `METERED`."""
    cells: dict[str, list[_FilledCell]] = defaultdict(list)
    for entry in entries:
        for block, index in entry.rows:
            for column, heading in block.columns.items():
                value = cell_at(block.sheet.rows[index], column)
                key = METERED if heading.is_metered else _STORED_UNDER.get(heading.key, heading.key)
                if not is_blank(value):
                    cells[key].append(_FilledCell(block.sheet, *_saved_at(block.sheet, index, column), value))
    return {key: _origin(own_cells, file_name) for key, own_cells in cells.items()}


def _saved_at(sheet: Sheet, row: int, column: int) -> tuple[int, int]:
    return sheet.saved_at(row, column) if isinstance(sheet, TurnedSheet) else (row, column)


def _origin(cells: list[_FilledCell], file_name: str) -> Origin:
    by_sheet: dict[Sheet, list[_FilledCell]] = defaultdict(list)
    for cell in cells:
        by_sheet[cell.sheet].append(cell)
    ranges = "; ".join(_range_around(sheet, own_cells) for sheet, own_cells in by_sheet.items())
    typed = dict.fromkeys(as_typed(cell.value) for cell in cells)
    return Origin(f"{file_name}: {ranges}" if file_name else ranges, "; ".join(typed))


def _range_around(sheet: Sheet, cells: list[_FilledCell]) -> str:
    rows = [cell.row for cell in cells]
    columns = [cell.column for cell in cells]
    corners = [f"{column_letters(min(columns))}{min(rows) + 1}", f"{column_letters(max(columns))}{max(rows) + 1}"]
    area = ":".join(dict.fromkeys(corners))
    return f"{sheet.name}!{area}" if sheet.name else area
