"""Puts an OpenDocument spreadsheet's cells into grids. A repeated row or cell is counted before it is copied."""

from collections.abc import Iterable, Iterator
from typing import Any

from calc.tables.formats.ods.document import (
    CELLS,
    COLUMN,
    COLUMNS_REPEATED,
    NAME,
    ROWS_REPEATED,
    STYLE,
    TABLE,
    OdsDocument,
    count,
)
from calc.tables.formats.ods.values import cell_value, plain_value
from calc.tables.grid import UNCALCULATED, Grid
from calc.tables.sheet import MOST_ROWS

_ROWS_SPANNED = f"{TABLE}number-rows-spanned"
_COLUMNS_SPANNED = f"{TABLE}number-columns-spanned"
_VISIBILITY = f"{TABLE}visibility"
_WIDEST_SHEET = 16_384  # columns


def read(content: bytes, hidden: bool) -> Iterator[Grid]:
    for sheet, lines in OdsDocument(content).sheets():
        is_hidden = _is_hidden(sheet)
        if hidden or not is_hidden:
            yield Grid(sheet.get(NAME, ""), is_hidden).fill(_read_sheet, lines)


def _is_hidden(sheet: Any) -> bool:
    """A sheet is hidden by its style."""
    hiding_styles = sheet.getroottree().iterfind(f"*/{STYLE}style/{STYLE}table-properties[@{TABLE}display='false']/..")
    own_style = sheet.get(f"{TABLE}style-name", "")
    return any(style.get(f"{STYLE}name") == own_style for style in hiding_styles)


def _read_sheet(grid: Grid, lines: Iterable[Any]) -> None:
    next_row = 0
    next_column = 0
    for line in lines:
        is_hidden = line.get(_VISIBILITY, "visible") != "visible"
        if line.tag == COLUMN:
            columns = range(next_column, next_column + count(line, COLUMNS_REPEATED))
            if is_hidden:
                grid.hidden_columns.append(columns)
            next_column = columns.stop
        else:
            times = count(line, ROWS_REPEATED)
            if is_hidden:
                grid.hidden_rows.append(range(next_row, next_row + times))
            _read_row(grid, next_row, times, line)
            next_row += times


def _read_row(grid: Grid, row: int, times: int, line: Any) -> None:
    values: list[Any] = []
    gap = 0  # empty cells, which are only counted until something follows them
    for cell in line:
        value = plain_value(cell)
        if value is not None and not gap:
            values.append(value)
            continue
        if cell.tag not in CELLS:
            continue
        column = len(values) + gap
        repeats = count(cell, COLUMNS_REPEATED)
        is_bare = len(cell) == 0 and cell.keys() == [COLUMNS_REPEATED]
        if value is None and not is_bare:
            value = cell_value(cell)
            # An empty row may be repeated a million times, and its merges then tell nothing.
            merged_rows = 1 if value is None else min(times, MOST_ROWS)
            _read_merge(grid, cell, range(row, row + merged_rows), column)
        if value is None:
            gap += repeats
            continue
        if value is UNCALCULATED:
            grid.uncalculated.append((row, column))
        values += [None] * min(gap, _WIDEST_SHEET)
        values += [value] * min(repeats, _WIDEST_SHEET)
        gap = 0
        if len(values) > _WIDEST_SHEET:
            break  # no spreadsheet shows the rest
    grid.put_row(row, values, times)


def _read_merge(grid: Grid, cell: Any, rows: range, column: int) -> None:
    height = count(cell, _ROWS_SPANNED)
    width = count(cell, _COLUMNS_SPANNED)
    if height > 1 or width > 1:
        for row in rows:
            grid.merge(row, column, height, width)
