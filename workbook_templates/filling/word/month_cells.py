"""Spreads the monthly placeholders of Word tables over cells that are there already."""

from typing import Any

from calc.basics.text import Text
from workbook_templates.filling import fields
from workbook_templates.filling.months.grid import (
    MonthCells,
    MonthGrid,
    Position,
    labelled_cells,
    notes_on_missing,
    unlabelled_cells,
)
from workbook_templates.filling.months.labels import NAMES_FIELD, is_bare_name, month_label
from workbook_templates.filling.word import tables
from workbook_templates.filling.word.copies import Copier
from workbook_templates.filling.word.paragraphs import words_in

_MONTHLY = ("monthly",)
_MARGIN = fields.MONTHS  # of positions round a table that are marked as no cells

TableCells = dict[Position, Any]


def spread(root: Any) -> list[Text]:
    """Put each month beside its label, or else in eleven free cells below or to the right. Gives notes for the user.

    A placeholder with neither stays as it is, and its row will be repeated.
    """
    copier = Copier(root)
    placed: set[int] = set()
    for table in list(root.iter(tables.TABLE)):
        cells = _cells(table)
        starts = [position for position, cell in cells.items() if _is_monthly(cell)]
        # The months' names go first, since they are labels for the rest.
        starts.sort(key=lambda position: NAMES_FIELD not in tables.unnumbered(cells[position]))
        for start in starts:
            grid = _grid(cells)
            months = _named_in_cell(grid, start) or labelled_cells(grid, start)
            placed.update(months)
            months = months or _in_free_cells(grid, cells, start)
            for position in months.values():
                if position != start:
                    copier.copy_content(cells[start], cells[position])
            for month, position in months.items():
                tables.number(cells[position], _MONTHLY, month)
    return notes_on_missing(placed)


def _cells(table: Any) -> TableCells:
    cells = {}
    for index, row in enumerate(tables.own(table, tables.ROW)):
        for column, cell in tables.by_column(row).items():
            cells[index, column] = cell
    return cells


def _is_monthly(cell: Any) -> bool:
    names = tables.unnumbered(cell)
    return bool(names) and all(map(fields.is_monthly, names))


def _grid(cells: TableCells) -> MonthGrid:
    grid = MonthGrid({})
    for position, cell in cells.items():
        words = words_in(cell).strip()
        if words:
            grid.words[position] = words
        if tables.holds_objects(cell) or tables.continues_merge(cell):
            grid.closed.add(position)
    last_row = max(row for row, _ in cells)
    last_column = max(column for _, column in cells)
    for row in range(last_row + _MARGIN):
        grid.closed.update((row, column) for column in range(last_column + _MARGIN) if (row, column) not in cells)
    return grid


def _named_in_cell(grid: MonthGrid, start: Position) -> MonthCells:
    """Give the month that a placeholder's own cell names, as in `lipiec: {{monthly_coverage}}`."""
    words = grid.at(start).partition("{{")[0]
    label = month_label(words)
    if label is None or not is_bare_name(words):
        return {}
    return {label.month: start}


def _in_free_cells(grid: MonthGrid, cells: TableCells, start: Position) -> MonthCells:
    row, column = start
    below = [(row + step, column) for step in range(fields.MONTHS)]
    beside = [position for position in cells if position[0] == row and position[1] >= column][: fields.MONTHS]
    for room in (below, beside):
        if len(room) == fields.MONTHS and all(map(grid.is_free, room[1:])):
            return unlabelled_cells(grid, room)
    return {}
