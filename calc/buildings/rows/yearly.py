"""Brings a figure that has no months of its own to one year, by all that is said of its period."""

import calendar

from calc.basics.errors import Refusal, echo
from calc.basics.text import Text
from calc.buildings.headings.keys import METERED, YEARLY_USE_KEYS
from calc.buildings.headings.meaning import STATE, STATES
from calc.buildings.headings.periods import Period
from calc.buildings.headings.stated_periods import A_DAY, HINT, PART, RATE, SUM, StatedPeriod
from calc.buildings.rows.readings import Reading

_SLACK = 0.07  # months: a leap day, or both ends of a period counted
_MOST_APART = 0.5  # months, between two sources that agree
_LENGTHS = {
    1: Text("jeden miesiąc", "one month"),
    3: Text("kwartał", "a quarter"),
    6: Text("pół roku", "half a year"),
}
_MONTHS = Text("{count} mies.", "{count} months")
_NO_YEAR = Text(
    "zużycie podano za {length}, a nie za rok ({said}). Wpisz zużycie za pełne 12 miesięcy i popraw ten opis.",
    "the use is for {length}, not for a year ({said}). Type the use of twelve full months, and correct those words.",
)
_A_SEASON = Text("sezon albo część roku", "a season or a part of the year")
_DISAGREE = Text(
    "opisy okresu zużycia są sprzeczne: {one} oraz {other}. Popraw albo usuń błędny.",
    "two sources disagree on the period of the use: {one} and {other}. Correct or delete the wrong one.",
)
_DATED_MEAN = Text(
    "średnich ({said}) z samymi datami nie da się zsumować. Podaj miesiące zamiast dat albo zużycie zamiast średniej.",
    "means ({said}) with mere dates cannot be added up. Give months instead of the dates, or use instead of the mean.",
)
_FROM_MEAN = Text("Zużycie roczne obliczono ze średniej ({said})", "The year's use is worked out from a mean ({said})")
_AS_MEAN = Text(
    "Zużycie ({said}) przeliczono na rok jak średnią z całego roku. Jeśli nią nie jest, wpisz zużycie roczne",
    "The use ({said}) is taken as the whole year's mean, and scaled to a year. If it is not, type the yearly use",
)
_DIVIDED = Text(
    "Zużycie za kilka lat ({said}) podzielono przez {years}", "The use of several years ({said}) is divided by {years}"
)
_IF_YEARLY = Text(
    ". Jeśli to już średnia roczna, dopisz w nagłówku „roczne”",
    '. If it is a yearly mean already, add "yearly" to the heading',
)
_SCALED = Text("Zużycie za blisko rok przeliczono na 365 dni", "The use of about a year is scaled to 365 days")
_STRADDLES = Text("Jako rok przyjęto 12 miesięcy {period}", "The twelve months {period} are taken as the year")
_MAY_BE_LESS = Text(
    "Zużycie przyjęto jako roczne, choć może obejmować inny okres ({said}); sprawdź to",
    "The use is taken as a year's, though it may be for another period ({said}); check it",
)


def no_year(stated: StatedPeriod, unit: str) -> Refusal:
    """The refusal of a figure whose period makes no whole years."""
    months = round(stated.months, 1)
    length = _LENGTHS.get(round(months)) if abs(months - round(months)) < 0.2 else None
    if stated.kind == PART:
        length = _A_SEASON
    cause = _NO_YEAR.format(length=length or _MONTHS.format(count=months), said=echo(stated.said))
    return Refusal(cause, YEARLY_USE_KEYS.get(unit, METERED))


def with_settled_period(reading: Reading, notes: list[Text], doubts: list[Text]) -> Reading:
    """The reading as a year's, or as that of the months that are named for it, which others may complete."""
    rates = [each for each in reading.stated if each.kind == RATE and reading.role not in STATES]
    if reading.period.day:
        _check_dated(rates)
        return reading
    sums = [each for each in reading.stated if each.kind == SUM]
    for stated in reading.stated:
        if stated.kind == PART:
            raise no_year(stated, reading.unit)
        if stated.kind == HINT and not sums:
            doubts.append(_MAY_BE_LESS.format(said=echo(stated.said)))
    _check_agreement(rates, sums, reading.unit)

    # Of sources that agree, the one that names its months says most.
    whole = max(sums, key=lambda stated: stated.period is not None, default=None)
    if whole and whole.months < 12 and not whole.is_one_year:
        reading = _of_months(reading, whole)
    if rates:
        return _from_rate(reading, rates[0], notes, doubts)
    if whole is None or reading.period.months < 12 or reading.role == STATE:
        return reading
    return _from_sum(reading, whole, notes, doubts)


def _check_dated(rates: list[StatedPeriod]) -> None:
    """Dated figures are the use since the date before, which a mean is not."""
    for rate in rates:
        if rate.is_explicit:
            raise Refusal(_DATED_MEAN.format(said=echo(rate.said)))


def _check_agreement(rates: list[StatedPeriod], sums: list[StatedPeriod], unit: str) -> None:
    """A mean may be of any time, but a figure that is just called yearly is of one year."""
    yearly = [rate for rate in rates if rate.is_one_year and not rate.is_explicit]
    for alike in (rates, sums + yearly):
        for other in alike[1:]:
            if abs(other.months - alike[0].months) > _MOST_APART:
                cause = _DISAGREE.format(one=echo(alike[0].said), other=echo(other.said))
                raise Refusal(cause, YEARLY_USE_KEYS.get(unit, METERED))


def _of_months(reading: Reading, whole: StatedPeriod) -> Reading:
    if whole.period is None:
        raise no_year(whole, reading.unit)
    year = Period(reading.period.year) if reading.period.month is None else None
    period = whole.period.within(year)
    is_within_one_year = whole.period.start % 12 + whole.months <= 12
    if year and year.year and is_within_one_year:
        period = period._replace(year=year.year)  # a column a year, each for the same months
    if reading.period.months < 12 and not reading.period.day:
        period = reading.period
    return reading._replace(period=period, stated=(whole,), read_on=False)


def _from_rate(reading: Reading, rate: StatedPeriod, notes: list[Text], doubts: list[Text]) -> Reading:
    period = reading.period
    if period.months > 12:
        period = _last_year(period)
    months: float = period.months
    if rate.months == A_DAY and months == 1:
        _, days = calendar.monthrange(period.year or 2001, (period.month or 0) + 1)
        months = days * A_DAY
    if months != rate.months and rate.is_explicit:
        notes.append(_FROM_MEAN.format(said=echo(rate.said)))
    elif months != rate.months:
        doubts.append(_AS_MEAN.format(said=echo(rate.said)))
    return reading._replace(period=period, amount=round(reading.amount * months / rate.months, 9))


def _from_sum(reading: Reading, whole: StatedPeriod, notes: list[Text], doubts: list[Text]) -> Reading:
    years = round(whole.months / 12)
    if abs(whole.months - 12 * years) > _MOST_APART:
        raise no_year(whole, reading.unit)
    is_exact = abs(whole.months - 12 * years) < _SLACK
    divisor = years if is_exact else whole.months / 12
    if years > 1:
        divided = _DIVIDED.format(said=echo(whole.said), years=years)
        if whole.is_explicit or reading.role in STATES:
            notes.append(divided)
        else:
            doubts.append(divided + _IF_YEARLY)
    elif not is_exact:
        notes.append(_SCALED)
    elif whole.period and whole.period.month:
        notes.append(_STRADDLES.format(period=str(whole.period)))
    period = _last_year(reading.period) if reading.period.months > 12 else reading.period
    return reading._replace(period=period, amount=reading.amount / divisor)


def _last_year(period: Period) -> Period:
    year, month = divmod(period.start + period.months - 12, 12)
    return Period(year or None, month, 12)
