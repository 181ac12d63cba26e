"""The area and store with the highest NPV."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache

import numpy as np
from scipy.optimize import minimize, minimize_scalar

from calc.audit.inputs.costs import Costs
from calc.audit.sizing.peak_search import find_peak
from calc.basics.calendar import Array
from calc.economics.project import Project
from calc.hot_water.methods import HotWaterSystem

# Logarithms of m² per daily litre and of days' use in the store. A person who uses 40 l may get 0.01 to 200 m².
# Draws are hourly means, which flatter a store smaller than the peak hour's use: about a tenth of the day's.
_LOW, _USUAL, _HIGH = np.log([(2.5e-4, 0.1), (0.025, 1.0), (5.0, 100.0)])
# zł a litre: of stores that are equally good, the smallest is wanted.
_TIE_BREAK = 1e-4


@dataclass(frozen=True)
class Size:
    area: float
    tank: float
    share: float
    pump_hours: float
    investment: float
    npv: float


class _Appraiser:
    """NPV is linear in the investment, the heat saved and the pump's cost, so four cash flows serve every size."""

    def __init__(self, system: HotWaterSystem, method: str, costs: Costs, like: Project) -> None:
        self.system, self.method, self.costs = system, method, costs
        unit = replace(like, investment=0, subsidy=0, saved_gj=0, pump_cost=0, running_cost=0)
        self.running = -replace(unit, running_cost=like.running_cost).npv
        self.per_zl = -replace(unit, investment=1, subsidy=costs.subsidy_share).npv
        self.per_share = replace(unit, saved_gj=system.demand_gj).npv
        self.per_pump_kwh = -replace(unit, pump_cost=costs.electricity_price).npv

    def size(self, area: float, tank: float) -> Size:
        shares, costs = self.system.shares(self.method, area, tank), self.costs
        investment = costs.fixed + costs.per_m2 * area + costs.per_litre * tank
        gain = self.per_share * shares.yearly - self.per_pump_kwh * self.system.pump_kwh(area, shares)
        npv = gain - self.per_zl * investment - self.running
        return Size(area, tank, shares.yearly, shares.pump_hours, investment, npv)

    @property
    def nothing(self) -> Size:
        """What ever smaller systems tend to: the fixed costs alone."""
        return Size(0.0, 0.0, 0.0, 0.0, self.costs.fixed, -self.per_zl * self.costs.fixed - self.running)


def appraise(system: HotWaterSystem, method: str, costs: Costs, like: Project, area: float, tank: float) -> Size:
    """The NPV in zł of `area` m² and `tank` litres, which cost fixed + per_m2 · area + per_litre · tank.

    `like` gives the price, the running cost and the terms of finance.
    """
    return _Appraiser(system, method, costs, like).size(area, tank)


def best_size(system: HotWaterSystem, method: str, costs: Costs, like: Project) -> Size:
    """If even this size's NPV is negative, the best choice is not to build. Its area is 0 if no m² pays for itself."""
    appraiser, daily_kg = _Appraiser(system, method, costs, like), system.daily_kg
    if daily_kg <= 0:
        return appraiser.nothing
    prices = daily_kg * (appraiser.per_zl * np.array([costs.per_m2, costs.per_litre]) + (0, _TIE_BREAK))
    sized = cache(lambda *point: appraiser.size(*(daily_kg * np.exp(point)).tolist()))

    def cost(points: Array) -> Array:
        return np.exp(points) @ prices

    def gain(point: Array) -> float:
        size = sized(*point)
        return size.npv + appraiser.per_zl * size.investment + appraiser.running

    def loss(point: Array) -> float:
        return float(cost(point)) - gain(point)

    peak = _best_area(loss) if method == "share" else find_peak(gain, cost, _USUAL, _LOW, _HIGH)
    if method == "hourly":
        peak = _polished(loss, peak)
    best = sized(*peak)
    # A store alone gains a little from its warm room, but that is no solar system.
    return best if peak[0] > _LOW[0] + 0.1 and best.npv > appraiser.nothing.npv else appraiser.nothing


def _best_area(loss: Callable[[Array], float]) -> Array:
    """The share method knows no store, so a day's use stands for it. Each added m² yields less than the last."""
    areas = np.linspace(_LOW[0], _HIGH[0], 12)
    best = int(np.argmin([loss(np.array([area, 0.0])) for area in areas]))
    around = areas[max(best - 1, 0)], areas[min(best + 1, len(areas) - 1)]
    found = minimize_scalar(lambda area: loss(np.array([area, 0.0])), bounds=around, options={"xatol": 1e-3})
    return np.array([found.x, 0.0])


def _polished(loss: Callable[[Array], float], peak: Array) -> Array:
    """The hourly balance has kinks that a smooth model rounds off, and its trials are cheap."""
    simplex = peak + np.where(peak > _USUAL, -0.1, 0.1) * np.array([(0, 0), (1, 0), (0, 1)])
    options = {"initial_simplex": simplex, "xatol": 0.005, "fatol": np.inf}
    return minimize(loss, peak, method="Nelder-Mead", bounds=np.transpose([_LOW, _HIGH]), options=options).x
