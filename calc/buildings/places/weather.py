"""Gives each building that names no station the weather of its place."""

from collections import Counter
from collections.abc import Iterable, Mapping
from contextlib import suppress

from calc.basics.errors import Refusal, echo, refuse
from calc.basics.text import Text, shortened
from calc.buildings.building import Building
from calc.buildings.notices import TYPE_A_VALUE, listed
from calc.buildings.places.claims import Claim, claim_of
from calc.buildings.places.locating import Placing
from calc.buildings.places.outliers import doubt_if_far
from calc.buildings.places.surroundings import placing_of, surroundings_of
from calc.buildings.places.written_once import carry_places_down
from calc.weather.gazetteer import named
from calc.weather.lookup import as_weather, is_file_name, station_for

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
_BORROWED = Text(
    "Wiersz nie podaje miejscowości, więc przyjęto stację najczęstszą w pozostałych: {name}.",
    "The row names no place, so the station that the others have most often is used: {name}.",
)
_STREET_OR_PLACE = Text(
    "to może być miejscowość albo ulica lub osiedle; dopisz miejscowość albo kod pocztowy.",
    "this may be a place, or else a street or an estate; add the town or the postcode.",
)
_VILLAGE_OR_DISTRICT = Text(
    "„{name}” uznano za wieś: {place}. Jeśli to dzielnica albo inna wieś, dopisz miasto lub kod pocztowy.",
    '"{name}" was taken for a village: {place}. If it is a district or another village, add the town or the postcode.',
)
_CARRIED = Text(
    "Miejscowość wpisana raz obowiązuje też w wierszach pod nią: {rows}.",
    "A town that is written once also holds for the rows below it: {rows}.",
)
_BY_HEADING = Text(
    "Miejscowość wzięto z tytułu, nazwy arkusza lub nagłówka sekcji ({names}) w wierszach: {rows}.",
    "The place is taken from the title, the sheet's name or the section's heading ({names}) in rows: {rows}.",
)
_BY_SEAT = Text(
    "Pogodę siedziby gminy lub powiatu ({names}) przyjęto w wierszach: {rows}.",
    "The weather is that of the gmina's or county's seat ({names}) in rows: {rows}.",
)
_DOUBTED = Text(
    "Sprawdź miejscowość ({names}) w wierszach: {rows}. Leży daleko od reszty listy albo jest niepewna; "
    "przyczynę podaje ostrzeżenie przy budynku.",
    "Check the place ({names}) in rows: {rows}. It lies far from the rest of the list, or is uncertain; "
    "the building's warning gives the cause.",
)
_MOST_NAMES = 8

Placed = list[tuple[Building, Claim, Placing]]
Placeless = list[tuple[Building, Claim]]


def give_weather(buildings: list[Building], shared: str | None, columns: Mapping[str, int]) -> list[Text]:
    """Sets `weather`, or a fault, where a row lacks it. Returns the notices."""
    carried = carry_places_down(buildings)
    if shared is not None:
        return _notes_on_shared(buildings, shared)
    lacking = [building for building in buildings if "weather" not in building.values]
    carried = [building for building in carried if "weather" not in building.values]
    placed, placeless = _place_each(lacking)
    has_weather_column = "weather" in columns or len(lacking) < len(buildings)
    if not placed and not has_weather_column and _only_addresses_fail(lacking, placeless):
        return [_NO_STATION]

    _doubt_namesakes(placed)
    notes = _notes_on_placed(placed)
    if carried:
        notes.append(_CARRIED.format(rows=_rows(carried)))
    if placed and not has_weather_column:
        return notes + _lend_station(placed, placeless)
    advice = _NO_PLACE if len(placeless) < len(lacking) else TYPE_A_VALUE
    for building, _ in placeless:
        key = _first_column(building, "weather", "town", "postcode", "address")
        building.fail(refuse("weather", None, advice), key)
    return notes


def _only_addresses_fail(buildings: list[Building], placeless: Placeless) -> bool:
    """A stray word in one address must not fail all the other rows of a list that has no places."""
    if len(placeless) == len(buildings):
        return True
    has_place_cells = any(building.town or building.postcode or building.region for building in buildings)
    return bool(placeless) and not has_place_cells


def _place_each(buildings: list[Building]) -> tuple[Placed, Placeless]:
    """Gives each building its place as its weather. One whose place is refused is in neither list."""
    placed: Placed = []
    placeless: Placeless = []
    for building in buildings:
        try:
            claim = claim_of(building)
            placing = placing_of(claim, surroundings_of(building.under))
        except Refusal as refusal:
            building.fail(refusal, _key_at_fault(building, refusal))
            continue
        if placing is None:
            placeless.append((building, claim))
            continue
        building.values["weather"] = placing.weather
        if placing.doubt:
            building.doubts["weather"] = placing.doubt
        placed.append((building, claim, placing))
    return placed, placeless


def _key_at_fault(building: Building, refusal: Refusal) -> str:
    if refusal.about == "gmina":
        return _first_column(building, "gmina", "county", "town", "address")
    if building.postcode and (refusal.about == "postcode" or not building.town):
        return "postcode"
    return "town" if building.town else "address"


def _first_column(building: Building, *keys: str) -> str:
    return next((key for key in keys if key in building.columns), keys[0])


def _doubt_namesakes(placed: Placed) -> None:
    """Warns of each place that only its name singles out, unless the other rows bear it out."""
    all_places = dict.fromkeys(placing.locality for _, _, placing in placed if placing.locality)
    doubts = {}
    for building, claim, placing in placed:
        locality = placing.locality
        if locality is None or placing.doubt or not placing.by_name_alone:
            continue
        if locality not in doubts:
            doubts[locality] = doubt_if_far(locality, all_places)
        doubt = doubts[locality]
        if claim.village and len(all_places) == 1:
            doubt = _VILLAGE_OR_DISTRICT.format(name=claim.village, place=as_weather(locality))
        if doubt:
            building.doubts["weather"] = doubt


def _lend_station(placed: Placed, placeless: Placeless) -> list[Text]:
    """Gives the commonest station to the rows that name no place. A row that may name one elsewhere fails."""
    stations = Counter(placing.station for _, _, placing in placed)
    commonest, _ = stations.most_common(1)[0]
    doubt = _BORROWED.format(name=commonest.name)
    borrowers = []
    for building, claim in placeless:
        name = claim.street_or_place or surroundings_of(building.under).unsure_name
        if name and all(place.station is not commonest for place in named(name)):
            building.fail(refuse("town", name, _STREET_OR_PLACE), _first_column(building, "town", "address"))
            continue
        building.values["weather"] = commonest.name
        building.doubts["weather"] = doubt
        borrowers.append(building)
    if not borrowers:
        return []
    return [_AS_OTHERS.format(name=commonest.name, rows=_rows(borrowers))]


def _notes_on_placed(placed: Placed) -> list[Text]:
    if not placed:
        return []
    notes = [_BY_PLACE.format(names=_names(placing.station.name for _, _, placing in placed))]
    by_heading = [(building, placing) for building, _, placing in placed if placing.by_heading]
    by_seat = [(building, placing) for building, _, placing in placed if placing.by_seat and not placing.by_heading]
    doubted = [(building, placing) for building, _, placing in placed if "weather" in building.doubts]
    for words, rows in ((_BY_HEADING, by_heading), (_BY_SEAT, by_seat), (_DOUBTED, doubted)):
        if rows:
            names = _names(placing.weather for _, placing in rows)
            notes.append(words.format(names=names, rows=_rows(building for building, _ in rows)))
    return notes


def _notes_on_shared(buildings: list[Building], shared: str) -> list[Text]:
    """A notice of the rows that get the shared weather, though their own place has another station."""
    if is_file_name(shared):
        return []
    elsewhere = []
    stations = set()
    for building in buildings:
        if building.values.get("weather") != shared:
            continue
        with suppress(Refusal):
            placing = placing_of(claim_of(building), surroundings_of(building.under))
            if placing and not placing.doubt and placing.station is not station_for(shared):
                elsewhere.append(building)
                stations.add(placing.station.name)
    if not elsewhere:
        return []
    return [_ELSEWHERE.format(weather=echo(shared), names=_names(stations), rows=_rows(elsewhere))]


def _rows(buildings: Iterable[Building]) -> str:
    return listed([f"{each.row} ({each.sheet})" if each.sheet else each.row for each in buildings])


def _names(names: Iterable[str]) -> str:
    return shortened(sorted(set(names)), _MOST_NAMES, ", …")
