"""From a building's readings to its latest full twelve months."""

import math
from typing import Any

from calc.basics.text import Text
from calc.buildings.headings.keys import YEARLY_USE_KEYS
from calc.buildings.headings.meaning import STATES, USES
from calc.buildings.headings.periods import has_year, months_named
from calc.buildings.meters.doubts import MeterDoubt
from calc.buildings.meters.rising import rises
from calc.buildings.meters.unit_use import UnitUse, runs_named
from calc.buildings.rows.readings import Reading

_MUCH_LOWER_SHARE = 0.7  # of the year before
_TAKEN = Text("Przyjęto ostatnie pełne 12 miesięcy, {period}", "The latest full twelve months are taken, {period}")
_LATER = Text(
    "; późniejsze odczyty (do {last}) nie dają pełnego roku", "; the later readings (to {last}) make no full year"
)
_ZEROS = Text("Zero przyjęto jako miesiąc bez zużycia ({months})", "A zero is taken as a month without use ({months})")
_LEFT_OUT = Text(
    "Odczyty w {unit} pominięto, bo nie obejmują tych samych 12 miesięcy",
    "The readings in {unit} were left out, as they do not cover the same twelve months",
)
_ONE_MONTH = MeterDoubt(
    "Na jeden miesiąc przypada ponad połowa rocznego zużycia; sprawdź odczyty i to, czy w datach nie zamieniono dnia "
    "z miesiącem",
    "One month has more than half of the year's use; check the readings, and that day and month are not swapped in "
    "the dates",
)
_MUCH_LOWER = MeterDoubt(
    "Zużycie w ostatnim roku jest dużo mniejsze niż rok wcześniej; sprawdź, czy ten rok jest pełny",
    "The latest year's use is far below that of the year before; check that the year is complete",
)


def metered_year(readings: list[Reading]) -> tuple[dict[str, Any], list[Text]]:
    """An audit's metered inputs, and what was chosen or assumed on the way. Every reading has its unit."""
    values = _as_given(readings)
    if values:
        return values, []

    uses = _uses_by_unit(readings)
    unfinished = []
    latest_ends = {}
    for unit, use in uses.items():
        end = use.latest_year()
        if end is None:
            unfinished.append(unit)
        elif not use.is_all_zero:
            latest_ends[unit] = end
    if unfinished and not latest_ends:
        raise uses[unfinished[0]].why_no_year()

    notes = [_LEFT_OUT.format(unit=unit) for unit in unfinished]
    for unit, end in _in_one_year(uses, latest_ends).items():
        use = uses[unit]
        if not use.covers(end):
            notes.append(_LEFT_OUT.format(unit=unit))
            continue
        months = use.months(end)
        notes += use.notes + _notes_on_choice(use, end)
        if use.is_one_figure(end) or "metered_months" in values:
            values[YEARLY_USE_KEYS[unit]] = round(sum(months), 9)
            continue
        values |= {"metered_months": tuple(months), "months_unit": unit}
        if max(months) > sum(months) / 2:
            notes.append(_ONE_MONTH)
        without_use = [month for month, amount in enumerate(months) if not amount]
        if without_use:
            notes.append(_ZEROS.format(months=runs_named(without_use)))
    return values, list(dict.fromkeys(notes))


def plain_year(readings: list[Reading]) -> dict[str, Any]:
    """The metered inputs of readings that need nothing settled or converted; empty for any others."""
    if not readings[0].unit or any(each.is_correction or each.multiplier for each in readings):
        return {}
    return _as_given(readings)


def _as_given(readings: list[Reading]) -> dict[str, Any]:
    """The quick way for what needs no choice: one year's use, or January to December with use in each."""
    first = readings[0]
    if len(readings) == 1 and first.period.months == 12 and first.role in USES and first.amount:
        return {YEARLY_USE_KEYS[first.unit]: first.amount}
    amounts = tuple(reading.amount for reading in readings)
    if _are_months_of_one_year(readings) and first.role not in STATES and all(amounts) and not rises(readings):
        return {"metered_months": amounts, "months_unit": first.unit}
    return {}


def _are_months_of_one_year(readings: list[Reading]) -> bool:
    if [reading.period.month for reading in readings] != list(range(12)):
        return False
    series = {(each.period.year, each.period.months, each.unit, each.role, each.meter, each.rank) for each in readings}
    last = readings[-1].period
    return len(series) == 1 and last.months == 1 and not last.day


def _uses_by_unit(readings: list[Reading]) -> dict[str, UnitUse]:
    uses = {}
    for unit in YEARLY_USE_KEYS:
        in_unit = [reading for reading in readings if reading.unit == unit]
        if in_unit:
            uses[unit] = UnitUse(in_unit)
    return uses


def _in_one_year(uses: dict[str, UnitUse], latest_ends: dict[str, float]) -> dict[str, float]:
    """The end of the year to take for each unit.

    Water and heat get the latest year that both cover, unless that is a whole year out of date. Readings without a
    year keep their own.
    """
    dated = {unit: end for unit, end in latest_ends.items() if has_year(end)}
    if len(dated) < 2:
        return latest_ends
    latest = max(dated.values())
    for end in sorted(dated.values(), reverse=True):
        if end > latest - 12 and all(uses[unit].covers(end) for unit in dated):
            return dict.fromkeys(dated, end)
    return dict.fromkeys(dated, latest)


def _notes_on_choice(use: UnitUse, end: float) -> list[Text]:
    """Which twelve months were taken, if there were more."""
    if use.end - use.start < 12.5:
        return []
    taken = _TAKEN.format(period=months_named(round(end) - 12, round(end)))
    if use.end > end + 0.5:
        last_end = math.ceil(use.end)
        taken += _LATER.format(last=months_named(last_end - 1, last_end))
    if use.covers(end - 12) and sum(use.months(end)) < _MUCH_LOWER_SHARE * sum(use.months(end - 12)):
        return [taken, _MUCH_LOWER]
    return [taken]
