"""Gathers a table's rows into buildings: one may have a row a period or a meter, or share amounts with others."""

from typing import Any

from calc.basics.text import Text
from calc.buildings.headings.keys import HELPERS, NAMES, PLACES
from calc.buildings.layout.blocks import data_rows
from calc.buildings.layout.table import ListTable
from calc.buildings.notices import listed
from calc.buildings.rows.entry import ListEntry, name_key
from calc.buildings.rows.inputs import row_values
from calc.buildings.rows.merged import MergedAmounts, without_repeats
from calc.buildings.rows.metered import add_readings, settle_periods
from calc.buildings.rows.readings import is_other_medium

_OF_ONE_ROW = frozenset(HELPERS) - set(PLACES)
_CARRIED_DOWN = (*NAMES, *PLACES, "year", "part", "meter_number", "medium")
_OTHER_MEDIA = Text(
    "Pominięto wiersze, które nie dotyczą ciepłej wody: {rows}.",
    "Rows that are not about hot water were left out: {rows}.",
)

Identity = tuple[str, ...]


def entries_of(table: ListTable, unit: str = "") -> list[ListEntry]:
    """An entry for each building of a table. `unit` holds for readings whose unit nothing else gives."""
    entries: list[ListEntry] = []
    by_identity: dict[Identity, ListEntry] = {}
    merged = MergedAmounts(table)
    carried: dict[str, Any] = {}
    other_media = []
    for block, index, row in data_rows(table):
        repeated = merged.repeated_in(block, index, row)
        if repeated:
            row = without_repeats(row, repeated)
        values, fault = row_values(block, index, row)
        if block.is_long:
            carried = _carry_down(values, carried)
        entry = ListEntry(index, block, values, fault, rows=[(block, index)])
        if is_other_medium(block, values):
            other_media.append(index + 1)
        else:
            add_readings(entry, row, unit)
        for key in _OF_ONE_ROW.intersection(values):
            del values[key]

        earlier = _earlier_entry(entry, by_identity)
        if earlier:
            earlier.take_in(entry)
        else:
            entries.append(entry)
        merged.link(index, earlier or entry, repeated)

    if other_media:
        table.notes.append(_OTHER_MEDIA.format(rows=listed(other_media)))
    for entry in entries:
        settle_periods(entry)
    return merged.joined(entries)


def _carry_down(values: dict[str, Any], above: dict[str, Any]) -> dict[str, Any]:
    """Fills a row's gaps from the row above, and returns what it hands on to the next.

    A building, its meter and a year are often named only in the first of their rows.
    """
    if values.keys().isdisjoint(NAMES):
        for key, value in above.items():
            values.setdefault(key, value)
    elif "year" in above:
        values.setdefault("year", above["year"])
    return {key: values[key] for key in _CARRIED_DOWN if key in values}


def _earlier_entry(entry: ListEntry, by_identity: dict[Identity, ListEntry]) -> ListEntry | None:
    """The entry that a row continues: the same building's, in a long table or in another year's block."""
    block = entry.table
    if not (block.is_long or block.titles.period):
        return None
    identity = _identity(entry)
    if block.names_buildings and not any(identity):
        return None
    earlier = by_identity.setdefault(identity, entry)
    if earlier is entry:
        return None
    if block.is_long or earlier.table.titles.period != block.titles.period:
        return earlier
    return None


def _identity(entry: ListEntry) -> Identity:
    keys = ("address", "name", "town") if entry.table.counts_rows else (*NAMES, "town")
    return tuple([name_key(str(entry.values.get(key, ""))) for key in keys])
