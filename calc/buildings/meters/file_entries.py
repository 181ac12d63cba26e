"""The tables of a meter file that count, and their readings building by building."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

from calc.basics.errors import refuse
from calc.basics.text import Text
from calc.buildings.headings.keys import NAMES
from calc.buildings.layout.table import ListTable
from calc.buildings.rows.entries import entries_of
from calc.buildings.rows.entry import ListEntry
from calc.buildings.rows.readings import Reading
from calc.tables.sheet import place

_NAME_NEEDED = Text("odczyt musi mieć oznaczenie albo adres.", "a reading needs an id or an address.")


def tables_to_read(tables: list[ListTable]) -> list[ListTable]:
    """Every sheet with readings, as for a sheet a year; but once one says that it is of hot water, only such sheets.

    If all of those have faults, the first is left to report its own.
    """
    metered = [table for table in tables if table.found.faults or _has_metered_column(table)]
    visible = [table for table in metered if not table.sheet.hidden] or metered
    of_hot_water = [table for table in visible if _has_hot_column(table)] or visible
    sound = [table for table in of_hot_water if not table.found.faults]
    return sound or of_hot_water[:1]


def metered_entries(table: ListTable, unit: str, known_meters: Mapping[str, str] | None = None) -> list[ListEntry]:
    """An entry for each building that has a reading or a fault. `unit` holds where nothing else gives one.

    `known_meters` are the meters' numbers that the list gives, by their folded form.
    """
    table.check()
    entries = []
    for entry in entries_of(table, unit):
        if "metered_months" in entry.values:
            months_unit = entry.values.get("months_unit", unit)
            entry.readings += Reading.of_months(entry.values["metered_months"], months_unit, entry.row)
        if not table.names_buildings:
            entries += _by_owner(entry, table.name, known_meters or {})
        elif entry.readings and entry.values.keys().isdisjoint(NAMES):
            raise refuse("id", None, _NAME_NEEDED).at(place(entry.row))
        elif entry.readings or entry.fault:
            entries.append(entry)
    return entries


def label_of(entry: ListEntry) -> str:
    """What messages call the entry's building. An id that only numbers the rows comes last."""
    keys = ("address", "name", "id") if entry.table.counts_rows else NAMES
    return next((entry.values[key] for key in keys if key in entry.values), "")


def _has_metered_column(table: ListTable) -> bool:
    return any(heading.is_metered for heading in table.columns.values())


def _has_hot_column(table: ListTable) -> bool:
    return any(heading.hot for heading in table.columns.values())


def _by_owner(entry: ListEntry, table_name: str, known_meters: Mapping[str, str]) -> list[ListEntry]:
    """Where no column names buildings, a reading is of the one that its heading, its meter or its table names."""
    if entry.fault:
        raise entry.fault
    by_owner: dict[str, list[Reading]] = defaultdict(list)
    for reading in entry.readings:
        by_owner[reading.owner or known_meters.get(reading.meter, table_name)].append(reading)
    return [replace(entry, values={"id": owner}, readings=readings) for owner, readings in by_owner.items()]
