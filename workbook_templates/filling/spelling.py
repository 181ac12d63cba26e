"""Values in words, as a template's texts and tables show them."""

import re
from typing import Any

from calc.basics.characters import storable
from calc.basics.text import Text, half_up, rounded, spell_number

_BETWEEN_THOUSANDS = re.compile(r"(?<=\d) (?=\d{3}(?!\d))")
_NO_BREAK_SPACE = "\xa0"


def in_words(value: Any, lang: str) -> str:
    """Spell a value for a sentence. The larger a number, the fewer decimals it keeps.

    >>> in_words(9.405, "pl"), in_words(12_344.5, "en")
    ('9,41', '12,345')
    """
    if value is None:
        return ""
    if not isinstance(value, float):
        return storable(str(value))
    if abs(value) >= 10_000:
        separator = _NO_BREAK_SPACE if lang == "pl" else ","
        return f"{half_up(value, 0):,.0f}".replace(",", separator)
    short = half_up(value, 2) if abs(value) >= 1 else float(f"{value:.3g}")
    return spell_number(short or 0.0, lang)  # never -0


def in_full(value: float) -> Text:
    """Spell a number with the decimals that it has, up to a grosz in large amounts."""
    most_decimals = 2 if abs(value) >= 100 else 4
    decimals = f"{value:.{most_decimals}f}".rstrip("0").partition(".")[2]
    figure = rounded(value, len(decimals))
    return Text(figure.pl.replace(" ", _NO_BREAK_SPACE), figure.en)


def unbroken(words: Text) -> Text:
    """Keep a line from ending between a figure's thousands."""
    return Text(_BETWEEN_THOUSANDS.sub(_NO_BREAK_SPACE, words.pl), words.en)
