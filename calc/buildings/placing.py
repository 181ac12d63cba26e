"""Gives each building that names no station the weather of its town or postcode."""

import re
from collections import Counter
from collections.abc import Mapping
from contextlib import suppress

from calc.basics.errors import Refusal, echo, refuse
from calc.basics.text import Text, shortened
from calc.buildings.addresses import place_in
from calc.buildings.building import Building
from calc.buildings.table import listed
from calc.tables.sheet import place
from calc.weather.gazetteer import with_dash
from calc.weather.lookup import is_file_name, station_for
from calc.weather.places import DASHES
from calc.weather.stations import Station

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
_TYPE_A_VALUE = Text("wpisz wartość.", "type a value.")
_BAD_POSTCODE = Text("wpisz kod pocztowy, np. 87-100.", "type a postcode, such as 87-100.")
_NO_TOWN = Text("to nie jest nazwa miejscowości.", "this is no town's name.")
_MOST_NAMES = 8


def give_weather(buildings: list[Building], shared: str | None, columns: Mapping[str, int]) -> list[Text]:
    """Sets `weather`, or a fault, where a row lacks it. Returns the notices."""
    if shared is not None:
        return _against_shared([each for each in buildings if each.values.get("weather") == shared], shared)
    used: Counter[str] = Counter()
    lacking = [each for each in buildings if "weather" not in each.values]
    placeless = []
    for building in lacking:
        try:
            if typed := _place_of(building):
                building.values["weather"] = typed
                used[station_for(typed).name] += 1
            else:
                placeless.append(building)
        except Refusal as refusal:
            given = [key for key in ("town", "postcode") if getattr(building, key)] or ["address"]
            _fail(building, refusal, columns.get(refusal.about if refusal.about in given else given[0]))
    has_places = len(placeless) < len(lacking)
    if not has_places and "weather" not in columns:
        return [_NO_STATION]
    notes = [_BY_PLACE.format(names=_names(set(used)))] if used else []
    if placeless and used and "weather" not in columns:
        # Offices often write the town only once, and such a list has always been calculated.
        ((commonest, _),) = used.most_common(1)
        for building in placeless:
            building.values["weather"] = commonest
        return [*notes, _AS_OTHERS.format(name=commonest, rows=listed([each.row for each in placeless]))]
    column = next((columns[key] for key in ("weather", "town", "postcode", "address") if key in columns), None)
    for building in placeless:
        _fail(building, refuse("weather", None, _NO_PLACE if has_places else _TYPE_A_VALUE), column)
    return notes


def _fail(building: Building, refusal: Refusal, column: int | None) -> None:
    building.fault = building.fault or refusal.at(place(building.row - 1, column)).cause


def _place_of(building: Building) -> str:
    """As `weather` takes it. The row's own columns come before its address."""
    code, town = building.postcode, building.town
    if re.fullmatch(r"[0-9]{3,5}", code) and (town or len(code) > 3):  # as a number, it has lost its leading zeros
        code = with_dash(int(code))
    if code and (not _POSTCODE.match(code) or is_file_name(code)):
        raise refuse("postcode", code, _BAD_POSTCODE)
    if is_file_name(town) or town.isdecimal():
        raise refuse("town", town, _NO_TOWN)
    if _POSTCODE.match(town):
        return town if not code or town.startswith(code) else f"{code} {town}"
    if not (code and town):
        in_address = place_in(str(building.values.get("address", "")))
        code, town = code or in_address[0], town or in_address[1]
    if is_file_name(town):
        raise refuse("address", town, Text("adres wymienia kilka miast.", "the address names several towns."))
    return code if code.endswith(town) else f"{code} {town}".strip()


def _against_shared(buildings: list[Building], shared: str) -> list[Text]:
    elsewhere: dict[int, Station] = {}
    for building in [] if is_file_name(shared) else buildings:
        with suppress(Refusal):
            if (typed := _place_of(building)) and (own := station_for(typed)) is not station_for(shared):
                elsewhere[building.row] = own
    if not elsewhere:
        return []
    names = _names({each.name for each in elsewhere.values()})
    return [_ELSEWHERE.format(weather=echo(shared), names=names, rows=listed(list(elsewhere)))]


def _names(names: set[str]) -> str:
    return shortened(sorted(names), _MOST_NAMES, ", …")
