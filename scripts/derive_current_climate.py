"""Derive calc/weather/current_climate.txt from measured sunshine and temperatures.

    python -m scripts.derive_current_climate FOLDER

FOLDER is as for derive_climate.py. Its subfolder current/ holds atlas.csv, pyranometers.csv, era5-poland.csv and
temperatures.csv. The stations and their wind come from climate.txt, so derive that first.
"""

import sys
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pandas as pd
from numpy.polynomial.polynomial import polyfit, polyval
from pvlib.atmosphere import get_relative_airmass
from scipy.interpolate import interpn

from calc.basics.calendar import Array, by_month
from calc.weather.model import LOWEST_SUN_ZENITH
from calc.weather.stations import Climate, Station, stations
from calc.weather.sun import SunPath, sun_path
from scripts import derive_climate

TABLE = derive_climate.TABLE.with_name("current_climate.txt")
PREFACE = """\
Monthly figures, January first, of the current climate: sunshine for 2005-2023 and temperatures of 2005-2019.
Written by scripts/derive_current_climate.py, in the layout of climate.txt. They are derived from:
- IMGW-PIB's pyranometers and thermometers. The wind, t_sd and t_sun are from the Ministry's typical years.
  Źródłem pochodzenia danych jest Instytut Meteorologii i Gospodarki Wodnej – Państwowy Instytut Badawczy.
  Dane Instytutu Meteorologii i Gospodarki Wodnej – Państwowego Instytutu Badawczego zostały przetworzone.
  As others quote IMGW's terms, "high-value" data are free for any use and the rest for private use only.
  Regulation (EU) 2023/138 reportedly counts station and climate data as high-value; we know of no
  statement by IMGW on these archives.
- Global Solar Atlas 2.0, by Solargis for the World Bank Group, with funding from ESMAP; modified.
  CC BY 4.0 (creativecommons.org/licenses/by/4.0), with the Atlas's arbitration clause.
- ERA5: modified Copernicus Climate Change Service information, CC BY 4.0.
- Hourly years from PVGIS (© European Union) and the Deutscher Wetterdienst, for the fit of the diffuse
  share and the spread of days.
The spread between years, in variability.py, is from EUMETSAT's CM SAF, CC BY 4.0."""

# A judgement: from the Atlas's period to 2005-2023, the pyranometers suggest 1.017 and CM SAF 1.023-1.032.
BRIGHTENING = 1.02
PYRANOMETER_YEARS = slice(2010, 2015)
# Zakopane and the two summits lie above it. Cloud gathers on them in summer, so their months are their own.
HIGHEST_LOWLAND_M = 800
# The amplitude of the mean daily wave, as a share of the mean daily range.
SWING_OF_RANGE = np.array([0.181, 0.251, 0.327, 0.349, 0.373, 0.373, 0.363, 0.377, 0.356, 0.302, 0.207, 0.140])


@dataclass(frozen=True)
class SkyFit:
    """Regressions of a month's other figures on its clearness k and its peak P, on seven real hourly years."""

    diffuse_share: tuple[float, ...] = (1.0632, -1.1424, -0.0321)  # on 1, k and P in kW/m²
    dni: float = 1.0083  # on the beam normal that a clear sky's course would give
    intensity: tuple[float, ...] = (0.1469, 0.9429)  # over P; on 1 and k
    kt_sd: tuple[float, ...] = (-0.1062, 1.2965, -1.5099)  # on 1, k and k²
    kt_skew: tuple[float, ...] = (2.5088, -6.0034)  # on 1 and k


def clearness(ghi: Array, sun: SunPath) -> Array:
    """Each month's global irradiation, in kWh/m², as a share of that above the atmosphere."""
    return 1000 * ghi / by_month(sun.above_atmosphere)


def peak(sun: SunPath) -> Array:
    """Each month's P = ΣG0²/ΣG0 in W/m², where G0 is the horizontal irradiance above the atmosphere."""
    return by_month(sun.above_atmosphere**2) / by_month(sun.above_atmosphere)


def normal_per_horizontal(sun: SunPath) -> Array:
    """Each month's ΣB/Σ(B·cos z), for a clear sky's beam B = 0.7^(airmass^0.678)."""
    airmass = get_relative_airmass(np.minimum(sun.zenith, LOWEST_SUN_ZENITH))
    beam = np.where(sun.zenith < LOWEST_SUN_ZENITH, 0.7 ** (airmass**0.678), 0)
    return by_month(beam) / by_month(beam * sun.cos_zenith)


def complete_figures(ghi: Array, t_mean: Array, t_range: Array, sun: SunPath, fit: SkyFit = SkyFit()) -> Climate:
    """All that the generator needs, from the months' global irradiation, mean temperature and mean daily range."""
    k = clearness(ghi, sun)
    peak_w_m2 = peak(sun)
    constant, by_clearness, by_peak = fit.diffuse_share
    diffuse_share = constant + by_clearness * k + by_peak * peak_w_m2 / 1000
    dhi = ghi * np.clip(diffuse_share, 0.3, 0.9)
    ministry = [station.climate for station in stations()]
    return Climate(
        ghi=ghi,
        dhi=dhi,
        dni=fit.dni * (ghi - dhi) * normal_per_horizontal(sun),
        kt_sd=np.clip(polyval(k, fit.kt_sd), 0.1, 0.2),
        kt_skew=polyval(k, np.array(fit.kt_skew)),
        kt_trend=np.zeros(12),
        intensity=peak_w_m2 * polyval(k, fit.intensity),
        beam_lead=np.zeros(12),
        t_mean=t_mean,
        t_sd=np.mean([each.t_sd for each in ministry], axis=0),
        t_swing=SWING_OF_RANGE * t_range,
        t_sun=np.mean([each.t_sun for each in ministry], axis=0),
    )


def monthly_columns(table: pd.DataFrame, prefix: str) -> pd.DataFrame:
    """The columns from prefix_01 to prefix_12."""
    return table[[f"{prefix}_{month:02}" for month in range(1, 13)]]


def read_atlas(folder: Path) -> pd.DataFrame:
    """The Global Solar Atlas's yearly GHI in kWh/m², a row a latitude and a column a longitude; NaN on the open sea."""
    points = pd.read_csv(folder / "current" / "atlas.csv")
    return points.pivot(index="latitude", columns="longitude", values="ghi_kwh_m2_year")


def atlas_ghi(atlas: pd.DataFrame, latitude: float, longitude: float) -> float:
    """Interpolate the Atlas bilinearly, between those of the four surrounding points that have a value."""
    axes = (atlas.index.to_numpy(), atlas.columns.to_numpy())
    weighted_sum = interpn(axes, atlas.fillna(0).to_numpy(), (latitude, longitude))
    weight = interpn(axes, atlas.notna().to_numpy(dtype=float), (latitude, longitude))
    return weighted_sum.item() / weight.item()


def read_pyranometers(folder: Path) -> pd.DataFrame:
    return pd.read_csv(folder / "current" / "pyranometers.csv", index_col="wmo")


def period_ratio(folder: Path) -> Array:
    """Each month's sunshine in all of ERA5's years over that in the pyranometers' years."""
    era5 = pd.read_csv(folder / "current" / "era5-poland.csv", index_col="year")
    months = monthly_columns(era5, "ghi")
    return (months.mean() / months.loc[PYRANOMETER_YEARS].mean()).to_numpy()


def clearness_by_latitude(pyranometers: pd.DataFrame) -> Array:
    """Fit each month's clearness in the lowlands as linear in latitude: a row of intercepts and a row of slopes."""
    lowland = pyranometers[pyranometers.elevation < HIGHEST_LOWLAND_M]
    measured = []
    for wmo, ghi in monthly_columns(lowland, "ghi").iterrows():
        sun = sun_path(lowland.latitude[wmo], lowland.longitude[wmo], 0.0)
        measured.append(clearness(ghi.to_numpy(), sun))
    return polyfit(lowland.latitude.to_numpy(), np.array(measured), 1)


def measured_course(station: Station, sun: SunPath, pyranometers: pd.DataFrame, lowland_fit: Array) -> Array:
    """The station's monthly GHI in kWh/m² as the pyranometers suggest it: a mountain's own, or the lowland fit."""
    mountains = pyranometers[pyranometers.elevation >= HIGHEST_LOWLAND_M]
    if station.wmo in mountains.index:
        return monthly_columns(mountains, "ghi").loc[station.wmo].to_numpy()
    return polyval(station.latitude, lowland_fit) * by_month(sun.above_atmosphere) / 1000


def current_stations(folder: Path) -> list[Station]:
    """The 60 stations, with the figures of the current climate."""
    atlas = read_atlas(folder)
    pyranometers = read_pyranometers(folder)
    lowland_fit = clearness_by_latitude(pyranometers)
    to_whole_period = period_ratio(folder)
    temperatures = pd.read_csv(folder / "current" / "temperatures.csv", index_col="wmo")
    derived = []
    for station in stations():
        sun = sun_path(station.latitude, station.longitude, 0.0)
        yearly_ghi = BRIGHTENING * atlas_ghi(atlas, station.latitude, station.longitude)
        course = measured_course(station, sun, pyranometers, lowland_fit) * to_whole_period
        ghi = yearly_ghi * course / course.sum()
        t_mean = monthly_columns(temperatures, "t").loc[station.wmo].to_numpy()
        t_range = monthly_columns(temperatures, "range").loc[station.wmo].to_numpy()
        derived.append(replace(station, climate=complete_figures(ghi, t_mean, t_range, sun)))
    return derived


def climate_table(folder: Path) -> str:
    return derive_climate.table_text(PREFACE, current_stations(folder))


if __name__ == "__main__":
    TABLE.write_text(climate_table(Path(sys.argv[1])), encoding="utf-8")
