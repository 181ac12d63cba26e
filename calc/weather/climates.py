"""The two built-in climates, and the suffix that picks one of them: `Toruń (obecny)`."""

import re
from functools import lru_cache

from calc.basics.errors import refuse
from calc.basics.text import Text, fold, is_close
from calc.inputs.kinds import Choice
from calc.weather.file_names import has_extension, is_file_name
from calc.weather.gazetteer import named
from calc.weather.stations import find_station

MINISTRY, CURRENT = "ministry", "current"
# How a result names its climate.
CLIMATE_NAMES = {
    MINISTRY: Text("rok ministerstwa", "Ministry's year"),
    CURRENT: Text("klimat obecny", "current climate"),
}
# No alias may be a word of a place's name, as `nowy` and `stary` are.
_ALIASES = {
    MINISTRY: (
        *("ministerialny", "ministerialna", "ministerialne", "ministerstwa", "typowy", "typical"),
        *("rok ministerstwa", "klimat ministerstwa", "typowy rok", "rok typowy", "Ministry's year"),
    ),
    CURRENT: (
        *("obecna", "obecne", "obecnie", "aktualny", "aktualna", "aktualne", "bieżący", "współczesny", "dzisiejszy"),
        *("present", "today", "klimat obecny", "obecny klimat", "current climate"),
    ),
}
CLIMATE = Choice(
    {MINISTRY: Text("ministerstwo", "ministry"), CURRENT: Text("obecny", "current")},
    {alias: climate for climate, aliases in _ALIASES.items() for alias in aliases},
)
SUFFIX_CHOICES = Text(
    "Klimat podaje się raz, w nawiasie po nazwie: „(obecny)” albo „(ministerstwo)”.",
    'The climate is given once, in brackets after the name: "(current)" or "(ministry)".',
)

_LAST_BRACKET = re.compile(r"(.*)\(([^()]*)\)\s*", re.DOTALL)
_SHORTEST_ABBREVIATION = 3
_MISSPELT = Text("nieznany klimat. ", "unknown climate. ") + SUFFIX_CHOICES
_MISPLACED = Text("klimat jest w złym miejscu. ", "the climate is out of place. ") + SUFFIX_CHOICES
_AFTER_A_FILE = Text(
    "plik ma własną pogodę, więc usuń nawias po jego nazwie. Klimat wybiera się dla stacji lub miejscowości.",
    "a file has its own weather, so remove the brackets after its name. A climate is for a station or a place.",
)


def _climate_by_spelling() -> dict[str, str]:
    spellings = dict(CLIMATE.aliases)
    for climate, label in CLIMATE.labels.items():
        spellings[label.pl] = climate
        spellings[label.en] = climate
    return {fold(spelling): climate for spelling, climate in spellings.items()}


_BY_SPELLING = _climate_by_spelling()


@lru_cache(maxsize=16384)
def split_climate(weather: str) -> tuple[str, str | None]:
    """Split a typed `weather` into the name and the climate of its suffix, or None if it has no suffix.

    A misspelt or misplaced climate is refused, and so is one after a file's name.

    >>> split_climate("Dobra (małopolskie) (Obecny)")
    ('Dobra (małopolskie)', 'current')
    >>> split_climate("pogoda (obecny).epw")
    ('pogoda (obecny).epw', None)
    """
    before, bracketed = _split_last_bracket(weather)
    climate = _BY_SPELLING.get(fold(bracketed))
    if climate is not None and has_extension(before.strip('"')):
        raise refuse("weather", weather, _AFTER_A_FILE)
    if is_file_name(weather):
        return weather, None
    name = weather if climate is None else before
    # Any words pass for a village beside a postcode, so a slip would silently give the other climate.
    if _is_misspelt_climate(bracketed) and not _is_known_place(bracketed) and not _is_known_place(weather):
        raise refuse("weather", weather, _MISSPELT)
    if _mentions_climate(name) or (climate is not None and not name):
        raise refuse("weather", weather, _MISPLACED)
    return name, climate


def _split_last_bracket(weather: str) -> tuple[str, str]:
    """What stands before the closing pair of brackets, and what stands in it; the latter is empty if there is none."""
    found = _LAST_BRACKET.fullmatch(weather)
    if found is None:
        return weather, ""
    return found[1].strip(), found[2]


def _is_misspelt_climate(bracketed: str) -> bool:
    """Whether the words are close to a climate's name, or begin it."""
    folded = fold(bracketed)
    if len(folded) < _SHORTEST_ABBREVIATION or folded in _BY_SPELLING:
        return False
    return any(spelling.startswith(folded) or is_close(folded, spelling) for spelling in _BY_SPELLING)


def _is_known_place(name: str) -> bool:
    """Whether it names a station or a locality: `Okęcie` does, though it is close to `obecnie`."""
    return find_station(name) is not None or bool(named(name))


def _mentions_climate(name: str) -> bool:
    words = re.findall(r"[^\W\d_]+", name)
    return any(fold(word) in _BY_SPELLING for word in words)
