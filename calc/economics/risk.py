"""Simple payback over uncertain weather and prices."""

import numpy as np
from scipy.special import ndtri

from calc.basics.calendar import Array
from calc.economics.tariff import simple_payback
from calc.weather.model import WeatherYear
from calc.weather.variability import IRRADIANCE_FACTORS, YEARS, yearly_factors

PRICE_SPREAD = 0.15
_TRIALS = 2 * YEARS
# Each trial pairs one of the share method's random years with an evenly spaced normal quantile of price.
WEATHER_FACTORS = np.tile(IRRADIANCE_FACTORS.mean(axis=1), 2)
PRICE_SHOCKS = np.random.RandomState(1).permutation(ndtri((np.arange(_TRIALS) + 0.5) / _TRIALS))


def weather_factors(weather: WeatherYear | None) -> Array:
    """Each trial's factor on the year's sunshine under this weather; without one, WEATHER_FACTORS."""
    if weather is None:
        return WEATHER_FACTORS
    return np.tile(yearly_factors(weather), 2)


def payback_range(
    outlay: float, saving: float, running_cost: float, price_spread: float, weather: WeatherYear | None = None
) -> list[float | None]:
    """P10, P50 and P90 of outlay / (saving · weather · price - running cost), in years; amounts are in zł.

    The weather factor is a year's mean ε of [1], or has the measured spread if `weather` is the current climate.
    The price factor is assumed log-normal: exp(price_spread · z).
    """
    factors = np.percentile(weather_factors(weather) * np.exp(price_spread * PRICE_SHOCKS), [90, 50, 10])
    return [simple_payback(outlay, saving * factor - running_cost) for factor in factors.tolist()]
