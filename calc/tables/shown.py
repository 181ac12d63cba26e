"""A stored value as the user sees it: a percentage, a number with leading zeros, a date or a time."""

import re
from datetime import datetime, time, timedelta
from functools import lru_cache
from typing import Any, Literal

# The pieces of a number format that say nothing about the number.
_LITERALS = re.compile(
    r"""
    "[^"]*"                       # quoted text
    | [\\_*].                     # one escaped character, padding or filling
    | \[ (?![hms]+\]) [^\]]* \]   # a colour, condition or locale, but not elapsed time such as [h]
    | General | Standard
    """,
    re.IGNORECASE | re.VERBOSE,
)
_DATE_LETTER = re.compile("[dmyhs]")
_DIGIT_PLACE = re.compile(r"[#?]|(?<![.,0])0")  # but not the fraction of a second
_DURATION = re.compile(r"(-)?P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")
_DAY_MS = 86_400_000
_LEAP_DAY_OF_1900 = 60  # Excel counts a 29 February 1900

FormatKind = Literal["percent", "padded", "duration", "date", ""]


def number(stored: str | float) -> int | float:
    """A stored number, as an integer if it is a whole one that a float holds exactly."""
    value = float(stored)
    if value.is_integer() and -1e15 < value < 1e15:
        return int(value)
    return value


def percentage(value: float) -> str:
    return f"{100 * value:.12f}%"


def has_leading_zeros(text: str) -> bool:
    """Whether it is a whole number shown like `005`."""
    return len(text) > 1 and text[0] == "0" and text.isdecimal()


@lru_cache(maxsize=1024)
def kind_of(number_format: str) -> FormatKind:
    """What a format makes of a number; empty for a plain number."""
    code = _first_section(_LITERALS.sub("", number_format)).lower()
    if "%" in code:
        return "percent"
    if re.fullmatch("00+", _first_section(number_format)):
        return "padded"
    if "[" in code:
        return "duration"
    if _DATE_LETTER.search(code) and not _DIGIT_PLACE.search(code):
        return "date"
    return ""


def as_seen(value: float, number_format: str, from_1904: bool = False) -> Any:
    """A number as its format shows it: text for a percentage or leading zeros, or a date, time or duration."""
    kind = kind_of(number_format)
    if kind == "percent":
        return percentage(value)
    if kind == "padded" and isinstance(value, int):
        width = len(_first_section(number_format))
        return f"{value:0{width}}"
    if kind not in ("date", "duration"):
        return value
    try:
        span = timedelta(milliseconds=round(value * _DAY_MS))
        if kind == "duration":
            return span
        if 0 <= value < 1:
            return _time_of_day(span)
        return _day_zero(value, from_1904) + span
    except (OverflowError, ValueError):
        return "#VALUE!"


def iso_moment(stored: str) -> datetime | time | timedelta | str:
    """An ISO 8601 date, time or duration; anything else stays text."""
    duration = _DURATION.fullmatch(stored)
    if duration:
        minus, *parts = duration.groups()
        days, hours, minutes, seconds = (float(part or 0) for part in parts)
        span = timedelta(days, hours=hours, minutes=minutes, seconds=seconds)
        if minus:
            span = -span
        return span if span.days else _time_of_day(span)
    is_time = stored[2:3] == ":"
    try:
        moment = time.fromisoformat(stored) if is_time else datetime.fromisoformat(stored)
    except ValueError:
        return stored
    return moment.replace(tzinfo=None)


def _first_section(number_format: str) -> str:
    """The part of a format that is for positive numbers."""
    return number_format.split(";")[0]


def _time_of_day(span: timedelta) -> time:
    return (datetime.min + span).time()


def _day_zero(serial: float, from_1904: bool) -> datetime:
    if from_1904:
        return datetime(1904, 1, 1)
    if serial < _LEAP_DAY_OF_1900:
        return datetime(1899, 12, 31)
    return datetime(1899, 12, 30)
