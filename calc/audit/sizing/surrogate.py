"""The surrogate model: what sizes that were not simulated may give, judging by those that were.

A share grows with the area and then levels off. That trend is taken as known, and a Gaussian process models only the
ratio of the true share to it, so the model is as good for small fields as for large ones.
"""

from typing import NamedTuple

import numpy as np

from calc.audit.sizing.gaussian_process import Posterior
from calc.audit.sizing.trials import Trials
from calc.basics.calendar import Array
from calc.hot_water.methods import HotWaterSystem
from calc.solar.roof import share_behind

# A usual system, for each litre of daily use.
USUAL_M2 = 0.025
USUAL_STORE_LITRES = 0.8

_SHADE_LOSS = 0.07  # the usual part of its share that a row loses behind another
_SHADE_LENGTH_SCALE = 5.0  # in the share of the field behind a row; that of ln area and of ln store is 1
# The prior standard deviation, as a part of the mean ratio; set for the fewest trials that still come within 1%.
_PRIOR_DEVIATION = 1.0
_STAND_IN_M2 = 1e-3  # for a given area of 0, which has no logarithm


class _Features(NamedTuple):
    """Sizes as the model sees them."""

    coordinates: list[Array]  # in length scales
    trend: Array


class Surrogate:
    """Stands in for a method's run on a system whose daily use is `daily_kg`."""

    def __init__(self, system: HotWaterSystem, method: str, daily_kg: float) -> None:
        self._system = system
        self._usual_area = daily_kg * USUAL_M2
        self._usual_tank = daily_kg * USUAL_STORE_LITRES
        self._shade_follows_area = system.roof is not None and method == "simulation"

    def upper_confidence_bound(self, known: Trials, areas: Array, tanks: Array) -> Trials:
        """What these sizes give at best: a share one posterior standard deviation above the posterior mean.

        The pump's hours are their posterior mean.
        """
        tried = self._features(known.area, known.tank)
        wanted = self._features(areas, tanks)
        posterior = Posterior(tried.coordinates, wanted.coordinates)

        known_ratios = known.share / tried.trend
        mean_ratio = known_ratios.sum() / len(known_ratios)
        deviation = _PRIOR_DEVIATION * abs(mean_ratio) * posterior.standard_deviation()
        upper_ratios = posterior.mean(known_ratios) + deviation
        return Trials(areas, tanks, wanted.trend * upper_ratios, posterior.mean(known.pump_hours))

    def _features(self, areas: Array, tanks: Array) -> _Features:
        field = np.where(areas > 0, areas, _STAND_IN_M2) / self._usual_area
        store = tanks / self._usual_tank
        coordinates = [np.log(field), np.log(store)]
        trend = field / (1 + field)
        if self._shade_follows_area:
            # The share jumps with each new row, but is smooth in these three coordinates together.
            behind = self._shares_behind(areas)
            coordinates.append(behind / _SHADE_LENGTH_SCALE)
            trend *= 1 - _SHADE_LOSS * behind
        return _Features(coordinates, trend)

    def _shares_behind(self, areas: Array) -> Array:
        """For each area, the share of the field that stands behind a row."""
        distinct_areas, places = np.unique(areas, return_inverse=True)
        shares = [share_behind(self._system.rows(area)) for area in distinct_areas.tolist()]
        return np.array(shares)[places]
