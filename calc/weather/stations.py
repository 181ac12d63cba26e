"""The 60 stations of the Ministry's typical years, and their monthly figures in both climates."""

import csv
import math
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

import numpy as np

from calc.basics.calendar import Array
from calc.basics.errors import refuse
from calc.basics.text import Text, fold

_SUMMITS, _FARTHEST_KM = ("Śnieżka", "Kasprowy Wierch"), 150
# What the Ministry and the EPW files call some of the stations.
_OTHER_NAMES = {
    "Warszawa Okęcie": 12375,
    "Okęcie": 12375,
    "Warsaw": 12375,
    "Kraków Balice": 12566,
    "Cracow": 12566,
    "Gdańsk Port Północny": 12140,
    "Gorzów": 12300,
    "Gorzów Wlkp.": 12300,
    "Lublin Radawiec": 12495,
    "Rzeszów Jasionka": 12580,
    "Łódź Lublinek": 12465,
    "Szczecin Dąbie": 12205,
    "Kielce Suków": 12570,
}


@dataclass(frozen=True, eq=False)
class Climate:
    """Twelve values of each figure, January first."""

    ghi: Array  # kWh/m², global on the horizontal
    dhi: Array  # kWh/m², diffuse on the horizontal
    dni: Array  # kWh/m², beam normal
    kt_sd: Array  # standard deviation of daily clearness
    kt_skew: Array  # its skewness
    kt_trend: Array  # its correlation with the day of the month
    intensity: Array  # W/m², ΣG²/ΣG of hourly GHI: how peaked the hours are
    beam_lead: Array  # minutes by which the beam's centre comes before solar noon
    t_mean: Array  # °C
    t_sd: Array  # K, standard deviation of daily means
    t_swing: Array  # K, amplitude of the mean daily wave
    t_sun: Array  # correlation of daily mean temperature with clearness


@dataclass(frozen=True, eq=False)
class Station:
    wmo: int
    name: str
    latitude: float
    longitude: float
    mean_wind: float  # m/s
    climate: Climate  # the Ministry's; `current_climate` gives the other


@cache
def stations() -> tuple[Station, ...]:
    return _read_stations("climate.txt")


def current_climate(station: Station) -> Climate:
    """The station's monthly figures in the current climate. Their table is read at the first call."""
    return _current_climates()[station.wmo]


@cache
def _current_climates() -> dict[int, Climate]:
    return {each.wmo: each.climate for each in _read_stations("current_climate.txt")}


def _read_stations(file_name: str) -> tuple[Station, ...]:
    """Read a table that has a preface, then a block a station: a line that names it, and a line a figure."""
    blocks = (files(__package__) / file_name).read_text(encoding="utf-8").strip().split("\n\n")[1:]
    return tuple(_station(*block.splitlines()) for block in blocks)


def _station(heading: str, *lines: str) -> Station:
    name, wmo, latitude, longitude, wind = next(csv.reader([heading], skipinitialspace=True))
    figures = {figure: np.array(months, dtype=float) for figure, *months in map(str.split, lines)}
    return Station(int(wmo), name, float(latitude), float(longitude), float(wind), Climate(**figures))


@cache
def _by_spelling() -> dict[str, Station]:
    # The Ministry's files add a sixth digit, 0, to the WMO number.
    known = {key: each for each in stations() for key in (fold(each.name), str(each.wmo), f"{each.wmo}0")}
    return known | {fold(name): known[str(wmo)] for name, wmo in _OTHER_NAMES.items() if str(wmo) in known}


def find_station(name_or_wmo: str) -> Station | None:
    return _by_spelling().get(fold(name_or_wmo))


def kilometres(latitude: float, longitude: float, to_latitude: float, to_longitude: float) -> float:
    """On a flat map, which is good to a kilometre over the distance to a station."""
    return 111.2 * math.hypot(to_latitude - latitude, (to_longitude - longitude) * math.cos(math.radians(latitude)))


@cache
def _lowland_stations() -> tuple[list[Station], Array, Array]:
    """The stations other than summits, with their latitudes and longitudes."""
    lowland = [each for each in stations() if each.name not in _SUMMITS]
    return lowland, np.array([each.latitude for each in lowland]), np.array([each.longitude for each in lowland])


def nearest_station(latitude: float, longitude: float) -> Station:
    """Mountain-top stations are passed over: their weather is no town's."""
    lowland, latitudes, longitudes = _lowland_stations()
    east = (longitudes - longitude) * math.cos(math.radians(latitude))
    station = lowland[np.hypot(latitudes - latitude, east).argmin()]
    if kilometres(latitude, longitude, station.latitude, station.longitude) > _FARTHEST_KM:
        advice = Text(
            "w promieniu {km} km nie ma stacji. Najpierw podaje się szerokość; poza Polską użyj PVGIS.",
            "there is no station within {km} km. Latitude comes first; outside Poland use PVGIS.",
        )
        raise refuse("latitude; longitude", f"{latitude:g}; {longitude:g}", advice.format(km=_FARTHEST_KM))
    return station
