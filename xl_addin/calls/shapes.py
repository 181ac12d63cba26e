"""Which arguments of a call are ranges, and the one shape that they make together."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from calc.basics.errors import Refusal, refuse
from calc.basics.text import Text
from calc.inputs.kinds import Series
from calc.tables.cells import WHOLE_COLUMN, WHOLE_ROW, as_plain, is_blank, rows_of, used_height
from xl_addin.calls.parameters import Parameter

MOST_CELLS = 2_000_000
_RAGGED = Text("wiersze zakresu muszą być równej długości.", "a range's rows must be equally long.")
_MISFIT = Text(
    "zakresy {first} ({its}) i {second} ({other}) nie pasują do siebie; podaj zakresy tej samej wielkości "
    "albo kolumnę i wiersz.",
    "the ranges {first} ({its}) and {second} ({other}) do not fit; give ranges of one size, or a column and a row.",
)
_TOO_MANY = Text(
    "wynik miałby {height} × {width} komórek, a może mieć najwyżej {most}.",
    "the result would have {height} × {width} cells; the most is {most}.",
)


@dataclass(frozen=True)
class Range:
    rows: Sequence[Sequence[Any]]
    flat: bool  # given as a plain list, which counts as a column

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.rows), len(self.rows[0])

    def cells(self) -> list[Any]:
        return list(chain.from_iterable(self.rows))

    def spread(self, shape: tuple[int, int]) -> NDArray[np.intp]:
        """For each cell of the result, row by row, the index of its own cell in `cells()`."""
        height, width = self.shape
        return np.broadcast_to(np.arange(height * width).reshape(height, width), shape).ravel()

    def cut(self, height: int, width: int) -> "Range":
        rows = self.rows[:height]
        return Range(rows if width >= self.shape[1] else [row[:width] for row in rows], self.flat)


def range_in(parameter: Parameter, value: object) -> Range | None:
    """None for one value. A kind that reads a table as one value, as a datasheet is, says so by `is_table`."""
    value = as_plain(value)
    if isinstance(parameter.kind, Series) or not isinstance(value, list | tuple | range) or not value:
        return None
    types = set(map(type, value))
    rows: Sequence[Any] = value if types <= {list, tuple} else rows_of(list(map(as_plain, value)))
    if hasattr(parameter.kind, "is_table") and parameter.kind.is_table(rows[:100]):
        return None
    if len(set(map(len, rows))) > 1:
        raise refuse(parameter.name, value, _RAGGED)
    flat = not isinstance(as_plain(value[0]), list | tuple)
    return Range(rows, flat) if len(rows) * len(rows[0]) > 1 else None


def fitted(ranges: dict[str, Range], least: int) -> tuple[dict[str, Range], tuple[int, int]]:
    """The ranges and their common shape. Whole columns and rows are cut to their used part, but not below `least`."""
    height, width = _common(ranges, 0), _common(ranges, 1)
    if height >= WHOLE_COLUMN:
        height = max(least, *(used_height(each.rows) for each in ranges.values() if each.shape[0] > 1))
    if width >= WHOLE_ROW:
        wide = (row for each in ranges.values() if each.shape[1] > 1 for row in each.rows[:height])
        width = max(least, *map(_used_width, wide))
    if height * width > MOST_CELLS:
        raise Refusal(_TOO_MANY.format(height=height, width=width, most=float(MOST_CELLS)))
    return {name: each.cut(height, width) for name, each in ranges.items()}, (height, width)


def place(index: int, shape: tuple[int, int]) -> Text:
    row, column = divmod(index, shape[1])
    if shape[1] == 1:
        words = Text("wiersz {row} zakresu", "row {row} of the range")
    elif shape[0] == 1:
        words = Text("kolumna {column} zakresu", "column {column} of the range")
    else:
        words = Text("wiersz {row}, kolumna {column} zakresu", "row {row}, column {column} of the range")
    return words.format(row=row + 1, column=column + 1)


def _used_width(row: Sequence[Any]) -> int:
    return next((count for count in range(len(row), 0, -1) if not is_blank(row[count - 1])), 0)


def _common(ranges: dict[str, Range], axis: int) -> int:
    first, *others = [name for name, each in ranges.items() if each.shape[axis] > 1] or [next(iter(ranges))]
    for second in others:
        if ranges[second].shape[axis] != ranges[first].shape[axis]:
            its, other = ("{} × {}".format(*ranges[name].shape) for name in (first, second))
            raise Refusal(_MISFIT.format(first=first, its=its, second=second, other=other), second)
    return ranges[first].shape[axis]
