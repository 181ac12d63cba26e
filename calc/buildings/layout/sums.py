"""Tells whether a row's amounts are the sum of other rows'."""

import math
import re
from typing import Any

from calc.buildings.layout.cells import cell_at
from calc.tables.cells import number_in

_UNIT_AFTER = re.compile(r"(?<=\d)\s*[^\d\s.,].*")
_MOST_ROWS_SUMMED = 2000


def amount_in(cell: Any) -> float | None:
    """The number in a cell, whatever unit follows it."""
    if not isinstance(cell, str):
        return cell if isinstance(cell, int | float) else None
    if cell.isdecimal() and len(cell) < 16:
        return int(cell)
    return number_in(_UNIT_AFTER.sub("", cell))


def is_sum(row: list[Any], rows: list[list[Any]], columns: list[int]) -> bool:
    """Whether a row has amounts in these columns, and each is the sum of those in `rows`."""
    has_amounts = False
    for column in columns:
        amount = amount_in(cell_at(row, column))
        if not amount:
            continue
        total = sum(amount_in(cell_at(each, column)) or 0 for each in rows[-_MOST_ROWS_SUMMED:])
        if not math.isclose(amount, total, rel_tol=1e-3):
            return False
        has_amounts = True
    return has_amounts
