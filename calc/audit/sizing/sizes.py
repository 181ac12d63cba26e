"""The sizes that a search may choose from: whole steps of area and store, within a roof and a budget."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calc.audit.inputs.costs import Costs
from calc.basics.calendar import Array

AREA_STEP = 0.1  # m², where no module's area is known
NO_STEP = 1e-6  # m² or litres: too fine to matter
MOST_M2 = 1e6  # the largest area that a case accepts
MOST_M2_A_LITRE = 5.0  # of daily use
# Draws are hourly means, which flatter a store smaller than the peak hour's use: about a tenth of the day's.
LEAST_STORE_DAYS = 0.1
MOST_STORE_DAYS = 100.0

# Stores go in steps of 5 l below 200 l, of 10 l below 1000 l, of 50 l below 10,000 l, and then of 100 l.
_STORE_STEPS = np.array([5.0, 10.0, 50.0, 100.0])
_STORE_STEP_LIMITS = np.array([200, 1000, 10_000])
_SLACK = 1e-9  # of a step, so that rounding does not lose one that just fits
_LEAST_PRICE = 1e-9  # zł; stands for a free part, so that a budget can be divided by it


@dataclass(frozen=True)
class Sizes:
    """All the pairs of area in m² and store in litres that are allowed for a daily use of `daily_kg`."""

    daily_kg: float
    costs: Costs
    area_step: float = AREA_STEP  # with NO_STEP, the store has no steps either
    least_m2: float = 0.0  # a field has at least one step anyway
    most_m2: float = MOST_M2
    roof_m2: float = math.inf  # the largest field that fits, on the same basis as the areas
    area: float | None = None  # if given, it is kept
    tank: float | None = None  # likewise
    budget: float | None = None  # if given, it is the investment, whatever part of it a size needs

    @property
    def has_steps(self) -> bool:
        return self.area_step > NO_STEP

    @cached_property
    def least_tank(self) -> float:
        if self.tank:
            return self.tank
        litres = LEAST_STORE_DAYS * self.daily_kg
        step = self._store_step_at(litres)
        return float(np.ceil(litres / step - _SLACK) * step)

    @cached_property
    def steps_on_roof(self) -> float:
        """How many steps of area the roof holds."""
        return float(np.floor(self.roof_m2 / self.area_step + _SLACK))

    @cached_property
    def steps_in_budget(self) -> float:
        """How many steps of area the budget buys beside the smallest store."""
        if self.budget is None:
            return math.inf
        left = self.budget - self.costs.fixed - self.costs.per_litre * self.least_tank
        step_cost = max(self.costs.per_m2 * self.area_step, _LEAST_PRICE)
        return float(np.floor(left / step_cost + _SLACK))

    def investment(self, areas: Array, tanks: Array) -> Array:
        if self.budget is not None:
            return np.full_like(areas, self.budget)
        return self.costs.investment(areas, tanks)

    def store_within(self, investment: float, areas: Array) -> Array:
        """The largest store that the rest of `investment` buys beside each area, or else the smallest store."""
        left = investment - self.costs.fixed - self.costs.per_m2 * areas
        litres = left / max(self.costs.per_litre, _LEAST_PRICE)
        litres = np.maximum(litres, self.least_tank)
        step = self._store_step_at(litres)
        return np.floor(litres / step + _SLACK) * step

    def nearest(self, areas: Array, tanks: Array) -> tuple[Array, Array]:
        """The allowed size that is nearest to each wish."""
        areas = self._nearest_areas(areas)
        return areas, self._nearest_tanks(tanks, areas)

    def _nearest_areas(self, areas: Array) -> Array:
        if self.area is not None:
            return np.full_like(areas, self.area)
        steps = np.rint(areas / self.area_step)
        steps = np.maximum(steps, self._fewest_steps)
        steps = np.minimum(steps, self._most_steps)
        return (steps * self.area_step).round(6)

    def _nearest_tanks(self, tanks: Array, areas: Array) -> Array:
        if self.tank is not None:
            return np.full_like(tanks, self.tank)
        tanks = np.minimum(tanks, MOST_STORE_DAYS * self.daily_kg)
        step = self._store_step_at(tanks)
        tanks = np.rint(tanks / step) * step
        tanks = np.maximum(tanks, self.least_tank)
        if self.budget is None:
            return tanks
        return np.minimum(tanks, self.store_within(self.budget, areas))

    @cached_property
    def _fewest_steps(self) -> float:
        return max(self.least_m2 // self.area_step, 1)

    @cached_property
    def _most_steps(self) -> float:
        useful_m2 = min(MOST_M2_A_LITRE * self.daily_kg, self.most_m2)
        useful_steps = max(useful_m2 // self.area_step, 1)
        return min(self.steps_on_roof, self.steps_in_budget, useful_steps)

    def _store_step_at(self, litres: Array | float) -> Array | float:
        if not self.has_steps:
            return NO_STEP
        return _STORE_STEPS[_STORE_STEP_LIMITS.searchsorted(litres, "right")]
