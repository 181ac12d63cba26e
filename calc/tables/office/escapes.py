"""In a workbook's texts, `_x0041_` stands for "A". Excel stores in this way the characters that XML lacks."""

import re

from calc.basics.characters import LONGEST_CELL, cut_to, storable

_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")
_START_OF_AN_ESCAPE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")


def escaped(text: str) -> str:
    """Text to be stored, with whatever only looks like an escape marked as typed.

    >>> escaped("_x0041_")
    '_x005F_x0041_'
    """
    if "_x" not in text:
        return text
    return _START_OF_AN_ESCAPE.sub("_x005F_", text)


def for_cell(text: str) -> str:
    """Any text as a cell stores it: without forbidden characters, no longer than a cell holds, and escaped."""
    return escaped(cut_to(storable(text), LONGEST_CELL))


def for_formula(formula: str) -> str:
    """A formula as a cell stores it, whatever its texts hold."""
    return escaped(storable(formula))


def unescaped(text: str) -> str:
    """Stored text with each escape replaced by its UTF-16 code unit."""
    if "_x" not in text:
        return text
    return _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), text)
