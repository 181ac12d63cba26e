"""Formulas. Only a Formula is ever written as one; any other string stays text."""

import string
from collections.abc import Iterable, Sequence

# Excel refuses a longer string inside a formula.
_LONGEST_LITERAL = 250
_MOST_ARGUMENTS = 24  # an .xls file allows 30, but so many comparisons would make too long a formula


class Formula(str):
    """An expression without the leading `=`, in English names and commas, as files hold it."""


def literal(text: str) -> str:
    pieces = [text[start : start + _LONGEST_LITERAL] for start in range(0, len(text), _LONGEST_LITERAL)] or [""]
    return "&".join('"' + piece.replace('"', '""') + '"' for piece in pieces)


def sentence(template: str, **expressions: str) -> Formula:
    """Text whose `{fields}` are live."""
    parts = []
    for words, name, _, _ in string.Formatter().parse(template):
        parts += [literal(words)] if words else []
        parts += [expressions[name]] if name else []
    return Formula("&".join(parts))


def spelt(expression: str, places: int, lang: str) -> str:
    """A number inside a sentence. TEXT() would need a different pattern in each of Excel's locales."""
    if not places:
        grouped = f"FIXED({expression},0)"
        return f'SUBSTITUTE({grouped},","," ")' if lang == "pl" else grouped
    wrong, right = (".", ",") if lang == "pl" else (",", ".")
    return f'SUBSTITUTE(FIXED({expression},{places},TRUE),"{wrong}","{right}")'


def first_of(*cases: tuple[str, str], otherwise: str) -> Formula:
    """The result of the first case whose condition holds."""
    expression = otherwise
    for condition, result in reversed(cases):
        expression = f"IF({condition},{result},{expression})"
    return Formula(expression)


def any_of(conditions: Sequence[str]) -> str:
    if len(conditions) <= _MOST_ARGUMENTS:
        return f"OR({','.join(conditions)})"
    starts = range(0, len(conditions), _MOST_ARGUMENTS)
    return any_of([any_of(conditions[start : start + _MOST_ARGUMENTS]) for start in starts])


def flag(*conditions: str) -> Formula:
    """1 if any of the conditions holds, or else 0."""
    return Formula(f"IF({any_of(conditions)},1,0)")


def when(condition: str, words: str) -> Formula:
    """The words while a condition holds, or else nothing."""
    return first_of((condition, words), otherwise='""')


def bullets(cases: Iterable[tuple[str, str]]) -> Formula:
    """A line for each text whose condition holds."""
    return Formula("&".join(f'IF({condition},"• "&{text}&CHAR(10),"")' for condition, text in cases))
