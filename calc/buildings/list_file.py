"""Opens a list's file: finds its tables, and gathers all that the file and the user give for every row."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from calc.basics.errors import Refusal
from calc.basics.text import Text
from calc.buildings import shared
from calc.buildings.layout.finding import tables_on
from calc.buildings.layout.overrides import ColumnOverrides, is_columns_key, pairs_in
from calc.buildings.layout.table import ListTable
from calc.buildings.layout.turning import upright
from calc.solar.choosing import OwnCollectors, is_table_key
from calc.solar.own_collectors import collectors_on, is_collectors_sheet, read_collectors
from calc.tables import files
from calc.tables.reader import read_sheets
from calc.tables.sheet import Sheet, raise_any_fault

_NO_HEADINGS = Text(
    "nie znaleziono wiersza nagłówków, np. Stacja, Liczba mieszkańców, Powierzchnia absorbera. "
    "Wzór: helioaudit template buildings",
    "no row of headings, such as weather, residents and area, was found. For an example: helioaudit template buildings",
)


@dataclass(frozen=True)
class ListFile:
    tables: list[ListTable]  # the likeliest list first
    sheets: list[Sheet]  # all but those of shared values and of collectors
    shared_values: dict[str, Any]
    collectors: OwnCollectors
    notes: list[Text]  # about reading it

    @property
    def table(self) -> ListTable:
        return self.tables[0]

    @property
    def meter_unit(self) -> str:
        """The unit of readings that state none."""
        return self.shared_values.get("months_unit", "")


def open_list(path: Path, for_all: Mapping[str, object], with_meters: bool) -> ListFile:
    """The file's tables. What is given `for_all` rows comes before what the file's own sheets give."""
    collector_files = [Path(str(value)) for name, value in for_all.items() if is_table_key(name)]
    said_of_columns = [value for name, value in for_all.items() if is_columns_key(name)]
    pairs = {name: value for name, value in for_all.items() if not (is_table_key(name) or is_columns_key(name))}
    given_values = shared.from_pairs(pairs)
    collectors: OwnCollectors = {}
    for collector_file in collector_files:
        collectors |= read_collectors(collector_file)

    with files.about(path):
        sheets = [sheet for sheet in read_sheets(files.read_bytes(path)) if not shared.is_for_reader_alone(sheet)]
        overrides = ColumnOverrides(with_meters=with_meters)
        sheet_values = _read_shared_sheets(sheets, overrides)
        overrides.said.update(pairs_in(said_of_columns))

        candidates = [sheet for sheet in sheets if not shared.is_shared_sheet(sheet)]
        of_collectors = [sheet for sheet in candidates if is_collectors_sheet(sheet)]
        others = [sheet for sheet in candidates if sheet not in of_collectors]
        # Without another table, a sheet of that name is the list itself.
        if of_collectors and tables_on(others, 2, overrides):
            candidates = others
            collectors = collectors_on(of_collectors) | collectors
        candidates = [upright(sheet, is_only_sheet=len(candidates) == 1) for sheet in candidates]
        tables = _tables(candidates, overrides)

    return ListFile(tables, candidates, sheet_values | given_values, collectors, reading_notes(sheets + candidates))


def reading_notes(sheets: list[Sheet]) -> list[Text]:
    """What was left out in reading the sheets, each thing once."""
    notes: list[Text] = []
    for sheet in sheets:
        notes += sheet.notes
        if sheet.fault:
            notes.append(sheet.fault)
    return list(dict.fromkeys(notes))


def _read_shared_sheets(sheets: list[Sheet], overrides: ColumnOverrides) -> dict[str, Any]:
    """The values on the sheets of shared values. What they say of columns goes into `overrides`."""
    values: dict[str, Any] = {}
    for sheet in filter(shared.is_shared_sheet, sheets):
        if sheet.fault:
            raise Refusal(sheet.fault)
        values |= shared.from_sheet(sheet)
        overrides.said |= shared.columns_on(sheet)
    return values


def _tables(sheets: list[Sheet], overrides: ColumnOverrides) -> list[ListTable]:
    """The tables with two known headings. Beside a meter file, a list may have just one: its buildings' names."""
    tables = tables_on(sheets, 2, overrides)
    if not tables and overrides.with_meters:
        tables = tables_on(sheets, 1, overrides)
    if not tables:
        raise_any_fault(sheets)
        raise Refusal(_NO_HEADINGS)
    return tables
