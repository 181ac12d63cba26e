"""Delimited text: CSV and its kin."""

import csv
import io
import re
from contextlib import suppress

from calc.basics.errors import Refusal
from calc.basics.text import Text
from calc.tables.grid import Grid
from calc.tables.sheet import Sheet

_DECLARED_DELIMITER = re.compile(r'"?sep=(.)"?.*\n', re.IGNORECASE)
_QUOTED = re.compile(r'"[^"]*"')
_BACKSLASHED = re.compile(r'\\([\\"])')
_BEFORE_THE_COMMA = ("\t", ";", "|")  # a comma may be the decimal mark between these
_SAMPLE_CHARACTERS = 50_000
_SAMPLE_LINES = 200
_MARKS_IN_A_WIDE_LINE = 3
_UNCLOSED = Text(
    "wiersz {n}: niedomknięty cudzysłów, albo to nie jest tabela.",
    "line {n}: a quotation mark is not closed, or this is no table.",
)


class _Misquoted(Refusal):
    """A text whose quotation marks do not pair up."""


def read_delimited(text: str) -> Sheet:
    """The text as one sheet, with the delimiter that it declares or shows.

    Quotation marks inside a cell should be doubled. Only a text that cannot be read so is tried in the other ways
    in which programs write them.
    """
    declared = ""
    declaration = _DECLARED_DELIMITER.match(text)
    if declaration:
        declared = declaration[1]
        # Excel hides this line, so rows keep the numbers that the user sees there.
        text = text[declaration.end() :]
    try:
        return _sheet(text, declared or _delimiter(text))
    except _Misquoted as misquoted:
        first_fault = misquoted
    if '\\"' in text:
        unescaped = _BACKSLASHED.sub(_doubled_if_quote, text)
        with suppress(_Misquoted):
            return _sheet(unescaped, declared or _delimiter(unescaped))
    delimiter = declared or _delimiter(text)
    with suppress(_Misquoted):
        return _sheet(_with_inner_quotes_doubled(text, delimiter), delimiter)
    raise first_fault


def _sheet(text: str, delimiter: str) -> Sheet:
    # A space after the closing quote is harmless, but the strict reader would stop at it.
    text = re.sub(rf'" +(?={re.escape(delimiter)}|$)', '"', text, flags=re.MULTILINE)
    csv.field_size_limit(max(csv.field_size_limit(), len(text)))
    rows = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    grid = Grid("", delimiter=delimiter)
    lines_read = 0
    try:
        for index, row in enumerate(rows):
            lines_read = rows.line_num
            if any(row):
                grid.put_row(index, row)
    except csv.Error:
        raise _Misquoted(_UNCLOSED.format(n=lines_read + 1)) from None
    return grid.sheet()


def _doubled_if_quote(backslashed: re.Match[str]) -> str:
    return '""' if backslashed[1] == '"' else backslashed[0]


def _with_inner_quotes_doubled(text: str, delimiter: str) -> str:
    """Mend cells such as `"Dom "Zacisze" 2"` and `"Zacisze" 2`, which end at the next delimiter beyond doubt."""
    mark = re.escape(delimiter)
    sound = rf'"(?:[^"]|"")*+"(?= *(?:{mark}|$))'
    cells = re.compile(rf'(?:^|(?<={mark})) *(?:{sound}|(?P<loose>"[^{mark}\n]*))', re.MULTILINE)
    return cells.sub(_requoted, text)


def _requoted(cell: re.Match[str]) -> str:
    words = (cell["loose"] or "").rstrip()
    if not words or words.count('"') % 2:
        return cell[0]
    if words.endswith('"'):
        words = words[1:-1]
    return '"' + words.replace('"', '""') + '"'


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
