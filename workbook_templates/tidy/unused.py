"""The original's columns that were not used, carried into the tidy list so that its user can say what they are."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from calc.basics.text import Text, fold
from calc.buildings.building import Building
from calc.buildings.layout.cells import as_typed
from calc.tables.cells import is_blank
from calc.tables.sheet import column_letters
from workbook_templates.tidy.original import Block, copied, has_several_rows

_LONGEST_HEADING = 120


@dataclass
class UnusedColumn:
    heading: str
    why: Text
    cells: dict[int, Any] = field(default_factory=dict)  # by the building's position


def unused_columns(
    placed: list[tuple[Building, Block | None]], with_meters: bool, lettered: str, taken: Iterable[str]
) -> list[UnusedColumn]:
    """Those that have a cell for some building. `lettered` heads one with no heading; none repeats a `taken` one."""
    columns: dict[tuple[int, str], UnusedColumn] = {}
    for position, (building, block) in enumerate(placed):
        if block is None:
            continue
        for column in block.columns:
            line = column.understood
            cell = None if line.key else copied(block.cell(building.row, column))
            if is_blank(cell):
                continue
            if has_several_rows(building, with_meters):
                cell = f"{as_typed(cell)}; …"  # the first row's figure must not pass for the building's
            heading = line.heading if fold(line.heading) else lettered.format(letter=column_letters(column.index))
            unused = columns.setdefault((column.index, heading), UnusedColumn(heading, line.meaning))
            unused.cells[position] = cell

    ordered = [columns[key] for key in sorted(columns)]
    seen = set(map(fold, taken))
    for unused in ordered:
        unused.heading = distinct(unused.heading[:_LONGEST_HEADING].strip(), seen)
    return ordered


def distinct(heading: str, seen: set[str]) -> str:
    """The heading, with "bis" after it until none that was `seen` is like it. It is then seen too."""
    # A number would be read as a month or a meter, and the reader does not compare signs.
    while fold(heading) in seen:
        heading += " bis"
    seen.add(fold(heading))
    return heading
