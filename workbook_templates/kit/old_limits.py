"""Keeps formulas within what an .xls file holds, by moving their parts into cells of their own."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

DEEPEST, LONGEST = 7, 1000
_TOKEN = re.compile(r"""("(?:[^"]|"")*")|'(?:[^']|'')*'|([\w.]*)\(|\)""")
_QUOTED = re.compile(r""""[^"]*"|'[^']*'""")
_BARE_ADDRESS = re.compile(r"(?<![\w!:$.])\$?[A-Z]{1,3}\$?\d+(?![\w(])")
_OF_ONE_VALUE = {"IF", "IFERROR", "AND", "OR", "SUBSTITUTE"}
# A moved part is calculated even where its branch is not taken, and must not leave an error in the file.
_FAILED = '"(error)"'
_SHORTEST, _WRAPPING = 80, len(f"=IFERROR(,{_FAILED})")


class _Part(NamedTuple):
    start: int
    end: int
    function: str  # empty for a string or plain brackets
    outer: int  # functions around it
    depth: int  # its own nesting


def fitted(formula: str, put_aside: Callable[[str], str], on_same_sheet: bool) -> str:
    """`put_aside` writes a formula into a spare cell and gives its address."""
    while len(formula) > LONGEST or formula.count("(") > DEEPEST:
        part = _part_to_move(formula, on_same_sheet)
        if part is None:
            break
        start, end = part.start, part.end
        cell = put_aside(fitted(f"IFERROR({formula[start:end]},{_FAILED})", put_aside, True))
        formula = f"{formula[:start]}IF({cell}={_FAILED},NA(),{cell}){formula[end:]}"
    return formula


@lru_cache(maxsize=4096)  # a list's reports have mostly the same formulas
def _part_to_move(formula: str, on_same_sheet: bool) -> _Part | None:
    """The longest part that can stand by itself; None if the formula fits, or no part can."""
    parts = _parts(formula)
    too_deep = [part for part in parts if part.outer + part.depth > DEEPEST]
    if not too_deep and len(formula) <= LONGEST:
        return None
    movable = [
        part
        for part in too_deep or parts
        if (part.function in _OF_ONE_VALUE or formula[part.start] == '"')
        and (part.depth > 2 if too_deep else part.end - part.start > _SHORTEST)
        and part.depth < DEEPEST
        and part.end - part.start < len(formula) - _WRAPPING
        and (on_same_sheet or not _BARE_ADDRESS.search(_QUOTED.sub("", formula[part.start : part.end])))
    ]
    short = [part for part in movable if part.end - part.start <= LONGEST - _WRAPPING]
    return max(short or movable, key=lambda part: part.end - part.start, default=None)


def _parts(formula: str) -> list[_Part]:
    parts: list[_Part] = []
    opened: list[tuple[int, str]] = []
    depths, outer = [0], 0
    for token in _TOKEN.finditer(formula):
        if token[1]:
            parts.append(_Part(token.start(), token.end(), "", outer, 0))
        elif token[2] is not None:
            opened.append((token.start(), token[2]))
            depths.append(0)
            outer += bool(token[2])
        elif token[0] == ")":
            start, function = opened.pop()
            outer -= bool(function)
            depth = depths.pop() + bool(function)
            depths[-1] = max(depths[-1], depth)
            parts.append(_Part(start, token.end(), function, outer, depth))
    return parts
