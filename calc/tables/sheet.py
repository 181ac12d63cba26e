"""A table as it was saved: rows of raw cells, each at its own address."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from string import ascii_uppercase
from typing import Any, NamedTuple

from calc.basics.errors import Refusal
from calc.basics.text import Text
from calc.tables.cells import may_be_thousands

MOST_ROWS = 250_000
MOST_COLUMNS = 500
MOST_CELLS = 10_000_000
BROKEN_NAME = "#REF!"  # what a name refers to if it is no range
_DECIMAL = re.compile(r"-?\d[\d\s]*([.,])\d+\s*(zł.*)?")


class Merge(NamedTuple):
    """A merged area. Indexes count from 0, and the ends are exclusive."""

    top: int
    left: int
    bottom: int
    right: int


class NamesAndFormulas(NamedTuple):
    """What a workbook holds besides its sheets' values."""

    names: dict[str, str]  # each one's range, as Excel spells it
    formulas: dict[str, dict[tuple[int, int], str]]  # by sheet, then by row and column from 1


@dataclass(frozen=True, eq=False)
class Sheet:
    """One sheet's rows, with what was merged, hidden or left out.

    A cell merged down one column is repeated in each of its rows; a wider area has its value at the top left.
    """

    name: str  # empty for a text file
    rows: list[list[Any]]
    delimiter: str = ""
    merged: tuple[Merge, ...] = ()
    hidden_rows: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()
    hidden: bool = False
    notes: tuple[Text, ...] = ()  # what was left out in reading, a fault too; each names the sheet
    fault: Text | None = None  # why the sheet could not be read, naming it; it then has no rows

    @cached_property
    def decimal_marks(self) -> set[str]:
        """The marks that numbers typed as text show, beyond doubt, to be decimal here."""
        marks = set()
        for row in self.rows:
            texts = [cell for cell in row if isinstance(cell, str) and ("," in cell or "." in cell)]
            for text in texts:
                decimal = _DECIMAL.fullmatch(text.strip())
                if decimal and decimal[1] not in marks and not may_be_thousands(text):
                    marks.add(decimal[1])
        if marks:
            return marks
        if not self.delimiter:
            return set()  # a workbook, whose numbers are not text, shows no habit
        return {","} if self.delimiter == ";" else {"."}


def place(row: int, column: int | None = None) -> Text:
    """From indexes that count from 0 to words that count as a spreadsheet does."""
    if column is None:
        return Text("wiersz {row}", "row {row}").format(row=row + 1)
    words = Text("wiersz {row}, kolumna {letter} ({letter}{row})", "row {row}, column {letter} ({letter}{row})")
    return words.format(row=row + 1, letter=column_letters(column))


def column_letters(column: int) -> str:
    """A column's name, from its index: A for 0, and AA for 26."""
    rounds, rest = divmod(column, len(ascii_uppercase))
    if rounds <= 0:
        return ascii_uppercase[rest]
    return column_letters(rounds - 1) + ascii_uppercase[rest]


def raise_any_fault(sheets: Iterable[Sheet]) -> None:
    """Refuse a sheet that could not be read. It is the likely cause when no other holds what was sought."""
    for sheet in sheets:
        if sheet.fault:
            raise Refusal(sheet.fault)


def too_big() -> Refusal:
    limits = Text(
        "tabela może mieć do {rows} wierszy, {columns} kolumn i {cells} komórek.",
        "a table may have up to {rows} rows, {columns} columns and {cells} cells.",
    )
    return Refusal(limits.format(rows=MOST_ROWS, columns=MOST_COLUMNS, cells=MOST_CELLS))
