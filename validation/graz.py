"""The collector model against a year of minute data from the FHW plant in Graz. Nothing is fitted.

    python -m validation.graz

Data: the package sunpeek-exampledata (CC BY-SA 4.0), https://zenodo.org/records/7741084.
"""

import numpy as np
import pandas as pd
import pvlib
import sunpeek_exampledata as plant

from calc.hot_water.simulation.optics import shaded
from calc.hot_water.simulation.steps import collector_source
from calc.network.year import LARGE_FLAT_PLATE as ARCON
from calc.solar.irradiance import PlaneIrradiance, on_one_axis
from calc.weather.sun import SunPath

LATITUDE, LONGITUDE, GROSS_M2, TILT, ROWS, PITCH = 47.047201, 15.436428, 515.66, 30, 4, 3.1 / 2.272
PUMPING_M3_S = 1e-4
START_MINUTES = 30
WINTER = [1, 2, 11, 12]


def by_minute(capacity: bool = True, shading: bool = True) -> pd.DataFrame:
    """Measured and modelled W/m², and the minute of the pump's run, wherever it runs and every sensor reads."""
    data = pd.read_csv(plant.DEMO_DATA_PATH_1YEAR, sep=";", index_col=0, parse_dates=True).tz_localize("UTC")
    t_in, t_out, t_air = (data[name] - 273.15 for name in ("te_in", "te_out", "te_amb"))
    t_mean = (t_in + t_out) / 2
    density, heat_capacity = (pd.read_csv(path) for path in (plant.DEMO_FLUID_RHO_PATH, plant.DEMO_FLUID_CP_PATH))
    flow_kg_s = data["vf"] * np.interp(t_in, density["X"], density["Y"])
    measured = flow_kg_s * 1000 * np.interp(t_mean, heat_capacity["X"], heat_capacity["Y"]) * (t_out - t_in) / GROSS_M2

    position = pvlib.solarposition.ephemeris(data.index, LATITUDE, LONGITUDE)
    zenith, azimuth, unused = position["zenith"].to_numpy(), position["azimuth"].to_numpy(), np.zeros(len(data))
    incidence = pvlib.irradiance.aoi(TILT, 180, zenith, azimuth)
    plane = PlaneIrradiance(data["rd_bti"].to_numpy(), data["rd_dti"].to_numpy(), unused, unused)
    plane = shaded(plane, SunPath(zenith, azimuth, unused, unused, unused), TILT, 0, ROWS if shading else 1, PITCH)
    absorbed = ARCON.eta0 * (on_one_axis(ARCON, incidence) * plane.beam + ARCON.kd * plane.sky)
    capacity_w_k = 1000 * ARCON.capacity / 60 if capacity else 0
    drive, conductance = collector_source.py_func(t_mean.shift(), absorbed, t_air, ARCON.a1, ARCON.a2, capacity_w_k)

    pumping = data["vf"] > PUMPING_M3_S
    minute = pumping.groupby((~pumping).cumsum()).cumsum()
    heat = pd.DataFrame({"measured": measured, "modelled": drive - conductance * t_mean, "minute": minute})
    return heat[pumping].dropna()


def monthly_kwh_m2(minutes: pd.DataFrame, skipped: int = 0) -> pd.DataFrame:
    """Without each run's first `skipped` minutes."""
    heat = minutes.loc[minutes["minute"] > skipped, ["measured", "modelled"]]
    return heat.groupby(heat.index.month).sum() / 60_000


def error(heat: pd.DataFrame) -> float:
    return float(heat["modelled"].sum() / heat["measured"].sum() - 1)


if __name__ == "__main__":
    year = by_minute()
    whole, settled = monthly_kwh_m2(year), monthly_kwh_m2(year, START_MINUTES)
    periods = {str(month): [month] for month in whole.index} | {"Nov-Feb": WINTER, "Year": list(whole.index)}
    print("| Month | Measured, kWh/m² | Modelled | Error | Error without the starts |\n|---|---|---|---|---|")
    for name, months in periods.items():
        measured, modelled = whole.loc[months].sum()
        errors = " | ".join(f"{error(heat.loc[months]):+.1%}" for heat in (whole, settled))
        print(f"| {name} | {measured:.1f} | {modelled:.1f} | {errors} |")
    for name, heat in {"The starts": whole - settled, "The rest": settled}.items():
        print(f"{name}: {heat['measured'].sum():.1f} kWh/m² measured, {heat['modelled'].sum():.1f} modelled")
    for name, changed in {"row shading": by_minute(shading=False), "capacity": by_minute(capacity=False)}.items():
        errors = " and ".join(f"{error(monthly_kwh_m2(changed, skipped)):+.1%}" for skipped in (0, START_MINUTES))
        print(f"Without {name}, with and without the starts: {errors}")
