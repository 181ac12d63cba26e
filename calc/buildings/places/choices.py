"""The places to choose from, for a building whose own is ambiguous or doubtful."""

from contextlib import suppress

from calc.basics.errors import Refusal
from calc.buildings.building import Building
from calc.buildings.places.claims import Claim, claim_of
from calc.buildings.places.locating import locate
from calc.buildings.places.regions import Region
from calc.buildings.places.surroundings import surroundings_of
from calc.weather.gazetteer import Locality, largest_first, named, of_postcode
from calc.weather.lookup import as_weather
from calc.weather.places import likely_town, split_postcode, split_region, towns_beginning


def choices_for(building: Building) -> list[str]:
    """Texts that `weather` accepts, one a candidate, with the one assumed first. Empty if the place is certain."""
    assumed = building.values.get("weather")
    if assumed and "weather" not in building.doubts:
        return []
    claim = Claim()
    with suppress(Refusal):
        claim = claim_of(building)
    words, code = split_postcode(claim.place)
    around = surroundings_of(building.under)
    name = split_region(words)[0] or claim.village or claim.street_or_place or around.town or around.unsure_name

    candidates = [*_called(name), *(area.seat for area in claim.region.areas or around.region.areas)]
    postal = of_postcode(code) if code else None
    if postal:
        candidates.insert(0, postal)
    if not assumed:
        return list(dict.fromkeys(map(as_weather, candidates)))
    taken = locate(assumed, Region()).locality
    others = [as_weather(place) for place in candidates if place is not taken]
    return list(dict.fromkeys([assumed, *others]))


def _called(name: str) -> list[Locality]:
    """The places that have the name or begin with it, or else the town that it may be a slip for."""
    if not name:
        return []
    places = named(name) + towns_beginning(name)
    return largest_first(places or named(likely_town(name) or ""))
