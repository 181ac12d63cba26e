"""Goes back to the user's own cells, for what the reader did not turn into values."""

import datetime
from dataclasses import dataclass, field
from typing import Any

from calc.basics.errors import Refusal
from calc.basics.text import Text
from calc.buildings.all_sheets import sort_rows
from calc.buildings.assembly import building_of
from calc.buildings.headings.meaning import USES, Heading
from calc.buildings.layout.cells import cell_at
from calc.buildings.list_file import ListFile
from calc.buildings.meters.inputs import METER_KEYS
from calc.buildings.rows.entry import ListEntry
from calc.buildings.rows.values import cell_value, says_nothing


@dataclass
class OwnRows:
    """A building's rows in the original. The reader stops at a building's first fault; this has what lies behind it."""

    entry: ListEntry
    unread: list[tuple[Heading, Any]] = field(default_factory=list)  # each cell that cannot be read, but for readings
    metered: dict[str, Any] | None = None  # what its readings give, if only those cells kept them from being used
    later_fault: Text | None = None  # the one that shows once those cells are empty

    def cells_in(self, column: int) -> list[Any]:
        """Its cells in a column of its first block."""
        table = self.entry.table
        rows = [table.sheet.rows[index] for block, index in self.entry.rows if block is table]
        return [copied(cell_at(row, column)) for row in rows]

    def months(self) -> tuple[list[Any], str]:
        """The cells of January to December and their unit, if its readings are just these, in a unit of ours."""
        columns = self.entry.table.metered_columns
        if len(self.entry.rows) != 1 or len(columns) != 12 or self.entry.table.is_long:
            return [], ""
        cells = {}
        units = set()
        for column, heading, _ in columns:
            if heading.role in USES and heading.unit and heading.factor == 1:
                cells[heading.month] = self.cells_in(column)[0]
                units.add(heading.meter_unit)
        if cells.keys() != set(range(12)) or len(units) != 1:
            return [], ""
        return [cells[month] for month in range(12)], units.pop()

    @property
    def meters_heat(self) -> bool:
        headings = [each.heading for each in self.entry.table.metered_columns]
        return any(each.key == "metered_gj" or (each.unit and each.meter_unit == "GJ") for each in headings)


def own_rows(list_file: ListFile) -> list[OwnRows]:
    """Each building's rows, in the list's order. The cells that cannot be read are emptied in `list_file`."""
    all_rows = [OwnRows(entry) for entry in sort_rows(list_file).entries]
    to_read_again = {}
    for own in all_rows:
        if own.entry.fault:
            _take_out_unread(own)
        if own.unread and own.entry.readings:
            to_read_again[own.entry.table.sheet, own.entry.row] = own
    if not to_read_again:
        return all_rows

    for entry in sort_rows(list_file).entries:
        same_start = to_read_again.get((entry.table.sheet, entry.row))
        if same_start and len(entry.rows) == len(same_start.entry.rows):
            building_of(entry, list_file, (), on_several_sheets=False)
            if entry.fault:
                same_start.later_fault = entry.fault.cause
            else:
                same_start.metered = {key: entry.values[key] for key in METER_KEYS if key in entry.values}
    return all_rows


def copied(cell: Any) -> Any:
    """A cell as text or a plain number."""
    if isinstance(cell, datetime.datetime) and cell.time() == datetime.time():
        return cell.date().isoformat()
    if cell is None or type(cell) in (int, float):
        return cell
    return str(cell)


def _take_out_unread(own: OwnRows) -> None:
    for block, index in own.entry.rows:
        row = block.sheet.rows[index]
        for column, heading, _ in block.input_columns:
            cell = cell_at(row, column)
            if says_nothing(cell):
                continue
            try:
                cell_value(heading, cell, block.sheet.decimal_marks)
            except Refusal:
                own.unread.append((heading, cell))
                row[column] = None
