"""What a spreadsheet cell or range can hold, and numbers as people type them."""

import math
import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from calc.basics.calendar import Array
from calc.basics.errors import error_name, refuse
from calc.basics.text import Text

PLAIN_CELLS = frozenset((float, int, str, bool, type(None)))
# From these sizes on, a range is taken for whole columns or rows. The smallest sheets have 65,536 x 1024 cells.
WHOLE_COLUMN = 65_000
WHOLE_ROW = 1000
_ROWS = (list, tuple, range)
_LARGEST_BLOCK = 4096  # of empty rows that are passed at once
_SMALLEST_BLOCK = 16
_SPACES = re.compile(r"(?<=\d)[\s'’](?=\d{3}(?!\d))")
_PLAIN = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?", re.ASCII)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}(\1\d{3})*((?!\1)[.,]\d+)?", re.ASCII)
_DECIMAL_OR_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", re.ASCII)


def is_blank(value: object) -> bool:
    return value is None or (isinstance(value, str) and not value.strip())


def is_error(value: object) -> bool:
    return error_name(value) is not None


def as_plain(value: Any) -> Any:
    """numpy's and pandas' arrays as lists, and their single numbers as Python's."""
    if type(value) is list:
        return value
    if hasattr(value, "to_numpy"):
        value = value.to_numpy()
    return value.tolist() if hasattr(value, "tolist") else value


def unwrapped(value: Any) -> Any:
    """The value of a 1 x 1 range; anything else in plain lists."""
    if type(value) in PLAIN_CELLS:
        return value
    value = as_plain(value)
    if not isinstance(value, _ROWS) or len(value) != 1:
        return value
    row = as_plain(value[0])
    if not isinstance(row, _ROWS):
        return row
    return row[0] if len(row) == 1 else value


def used_height(rows: Sequence[Any]) -> int:
    """The count of rows up to the last that holds anything."""
    height = len(rows)
    block = _LARGEST_BLOCK
    while height:
        last = rows[height - 1]
        (cells,) = rows_of([last])
        if not all(map(is_blank, cells)):
            break
        # Empty rows are alike, so a million of them can be passed a block at a time.
        is_block_empty = height >= block and rows[height - block : height].count(last) == block
        if is_block_empty:
            height -= block
        else:
            height -= 1
            block = max(block // 2, _SMALLEST_BLOCK)
    return height


def used_part(value: Any) -> Any:
    """A whole column without its empty end; anything else as it is."""
    if isinstance(value, list | tuple) and len(value) >= WHOLE_COLUMN:
        return value[: max(used_height(value), 1)]
    return value


def rows_of(value: Any) -> list[list[Any]]:
    """Any argument as a table: a single value is 1 x 1 and a flat list is one column."""
    value = as_plain(value)
    if isinstance(value, dict):
        value = list(value.items())
    if not isinstance(value, list | tuple | range):
        return [[value]]
    return [list(row) if isinstance(row, list | tuple) else [row] for row in value]


def single(name: str, value: object) -> Any:
    """The one value of a cell, refusing a larger range or a spreadsheet error."""
    if type(value) not in PLAIN_CELLS and not isinstance(value, str | float | int):
        rows = rows_of(value)
        if len(rows) != 1 or len(rows[0]) != 1:
            raise refuse(name, value, Text("podaj jedną wartość, nie zakres.", "give one value, not a range."))
        value = rows[0][0]
    if error_name(value):
        raise refuse(name, value, Text("komórka zawiera błąd.", "the cell holds an error."))
    return value


def number_in(typed: str) -> float | None:
    """`4,5`, `4 800` or `1.234,5` as a number; None for other text. A lone mark is the decimal mark."""
    digits = _SPACES.sub("", typed.strip()).replace("−", "-").replace("–", "-")
    if _PLAIN.fullmatch(digits):
        return float(digits.replace(",", "."))
    grouped = _GROUPED.fullmatch(digits)
    if grouped:
        thousands_mark = grouped[1]
        return float(digits.replace(thousands_mark, "").replace(",", "."))
    return None


def numbers_in(column: Sequence[Any]) -> Array:
    """A column of measurements, with NaN for whatever is not a number."""
    try:
        return np.array(column, dtype=float)
    except (TypeError, ValueError):
        return np.array([_number_or_nan(cell) for cell in column])


def _number_or_nan(cell: Any) -> float:
    if isinstance(cell, str):
        cell = number_in(cell)
    return cell if isinstance(cell, int | float) else math.nan


def may_be_thousands(typed: str) -> bool:
    """Whether the mark in a number such as `1,234` could just as well group thousands."""
    return _DECIMAL_OR_THOUSANDS.fullmatch(typed.strip()) is not None


def pairs_in(name: str, value: object) -> list[tuple[str, Any]]:
    """A two-column range of parameter and value, or the text `a=1;b=2`. Units in brackets are dropped."""
    rows = rows_of(value)
    if len(rows) == 1 and len(rows[0]) == 1:
        rows = [pair.split("=") for pair in str(single(name, value)).split(";") if pair.strip()]
    if not all(map(_is_pair, rows)):
        shape = Text("podaj dwie kolumny: parametr i wartość.", "give two columns: parameter and value.")
        raise refuse(name, value, shape)
    pairs = []
    for label, cell in rows:
        if is_blank(label):
            continue
        parameter = re.sub(r"\[.*\]", "", str(label)).strip()
        is_heading = parameter.lower() in ("parametr", "parameter")
        if not is_heading:
            pairs.append((parameter, cell))
    return pairs


def _is_pair(row: list[Any]) -> bool:
    """Whether a row has two cells, and no value without its label."""
    if len(row) != 2:
        return False
    label, cell = row
    return is_blank(cell) or not is_blank(label)
