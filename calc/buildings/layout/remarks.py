"""What the footnotes under a table, and its column of remarks, say about the period of its figures."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

from calc.basics.text import plain
from calc.buildings.headings.keys import NAMING
from calc.buildings.headings.stated_periods import StatedPeriod, stated_in_prose
from calc.buildings.layout.cells import any_filled, cell_at, filled, number_of
from calc.buildings.layout.columns import TableColumns
from calc.buildings.layout.row_words import has_house_number, is_signature, names_kind_of_building

_MOST_ROWS_OF_NOTES = 30
_REMARKS = re.compile(r"(uwag|komentarz|adnotac|objasn|notatk|opis\b|informacj|okres\b|remark|note|comment)|$")
_LEADING_MARK = re.compile(r"\s*(\*+|[¹²³]|\d\))")


@dataclass(frozen=True)
class Remarks:
    of_table: tuple[StatedPeriod, ...] = ()
    of_rows: dict[int, list[StatedPeriod]] = field(default_factory=dict)  # by the row's index


def remarks_on(columns: TableColumns, rows: list[list[Any]]) -> Remarks:
    """`rows` are all the sheet's. A footnote holds for the rows with its mark or that it names, or else for all."""
    if not columns.metered():
        return Remarks()
    end = _end_of_figures(columns, rows)
    data = range(columns.band.first_row, end)
    of_table = []
    of_rows: dict[int, list[StatedPeriod]] = defaultdict(list)
    for row in rows[end : end + _MOST_ROWS_OF_NOTES]:
        note = " ".join(map(str, filled(row).values()))
        stated = stated_in_prose(note)
        if stated is None or _marks_another_column(note, columns):
            continue
        meant = [index for index in data if _is_about(note, rows[index], columns)]
        for index in meant:
            of_rows[index].append(stated)
        if not meant:
            of_table.append(stated)
    for column in _columns_of_remarks(columns):
        for index in data:
            cell = cell_at(rows[index], column)
            stated = stated_in_prose(cell) if isinstance(cell, str) and cell else None
            if stated:
                of_rows[index].append(stated)
    return Remarks(tuple(of_table), dict(of_rows))


def _end_of_figures(columns: TableColumns, rows: list[list[Any]]) -> int:
    """The index of the row after the last that has a metered figure, or is a building that lacks one."""
    metered = list(columns.metered())
    naming = columns.having(*NAMING)
    for index in reversed(range(columns.band.first_row, len(rows))):
        row = rows[index]
        if any(_is_figure(cell_at(row, column)) for column in metered) or _is_building(row, naming, metered):
            return index + 1
    return len(rows)


def _is_building(row: list[Any], naming: list[int], metered: list[int]) -> bool:
    """Its remark is its own, and no footnote of the table's."""
    names = [str(row[column]) for column in naming if column in filled(row)]
    if not names or len(filled(row)) < 2 or is_signature(names[0]):
        return False
    return any_filled(row, metered) or any(has_house_number(name) or names_kind_of_building(name) for name in names)


def _is_figure(cell: Any) -> bool:
    first_word = cell.partition(" ")[0] if isinstance(cell, str) else cell
    return number_of(first_word) is not None


def _columns_of_remarks(columns: TableColumns) -> list[int]:
    """Those headed as remarks, or not at all."""
    candidates = {*columns.unused, *columns.having("meter_kind")} - columns.settled
    return [column for column in sorted(candidates) if _REMARKS.match(plain(columns.band.text(column)))]


def _bears_mark(text: Any, note: str) -> bool:
    mark = _LEADING_MARK.match(note)
    if not mark or not isinstance(text, str):
        return False
    return bool(re.search(rf"(?<![*m]){re.escape(mark[1])}(?!\*)", text))


def _marks_another_column(note: str, columns: TableColumns) -> bool:
    marked = {column for column in columns.band.texts if _bears_mark(columns.band.text(column), note)}
    return bool(marked) and marked.isdisjoint(columns.metered())


def _is_about(note: str, row: list[Any], columns: TableColumns) -> bool:
    if any(_bears_mark(cell, note) for cell in row):
        return True
    names = [str(cell_at(row, column) or "") for column in columns.having(*NAMING)]
    said = f" {_bare_words(note)} "
    return any(not name.isdigit() and f" {_bare_words(name)} " in said for name in names if name)


def _bare_words(text: str) -> str:
    return " ".join(re.findall(r"\w+", plain(text))).removeprefix("ul ")
