"""Gives each building that names no station the weather of its town or postcode."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from contextlib import suppress

from calc.basics.errors import Refusal, echo, refuse
from calc.basics.text import Text, shortened
from calc.buildings.building import Building
from calc.buildings.notices import TYPE_A_VALUE, listed
from calc.buildings.places.addresses import place_in
from calc.tables.sheet import place
from calc.weather.gazetteer import with_dash
from calc.weather.lookup import is_file_name, station_for
from calc.weather.places import DASHES

_POSTCODE = re.compile(rf"\d\d ?[{DASHES}]? ?\d{{3}}(?![\d/\\])")
_NO_STATION = Text(
    "Nie podano stacji ani miejscowości, więc przyjęto Toruń. "
    "Dodaj kolumnę „Miejscowość”, „Kod pocztowy” albo „Stacja” (weather).",
    'No station is given, so Toruń is used. Add a column headed "town", "postcode" or "weather".',
)
_BY_PLACE = Text(
    "Gdzie nie podano stacji, pogodę daje stacja najbliższa według miejscowości lub kodu pocztowego: {names}.",
    "Where no station is named, the one nearest to the building's town or postcode gives the weather: {names}.",
)
_ELSEWHERE = Text(
    "Użyto wspólnej pogody {weather}, choć miejscowość lub kod pocztowy wskazują inną stację ({names}) "
    "w wierszach: {rows}. Bez wspólnej wartości każdy budynek dostanie swoją.",
    "The shared weather {weather} is used, though the town or postcode points to another station ({names}) "
    "in rows: {rows}. Without the shared value, each building gets its own.",
)
_NO_PLACE = Text(
    "wpisz stację, miejscowość albo kod pocztowy, bo inne wiersze je mają; albo podaj wspólną: --set weather=…",
    "type a station, a town or a postcode, as other rows do; or give one for all: --set weather=…",
)
_AS_OTHERS = Text(
    "Wiersze bez miejscowości dostały stację najczęstszą w pozostałych ({name}): {rows}. Jeśli leżą gdzie indziej, "
    "dopisz miejscowość.",
    "Rows with no place got the station that the others have most often ({name}): {rows}. If they lie elsewhere, add "
    "their town.",
)
_BAD_POSTCODE = Text("wpisz kod pocztowy, np. 87-100.", "type a postcode, such as 87-100.")
_NO_TOWN = Text("to nie jest nazwa miejscowości.", "this is no town's name.")
_SEVERAL_TOWNS = Text("adres wymienia kilka miast.", "the address names several towns.")
_MOST_NAMES = 8


def give_weather(buildings: list[Building], shared: str | None, columns: Mapping[str, int]) -> list[Text]:
    """Sets `weather`, or a fault, where a row lacks it. Returns the notices."""
    if shared is not None:
        return _notes_on_shared(buildings, shared)
    lacking = [building for building in buildings if "weather" not in building.values]
    stations, placeless = _place_each(lacking, columns)
    some_have_places = len(placeless) < len(lacking)
    has_weather_column = "weather" in columns
    if not some_have_places and not has_weather_column:
        return [_NO_STATION]

    notes = [_BY_PLACE.format(names=_station_names(stations))] if stations else []
    if placeless and stations and not has_weather_column:
        # Offices often write the town only once, and such a list has always been calculated.
        commonest, _ = stations.most_common(1)[0]
        for building in placeless:
            building.values["weather"] = commonest
        rows = [building.row for building in placeless]
        return [*notes, _AS_OTHERS.format(name=commonest, rows=listed(rows))]
    advice = _NO_PLACE if some_have_places else TYPE_A_VALUE
    column = next((columns[key] for key in ("weather", "town", "postcode", "address") if key in columns), None)
    for building in placeless:
        _fail(building, refuse("weather", None, advice), column)
    return notes


def _place_each(buildings: list[Building], columns: Mapping[str, int]) -> tuple[Counter[str], list[Building]]:
    """Gives each building its place as its weather. Returns how many got each station, and those with no place."""
    stations: Counter[str] = Counter()
    placeless = []
    for building in buildings:
        try:
            own_place = _place_of(building)
            if own_place:
                building.values["weather"] = own_place
                stations[station_for(own_place).name] += 1
            else:
                placeless.append(building)
        except Refusal as refusal:
            _fail(building, refusal, columns.get(_key_at_fault(building, refusal)))
    return stations, placeless


def _key_at_fault(building: Building, refusal: Refusal) -> str:
    if building.postcode and (refusal.about == "postcode" or not building.town):
        return "postcode"
    return "town" if building.town else "address"


def _fail(building: Building, refusal: Refusal, column: int | None) -> None:
    building.fault = building.fault or refusal.at(place(building.row - 1, column)).cause


def _place_of(building: Building) -> str:
    """A building's postcode and town, as `weather` takes them. The row's own columns come before its address."""
    code = _checked_postcode(building)
    town = building.town
    if is_file_name(town) or town.isdecimal():
        raise refuse("town", town, _NO_TOWN)
    if _POSTCODE.match(town):
        return town if town.startswith(code) else f"{code} {town}"
    if not (code and town):
        code_in_address, town_in_address = place_in(str(building.values.get("address", "")))
        code = code or code_in_address
        town = town or town_in_address
    if is_file_name(town):  # by the slashes between them
        raise refuse("address", town, _SEVERAL_TOWNS)
    if code.endswith(town):
        return code
    return f"{code} {town}".strip()


def _checked_postcode(building: Building) -> str:
    code = building.postcode
    # As a number, it has lost its dash and its leading zeros.
    if re.fullmatch(r"[0-9]{3,5}", code) and (building.town or len(code) > 3):
        code = with_dash(int(code))
    if code and (not _POSTCODE.match(code) or is_file_name(code)):
        raise refuse("postcode", code, _BAD_POSTCODE)
    return code


def _notes_on_shared(buildings: list[Building], shared: str) -> list[Text]:
    """A notice of the rows that get the shared weather, though their own place has another station."""
    if is_file_name(shared):
        return []
    elsewhere: dict[int, str] = {}
    for building in buildings:
        if building.values.get("weather") != shared:
            continue
        with suppress(Refusal):
            own_place = _place_of(building)
            if not own_place:
                continue
            station = station_for(own_place)
            if station is not station_for(shared):
                elsewhere[building.row] = station.name
    if not elsewhere:
        return []
    names = _station_names(elsewhere.values())
    return [_ELSEWHERE.format(weather=echo(shared), names=names, rows=listed(list(elsewhere)))]


def _station_names(names: Iterable[str]) -> str:
    return shortened(sorted(set(names)), _MOST_NAMES, ", …")
