"""Gathers a sheet's cells by their addresses, so that every format has the same limits and the same merges."""

from collections.abc import Callable, Iterable
from typing import Any

from calc.basics.errors import Refusal
from calc.basics.text import Text, shortened
from calc.tables.sheet import MOST_CELLS, MOST_COLUMNS, MOST_ROWS, Merge, Sheet, column_letters, too_big

UNCALCULATED = "#CALC!"
# So many empty rows or columns part a stray cell from the table.
_FAR_ROWS, _FAR_COLUMNS = 1000, 50
_MOST_STRAYS, _MOST_STRAYS_IN_A_ROW, _MOST_NAMED = 100, 2, 3
_STRAYS = Text(
    "pominięto komórki położone daleko poza tabelą: {cells}.", "cells far outside the table were left out: {cells}."
)
_NO_RESULT = Text(
    "plik nie zawiera wyników formuł i nie udało się ich obliczyć: {cells}. "
    "Otwórz go w Excelu lub LibreOffice i zapisz ponownie.",
    "the file holds no results for formulas, and they could not be calculated: {cells}. "
    "Open it in Excel or LibreOffice and save it again.",
)

Address = tuple[int, int]


class Overflow(Refusal):
    """A table that passes the limits."""


class Grid:
    def __init__(self, name: str, hidden: bool = False, delimiter: str = "") -> None:
        self.name, self.hidden, self.delimiter = name, hidden, delimiter
        self.rows: dict[int, list[Any]] = {}
        self.merged: list[Merge] = []
        self.hidden_rows: list[range] = []
        self.hidden_columns: list[range] = []
        self.uncalculated: list[Address] = []
        self.strays: list[Address] = []
        self.fault: Text | None = None
        self._cells = 0

    def fill(self, read: Callable[..., None], *source: Any) -> "Grid":
        """Run `read(grid, *source)`. A table that is too large stops it and becomes this sheet's fault."""
        try:
            read(self, *source)
        except Overflow as overflow:
            self.fault = overflow.cause
        return self

    def put(self, row: int, column: int, value: Any) -> None:
        if value is None or value == "":
            return
        if row >= MOST_ROWS or column >= MOST_COLUMNS:
            self._put_outside(row, column, value)
            return
        cells = self.rows.setdefault(row, [])
        if column < len(cells):
            cells[column] = value
            return
        self._count(row, column, column + 1 - len(cells))
        cells += [None] * (column - len(cells))
        cells.append(value)

    def put_row(self, row: int, cells: list[Any], times: int = 1) -> None:
        """Takes the list over. Its size is checked before it is repeated."""
        while cells and cells[-1] in (None, ""):
            cells.pop()
        if not cells:
            return
        if times > _MOST_STRAYS and row + times > MOST_ROWS:
            raise self._overflow(row + times - 1, len(cells) - 1)
        if row + times > MOST_ROWS or len(cells) > MOST_COLUMNS:
            filled = [(column, value) for column, value in enumerate(cells) if value not in (None, "")]
            for each in range(row, row + times):
                for column, value in filled:
                    self.put(each, column, value)
            return
        self._count(row + times - 1, len(cells) - 1, times * len(cells))
        self.rows[row] = cells
        for each in range(row + 1, row + times):
            self.rows[each] = cells.copy()

    def merge(self, row: int, column: int, height: int, width: int) -> None:
        if height > 1 or width > 1:
            self.merged.append(Merge(row, column, row + height, column + width))

    def sheet(self) -> Sheet:
        if not self.fault:
            try:
                return self._finished()
            except Overflow as overflow:
                self.fault = overflow.cause
        return Sheet(self.name, [], hidden=self.hidden, notes=(self.fault,), fault=self.fault)

    def _put_outside(self, row: int, column: int, value: Any) -> None:
        if isinstance(value, str) and value.isspace():
            return
        self.strays.append((row, column))
        # A table that runs across a limit must not be cut there.
        below = row >= MOST_ROWS and next(reversed(self.rows), 0) > row - _FAR_ROWS
        beside = column >= MOST_COLUMNS and len(self.rows.get(row, ())) > column - _FAR_COLUMNS
        if below or beside or len(self.strays) > _MOST_STRAYS:
            raise self._overflow(*self.strays[0])

    def _count(self, row: int, column: int, cells: int) -> None:
        self._cells += cells
        if self._cells > MOST_CELLS:
            raise self._overflow(row, column)

    def _overflow(self, row: int, column: int) -> Overflow:
        reach = Text("dane sięgają komórki {cell}, a ", "the data reach cell {cell}, but ")
        return Overflow(self._named(reach.format(cell=_listed([(row, column)])) + too_big().cause))

    def _named(self, words: Text) -> Text:
        lead = Text("Arkusz „{name}”: ", 'Sheet "{name}": ').format(name=self.name)
        return lead + words if self.name else words

    def _finished(self) -> Sheet:
        self._drop_far_rows()
        height, width = max(self.rows, default=-1) + 1, max(map(len, self.rows.values()), default=0)
        merged = tuple(sorted(_within(area, height, width) for area in self.merged if area.top < height))
        for area in merged:
            self._spread(area)
        rows = [self.rows.get(index) or [] for index in range(max(self.rows, default=-1) + 1)]
        found = ((_STRAYS, self.strays), (_NO_RESULT, self.uncalculated))
        notes = tuple(self._named(words.format(cells=_listed(cells))) for words, cells in found if cells)
        unseen = _indexes(self.hidden_rows, len(rows)), _indexes(self.hidden_columns, width)
        return Sheet(self.name, rows, self.delimiter, merged, *unseen, self.hidden, notes)

    def _drop_far_rows(self) -> None:
        """A lone cell far below would cost every reader its thousands of empty rows."""
        indexes = sorted(self.rows)
        while len(indexes) > 1 and indexes[-1] - indexes[-2] > _FAR_ROWS:
            row = indexes.pop()
            filled = [(row, column) for column, value in enumerate(self.rows[row]) if value not in (None, "")]
            if len(filled) > _MOST_STRAYS_IN_A_ROW:
                return
            self.strays += filled
            del self.rows[row]

    def _spread(self, area: Merge) -> None:
        """LibreOffice keeps values under a merged area; nobody sees them, so they go."""
        first = self.rows.get(area.top, [])
        value = first[area.left] if area.left < len(first) else None
        for row in range(area.top, area.bottom):
            if cells := self.rows.get(row):
                covered = range(area.left, min(area.right, len(cells)))
                cells[covered.start : covered.stop] = [None] * len(covered)
                while cells and cells[-1] in (None, ""):
                    cells.pop()
            if row == area.top or area.right == area.left + 1:
                self.put(row, area.left, value)


def _within(area: Merge, height: int, width: int) -> Merge:
    """A whole row or column that was merged ends with the table."""
    bottom = height if area.bottom > min(height + _FAR_ROWS, MOST_ROWS) else area.bottom
    right = max(width, area.left + 2) if area.right > MOST_COLUMNS else area.right
    return area._replace(bottom=bottom, right=min(right, area.right))


def _indexes(spans: Iterable[range], end: int) -> frozenset[int]:
    return frozenset(index for span in spans for index in range(span.start, min(span.stop, end)))


def _listed(cells: list[Address]) -> str:
    addresses = [f"{column_letters(column)}{row + 1}" for row, column in sorted(cells)]
    return shortened(addresses, _MOST_NAMED, " (+{more})")
