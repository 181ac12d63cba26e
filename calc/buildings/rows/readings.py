"""The readings that one row gives. Every layout of meter data becomes the same thing here: dated readings."""

import re
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

from calc.basics.errors import Refusal, refuse
from calc.basics.text import Text
from calc.buildings.headings.keys import METERED, YEARLY_USE_UNITS
from calc.buildings.headings.meaning import (
    STATES,
    SURE_USE,
    USES,
    Heading,
    with_unit,
    wrong_unit,
)
from calc.buildings.headings.meter_marks import says_correction
from calc.buildings.headings.periods import Period
from calc.buildings.headings.stated_periods import StatedPeriod
from calc.buildings.headings.vocabulary import HOT
from calc.buildings.headings.words import words_of
from calc.buildings.layout.table import ListTable
from calc.buildings.rows.inputs import cell_fault
from calc.buildings.rows.row_meters import meter_of, multiplier_of
from calc.buildings.rows.row_periods import all_stated, cell_period, row_period
from calc.buildings.rows.values import cell_value, says_nothing
from calc.tables.sheet import place
from calc.tables.units import factor, looks_like_unit

_LABELS = frozenset(("meter_number", "address", "name"))
_AFTER_NUMBER = re.compile(r"\d[a-zA-Z]?[ ,(–-]+([^\d,()]+)\)?$")
_OTHER_UNIT = Text("nagłówek podaje inną jednostkę niż wiersz.", "the heading states another unit than the row.")


class Reading(NamedTuple):
    period: Period
    amount: float
    unit: str  # "m3", "GJ", or empty if nothing says which
    role: str
    meter: str
    row: int
    read_on: bool = False  # its date is the day of reading, so the use came before it
    owner: str = ""
    rank: str = ""  # of its meter: main, of a flat or a submeter
    is_correction: bool = False
    stated: tuple[StatedPeriod, ...] = ()  # what is said of how long it is for
    multiplier: float | None = None  # as its row gives it, not yet applied

    @classmethod
    def of_months(cls, months: tuple[float, ...], unit: str, row: int) -> list["Reading"]:
        return [cls(Period(None, month, 1), use, unit, SURE_USE, "", row) for month, use in enumerate(months)]


def is_other_medium(table: ListTable, values: dict[str, Any]) -> bool:
    """Whether a row says that it is about cold water, space heating or anything else but the use of hot water."""
    if "medium" not in values:
        return bool(table.metered_columns) and _is_labelled_otherwise(values)
    words = words_of(str(values["medium"]))
    if table.names_hot_rows and HOT not in words.subjects:
        return True
    if words.subjects - {HOT} or words.has_any("transmission", "fixed", "power", "total"):
        return True
    # An invoice's `Opłata za ciepło` gives the heat beside its price, while its other charges repeat that figure.
    is_heat_billed = "heat" in words.tags and factor(str(values.get("unit", "zł")), "GJ")
    return words.has_any("cost", "charge", "price") and not is_heat_billed


def _is_labelled_otherwise(values: dict[str, Any]) -> bool:
    """Whether its meter is called `woda zimna`, or its address ends as `Lipowa 3 (c.o.)` does."""
    for key in values.keys() & _LABELS:
        label = values[key]
        if not isinstance(label, str) or (key != "meter_number" and label[-1:].isdigit()):
            continue
        after_number = _AFTER_NUMBER.search(label)
        if key != "meter_number":
            label = after_number[1] if after_number else ""
        words = words_of(label)
        if words.subjects and HOT not in words.subjects and not any(map(str.isalpha, words.unknown)):
            return True
    return False


def row_readings(table: ListTable, index: int, row: list[Any], values: dict[str, Any], unit: str) -> list[Reading]:
    """A reading for each of a row's metered cells that says something.

    `values` are the row's other cells, and `unit` holds where neither the heading nor the row gives one.
    """
    columns = [each for each in table.metered_columns if each.column < len(row) and not says_nothing(row[each.column])]
    if not columns:
        return []
    try:
        of_row = row_period(table, values, columns[0].heading)
        multiplier = multiplier_of(values)
    except Refusal as refusal:
        raise refusal.at(place(index)) from None
    meter, rank = meter_of(table, values)
    read_on = "month" not in values and ("date_read" in values or "date_to" in values)
    row_unit = str(values.get("unit", ""))
    fallback_unit = values.get("months_unit", unit)
    is_marked = table.marks_corrections and any(map(says_correction, row))
    states_periods = table.states_periods

    readings = []
    for column, heading, seen in columns:
        cell = row[column]
        period = cell_period(heading.period, of_row)
        is_yearly_use = period.months >= 12 and heading.role in USES
        question = (cell, type(cell), row_unit, fallback_unit, is_yearly_use)
        answer = seen.get(question)
        stated: tuple[StatedPeriod, ...] = ()
        try:
            if answer is None:
                answer = seen[question] = _amount(table, heading, cell, row_unit, fallback_unit, is_yearly_use)
            if states_periods or (period.months >= 12 and table.is_long):
                stated = all_stated(table, index, values, heading, period)
        except Refusal as refusal:
            raise cell_fault(table, index, column, refusal) from None
        amount, own_unit = answer
        is_correction = amount < 0 or (is_marked and heading.role not in STATES)
        readings.append(
            Reading(
                period,
                amount,
                own_unit,
                heading.role,
                meter + heading.meter,
                index,
                read_on,
                heading.owner,
                heading.rank or rank,
                is_correction,
                stated,
                multiplier,
            )
        )
    return readings


def _amount(
    table: ListTable, heading: Heading, cell: Any, row_unit: str, fallback_unit: str, is_yearly_use: bool
) -> tuple[float, str]:
    """A cell's amount and its unit, which is empty if nothing states one."""
    stated = heading.unit or row_unit or YEARLY_USE_UNITS.get(heading.key, fallback_unit)
    read_as, unit = _in_unit(stated, heading.role, is_yearly_use, heading.stated)
    both_state_units = heading.unit and table.has_one_unit and looks_like_unit(row_unit)
    if both_state_units and factor(row_unit, heading.unit) != 1:
        raise refuse("unit", row_unit, _OTHER_UNIT)
    may_correct = heading.role not in STATES and (table.is_long or table.overrides.in_meters)
    size = _without_minus(cell) if may_correct else None
    if size is not None:
        return -cell_value(read_as, size, table.sheet.decimal_marks), unit
    return cell_value(read_as, cell, table.sheet.decimal_marks), unit


def _without_minus(cell: Any) -> Any:
    """A negative number without its sign, or None for any other cell."""
    if isinstance(cell, str):
        return cell.strip()[1:] if cell.strip().startswith(("-", "−", "–")) else None
    return -cell if isinstance(cell, int | float) and cell < 0 else None


@lru_cache(maxsize=1024)
def _in_unit(stated: str, role: str, is_yearly_use: bool, how_long: StatedPeriod | None) -> tuple[Heading, str]:
    """The heading by which a cell is read, and the reading's unit.

    Only in a year's use is `1,234` in doubt, so all else is read as a month's use is.
    """
    heading = with_unit(Heading(METERED if is_yearly_use else "metered_months", role=role, stated=how_long), stated)
    if not heading:
        raise wrong_unit(stated, METERED)
    unit = heading.meter_unit if heading.unit else ""
    if is_yearly_use and unit:
        return heading, unit
    return replace(heading, key="metered_months", month=0), unit
