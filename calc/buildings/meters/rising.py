"""Puts one meter's readings in order of time, and tells whether they rise as a meter's states do."""

from itertools import pairwise

from calc.basics.text import Text
from calc.buildings.rows.readings import Reading

FEWEST_TO_RISE = 5  # fewer figures may rise by chance
BY_SHAPE = Text(
    "Liczby stale rosną, więc przyjęto je jako stany licznika, a zużycie jako ich różnice",
    "The figures keep rising, so they are taken as meter states, and use as their differences",
)


def by_date(readings: list[Reading]) -> list[Reading]:
    return sorted(readings, key=lambda reading: (reading.period.start, reading.period.day or 0))


def in_order(readings: list[Reading]) -> list[Reading]:
    """The readings in order of time.

    Months with no year, or with one year for all, run on as they are written: July to June, or XII, I, II.
    """
    sorted_by_date = by_date(readings)
    years = {reading.period.year for reading in readings}
    if len(readings) < 2 or len(years) > 1 or any(reading.period.day for reading in readings):
        return sorted_by_date
    starts = [reading.period.start for reading in readings]
    runs_on = all((later - earlier) % 12 <= 6 for earlier, later in pairwise(starts))
    year = years.pop() or 0
    if not runs_on or (year and never_falls(sorted_by_date)):
        return sorted_by_date
    ordered = readings[:1]
    for earlier, later in pairwise(readings):
        if later.period.start < earlier.period.start:
            year += 1
        ordered.append(later._replace(period=later.period._replace(year=year)))
    return ordered


def rises(readings: list[Reading]) -> bool:
    """Whether they rise as no use does: all the time, but for a still month or two and one fall to a new meter."""
    if len(readings) < FEWEST_TO_RISE or _is_an_ordinary_year(readings):
        return False
    amounts = [reading.amount for reading in in_order(readings) if reading.amount]
    steps = list(pairwise(amounts))
    ups = _count_ups(amounts)
    if ups < max(4, 0.7 * len(steps)):
        return False
    falls = [(earlier, later) for earlier, later in steps if later < earlier]
    if len(falls) != 1:
        return not falls
    before_fall, after_fall = falls[0]
    return ups > 8 and after_fall < before_fall / 4


def _is_an_ordinary_year(readings: list[Reading]) -> bool:
    """Whether they are January to December, going up about as often as down."""
    if len(readings) != 12 or not 3 < _count_ups([reading.amount for reading in readings]) < 8:
        return False
    return [reading.period.month for reading in readings] == list(range(12))


def _count_ups(amounts: list[float]) -> int:
    return len([later for earlier, later in pairwise(amounts) if later > earlier])


def never_falls(readings: list[Reading]) -> bool:
    return all(earlier.amount <= later.amount for earlier, later in pairwise(readings))
