"""How much one year's sunshine differs from another's."""

from functools import cache

import numpy as np

from calc.basics.calendar import Array, by_month
from calc.weather.climates import CURRENT
from calc.weather.model import WeatherYear

# Standard deviation of each month's irradiation, as measured in Kraków [1].
MONTHLY_SIGMA = np.array([7.6, 9.1, 8.4, 8.4, 7.7, 7.8, 7.3, 6.5, 8.8, 8.5, 6.9, 6.9]) / 100
YEARS = 100
# A row a year and a column a month. RandomState, because NumPy promises that its stream never changes.
_DRAWS = np.random.RandomState(0).standard_normal((YEARS, 12))
IRRADIANCE_FACTORS = 1 + MONTHLY_SIGMA * _DRAWS

# The same for the current climate, and for the year's sum, from CM SAF's satellite record of western Poland.
# ERA5's mean over the whole country varies less, but a roof does not average over a country.
CURRENT_MONTHLY_SIGMA = np.array([12.0, 17.8, 13.5, 14.5, 13.8, 9.5, 10.9, 10.4, 11.2, 14.5, 16.0, 13.7]) / 100
CURRENT_YEARLY_SIGMA = 0.041


def irradiance_factors(weather: WeatherYear) -> Array:
    """The factors on each month's irradiance in the random years: a row a year and a column a month.

    On the current climate, the months and the year's sum have exactly the measured standard deviations.
    Any other weather has those of [1].
    """
    if weather.climate != CURRENT:
        return IRRADIANCE_FACTORS
    correlations = np.full((12, 12), _correlation_of_months(_monthly_weights(weather)))
    np.fill_diagonal(correlations, 1)
    anomalies = _uncorrelated_draws() @ np.linalg.cholesky(correlations).T
    return 1 + CURRENT_MONTHLY_SIGMA * anomalies


def yearly_factors(weather: WeatherYear) -> Array:
    """The factor on the whole year's irradiation in each of the random years.

    On the current climate a month weighs as much as its sunshine. Any other weather has the plain mean of the months.
    """
    factors = irradiance_factors(weather)
    if weather.climate != CURRENT:
        return factors.mean(axis=1)
    return factors @ _monthly_weights(weather)


def _monthly_weights(weather: WeatherYear) -> Array:
    """Each month's share of the year's global irradiation."""
    return by_month(weather.ghi) / weather.ghi.sum()


def _correlation_of_months(weights: Array) -> float:
    """The one correlation ρ between any two months that gives the year its measured standard deviation.

    With s = weight · σ for each month, σ_year² = Σs² + ρ · ((Σs)² - Σs²).
    """
    spreads = weights * CURRENT_MONTHLY_SIGMA
    variance_if_independent = (spreads**2).sum()
    variance_if_in_step = spreads.sum() ** 2
    missing_variance = CURRENT_YEARLY_SIGMA**2 - variance_if_independent
    return float(missing_variance / (variance_if_in_step - variance_if_independent))


@cache
def _uncorrelated_draws() -> Array:
    """The normal draws, whitened to mean 0, spread 1 and no correlation, which 100 raw draws miss by chance."""
    centred = _DRAWS - _DRAWS.mean(axis=0)
    covariance = centred.T @ centred / YEARS
    return np.linalg.solve(np.linalg.cholesky(covariance), centred.T).T
