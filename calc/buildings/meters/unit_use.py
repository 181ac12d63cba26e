"""A building's use in one unit, over all its meters, and the years that it covers."""

import math
from collections import defaultdict
from itertools import chain

from calc.basics.calendar import DAYS_IN_MONTH
from calc.basics.errors import Refusal, refuse
from calc.basics.text import Text
from calc.buildings.headings.periods import months_named
from calc.buildings.meters.lines import SLACK, months_covered
from calc.buildings.meters.spans import Span
from calc.buildings.meters.submeters import lines_that_add_up
from calc.buildings.rows.readings import Reading
from calc.buildings.rows.yearly import no_year

_LONG_SPAN = 6.5  # months
_UNFINISHED = Text(
    "potrzeba 12 kolejnych miesięcy, a rok jest niepełny: są odczyty za {have}, brakuje {missing}.",
    "12 months in a row are needed, but the year is unfinished: there are readings for {have}, and none for {missing}.",
)
_ONE_STATE = Text("z jednego stanu licznika nie da się obliczyć zużycia.", "one meter state gives no use.")


class UnitUse:
    """Each of its methods names a year by the moment at which it ends."""

    def __init__(self, readings: list[Reading]) -> None:
        self.notes: list[Text] = []
        self._readings = readings
        self._lines = lines_that_add_up(readings, self.notes)
        self._spans = list(chain.from_iterable(self._lines))

    @property
    def start(self) -> float:
        return min(line[0].start for line in self._lines)

    @property
    def end(self) -> float:
        return max(line[-1].end for line in self._lines)

    @property
    def is_all_zero(self) -> bool:
        return not any(span.amount for span in self._spans)

    def covers(self, end: float) -> bool:
        """Whether some meter covers the whole year, and none only a part of it."""
        covered = [months_covered(line, end - 12, end) for line in self._lines]
        return any(covered) and all(months < SLACK or months > 12 - SLACK for months in covered)

    def latest_year(self) -> float | None:
        """The end of the latest year that it covers.

        Rather a year that cuts no long span in two: nine months and a quarter of the year before are no year.
        """
        long_spans = [span for span in self._spans if span.months > _LONG_SPAN]
        ends: list[float] = []
        for end in sorted({span.end for span in self._spans}, reverse=True):
            turn_of_month = math.floor(end + SLACK)
            ends += [turn_of_month, end]
        fallback = None
        for end in filter(self.covers, ends):
            if not any(_cuts(end - 12, span) or _cuts(end, span) for span in long_spans):
                return end
            if fallback is None:
                fallback = end
        return fallback

    def months(self, end: float) -> list[float]:
        """The year's use in January to December. A span's use is shared out by its days."""
        months = [0.0] * 12
        start = end - 12
        for span in self._spans:
            if span.end <= start or span.start >= end:
                continue
            is_calendar_month = span.end - span.start == 1 and span.start % 1 == 0
            if is_calendar_month and end % 1 == 0:
                months[int(span.start) % 12] += span.amount
                continue
            all_days = sum(_days_by_month(span.start, span.end).values())
            for month, days in _days_by_month(max(span.start, start), min(span.end, end)).items():
                months[month] += span.amount * days / all_days
        return months

    def is_one_figure(self, end: float) -> bool:
        """Whether the year is known only as a whole."""
        return all(span.months >= 12 for span in self._spans if end - 12 < span.end <= end + 1)

    def why_no_year(self) -> Refusal:
        if not self._lines:
            return Refusal(_ONE_STATE)
        first_reading = self._readings[0]
        is_one_period = all(reading.period == first_reading.period for reading in self._readings)
        if is_one_period and first_reading.stated and first_reading.stated[0].period:
            return no_year(first_reading.stated[0], first_reading.unit)
        within_calendar_year = self.start // 12 == (self.end - SLACK) // 12
        first = 12 * int(self.start // 12) if within_calendar_year else math.ceil(self.end) - 12
        missing = [month for month in range(first, first + 12) if self._lacks(month)] or [first]
        have = months_named(math.floor(self.start), math.ceil(self.end))
        words = _UNFINISHED.format(have=have, missing=runs_named(missing))
        return refuse(f"metered_months[{missing[0] % 12 + 1}]", None, words)

    def _lacks(self, month: int) -> bool:
        return any(months_covered(line, month, month + 1) < 1 - SLACK for line in self._lines)


def runs_named(months: list[int]) -> str:
    """Months in order, with neighbours as ranges: `I–III, VII`."""
    starts = [month for month in months if month - 1 not in months]
    ends = [month + 1 for month in months if month + 1 not in months]
    return ", ".join(map(months_named, starts, ends))


def _cuts(moment: float, span: Span) -> bool:
    return span.start + SLACK < moment < span.end - SLACK


def _days_by_month(start: float, end: float) -> dict[int, float]:
    days: dict[int, float] = defaultdict(float)
    for month in range(math.floor(start), math.ceil(end)):
        share = min(end, month + 1) - max(start, month)
        days[month % 12] += share * DAYS_IN_MONTH[month % 12]
    return days
