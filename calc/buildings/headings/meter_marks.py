"""The words that mark a meter as a main one or a submeter, and a row as a correction."""

import re
from functools import lru_cache

from calc.basics.text import plain

# A meter's rank. One that nothing marks has none.
MAIN = "main"
OF_PART = "of a part"  # of a flat or a staircase
SUBMETER = "submeter"

_METER = r"(?:licznik|wodomierz|cieplomierz|pomiar)\w*(?: c\.?w\.?u?\.?)?"
_LEAD = rf"(?:^\W*(?:c\.?w\.?u?\W+|[\d/-]+\W+)?|\b{_METER}\W+)"
# The first that fits holds. `Budynek główny` and `ul. Główna` are no meters.
_RANKS = (
    (re.compile(r"\b(bez|ma|z|posiada) podliczn"), ""),
    (re.compile(r"\bpod-?liczn|\bpodwodomierz|\bsub[ -]?meter|^sub$|\bpodrzedny|\bodliczajacy"), SUBMETER),
    (re.compile(rf"{_LEAD}(glowny\b|gl\b|zbiorczy|budynkowy|nadrzedny|wezlowy)|^(main|master|bulk)( meter|$)"), MAIN),
    (re.compile(r"\b(main|master|bulk|building) meter|^(caly )?budynek$|^calosc$|^whole building$"), MAIN),
    (re.compile(rf"{_LEAD}(lokalow|mieszkaniow|indywidualn|klatkow)(y|e|ych)\b|\bflat meter"), OF_PART),
    (re.compile(r"(^|\d[a-z]?\W+)(m|lok|lokal|mieszk|mieszkanie|kl|klatka|flat)\b\W*(nr )?\d"), OF_PART),
)
_ANY_RANK = re.compile(
    r"licz|mierz|meter|g[lł][oó]wny|zbior|budyn|rz[eę]dny|w[eę]z[lł]owy|main|master|bulk|sub|lok|mieszk"
    r"|indyw|ca[lł]o[sś]|building|\b(m|g[lł]|kl|klatk\w+|flat)\b"
)
_CORRECTION = re.compile(r"(?i)\bkorekt|\bkoryguj|\bkor\b|\bstorno|\bcorrection|\bcredit note|\badjustment")


@lru_cache(maxsize=4096)
def rank_in(text: str) -> str:
    """The rank that a cell or a heading gives its meter, if any."""
    words = plain(text)
    for pattern, rank in _RANKS:
        if pattern.search(words):
            return rank
    return ""


def may_give_rank(text: str) -> bool:
    """A quick test of a text as it is typed, before `rank_in`."""
    return bool(_ANY_RANK.search(text.lower()))


def says_correction(cell: object) -> bool:
    return isinstance(cell, str) and bool(_CORRECTION.search(cell))
