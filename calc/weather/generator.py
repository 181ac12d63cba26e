"""A deterministic hourly year that has a station's monthly figures.

Each month's days take evenly spaced quantiles of clearness and temperature, so that sums and spreads
hold exactly; a seeded autoregressive sequence only decides their order.
"""

from collections.abc import Callable

import numpy as np
from scipy.special import betaincinv

from calc.basics.calendar import (
    DAY_OF_MONTH,
    DAYS,
    DAYS_IN_MONTH,
    HOURS,
    MONTH_OF_DAY,
    MONTH_OF_HOUR,
    Array,
    by_day,
    by_month,
)
from calc.weather.climates import CURRENT, MINISTRY
from calc.weather.model import LOWEST_SUN_ZENITH, WeatherYear
from calc.weather.records import beamless_months
from calc.weather.stations import Climate, Station, current_climate
from calc.weather.sun import SunPath, sun_path

# Day-to-day correlations within a month, averaged over the 60 real years.
_CLEARNESS_PERSISTENCE, _TEMPERATURE_PERSISTENCE = 0.28, 0.70
# A beta distribution whose two shapes sum to this has about the real years' kurtosis, 2.6.
_BETA_SHAPES = 8.0
_CLOUD_PERSISTENCE, _CLOUD_SPREAD = 0.7, 0.15
_DULLEST_DAY = 0.05
_MOST_BEAM_SHARE = 0.9
# With this power of clearness, beam gathers in the clear hours about as much as in the real years.
_BEAM_CONTRAST = 3
_WARMEST_AFTER_NOON_H = 2.0
_FROM_MID_MONTH = DAY_OF_MONTH - (np.array(DAYS_IN_MONTH)[MONTH_OF_DAY] + 1) / 2


def generate(station: Station, climate: str = MINISTRY) -> WeatherYear:
    """The station's built-in year in the Ministry's climate or the current one."""
    figures = current_climate(station) if climate == CURRENT else station.climate
    sun = sun_path(station.latitude, station.longitude, 0.0)
    # RandomState, because NumPy promises that its stream never changes.
    random = np.random.RandomState(station.wmo)
    sunniness = _with_trend(_persistent(random, DAYS, _CLEARNESS_PERSISTENCE), figures.kt_trend)
    clouds = np.exp(_CLOUD_SPREAD * _persistent(random, HOURS, _CLOUD_PERSISTENCE))
    ghi = _global(figures, sun, sunniness, clouds)
    dhi = ghi - _beam(figures, sun, ghi)
    t_air = _temperature(figures, sun, sunniness, _persistent(random, DAYS, _TEMPERATURE_PERSISTENCE), ghi)
    # Rounding hides the last digits, in which processors differ.
    t_air, ghi, dhi = (np.round(values, 1) for values in (t_air, ghi, dhi))
    return WeatherYear(
        station.name,
        station.latitude,
        station.longitude,
        t_air,
        ghi,
        dhi,
        np.full(HOURS, station.mean_wind),
        warnings=tuple(beamless_months(ghi, dhi)),
        from_ministry=climate == MINISTRY,
        climate=climate,
    )


def _persistent(random: np.random.RandomState, count: int, correlation: float) -> Array:
    memory = correlation ** np.arange(30) * np.sqrt(1 - correlation**2)
    return np.convolve(random.standard_normal(count + len(memory) - 1), memory, mode="valid")


def _standardised(daily: Array) -> Array:
    centred = daily - (by_month(daily) / DAYS_IN_MONTH)[MONTH_OF_DAY]
    return centred / np.sqrt(by_month(centred**2) / DAYS_IN_MONTH)[MONTH_OF_DAY]


def _with_trend(daily: Array, trend: Array) -> Array:
    """Give each month this correlation with the date: it matters at which end of March the clear days fall."""
    date = _standardised(_FROM_MID_MONTH)
    level = _standardised(daily - (by_month(daily * date) / DAYS_IN_MONTH)[MONTH_OF_DAY] * date)
    return trend[MONTH_OF_DAY] * date + np.sqrt(1 - trend**2)[MONTH_OF_DAY] * level


def _standard_days(order: Array, skew: Array) -> Array:
    """For each month, values with mean 0, spread 1 and about that skew, ranked as `order` is."""
    days = np.empty(DAYS)
    lean = skew * (_BETA_SHAPES + 2)
    lean = lean / np.sqrt(lean**2 + 16 * (_BETA_SHAPES + 1))
    for month, count in enumerate(DAYS_IN_MONTH):
        shapes = _BETA_SHAPES / 2 * (1 - lean[month]), _BETA_SHAPES / 2 * (1 + lean[month])
        quantiles = betaincinv(*shapes, (np.arange(count) + 0.5) / count)
        in_month = month == MONTH_OF_DAY
        days[in_month] = ((quantiles - quantiles.mean()) / quantiles.std())[order[in_month].argsort().argsort()]
    return days


def _solve(figure: Callable[[Array], Array], target: Array, low: float, high: float) -> Array:
    """Bisect one parameter a month, for a monthly figure that rises with it; return it by hour."""
    lows, highs = np.full(12, low), np.full(12, high)
    for _ in range(10):
        middle = (lows + highs) / 2
        too_low = figure(middle[MONTH_OF_HOUR]) < target
        lows, highs = np.where(too_low, middle, lows), np.where(too_low, highs, middle)
    return ((lows + highs) / 2)[MONTH_OF_HOUR]


def _scaled_to(hourly: Array, monthly_kwh: Array, ceiling: Array) -> Array:
    for _ in range(8):
        hourly = np.minimum(hourly * (1000 * monthly_kwh / np.maximum(by_month(hourly), 1e-9))[MONTH_OF_HOUR], ceiling)
    return hourly


def _global(climate: Climate, sun: SunPath, sunniness: Array, clouds: Array) -> Array:
    """Daily sums from clearness, spread over the hours as sharply as the month's intensity asks."""
    mean_clearness = 1000 * climate.ghi / by_month(sun.above_atmosphere)
    clearness = mean_clearness[MONTH_OF_DAY] + climate.kt_sd[MONTH_OF_DAY] * _standard_days(sunniness, climate.kt_skew)
    daily = np.maximum(clearness, _DULLEST_DAY) * by_day(sun.above_atmosphere)
    # The real years' envelope, which is generous to a low sun.
    clear_sky = 150 + 0.72 * sun.above_atmosphere
    daylight, log_height = sun.cos_zenith > 0, np.log(np.maximum(sun.cos_zenith, 1e-6))

    def hours(sharpness: Array) -> Array:
        shape = daylight * clouds * np.exp(sharpness * log_height)
        return _scaled_to(shape * np.repeat(daily / by_day(shape), 24), climate.ghi, clear_sky)

    sharpness = _solve(lambda s: by_month(hours(s) ** 2) / (1000 * climate.ghi), climate.intensity, 0.5, 3.0)
    return hours(sharpness)


def _beam(climate: Climate, sun: SunPath, ghi: Array) -> Array:
    """Beam goes to the clear hours, at the sun heights and times of day that give the month's figures."""
    high_enough, height = sun.zenith < LOWEST_SUN_ZENITH, np.maximum(sun.cos_zenith, 0.05)
    clearness = np.minimum(ghi / (sun.extraterrestrial * height), 1)
    base = high_enough * ghi * clearness**_BEAM_CONTRAST
    most = np.minimum(_MOST_BEAM_SHARE * ghi, 0.75 * sun.extraterrestrial * height)
    log_height, beam_kwh = np.log(height), climate.ghi - climate.dhi

    def hours(low_sun: Array, lateness: Array) -> Array:
        return _scaled_to(base * np.exp(lateness * sun.hours_after_noon - low_sun * log_height), beam_kwh, most)

    def centre_minutes(beam: Array) -> Array:
        return 60 * by_month(beam * sun.hours_after_noon) / np.maximum(by_month(beam), 1e-9)

    lateness = _solve(lambda x: centre_minutes(hours(np.zeros(HOURS), x)), -climate.beam_lead, -0.5, 0.5)
    low_sun = _solve(lambda x: by_month(hours(x, lateness) / height) / 1000, climate.dni, -6.0, 3.0)
    return hours(low_sun, lateness)


def _temperature(climate: Climate, sun: SunPath, sunniness: Array, warmth: Array, ghi: Array) -> Array:
    tie = climate.t_sun[MONTH_OF_DAY]
    warming_k_day = (np.roll(climate.t_mean, -1) - np.roll(climate.t_mean, 1)) / 61
    season = (warming_k_day / climate.t_sd)[MONTH_OF_DAY] * _FROM_MID_MONTH
    order = season + tie * sunniness + np.sqrt(1 - tie**2) * _with_trend(warmth, np.zeros(12))
    anomaly = _standard_days(order, np.zeros(12))
    daily = climate.t_mean[MONTH_OF_DAY] + climate.t_sd[MONTH_OF_DAY] * anomaly
    # Clear days swing more than dull ones.
    sunshine = by_day(ghi) / (by_month(ghi) / DAYS_IN_MONTH)[MONTH_OF_DAY]
    swing = climate.t_swing[MONTH_OF_DAY] * (1 + sunshine) / 2
    wave = np.cos(2 * np.pi * (sun.hours_after_noon - _WARMEST_AFTER_NOON_H) / 24)
    return np.repeat(daily, 24) + np.repeat(swing, 24) * wave
