"""The tidy list of a list whose columns were not understood: its sheets as they are, and a choice for each column.

Such a list cannot be folded into a row a building, since that would hide what it was refused for.
"""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from openpyxl.utils import column_index_from_string
from openpyxl.worksheet.cell_range import CellRange

from calc.basics.text import Text, fold, same
from calc.buildings import shared
from calc.buildings.explanation import explained
from calc.buildings.layout.cells import as_typed, cell_at, filled, number_of
from calc.buildings.layout.table import ListTable
from calc.tables.sheet import Sheet, column_letters
from workbook_templates.kit import styles
from workbook_templates.kit.book import Book
from workbook_templates.tidy.grid import Row, named_page, write_rows
from workbook_templates.tidy.original import copied
from workbook_templates.tidy.settings import ColumnChoice

_ROWS_SEARCHED = 60
_NARROWEST, _WIDEST, _LONGEST_NAME = 11, 40, 31
_CELL = replace(styles.LABEL, wrap=False)
_WRAPPED = styles.LABEL.shown_as(styles.TEXT)


def choices_of(tables: list[ListTable], said: dict[str, str], causes: list[Text], lang: str) -> list[ColumnChoice]:
    """A choice for each column of the tables that were found. `said` holds what the user has settled already."""
    choices: dict[str, ColumnChoice] = {}
    for table in tables:
        lines = explained("", table)
        headings = Counter(fold(line.heading) for line in lines)
        for line in lines:
            letters = line.cell.rstrip("0123456789")
            is_distinct = fold(line.heading) and headings[fold(line.heading)] == 1
            name = line.heading if is_distinct else letters
            is_faulty = not line.key and any(f"({line.cell})" in cause.en for cause in causes)
            cells = _column(table.sheet, table.first_row, column_index_from_string(letters) - 1)
            chosen = said.get(name, shared.AS_READ[lang])
            choices.setdefault(name, ColumnChoice(name, chosen, cells, line.meaning, is_faulty))
    return _with_said(list(choices.values()), said)


def without_known_headings(sheet: Sheet, said: dict[str, str], book: Book) -> tuple[Sheet, list[ColumnChoice]]:
    """A choice for each column of a sheet on which no table was found. One without headings gets a row of them."""
    rows = sheet.rows[:_ROWS_SEARCHED]
    widths = [len(filled(row)) for row in rows]
    top = next(index for index, width in enumerate(widths) if 2 * width > max(widths) or not any(widths))
    has_figures = any(number_of(cell) is not None for cell in rows[top])
    if has_figures:
        lettered = book.texts["common"]["lettered"][book.lang]
        headings = [lettered.format(letter=column_letters(column)) for column in range(max(map(len, rows)))]
        sheet = replace(sheet, rows=[*sheet.rows[:top], headings, *sheet.rows[top:]], merged=())
    reading = book.texts["columns"]["not_understood"]
    choices = []
    for index, cell in filled(sheet.rows[top]).items():
        name = as_typed(cell).strip()
        chosen = said.get(name, shared.AS_READ[book.lang])
        choices.append(ColumnChoice(name, chosen, _column(sheet, top + 1, index), reading))
    return sheet, _with_said(choices, said)


def write_copy(book: Book, sheet: Sheet) -> None:
    """The sheet's cells and merged areas, each at its own address."""
    width = max(map(len, sheet.rows), default=1)
    widths = [_width(sheet, column) for column in range(max(width, 1))]
    page = named_page(book, "copy", _name_for(sheet, book), widths)
    for merge in sheet.merged:
        page.sheet.merged_cells.ranges.add(CellRange(None, merge.left + 1, merge.top + 1, merge.right, merge.bottom))
    write_rows(page, _rows(sheet, book))


def _rows(sheet: Sheet, book: Book) -> Iterator[Row]:
    of_words = [row for row in sheet.rows[:_ROWS_SEARCHED] if all(number_of(cell) is None for cell in row)]
    headed_width = max(map(len, of_words), default=0)
    for row in sheet.rows:
        cells = list(map(copied, row))
        if sheet.delimiter == "," and len(row) > headed_width > 1:
            cells = _spoilt(cells, book)
        is_title = len(filled(row)) == 1
        yield [(cell, _WRAPPED if isinstance(cell, str) and not is_title else _CELL) for cell in cells]


def _spoilt(cells: list[Any], book: Book) -> list[Any]:
    """A row that a decimal comma has shifted, with none of its figures readable. A workbook hides the shift."""
    correct = book.texts["common"]["correct"][book.lang]
    return [cell if number_of(cell) is None else f"{correct}: {cell}" for cell in cells]


def _with_said(choices: list[ColumnChoice], said: dict[str, str]) -> list[ColumnChoice]:
    names = {choice.name for choice in choices}
    return choices + [ColumnChoice(name, meaning, (), same("")) for name, meaning in said.items() if name not in names]


def _column(sheet: Sheet, first_row: int, column: int) -> list[Any]:
    return [copied(cell_at(row, column)) for row in sheet.rows[first_row : first_row + _ROWS_SEARCHED]]


def _width(sheet: Sheet, column: int) -> float:
    rows = [row for row in sheet.rows[:_ROWS_SEARCHED] if len(filled(row)) > 1]
    longest = max((len(as_typed(cell_at(row, column))) for row in rows), default=0)
    return min(_WIDEST, max(_NARROWEST, longest + 3))


def _name_for(sheet: Sheet, book: Book) -> str:
    """Its own name, as far as Excel allows it."""
    name = re.sub(r"[\x00-\x1f\\/?*:\[\]]", " ", sheet.name).strip(" '")[:_LONGEST_NAME]
    return name or book.texts["list"]["sheet"][book.lang]
