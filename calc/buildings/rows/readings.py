"""The readings that one row gives. Every layout of meter data becomes the same thing here: dated readings."""

from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

from calc.basics.errors import Refusal, refuse
from calc.basics.text import Text, fold
from calc.buildings.headings.keys import DATING, METERED, YEARLY_USE_UNITS
from calc.buildings.headings.meaning import SURE_USE, USES, Heading, with_unit, wrong_unit
from calc.buildings.headings.period_spellings import period_of
from calc.buildings.headings.periods import Period, spanning
from calc.buildings.headings.vocabulary import HOT
from calc.buildings.headings.words import words_of
from calc.buildings.layout.cells import as_typed
from calc.buildings.layout.table import ListTable
from calc.buildings.rows.inputs import cell_fault
from calc.buildings.rows.values import cell_value, says_nothing
from calc.tables.sheet import place
from calc.tables.units import factor, looks_like_unit

# Of a row's several periods, the first of these dates its readings.
_MOST_TELLING_FIRST = ("month", "date_read", "date_to", "date", "date_from", "quarter", "half")
_WORD_AFTER_NUMBER = {"quarter": "kw", "half": "polrocze"}
_OTHER_UNIT = Text("nagłówek podaje inną jednostkę niż wiersz.", "the heading states another unit than the row.")
_NO_PERIOD = Text(
    "podaj numer albo nazwę miesiąca, kwartał, rok albo datę.",
    "give a month's number or name, a quarter, a year or a date.",
)


class Reading(NamedTuple):
    period: Period
    amount: float
    unit: str  # "m3", "GJ", or empty if nothing says which
    role: str
    meter: str
    row: int
    read_on: bool = False  # its date is the day of reading, so the use came before it
    owner: str = ""

    @classmethod
    def of_months(cls, months: tuple[float, ...], unit: str, row: int) -> list["Reading"]:
        return [cls(Period(None, month, 1), use, unit, SURE_USE, "", row) for month, use in enumerate(months)]


def is_other_medium(table: ListTable, values: dict[str, Any]) -> bool:
    """Whether a row says that it is about cold water, space heating or anything else but hot water."""
    if "medium" not in values:
        return False
    words = words_of(str(values["medium"]))
    if table.names_hot_rows and HOT not in words.subjects:
        return True
    return bool(words.subjects - {HOT}) or words.has_any("cost", "charge", "power", "price", "total")


def row_readings(table: ListTable, index: int, row: list[Any], values: dict[str, Any], unit: str) -> list[Reading]:
    """A reading for each of a row's metered cells that says something.

    `values` are the row's other cells, and `unit` holds where neither the heading nor the row gives one.
    """
    columns = [each for each in table.metered_columns if each.column < len(row) and not says_nothing(row[each.column])]
    if not columns:
        return []
    try:
        row_period = _row_period(table, values, columns[0].heading)
    except Refusal as refusal:
        raise refusal.at(place(index)) from None
    meter = " ".join([fold(as_typed(values[key])) for key in ("part", "meter_number") if key in values])
    read_on = "month" not in values and ("date_read" in values or "date_to" in values)
    row_unit = str(values.get("unit", ""))
    fallback_unit = values.get("months_unit", unit)

    readings = []
    for column, heading, seen in columns:
        cell = row[column]
        period = _cell_period(heading.period, row_period)
        is_yearly_use = period.months == 12 and heading.role in USES
        question = (cell, type(cell), row_unit, fallback_unit, is_yearly_use)
        answer = seen.get(question)
        if answer is None:
            try:
                answer = seen[question] = _amount(table, heading, cell, row_unit, fallback_unit, is_yearly_use)
            except Refusal as refusal:
                raise cell_fault(table, index, column, refusal) from None
        amount, own_unit = answer
        readings.append(
            Reading(period, amount, own_unit, heading.role, meter + heading.meter, index, read_on, heading.owner)
        )
    return readings


def _cell_period(of_column: Period | None, of_row: Period | None) -> Period:
    if of_row is None:
        return of_column or Period()
    if of_column is None:
        return of_row
    period = of_column.within(of_row)
    if period.month is None and of_row.month is not None:
        return of_row.within(period)  # a row a month and a column a year
    return period


def _row_period(table: ListTable, values: dict[str, Any], first_heading: Heading) -> Period | None:
    """The period that a row's own cells and the table's titles give its readings."""
    if not table.is_long:
        return table.titles.period
    periods = {key: _period_in_cell(key, values[key]) for key in DATING if key in values}
    if not periods and table.has_month_column and not first_heading.period:
        raise refuse("month", None, _NO_PERIOD)
    year = periods.get("year") or table.titles.period
    if "date_from" in periods and "date_to" in periods:
        last = periods["date_to"].within(year)
        return spanning(periods["date_from"].within(year), last) or last
    if "date_from" in periods:
        periods["date_from"] = periods["date_from"]._replace(day=None)
    for key in _MOST_TELLING_FIRST:
        if key in periods:
            return periods[key].within(year)
    return year


def _period_in_cell(key: str, cell: Any) -> Period:
    period = None
    if key in _WORD_AFTER_NUMBER:
        period = period_of(f"{as_typed(cell)} {_WORD_AFTER_NUMBER[key]}")
    period = period or period_of(cell)
    if period is None:
        raise refuse(key, cell, _NO_PERIOD)
    if key == "year" and period.year is None and as_typed(cell).isdigit():
        raise refuse(key, cell, _NO_PERIOD)  # a month's number is no year
    if key == "month" and period.day == 1:
        return period._replace(day=None)  # a spreadsheet keeps a month as its first day
    return period


def _amount(
    table: ListTable, heading: Heading, cell: Any, row_unit: str, fallback_unit: str, is_yearly_use: bool
) -> tuple[float, str]:
    """A cell's amount and its unit, which is empty if nothing states one."""
    stated = heading.unit or row_unit or YEARLY_USE_UNITS.get(heading.key, fallback_unit)
    read_as, unit = _in_unit(stated, heading.role, is_yearly_use)
    both_state_units = heading.unit and table.has_one_unit and looks_like_unit(row_unit)
    if both_state_units and factor(row_unit, heading.unit) != 1:
        raise refuse("unit", row_unit, _OTHER_UNIT)
    return cell_value(read_as, cell, table.sheet.decimal_marks), unit


@lru_cache(maxsize=1024)
def _in_unit(stated: str, role: str, is_yearly_use: bool) -> tuple[Heading, str]:
    """The heading by which a cell is read, and the reading's unit.

    Only in a year's use is `1,234` in doubt, so all else is read as a month's use is.
    """
    heading = with_unit(Heading(METERED if is_yearly_use else "metered_months", role=role), stated)
    if not heading:
        raise wrong_unit(stated, METERED)
    unit = heading.meter_unit if heading.unit else ""
    if is_yearly_use and unit:
        return heading, unit
    return replace(heading, key="metered_months", month=0), unit
