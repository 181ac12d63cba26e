"""Delimited text: CSV and its kin."""

import csv
import io
import re

from calc.basics.errors import Refusal
from calc.basics.text import Text
from calc.tables.grid import Grid
from calc.tables.sheet import Sheet

_DECLARED_DELIMITER = re.compile(r'"?sep=(.)"?.*\n', re.IGNORECASE)
_QUOTED = re.compile(r'"[^"]*"')
_BEFORE_THE_COMMA = ("\t", ";", "|")  # a comma may be the decimal mark between these
_SAMPLE_CHARACTERS = 50_000
_SAMPLE_LINES = 200
_MARKS_IN_A_WIDE_LINE = 3
_UNCLOSED = Text(
    "wiersz {n}: niedomknięty cudzysłów, albo to nie jest tabela.",
    "line {n}: a quotation mark is not closed, or this is no table.",
)


def read_delimited(text: str) -> Sheet:
    """The text as one sheet, with the delimiter that it declares or shows."""
    declared = _DECLARED_DELIMITER.match(text)
    if declared:
        delimiter = declared[1]
        # Excel hides this line, so rows keep the numbers that the user sees there.
        text = text[declared.end() :]
    else:
        delimiter = _delimiter(text)
    # A space after the closing quote is harmless, but the strict reader would stop at it.
    text = re.sub(rf'" +(?={re.escape(delimiter)}|$)', '"', text, flags=re.MULTILINE)
    rows = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    grid = Grid("", delimiter=delimiter)
    try:
        for index, row in enumerate(rows):
            if any(row):
                grid.put_row(index, row)
    except csv.Error:
        raise Refusal(_UNCLOSED.format(n=rows.line_num)) from None
    return grid.sheet()


def _delimiter(text: str) -> str:
    """The mark that parts the cells of the first lines."""
    unquoted = _QUOTED.sub("", text[:_SAMPLE_CHARACTERS])
    lines = [line for line in unquoted.splitlines() if line.strip()][:_SAMPLE_LINES]
    for mark in _BEFORE_THE_COMMA:
        # In a table, the heading and the rows have the mark; in a comma's table, only a stray note does.
        marked_lines = [line for line in lines if mark in line]
        wide_lines = [line for line in marked_lines if line.count(mark) >= _MARKS_IN_A_WIDE_LINE]
        is_in_most_lines = len(marked_lines) >= max(1, len(lines) / 2)
        if is_in_most_lines or len(wide_lines) >= 2:
            return mark
    return ","
