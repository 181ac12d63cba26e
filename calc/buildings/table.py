"""Finds the table on a sheet, and follows it through its blocks and sections."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from calc.basics.errors import Refusal
from calc.basics.text import Text, same, shortened
from calc.buildings.columns import DATING, NAMING, Columns, Context, columns_of, context_of, unused_notes
from calc.buildings.layout import Band, band_at, band_over_periods, cell_at, first_band, score
from calc.buildings.meaning import USE, Heading
from calc.buildings.overrides import Overrides
from calc.buildings.periods import period_of
from calc.buildings.rows import RowSorter
from calc.buildings.vocabulary import HELPERS, HOT, parts_of
from calc.tables.cells import is_blank
from calc.tables.sheet import Sheet, place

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
_HIDDEN_COLUMNS = Text("Ukryte kolumny też wczytano: {names}.", "Hidden columns were read too: {names}.")
_NEW_BLOCK = Text("Niżej obowiązują nowe nagłówki: {place}.", "New headings hold from here on: {place}.")
_NAMED_IN_TITLE = re.compile(r"(?i)\b(?:budyn\w+|adres|obiekt\w*|nieruchomoś\w+|węz\w+)\s*:\s*(\S.*)")
_ROWS_ONE_BY_ONE, _LISTED = 10, 30


def listed(names: list[Any]) -> str:
    return shortened(names, _LISTED, "… ({total})")


@dataclass(frozen=True, eq=False)
class Table:
    """A block of rows under one set of headings. The first block of a sheet leads to the others."""

    sheet: Sheet
    heading_row: int
    first_row: int
    columns: dict[int, Heading]
    notes: list[Text]
    found: Columns = field(default_factory=lambda: Columns(Band(0, 0, {}, {}, ())))
    context: Context = Context()
    overrides: Overrides = field(default_factory=Overrides)
    name: str = ""  # the sheet's, or a text file's
    later: list["Table"] = field(default_factory=list)

    def heading_text(self, column: int) -> str:
        return self.found.band.text(column)

    def check(self) -> None:
        if self.found.faults:
            raise self.found.faults[0]

    @cached_property
    def is_long(self) -> bool:
        """Whether a building may have several rows: a row a period, a meter or a medium."""
        return bool(self.found.having(*DATING, "meter_number", "medium", "unit"))

    @cached_property
    def counts_rows(self) -> bool:
        """Whether its `Nr` only numbers the rows, while another column names the buildings."""
        ids = [column for column in self.found.having("id") if parts_of(self.heading_text(column)).tags == {"number"}]
        cells = (
            cell_at(row, column) for column in ids for row in self.sheet.rows[self.first_row : self.first_row + 200]
        )
        numbers = [int(text) for cell in cells if (text := str(cell).removesuffix(".0").rstrip(".")).isdecimal()]
        return bool(numbers and self.found.having("address", "street", "name")) and numbers == list(
            range(1, len(numbers) + 1)
        )

    @cached_property
    def is_plain(self) -> bool:
        """Whether its metered use, if any, is a figure a year that needs no choice."""
        metered = [each for each in self.columns.values() if each.role]
        if metered and self.context.period:
            return False
        simple = all(each.key in ("metered_m3", "metered_gj") and each.role.endswith(USE) for each in metered)
        return (
            simple
            and not (self.is_long or self.overrides.in_meters)
            and not any(each.period or each.meter or each.owner for each in metered)
        )

    @cached_property
    def input_columns(self) -> list[tuple[int, Heading, dict[Any, Any]]]:
        """Each with a store of the cells that were read already, since most columns repeat a few values."""
        return [(column, each, {}) for column, each in self.columns.items() if self.is_plain or not each.role]

    @cached_property
    def metered_columns(self) -> list[tuple[int, Heading, dict[Any, Any]]]:
        return [(column, each, {}) for column, each in self.columns.items() if each.role]

    @cached_property
    def has_one_unit(self) -> bool:
        return len({each.meter_unit for each in self.columns.values() if each.role}) == 1

    @cached_property
    def names_hot_rows(self) -> bool:
        return any(
            {HOT} in _subjects_in(self.sheet.rows[self.first_row :], column) for column in self.found.having("medium")
        )

    @cached_property
    def is_about_another_use(self) -> bool:
        """As a block that lists the same buildings again, with their cold water."""
        return self.context.subject not in ("", HOT) and all(
            each.key in (*NAMING, *HELPERS) for each in self.columns.values()
        )

    def rows(self) -> Iterator[tuple[int, list[Any]]]:
        return ((index, row) for _, index, row in self.blocks_rows())

    def blocks_rows(self) -> Iterator[tuple["Table", int, list[Any]]]:
        """The data rows, each with its block. Other rows are left out, with a note."""
        rows, block, sorter = self.sheet.rows, self, RowSorter(self.sheet.rows, self.columns)
        left_out, hidden, start, after_data = list[int](), [], self.first_row, self.first_row
        headings = {texts[0] for column, texts in self.found.band.texts.items() if column in self.found.having(*NAMING)}
        for index in range(self.first_row, len(rows)):
            row = rows[index]
            if index < start or all(map(is_blank, row)):
                continue
            has_numbers = sorter.has_numbers(row)
            suspect = not has_numbers or not headings.isdisjoint(row[:4])
            if suspect and (following := block._next_block(index, after_data)):
                start = max(index + 1, following.first_row)
                if (following.columns, following.context.period) != (block.columns, block.context.period):
                    following.check()
                    self.later.append(following)
                    self.notes.append(_NEW_BLOCK.format(place=place(index)))
                    self.notes.extend(following.notes)
                    block, sorter = following, RowSorter(rows, following.columns)
            elif not (block is not self and block.is_about_another_use) and sorter.is_building(index, has_numbers):
                after_data = index + 1
                if index in self.sheet.hidden_rows:
                    hidden.append(index + 1)
                yield block, index, row
            else:
                left_out.append(index)
        self.notes.extend(_UNUSED_ROW.format(place=place(index)) for index in left_out[:_ROWS_ONE_BY_ONE])
        for words, numbers in (
            (_UNUSED_ROWS, [index + 1 for index in left_out[_ROWS_ONE_BY_ONE:]]),
            (_HIDDEN_ROWS, hidden),
        ):
            if numbers:
                self.notes.append(words.format(rows=listed(numbers)))

    def _next_block(self, index: int, after_data: int) -> "Table | None":
        """New headings; or the same ones for another year or use, after a row such as `Rok 2023` or `Zimna woda`."""
        row, band = self.sheet.rows[index], self.found.band
        texts = list({str(cell).removesuffix(".0") for cell in row if not is_blank(cell)})
        if len(texts) > 1:
            repeats = row == self.sheet.rows[self.heading_row]
            if not repeats and (
                score(row) < 2
                or not any(
                    each.key in NAMING for each in self._with(band_at(self.sheet, index, index)).columns.values()
                )
            ):
                return None
            new = band_at(self.sheet, index, after_data)
            if (
                repeats
                and new.first_row - index <= band.first_row - band.row
                and all(band.texts.get(column, ())[-len(each) :] == each for column, each in new.texts.items())
            ):
                new = replace(band, row=index, first_row=new.first_row, titles=new.titles)
            return self._with(replace(new, titles=new.titles + band.titles))
        parts = parts_of(texts[0])
        if (
            not parts.unknown
            and (parts.subjects or (parts.period and parts.period.months == 12))
            and "state" not in parts.tags
        ):
            return self._with(replace(band, first_row=index + 1, titles=(texts[0], *band.titles)))
        return None

    def _with(self, band: Band) -> "Table":
        return _table(self.sheet, band, self.overrides, self.name, any(each.owner for each in self.columns.values()))

    def at_sheet(self, words: Text) -> Text:
        return same(f"{self.sheet.name}: ") + words if self.sheet.name else words


def find_tables(sheets: list[Sheet], fewest_known: int) -> list[Table]:
    """A table for each sheet that has one, the likeliest list first."""
    tables = tables_on(sheets, fewest_known, Overrides())
    for table in tables[:1]:
        table.check()
    return tables


def tables_on(sheets: list[Sheet], fewest_known: int, overrides: Overrides, file_name: str = "") -> list[Table]:
    """As `find_tables`, but faults in headings wait in each table."""
    found = []
    for sheet in sheets:
        known, band = first_band(sheet, fewest_known, overrides.names) or (0, None)
        table = band and _table(sheet, band, overrides, sheet.name or file_name)
        if overrides.in_meters and not (table and table.found.having(*NAMING)) and (band := band_over_periods(sheet)):
            table = _table(sheet, band, overrides, sheet.name or file_name, owners=True)
        if table:
            inputs = len({each.key for each in table.columns.values()})
            year = (table.context.period and table.context.period.year) or 0
            found.append(((not sheet.hidden, inputs, table.context.subject == HOT, year, known), table))
    return [table for _, table in sorted(found, key=lambda each: each[0], reverse=True)]


def _subjects_in(rows: list[list[Any]], column: int) -> set[frozenset[str]]:
    cells = dict.fromkeys(cell_at(row, column) for row in rows)
    return {parts_of(cell).subjects for cell in list(cells)[:200] if isinstance(cell, str)}


def _drop_yearly_total(found: Columns, rows: list[list[Any]], settled: set[int]) -> None:
    """`Rok` after the months holds their sum, unless its cells are years."""
    periods = [column for column, each in found.used.items() if each.role and each.period]
    for column in set(found.having("year")) - settled if periods else ():
        cells = [period_of(row[column]) for row in rows if not is_blank(cell_at(row, column))]
        if column > max(periods) and 2 * sum(bool(each and each.year) for each in cells) <= len(cells):
            found.drop(column, Text("suma roczna", "the year's total"))


def _own_by_title(found: Columns) -> None:
    """A block for each building, under a title such as `Budynek: Lipowa 3`."""
    if named := next(filter(None, map(_NAMED_IN_TITLE.search, found.band.titles)), None):
        for column, each in found.used.items():
            if each.role and not each.owner:
                found.used[column] = replace(each, owner=named[1].strip())


def _table(sheet: Sheet, band: Band, overrides: Overrides, name: str, owners: bool = False) -> Table:
    width, context = max(map(len, sheet.rows[band.row : band.row + 1000])), context_of([*band.titles, name])
    try:
        settled, faults = overrides.columns(band, width), []
    except Refusal as refusal:
        settled, faults = {}, [refusal]
    found = columns_of(band, context, settled, owners)
    found.faults[:0] = faults
    for column in set(range(width)) - found.used.keys() - found.unused.keys():
        if any(not is_blank(cell_at(row, column)) for row in sheet.rows[band.first_row : band.first_row + 1000]):
            found.drop(column, None)
    if not found.having("medium") and (overrides.in_meters or found.having(*DATING, "meter_number")):
        # Whatever its heading, a column that says hot water in some rows and cold in others tells them apart.
        for column in [column for column in found.unused if column not in settled]:
            subjects = _subjects_in(sheet.rows[band.first_row :], column)
            if {HOT} in subjects and any(each and HOT not in each for each in subjects):
                del found.unused[column]
                found.used[column] = Heading("medium")
                break
    _drop_yearly_total(found, sheet.rows[band.first_row : band.first_row + 200], set(settled))
    if overrides.in_meters and not found.having(*NAMING):
        _own_by_title(found)
    notes = [*unused_notes(found), *found.notes]
    if hidden := [band.text(column) for column in found.used if column in sheet.hidden_columns]:
        notes.append(_HIDDEN_COLUMNS.format(names=listed(hidden)))
    return Table(sheet, band.row, band.first_row, found.used, notes, found, context, overrides, name)
