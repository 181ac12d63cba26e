"""Finds the postcode and the town within an address."""

import re

from calc.weather.gazetteer import named
from calc.weather.places import DASHES

_KINDS = r"(?:ul|al|pl|os|ulica|alej[ae]|plac|osiedle)\b"
_POSTCODE = re.compile(rf"(?<![\d/-])(\d\d) ?[{DASHES}] ?(\d{{3}})(?![\d/-])|^(\d\d)(\d{{3}})(?= \D)")
_PARTS = re.compile(rf"(?i)[,;()]| [{DASHES}] (?!\d)|\s(?={_KINDS})")
_HOUSE_LAST = re.compile(r"(?i)\d ?[a-z]?$")
_AFTER_HOUSE = re.compile(r"(?i)(.*\d ?[a-z]?) (\D{3,})")
_STREET = re.compile(
    rf"(?i){_KINDS}|(?!(?:bud|budynek|blok|klatka|kl|lokal|lok|nr|segment|pawilon|w[eę]ze[lł])\b).*[^\W\d]{{3}}.*\d"
)


def place_in(address: str) -> tuple[str, str]:
    """The postcode and the town; either may be empty.

    >>> place_in("ul. Lipowa 3, 87-800 Włocławek"), place_in("Włocławek, Lipowa 3"), place_in("ul. Kraków 2")
    (('87-800', 'Włocławek'), ('', 'Włocławek'), ('', ''))
    """
    parts = [" ".join(part.split()) for part in _PARTS.split(address) if part.strip()]
    for index, part in enumerate(parts):
        other_parts = parts[:index] + parts[index + 1 :]
        for match in _POSTCODE.finditer(part):
            postcode = "-".join(filter(None, match.groups()))
            before = part[: match.start()].strip()
            after = part[match.end() :].strip()
            if named(after):
                return postcode, after
            # `Lipowa 98-102` is a row of houses, and so is `Dobra 98-102` unless the street is elsewhere.
            if _is_town(before) and any(map(_STREET.match, other_parts)):
                return postcode, before
            if not before or _HOUSE_LAST.search(before):
                return postcode, _town_among(parts)
    return "", _town_among(parts)


def _town_among(parts: list[str]) -> str:
    """The town that stands by itself, beside a street. A village does not count: districts have such names too.

    Several towns come with slashes between them.
    """
    pieces: list[str] = []
    for part in parts:
        pieces += _split_after_house(part)
    towns = [piece for piece in pieces if _is_town(piece)]
    if towns and any(map(_STREET.match, pieces)):
        return " / ".join(dict.fromkeys(towns))
    return ""


def _split_after_house(part: str) -> tuple[str, ...]:
    """`Lipowa 3 Toruń` as its two parts."""
    match = _AFTER_HOUSE.fullmatch(part)
    if match and _STREET.match(match[1]):
        return match.groups()
    return (part,)


def _is_town(words: str) -> bool:
    return not re.search(r"\d", words) and any(locality.is_town for locality in named(words))
