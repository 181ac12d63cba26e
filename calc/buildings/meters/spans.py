"""Spans of time, each with the use in it. Time counts in months."""

import calendar
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from calc.basics.text import Text
from calc.buildings.headings.periods import Period

_TURN_DAYS = 5  # a meter read this near a month's turn counts as read at it
TWICE = Text(
    "ten odczyt podano dwa razy ({period}); jeśli to różne liczniki, dodaj kolumnę „Nr licznika”.",
    'this reading is given twice ({period}); if these are several meters, add a column "Meter number".',
)
SPREAD = Text(
    "Odczyty co {months} mies. rozłożono równo na te miesiące",
    "Readings every {months} months were spread evenly over those months",
)


class Span(NamedTuple):
    start: float
    end: float
    amount: float

    @property
    def months(self) -> float:
        return self.end - self.start

    @property
    def rate(self) -> float:
        """The use in a month."""
        return self.amount / self.months


def steps_between(values: list[float]) -> list[float]:
    return [later - earlier for earlier, later in pairwise(values)]


def moment_of(date: Period) -> float:
    """The end of a date's day."""
    year = date.year or 2001  # any year but a leap one
    _, days_in_month = calendar.monthrange(year, (date.month or 0) + 1)
    return date.start + min(1.0, (date.day or 0) / days_in_month)


def moments_of(dates: list[Period]) -> list[float]:
    """The moments of dates in order. Monthly ones all go to the turns of months, and rarer ones if they are near."""
    return list(_moments_of(tuple(dates)))


@lru_cache(maxsize=256)
def _moments_of(dates: tuple[Period, ...]) -> list[float]:
    """Cached, since a file's meters are mostly read on the same days."""
    exact = [moment_of(date) for date in dates]
    gaps = steps_between(exact)
    drift = abs(sum(gaps) - len(gaps))
    are_monthly = gaps and all(0.7 < gap < 1.3 for gap in gaps) and drift < 0.5
    if are_monthly:
        first_turn = round(exact[0] + 0.01)
        return [first_turn + step for step in range(len(exact))]
    several_a_month = min(gaps, default=1) <= 0.5
    reach = 0 if several_a_month else (_TURN_DAYS + 0.5) / 30
    return [_at_turn_if_near(moment, reach) for moment in exact]


def _at_turn_if_near(moment: float, reach: float) -> float:
    turn = round(moment)
    return turn if abs(moment - turn) <= reach else moment
