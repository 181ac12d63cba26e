"""Settles the columns that say how a building's meters relate, and leaves out figures that others give better."""

import re
from typing import Any

from calc.basics.text import Text, fold, plain
from calc.buildings.headings.keys import DATING
from calc.buildings.headings.meaning import Heading
from calc.buildings.headings.meter_marks import SUBMETER, may_give_rank, rank_in
from calc.buildings.headings.stated_periods import HINT, RATE
from calc.buildings.headings.vocabulary import HOT
from calc.buildings.layout.by_cells import ROWS_SCANNED, subjects_in
from calc.buildings.layout.cells import cell_at, number_of
from calc.buildings.layout.columns import TableColumns
from calc.tables.cells import is_blank

YES = ("tak", "t", "x", "yes", "y", "true", "prawda", "1")
_NO = ("nie", "n", "no", "false", "falsz", "0", "none", "")
_OF_MAIN_METER = re.compile(r"\b(glown|main\b)")
_IN_MONTHS = re.compile(r"(okres|period).*\b(mies\b|miesiace|miesiacach|m-ce|months)")
_CARRIER = Text("woda sieciowa, która przepłynęła przez ciepłomierz", "network water that passed the heat meter")


def find_parent_meter(columns: TableColumns) -> None:
    """Beside a meter's own number, that of the main meter names its parent."""
    numbers = [column for column in columns.having("meter_number") if column not in columns.settled]
    of_main = [column for column in numbers if _OF_MAIN_METER.search(plain(columns.band.text(column)))]
    if len(of_main) == 1 and len(numbers) > 1:
        columns.use(of_main[0], Heading("parent_meter"))


def find_meter_ids(columns: TableColumns) -> None:
    """In a radio receiver's log, `id` is the meter's number and `name` is what the user called it."""
    is_log = any(columns.band.text(column).startswith("total_") for column in columns.metered())
    if is_log and columns.having("name", "address"):
        for column in set(columns.having("id")) - columns.settled:
            columns.use(column, Heading("meter_number"))


def find_meter_kind(columns: TableColumns, rows: list[list[Any]], has_several_meters: bool) -> None:
    """Whatever its heading, a column that says `główny` or `podlicznik` gives the meters' kinds."""
    if not columns.metered() or columns.having("meter_kind"):
        return
    rows = rows[:ROWS_SCANNED]
    of_no_medium = [column for column in columns.having("medium") if not any(subjects_in(rows, column))]
    numbers = columns.having("meter_number")
    for column in sorted({*of_no_medium, *numbers, *columns.unused} - columns.settled):
        cells = {cell_at(row, column) for row in rows}
        is_flag = rank_in(columns.band.text(column)) and all(fold(str(cell)) in (*YES, *_NO) for cell in cells)
        ranks = {rank_in(cell) for cell in cells if isinstance(cell, str) and may_give_rank(cell)} - {""}
        has_kinds = column not in numbers and (SUBMETER in ranks or (ranks and has_several_meters))
        has_initials = "meter" in columns.words(column).tags and {"G", "P"} <= cells
        if is_flag or has_kinds or has_initials:
            columns.use(column, Heading("meter_kind"))
            return


def find_count_of_months(columns: TableColumns, rows: list[list[Any]]) -> None:
    """`Okres [mies.]` counts months, unless its numbers run through them as in a row a month."""
    for column in set(columns.having("month")) - columns.settled:
        if _IN_MONTHS.search(plain(columns.band.text(column))):
            cells = [cell_at(row, column) for row in rows[:ROWS_SCANNED]]
            counts = [number_of(cell) for cell in cells if not is_blank(cell)]
            if None not in counts and not set(counts) >= set(range(1, 13)):
                columns.use(column, Heading("months_count"))


def drop_other_volumes(columns: TableColumns) -> None:
    """A bare `Objętość` is a water meter's only if it is dated, and no heat stands beside it."""
    metered = columns.metered()
    has_heat = any(heading.unit and heading.meter_unit == "GJ" for heading in metered.values())
    for column, heading in metered.items():
        words = columns.words(column)
        if "volume" not in words.tags or column in columns.settled:
            continue
        if has_heat and HOT not in words.subjects:
            columns.drop(column, _CARRIER)
        elif not (heading.period or columns.having(*DATING, "meter_number") or "use" in words.tags):
            columns.drop(column, None)


def drop_derived(columns: TableColumns) -> None:
    """A mean, a season's use or several years' is not needed beside the year's own figures."""
    metered = columns.metered()
    rows_have_months = bool(set(columns.having(*DATING)) - set(columns.having("year")))
    derived = [column for column, heading in metered.items() if _is_derived(heading, rows_have_months)]
    for column in set(derived) - columns.settled:
        heading = metered[column]
        for other, rival in metered.items():
            if other not in derived and rival.meter_unit == heading.meter_unit and rival.hot >= heading.hot:
                columns.drop_for(column, other)
                break


def _is_derived(heading: Heading, rows_have_months: bool) -> bool:
    stated = heading.stated
    if stated is None or stated.kind == HINT:
        return False
    is_mean = stated.kind == RATE and stated.is_explicit
    return is_mean or not (stated.is_one_year or rows_have_months)
