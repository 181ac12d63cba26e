"""The sizes that can be built: whole steps of area and store, within a roof and a budget."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calc.audit.inputs.costs import Costs
from calc.basics.calendar import Array

AREA_STEP = 0.1  # m², where no module's area is known
MOST_M2_A_LITRE = 5.0  # of daily use
# Draws are hourly means, which flatter a store smaller than the peak hour's use: about a tenth of the day's.
STORE_DAYS = (0.1, 100.0)
_STORES_FROM, _STORE_STEPS = np.array([200, 1000, 10_000]), np.array([5.0, 10.0, 50.0, 100.0])  # litres
_SLACK = 1e-9


def _store_step(litres: Array | float) -> Array:
    return _STORE_STEPS[_STORES_FROM.searchsorted(litres, "right")]


@dataclass(frozen=True)
class Sizes:
    """An `area` or a `tank` that is given is kept. A `budget` is the investment, whatever part of it a size needs."""

    daily_kg: float
    costs: Costs
    step: float = AREA_STEP
    roof_m2: float = np.inf  # the largest field, on the same basis as the areas
    area: float | None = None
    tank: float | None = None
    budget: float | None = None

    @cached_property
    def least_tank(self) -> float:
        litres = STORE_DAYS[0] * self.daily_kg
        return self.tank or float(np.ceil(litres / _store_step(litres) - _SLACK) * _store_step(litres))

    @cached_property
    def steps_on_roof(self) -> float:
        return float(np.floor(self.roof_m2 / self.step + _SLACK))

    @cached_property
    def steps_in_budget(self) -> float:
        if self.budget is None:
            return np.inf
        left = self.budget - self.costs.fixed - self.costs.per_litre * self.least_tank
        return float(np.floor(left / max(self.costs.per_m2 * self.step, _SLACK) + _SLACK))

    @cached_property
    def most_steps(self) -> float:
        useful = min(MOST_M2_A_LITRE * self.daily_kg, 1e6) // self.step
        return min(self.steps_on_roof, self.steps_in_budget, max(useful, 1))

    def investment(self, areas: Array, tanks: Array) -> Array:
        if self.budget is not None:
            return np.full_like(areas, self.budget)
        return self.costs.fixed + self.costs.per_m2 * areas + self.costs.per_litre * tanks

    def store_within(self, investment: float, areas: Array) -> Array:
        """The largest store that is left to buy beside each area."""
        left = investment - self.costs.fixed - self.costs.per_m2 * areas
        litres = np.maximum(left / max(self.costs.per_litre, _SLACK), self.least_tank)
        step = _store_step(litres)
        return np.floor(litres / step + _SLACK) * step

    def nearest(self, areas: Array, tanks: Array) -> tuple[Array, Array]:
        """For each wish, a size that can be built."""
        if self.area is None:
            areas = (np.minimum(np.maximum(np.rint(areas / self.step), 1), self.most_steps) * self.step).round(6)
        else:
            areas = np.full_like(areas, self.area)
        if self.tank is not None:
            return areas, np.full_like(tanks, self.tank)
        tanks = np.minimum(tanks, STORE_DAYS[1] * self.daily_kg)
        step = _store_step(tanks)
        tanks = np.maximum(np.rint(tanks / step) * step, self.least_tank)
        return areas, tanks if self.budget is None else np.minimum(tanks, self.store_within(self.budget, areas))
