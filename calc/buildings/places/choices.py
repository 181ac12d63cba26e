"""The places to choose from, for a building whose own is ambiguous or doubtful."""

from calc.buildings.building import Building
from calc.buildings.places.addresses import place_in
from calc.weather.gazetteer import named
from calc.weather.lookup import as_weather


def choices_for(building: Building) -> list[str]:
    """Texts that `weather` accepts, one a candidate, with the one assumed first. Empty if the place is certain."""
    assumed = building.values.get("weather")
    if assumed and "weather" not in building.doubts:
        return []
    name = building.town or place_in(str(building.values.get("address", "")))[1]
    choices = [assumed, *map(as_weather, named(name))]
    return list(dict.fromkeys(filter(None, choices)))
