"""A function of single values, called over ranges: each cell gets what a call of its own would give."""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from calc.basics.errors import Refusal, program_fault
from calc.basics.text import Text, same
from xl_addin.calls.caller import REFUSED, is_in_cell
from xl_addin.calls.checked_cells import check_cells
from xl_addin.calls.journal import record_refusal, record_warning
from xl_addin.calls.parameters import Parameter
from xl_addin.calls.shapes import Range, Shape, common_shape, place
from xl_addin.calls.slips import RESULT, Brackets, Usual

_MOST_ENTRIES = 3  # of each sort, that one call leaves in SOLAR_ERRORS
_ALIKE = Text(" (podobnych komórek: {count})", " (cells like it: {count})")
Indices = NDArray[np.intp]


class CheckedFunction(NamedTuple):
    """A declared function's body, which takes checked values, and what checks them."""

    name: str
    body: Callable[..., Any]
    parameters: tuple[Parameter, ...]
    brackets: Brackets
    arrays: tuple[str, ...]  # the arguments for which `body` takes a numpy array as well as a number


def over_ranges(function: CheckedFunction, cells: Sequence[object], ranges: dict[str, Range]) -> list[Any]:
    """Call a function for each cell of the ranges. The result is rows, or a flat list for flat lists.

    In a spreadsheet a refused element is REFUSED; elsewhere its refusal is raised.
    """
    # A spreadsheet would repeat a result of one row all the way down the selected cells.
    shape = common_shape(ranges, least=2 if is_in_cell() else 1)
    call = _RangeCall(function, shape)
    for parameter, cell in zip(function.parameters, cells, strict=True):
        if parameter.name in ranges:
            call.take_range(parameter, ranges[parameter.name].cut(shape))
        else:
            call.take_value(parameter, cell)
    call.calculate()

    # The journal shows the newest first.
    for doubt in reversed(call.doubts()[:_MOST_ENTRIES]):
        record_warning(function.name, cells, doubt)
    for refusal in reversed(call.refusals()[:_MOST_ENTRIES]):
        record_refusal(function.name, cells, refusal)

    if all(each.flat for each in ranges.values()):
        return call.results.tolist()
    return call.results.reshape(shape).tolist()


class _RangeCall:
    """One call over ranges. Every array here has an element for each cell of the result, row by row."""

    def __init__(self, function: CheckedFunction, shape: Shape) -> None:
        count = shape.height * shape.width
        self.results = np.full(count, REFUSED, dtype=object)
        self._function = function
        self._shape = shape
        self._arguments: dict[str, Any] = {}  # checked, and in the body's order: one value, or an array
        self._ranged: list[str] = []  # the arguments that are arrays
        self._accepted = np.ones(count, dtype=bool)
        self._refused: list[tuple[Indices, Refusal]] = []

    def take_value(self, parameter: Parameter, cell: object) -> None:
        self._arguments[parameter.name] = parameter.parse(cell)

    def take_range(self, parameter: Parameter, given: Range) -> None:
        values, refusals = check_cells(parameter, given.cells())
        sources = given.spread(self._shape)
        self._arguments[parameter.name] = values[sources]
        self._ranged.append(parameter.name)
        if not refusals:
            return
        newly_refused = np.flatnonzero(np.isin(sources, list(refusals)) & self._accepted)
        if len(newly_refused):
            first_source = sources[newly_refused[0]]
            self._refuse(newly_refused, refusals[first_source])

    def calculate(self) -> None:
        """Call the body once for each group of cells that differ only in the arguments that it takes as arrays."""
        as_arrays = [name for name in self._ranged if name in self._function.arrays]
        one_by_one = [name for name in self._ranged if name not in as_arrays]
        groups = self._groups_alike_in(one_by_one) if as_arrays else self._single_cells()

        columns = {name: self._arguments[name].tolist() for name in one_by_one}
        arguments = dict(self._arguments)
        for group in groups:
            for name in one_by_one:
                arguments[name] = columns[name][group[0]]
            for name in as_arrays:
                arguments[name] = self._arguments[name][group].astype(float)
            try:
                self.results[group] = self._function.body(*arguments.values())
            except Refusal as refusal:
                self._refuse(group, refusal)
            except Exception as error:
                if not is_in_cell():
                    raise
                self._refuse(group, program_fault(error))

    def refusals(self) -> list[Refusal]:
        """Give one refusal for each argument at fault, with its first cell and the count of the others."""
        first_refusals: dict[str, Refusal] = {}
        cells = defaultdict(list)
        for indices, refusal in self._refused:
            first_refusals.setdefault(refusal.about, refusal)
            cells[refusal.about].append(indices)
        return [refusal.at(self._places(np.concatenate(cells[name]))) for name, refusal in first_refusals.items()]

    def doubts(self) -> list[Text]:
        """Give one warning for each bracket that some cells leave. A cell counts only under its first."""
        doubts = []
        undoubted = self._accepted.copy()
        for name, usual in self._function.brackets:
            measures = self._measures(name, usual)
            doubted = np.flatnonzero(usual.excludes(measures) & undoubted)
            if len(doubted):
                undoubted[doubted] = False
                first_measure = np.broadcast_to(measures, undoubted.shape)[doubted[0]]
                doubts.append(self._places(doubted) + same(": ") + usual.doubt(name, float(first_measure)))
        return doubts

    def _measures(self, name: str, usual: Usual) -> NDArray[np.float64]:
        """Do what `Usual.measure` does, for every cell."""
        if isinstance(self._arguments.get(name), tuple):  # a series, which is the same for every cell
            return np.asarray(usual.measure(name, self._arguments))
        measures = self._numbers(name)
        for other in usual.per:
            divisors = self._numbers(other)
            measures = measures / np.where(divisors == 0, math.inf, divisors)
        return measures

    def _numbers(self, name: str) -> NDArray[np.float64]:
        """Give an argument or the result as numbers, with NaN where there is none."""
        if name == RESULT:
            return np.asarray(np.where(self._accepted, self.results, math.nan), dtype=float)
        return np.asarray(self._arguments[name], dtype=float)

    def _places(self, indices: Indices) -> Text:
        first = place(int(indices[0]), self._shape)
        if len(indices) == 1:
            return first
        return first + _ALIKE.format(count=len(indices) - 1)

    def _single_cells(self) -> list[Indices]:
        """Make each accepted cell a group of its own."""
        return list(np.flatnonzero(self._accepted).reshape(-1, 1))

    def _groups_alike_in(self, names: list[str]) -> list[Indices]:
        """Group the accepted cells by their values of some arguments."""
        accepted = np.flatnonzero(self._accepted)
        if not len(accepted):
            return []
        if not names:
            return [accepted]
        columns = [_grouping_keys(self._arguments[name][accepted]) for name in names]
        keys = zip(*columns, strict=True)
        groups = defaultdict(list)
        for index, key in zip(accepted.tolist(), keys, strict=True):
            groups[key].append(index)
        return [np.array(group) for group in groups.values()]

    def _refuse(self, indices: Indices, refusal: Refusal) -> None:
        if not is_in_cell():
            raise refusal.at(place(int(indices[0]), self._shape)) from None
        self._accepted[indices] = False
        self._refused.append((indices, refusal))


def _grouping_keys(values: NDArray[Any]) -> list[object]:
    # Equal cells share one checked value, so identity will do for a weather year or a collector.
    return [value if isinstance(value, float) else (id(value),) for value in values.tolist()]
