"""Goes down a table's rows, through its blocks and sections."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from calc.basics.text import Text
from calc.buildings.account import LeftOut, RowKind
from calc.buildings.headings.keys import NAMING
from calc.buildings.headings.recognition import is_known
from calc.buildings.headings.words import words_of
from calc.buildings.layout.band import HeadingBand
from calc.buildings.layout.cells import as_typed, cell_at, filled, heading_score
from calc.buildings.layout.finding import table_under
from calc.buildings.layout.heading_rows import band_at
from calc.buildings.layout.row_sorter import RowSorter, section_heading
from calc.buildings.layout.row_words import names_kind_of_building
from calc.buildings.layout.table import ListTable
from calc.buildings.layout.tidy_lists import has_own_id, is_tidy
from calc.buildings.layout.titles import year_in
from calc.buildings.notices import listed
from calc.tables.cells import is_blank
from calc.tables.sheet import Sheet, place

_HIDDEN_ROWS = Text(
    "Wiersze ukryte lub odfiltrowane też wczytano: {rows}.", "Hidden or filtered-out rows were read too: {rows}."
)
_NEW_BLOCK = Text("Niżej obowiązują nowe nagłówki: {place}.", "New headings hold from here on: {place}.")
_LONGEST_TEXT = 200


@dataclass(slots=True)
class DataRow:
    block: ListTable
    index: int
    cells: list[Any]
    kind: RowKind
    section: str  # the heading that it stands under


def data_rows(table: ListTable, left_out: list[LeftOut]) -> Iterator[DataRow]:
    """Each row of data; the others go into `left_out`. The table gets its later blocks, and notes on them."""
    sheet = table.sheet
    naming_headings = _naming_headings(table)
    block = table
    sorter = RowSorter(sheet, block.columns)
    resume_at = after_data = table.first_row
    section = ""
    hidden = []
    is_sorted = is_tidy(table)
    for index in range(table.first_row, len(sheet.rows)):
        row = sheet.rows[index]
        if all(map(is_blank, row)):
            continue
        has_numbers = sorter.has_numbers(row)
        may_start_block = index >= resume_at and (not has_numbers or not naming_headings.isdisjoint(row[:4]))
        following = _block_starting_at(block, index, after_data, sorter) if may_start_block else None
        if following:
            resume_at = following.first_row
            if following.columns != block.columns or following.titles.period != block.titles.period:
                _add_block(table, following, index)
                block = following
                sorter = RowSorter(sheet, block.columns)

        if index < resume_at:
            kind = RowKind.HEADINGS
        elif block is not table and block.is_about_another_use:
            kind = RowKind.OTHER_USE
        else:
            kind = sorter.kind_of(index, has_numbers)
            if is_sorted and not kind.is_building and has_own_id(block, row):
                kind = RowKind.BUILDING
        if kind is RowKind.SECTION:
            section = section_heading(row)
        if not kind.is_building:
            left_out.append(left_out_row(sheet, index, kind))
            continue
        after_data = index + 1
        if index in sheet.hidden_rows:
            hidden.append(index + 1)
        yield DataRow(block, index, row, kind, section)
    if hidden:
        table.notes.append(_HIDDEN_ROWS.format(rows=listed(hidden)))


def left_out_row(sheet: Sheet, index: int, kind: RowKind) -> LeftOut:
    text = "; ".join(as_typed(cell).strip() for cell in filled(sheet.rows[index]).values())
    return LeftOut(sheet.name, index + 1, kind.value, text[:_LONGEST_TEXT])


def _naming_headings(table: ListTable) -> set[str]:
    """The top texts over the columns that name buildings. A row that has one of them repeats the headings."""
    texts = table.found.band.texts
    return {texts[column][0] for column in table.found.having(*NAMING) if column in texts}


def _add_block(table: ListTable, block: ListTable, index: int) -> None:
    block.check()
    table.later.append(block)
    table.notes.append(_NEW_BLOCK.format(place=place(index)))
    table.notes.extend(block.notes)


def _block_starting_at(block: ListTable, index: int, after_data: int, sorter: RowSorter) -> ListTable | None:
    """The block that a row opens, if it is one of headings or the title of a section."""
    texts = {as_typed(cell) for cell in block.sheet.rows[index] if not is_blank(cell)}
    if len(texts) == 1:
        return _under_section_title(block, index, texts.pop())
    if sorter.names_a_building(block.sheet.rows[index]):
        return None
    return _under_new_headings(block, index, after_data)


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
    """Whether a row is new headings. A building's own cells may say `węzeł cieplny` and `c.w.u.` too."""
    row = block.sheet.rows[index]
    if heading_score(row) < 2:
        return False
    own_names = [cell_at(row, column) for column in block.found.having(*NAMING)]
    if any(isinstance(name, str) and names_kind_of_building(name) and not is_known(name) for name in own_names):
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
