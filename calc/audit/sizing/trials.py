"""Sizes with what they give, and the log of those that a method has worked out."""

from typing import NamedTuple

import numpy as np

from calc.basics.calendar import Array
from calc.hot_water.methods import HotWaterSystem

_TrialRow = tuple[float, float, float, float]  # in the order of the fields of Trials


class Trials(NamedTuple):
    """Sizes, and what each gives or is expected to give. Each array has an element for each size."""

    area: Array
    tank: Array
    share: Array
    pump_hours: Array

    @classmethod
    def of_one(cls, area: float, tank: float, share: float, pump_hours: float) -> "Trials":
        return cls(*np.array([[area], [tank], [share], [pump_hours]], dtype=float))

    def only(self, index: int) -> "Trials":
        return Trials(*(column[[index]] for column in self))


class TrialLog:
    """Runs a method on a system, once for each size."""

    def __init__(self, system: HotWaterSystem, method: str) -> None:
        self._system = system
        self._method = method
        self._rows: dict[tuple[float, float], _TrialRow] = {}

    def run(self, areas: Array, tanks: Array) -> bool:
        """Works out the sizes that are new, and tells whether there were any."""
        count_before = len(self._rows)
        for area, tank in zip(areas.tolist(), tanks.tolist(), strict=True):
            self._row(area, tank)
        return len(self._rows) > count_before

    def trial(self, area: float, tank: float) -> Trials:
        """One size, which is worked out if it is new."""
        return Trials.of_one(*self._row(area, tank))

    def trials(self) -> Trials:
        """All so far, in the order in which they were run."""
        table = np.array(list(self._rows.values()))
        return Trials(*table.T)

    def _row(self, area: float, tank: float) -> _TrialRow:
        if (area, tank) not in self._rows:
            shares = self._system.shares(self._method, area, tank)
            self._rows[area, tank] = (area, tank, shares.yearly, shares.pump_hours)
        return self._rows[area, tank]
