"""A row's cells, seen as possible headings."""

import datetime
from itertools import pairwise
from typing import Any, NamedTuple

from calc.buildings.headings.period_spellings import period_of
from calc.buildings.headings.recognition import is_known
from calc.tables.cells import is_blank, number_in

_MONTHS = ("sty", "lut", "mar", "kwi", "maj", "cze", "lip", "sie", "wrz", "paź", "lis", "gru")


class RowTexts(NamedTuple):
    texts: dict[int, str]  # by column
    figures: int  # how many are numbers that are no periods


def cell_at(row: list[Any], column: int) -> Any:
    return row[column] if column < len(row) else None


def filled(row: list[Any]) -> dict[int, Any]:
    """The cells that are not blank, by column."""
    return {column: cell for column, cell in enumerate(row) if not is_blank(cell)}


def any_filled(row: list[Any], columns: list[int]) -> bool:
    return any(not is_blank(cell_at(row, column)) for column in columns)


def as_typed(cell: Any) -> str:
    """A cell as text, without the `.0` that a whole number gets in a workbook."""
    return str(cell).removesuffix(".0")


def number_of(cell: Any) -> float | None:
    if isinstance(cell, str):
        return number_in(cell)
    return cell if isinstance(cell, int | float) else None


def heading_score(row: list[Any]) -> int:
    """How many known headings a row has; 0 for a row of data."""
    texts, figures = row_texts(filled(row))
    candidates = set(texts.values())
    if figures:
        candidates = {text for text in candidates if number_in(text) is None}
    known = set(filter(is_known, candidates))
    periods = set(filter(period_of, known))
    if len(periods) == 1:
        known -= periods  # a lone date is more likely data
    return len(known) if len(known) > figures else 0


def row_texts(cells: dict[int, Any], among_headings: bool = False) -> RowTexts:
    """The cells as text, in which numbers that are months or years are spelt as periods.

    `among_headings` says that the row is one of headings, so that fewer such numbers make a run.
    """
    texts = {}
    numbers = {}
    for column, cell in cells.items():
        texts[column] = _text_of(cell)
        number = number_of(cell)
        if number is not None:
            numbers[column] = number
    periods = _numbered_months(numbers, among_headings)
    periods |= _dated_run({column: cells[column] for column in numbers}, among_headings)
    return RowTexts(texts | periods, len(numbers) - len(periods))


def _text_of(cell: Any) -> str:
    if isinstance(cell, datetime.date):
        return f"{cell:%Y-%m-%d}"
    return " ".join(as_typed(cell).split())


def _numbered_months(numbers: dict[int, float], among_headings: bool) -> dict[int, str]:
    """The names of the months that a run such as 1, 2, 3… stands for, by column."""
    runs: list[dict[int, int]] = []
    next_month = None
    for column, number in numbers.items():
        if number not in range(1, 13):
            continue
        if number != next_month:
            runs.append({})
        runs[-1][column] = int(number)
        next_month = number % 12 + 1
    names: dict[int, str] = {}
    for run in runs:
        starts_a_year = list(run.values())[:3] == [1, 2, 3]
        if len(run) >= 12 or (among_headings and starts_a_year):
            names |= {column: _MONTHS[month - 1] for column, month in run.items()}
    return names


def _dated_run(cells: dict[int, Any], among_headings: bool) -> dict[int, str]:
    """The periods that numbers stand for, by column, if they follow month by month or year by year."""
    dated = {}
    starts = set()
    for column, cell in cells.items():
        period = period_of(cell)
        if period and period.year:
            dated[column] = period
            starts.add(12 * period.year + (period.month or 0))
    steps = {later - earlier for earlier, later in pairwise(sorted(starts))}
    are_months = steps == {1} and len(starts) > 5
    are_years = all(period.month is None for period in dated.values()) and (among_headings or steps == {12})
    if are_months or are_years:
        return {column: str(period) for column, period in dated.items()}
    return {}
