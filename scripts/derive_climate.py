"""Derive calc/weather/climate.txt from the Ministry's typical years.

    python scripts/derive_climate.py FOLDER

FOLDER holds stations.csv (wmo, name, latitude, longitude, file) and the files in ministry-epw/.
"""

import csv
import sys
from dataclasses import asdict, replace
from pathlib import Path

import numpy as np
from scipy.stats import skew

from calc.basics.calendar import DAY_OF_MONTH, MONTH_OF_DAY, MONTH_OF_HOUR, by_day
from calc.weather.formats import read_weather
from calc.weather.model import WeatherYear
from calc.weather.stations import Climate, Station

TABLE = Path(__file__).parents[1] / "calc" / "weather" / "climate.txt"
PREFACE = """\
Monthly figures, January first, of the typical meteorological years that the Polish Ministry publishes
for energy calculations (measurements: IMGW, 1971-2000). Written by scripts/derive_climate.py; the class
Climate in stations.py defines each figure. A block opens with: name, WMO number, latitude, longitude
and the mean wind in m/s."""
DECIMALS = {"ghi": 1, "dhi": 1, "dni": 1, "kt_sd": 3, "intensity": 0, "beam_lead": 0, "t_swing": 1}


def month_figures(year: WeatherYear, month: int) -> dict[str, float]:
    hours, days = month == MONTH_OF_HOUR, month == MONTH_OF_DAY
    ghi, dni, t_air = year.ghi[hours], year.dni[hours], year.t_air[hours]
    beam, after_noon = ghi - year.dhi[hours], year.sun.hours_after_noon[hours]
    clearness = (by_day(year.ghi) / by_day(year.sun.above_atmosphere))[days]
    t_daily = by_day(year.t_air)[days] / 24
    return {
        "ghi": ghi.sum() / 1000,
        "dhi": year.dhi[hours].sum() / 1000,
        "dni": dni.sum() / 1000,
        "kt_sd": clearness.std(),
        "kt_skew": skew(clearness),
        "kt_trend": np.corrcoef(clearness, DAY_OF_MONTH[days])[0, 1],
        "intensity": (ghi**2).sum() / ghi.sum(),
        "beam_lead": -60 * np.average(after_noon, weights=beam) if beam.any() else 0,
        "t_mean": t_air.mean(),
        "t_sd": t_daily.std(),
        "t_swing": 2 * abs(np.mean(t_air * np.exp(2j * np.pi * after_noon / 24))),
        "t_sun": np.corrcoef(t_daily, clearness)[0, 1],
    }


def year_figures(year: WeatherYear) -> Climate:
    """The monthly figures of an hourly year."""
    months = [month_figures(year, month) for month in range(12)]
    figures = {}
    for figure in months[0]:
        figures[figure] = np.array([month[figure] for month in months])
    return Climate(**figures)


def read_rows(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8") as table:
        return list(csv.DictReader(table))


def ministry_station(folder: Path, row: dict[str, str]) -> Station:
    """The station in a row of stations.csv, with the figures of its typical year."""
    latitude, longitude = float(row["latitude"]), float(row["longitude"])
    year = read_weather(folder / "ministry-epw" / row["file"])
    year = replace(year, latitude=latitude, longitude=longitude)
    return Station(int(row["wmo"]), row["name"], latitude, longitude, float(year.wind.mean()), year_figures(year))


def station_block(station: Station) -> str:
    lines = [f"{station.name}, {station.wmo}, {station.latitude:.2f}, {station.longitude:.2f}, {station.mean_wind:.1f}"]
    for figure, months in asdict(station.climate).items():
        decimals = DECIMALS.get(figure, 2)
        lines.append(f"{figure:9}" + "".join(f"{month:z7.{decimals}f}" for month in months))
    return "\n".join(lines)


def table_text(preface: str, stations: list[Station]) -> str:
    """A table as calc/weather/stations.py reads it. The preface must have no empty line."""
    return "\n\n".join([preface, *map(station_block, stations)]) + "\n"


def climate_table(folder: Path) -> str:
    rows = read_rows(folder / "stations.csv")
    return table_text(PREFACE, [ministry_station(folder, row) for row in rows])


if __name__ == "__main__":
    TABLE.write_text(climate_table(Path(sys.argv[1])), encoding="utf-8")
