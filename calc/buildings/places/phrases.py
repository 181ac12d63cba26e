"""Finds a place in running words: a title, a section's heading or a building's name."""

import re
from functools import lru_cache
from typing import NamedTuple

from calc.basics.text import fold, plain
from calc.buildings.places.regions import Region, region_of
from calc.weather.gazetteer import Locality, largest_first, named, with_first_word, words_of

# Endings of the locative and the genitive, folded, with the nominative's endings that each may stand for.
_ENDINGS = {
    "ach": ("e", "y", "i", "a"),
    "ej": ("a",),
    "iej": ("a",),
    "ym": ("y", "e"),
    "im": ("i", "ie"),
    "em": ("e",),
    "ych": ("e",),
    "ich": ("ie",),
    "ego": ("y", "e", ""),
    "ie": ("", "a", "o"),
    "iu": ("", "ie"),
    "u": ("", "o", "e"),
    "i": ("", "a", "ia"),
    "y": ("", "a"),
    "a": ("", "o"),
    "ia": ("",),
    "ce": ("ka",),
    "dze": ("ga",),
    "rze": ("ra", "r", "ro"),
    "le": ("la", "lo", "l"),
    "sze": ("cha",),
    "cie": ("ta", "t", "to"),
    "dzie": ("da", "d", "do"),
    "escie": ("asto",),
}
_IRREGULAR = {"bialymstoku": "bialystok", "bialegostoku": "bialystok", "krasnymstawie": "krasnystaw"}
_SHORTENED = {"wlkp": "wielkopolsk", "maz": "mazowieck", "tryb": "trybunalsk", "sl": "slask", "gd": "gdansk"}
# Towns' names that are also common words, or the names of streets and estates.
_COMMON_WORDS = re.compile(r"nowe|dobr[ae]|biala|gora|kolo|piatek|nowemiasto|piaski|blonie|osiek|brody|ujazd|marki")
_WELL_KNOWN_PEOPLE, _MOST_WORDS = 20_000, 4
_BEFORE_A_PLACE = frozenset(("w", "we", "miasta", "miescie", "miejscowosci"))
_BEFORE_A_STREET = frozenset(("ul", "ulica", "ulicy", "al", "aleja", "pl", "plac", "os", "osiedle", "osiedla", "im"))
_BEFORE_A_STREET |= {"osiedlu", "dzielnica", "dzielnicy"}
_REGION_WORDS = {
    "voivodeship": re.compile(r"woj|wojewodztw\w+"),
    "county": re.compile(r"pow|powiat|powiatu|powiecie"),
    "gmina": re.compile(r"gm|gmin[ay]|gminie"),
}
_WORD = re.compile(r"[^\W\d_]+")
_IN = re.compile(r"\s[wW][eE]?\s")
_BREAK = re.compile(r"[,;:()\"„”]|\d+")


class Mention(NamedTuple):
    """The place that some words name."""

    name: str = ""  # as the table spells it
    region: Region = Region()
    is_sure: bool = True  # False where the name may as well be a street's or an estate's


def is_unmistakable(town: Locality) -> bool:
    """Whether its name, wherever it stands, is likelier the town's than a street's or a word."""
    return town.is_town and town.population >= _WELL_KNOWN_PEOPLE and not is_common_word(town.name)


def is_common_word(name: str) -> bool:
    return _COMMON_WORDS.fullmatch(fold(name)) is not None


@lru_cache(maxsize=1024)
def place_in_heading(heading: str) -> Mention:
    """The place that a title, a sheet's name or a section's heading names. Several towns name none.

    >>> [place_in_heading(words).name for words in ("Budynki w Suwałkach", "SM Ełk 2024", "os. Chełm")]
    ['Suwałki', 'Ełk', '']
    """
    region = _region_in(heading)
    sure: set[str] = set()
    unsure: set[str] = set()
    for piece in _BREAK.split(heading):
        words = _WORD.findall(piece)
        for locality, is_sure in _localities_among(words):
            (sure if is_sure else unsure).add(locality.name)
    names = sure or unsure
    if len(names) != 1:
        return Mention("", region)
    return Mention(min(names), region, bool(sure))


def place_in_name(name: str) -> str:
    """The place in a building's name, such as `Szkoła Podstawowa w Augustowie`. The last one counts."""
    if not _IN.search(name):
        return ""
    words = _WORD.findall(name)
    for index in reversed(range(1, len(words))):
        if words[index - 1].lower() in ("w", "we") and words[index][0].isupper():
            locality = _locality_at(words[index:], inflected=True)
            if locality:
                return locality.name
    return ""


def _localities_among(words: list[str]) -> list[tuple[Locality, bool]]:
    """Each place that the words mention, and whether it is surely meant as one."""
    found = []
    index = 0
    while index < len(words):
        before = fold(words[index - 1]) if index else ""
        is_announced = before in _BEFORE_A_PLACE
        locality = _locality_at(words[index:], inflected=is_announced)
        if locality is None:
            index += 1
            continue
        length = len(words_of(locality.name))
        is_proper_name = words[index][0].isupper() or length == len(words)
        is_of_a_region = any(kind.fullmatch(before) for kind in _REGION_WORDS.values())
        if is_proper_name and before not in _BEFORE_A_STREET and not is_of_a_region:
            stands_out = is_announced or length == len(words)
            is_plain_town = locality.is_town and not is_common_word(locality.name)
            if is_unmistakable(locality) or (is_announced and locality.is_town) or (stands_out and is_plain_town):
                found.append((locality, True))
            elif stands_out or is_plain_town:
                found.append((locality, False))
        index += length
    return found


def _locality_at(words: list[str], inflected: bool) -> Locality | None:
    """The place with the longest name that the words begin with."""
    forms = [_nominatives(fold(word)) if inflected else {fold(word)} for word in words[:_MOST_WORDS]]
    fitting = []
    for first in sorted(forms[0]):
        for locality in with_first_word(first):
            own_words = words_of(locality.name)
            if len(own_words) <= len(forms) and all(map(set.__contains__, forms, own_words)):
                fitting.append(locality)
    fitting += named(" ".join(words[:2]))  # `Ostrów Wlkp`
    return max(largest_first(fitting), key=lambda each: len(words_of(each.name)), default=None)


@lru_cache(maxsize=4096)
def _nominatives(word: str) -> set[str]:
    """What the folded word may be in the nominative. Most of the results are no words."""
    if word in _SHORTENED:
        return {_SHORTENED[word] + ending for ending in ("i", "a", "ie")}
    forms = {word, _IRREGULAR.get(word, word)}
    for ending, replacements in _ENDINGS.items():
        if not word.endswith(ending):
            continue
        stem = word.removesuffix(ending)
        forms.update(stem + replacement for replacement in replacements)
        if "" in replacements:
            # Włocławek and Sosnowiec lose a vowel: `we Włocławku`, `w Sosnowcu`.
            forms.update(stem[:-1] + vowel + stem[-1:] for vowel in ("e", "ie"))
    return forms


def _region_in(heading: str) -> Region:
    words = _WORD.findall(heading)
    cells = {}
    for index, word in enumerate(words[:-1], start=1):
        for key, kind in _REGION_WORDS.items():
            if kind.fullmatch(plain(word)):
                cells[key] = _region_name(key, words[index:])
    return region_of(**cells)


def _region_name(key: str, words: list[str]) -> str:
    if key == "gmina":
        seat = _locality_at(words, inflected=False)
        return seat.name if seat else ""
    # `kujawsko-pomorskie` and `warszawski zachodni` have two words.
    has_two_words = words[0].lower().endswith("ko") or "chodni" in "".join(words[1:2]).lower()
    adjectives = words[:2] if has_two_words else words[:1]
    return " ".join(re.sub(r"(?i)(?<=i)(ego|m)$", "", word) for word in adjectives)
