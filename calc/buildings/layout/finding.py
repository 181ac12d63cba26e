"""Finds the table on each sheet, and settles its columns."""

import re
from dataclasses import replace
from typing import NamedTuple

from calc.basics.errors import Refusal
from calc.buildings.headings.keys import DATING, NAMING, OF_METER
from calc.buildings.headings.vocabulary import HOT
from calc.buildings.layout.band import HeadingBand
from calc.buildings.layout.by_cells import CELLS_SAMPLED, ROWS_SCANNED, drop_unheaded, drop_yearly_total, find_medium
from calc.buildings.layout.by_headings import columns_of
from calc.buildings.layout.column_notes import assumption_notes, hidden_notes, unused_notes
from calc.buildings.layout.columns import TableColumns
from calc.buildings.layout.date_order import settle_date_order
from calc.buildings.layout.heading_rows import band_over_periods, first_band
from calc.buildings.layout.meter_columns import find_count_of_months, find_meter_kind
from calc.buildings.layout.overrides import ColumnOverrides
from calc.buildings.layout.row_words import is_address
from calc.buildings.layout.sheet_periods import (
    months_of_sheets,
    of_sheets_month,
    with_labels_as_titles,
    with_part_of_year,
)
from calc.buildings.layout.table import ListTable
from calc.buildings.layout.titles import facts_in
from calc.tables.sheet import Sheet

_NAMED_IN_TITLE = re.compile(r"(?i)\b(?:budyn\w+|adres|obiekt\w*|nieruchomoś\w+|węz\w+)\s*:\s*(\S.*)")
_STREET = re.compile(r"\b(ul|al|pl|os)\.")


class _Likeness(NamedTuple):
    """What makes a table likely to be the list, the weightiest first."""

    is_visible: bool
    keys: int
    of_hot_water: bool
    year: int
    known_headings: int


def tables_on(
    sheets: list[Sheet], fewest_known: int, overrides: ColumnOverrides, file_name: str = ""
) -> list[ListTable]:
    """A table for each sheet that has one, the likeliest list first. Faults in headings wait in each table."""
    likeness: dict[ListTable, _Likeness] = {}
    months = months_of_sheets(sheets)
    for sheet in sheets:
        name = sheet.name or file_name
        band, known = first_band(with_labels_as_titles(sheet), fewest_known, overrides.names)
        table = table_under(sheet, band, overrides, name) if band else None
        if overrides.in_meters and not (table and table.names_buildings):
            band = band_over_periods(sheet)
            if band:
                table = table_under(sheet, band, overrides, name, buildings_in_columns=True)
        if table and sheet in months and table.found.are_undated():
            table = replace(table, titles=of_sheets_month(table.titles, months[sheet], name))
        if table:
            likeness[table] = _likeness(table, known)
    return sorted(likeness, key=lambda table: likeness[table], reverse=True)


def table_under(
    sheet: Sheet, band: HeadingBand, overrides: ColumnOverrides, name: str, buildings_in_columns: bool = False
) -> ListTable:
    """The table under a band of headings."""
    width = max(map(len, sheet.rows[band.row : band.row + ROWS_SCANNED]))
    titles = facts_in([*band.titles, name])
    settled = {}
    faults = []
    try:
        settled = overrides.columns(band, width)
    except Refusal as refusal:
        faults.append(refusal)
    rows = sheet.rows[band.first_row :]
    columns = columns_of(band, titles, settled, buildings_in_columns, rows[:CELLS_SAMPLED])
    columns.faults = faults + columns.faults
    assumptions = assumption_notes(columns)

    drop_unheaded(columns, rows, width)
    find_count_of_months(columns, rows)
    has_several_rows = bool(overrides.in_meters or columns.having(*DATING, *OF_METER, "part"))
    says_no_use = any(not heading.hot for heading in columns.metered().values())
    if has_several_rows or says_no_use:
        find_medium(columns, rows)
    find_meter_kind(columns, rows, has_several_rows or bool(columns.having("medium")))
    assumptions += settle_date_order(columns, rows)
    drop_yearly_total(columns, rows)
    if overrides.in_meters and not columns.having(*NAMING):
        _own_by_title(columns)

    notes = [*unused_notes(columns), *assumptions, *hidden_notes(columns, sheet.hidden_columns)]
    titles = with_part_of_year(titles, columns, file_name="" if sheet.name else name)
    return ListTable(sheet, band.row, band.first_row, columns.used, notes, columns, titles, overrides, name)


def _likeness(table: ListTable, known_headings: int) -> _Likeness:
    year = table.titles.period.year if table.titles.period else None
    return _Likeness(
        is_visible=not table.sheet.hidden,
        keys=len({heading.key for heading in table.columns.values()}),
        of_hot_water=table.titles.subject == HOT,
        year=year or 0,
        known_headings=known_headings,
    )


def _is_street_address(title: str) -> bool:
    return is_address(title) and _STREET.search(title) is not None


def _own_by_title(columns: TableColumns) -> None:
    """Gives the readings to the building that a title such as `Budynek: Lipowa 3` names."""
    titles = columns.band.titles
    named = [match[1].strip() for match in map(_NAMED_IN_TITLE.search, titles) if match]
    owner = next(iter(named or filter(_is_street_address, titles)), None)
    if owner is None:
        return
    for column, heading in columns.metered().items():
        if not heading.owner:
            columns.use(column, replace(heading, owner=owner))
