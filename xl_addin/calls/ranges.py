"""A function of single values, called over ranges: each cell gets what a call of its own would give."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from calc.basics.errors import Refusal, program_fault
from calc.basics.text import Text, same
from calc.inputs.kinds import NEGLIGIBLE, Number, Share
from calc.tables.cells import PLAIN_CELLS
from xl_addin.calls.caller import REFUSED, is_in_cell
from xl_addin.calls.journal import record_refusal, record_warning
from xl_addin.calls.parameters import Parameter
from xl_addin.calls.shapes import Range, fitted, place
from xl_addin.calls.slips import RESULT, Brackets

_MOST_ENTRIES = 3  # of each sort, that one call leaves in SOLAR_ERRORS
_ALIKE = Text(" (podobnych komórek: {count})", " (cells like it: {count})")
Indices = NDArray[np.intp]


@dataclass(frozen=True)
class Formula:
    """What a declared function is made of."""

    name: str
    body: Callable[..., Any]
    parameters: tuple[Parameter, ...]
    brackets: Brackets
    arrays: tuple[str, ...]  # the arguments for which `body` takes a numpy array as well as a number


def over_ranges(formula: Formula, cells: Sequence[object], ranges: dict[str, Range]) -> list[Any]:
    """Rows, or a flat list for flat lists. In a cell a refused element is REFUSED; elsewhere it is raised."""
    # A spreadsheet would repeat a result of one row all the way down the selected cells.
    ranges, shape = fitted(ranges, least=2 if is_in_cell() else 1)
    work = _Work(formula, shape)
    for parameter, cell in zip(formula.parameters, cells, strict=True):
        if parameter.name in ranges:
            work.take(parameter, ranges[parameter.name])
        else:
            work.values[parameter.name] = parameter.parse(cell)
    work.calculate()
    for doubt in reversed(list(work.doubts())[:_MOST_ENTRIES]):
        record_warning(formula.name, cells, doubt)
    for refusal in reversed(work.refusals()[:_MOST_ENTRIES]):
        record_refusal(formula.name, cells, refusal)
    return (work.results if all(each.flat for each in ranges.values()) else work.results.reshape(shape)).tolist()


class _Work:
    """Every array here has an element for each cell of the result, row by row."""

    def __init__(self, formula: Formula, shape: tuple[int, int]) -> None:
        self.formula, self.shape = formula, shape
        self.values: dict[str, Any] = {}
        self.varying: list[str] = []
        self.results = np.full(shape[0] * shape[1], REFUSED, dtype=object)
        self.standing = np.ones(len(self.results), dtype=bool)
        self.faults: list[tuple[Indices, Refusal]] = []

    def take(self, parameter: Parameter, given: Range) -> None:
        values, faults = _checked(parameter, given.cells())
        spread = given.spread(self.shape)
        self.values[parameter.name] = values[spread]
        self.varying.append(parameter.name)
        if faults:
            refused = np.flatnonzero(np.isin(spread, list(faults)) & self.standing)
            if len(refused):
                self._refuse(refused, faults[spread[refused[0]]])

    def calculate(self) -> None:
        one_by_one = [name for name in self.varying if name not in self.formula.arrays]
        if len(one_by_one) < len(self.varying):
            groups = self._alike_in(one_by_one)
        else:
            groups = list(np.flatnonzero(self.standing)[:, None])
        columns = {name: self.values[name].tolist() for name in one_by_one}
        for group in groups:
            values = self.values | {name: column[group[0]] for name, column in columns.items()}
            for name in self.formula.arrays:
                if name in self.varying:
                    values[name] = self.values[name][group].astype(float)
            try:
                self.results[group] = self.formula.body(*values.values())
            except Refusal as refusal:
                self._refuse(group, refusal)
            except Exception as error:
                if not is_in_cell():
                    raise
                self._refuse(group, program_fault(error))

    def refusals(self) -> list[Refusal]:
        """One for each argument at fault: its first cell, and the count of the others."""
        by_argument = defaultdict(list)
        for indices, refusal in self.faults:
            by_argument[refusal.about].append((indices, refusal))
        return [
            faults[0][1].at(self._places(np.concatenate([indices for indices, _ in faults])))
            for faults in by_argument.values()
        ]

    def doubts(self) -> Iterator[Text]:
        undoubted = self.standing.copy()
        for name, usual in self.formula.brackets:
            measures = self._numbers(name)
            for other in usual.per:
                divisors = self._numbers(other)
                measures = measures / np.where(divisors == 0, math.inf, divisors)
            doubted = np.flatnonzero(usual.excludes(measures) & undoubted)
            if len(doubted):
                undoubted[doubted] = False
                measure = np.broadcast_to(measures, undoubted.shape)[doubted[0]]
                yield self._places(doubted) + same(": ") + usual.doubt(name, float(measure))

    def _numbers(self, name: str) -> NDArray[np.float64]:
        """NaN where there is none."""
        values = np.where(self.standing, self.results, math.nan) if name == RESULT else self.values[name]
        return np.asarray(values, dtype=float)

    def _places(self, indices: Indices) -> Text:
        first = place(int(indices[0]), self.shape)
        return first + _ALIKE.format(count=len(indices) - 1) if len(indices) > 1 else first

    def _alike_in(self, names: list[str]) -> list[Indices]:
        standing = np.flatnonzero(self.standing)
        if not names:
            return [standing] if len(standing) else []
        groups = defaultdict(list)
        columns = (self.values[name][standing].tolist() for name in names)
        # Equal cells share one checked value, so identity will do for a weather year or a collector.
        keys = ([each if isinstance(each, float) else (id(each),) for each in column] for column in columns)
        for index, key in zip(standing.tolist(), zip(*keys, strict=True), strict=True):
            groups[key].append(index)
        return [np.array(group) for group in groups.values()]

    def _refuse(self, indices: Indices, refusal: Refusal) -> None:
        if not is_in_cell():
            raise refusal.at(place(int(indices[0]), self.shape)) from None
        self.standing[indices] = False
        self.faults.append((indices, refusal))


def _checked(parameter: Parameter, cells: list[Any]) -> tuple[NDArray[Any], dict[int, Refusal]]:
    """Each cell's value, and the refusals by index. Only what is not plainly in bounds is parsed, once a value."""
    numbers = _plain_numbers(parameter, cells)
    doubtful = np.flatnonzero(np.isnan(numbers)).tolist()
    if not doubtful:
        return numbers, {}
    values, faults = numbers.astype(object), {}
    seen: dict[object, Any] = {}
    for index in doubtful:
        cell = cells[index]
        key = (type(cell), cell if type(cell) in PLAIN_CELLS else id(cell))
        if key not in seen:
            try:
                seen[key] = parameter.parse(cell)
            except Refusal as refusal:
                seen[key] = refusal.with_traceback(None)
        if isinstance(value := seen[key], Refusal):
            faults[index] = value
        else:
            values[index] = value
    return values, faults


def _plain_numbers(parameter: Parameter, cells: list[Any]) -> NDArray[np.float64]:
    """The numbers that `parse` would give back unchanged, and NaN for every other cell."""
    kind = parameter.kind
    if not isinstance(kind, Number) or type(kind) not in (Number, Share) or kind.whole:
        return np.full(len(cells), math.nan)
    if not set(map(type, cells)) <= {float, int}:
        cells = [cell if type(cell) in (float, int) else math.nan for cell in cells]
    try:
        numbers = np.array(cells, dtype=float)
    except OverflowError:
        return np.full(len(cells), math.nan)
    # No negative number passes, since COM hands an error cell over as one.
    return np.where((numbers > max(kind.low, NEGLIGIBLE)) & (numbers <= kind.high), numbers, math.nan)
