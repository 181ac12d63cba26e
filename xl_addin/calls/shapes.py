"""Which arguments of a call are ranges, and the one shape that they make together."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from calc.basics.errors import Refusal, refuse
from calc.basics.text import Text
from calc.inputs.kinds import Series
from calc.tables.cells import WHOLE_COLUMN, WHOLE_ROW, as_plain, is_blank, rows_of, used_height
from xl_addin.calls.parameters import Parameter

MOST_CELLS = 2_000_000
_ROWS_THAT_TELL_A_TABLE = 100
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
_IN_COLUMN = Text("wiersz {row} zakresu", "row {row} of the range")
_IN_ROW = Text("kolumna {column} zakresu", "column {column} of the range")
_IN_BLOCK = Text("wiersz {row}, kolumna {column} zakresu", "row {row}, column {column} of the range")


class Shape(NamedTuple):
    height: int
    width: int

    def __str__(self) -> str:
        return f"{self.height} × {self.width}"


@dataclass(frozen=True)
class Range:
    """An argument of more than one cell."""

    rows: Sequence[Sequence[Any]]
    flat: bool  # given as a plain list, which counts as a column

    @property
    def shape(self) -> Shape:
        return Shape(len(self.rows), len(self.rows[0]))

    def cells(self) -> list[Any]:
        return list(chain.from_iterable(self.rows))

    def spread(self, shape: Shape) -> NDArray[np.intp]:
        """Give, for each cell of a result of this shape, row by row, the index of its own cell in `cells()`."""
        height, width = self.shape
        indices = np.arange(height * width).reshape(height, width)
        return np.broadcast_to(indices, shape).ravel()

    def cut(self, shape: Shape) -> "Range":
        """Drop the rows and columns that lie beyond a shape."""
        rows = self.rows[: shape.height]
        if shape.width < self.shape.width:
            rows = [row[: shape.width] for row in rows]
        return Range(rows, self.flat)


def range_in(parameter: Parameter, value: object) -> Range | None:
    """Give an argument as a range, or None if it is one value.

    A kind that reads a table as one value, as a datasheet is, says so by `is_table`.
    """
    value = as_plain(value)
    if isinstance(parameter.kind, Series):
        return None
    if not isinstance(value, list | tuple | range) or not value:
        return None
    rows = _as_rows(value)
    if hasattr(parameter.kind, "is_table") and parameter.kind.is_table(rows[:_ROWS_THAT_TELL_A_TABLE]):
        return None
    widths = set(map(len, rows))
    if len(widths) > 1:
        raise refuse(parameter.name, value, _RAGGED)
    if len(rows) * len(rows[0]) <= 1:
        return None
    is_nested = isinstance(as_plain(value[0]), list | tuple)
    return Range(rows, flat=not is_nested)


def _as_rows(items: Sequence[Any]) -> Sequence[Any]:
    if set(map(type, items)) <= {list, tuple}:
        return items
    return rows_of(list(map(as_plain, items)))


def common_shape(ranges: dict[str, Range], least: int) -> Shape:
    """Give the shape of the result. Whole columns and rows count by their used part, but not below `least`."""
    tall = {name: each for name, each in ranges.items() if each.shape.height > 1}
    wide = {name: each for name, each in ranges.items() if each.shape.width > 1}
    height = _common_length(tall, axis=0)
    width = _common_length(wide, axis=1)
    if height >= WHOLE_COLUMN:
        height = max(least, *(used_height(each.rows) for each in tall.values()))
    if width >= WHOLE_ROW:
        wide_rows = chain.from_iterable(each.rows[:height] for each in wide.values())
        width = max(least, *map(_used_width, wide_rows))
    if height * width > MOST_CELLS:
        raise Refusal(_TOO_MANY.format(height=height, width=width, most=float(MOST_CELLS)))
    return Shape(height, width)


def _common_length(ranges: dict[str, Range], axis: int) -> int:
    """Give the length that the ranges share along an axis, and refuse one that differs."""
    if not ranges:
        return 1
    first, *others = ranges
    shape = ranges[first].shape
    for second in others:
        other = ranges[second].shape
        if other[axis] != shape[axis]:
            raise Refusal(_MISFIT.format(first=first, its=str(shape), second=second, other=str(other)), second)
    return shape[axis]


def _used_width(row: Sequence[Any]) -> int:
    width = len(row)
    while width and is_blank(row[width - 1]):
        width -= 1
    return width


def place(index: int, shape: Shape) -> Text:
    """Say where a cell of the result is, given its index row by row."""
    row, column = divmod(index, shape.width)
    if shape.width == 1:
        words = _IN_COLUMN
    elif shape.height == 1:
        words = _IN_ROW
    else:
        words = _IN_BLOCK
    return words.format(row=row + 1, column=column + 1)
