"""Placeholders in a sheet's printed headers and footers, where `&` starts a formatting code."""

import re
from functools import partial
from typing import Any

from calc.basics.characters import cut_to
from calc.basics.errors import Refusal
from calc.basics.text import Text
from workbook_templates.filling.filler import Filler

_LONGEST = 255
_SHORTEST_VALUE = 12  # any shorter, and figures would be cut
# A font's name, its size, a colour, or one letter.
_CODE = re.compile(r'(&(?:"[^"]*"|\d+|K[0-9A-Fa-f]{2}[0-9A-Fa-f+-]{4}|[^{]))')
_TOO_LONG = Text(
    "nagłówek lub stopka po wypełnieniu ma ponad 255 znaków; skróć je we wzorze.",
    "a filled header or footer has over 255 characters; shorten it in the template.",
)


def find_all(root: Any) -> list[Any]:
    """List the headers and footers of a sheet or a chart."""
    found = []
    for group in root.iter("{*}headerFooter"):
        found += [each for each in group if each.text]
    return found


def without_codes(text: str) -> str:
    return _CODE.sub("", text)


def filled(text: str, filler: Filler) -> str:
    """Fill a header or a footer. The longest values are shortened until it fits Excel's limit."""
    pieces = _CODE.split(text)
    runs = [each.replace("&", "&&") for each in pieces[::2]]
    codes = ["", *pieces[1::2]]  # the one before each run
    for longest_value in range(_LONGEST, _SHORTEST_VALUE - 1, -1):
        filled_runs = filler.runs(runs, partial(_escaped, longest=longest_value))
        whole = "".join(map(_after_code, codes, filled_runs))
        if cut_to(whole, _LONGEST) == whole:
            return whole
    raise Refusal(_TOO_LONG)


def _escaped(words: str, longest: int) -> str:
    return cut_to(words, longest).replace("&", "&&")


def _after_code(code: str, run: str) -> str:
    is_font_size = code[1:].isdigit()
    if is_font_size and run[:1].isdigit():
        # The digit would join the size; bold switched twice parts them and changes nothing.
        return f"{code}&B&B{run}"
    return code + run
