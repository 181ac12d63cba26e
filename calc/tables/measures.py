"""A number typed with a unit, such as `18 GJ` or `0,35 zł/kWh`, and its factor to an input's own unit."""

import re
from dataclasses import dataclass
from functools import cache, lru_cache

from calc.basics.text import fold

_DAY = 86_400
_YEAR = 365 * _DAY
# For each dimension, the size of each unit, by its folded spellings. Case is ignored, so `mw` is a megawatt.
# A kilogram is not a litre here: fuels and air are measured in both.
_DIMENSIONS: dict[str, dict[tuple[str, ...], float]] = {
    "energy": {
        ("j",): 1,
        ("kj",): 1e3,
        ("mj",): 1e6,
        ("gj",): 1e9,
        ("tj",): 1e12,
        ("gcal",): 4.1868e9,
        ("wh",): 3600,
        ("kwh",): 3.6e6,
        ("mwh",): 3.6e9,
        ("gwh",): 3.6e12,
    },
    "power": {
        ("w",): 1,
        ("kw", "kwt"): 1e3,
        ("mw", "mwt"): 1e6,
    },
    "peak power": {
        ("wp",): 1,
        ("kwp",): 1e3,
        ("mwp",): 1e6,
    },
    "money": {
        ("zl", "pln", "zloty", "zlote", "zlotych"): 1,
        ("gr", "groszy"): 0.01,
    },
    "volume": {
        ("l", "dm3", "litr", "litry", "litra", "litrow", "litre", "litres", "liter", "liters"): 1,
        ("hl",): 100,
        ("m3",): 1000,
    },
    "area": {
        ("cm2",): 1e-4,
        ("m2", "mkw"): 1,
        ("ha",): 1e4,
    },
    "length": {
        ("mm",): 1e-3,
        ("cm",): 1e-2,
        ("m",): 1,
        ("km",): 1e3,
    },
    "mass": {
        ("g",): 1e-3,
        ("kg",): 1,
        ("t", "mg", "tona", "tone", "tony", "ton"): 1e3,
    },
    "time": {
        ("s",): 1,
        ("min",): 60,
        ("h", "godz"): 3600,
        ("d", "doba", "dobe", "dzien", "dziennie", "day"): _DAY,
        ("mc", "mies", "miesiac", "miesiace", "miesiecy", "miesiecznie", "month", "months"): _YEAR / 12,
        ("a", "r", "rok", "roku", "rocznie", "lat", "lata", "yr", "year", "years"): _YEAR,
    },
    "people": {("os", "osoba", "osobe", "osoby", "osob", "mieszkanca", "mieszkancow", "person", "people"): 1},
    "angle": {("st", "stopien", "stopnie", "stopni", "deg", "degrees"): 1},
    "temperature": {("c",): 1},
    "temperature step": {("k",): 1},
}
_MULTIPLES = {"tys": 1e3, "tysiace": 1e3, "tysiecy": 1e3, "thousand": 1e3, "mln": 1e6, "million": 1e6}
# PV's size is often given in plain watts, but no other power is given in peak watts.
_AS_PEAK = {"w": "wp", "kw": "kwp", "mw": "mwp"}
_FILLERS = ("", "na", "za", "per", "netto", "net", "co2")
_NUMBER_AND_UNIT = re.compile(r"([-+−–]?[\d\s.,'’]*\d(?:[eE][-+]?\d+)?)\s*([^\d\s.,].*)")
_CELSIUS = re.compile(r"(°|\bst\b\.?|\bstopni\w*|\bdeg)\s*c\b")
_MAY_BE_LEFT_OUT = {"time", "people"}
_LONGEST = 80


@dataclass(frozen=True)
class _CompoundUnit:
    """A unit over any others, such as zł/(m²·rok)."""

    dimension: str
    size: float
    per: dict[str, float]  # the size of each divisor, by dimension


def number_and_unit(typed: str) -> tuple[str, str] | None:
    """The two halves of text such as `18 GJ`; None for other text."""
    if len(typed) > _LONGEST:
        return None
    halves = _NUMBER_AND_UNIT.fullmatch(typed)
    return (halves[1], halves[2]) if halves else None


@lru_cache(maxsize=1024)
def conversion(stated: str, own: str) -> float | None:
    """What a number in the stated unit is multiplied by; None for an unknown unit or another dimension.

    A period or "per person" may be left out, and is then the input's own.

    >>> conversion("MWh", "GJ/rok"), conversion("tys. zł", "zł"), conversion("kW", "kWh")
    (3.6, 1000.0, None)
    """
    words = _words(stated)
    multiple = 1.0
    if words and words[0] in _MULTIPLES:
        multiple = _MULTIPLES[words.pop(0)]
    if not words:
        is_multiple_of_own_unit = multiple > 1 and own != ""
        return multiple if is_multiple_of_own_unit else None
    own_words = _words(own)
    if "kwp" in own_words:
        words = [_AS_PEAK.get(word, word) for word in words]
    given = _compound_unit(words)
    wanted = _compound_unit(own_words)
    if not given or not wanted or not _converts(given, wanted):
        return None
    factor = multiple * given.size / wanted.size
    for dimension, size in given.per.items():
        factor *= wanted.per[dimension] / size
    return factor


def _converts(given: _CompoundUnit, wanted: _CompoundUnit) -> bool:
    """Whether both measure the same thing, once the divisors that may be left out are put back."""
    added = given.per.keys() - wanted.per.keys()
    left_out = wanted.per.keys() - given.per.keys()
    if given.dimension != wanted.dimension or added or not left_out <= _MAY_BE_LEFT_OUT:
        return False
    # `200 m³/rok` is more likely a whole building's use than one person's.
    has_other_period = "time" in given.per and given.per["time"] != wanted.per["time"]
    return not ("people" in left_out and has_other_period)


def _words(unit: str) -> list[str]:
    """A unit's folded words, without those that say nothing."""
    plain = re.sub(r"\bm-ca?\b", "mc", unit.lower())
    plain = plain.replace("^", "")
    plain = _CELSIUS.sub("c", plain)
    plain = plain.replace("°", " st ")
    plain = re.sub(r"\ba (?=year|month|day)", "", plain)
    words = map(_folded, re.split(r"[\s/·*.()\[\]]+", plain))
    return [word for word in words if word not in _FILLERS]


def _folded(word: str) -> str:
    """The word folded, unless that would drop a sign such as €, % or µ, and with it the meaning."""
    folded = fold(word)
    return folded if len(folded) == len(word) else word


def _compound_unit(words: list[str]) -> _CompoundUnit | None:
    """The first word over all the others; None for an unknown word, or for two divisors of one dimension."""
    units = _units_by_spelling()
    if not words or not all(word in units for word in words):
        return None
    dimension, size = units[words[0]]
    divisors = [units[word] for word in words[1:]]
    per = dict(divisors)
    if len(per) < len(divisors):
        return None
    return _CompoundUnit(dimension, size, per)


@cache
def _units_by_spelling() -> dict[str, tuple[str, float]]:
    """Each spelling's dimension and size."""
    units = {}
    for dimension, sizes in _DIMENSIONS.items():
        for spellings, size in sizes.items():
            units.update(dict.fromkeys(spellings, (dimension, size)))
    return units
