"""Goes down a table's rows, through its blocks and sections."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from calc.basics.text import Text
from calc.buildings.headings.keys import NAMING
from calc.buildings.headings.words import words_of
from calc.buildings.layout.band import HeadingBand
from calc.buildings.layout.cells import as_typed, heading_score
from calc.buildings.layout.finding import table_under
from calc.buildings.layout.heading_rows import band_at
from calc.buildings.layout.row_sorter import RowSorter
from calc.buildings.layout.table import ListTable
from calc.buildings.layout.titles import year_in
from calc.buildings.notices import listed
from calc.tables.cells import is_blank
from calc.tables.sheet import place

_UNUSED_ROW = Text(
    "Pominięto wiersz, który nie opisuje budynku: {place}.", "A row that is no building was left out: {place}."
)
_UNUSED_ROWS = Text(
    "Pominięto też wiersze, które nie opisują budynków: {rows}.",
    "More rows that are no buildings were left out: {rows}.",
)
_HIDDEN_ROWS = Text(
    "Wiersze ukryte lub odfiltrowane też wczytano: {rows}.", "Hidden or filtered-out rows were read too: {rows}."
)
_NEW_BLOCK = Text("Niżej obowiązują nowe nagłówki: {place}.", "New headings hold from here on: {place}.")
_ROWS_ONE_BY_ONE = 10


def data_rows(table: ListTable) -> Iterator[tuple[ListTable, int, list[Any]]]:
    """Each row of data, with its block and its index. The table gets its later blocks, and notes on the other rows."""
    rows = table.sheet.rows
    naming_headings = _naming_headings(table)
    block = table
    sorter = RowSorter(rows, block.columns)
    resume_at = after_data = table.first_row
    left_out = []
    hidden = []
    for index in range(table.first_row, len(rows)):
        row = rows[index]
        if index < resume_at or all(map(is_blank, row)):
            continue
        has_numbers = sorter.has_numbers(row)
        may_start_block = not has_numbers or not naming_headings.isdisjoint(row[:4])
        following = _block_starting_at(block, index, after_data) if may_start_block else None
        if following:
            resume_at = following.first_row
            if following.columns != block.columns or following.titles.period != block.titles.period:
                _add_block(table, following, index)
                block = following
                sorter = RowSorter(rows, block.columns)
            continue
        is_of_another_use = block is not table and block.is_about_another_use
        if is_of_another_use or not sorter.is_building(index, has_numbers):
            left_out.append(index)
            continue
        after_data = index + 1
        if index in table.sheet.hidden_rows:
            hidden.append(index)
        yield block, index, row
    table.notes.extend(_row_notes(left_out, hidden))


def _naming_headings(table: ListTable) -> set[str]:
    """The top texts over the columns that name buildings. A row that has one of them repeats the headings."""
    texts = table.found.band.texts
    return {texts[column][0] for column in table.found.having(*NAMING) if column in texts}


def _add_block(table: ListTable, block: ListTable, index: int) -> None:
    block.check()
    table.later.append(block)
    table.notes.append(_NEW_BLOCK.format(place=place(index)))
    table.notes.extend(block.notes)


def _row_notes(left_out: list[int], hidden: list[int]) -> list[Text]:
    notes = [_UNUSED_ROW.format(place=place(index)) for index in left_out[:_ROWS_ONE_BY_ONE]]
    for words, indexes in ((_UNUSED_ROWS, left_out[_ROWS_ONE_BY_ONE:]), (_HIDDEN_ROWS, hidden)):
        if indexes:
            notes.append(words.format(rows=listed([index + 1 for index in indexes])))
    return notes


def _block_starting_at(block: ListTable, index: int, after_data: int) -> ListTable | None:
    """The block that a row opens, if it is one of headings or the title of a section."""
    texts = {as_typed(cell) for cell in block.sheet.rows[index] if not is_blank(cell)}
    if len(texts) > 1:
        return _under_new_headings(block, index, after_data)
    return _under_section_title(block, index, texts.pop())


def _under_new_headings(block: ListTable, index: int, after_data: int) -> ListTable | None:
    sheet = block.sheet
    old = block.found.band
    repeats = sheet.rows[index] == sheet.rows[block.heading_row]
    if not repeats and not _heads_buildings(block, index):
        return None
    new = band_at(sheet, index, after_data)
    if repeats and _is_lower_part(new, old):
        new = replace(old, row=index, first_row=new.first_row, titles=new.titles)
    return _block_under(block, replace(new, titles=new.titles + old.titles))


def _heads_buildings(block: ListTable, index: int) -> bool:
    if heading_score(block.sheet.rows[index]) < 2:
        return False
    return _block_under(block, band_at(block.sheet, index, index)).names_buildings


def _is_lower_part(new: HeadingBand, old: HeadingBand) -> bool:
    """Whether repeated headings say nothing new, though they may lack the groups above them."""
    if new.first_row - new.row > old.first_row - old.row:
        return False
    return all(old.texts.get(column, ())[-len(texts) :] == texts for column, texts in new.texts.items())


def _under_section_title(block: ListTable, index: int, title: str) -> ListTable | None:
    """The same headings for another year or use, after a row such as `Rok 2023` or `Zimna woda`."""
    words = words_of(title)
    names_year_or_use = words.subjects or year_in(words)
    if words.unknown or "state" in words.tags or not names_year_or_use:
        return None
    band = block.found.band
    return _block_under(block, replace(band, first_row=index + 1, titles=(title, *band.titles)))


def _block_under(block: ListTable, band: HeadingBand) -> ListTable:
    buildings_in_columns = any(heading.owner for heading in block.columns.values())
    return table_under(block.sheet, band, block.overrides, block.name, buildings_in_columns)
