"""Version 1.0's names from `calc.tables`."""

from collections.abc import Iterable, Sequence
from typing import Any

from calc.tables.sheet import MOST_CELLS, MOST_COLUMNS, MOST_ROWS, too_big


def bounded(rows: Iterable[Sequence[Any]]) -> list[list[Any]]:
    """The rows without trailing empty cells; refused as soon as they pass a limit."""
    kept = []
    cells = 0
    for number, row in enumerate(rows, start=1):
        width = len(row)
        while width and row[width - 1] in (None, ""):
            width -= 1
        cells += width
        if (width and number > MOST_ROWS) or width > MOST_COLUMNS or cells > MOST_CELLS:
            raise too_big()
        if number <= MOST_ROWS:
            kept.append(list(row[:width]))
    return kept
