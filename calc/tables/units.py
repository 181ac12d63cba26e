"""Units as headings state them, and their factors to the units that inputs have."""

import re

from calc.basics.text import fold

# Applied in turn, before the unit is split into words. Folding would drop the signs.
_REWRITES = (
    (r"\bm-ca?\b", "mc"),
    ("°", " st "),
    ("%", " procent "),
    (r"\^", ""),
    (r"^\W*(w|in) (?!/)", ""),  # as in "w GJ", but not the watt of "W /m2"
    ("[€$£]", " waluta "),
    (r"\ba (?=year|month|day)", ""),
)
_SPELLINGS = {
    "pln": "zl",
    "year": "rok",
    "yr": "rok",
    "a": "rok",
    "r": "rok",
    "rocznie": "rok",
    "month": "mc",
    "miesiac": "mc",
    "mies": "mc",
    "day": "d",
    "doba": "d",
    "dobe": "d",
    "dzien": "d",
    "person": "os",
    "people": "os",
    "osob": "os",
    "osoba": "os",
    "osobe": "os",
    "osoby": "os",
    "dm3": "l",
    "kg": "l",
    "litry": "l",
    "litres": "l",
    "years": "lat",
    "lata": "lat",
    "deg": "st",
    "stopnie": "st",
    "na": "",
    "per": "",
    "netto": "",
    "za": "",
    "net": "",
}
_UNIT = re.compile(
    r"[\[(].*[\])]|(w |za )?([°%$€]|°C|m[2²3³]|l|os\.?|osób|lat|[GM]J|[kM]Wh?|[kM]?Wp|(tys\.? |mln )?(zł|PLN))(/.*)?",
    re.IGNORECASE,
)
_KWP_IN = {"w": 0.001, "wp": 0.001, "kw": 1, "mw": 1000, "mwp": 1000}
# Keyed by an input's own unit. "Per year" is dropped before the look-up.
_FACTORS: dict[str, dict[str, float]] = {
    "zl gj": {"zl mwh": 1 / 3.6, "zl kwh": 1000 / 3.6, "zl": 1, "mwh": 1 / 3.6, "gj": 1},
    "zl kwh": {"zl mwh": 0.001},
    "zl mw": {"zl kw": 1000},
    "zl": {"tys zl": 1000, "mln zl": 1e6},
    "l": {"m3": 1000},
    "l os d": {"l": 1, "l d": 1, "l os": 1, "l d os": 1, "m3 os d": 1000},
    "gj": {"mwh": 3.6, "kwh": 0.0036},
    "kw": {"mw": 1000},
    "kwp": _KWP_IN,
    "zl kwp": {f"zl {unit}": 1 / kwp for unit, kwp in _KWP_IN.items()},
    "kwh kwp": {"kwh kw": 1, "wh wp": 1, "wh w": 1, "mwh mwp": 1, "mwh mw": 1, "mwh kwp": 1000, "mwh kw": 1000},
    "st c": {"c": 1},
    "os": {"szt": 1},
}


def looks_like_unit(text: str) -> bool:
    """Whether a cell holds only a unit, or anything in brackets."""
    return _UNIT.fullmatch(text.strip()) is not None


def normal(unit: str) -> str:
    """A unit in one spelling: `zł/(MW·rok)` and `PLN/MW a year` are both `zl mw rok`."""
    text = unit.lower()
    for pattern, replacement in _REWRITES:
        text = re.sub(pattern, replacement, text)
    folded = map(fold, re.split(r"[\s/·*.,()\[\]-]+", text))
    words = [_SPELLINGS.get(word, word) for word in folded]
    return " ".join(word for word in words if word)


def factor(stated: str, own: str) -> float | None:
    """What a number in the stated unit is multiplied by; None if the units do not convert."""
    stated = normal(stated).removesuffix(" rok")
    own = normal(own).removesuffix(" rok")
    if stated in ("", own):
        return 1.0
    return _FACTORS.get(own, {}).get(stated)
