"""An OpenDocument spreadsheet's named ranges and formulas."""

import re
from collections.abc import Iterable
from typing import Any

from calc.tables.formats.ods.document import (
    COLUMNS_REPEATED,
    FORMULA,
    NAME,
    ROW,
    ROWS_REPEATED,
    TABLE,
    OdsDocument,
    count,
)
from calc.tables.sheet import BROKEN_NAME, NamesAndFormulas

_RANGE = re.compile(
    r"""
    \$? (?P<sheet> '(?:[^']|'')+' | [^.']+ )
    \. (?P<first> \$?[A-Z]+\$?\d+ )
    (?: : .* \. (?P<last> \$?[A-Z]+\$?\d+ ) )?
    """,
    re.VERBOSE,
)


def names_and_formulas(content: bytes) -> NamesAndFormulas:
    document = OdsDocument(content)
    formulas = {sheet.get(NAME): _formulas(lines) for sheet, lines in document.sheets()}
    names = {name.get(NAME): _reference(name.get(f"{TABLE}cell-range-address", "")) for name in document.named_ranges()}
    return NamesAndFormulas(names, formulas)


def _reference(address: str) -> str:
    """A range as Excel spells it.

    >>> _reference("$Dane.$B$2:.$B$13")
    'Dane!$B$2:$B$13'
    """
    found = _RANGE.fullmatch(address)
    if not found:
        return BROKEN_NAME
    last = found["last"] or found["first"]
    return f"{found['sheet']}!{found['first']}:{last}"


def _formulas(lines: Iterable[Any]) -> dict[tuple[int, int], str]:
    formulas = {}
    row = 1
    for line in lines:
        if line.tag != ROW:
            continue
        column = 1
        for cell in line:
            formula = cell.get(FORMULA)
            if formula:
                formulas[row, column] = formula.partition("=")[2]  # it starts with its dialect, as `of:=`
            column += count(cell, COLUMNS_REPEATED)
        row += count(line, ROWS_REPEATED)
    return formulas
