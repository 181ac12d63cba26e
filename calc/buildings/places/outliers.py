"""Finds the places of a list that may be namesakes of those meant."""

from collections.abc import Collection

from calc.basics.text import Text
from calc.buildings.places.phrases import is_unmistakable
from calc.weather.gazetteer import Locality, named

_VILLAGE_APART_KM, _TOWN_APART_KM, _TOGETHER_KM = 50, 100, 60
_FAR_FROM_THE_REST = Text(
    "Przyjęto miejscowość {name} (woj. {voivodeship}), która leży daleko od reszty listy: {km} km od najbliższej. "
    "Jeśli chodzi o inną o tej nazwie, dopisz kod pocztowy albo gminę.",
    "{name} (woj. {voivodeship}) was taken, which lies far from the rest of the list: {km} km from the nearest. "
    "If another place of that name is meant, add the postcode or the gmina.",
)


def doubt_if_far(locality: Locality, all_places: Collection[Locality]) -> Text | None:
    """A warning for a place that is known by its name alone and lies far from all the others.

    Any village may have a namesake that the table lacks. A town is doubted only if it has a known one among the
    others, or if it is small and the others lie together.
    """
    apart_km = _TOWN_APART_KM if locality.is_town else _VILLAGE_APART_KM
    if len(all_places) < 2 or _has_a_neighbour(locality, all_places, apart_km):
        return None
    others = [place for place in all_places if place is not locality]
    if locality.is_town and not _is_a_doubtful_town(locality, others):
        return None
    km = round(min(map(locality.km_to, others)))
    return _FAR_FROM_THE_REST.format(name=locality.name, voivodeship=locality.voivodeship, km=km)


def _has_a_neighbour(locality: Locality, places: Collection[Locality], km: float) -> bool:
    return any(place is not locality and place.km_to(locality) <= km for place in places)


def _is_a_doubtful_town(town: Locality, others: list[Locality]) -> bool:
    lie_together = all(others[0].km_to(place) <= _TOGETHER_KM for place in others)
    if not lie_together:
        return False
    if any(_has_a_neighbour(namesake, others, _VILLAGE_APART_KM) for namesake in named(town.name)):
        return True
    return len(others) > 1 and not is_unmistakable(town)
