"""Settles whether a table's dates such as `2/1/2024` put the day or the month first."""

import re
from collections.abc import Iterable
from dataclasses import replace
from typing import Any, NamedTuple

from calc.basics.errors import Refusal
from calc.basics.text import Text
from calc.buildings.headings.keys import DATING
from calc.buildings.headings.words import words_of
from calc.buildings.layout.columns import TableColumns
from calc.tables.sheet import place

# With full stops, the day always comes first.
_DATE = re.compile(r"(?<![\d/-])(\d\d?)([/-])(\d\d?)\2(\d{4}|\d\d)(?![\d/])")
_FEWEST_TO_MATTER = 4  # dates
_RETYPE = Text(" Zapisz daty jak 2024-01-31 albo 31.01.2024.", " Write the dates as 2024-01-31 or 31.01.2024.")
_MIXED = Text("jedne daty mają najpierw dzień, a inne miesiąc.", "some dates have the day first, and others the month.")
_AMBIGUOUS = Text(
    "nie wiadomo, czy daty mają najpierw dzień, czy miesiąc.",
    "the dates are ambiguous: either the day or the month may come first.",
)
_MONTH_FIRST = Text("Daty odczytano jako miesiąc/dzień/rok: {place}.", "The dates are read as month/day/year: {place}.")


class _TypedDate(NamedTuple):
    first: int
    second: int
    year: int


def settle_date_order(columns: TableColumns, rows: list[list[Any]]) -> list[Text]:
    """Sets `columns.month_first` by all the dates in the rows and the headings together. Returns any notice."""
    texts: dict[int, Iterable[Any]] = {column: [columns.band.text(column)] for column in columns.metered()}
    for column in columns.having(*DATING):
        texts[column] = {row[column] for row in rows if column < len(row)}
    dates = {column: _dates_in(cells) for column, cells in texts.items()}
    dated = [column for column in dates if dates[column]]
    if not dated:
        return []
    where = place(columns.band.row, dated[0])
    try:
        columns.month_first = _is_month_first(set().union(*dates.values()))
    except Refusal as refusal:
        columns.faults.append(refusal.at(where))
    if not columns.month_first:
        return []
    for column, heading in columns.metered().items():
        if dates[column]:
            period = words_of(with_day_first(columns.band.text(column))).period
            columns.use(column, replace(heading, period=period, month=period.month if period else None))
    return [_MONTH_FIRST.format(place=where)]


def with_day_first(text: str) -> str:
    """A text whose dates have the month first, with them as `31.1.2024`."""
    return _DATE.sub(r"\3.\1.\4", text)


def _dates_in(cells: Iterable[Any]) -> set[_TypedDate]:
    dates = set()
    for cell in cells:
        if isinstance(cell, str):
            for first, _, second, year in _DATE.findall(cell):
                dates.add(_TypedDate(int(first), int(second), int(year)))
    return dates


def _is_month_first(dates: set[_TypedDate]) -> bool:
    """A number above 12 is a day. Without one, the order holds that spreads the readings over more months."""
    day_is_first = any(date.first > 12 for date in dates)
    day_is_second = any(date.second > 12 for date in dates)
    if day_is_first and day_is_second:
        raise Refusal(_MIXED + _RETYPE)
    if day_is_first or day_is_second:
        return day_is_second
    months_if_day_first = len({(date.year, date.second) for date in dates})
    months_if_month_first = len({(date.year, date.first) for date in dates})
    order_matters = any(date.first != date.second for date in dates)
    if months_if_day_first == months_if_month_first and order_matters and len(dates) >= _FEWEST_TO_MATTER:
        raise Refusal(_AMBIGUOUS + _RETYPE)
    return months_if_month_first > months_if_day_first
