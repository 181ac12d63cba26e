"""Both built-in climates beside IMGW's pyranometers, and generated years beside real hourly ones.

    python -m validation.climate FOLDER

FOLDER is as for scripts/derive_current_climate.py. It also holds current/hourly/ and Warsaw's year in pvgis/.
"""

import sys
from dataclasses import asdict
from pathlib import Path

import numpy as np
import pandas as pd
from numpy.polynomial.polynomial import polyfit

from calc.basics.calendar import DAYS_IN_MONTH, Array, by_month
from calc.electric.pv import pv_output
from calc.hot_water.share_of_demand import share_curve
from calc.hot_water.simulation.plant import Plant
from calc.hot_water.simulation.run import Water, simulate
from calc.solar.collectors import FPC
from calc.solar.site import Site
from calc.weather.climates import CURRENT, MINISTRY
from calc.weather.formats import read_weather
from calc.weather.generator import generate
from calc.weather.lookup import load_weather
from calc.weather.model import WeatherYear
from calc.weather.stations import Station, stations
from calc.weather.sun import sun_path
from scripts import derive_current_climate as recipe
from scripts.derive_climate import year_figures

SUMMITS_ABOVE_M = 1000
# A station's number seeds the order of its days. These are the numbers of every sixth station.
SEEDS = tuple(station.wmo for station in stations()[::6])
RELATIVE = ("PV south", "PV east", "PV west")


def yearly_sums(folder: Path) -> pd.DataFrame:
    """Yearly GHI in kWh/m² at each pyranometer: measured, in both built-in years, and in the Atlas as published."""
    atlas = recipe.read_atlas(folder)
    rows = {}
    for wmo, site in recipe.read_pyranometers(folder).iterrows():
        rows[site["name"]] = {
            "elevation": site.elevation,
            "measured": site.ghi_year,
            MINISTRY: load_weather(str(wmo), climate=MINISTRY).ghi.sum() / 1000,
            CURRENT: load_weather(str(wmo), climate=CURRENT).ghi.sum() / 1000,
            "atlas": recipe.atlas_ghi(atlas, site.latitude, site.longitude),
        }
    return pd.DataFrame.from_dict(rows, orient="index")


def yearly_errors(sums: pd.DataFrame) -> pd.DataFrame:
    """Each source's difference from the measured sums, in percent."""
    return 100 * (sums[[MINISTRY, CURRENT, "atlas"]].div(sums.measured, axis=0) - 1)


def monthly_bias(folder: Path, climate: str) -> Array:
    """Each month's difference in percent from the pyranometers, summed over those below the summits."""
    pyranometers = recipe.read_pyranometers(folder)
    below_summits = pyranometers[pyranometers.elevation < SUMMITS_ABOVE_M]
    measured = recipe.monthly_columns(below_summits, "ghi").sum().to_numpy()
    built_in = np.zeros(12)
    for wmo in below_summits.index:
        built_in += by_month(load_weather(str(wmo), climate=climate).ghi) / 1000
    return 100 * (built_in / measured - 1)


def real_years(folder: Path) -> list[WeatherYear]:
    paths = [*sorted((folder / "current" / "hourly").glob("*.zip")), *(folder / "pvgis").glob("tmy_52.*.csv")]
    return [read_weather(path) for path in paths]


def fit_sky(years: list[WeatherYear]) -> recipe.SkyFit:
    """Fit the recipe's regressions to the months of these years, by ordinary least squares."""
    tables = []
    for year in years:
        table = pd.DataFrame(asdict(year_figures(year)))
        table["k"] = recipe.clearness(table.ghi.to_numpy(), year.sun)
        table["peak"] = recipe.peak(year.sun)
        table["clear_dni"] = (table.ghi - table.dhi) * recipe.normal_per_horizontal(year.sun)
        tables.append(table)
    months = pd.concat(tables)
    predictors = np.column_stack([np.ones(len(months)), months.k, months.peak / 1000])
    diffuse_share, *_ = np.linalg.lstsq(predictors, months.dhi / months.ghi, rcond=None)
    return recipe.SkyFit(
        diffuse_share=tuple(diffuse_share),
        dni=(months.dni / months.clear_dni).mean(),
        intensity=tuple(polyfit(months.k, months.intensity / months.peak, 1)),
        kt_sd=tuple(polyfit(months.k, months.kt_sd, 2)),
        kt_skew=tuple(polyfit(months.k, months.kt_skew, 1)),
    )


def generated_like(real: WeatherYear, fit: recipe.SkyFit, seed: int) -> WeatherYear:
    """The recipe's year, given only the real one's monthly GHI, temperatures and daily ranges, and its mean wind."""
    ghi = by_month(real.ghi) / 1000
    t_mean = by_month(real.t_air) / DAYS_IN_MONTH / 24
    t_range = by_month(np.ptp(real.t_air.reshape(-1, 24), axis=1)) / DAYS_IN_MONTH
    sun = sun_path(real.latitude, real.longitude, 0.0)
    figures = recipe.complete_figures(ghi, t_mean, t_range, sun, fit)
    # Like the real year, it gets the spread of [1] in SHD, so that only the hours differ.
    return generate(Station(seed, real.name, real.latitude, real.longitude, float(real.wind.mean()), figures))


def results(year: WeatherYear) -> pd.Series:
    """PV_YIELD(1) on three planes, SOLAR_SIM(4;200;300) and SHD(4;4800), with those functions' defaults."""
    simulated = simulate(Site(year, 45), FPC, FPC.working_area(4, None), 300, Water(200), Plant())
    return pd.Series(
        {
            "PV south": pv_output(Site(year, 35)).sum(),
            "PV east": pv_output(Site(year, 35, -90)).sum(),
            "PV west": pv_output(Site(year, 35, 90)).sum(),
            "SOLAR_SIM": simulated.share,
            "SHD": share_curve(Site(year, 30), FPC).share(FPC.reference_area(4, "absorber"), 4800),
        }
    )


def differences(real: WeatherYear, fit: recipe.SkyFit, seeds: tuple[int, ...] = SEEDS) -> pd.DataFrame:
    """Generated less real, a row a seed: in percent for RELATIVE, and otherwise in points of share."""
    expected = results(real)
    generated = pd.DataFrame([results(generated_like(real, fit, seed)) for seed in seeds])
    scale = expected.where(expected.index.isin(RELATIVE), 1)
    return 100 * (generated - expected) / scale


def left_out_differences(years: list[WeatherYear], seeds: tuple[int, ...] = SEEDS) -> dict[str, pd.DataFrame]:
    """The differences of each year, with the regressions refitted on the other years."""
    found = {}
    for year in years:
        others = [other for other in years if other is not year]
        found[year.name] = differences(year, fit_sky(others), seeds)
    return found


def worst(errors: pd.DataFrame) -> pd.Series:
    """Each column's value that is farthest from zero."""
    highest, lowest = errors.max(), errors.min()
    return highest.where(highest >= -lowest, lowest)


def _print_row(heading: str, values: pd.Series | Array, form: str = "+z.1f") -> None:
    print("|", " | ".join([heading, *(format(value, form) for value in values)]), "|")


def _print_pyranometers(folder: Path) -> None:
    sums = yearly_sums(folder)
    errors = yearly_errors(sums)
    print("| Station | Measured, kWh/m² | Ministry, % | Current, % | Atlas, % |\n|---|---|---|---|---|")
    for name, row in errors.iterrows():
        _print_row(f"{name} | {sums.measured[name]:.0f}", row)
    below_summits = errors[sums.elevation < SUMMITS_ABOVE_M]
    _print_row("Bias below 1000 m |", below_summits.mean())
    _print_row("Standard deviation |", below_summits.std(), ".1f")
    _print_row("Worst |", worst(below_summits))
    print("\n| Month, % |", " | ".join(map(str, range(1, 13))), f"|\n|{'---|' * 13}")
    for climate in (MINISTRY, CURRENT):
        _print_row(climate.capitalize(), monthly_bias(folder, climate), "+z.0f")


def _print_hourly_years(folder: Path) -> None:
    years = real_years(folder)
    left_out = left_out_differences(years)
    print("\n| Real year | PV south, % | PV east, % | PV west, % | SOLAR_SIM, points | SHD, points |")
    print(f"|{'---|' * 6}")
    for name, errors in left_out.items():
        _print_row(name, errors.mean())
    _print_row("Worst of any year and seed", worst(pd.concat(left_out.values())))
    as_shipped = [differences(year, recipe.SkyFit()) for year in years]
    _print_row("The same with the shipped coefficients", worst(pd.concat(as_shipped)))
    # The years of 2023 lie close together and share their weather; Warsaw's shares none of it.
    *of_2023, warsaw = years
    on_warsaw_alone = [differences(year, fit_sky([warsaw])) for year in of_2023]
    _print_row("The six of 2023, fitted on Warsaw alone", worst(pd.concat(on_warsaw_alone)))


if __name__ == "__main__":
    _print_pyranometers(Path(sys.argv[1]))
    _print_hourly_years(Path(sys.argv[1]))
