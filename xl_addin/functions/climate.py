"""Sunshine and weather at a site."""

from typing import Annotated

from calc.basics.calendar import Array, by_month
from calc.inputs import quantities as q
from calc.solar.irradiance import SKY, on_absorber, on_plane
from calc.solar.site import Site
from calc.weather.stations import nearest_station
from xl_addin.calls.declaration import worksheet_function
from xl_addin.functions.arguments import FPC, KRAKOW, Azimuth, CollectorData, Language, Tilt, Weather, arg

Month = Annotated[int | None, arg(q.MONTH, "Miesiąc; bez niego cały rok", "Month; without it, the year")]


def _kwh_m2(irradiance: Array, month: int | None) -> float:
    return float(irradiance.sum() if month is None else by_month(irradiance)[month - 1]) / 1000


@worksheet_function(
    "Napromieniowanie absorbera w kWh/m², z modyfikatorami kąta padania.",
    "Irradiation of the absorber in kWh/m², with the incidence modifiers.",
    example=("ETCHP", "Kraków", 30, -45, 7),
)
def INSOLATION(
    collector: CollectorData = FPC,
    weather: Weather = KRAKOW,
    tilt: Tilt = 30,
    azimuth: Azimuth = 0,
    month: Month = None,
) -> float:
    return _kwh_m2(on_absorber(Site(weather, tilt, azimuth), collector), month)


@worksheet_function(
    "Napromieniowanie pochylonej płaszczyzny w kWh/m².",
    "Irradiation of a tilted plane in kWh/m².",
    example=("Łódź", 45, "SW"),
)
def PLANE_INSOLATION(
    weather: Weather = KRAKOW,
    tilt: Tilt = 30,
    azimuth: Azimuth = 0,
    sky: Annotated[str, arg(SKY, "Model promieniowania", "Sky model")] = "hdkr",
    month: Month = None,
) -> float:
    return _kwh_m2(on_plane(Site(weather, tilt, azimuth), sky), month)


@worksheet_function(
    "Opis pogody do raportu: stacja, rok wygenerowany czy odczytany z pliku, ostrzeżenia.",
    "Names the weather for a report: the station, whether generated or read from a file, and warnings.",
    example=("Toruń",),
)
def WEATHER_INFO(weather: Weather = KRAKOW, lang: Language = "pl") -> str:
    return weather.description[lang]


@worksheet_function("Nazwa najbliższej stacji pogodowej.", "The nearest weather station's name.", example=(53.01, 18.6))
def NEAREST_STATION(
    latitude: Annotated[float, arg(q.LATITUDE, "Szerokość geograficzna", "Latitude")],
    longitude: Annotated[float, arg(q.LONGITUDE, "Długość geograficzna", "Longitude")],
) -> str:
    return nearest_station(latitude, longitude).name
