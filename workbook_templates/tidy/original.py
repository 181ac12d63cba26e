"""The user's own cells, for what the reader did not turn into values."""

import datetime
import re
from collections import defaultdict
from dataclasses import dataclass
from typing import Any, NamedTuple

from openpyxl.utils.cell import coordinate_to_tuple

from calc.buildings.building import Building
from calc.buildings.explanation import Understood
from calc.buildings.headings.keys import METERED
from calc.buildings.layout.cells import cell_at
from calc.tables.sheet import Sheet

_SEVERAL_ROWS = re.compile(r"[A-Z](\d+):[A-Z]+(?!\1\b)\d+$|; ")


class OwnColumn(NamedTuple):
    index: int  # type: ignore[assignment]
    understood: Understood


@dataclass(frozen=True)
class Block:
    """The columns under one row of headings."""

    sheet: Sheet
    heading_row: int  # from 1
    columns: list[OwnColumn]

    def cell(self, row: int, column: OwnColumn) -> Any:
        return cell_at(self.sheet.rows[row - 1], column.index)


def blocks_of(file_name: str, sheets: list[Sheet], understood: list[Understood]) -> list[Block]:
    """Each block of the list's own file, from the top of each sheet down."""
    by_source = {f"{file_name}, {sheet.name}" if sheet.name else file_name: sheet for sheet in sheets}
    columns: dict[tuple[Sheet, int], list[OwnColumn]] = defaultdict(list)
    for line in understood:
        if line.source in by_source:
            row, column = coordinate_to_tuple(line.cell)
            columns[by_source[line.source], row].append(OwnColumn(column - 1, line))
    return [Block(sheet, row, own) for (sheet, row), own in columns.items()]


def block_of(building: Building, blocks: list[Block]) -> Block | None:
    """The block in which a building's first row stands."""
    for block in reversed(blocks):
        is_on_sheet = building.sheet in ("", block.sheet.name)
        if is_on_sheet and block.heading_row < building.row <= len(block.sheet.rows):
            return block
    return None


def has_several_rows(building: Building, with_meters: bool) -> bool:
    """Whether several rows of the list went into it."""
    origins = [origin for key, origin in building.origins.items() if not (with_meters and key == METERED)]
    return any(_SEVERAL_ROWS.search(origin.cells) for origin in origins)


def copied(cell: Any) -> Any:
    """A cell as text or a plain number."""
    if isinstance(cell, datetime.datetime) and cell.time() == datetime.time():
        return cell.date().isoformat()
    if cell is None or type(cell) in (int, float):
        return cell
    return str(cell)
