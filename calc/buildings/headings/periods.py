"""Years, half-years, quarters, months and dates.

As a number, a time counts in months from January of the year 0, which stands for a year that is not given.
"""

from typing import NamedTuple

ROMAN_MONTHS = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii")
_JULY = 6  # when a season such as `2023/24` starts
_MID_MONTH = 15
_LAST_UNDATED_MONTH = 1200  # months without a year may run on into the year 1 or 2, but never this far


class Period(NamedTuple):
    year: int | None = None
    month: int | None = None  # the first, from 0; None for a year as a whole
    months: int = 12
    day: int | None = None
    season: bool = False  # `2023/24`

    @property
    def start(self) -> int:
        """Its first month, as a number."""
        month = _JULY if self.season else self.month or 0
        return 12 * (self.year or 0) + month

    @property
    def is_late_in_month(self) -> bool:
        return (self.day or 0) > _MID_MONTH

    def within(self, wider: "Period | None") -> "Period":
        """This period, with the year that a wider one gives it."""
        if wider is None or wider.year is None or self.year is not None:
            return self
        if self.month is None:
            return wider
        if self.month < wider.start % 12:
            return self._replace(year=wider.year + 1)
        return self._replace(year=wider.year)

    def __str__(self) -> str:
        if self.month is None and self.season and self.year:
            return f"{self.year}/{self.year + 1}"
        if self.month is None:
            return str(self.year or "")
        if self.day and self.months == 1:
            return f"{self.day}.{self.month + 1:02}.{self.year or ''}"
        return months_named(self.start, self.start + self.months)


def has_year(month: float) -> bool:
    return month > _LAST_UNDATED_MONTH


def months_named(start: int, end: int) -> str:
    """The months from `start` up to `end`, as `III 2024` or `I 2024–VI 2024`."""
    if end - start == 1:
        return _month_named(start)
    return f"{_month_named(start)}–{_month_named(end - 1)}"


def _month_named(month: int) -> str:
    numeral = ROMAN_MONTHS[month % 12].upper()
    return f"{numeral} {month // 12}" if has_year(month) else numeral


def spanning(first: Period, last: Period) -> Period | None:
    """From one period to another, both included. A date stands for the nearest turn of a month."""
    if first.month is None or last.month is None:
        return None
    start = first.month
    if first.is_late_in_month:
        start += 1
    end = last.month + last.months
    if last.day and not last.is_late_in_month:
        end -= 1

    months = (end - start - 1) % 12 + 1  # from 1 to 12, unless the years say otherwise
    if first.year and last.year:
        months = 12 * (last.year - first.year) + end - start
    if months <= 0:
        return None

    year = first.year
    if not year and last.year:
        crosses_new_year = end <= start
        year = last.year - 1 if crosses_new_year else last.year
    if year:
        year += start // 12
    return Period(year, start % 12, months)
