"""Continues the typed number of a list's first row, such as `1.`, `a)` or `Wariant I`."""

import re

from openpyxl.utils.cell import get_column_letter

from calc.buildings.headings.periods import ROMAN_MONTHS

_FIRST = re.compile(r"(?P<before>.*?)(?P<first>(?<!\d)1|\b[IiAa])(?P<after>[.)]?)")
_BARE_ONE = re.compile(r"1[.)]?")


def is_bare_one(words: str) -> bool:
    return bool(_BARE_ONE.fullmatch(words))


def ordinal(first: str, number: int) -> str | None:
    """Spell a later row's number as the first row's is spelt. None if that is no first number.

    >>> ordinal("1.", 7), ordinal("Wariant I", 14), ordinal("a)", 3), ordinal("4.1", 2), ordinal("Razem", 2)
    ('7.', 'Wariant XIV', 'c)', '4.2', None)
    """
    found = _FIRST.fullmatch(first)
    if not found:
        return None
    tens, units = divmod(number - 1, 10)
    spellings = {"1": str(number), "i": "x" * tens + ROMAN_MONTHS[units], "a": get_column_letter(number).lower()}
    spelt = spellings[found["first"].lower()]
    if found["first"].isupper():
        spelt = spelt.upper()
    return found["before"] + spelt + found["after"]
