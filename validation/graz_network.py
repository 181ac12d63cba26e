"""The network's field against the FHW plant in Graz, from hourly weather alone.

    python -m validation.graz_network

Data: the package sunpeek-exampledata (CC BY-SA 4.0), https://zenodo.org/records/7741084.
"""

import numpy as np
import pandas as pd
import pvlib
import sunpeek_exampledata as plant

from calc.network.load import Network
from calc.network.year import SolarField
from calc.solar.site import Site
from calc.weather.model import WeatherYear
from validation import graz

HOURS = pd.date_range("2017-01-01", periods=8760, freq="h", tz="UTC")
FAR_LARGER_NETWORK = (1e7,) * 12
ASSUMED_TEMPERATURES = ((80, 60), (75, 55))


def hourly_weather() -> tuple[WeatherYear, pd.Series]:
    """The hours' means of the global and beam sensors and of the air, and whether each day was measured."""
    data = pd.read_csv(plant.DEMO_DATA_PATH_1YEAR, sep=";", index_col=0, parse_dates=True).tz_localize("UTC")
    zenith = pvlib.solarposition.ephemeris(data.index, graz.LATITUDE, graz.LONGITUDE)["zenith"]
    data["level_beam"] = data["rd_dni"].clip(lower=0) * np.cos(np.radians(zenith)).clip(lower=0)
    hours = data[["rd_ghi", "level_beam", "te_amb"]].resample("h").mean().reindex(HOURS)
    is_measured = hours.notna().all(axis=1).resample("D").mean() > 0.5
    ghi = hours["rd_ghi"].fillna(0).clip(lower=0).to_numpy()
    dhi = (ghi - hours["level_beam"].fillna(0).to_numpy()).clip(0, ghi)
    t_air = hours["te_amb"].interpolate(limit_direction="both").to_numpy() - 273.15
    weather = WeatherYear("Graz", graz.LATITUDE, graz.LONGITUDE, t_air, ghi, dhi, np.zeros(8760), first_row_utc_h=0.5)
    return weather, is_measured


def daily_kwh_m2(weather: WeatherYear, supply: float, back: float) -> pd.Series:
    field = SolarField(Site(weather, graz.TILT), rows=graz.ROWS, row_pitch=graz.PITCH)
    network = Network(FAR_LARGER_NETWORK, supply, back, supply, back)
    delivered_gj = field.year(network, graz.GROSS_M2, 0).delivered
    return pd.Series(delivered_gj / 0.0036 / graz.GROSS_M2, HOURS[::24])


if __name__ == "__main__":
    year, measured_days = hourly_weather()
    measured = graz.monthly_kwh_m2(graz.by_minute())["measured"]
    print(f"Measured: {measured.sum():.0f} kWh/m² on {measured_days.sum()} days")
    for supply, back in ASSUMED_TEMPERATURES:
        days = daily_kwh_m2(year, supply, back)[measured_days]
        months = days.groupby(days.index.month).sum()
        errors = " ".join(f"{error:+.0%}" for error in months / measured - 1)
        print(
            f"{supply}/{back} °C: {months.sum():.0f} kWh/m², {months.sum() / measured.sum() - 1:+.1%}; months {errors}"
        )
