"""Checks the cells of a range as a call of one cell would, but fast where they are plain numbers."""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from calc.basics.errors import Refusal
from calc.inputs.kinds import NEGLIGIBLE, Number, Share
from calc.tables.cells import PLAIN_CELLS
from xl_addin.calls.parameters import Parameter

_NUMBER_TYPES = {float, int}


class CheckedCells(NamedTuple):
    values: NDArray[Any]
    refusals: dict[int, Refusal]  # by the cell's index


def check_cells(parameter: Parameter, cells: list[Any]) -> CheckedCells:
    """Give each cell's value or refusal. Only what is not plainly in bounds is parsed, and equal cells only once."""
    numbers = _plain_numbers(parameter, cells)
    to_parse = np.flatnonzero(np.isnan(numbers)).tolist()
    if not to_parse:
        return CheckedCells(numbers, {})

    values = numbers.astype(object)
    refusals = {}
    parsed: dict[object, Any] = {}
    for index in to_parse:
        cell = cells[index]
        key = (type(cell), cell if type(cell) in PLAIN_CELLS else id(cell))
        if key not in parsed:
            parsed[key] = _value_or_refusal(parameter, cell)
        value = parsed[key]
        if isinstance(value, Refusal):
            refusals[index] = value
        else:
            values[index] = value
    return CheckedCells(values, refusals)


def _value_or_refusal(parameter: Parameter, cell: object) -> Any:
    try:
        return parameter.parse(cell)
    except Refusal as refusal:
        return refusal.with_traceback(None)


def _plain_numbers(parameter: Parameter, cells: list[Any]) -> NDArray[np.float64]:
    """Give the numbers that `parse` would give back unchanged, and NaN for every other cell."""
    kind = parameter.kind
    if not isinstance(kind, Number) or type(kind) not in (Number, Share) or kind.whole:
        return np.full(len(cells), math.nan)
    if not _NUMBER_TYPES.issuperset(map(type, cells)):
        cells = [cell if type(cell) in _NUMBER_TYPES else math.nan for cell in cells]
    try:
        numbers = np.array(cells, dtype=float)
    except OverflowError:
        return np.full(len(cells), math.nan)
    # No negative number passes, since COM hands an error cell over as one.
    in_bounds = (numbers > max(kind.low, NEGLIGIBLE)) & (numbers <= kind.high)
    return np.where(in_bounds, numbers, math.nan)
