"""`helioaudit weather`: the stations, a year's monthly figures, and PVGIS downloads."""

import re
import sys
from argparse import Namespace
from pathlib import Path

from calc.basics.calendar import DAYS_IN_MONTH, by_month
from calc.basics.errors import refuse
from calc.basics.text import Text, fold, same
from calc.inputs import quantities as q
from calc.tables.files import WRITTEN, check_writable, write_whole
from calc.weather.climates import CLIMATE, CLIMATE_NAMES, CURRENT, MINISTRY, split_climate
from calc.weather.formats import weather_in
from calc.weather.gazetteer import named
from calc.weather.lookup import load_weather, station_named
from calc.weather.places import find_place
from calc.weather.pvgis import download
from calc.weather.stations import current_climate, stations

_NUMBER = re.compile(r"\s*[-+−]?\d{1,3}([.,]\d*)?\s*°?\s*")
_HEADINGS = Text(
    "Miesiąc\tCałkowite [kWh/m²]\tRozproszone [kWh/m²]\tBezpośrednie normalne [kWh/m²]\tTemperatura [°C]",
    "Month\tGlobal [kWh/m²]\tDiffuse [kWh/m²]\tBeam normal [kWh/m²]\tTemperature [°C]",
)
_OTHER_CLIMATE = Text(
    "Dla porównania {climate}: {ghi} kWh/m² rocznie. Wpisz „{name} ({suffix})”.",
    'For comparison, the {climate}: {ghi} kWh/m² a year. Type "{name} ({suffix})".',
)


def weather(options: Namespace) -> None:
    if options.action == "list":
        _list(options.lang or "pl")
    elif options.action == "show":
        _show(options.weather, options.lang or "pl")
    else:
        _download(options, options.lang or "pl")


def _list(lang: str) -> None:
    """Print a line a station: its number, name and position, then each climate's suffix and yearly sunshine."""
    for station in sorted(stations(), key=lambda each: fold(each.name)):
        cells = [station.wmo, station.name, station.latitude, station.longitude]
        for climate, figures in ((CURRENT, current_climate(station)), (MINISTRY, station.climate)):
            cells.append(f"({CLIMATE.labels[climate][lang]}) {figures.ghi.sum():.0f} kWh/m²")
        print(*cells, sep="\t")


def _point(first: str, second: str | None, lang: str) -> tuple[float, float]:
    """Two numbers, or a place, which without quotation marks may come as two words."""
    typed = f"{first} {second or ''}".strip()
    if second is not None and _NUMBER.fullmatch(first):
        return q.LATITUDE.parse("LAT", first), q.LONGITUDE.parse("LON", second)
    if _NUMBER.fullmatch(first):
        advice = Text("podaj też długość geograficzną albo samą miejscowość.", "give the longitude too, or a place.")
        raise refuse("LAT", first, advice)
    # PVGIS has one climate, so a suffix changes nothing.
    typed, _ = split_climate(typed)
    if station := station_named(typed):
        # The town itself is wanted, and its station may stand well outside it.
        town = min(named(station.name), key=lambda each: each.km_to(station), default=None)
        point, label = town if town and not typed.isdecimal() else station, same(station.name)
    else:
        point, label = find_place(typed)
    where = Text("{place}: szerokość {lat}, długość {lon}", "{place}: latitude {lat}, longitude {lon}")
    print(where.format(place=label, lat=point.latitude, lon=point.longitude)[lang])
    return point.latitude, point.longitude


def _download(options: Namespace, lang: str) -> None:
    latitude, longitude = _point(options.latitude, options.longitude, lang)
    out = options.out or Path(f"pvgis_{latitude:g}_{longitude:g}.csv")
    check_writable(out, options.force)
    content = download(latitude, longitude, options.url)
    print(weather_in(content, out.name).description[lang])
    write_whole(out, content, options.force)
    print(WRITTEN.format(path=out)[lang])


def _show(name: str, lang: str) -> None:
    year = load_weather(name)
    print(year.description[lang], _HEADINGS[lang], sep="\n")
    sums = [by_month(values) / 1000 for values in (year.ghi, year.dhi, year.dni)]
    t_mean = by_month(year.t_air) / DAYS_IN_MONTH / 24
    for month, figures in enumerate(zip(*sums, t_mean, strict=True), start=1):
        print(month, *(f"{figure:.1f}" for figure in figures), sep="\t")
    whole_year = [*(each.sum() for each in sums), year.t_air.mean()]
    print(Text("Rok", "Year")[lang], *(f"{figure:.1f}" for figure in whole_year), sep="\t")
    if year.climate is not None:
        # On stderr, so that a redirected table still ends with the year.
        sys.stdout.flush()
        print(_other_climate(name, year.climate)[lang], file=sys.stderr)


def _other_climate(weather: str, shown: str) -> Text:
    """The yearly sunshine of the same place in the climate that was not shown, and how to ask for it."""
    other = MINISTRY if shown == CURRENT else CURRENT
    name, _ = split_climate(weather)
    ghi = round(load_weather(name, climate=other).ghi.sum() / 1000)
    return _OTHER_CLIMATE.format(climate=CLIMATE_NAMES[other], ghi=ghi, name=name, suffix=CLIMATE.labels[other])
