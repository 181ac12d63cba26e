"""Reads periods as offices spell them."""

import datetime
import re
from functools import cache, lru_cache
from typing import NamedTuple

from calc.basics.text import fold, plain
from calc.buildings.headings.periods import ROMAN_MONTHS, Period, spanning

# Each month in three Polish cases, in English, and shortened. Its first three letters name it too.
_MONTH_NAMES = (
    ("styczen", "stycznia", "styczniu", "january", "stycz", "styc", "jan"),
    ("luty", "lutego", "lutym", "february", "lut", "feb"),
    ("marzec", "marca", "marcu", "march", "marz", "mar"),
    ("kwiecien", "kwietnia", "kwietniu", "april", "kwiec", "kwie", "apr"),
    ("maj", "maja", "maju", "may"),
    ("czerwiec", "czerwca", "czerwcu", "june", "czerw", "czer", "jun"),
    ("lipiec", "lipca", "lipcu", "july", "lip", "jul"),
    ("sierpien", "sierpnia", "sierpniu", "august", "sierp", "sier", "aug"),
    ("wrzesien", "wrzesnia", "wrzesniu", "september", "wrzes", "wrze", "sept"),
    ("pazdziernik", "pazdziernika", "pazdzierniku", "october", "pazdz", "pazd"),
    ("listopad", "listopada", "listopadzie", "november", "listop", "list", "nov"),
    ("grudzien", "grudnia", "grudniu", "december", "grudz", "grud", "dec"),
)
_EXCEL_DAY_ZERO = datetime.date(1899, 12, 30)
_EXCEL_DATE = re.compile("[345][0-9]{4}")
_LONGEST_PERIOD = 60  # characters
_MOST_YEARS = 10  # in a range
_AND = re.compile(r"(?<=[a-z.] )i(?= (?!kw|pol|q\b)[a-z])")  # between words, `i` is "and" rather than January
_RANGE_WORDS = ("-", "do", "to", "/")
_WORDS_BESIDE_A_PERIOD = ("", "od", "to", "za", "rok", "sezon", "year", "from")


@cache
def month_numbers() -> dict[str, int]:
    """Every name, numeral and number of a month, with that month counted from 0."""
    numbers = {}
    for month, names in enumerate(_MONTH_NAMES):
        numbers[f"{month + 1}"] = month
        numbers[f"{month + 1:02}"] = month
        numbers[ROMAN_MONTHS[month]] = month
        for name in names:
            numbers[name] = month
            numbers[name[:3]] = month
    return numbers


_LONGEST_NAME_FIRST = sorted(filter(str.isalpha, month_numbers()), key=len, reverse=True)
_YEAR = r"(?P<year>(?:19|20)\d\d)"
_ANY_YEAR = r"(?P<year>(?:19|20)\d\d|\d\d)"
_MONTH = r"(?P<month>1[0-2]|0?[1-9])"
_PADDED_MONTH = r"(?P<month>1[0-2]|0[1-9])"
_MONTH_NAME = f"(?P<month>{'|'.join(_LONGEST_NAME_FIRST)})"
_DAY = r"(?P<day>[12]\d|3[01]|0?[1-9])"
_TIME = r"(?:[ t]\d\d?:\d\d(?:[:.]\d\d)?(?:\.\d+)?(?: ?[ap]m|z| utc|[+-]\d\d:?\d\d)?)?"
_GAP = r"[ ./'-]*"
_ORDINAL = r"(?P<ordinal>iv|i{1,3}|[1-4])"
_QUARTER = r"(?P<quarter>kw(?:artal\w*)?|q(?:uarter)?)"
_HALF = r"(?:pol(?:r(?:ocz\w*)?)?|h(?:alf)?)"


def _part_of_a_year(word: str) -> list[str]:
    """A quarter's or a half's spellings: its number before or after the word, and the year before or after both."""
    patterns = []
    for part in (rf"{_ORDINAL}{_GAP}{word}\.?", rf"{word}(?!i){_GAP}{_ORDINAL}"):
        patterns.append(rf"{_YEAR}{_GAP}{part}")
        patterns.append(rf"{part}(?:{_GAP}{_ANY_YEAR})?")
    return patterns


# Of two that match the same words, the earlier holds.
_PATTERNS = (
    rf"{_YEAR}[./-]{_MONTH}[./-]{_DAY}{_TIME}",  # 2024-03-31
    rf"{_DAY}(?P<mark>[./-]){_MONTH}(?P=mark){_ANY_YEAR}{_TIME}",  # 31.03.24
    rf"{_DAY}[./-]{_MONTH}[ ./-]{_YEAR}{_TIME}",  # 31.03 2024
    rf"0?1 ?- ?(?:2[89]|3[01])\.{_MONTH}\.{_ANY_YEAR}",  # 1-31.03.2024
    rf"(?:m-?c|miesiac)\.? ?{_MONTH}(?:[ ./-]{_YEAR})?(?![./-]\d)",  # m-c 3
    rf"{_MONTH}/{_DAY}/{_YEAR}{_TIME}",  # 3/31/2024
    rf"{_DAY}[ .-]{_MONTH_NAME}{_GAP}{_ANY_YEAR}",  # 31 marca 2024
    *_part_of_a_year(_QUARTER),  # I kw. 2024
    *_part_of_a_year(_HALF),  # 2024 H1
    rf"{_YEAR}[ ./m-]?{_PADDED_MONTH}",  # 2024M03
    rf"{_YEAR}[./-]{_MONTH}",  # 2024-3
    rf"{_YEAR} ?[/-] ?(?P<next_year>(?:20)?\d\d)",  # 2023/24
    rf"{_MONTH}[ ./-]{_YEAR}",  # 3.2024
    rf"{_YEAR}{_GAP}{_MONTH_NAME}",  # 2024 marzec
    rf"{_MONTH_NAME}{_GAP}{_ANY_YEAR}",  # mar-24
    rf"(?P<day>31|30|28|29|01)\.{_PADDED_MONTH}\.?",  # 31.03.
    rf"{_MONTH}[./-](?P<year>[12]\d)",  # 3/24
    rf"{_DAY}[ .]{_MONTH_NAME}",  # 31 marca
    rf"{_MONTH_NAME}\.?",
    _YEAR,
)
# Each stands as a whole word, and `r.` or `roku` may follow it.
_SPELLINGS = [re.compile(rf"(?<![a-z\d]){pattern}(?: ?r(?:ok[u]?)?\b\.?)?(?![a-z\d])") for pattern in _PATTERNS]


class _PeriodInText(NamedTuple):
    period: Period
    start: int
    end: int


def period_of(cell: object) -> Period | None:
    """The period in a cell that holds a period and nothing else."""
    if isinstance(cell, datetime.date):
        return Period(cell.year, cell.month - 1, 1, cell.day)
    return _typed_period(str(cell).removesuffix(".0").strip())


@lru_cache(maxsize=4096)
def _typed_period(typed: str) -> Period | None:
    month = month_numbers().get(typed.removesuffix("."))
    if month is not None:
        return Period(None, month, 1)
    if _EXCEL_DATE.fullmatch(typed):
        return period_of(_EXCEL_DAY_ZERO + datetime.timedelta(int(typed)))
    if len(typed) > _LONGEST_PERIOD:
        return None
    period, rest = period_in(plain(typed))
    return period if fold(rest) in _WORDS_BESIDE_A_PERIOD else None


@lru_cache(maxsize=4096)
def period_in(words: str) -> tuple[Period | None, str]:
    """The period that `plain` words name, and the other words."""
    words = _AND.sub("+", words)
    first = _first_period(words)
    if first is None:
        return None, words
    before, after = words[: first.start], words[first.end :]
    second = _first_period(after)
    if second:
        between = after[: second.start]
        both = _as_one(first.period, between.strip(" :"), second.period)
        if both:
            if between.strip() == "do":
                between = between.replace("do", "")
            return both, f"{before} {between} {after[second.end :]}"
    return first.period, f"{before} {after}"


def _as_one(first: Period, between: str, second: Period) -> Period | None:
    """The one period that two make: a range, or a part of a year beside its year."""
    are_years = first.month is None and second.month is None
    if between in _RANGE_WORDS and are_years:
        return _years(first.year or 0, second.year or 0)
    if between in _RANGE_WORDS:
        return spanning(first, second)
    if first.month is None and second.year is None:
        return second.within(first)
    if first.year is None and second.month is None:
        return first.within(second)
    return None


def _first_period(words: str) -> _PeriodInText | None:
    """The leftmost period, in its longest spelling."""
    searches = [spelling.search(words) for spelling in _SPELLINGS]
    for match in sorted(filter(None, searches), key=lambda match: (match.start(), -match.end())):
        period = _period(match.groupdict(default=""))
        if period:
            return _PeriodInText(period, match.start(), match.end())
    return None


def _period(groups: dict[str, str]) -> Period | None:
    """The period from a spelling's named groups, unless there is no such period, as a third half-year."""
    year = _full_year(groups.get("year", ""))
    if groups.get("ordinal"):
        months = 3 if groups.get("quarter") else 6
        first_month = month_numbers()[groups["ordinal"]] * months
        return Period(year, first_month, months) if first_month < 12 else None
    if groups.get("month"):
        day = int(groups["day"]) if groups.get("day") else None
        return Period(year, month_numbers()[groups["month"]], 1, day)
    if year and groups.get("next_year"):
        years_on = (int(groups["next_year"]) - year) % 100
        return Period(year, season=True) if years_on == 1 else _years(year, year + years_on)
    return Period(year)


def _years(first: int, last: int) -> Period | None:
    """Several calendar years as one period."""
    count = last - first + 1
    return Period(first, 0, 12 * count) if 1 < count <= _MOST_YEARS else None


def _full_year(digits: str) -> int | None:
    if not digits:
        return None
    year = int(digits)
    return year + 2000 if year < 100 else year
