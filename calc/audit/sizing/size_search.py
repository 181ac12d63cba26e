"""Of the sizes that can be built, the one with the highest NPV or the shortest payback, in few simulations.

A Gaussian process through the trials so far gives every other size a likely share and a doubt. The next trial is the
size that would be best if its doubt turned out in its favour; the search ends when none could gain enough.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from calc.audit.sizing.sizes import Sizes
from calc.basics.calendar import Array
from calc.economics.project import Project
from calc.hot_water.methods import HotWaterSystem
from calc.solar.roof import FIT_TOLERANCE, share_behind

_USUAL = np.array([0.025, 0.8])  # m² and litres of store for each litre of daily use
_FIRST_STEPS = np.exp([(0.0, 0.0), (-0.5, -0.9), (0.5, 0.2)])
_LENGTH = 1.0  # over which the shares stay alike, in ln area and ln store
_SHADE_LOSS = 0.07  # the usual part of its share that a row loses behind another
_SHADE_LENGTH = 5.0  # as _LENGTH, in the share of the field that stands behind a row
_DOUBT = 1.0  # far from any trial, as a part of the share; set for the fewest trials that still come within 1%
_ENOUGH = 0.003  # of the best merit
_SMALL_NPV = 0.01  # of the costs: an NPV nearer to zero is not pursued more finely
_MOST_TRIALS = 40


def _square(span: float, points: int) -> Array:
    return np.stack(np.meshgrid(*[np.linspace(-span, span, points)] * 2)).reshape(2, -1)


_AROUND = np.exp(np.hstack([_square(1.5, 7), _square(0.4, 9), _square(0.09, 7), _square(0.015, 3)]))
_STORES_AROUND = np.exp(np.linspace(-0.6, 0.6, 13))
_NEXT_STEPS = np.arange(-10, 11)


class Trials(NamedTuple):
    """An array of sizes, and what each gives or is expected to."""

    area: Array
    tank: Array
    share: Array
    pump_hours: Array


class Found(NamedTuple):
    area: float
    tank: float
    share: float
    pump_hours: float
    investment: float
    subsidy: float
    npv: float


class SizeSearch:
    """`like` gives the price, the running cost and the terms of finance.

    The subsidy is the share in `sizes.costs` of what is invested, plus `grant` zł up to the gross cost.
    """

    def __init__(self, system: HotWaterSystem, method: str, sizes: Sizes, like: Project, grant: float = 0.0) -> None:
        self.system, self.method, self.sizes, self.grant = system, method, sizes, grant
        # NPV is linear in each amount, so the cash flows of one unit serve every size.
        unit = replace(like, investment=0, subsidy=0, saved_gj=0, pump_cost=0, running_cost=0)
        pump_kw = system.plant.pump_power * system.working_area(1.0) / 1000
        self._running = -replace(unit, running_cost=like.running_cost).npv if like.running_cost else 0.0
        self._per_zl = -replace(unit, investment=1).npv
        self._per_share = replace(unit, saved_gj=system.demand_gj).npv
        self._per_m2_hour = -replace(unit, pump_cost=pump_kw * sizes.costs.electricity_price).npv
        self._bill, self._running_cost = system.demand_gj * like.price, like.running_cost
        self._gross = 1 + like.finance.vat
        self._tried: dict[tuple[float, float], tuple[float, float]] = {}
        self._try_all(*sizes.nearest(*(sizes.daily_kg * _USUAL * _FIRST_STEPS).T))

    def highest_npv(self) -> Found:
        """Where nothing pays, it is the size that wins back most of its costs, not the vanishing one."""
        return self._climb(self._by_npv)

    def shortest_payback(self) -> Found:
        return self._climb(self._by_payback)

    def _subsidy(self, investment: Array) -> Array:
        shared = self.sizes.costs.subsidy_share * investment
        return np.minimum(shared + self.grant, self._gross * investment) if self.grant else shared

    def _npv_and_costs(self, at: Trials) -> tuple[Array, Array]:
        investment = self.sizes.investment(at.area, at.tank)
        costs = self._per_zl * investment - self._subsidy(investment) + self._running
        return self._per_share * at.share - self._per_m2_hour * at.area * at.pump_hours - costs, costs

    def _by_npv(self, at: Trials) -> tuple[Array, Array]:
        """A merit, and the gain in it that is worth another trial."""
        npv, costs = self._npv_and_costs(at)
        pays, lost = npv >= 0, npv / np.maximum(costs, 1)
        # Of a size that loses, it matters only whether another might pay.
        return np.where(pays, npv, lost), np.where(pays, _ENOUGH * np.maximum(npv, _SMALL_NPV * costs), -lost)

    def _by_payback(self, at: Trials) -> tuple[Array, Array]:
        investment = self.sizes.investment(at.area, at.tank)
        saving = self._bill * at.share - self._running_cost
        outlay = np.maximum(self._gross * investment - self._subsidy(investment), 0.01)
        merit = np.where(saving > 0, saving / outlay, saving)
        return merit, _ENOUGH * np.abs(merit)

    def _try_all(self, areas: Array, tanks: Array) -> bool:
        """Whether any of them was new."""
        before = len(self._tried)
        for size in zip(areas.tolist(), tanks.tolist(), strict=True):
            if size not in self._tried:
                shares = self.system.shares(self.method, *size)
                self._tried[size] = shares.yearly, shares.pump_hours
        return len(self._tried) > before

    def _trials(self) -> Trials:
        return Trials(*np.array([(*size, *gives) for size, gives in self._tried.items()]).T)

    def _climb(self, merit_of: Callable[[Trials], tuple[Array, Array]]) -> Found:
        for _ in range(_MOST_TRIALS):
            known = self._trials()
            merits, enough = merit_of(known)
            best = merits.argmax()
            hoped = self._hoped(known, *self._around(known.area[best], known.tank[best]))
            hopes = merit_of(hoped)[0]
            pick = hopes.argmax()
            if hopes[pick] <= merits[best] + enough[best] or not self._try_all(hoped.area[[pick]], hoped.tank[[pick]]):
                break
        if self.method != "simulation":
            self._polish(merit_of)
        known = self._trials()
        chosen = Trials(*np.array(known)[:, [merit_of(known)[0].argmax()]])
        investment = self.sizes.investment(chosen.area, chosen.tank)
        figures = *chosen, investment, self._subsidy(investment), self._npv_and_costs(chosen)[0]
        return Found(*(float(each[0]) for each in figures))

    def _polish(self, merit_of: Callable[[Trials], tuple[Array, Array]]) -> None:
        """The other methods have kinks that a smooth model rounds off, and their trials are cheap."""
        for span in (0.3, 0.1, 0.03, 0.01):
            moved = True
            while moved:
                known = self._trials()
                best = merit_of(known)[0].argmax()
                by_area, by_tank = np.exp(_square(span, 3))
                moved = self._try_all(*self.sizes.nearest(known.area[best] * by_area, known.tank[best] * by_tank))

    def _around(self, area: float, tank: float) -> tuple[Array, Array]:
        sizes = self.sizes
        areas, tanks = sizes.nearest(area * _AROUND[0], tank * _AROUND[1])
        for full in self._full_rows_near(area):
            fields, stores = sizes.nearest(np.full_like(_STORES_AROUND, full), tank * full / area * _STORES_AROUND)
            areas, tanks = np.append(areas, fields), np.append(tanks, stores)
        if not (money := sizes.budget or self.grant / self._gross):
            return areas, tanks
        # The best size is often one that just uses up the budget or the grant.
        fields = np.unique(np.append(areas, area + sizes.step * _NEXT_STEPS))
        fields, stores = sizes.nearest(fields, sizes.store_within(money, fields))
        return np.append(areas, fields), np.append(tanks, stores)

    def _full_rows_near(self, area: float) -> list[float]:
        """The areas that just fill a number of rows. One step more starts a row, so the best size is often there."""
        system, step = self.system, self.sizes.step
        if system.roof is None or system.roof.row_pitch <= 1:
            return []
        rows = system.rows(area)
        gross_areas = [system.roof.gross_m2_in(count) for count in range(max(rows - 2, 1), rows + 2)]
        return [(gross_m2 / system.gross_per_m2 + FIT_TOLERANCE) // step * step for gross_m2 in gross_areas]

    def _shares_behind(self, areas: Array) -> Array:
        """For each area, the share of the field that stands behind a row; 0 if the rows do not follow the area."""
        if self.system.roof is None or self.method != "simulation":
            return np.zeros_like(areas)
        distinct, places = np.unique(areas, return_inverse=True)
        return np.array([share_behind(self.system.rows(area)) for area in distinct.tolist()])[places]

    def _hoped(self, known: Trials, areas: Array, tanks: Array) -> Trials:
        """What these sizes give if the model's doubt turns out in their favour."""
        count, daily_kg = len(known.area), self.sizes.daily_kg
        field = np.maximum(np.concatenate([known.area, areas]), 1e-3) / (daily_kg * _USUAL[0])
        store = np.concatenate([known.tank, tanks]) / (daily_kg * _USUAL[1])
        # A share grows with the area and then levels off. The model only corrects that shape.
        behind = self._shares_behind(np.concatenate([known.area, areas]))
        shape = field / (1 + field) * (1 - _SHADE_LOSS * behind)
        # The share jumps with each new row, but is smooth in these three together.
        axes = np.log(field) / _LENGTH, np.log(store) / _LENGTH, behind / _SHADE_LENGTH
        distance = np.sqrt(sum((axis[:, None] - axis[:count]) ** 2 for axis in axes))
        alike = (1 + distance * (1 + distance * (0.4 + distance / 15))) * np.exp(-distance)  # Matérn 7/2
        weights = alike[count:] @ np.linalg.inv(alike[:count] + 1e-10 * np.eye(count))
        doubt = np.sqrt(np.maximum(1 - np.einsum("ij,ij->i", weights, alike[count:]), 0))
        corrections = known.share / shape[:count]
        level, hours = corrections.sum() / count, known.pump_hours.sum() / count
        hoped = level + weights @ (corrections - level) + _DOUBT * abs(level) * doubt
        return Trials(areas, tanks, shape[count:] * hoped, hours + weights @ (known.pump_hours - hours))
