"""The Kraków method: the solar share of hot-water demand over 100 Monte Carlo years.

The share depends on area and demand only through their ratio, so each site and collector is
solved once, as a curve over that ratio, and every call reads from the curve.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from calc.basics.calendar import MONTH_OF_HOUR, Array
from calc.basics.errors import refuse
from calc.basics.text import Text
from calc.solar.collectors import Collector
from calc.solar.irradiance import on_absorber
from calc.solar.site import Site, cached_by_site
from calc.weather.variability import YEARS, irradiance_factors

TRANSFER_EFFICIENCY = 0.9
MONTHLY_CAP = 0.9
T_FLUID_MIN, T_FLUID_MAX = 20.0, 50.0

# m² per kWh of yearly demand; dense from where a month can first reach its cap.
RATIOS = np.concatenate([[0], np.logspace(-7, -4, 30, endpoint=False), np.logspace(-4, 1, 301)])
_LOADS = np.linspace(0, 1, 46)
_NO_HEAT = 1e-9


@dataclass(frozen=True, eq=False)
class ShareCurve:
    """The method's results at each of RATIOS. Areas are those the collector's coefficients refer to.

    `share` and `yield_kwh` also take arrays of areas and demands.
    """

    shares: Array
    monthly_shares: Array  # a row a month
    percentiles: Array  # rows P10, P50 and P90 of the yearly share
    yields_kwh_m2: Array
    insolation_kwh_m2: float

    def share(self, area: float, demand_kwh: float) -> float:
        return _read(self.shares, area / demand_kwh)

    def monthly(self, area: float, demand_kwh: float) -> list[float]:
        return [_read(month, area / demand_kwh) for month in self.monthly_shares]

    def of_months(self, area: float, demands_kwh: list[float]) -> list[float]:
        """Each month's share of its own demand; 0 where it has none."""
        months = zip(self.monthly_shares, demands_kwh, strict=True)
        return [_read(month, area / (12 * kwh)) if kwh > 0 else 0.0 for month, kwh in months]

    def spread(self, area: float, demand_kwh: float) -> list[float]:
        return [_read(percentile, area / demand_kwh) for percentile in self.percentiles]

    def yield_kwh(self, area: float, demand_kwh: float) -> float:
        return area * _read(self.yields_kwh_m2, area / demand_kwh)

    def useful_efficiency(self, area: float, demand_kwh: float) -> float:
        """SHD · demand / (area · ΣG); for no area, its limit."""
        ratio = max(area / demand_kwh, RATIOS[1])
        return _read(self.shares, ratio) / (ratio * self.insolation_kwh_m2)

    def area_for(self, share: float, demand_kwh: float) -> float:
        """The smallest area that reaches the share."""
        shares = self.shares
        if share > shares[-1]:
            limit = Text(
                "tego udziału nie da żadna powierzchnia; tutaj najwyżej {most}.",
                "no area reaches this share; here it is at most {most}.",
            )
            raise refuse("share", share, limit.format(most=float(np.floor(shares[-1] * 1e4) / 1e4)))
        reached = int(np.searchsorted(shares, share)) + 1
        return demand_kwh * float(np.interp(share, shares[:reached], RATIOS[:reached]))


def _read(values: Array, ratio: Any) -> Any:
    """A number for a number, and an array for an array."""
    read = np.interp(ratio, RATIOS, values)
    return read if isinstance(ratio, np.ndarray) else float(read)


@cached_by_site(most=2048)
def share_curve(site: Site, collector: Collector) -> ShareCurve:
    """The method of [1]. For each month of each random year, with the yearly demand Q in kWh and Tm in °C:

        Qm    = area · Σ max(0, η0·ε·G - a1·(Tm - Ta) - a2·(Tm - Ta)²)    over sunlit hours
        Tm    = 20 + 30 · min(1, 0.9·Qm / (Q/12))
        share = min(0.9·Qm / (Q/12), 0.90)

    SHD is the mean share over months and years.
    """
    irradiance = on_absorber(site, collector)
    factors = irradiance_factors(site.weather)
    yields = np.empty((12, YEARS, len(RATIOS)))
    for month in range(12):
        sunlit = (month == MONTH_OF_HOUR) & (irradiance > 0)
        at_loads = _yields_at_loads(irradiance[sunlit], site.weather.t_air[sunlit], collector, factors[:, month])
        yields[month] = _solve_fluid_temperature(at_loads)
    shares = np.minimum(12 * TRANSFER_EFFICIENCY * RATIOS * yields, MONTHLY_CAP)
    # Rounded, so that the mean of capped months is not a hair above the cap.
    return ShareCurve(
        shares=shares.mean(axis=(0, 1)).round(12),
        monthly_shares=shares.mean(axis=1).round(12),
        percentiles=np.percentile(shares.mean(axis=0), [10, 50, 90], axis=0).round(12),
        yields_kwh_m2=yields.sum(axis=0).mean(axis=0),
        insolation_kwh_m2=float(irradiance.sum()) / 1000,
    )


def _yields_at_loads(irradiance: Array, t_air: Array, collector: Collector, factors: Array) -> Array:
    """Σ max(0, η0·εG - losses) in kWh/m², a row a year and a column a fluid temperature. `factors` holds each year's ε.

    An hour gains η0·G · (ε - threshold) once ε passes its threshold, losses / (η0·G).
    """
    gains = collector.eta0 * irradiance
    excess = (T_FLUID_MIN + (T_FLUID_MAX - T_FLUID_MIN) * _LOADS)[:, None] - t_air
    thresholds = (collector.a1 + collector.a2 * excess) * excess / gains
    # Only hours between the extreme years need the max(): the others gain in every year, or in none.
    always, never = thresholds < factors.min(), thresholds >= factors.max()
    yields = np.outer(factors, always @ gains) - (always * thresholds) @ gains
    for column, (row, sometimes) in enumerate(zip(thresholds, ~(always | never), strict=True)):
        yields[:, column] += np.maximum(factors[:, None] - row[sometimes], 0) @ gains[sometimes]
    yields /= 1000
    return np.maximum(yields, _NO_HEAT)


def _solve_fluid_temperature(yields_at_loads: Array) -> Array:
    """The yield at each of RATIOS, with Tm and Qm consistent.

    Each fluid temperature stands for one load, and so for one ratio. Where the yield is linear in
    the temperature its inverse is linear in the ratio, so interpolation finds the fixed point.
    """
    inverses = 1 / yields_at_loads
    ratios = _LOADS * inverses / (12 * TRANSFER_EFFICIENCY)
    return 1 / np.array([np.interp(RATIOS, ratio, inverse) for ratio, inverse in zip(ratios, inverses, strict=True)])
