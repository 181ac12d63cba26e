"""PV beside NREL SAM's PVWatts 8, and the heat pump's seasonal factor.

    python -m validation.pv [WEATHER...]

Both PV models get the same hours of sunshine, air and wind, and each finds the sun and the sky for itself.
"""

import sys
from dataclasses import dataclass

import numpy as np
import pandas as pd
from PySAM import Pvwattsv8

from calc.basics.calendar import HOURS
from calc.electric import pv
from calc.solar.irradiance import GROUND_REFLECTANCE
from calc.solar.site import Site
from calc.weather.lookup import load_weather
from calc.weather.model import WeatherYear

YEARS = ("Toruń", "Warszawa", "Kraków", "Wrocław", "Kołobrzeg", "Suwałki")
PLANES = {"35° S": (35, 0), "15° E": (15, -90), "45° SW": (45, 45), "90° S": (90, 0)}
ROOF_MOUNT, STANDARD_MODULE = 1, 0


@dataclass(frozen=True)
class Comparison:
    """kWh/kWp."""

    sam: float
    ours: float
    on_hdkr: float


def _resource(weather: WeatherYear) -> dict[str, object]:
    # SAM wants a year that starts at hour 0, so the whole hours of the first row's time go into the time zone.
    hours, minutes = divmod(round(weather.first_row_utc_h * 60), 60)
    times = pd.date_range("2005-01-01", periods=HOURS, freq="h") + pd.Timedelta(minutes=minutes)
    stamps = {part: getattr(times, part).tolist() for part in ("year", "month", "day", "hour", "minute")}
    columns = {"dn": weather.dni, "df": weather.dhi, "gh": weather.ghi, "tdry": weather.t_air, "wspd": weather.wind}
    place = {"lat": weather.latitude, "lon": weather.longitude, "tz": -hours, "elev": 0}
    return place | stamps | {key: values.tolist() for key, values in columns.items()}


def sam_model(site: Site) -> Pvwattsv8.Pvwattsv8:
    model = Pvwattsv8.new()
    model.SolarResource.assign(
        {"solar_resource_data": _resource(site.weather), "albedo": [GROUND_REFLECTANCE] * 12, "use_wf_albedo": 0}
    )
    model.SystemDesign.assign(
        {
            "system_capacity": 1,
            "array_type": ROOF_MOUNT,
            "module_type": STANDARD_MODULE,
            "tilt": site.tilt,
            "azimuth": (site.azimuth + 180) % 360,
            "losses": 14.08,
            "inv_eff": 96,
            "dc_ac_ratio": 1.15,
        }
    )
    return model


def by_sam(site: Site) -> float:
    model = sam_model(site)
    model.execute()
    return float(np.sum(model.Outputs.ac)) / 1000


def compare(weather: str, plane: str) -> Comparison:
    site = Site(load_weather(weather), *PLANES[plane])
    return Comparison(by_sam(site), float(pv.pv_output(site).sum()), float(pv.pv_output(site, "hdkr").sum()))


if __name__ == "__main__":
    from xl_addin.udfs import HEAT_PUMP_SPF

    print(f"| Year | {' | '.join(PLANES)} | HDKR | Seasonal factor |\n|{'---|' * (len(PLANES) + 3)}")
    for year in sys.argv[1:] or YEARS:
        planes = [compare(year, plane) for plane in PLANES]
        cells = [f"{each.sam:.0f}, {each.ours / each.sam - 1:+.1%}" for each in planes]
        on_hdkr = [each.on_hdkr / each.sam - 1 for each in planes]
        cells += [f"{min(on_hdkr):+.1%} to {max(on_hdkr):+.1%}", f"{HEAT_PUMP_SPF(2.454, year):.2f}"]
        print(f"| {year} | {' | '.join(cells)} |")
