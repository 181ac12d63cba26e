"""Finds the cell of each month in a Word table or on a sheet, by the labels beside a monthly placeholder.

The search is written for months that run down. For those that run across, the grid is turned.
"""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from calc.basics.errors import Refusal
from calc.basics.text import Text
from workbook_templates.filling import fields
from workbook_templates.filling.months import labels
from workbook_templates.filling.months.labels import YEAR, MonthLabel, Spelling, month_label

Position = tuple[int, int]  # a row and a column
MonthCells = dict[int, Position]  # by month

_MOST_ROWS_BETWEEN = 4  # subtotals, repeated headings, or one month's further rows
_MOST_EMPTY_COLUMNS = 1  # a wider gap parts two tables
_STAND_IN = re.compile(r"[\s.…_?\-‐‑‒–—−\u200b]*|\s*[xX×]+\s*")
_TAKEN = Text(
    "komórka przy miesiącu „{label}” nie jest wolna, więc pole miesięczne nie ma gdzie wpisać wartości. Opróżnij ją.",
    'the cell beside the month "{label}" is not free, so a monthly placeholder has nowhere to put its value. Empty it.',
)
_ASTRAY = Text(
    "przy „{label}” stanęłaby wartość innego miesiąca. Wpisz pole miesięczne obok nazwy jednego z miesięcy.",
    'another month\'s value would stand beside "{label}". Type the monthly placeholder beside one of the months.',
)
_UNNAMED = Text(
    "Wzór: przy polach miesięcznych nie ma nazw miesięcy nr {months}, więc ich wartości nie będzie w raporcie.",
    "Template: no label beside the monthly placeholders names the months {months}, so a report lacks their values.",
)


def is_blank(words: str) -> bool:
    """Tell an empty cell, or one with only the dashes or dots that stand in for a value."""
    return bool(_STAND_IN.fullmatch(words))


@dataclass
class MonthGrid:
    """The words in a table's cells."""

    words: dict[Position, str]  # without the empty cells
    closed: set[Position] = field(default_factory=set)  # can take no value: a formula, a picture, a merge's rest

    def at(self, position: Position) -> str:
        return self.words.get(position, "")

    def is_free(self, position: Position) -> bool:
        return position not in self.closed and is_blank(self.at(position))

    def turned(self) -> "MonthGrid":
        words = {_turned(position): text for position, text in self.words.items()}
        return MonthGrid(words, set(map(_turned, self.closed)))


class _Labelling(NamedTuple):
    distance: int  # from the placeholder to its label, in cells
    cells: MonthCells
    taken: list[str]  # the labels whose cells hold something else


def _turned(position: Position) -> Position:
    return position[1], position[0]


def labelled_cells(grid: MonthGrid, start: Position) -> MonthCells:
    """Find the cells for the placeholder at `start`, its own among them. There are none if no labels name months."""
    down = _labelling(grid, start)
    across = _labelling(grid.turned(), _turned(start))
    if across:
        across = across._replace(cells={month: _turned(cell) for month, cell in across.cells.items()})
    found = [each for each in (down, across) if each]
    if not found:
        return _by_lone_label(grid, start)
    nearest = min(found, key=lambda each: each.distance)
    if nearest.taken:
        raise Refusal(_TAKEN.format(label=nearest.taken[0].strip()))
    return nearest.cells


def _by_lone_label(grid: MonthGrid, start: Position) -> MonthCells:
    """Give the one month named next to a placeholder. January alone may instead begin a year without labels."""
    row, column = start
    for words in (grid.at((row, column - 1)), grid.at((row - 1, column))):
        label = month_label(words)
        if label and labels.is_bare_name(words):
            begins_a_year = label.month == 1 and _has_room(grid, start)
            return {} if begins_a_year else {label.month: start}
    return {}


def _has_room(grid: MonthGrid, start: Position) -> bool:
    row, column = start
    below = [(row + step, column) for step in YEAR[:-1]]
    beside = [(row, column + step) for step in YEAR[:-1]]
    return all(map(grid.is_free, below)) or all(map(grid.is_free, beside))


def _labelling(grid: MonthGrid, start: Position) -> _Labelling | None:
    """Follow the nearest column of months. Names come before numerals, which may only number the rows."""
    columns = list(_columns_beside(grid, start))
    for spelling in Spelling:
        for column in columns:
            first = _own_label(grid, (start[0], column))
            label = month_label(grid.at(first))
            if label is None or label.spelling is not spelling:
                continue
            found = _follow(grid, start, first, label)
            if found:
                return found
    return None


def _columns_beside(grid: MonthGrid, start: Position) -> Iterator[int]:
    """Yield the columns of the placeholder's table: leftwards from it, and then rightwards."""
    row, own = start
    used = {column for near, column in grid.words if abs(near - row) <= _MOST_ROWS_BETWEEN}
    for step in (-1, 1):
        column = own
        empty = 0
        while empty <= _MOST_EMPTY_COLUMNS:
            column += step
            if column in used:
                empty = 0
                yield column
            else:
                empty += 1


def _own_label(grid: MonthGrid, beside: Position) -> Position:
    """Find the label of a row. It stands higher up if each month has several rows."""
    row, column = beside
    for above in range(row, row - _MOST_ROWS_BETWEEN, -1):
        if grid.at((above, column)):
            return above, column
    return beside


def _follow(grid: MonthGrid, start: Position, first: Position, label: MonthLabel) -> _Labelling | None:
    """Pair a column of labels with the placeholder's column. `first` is the placeholder's own label."""
    named = _run_of_labels(grid, first, label)
    down, right = start[0] - first[0], start[1] - first[1]
    rows = {row for row, _ in named.values()}
    overlaps_next_month = down > 0 and any(row + down in rows for row in rows)
    if len(named) < 2 or overlaps_next_month:
        return None
    named |= _rest_of_year(grid, named, label.spelling, (down, right))

    cells = {}
    taken = []
    for month, (row, column) in named.items():
        cell = (row + down, column + right)
        if cell == start or grid.is_free(cell):
            cells[month] = cell
        elif "{{" not in grid.at(cell):  # one with a placeholder of its own is filled by that
            taken.append(grid.at((row, column)))
    if label.spelling is not Spelling.NAME and not _is_headed(grid, named):
        is_numbered_list = len(taken) > len(cells) or _has_single_values(grid, start, named)
        if is_numbered_list or not labels.numerals_are_months(list(named), label.spelling):
            return None
    return _Labelling(abs(right) + down, cells, taken)


def _run_of_labels(grid: MonthGrid, first: Position, label: MonthLabel) -> MonthCells:
    """Collect the labels round one, from the top down, as far as a month that comes a second time."""
    named = {label.month: first}
    # Upwards first only to the table's top, lest the last months of a table above be taken for this one's.
    _extend(grid, named, first, label.spelling, step=-1, most_between=0)
    _extend(grid, named, first, label.spelling, step=1, most_between=_MOST_ROWS_BETWEEN)
    _extend(grid, named, min(named.values()), label.spelling, step=-1, most_between=_MOST_ROWS_BETWEEN)
    return dict(sorted(named.items(), key=lambda item: item[1]))


def _extend(
    grid: MonthGrid, named: MonthCells, start: Position, spelling: Spelling, step: int, most_between: int
) -> None:
    row, column = start
    between = 0
    while between <= most_between:
        row += step
        label = month_label(grid.at((row, column)))
        if label is None or label.spelling is not spelling:
            between += 1
        elif label.month in named:
            return
        else:
            named[label.month] = (row, column)
            between = 0


def _rest_of_year(grid: MonthGrid, named: MonthCells, spelling: Spelling, offset: Position) -> MonthCells:
    """Find the other months in blocks to the right, as when two half-years stand side by side."""
    top, left = min(named.values())
    rest: MonthCells = {}
    for position in sorted(each for each in grid.words if each[0] == top and each[1] > left):
        label = month_label(grid.at(position))
        if label is None or label.spelling is not spelling:
            continue
        block = _run_of_labels(grid, position, label)
        if block.keys().isdisjoint(named | rest):
            rest |= block
    cells = [(row + offset[0], column + offset[1]) for row, column in rest.values()]
    is_whole_year = len(named) + len(rest) == fields.MONTHS
    is_usable = all(grid.is_free(cell) or "{{" in grid.at(cell) for cell in cells)
    return rest if is_whole_year and is_usable else {}


def _has_single_values(grid: MonthGrid, start: Position, named: MonthCells) -> bool:
    """Tell whether placeholders that are not monthly stand beside the labels, as in a numbered list of results."""
    typed = " ".join(grid.at((row, start[1])) for row, _ in named.values())
    return not all(fields.is_monthly(each.partition(".")[0]) for each in fields.FIELD.findall(typed))


def _is_headed(grid: MonthGrid, named: MonthCells) -> bool:
    top, column = min(named.values())
    return labels.is_heading_of_months(grid.at(_own_label(grid, (top - 1, column))))


def unlabelled_cells(grid: MonthGrid, room: Sequence[Position]) -> MonthCells:
    """Give twelve cells in a line to the months, in the calendar's order unless initials give another.

    It is refused if a month would then stand beside another's name.
    """
    is_across = room[0][0] == room[1][0]
    upright = grid.turned() if is_across else grid
    line = [_turned(cell) if is_across else cell for cell in room]
    for column in _columns_beside(upright, line[0]):
        beside = [upright.at((row, column)) for row, _ in line]
        months = labels.by_initials(beside)
        if months:
            return dict(zip(months, room, strict=True))
        astray = [words for month, words in zip(YEAR, beside, strict=True) if _names_another(words, month)]
        if len(astray) > 2:
            raise Refusal(_ASTRAY.format(label=astray[0].strip()))
    return dict(zip(YEAR, room, strict=True))


def _names_another(words: str, month: int) -> bool:
    label = month_label(words)
    return label is not None and label.spelling is not Spelling.ARABIC and label.month != month


def notes_on_missing(placed: Collection[int]) -> list[Text]:
    """Word a notice if only some months found their labels, since the rest may be misspelt."""
    missing = [str(month) for month in YEAR if month not in placed]
    if not placed or not missing:
        return []
    return [_UNNAMED.format(months=", ".join(missing))]
