"""Gives an entry the readings of its row, and settles the period of a figure that stands alone."""

from typing import Any

from calc.basics.errors import Refusal
from calc.basics.text import Text
from calc.buildings.headings.meaning import USES
from calc.buildings.headings.period_spellings import period_of
from calc.buildings.headings.periods import Period
from calc.buildings.rows.entry import ListEntry
from calc.buildings.rows.readings import row_readings

LONE_DATE = Text("Jedyny odczyt z datą przyjęto jako zużycie roczne", "A single dated reading is taken as a year's use")


def add_readings(entry: ListEntry, row: list[Any], unit: str) -> None:
    """Reads the metered cells of the entry's first row. `unit` holds where nothing else gives one."""
    if entry.table.is_plain:
        return
    try:
        entry.readings = row_readings(entry.table, entry.row, row, entry.values, unit)
    except Refusal as refusal:
        entry.fault = entry.fault or refusal
    period = entry.readings[-1].period if entry.readings else period_of(entry.values.get("year"))
    if period:
        entry.when = (period.year or 0, period.month or 0)


def settle_periods(entry: ListEntry) -> None:
    """Settles what the entry's figures are of, once all its rows are in."""
    if not entry.table.overrides.in_meters and _has_lone_date(entry):
        entry.readings = [reading._replace(period=Period()) for reading in entry.readings]
        entry.notes.append(LONE_DATE)


def _has_lone_date(entry: ListEntry) -> bool:
    """Whether all its use is dated by one row. In a list, such a date says when the year's figure was taken down."""
    if not entry.readings:
        return False
    is_dated_use = all(each.period.day and each.role in USES and each.row == entry.row for each in entry.readings)
    return is_dated_use and not any(each.heading.period for each in entry.table.metered_columns)
