"""From a typed town or postcode to a place on the map."""

import re
from functools import lru_cache
from typing import NamedTuple

from calc.basics.errors import Refusal, likely, refuse
from calc.basics.text import Text, fold, same, shortened
from calc.weather.climates import SUFFIX_CHOICES
from calc.weather.gazetteer import (
    VOIVODESHIPS,
    Locality,
    beginning_with,
    largest_first,
    localities,
    named,
    of_postcode,
    with_dash,
)
from calc.weather.stations import stations

DASHES = "-‐‑–—−"
_POSTCODE = re.compile(rf"(?<!\d)(\d\d) ?[{DASHES}]? ?(\d{{3}})(?!\d)")
_QUALIFIED = re.compile(r"(?i)(.+?)(?:\s*[,(]\s*(?:woj(?:\.|\w*\s))?|\s+woj(?:\.|\w*\s))([^,()]+)\)?")
_REGIONS = {fold(name): name for name in VOIVODESHIPS.values()}
_ONE_PLACE_KM, _POSTAL_REACH_KM, _TIMES_A_VILLAGE, _MOST_CHOICES = 15, 30, 2, 12

_SHARED = Text(
    "tę nazwę nosi kilka miejscowości; dopisz kod pocztowy albo województwo: {choices}.",
    "several places have this name; add the postcode or the voivodeship: {choices}.",
)
_NOT_IN_REGION = Text(
    "w tym województwie nie znamy takiej miejscowości; podaj kod pocztowy. Znane: {choices}.",
    "no such place is known in that voivodeship; give the postcode. Known: {choices}.",
)
_DISAGREE = Text(
    "kod pocztowy i miejscowość nie zgadzają się: {code} to {postal}, {km} km od miasta {town}. "
    "Popraw albo usuń jedno z nich.",
    "the postcode and the town disagree: {code} is {postal}, {km} km from {town}. Correct or remove one of them.",
)
_NO_POSTCODE = Text(
    "nieznany kod pocztowy; popraw go albo podaj samą miejscowość.",
    "unknown postcode; correct it, or give the town alone.",
)
_NO_WMO = Text(
    "nie ma stacji o tym numerze (helioaudit weather list); kod pocztowy wpisz z kreską: {code}.",
    "no station has this number (helioaudit weather list); type a postcode with its dash: {code}.",
)
_UNKNOWN = Text(
    "nieznana nazwa; podaj kod pocztowy, pobliskie miasto albo stację (helioaudit weather list).",
    "unknown name; give a postcode, a town nearby or a station (helioaudit weather list).",
)
_NEAR = Text(
    "nieznana nazwa; czy chodzi o „{near}”? Jeśli nie, podaj kod pocztowy.",
    'unknown name; did you mean "{near}"? If not, give the postcode.',
)


class Found(NamedTuple):
    locality: Locality
    label: Text  # says which place was taken


@lru_cache(maxsize=16384)
def find_place(typed: str) -> Found:
    """A name, a postcode or both. A voivodeship may follow, after a comma or in brackets."""
    name = typed.strip()
    if re.fullmatch(r"12\d{3}", name):  # every Polish WMO number starts so
        raise refuse("weather", typed, _NO_WMO.format(code=with_dash(int(name))))
    name, code = split_postcode(name)
    name, region = split_region(name)
    if code is not None:
        if re.search(r"\d{3}", name):
            raise refuse("weather", typed, _NO_POSTCODE)
        return _by_postcode(typed, code, name)
    places = named(name)
    if not places:
        raise _unknown(typed, name)
    within = [each for each in places if region in ("", each.voivodeship)]
    if not within:
        raise refuse("weather", typed, _NOT_IN_REGION.format(choices=_choices(places)))
    first, *others = largest_first(within)
    if region and first.is_town:
        others = [each for each in others if each.is_town]  # a village of the town's name needs its postcode
    if not first.is_town and (longer := towns_beginning(name, region)):
        # `Nowy Dwór` is a village, but Nowy Dwór Gdański or Mazowiecki is more likely meant.
        raise refuse("weather", typed, _SHARED.format(choices=_choices([*longer, *within])))
    if any(_is_rival(each, first) for each in others):
        raise refuse("weather", typed, _SHARED.format(choices=_choices(within)))
    return Found(first, same(first.name if first.is_town and len(places) == 1 else _with_region(first)))


def split_postcode(typed: str) -> tuple[str, int | None]:
    """The words beside a postcode, and the postcode, if there is one."""
    found = _POSTCODE.search(typed)
    if not found:
        return typed, None
    words = f"{typed[: found.start()]} {typed[found.end() :]}".strip(" ,;")
    return words, int(found[1] + found[2])


def split_region(name: str) -> tuple[str, str]:
    """A name, and the voivodeship that follows it, if one does."""
    found = _QUALIFIED.fullmatch(name)
    return (found[1], _REGIONS[fold(found[2])]) if found and fold(found[2]) in _REGIONS else (name, "")


def towns_beginning(name: str, region: str = "") -> list[Locality]:
    return [each for each in beginning_with(name) if each.is_town and region in ("", each.voivodeship)]


def _is_rival(other: Locality, first: Locality) -> bool:
    if other.km_to(first) < _ONE_PLACE_KM and other.station is first.station:
        return False
    return other.is_town or not first.is_town or first.population < _TIMES_A_VILLAGE * other.population


def _by_postcode(typed: str, code: int, name: str) -> Found:
    postal, dashed = of_postcode(code), with_dash(code)
    if postal is None or code == 0:  # 00-000 is what forms hold in place of a code
        raise refuse("weather", typed, _NO_POSTCODE)
    places = named(name)
    closest = min(places, key=postal.km_to, default=None)
    if closest and closest.km_to(postal) <= _POSTAL_REACH_KM:
        return Found(closest, same(f"{dashed} {closest.name}"))
    # Most villages are not in the table, so a distant one of the same name proves nothing.
    town = min((each for each in places if each.is_town), key=postal.km_to, default=None)
    if town and town.station is not postal.station:
        km = round(town.km_to(postal))
        raise refuse("weather", typed, _DISAGREE.format(code=dashed, postal=postal.name, km=km, town=town.name))
    if not name and any(code in run for run in postal.postcodes):
        return Found(postal, same(f"{dashed} {postal.name}"))
    by_code = Text("{code} (według kodu: okolice miejscowości {name})", "{code} (by the postcode: near {name})")
    return Found(postal, by_code.format(code=dashed, name=postal.name))


def _with_region(place: Locality) -> str:
    return f"{place.name} (woj. {place.voivodeship})"


def _choices(places: list[Locality]) -> str:
    """Each as it can be typed."""
    largest = largest_first(places)
    shown = [
        (f"{with_dash(each.postcodes[0][0])} " if each.postcodes else "") + _with_region(each)
        for each in largest[:_MOST_CHOICES]
    ]
    distinct = list(dict.fromkeys(shown))
    return shortened([*distinct, *largest[_MOST_CHOICES:]], len(distinct), "; …", separator="; ")


def _unknown(typed: str, name: str) -> Refusal:
    longer = towns_beginning(name)
    if len(longer) > 1:
        return refuse("weather", typed, _SHARED.format(choices=_choices(longer)))
    near = longer[0].name if longer else likely_town(name)
    advice = _NEAR.format(near=near) if near else _UNKNOWN
    if name.endswith(")"):
        # The brackets hold no voivodeship, so a climate may have been meant.
        advice += same(" ") + SUFFIX_CHOICES
    return refuse("weather", typed, advice)


@lru_cache(maxsize=1024)
def likely_town(name: str) -> str | None:
    return likely(name, [*(each.name for each in localities() if each.is_town), *(each.name for each in stations())])
