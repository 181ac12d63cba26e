"""Reads from a heading, a title or a remark how long a time a figure of use is for."""

import re
from functools import lru_cache
from typing import NamedTuple

from calc.basics.calendar import DAYS
from calc.basics.text import plain
from calc.buildings.headings.period_spellings import period_in
from calc.buildings.headings.periods import Period
from calc.buildings.headings.vocabulary import HOT
from calc.buildings.headings.words import words_of

A_DAY = 12 / DAYS  # in months

# What a text may say of a figure.
SUM = "sum"  # it is the use over so many months
RATE = "rate"  # it is the use in a day, a month or a year
PART = "part"  # it is for a part of the year, of unknown length
HINT = "hint"  # it may be for another time than a year


class StatedPeriod(NamedTuple):
    kind: str
    months: float = 0
    period: Period | None = None  # if the months are named
    is_explicit: bool = False  # a rate is called a mean, or a sum a total
    said: str = ""  # the text, for messages

    @property
    def is_several_years(self) -> bool:
        return self.kind == SUM and self.months > 12.5

    @property
    def is_mean(self) -> bool:
        """Whether it is a rate that needs scaling even where the figure has months of its own."""
        return self.kind == RATE and (self.is_explicit or self.months == A_DAY)

    @property
    def is_one_year(self) -> bool:
        return 11.5 <= self.months <= 12.5


_LONGEST_TEXT = 300
# A quick test of a remark as it is typed, since most name no time at all.
_ANY_TIME = re.compile(
    r"mies|m-?c|dni|dob|/d|dzie|tygod|lat|ro[kc]|kw|p[oó][lł]|sezon|okres|zim|month|year|da[iy]|week|annual|half|season"
    r"|period|quart|\d[./-]\d|20\d\d|\b([ivx]+|[qh]\d)\b|\b(sty|lut|ma[rjy]|cze|li[ps]|sie|wrz|pa[zź]|gru)"
    r"|\b(jan|feb|apr|ju[nl]|aug|sep|oct|nov|dec)"
)
_DECEMBER = 11
_SHORTEST_MONTH = 28  # days
_NUMERALS = {
    "dwa|dwoch|dwie|two": 2,
    "trzy|trzech|three": 3,
    "cztery|czterech|four": 4,
    "piec|pieciu|five": 5,
    "szesc|szesciu|six": 6,
    "siedem|siedmiu|seven": 7,
    "osiem|osmiu|eight": 8,
    "dziewiec|dziewieciu|nine": 9,
    "dziesiec|dziesieciu|ten": 10,
    "jedenascie|jedenastu|eleven": 11,
    "dwanascie|dwunastu|twelve": 12,
}
# Each with its length in months.
_COUNTED = {
    r"miesi[ae]c[aey]?|miesiacach|mies|m-?c[ey]|months?": 1,
    r"dni|dob|days": A_DAY,
    r"lata?|latach|roku|years": 12,
    r"kwartaly|kwartalow|kwartalach|quarters": 3,
}
_COUNT = re.compile(
    rf"(?<![\d./-])(?<!\bco )\b(?P<count>\d{{1,3}}(?:[,.]5)?|{'|'.join(_NUMERALS)}) ?"
    rf"(?:(?:ostatni|pierwsz|peln|kolejn)\w* )?(?P<unit>{'|'.join(_COUNTED)})\b"
)
_RATES = (
    (r"\b(srednio)?(dobow|dzienn)(e|a|ie|o)\b|(\bna |/ ?)(dobe|doba|dzien(?! \d)|d|day)\b|\b(daily|per day)\b", A_DAY),
    (r"\b(srednio)?tygodniow[eao]\b|\bweekly\b", 7 * A_DAY),
    (r"\b(srednio)?miesieczn(e|a|ie)\b|(\bna |/ ?)(miesiac|mies|m-?c|month)\b|\b(monthly|per month)\b", 1),
    (r"\bsr(edni\w*)?\W+mies\b", 1),
    (r"\b(srednio)?kwartaln(e|a|ie)\b|(\bna |/ ?)kwartal\b|\bquarterly\b", 3),
    (r"\b(srednio)?roczn(e|a|ie)\b|(\bna |/ ?)(rok(?! \d)|year)\b|\b(yearly|annual|per year|caly rok)\b", 12),
)
_PART_OF_YEAR = re.compile(
    r"\b(sezon|okres)\w* (grzew|letni|zimow|ogrzew)|\bpoza sezon|\b(heating|summer|winter) (season|period)"
    r"|\bniepeln\w+ (rok|okres)|\brok niepeln|\bczesc roku|\b(latem|zima|za lato|za zime)\b|\bpart of (the|a) year"
)
_UNNAMED_PARTS = (
    (r"\bpol roku|\bpolrocz|\bhalf[ -](a |of the )?year|\b(first|second) half", 6),
    (r"\bkwartal(e|u)?\b|\bquarter\b", 3),
    (r"\b(za|jeden|ostatni) miesiac\b", 1),
)
_MEAN = re.compile(r"\b(sredni|usredni|przecietn|sr\b|average|mean\b)")
_TOTAL = re.compile(r"\b(razem|laczn|sum[ay]|ogolem|calkowit|total|sum\b)")
_SEVERAL_YEARS = re.compile(r"\b(lata?|latach|years)\b")
_MAY_BE_TWO_YEARS = re.compile(r"^(?!.*\b(sezon|rok|okres|season|year)).*\d{4} ?- ?\d{4}")
_LISTED_YEARS = re.compile(r"\b20\d\d(?:(?:, ?| i | oraz | ?\+ ?| and )20\d\d)+\b")
_MONTH_IN_FULL = re.compile(
    r"\b(stycz|lut[ye]|marzec|marc[auh]|kwie[ct]|maj[au]?\b|czerw[ic]|lipiec|lipc|sierp|wrzes|pazdz|listopad|grud[zn]"
    r"|january|february|april|june|july|august|september|october|november|december)"
)
_LEADS_PERIOD = re.compile(r"\b(?:za|okres\w*|w miesi\w+|miesiac|m-c|tylko|od|for|from|period)\b:? ")
_SINCE = re.compile(r"\b(od|do|since|until) ")
_AS_OF = re.compile(r"\b(stan\w* na|as of|as at)\b")
# What follows these dates the document, not its figures.
_MADE_ON = re.compile(r"\b(sporzadz|wydruk|opracowa|aktualiz|wygenerow|z dnia|prepared|printed).*")
_OF_USE = re.compile(r"\b(zuzy|pobor|sprzeda|dane|danych|wartosci|ilosc|rozlicz|use\b|usage|consum|data for|figures)")
_OF_COVER = re.compile(r"\b(za|tylko|odczyt\w*|pomiar\w*|okres:|niepeln\w+|only|covers?|period)(?!\w)")
_OF_START = re.compile(r"\b(oddan|zasiedl|zamieszk|uzytkowan|przejet|opomiar|podlacz|licznik|wodomierz|cieplomierz)")
_OF_SOMETHING_ELSE = re.compile(
    r"\b(norm[ay]|ryczalt|zaliczk|na osobe|plan\b|program|remont|moderniz|termomod|przeglad|wymian|legaliz|gwaranc"
    r"|odczyt\w* (miesi|kwart|co\b)|(suma|sumy) \w+ miesi)"
)
_OF_MONEY_OR_PEOPLE = ("price", "charge", "cost", "resident", "power", "investment", "subsidy")


@lru_cache(maxsize=1024)
def stated_in_heading(heading: str) -> StatedPeriod | None:
    """What the heading of a metered column, or a cell in a column of periods, says beyond naming its months."""
    text = plain(heading[:_LONGEST_TEXT])
    stated = _length_in(text) or _several_years(text) or _as_of(text)
    words = words_of(heading)
    if stated is None and not words.period:
        stated = _unnamed_part(text)
    if stated is None and not words.period and "month" in words.tags:
        stated = StatedPeriod(RATE, 1)
    if text == "rok":
        stated = StatedPeriod(SUM, 12)
    return stated._replace(said=heading) if stated else None


@lru_cache(maxsize=4096)
def stated_in_prose(prose: str) -> StatedPeriod | None:
    """What a title, a sheet's name or a remark says. It must speak of use, or be nothing but a period."""
    if not _ANY_TIME.search(prose.lower()):
        return None
    text = _MADE_ON.sub("", plain(prose[:_LONGEST_TEXT]))
    for clause in _clauses(text):
        stated = _stated_in_clause(clause)
        if stated:
            return stated._replace(said=prose)
    return None


def _clauses(text: str) -> list[str]:
    """The parts of a text that may be about hot water. One that speaks of several things is cut at its commas."""
    words = words_of(text)
    is_mixed = words.subjects - {HOT} or words.has_any(*_OF_MONEY_OR_PEOPLE)
    clauses = re.split(r";|, " if is_mixed else ";", text)
    return [clause for clause in clauses if not _is_of_something_else(clause)]


def _is_of_something_else(clause: str) -> bool:
    words = words_of(_PART_OF_YEAR.sub("", clause))
    if words.subjects and HOT not in words.subjects:
        return True
    if words.has_any(*_OF_MONEY_OR_PEOPLE) and "use" not in words.tags:
        return True
    return bool(_OF_SOMETHING_ELSE.search(clause))


def _stated_in_clause(text: str) -> StatedPeriod | None:
    words = words_of(text)
    speaks_of_use = _OF_USE.search(text) or HOT in words.subjects or _MEAN.search(text)
    is_bare = not words.unknown and not words.has_any("number", "building", "staircase", "state")
    if not (speaks_of_use or is_bare or _OF_COVER.search(text)):
        return _late_start(text) if _OF_START.search(text) else None

    stated = _length_in(text) or _several_years(text)
    if stated and stated.is_several_years and not (_OF_USE.search(text) or _LEADS_PERIOD.search(text)):
        return StatedPeriod(HINT) if stated.period else None  # years may as well be those of works, or an age
    if stated and not stated.is_one_year:
        return stated
    named = _named_months(text, is_bare)
    if named and not (stated and named.months == 1):
        return named
    if stated and not stated.is_explicit:
        return stated._replace(kind=SUM)  # a yearly report may well give monthly means
    return stated or _unnamed_part(text) or _open_ended(text) or _as_of(text)


def _length_in(text: str) -> StatedPeriod | None:
    """A season, a rate, or a count of days, months or years."""
    if _PART_OF_YEAR.search(text):
        return StatedPeriod(PART)
    is_mean = bool(_MEAN.search(text))
    for pattern, months in _RATES:
        if re.search(pattern, text):
            return StatedPeriod(RATE, months, is_explicit=is_mean)
    counted = _COUNT.search(text)
    if not counted:
        return None
    months = _number(counted["count"]) * _looked_up(counted["unit"], _COUNTED)
    return _sum_over(months, None, text)


def _number(typed: str) -> float:
    return float(typed.replace(",", ".")) if typed[0].isdigit() else _looked_up(typed, _NUMERALS)


def _looked_up(word: str, by_pattern: dict[str, float] | dict[str, int]) -> float:
    return next(value for pattern, value in by_pattern.items() if re.fullmatch(pattern, word))


def _sum_over(months: float, period: Period | None, text: str) -> StatedPeriod:
    """Use over so many months; but the mean of several years is a year's."""
    if months > 12.5 and _MEAN.search(text):
        return StatedPeriod(RATE, 12, is_explicit=True)
    return StatedPeriod(SUM, months, period, is_explicit=bool(_TOTAL.search(text)))


def _several_years(text: str) -> StatedPeriod | None:
    listed = _LISTED_YEARS.search(text)
    if listed:
        years = sorted(set(map(int, re.findall(r"\d+", listed[0]))))
        return _sum_over(12 * len(years), Period(years[0], 0, 12 * len(years)), text)
    period, _ = period_in(text)
    if period and period.season and _SEVERAL_YEARS.search(text):
        period = Period(period.year, 0, 24)
    if period and period.months > 12:
        return _sum_over(period.months, period, text)
    if period and period.season and _MAY_BE_TWO_YEARS.search(text) and not _MEAN.search(text):
        return StatedPeriod(HINT)
    return None


def _named_months(text: str, is_bare: bool) -> StatedPeriod | None:
    """The months that a text names. A numeral alone may as well number a district, a stage or an annex."""
    whole, _ = period_in(text)
    starts = [(lead.end(), True) for lead in _LEADS_PERIOD.finditer(text)]
    for start, is_led in [*starts, (0, False)]:
        period = _first_months(text[start:])
        if period is None:
            continue
        is_in_words = bool(_MONTH_IN_FULL.search(text))
        if period.months == 1 and (_SINCE.search(text) or not (period.year or is_in_words)):
            continue
        is_range = period.months > 1 and (is_in_words or period.year or _unnamed_part(text))
        if is_led or is_bare or is_range:
            year = whole if whole and whole.month is None else None
            return _sum_over(period.months, period.within(year), text)
        if is_in_words:
            return StatedPeriod(HINT)
    return None


def _first_months(text: str) -> Period | None:
    """The first period in a text that is neither a year nor a day."""
    period, rest = period_in(text)
    while period and (period.month is None or period.day):
        period, rest = period_in(rest)
    return period


def _unnamed_part(text: str) -> StatedPeriod | None:
    for pattern, months in _UNNAMED_PARTS:
        if re.search(pattern, text):
            return StatedPeriod(SUM, months)
    return None


def _open_ended(text: str) -> StatedPeriod | None:
    """Figures `from July` or `until September`."""
    bound = _SINCE.search(text)
    period = period_in(text[bound.end() :])[0] if bound else None
    if not bound or not period or period.month is None:
        return None
    whole_year_month = 0 if bound[1] in ("od", "since") else _DECEMBER
    is_spelt_out = period.year or period.day or _MONTH_IN_FULL.search(text) or _OF_USE.search(text)
    if period.month == whole_year_month or not is_spelt_out:
        return None
    return StatedPeriod(PART)


def _late_start(text: str) -> StatedPeriod | None:
    """A building or a meter that came into use within a year."""
    return StatedPeriod(HINT) if _open_ended(text) else None


def _as_of(text: str) -> StatedPeriod | None:
    """Use `as of 30 June` may be that of the year so far. Other days than a month's last only date the list."""
    lead = _AS_OF.search(text)
    if not lead or not _OF_USE.search(text):
        return None
    date, _ = period_in(text[lead.end() :])
    if not date or date.month == _DECEMBER or (date.day or 0) < _SHORTEST_MONTH:
        return None
    year, _ = period_in(text[: lead.start()])
    is_of_earlier_year = year and year.year != date.year
    return None if is_of_earlier_year else StatedPeriod(HINT)
