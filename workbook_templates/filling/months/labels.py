"""Reads the month that a template's label names. Months count from 1."""

import re
from collections.abc import Sequence
from enum import Enum, auto
from itertools import pairwise
from typing import NamedTuple

from openpyxl.styles.numbers import is_date_format
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

from calc.basics.text import fold, plain
from calc.buildings.headings.period_spellings import month_numbers
from workbook_templates.filling import fields

NAMES_FIELD = "monthly_name"
YEAR = tuple(range(1, fields.MONTHS + 1))
_LONGEST_LABEL = 60  # characters
_LAST_DAY = 2_900_000  # as a spreadsheet counts days, a little before the year 9999
_OUR_NAME = re.compile(rf"{NAMES_FIELD}\.(1[0-2]|0?[1-9])")
_ROMAN = re.compile("[ivx]+")
_MONTH = r"(?P<month>1[0-2]|0?[1-9]|[ivx]{1,4})"
_YEAR = r"(?:19|20)\d\d"
_DATES = (
    rf"{_YEAR}[ ./-]+{_MONTH}(?:[./-]\d\d?(?:t[\d:.]+z?)?)?",  # 2025-03, 2025-03-01
    rf"(?:\d\d?[ ./-])?{_MONTH}[ ./'-]+{_YEAR}",  # III 2025, 31.03.2025
    r"(?:\d\d?\.)?(?P<month>1[0-2]|0[1-9]|[ivx]{1,4})[ ./']+[2-5]\d",  # 03/25
    rf"(?:m-?c|miesiac|month|m)\.? ?{_MONTH}",  # m-c 3
)
_REMARK = re.compile(r"\(.*?\)|\[.*?\]|\*|(?<=\d) ?(?:r|rok|roku)\b")
# With one of these, a label is of a sum or a span that merely begins or ends with the month.
_OF_SEVERAL_MONTHS = {"razem", "suma", "lacznie", "od", "do", "total", "sum", "from", "to", "until"}
_ALSO_OTHER_WORDS = ("sie", "list")  # "się", and a letter or a list
_HEADINGS = ("miesiac", "miesiace", "mies", "mc", "nrmiesiaca", "numermiesiaca", "month", "months")
_INITIALS = ("slmkmclswplg", "jfmamjjasond")


class Spelling(Enum):
    NAME = auto()  # or a date; surely a month
    ROMAN = auto()  # this and the next may merely number the rows
    ARABIC = auto()


class MonthLabel(NamedTuple):
    month: int
    spelling: Spelling


def month_label(words: str) -> MonthLabel | None:
    """Read the one month that a label names, if it does.

    >>> [month_label(words).month for words in ("Paź. 2025 r.", "1. wrzesień", "IV", "2025-03", "{{monthly_name.7}}")]
    [10, 9, 4, 3, 7]
    >>> month_label("I półrocze"), month_label("styczeń–marzec")
    (None, None)
    """
    if len(words) > _LONGEST_LABEL:
        return None
    for field in fields.FIELD.findall(words):
        ours = _OUR_NAME.fullmatch(field.lower())
        if ours:
            return MonthLabel(int(ours[1]), Spelling.NAME)
    text = _REMARK.sub("", plain(fields.FIELD.sub("", words))).strip(" .:)")
    month = _by_name(text) or _by_date(text)
    if month:
        return MonthLabel(month, Spelling.NAME)
    if text in month_numbers():
        spelling = Spelling.ARABIC if text.isdigit() else Spelling.ROMAN
        return MonthLabel(month_numbers()[text] + 1, spelling)
    return None


def _by_name(text: str) -> int | None:
    words = re.findall("[a-z]+", text)
    if _OF_SEVERAL_MONTHS.intersection(words):
        return None
    if len(words) > 1:
        words = [word for word in words if word not in _ALSO_OTHER_WORDS]
    months = {month_numbers()[word] for word in words if _is_name(word)}
    if len(months) != 1:
        return None
    return months.pop() + 1


def _by_date(text: str) -> int | None:
    for pattern in _DATES:
        date = re.fullmatch(pattern, text)
        if date and date["month"] in month_numbers():
            return month_numbers()[date["month"]] + 1
    return None


def _is_name(word: str) -> bool:
    return word in month_numbers() and word.isalpha() and not _ROMAN.fullmatch(word)


def is_bare_name(words: str) -> bool:
    """Tell a month's name with nothing else, which is a label even where no other month is named."""
    return _is_name(fold(words))


def is_heading_of_months(words: str) -> bool:
    return fold(words) in _HEADINGS


def numerals_are_months(months: Sequence[int], spelling: Spelling) -> bool:
    """Tell whether different numerals, in this order, are months rather than the numbers of rows."""
    if len(months) == fields.MONTHS:
        return True
    passes_new_year = (fields.MONTHS, 1) in pairwise(months)
    is_roman_season = spelling is Spelling.ROMAN and len(months) > 2 and months[0] != 1
    return passes_new_year or is_roman_season


def by_initials(labels: Sequence[str]) -> list[int] | None:
    """Read twelve labels such as `W P L G S L M K M C L S`, which may start with any month."""
    letters = [fold(label) for label in labels]
    for initials in _INITIALS:
        for first in range(fields.MONTHS):
            if letters == list(initials[first:] + initials[:first]):
                return [*YEAR[first:], *YEAR[:first]]
    return None


def months_of_axis(categories: Sequence[str]) -> list[int | None] | None:
    """Give the month of each of a chart's categories, or None if they are not months."""
    initialled = by_initials(categories)
    if initialled:
        return list(initialled)
    labels = [month_label(words) for words in categories]
    for spelling in Spelling:
        months = [label.month for label in labels if label and label.spelling is spelling]
        are_months = spelling is Spelling.NAME or numerals_are_months(months, spelling)
        if len(set(months)) > 1 and are_months:
            return [label.month if label else None for label in labels]
    return None


def number_as_label(number: float, number_format: str, counts_from_1904: bool = False) -> str:
    """Spell a spreadsheet's number for `month_label`: as a date if its format shows one."""
    if not (is_date_format(number_format) and 1 <= number < _LAST_DAY):
        return f"{number:g}"
    date = from_excel(number, MAC_EPOCH if counts_from_1904 else WINDOWS_EPOCH)
    return f"{date.year}-{date.month:02}"
