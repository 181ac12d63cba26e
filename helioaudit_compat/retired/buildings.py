"""Version 1.0's names from `calc.buildings`."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from calc.basics.errors import Refusal
from calc.buildings.layout.blocks import data_rows
from calc.buildings.layout.finding import tables_on
from calc.buildings.layout.overrides import ColumnOverrides
from calc.buildings.layout.table import ListTable
from calc.buildings.meters.file_entries import label_of, metered_entries
from calc.buildings.meters.inputs import metered_inputs
from calc.buildings.rows.readings import Reading
from calc.tables.sheet import Sheet

MONTH_COLUMN = "month"  # the key of the months' column, in meter data with a row a month


def find_tables(sheets: list[Sheet], fewest_known: int) -> list[ListTable]:
    """A table for each sheet that has one, the likeliest list first. A fault in that one's headings is raised."""
    tables = tables_on(sheets, fewest_known, ColumnOverrides())
    if tables:
        tables[0].check()
    return tables


def rows(table: ListTable) -> Iterator[tuple[int, list[Any]]]:
    """The rows of data, each with its index."""
    return ((row.index, row.cells) for row in data_rows(table, []))


def read_meters(table: ListTable) -> dict[str, dict[str, Any] | Refusal]:
    """For each id, its metered inputs or the first fault in them."""
    table = replace(table, overrides=replace(table.overrides, in_meters=True))
    readings: dict[str, list[Reading]] = defaultdict(list)
    found: dict[str, dict[str, Any] | Refusal] = {}
    for entry in metered_entries(table, ""):
        readings[label_of(entry)] += entry.readings
        if entry.fault:
            found.setdefault(label_of(entry), entry.fault)
    for label, own in readings.items():
        if label in found:
            continue
        try:
            found[label], _ = metered_inputs(own, {})
        except Refusal as refusal:
            found[label] = refusal
    return found
