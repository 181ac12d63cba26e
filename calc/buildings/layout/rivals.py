"""Chooses between columns that give the same thing."""

import datetime
from collections import defaultdict
from typing import NamedTuple

from calc.basics.errors import refuse
from calc.basics.text import Text
from calc.buildings.headings.keys import HELPERS, NAMES
from calc.buildings.headings.meaning import Heading
from calc.buildings.headings.vocabulary import SUBJECTS
from calc.buildings.layout.columns import TableColumns

_OTHER_USE = {"GJ": SUBJECTS["heating"], "m3": SUBJECTS["cold"]}
_MAY_INCLUDE = Text("może obejmować też: {use}", "it may include {use}")
_SECOND_COLUMN = Text(
    'druga kolumna z daną {key}; usuń jedną z nich albo zmień jej nagłówek (lub podaj --column "LITERA=ignore").',
    'a second column of {key}; delete one of them or change its heading (or give --column "LETTER=ignore").',
)


class _Merit(NamedTuple):
    """What speaks for a column, the weightiest first."""

    settled_by_user: bool
    of_hot_water: bool
    all_words_known: bool
    not_a_plan: bool
    year: int
    net: bool
    not_of_substation: bool
    is_total: bool
    names_meter: bool


def prefer_hot_water(columns: TableColumns) -> None:
    """Drops readings that name no subject: beside a column of hot water, they are a total or something else."""
    metered = columns.metered()
    first_hot: dict[str, int] = {}
    hot_periods = set()
    for column, heading in metered.items():
        if heading.hot:
            first_hot.setdefault(heading.meter_unit, column)
            hot_periods.add(heading.period)
    for column, heading in metered.items():
        if heading.hot:
            continue
        rival = first_hot.get(heading.meter_unit)
        other_use = _OTHER_USE[heading.meter_unit]
        is_covered = heading.month is None or heading.period in hot_periods
        if rival is not None and is_covered:
            if metered[rival].role == heading.role or columns.is_vague(column):
                columns.drop_for(column, rival)
        elif other_use in columns.unused.values() and columns.is_vague(column):
            columns.drop(column, _MAY_INCLUDE.format(use=other_use))


def choose_among_alike(columns: TableColumns) -> None:
    """Keeps the best of the columns that give one thing. Two that are as good are a fault."""
    alike: dict[object, list[int]] = defaultdict(list)
    for column, heading in columns.used.items():
        alike[_what_it_gives(heading)].append(column)
    for group in alike.values():
        if len(group) > 1:
            _keep_best(columns, group)


def _what_it_gives(heading: Heading) -> tuple[object, ...]:
    if heading.role:
        return heading.key, heading.period, heading.role, heading.meter, heading.owner, heading.meter_unit
    return heading.key, heading.stored_as, heading.month


def _keep_best(columns: TableColumns, group: list[int]) -> None:
    merits = {column: _merit(columns, column) for column in group}
    best, *others = sorted(group, key=lambda column: merits[column], reverse=True)
    key = columns.used[best].key
    # Offices number buildings in several ways; the first column names the reports.
    may_repeat = key in NAMES or key in HELPERS
    for column in others:
        if merits[column] == merits[best] and not may_repeat:
            columns.fail(column, refuse("heading", columns.band.text(column), _SECOND_COLUMN.format(key=key)))
        else:
            columns.drop_for(column, best)


def _merit(columns: TableColumns, column: int) -> _Merit:
    heading = columns.used[column]
    words = columns.words(column)
    year = heading.period.year if heading.period else None
    return _Merit(
        settled_by_user=column in columns.settled,
        of_hot_water=heading.hot,
        all_words_known=not heading.passed_over,
        not_a_plan=not (heading.role and words.is_planned),
        year=year or datetime.MAXYEAR,  # a figure without a year is today's
        net=not heading.gross,
        not_of_substation="substation" not in words.tags,
        is_total="total" in words.tags,
        names_meter="meter" in words.tags and not heading.role,
    )
