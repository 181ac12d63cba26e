"""Gives an entry the readings of its row, and settles the period of a figure that stands alone."""

from typing import Any

from calc.basics.errors import Refusal
from calc.basics.text import Text, joined
from calc.buildings.headings.keys import YEARLY_USE_KEYS
from calc.buildings.headings.meaning import USES
from calc.buildings.headings.period_spellings import period_of
from calc.buildings.headings.periods import Period
from calc.buildings.headings.stated_periods import RATE
from calc.buildings.rows.entry import ListEntry
from calc.buildings.rows.readings import Reading, row_readings
from calc.buildings.rows.yearly import with_settled_period
from calc.tables.sheet import place

LONE_DATE = Text("Jedyny odczyt z datą przyjęto jako zużycie roczne", "A single dated reading is taken as a year's use")
_WITHIN_A_YEAR = Text(
    "Zużycie odczytane w ciągu roku ({date}) przyjęto jako roczne; jeśli takie jest, dopisz w nagłówku „roczne”",
    'Use that was read within a year ({date}) is taken as yearly; if it is, add "yearly" to the heading',
)
_TURN_OF_YEAR = (11, 0)


def add_readings(entry: ListEntry, row: list[Any], unit: str) -> None:
    """Reads the metered cells of the entry's first row. `unit` holds where nothing else gives one."""
    if entry.table.is_plain:
        return
    try:
        entry.readings = row_readings(entry.table, entry.row, row, entry.values, unit)
    except Refusal as refusal:
        entry.fault = entry.fault or about_use(refusal, entry.table.metered_key)
    period = entry.readings[-1].period if entry.readings else period_of(entry.values.get("year"))
    if period:
        entry.when = (period.year or 0, period.month or 0)


def about_use(refusal: Refusal, key: str) -> Refusal:
    """The refusal as one about the metered input `key`, unless it is about such an input already."""
    is_about_one = refusal.about in (*YEARLY_USE_KEYS.values(), "metered_months", "months_unit")
    return refusal if is_about_one else Refusal(refusal.cause, key)


def settle_periods(entry: ListEntry) -> None:
    """Settles what the entry's figures are of, once all its rows are in."""
    doubts: list[Text] = []
    if _has_lone_date(entry):
        _take_as_undated(entry, doubts)
    if any(reading.stated for reading in entry.readings):
        entry.readings = _settled(entry, doubts)
    if doubts:
        key = YEARLY_USE_KEYS.get(entry.readings[0].unit, "metered_months")
        entry.doubts[key] = joined(map(Text.as_sentence, dict.fromkeys(doubts)), " ")


def _settled(entry: ListEntry, doubts: list[Text]) -> list[Reading]:
    """The readings with their periods. A year that is no whole one does no harm if a later year follows it."""
    last_year = max(reading.period.year or 0 for reading in entry.readings)
    settled = []
    for reading in entry.readings:
        try:
            settled.append(with_settled_period(reading, entry.notes, doubts))
        except Refusal as refusal:
            is_earlier_year = reading.period.month is None and (reading.period.year or last_year) < last_year
            if not is_earlier_year:
                entry.fault = entry.fault or about_use(refusal, "metered_m3").at(place(reading.row))
                settled.append(reading)
    return settled


def _has_lone_date(entry: ListEntry) -> bool:
    """Whether all its use has one date. In a list, such a date says when the year's figure was taken down."""
    if not entry.readings or not entry.readings[0].period.day:
        return False
    date = entry.readings[0].period
    is_dated_use = all(each.period == date and each.role in USES for each in entry.readings)
    return is_dated_use and not any(each.heading.period for each in entry.table.metered_columns)


def _take_as_undated(entry: ListEntry, doubts: list[Text]) -> None:
    """A meter file may have the building's other dates on other sheets, unless it says how long the figure is for."""
    first = entry.readings[0]
    in_meters = entry.table.overrides.in_meters
    if in_meters and not any(each.kind != RATE or each.is_explicit or each.is_one_year for each in first.stated):
        return
    entry.readings = [reading._replace(period=Period()) for reading in entry.readings]
    if first.stated:
        return
    entry.notes.append(LONE_DATE)
    if first.period.month not in _TURN_OF_YEAR:
        doubts.append(_WITHIN_A_YEAR.format(date=str(first.period)))
