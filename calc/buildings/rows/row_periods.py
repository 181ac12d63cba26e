"""The period that a row's own cells give its readings, and all else that is said of it."""

import datetime
from typing import Any

from calc.basics.errors import refuse
from calc.basics.text import Text
from calc.buildings.headings.keys import DATING
from calc.buildings.headings.meaning import CLOSING, OPENING, Heading
from calc.buildings.headings.period_spellings import period_of
from calc.buildings.headings.periods import Period, spanning
from calc.buildings.headings.stated_periods import A_DAY, RATE, SUM, StatedPeriod, stated_in_heading
from calc.buildings.layout.cells import as_typed, number_of
from calc.buildings.layout.date_order import with_day_first
from calc.buildings.layout.table import ListTable

# Of a row's several periods, the first of these dates its readings.
_MOST_TELLING_FIRST = ("month", "date_read", "date_to", "date", "date_from", "quarter", "half")
_WORD_AFTER_NUMBER = {"quarter": "kw", "half": "polrocze"}
_MONTHS_IN_ONE = {"months_count": 1, "days_count": A_DAY}
_NO_PERIOD = Text(
    "podaj numer albo nazwę miesiąca, kwartał, rok albo datę.",
    "give a month's number or name, a quarter, a year or a date.",
)
_NO_COUNT = Text("wpisz liczbę większą od zera.", "type a number above zero.")


def row_period(table: ListTable, values: dict[str, Any], first_heading: Heading) -> Period | None:
    """The period that a row's own cells and the table's titles give its readings."""
    if not table.is_long:
        return table.titles.period
    cells = tuple(map(values.get, DATING))
    if not any(cells):
        return _period_in_cells(table, values, first_heading)
    if cells not in table.seen_periods:
        table.seen_periods[cells] = _period_in_cells(table, values, first_heading)
    return table.seen_periods[cells]


def _period_in_cells(table: ListTable, values: dict[str, Any], first_heading: Heading) -> Period | None:
    periods = {key: _period_in_cell(table, key, values[key]) for key in DATING if key in values}
    if not periods and table.has_month_column and not first_heading.period:
        raise refuse("month", None, _NO_PERIOD)
    year = periods.get("year") or table.titles.period
    end = periods.get("date_to")
    if first_heading.role in (OPENING, CLOSING):  # the dates of the two states
        end = end or periods.get("date_read")
    if "date_from" in periods and end:
        last = end.within(year)
        return spanning(periods["date_from"].within(year), last) or last
    if "date_from" in periods:
        periods["date_from"] = periods["date_from"]._replace(day=None)
    for key in _MOST_TELLING_FIRST:
        if key in periods:
            return periods[key].within(year)
    return year


def cell_period(of_column: Period | None, of_row: Period | None) -> Period:
    if of_row is None:
        return of_column or Period()
    if of_column is None:
        return of_row
    period = of_column.within(of_row)
    if period.month is None and of_row.month is not None:
        return of_row.within(period)  # a row a month and a column a year
    return period


def all_stated(
    table: ListTable, index: int, values: dict[str, Any], heading: Heading, period: Period
) -> tuple[StatedPeriod, ...]:
    """All that is said of how long one cell's figure is for, the nearest source first."""
    of_heading = [heading.stated] if heading.stated else []
    has_own_months = period.months < 12 and not period.day and period != table.titles.period
    if has_own_months:
        return tuple(each for each in of_heading if each.is_mean)

    of_row = [*_in_cells(values), *table.remarks.of_rows.get(index, ())]
    spans_a_year = period.month is not None and period.months >= 12
    follows_earlier_reading = period.day and "date_from" in values and "date_read" in values
    if (spans_a_year and period != heading.period) or follows_earlier_reading:
        of_row.append(_of_dates(table, values, period))
    of_table = [*table.titles.stated, *table.remarks.of_table]
    # A title's several years are those of the whole table, where each figure is a year's, or has its own period.
    names_its_year = "year" in values or (heading.period and heading.period.months == 12)
    is_rate = any(each.kind == RATE for each in of_heading + of_table)
    if names_its_year or is_rate or of_row or _is_sheet_of_a_year(table):
        of_table = [each for each in of_table if not each.is_several_years]
    if heading.is_total:
        of_table = [each._replace(is_explicit=True) if each.kind == SUM else each for each in of_table]
    return (*of_heading, *of_row, *of_table)


def _is_sheet_of_a_year(table: ListTable) -> bool:
    titles = table.found.band.titles
    return any(text.strip().removeprefix("Rok ").isdecimal() for text in (table.sheet.name, *titles[:1]))


def _in_cells(values: dict[str, Any]) -> list[StatedPeriod]:
    """What a row's count of months or days says, or such words as `6 miesięcy` in its column of periods."""
    stated = []
    for key, months_in_one in _MONTHS_IN_ONE.items():
        if key in values:
            count = number_of(values[key])
            if not count or count < 0:
                raise refuse(key, values[key], _NO_COUNT)
            stated.append(StatedPeriod(SUM, count * months_in_one, None, True, f"{key} = {as_typed(values[key])}"))
    for key in ("month", "year"):
        cell = values.get(key)
        in_words = stated_in_heading(cell) if isinstance(cell, str) and not period_of(cell) else None
        if in_words:
            stated.append(in_words._replace(is_explicit=True))
    return stated


def _of_dates(table: ListTable, values: dict[str, Any], period: Period) -> StatedPeriod:
    """The row's own period. Between two full dates it is counted in days."""
    last_key = "date_to" if "date_to" in values else "date_read"
    ends = [_period_in_cell(table, key, values[key]) for key in ("date_from", last_key) if key in values]
    dates = list(filter(None, map(_as_date, ends)))
    months: float = period.months
    if len(dates) == 2:
        months = ((dates[1] - dates[0]).days + 1) * A_DAY
    said = " – ".join(map(str, ends)) if len(ends) == 2 else str(period)
    return StatedPeriod(SUM, months, None if period.day else period, True, said)


def _as_date(period: Period) -> datetime.date | None:
    if not (period.year and period.day):
        return None
    return datetime.date(period.year, (period.month or 0) + 1, 1) + datetime.timedelta(period.day - 1)


def _period_in_cell(table: ListTable, key: str, cell: Any) -> Period:
    if table.found.month_first and isinstance(cell, str):
        cell = with_day_first(cell)
    period = None
    if key in _WORD_AFTER_NUMBER:
        period = period_of(f"{as_typed(cell)} {_WORD_AFTER_NUMBER[key]}")
    period = period or period_of(cell)
    if period is None and key in ("month", "year") and stated_in_heading(str(cell)):
        return Period()
    if period is None:
        raise refuse(key, cell, _NO_PERIOD)
    if key == "year" and period.year is None and as_typed(cell).isdigit():
        raise refuse(key, cell, _NO_PERIOD)  # a month's number is no year
    if key == "month" and period.day == 1:
        return period._replace(day=None)  # a spreadsheet keeps a month as its first day
    return period
