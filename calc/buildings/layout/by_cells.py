"""Settles the columns whose headings are not enough, by the cells under them."""

from typing import Any

from calc.basics.text import Text
from calc.buildings.headings.meaning import Heading
from calc.buildings.headings.period_spellings import period_of
from calc.buildings.headings.vocabulary import HOT
from calc.buildings.headings.words import words_of
from calc.buildings.layout.cells import cell_at
from calc.buildings.layout.columns import TableColumns
from calc.tables.cells import is_blank

ROWS_SCANNED = 1000  # for any cell at all
CELLS_SAMPLED = 200  # for what kind of cells a column has


def drop_unheaded(columns: TableColumns, rows: list[list[Any]], width: int) -> None:
    """Counts as unused the columns that have cells but no heading."""
    for column in set(range(width)) - columns.used.keys() - columns.unused.keys():
        if any(not is_blank(cell_at(row, column)) for row in rows[:ROWS_SCANNED]):
            columns.drop(column, None)


def find_medium(columns: TableColumns, rows: list[list[Any]]) -> None:
    """Whatever its heading, a column that says hot water in some rows and cold in others tells them apart."""
    headed = columns.having("medium")
    if any(column in columns.settled or any(subjects_in(rows, column)) for column in headed):
        return
    for column in columns.unused:
        if column in columns.settled:
            continue
        named = subjects_in(rows, column)
        names_others = any(subjects and HOT not in subjects for subjects in named)
        if {HOT} in named and names_others:
            columns.use(column, Heading("medium"))
            for other in headed:
                columns.drop_for(other, column)
            return


def subjects_in(rows: list[list[Any]], column: int) -> set[frozenset[str]]:
    """The subjects that each of a column's different cells names."""
    cells = list(dict.fromkeys(cell_at(row, column) for row in rows))
    return {words_of(cell).subjects for cell in cells[:CELLS_SAMPLED] if isinstance(cell, str)}


def drop_yearly_total(columns: TableColumns, rows: list[list[Any]]) -> None:
    """`Rok` after the months holds their sum, unless its cells are years."""
    of_periods = [column for column, heading in columns.metered().items() if heading.period]
    if not of_periods:
        return
    for column in set(columns.having("year")) - columns.settled:
        if column > max(of_periods) and not _holds_mostly_years(rows[:CELLS_SAMPLED], column):
            columns.drop(column, Text("suma roczna", "the year's total"))


def _holds_mostly_years(rows: list[list[Any]], column: int) -> bool:
    periods = [period_of(row[column]) for row in rows if not is_blank(cell_at(row, column))]
    years = [period for period in periods if period and period.year]
    return 2 * len(years) > len(periods)
