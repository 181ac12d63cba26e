"""Gathers a sheet's cells by their addresses, so that every format has the same limits, merges and characters."""

from collections.abc import Callable, Iterable
from typing import Any

from calc.basics.characters import LONGEST_CELL, cut_to, legible
from calc.basics.errors import Refusal
from calc.basics.text import Text, shortened
from calc.tables.sheet import MOST_CELLS, MOST_COLUMNS, MOST_ROWS, Merge, Sheet, column_letters, too_big

UNCALCULATED = "#CALC!"
_EMPTY = (None, "")
# So many empty rows or columns part a stray cell from the table.
_FAR_ROWS = 1000
_FAR_COLUMNS = 50
_MOST_STRAYS = 100
_MOST_STRAYS_IN_A_ROW = 2
_MOST_NAMED = 3
# No input is this long, and searching a longer text for headings, dates and places would take minutes.
_LONGEST_READ = 2000
_CELLS_A_MERGE = 8  # a merged area takes the room of so many cells
_IN_SHEET = Text("Arkusz „{name}”: ", 'Sheet "{name}": ')
_REACH = Text("dane sięgają komórki {cell}, a ", "the data reach cell {cell}, but ")
_STRAYS = Text(
    "pominięto komórki położone daleko poza tabelą: {cells}.", "cells far outside the table were left out: {cells}."
)
_NO_RESULT = Text(
    "plik nie zawiera wyników formuł i nie udało się ich obliczyć: {cells}. "
    "Otwórz go w Excelu lub LibreOffice i zapisz ponownie.",
    "the file holds no results for formulas, and they could not be calculated: {cells}. "
    "Open it in Excel or LibreOffice and save it again.",
)

Address = tuple[int, int]  # row and column, from 0


class Overflow(Refusal):
    """A table that passes the limits."""


class Grid:
    """A sheet while it is being read. Only rows that hold something take room."""

    def __init__(self, name: str, hidden: bool = False, delimiter: str = "") -> None:
        # Only our own workbooks' hidden sheets are read, and their records are needed whole.
        self._longest = LONGEST_CELL if hidden else _LONGEST_READ
        self.name = _as_seen(name, self._longest)
        self.hidden = hidden
        self.delimiter = delimiter
        self.rows: dict[int, list[Any]] = {}
        self.merged: list[Merge] = []
        self.hidden_rows: list[range] = []
        self.hidden_columns: list[range] = []
        self.uncalculated: list[Address] = []
        self.strays: list[Address] = []
        self.fault: Text | None = None
        self.cell_count = 0

    def fill(self, read: Callable[..., None], *source: Any) -> "Grid":
        """Run `read(grid, *source)`. A table that is too large stops it and becomes this sheet's fault."""
        try:
            read(self, *source)
        except Overflow as overflow:
            self._give_up(overflow)
        return self

    def put(self, row: int, column: int, value: Any) -> None:
        """Set one cell, unless the value is empty."""
        if type(value) is str:
            value = _as_seen(value, self._longest)
        if value is None or value == "":
            return
        if row >= MOST_ROWS or column >= MOST_COLUMNS:
            self._put_outside(row, column, value)
            return
        cells = self.rows.setdefault(row, [])
        if column < len(cells):
            cells[column] = value
            return
        gap = column - len(cells)
        self._count(row, column, gap + 1)
        cells += [None] * gap
        cells.append(value)

    def put_row(self, row: int, cells: list[Any], times: int = 1) -> None:
        """Set a row, and its repeats below. The list is taken over, and its size is checked before it is repeated."""
        _make_legible(cells, self._longest)
        _trim(cells)
        if not cells:
            return
        last_row = row + times - 1
        last_column = len(cells) - 1
        if last_row >= MOST_ROWS and times > _MOST_STRAYS:
            raise self._overflow(last_row, last_column)
        if last_row >= MOST_ROWS or last_column >= MOST_COLUMNS:
            self._put_one_by_one(range(row, last_row + 1), cells)
            return
        self._count(last_row, last_column, times * len(cells))
        self.rows[row] = cells
        for repeat in range(row + 1, last_row + 1):
            self.rows[repeat] = cells.copy()

    def merge(self, row: int, column: int, height: int, width: int) -> None:
        """Note a merged area, if it is more than one cell."""
        if height > 1 or width > 1:
            self._count(row, column, _CELLS_A_MERGE)
            self.merged.append(Merge(row, column, row + height, column + width))

    def sheet(self) -> Sheet:
        """The finished sheet, or one with no rows that gives its fault."""
        fault = self.fault
        if not fault:
            try:
                return self._finished()
            except Overflow as overflow:
                self._give_up(overflow)
                fault = overflow.cause
        return Sheet(self.name, [], hidden=self.hidden, notes=(fault,), fault=fault)

    def _give_up(self, overflow: Overflow) -> None:
        self.fault = overflow.cause
        self.rows = {}
        self.merged = []

    def _put_one_by_one(self, rows: range, cells: list[Any]) -> None:
        columns = _filled_columns(cells)
        for row in rows:
            for column in columns:
                self.put(row, column, cells[column])

    def _put_outside(self, row: int, column: int, value: Any) -> None:
        """Leave out a stray cell beyond the limits. A table that runs across a limit must not be cut there."""
        if isinstance(value, str) and value.isspace():
            return
        self.strays.append((row, column))
        latest_row = next(reversed(self.rows), 0)
        row_width = len(self.rows.get(row, ()))
        runs_down = row >= MOST_ROWS and row - latest_row < _FAR_ROWS
        runs_across = column >= MOST_COLUMNS and column - row_width < _FAR_COLUMNS
        if runs_down or runs_across or len(self.strays) > _MOST_STRAYS:
            raise self._overflow(*self.strays[0])

    def _count(self, row: int, column: int, added: int) -> None:
        if self.cell_count + added > MOST_CELLS:
            raise self._overflow(row, column)
        self.cell_count += added

    def _overflow(self, row: int, column: int) -> Overflow:
        reach = _REACH.format(cell=_cell_name(row, column))
        return Overflow(self._with_name(reach + too_big().cause))

    def _with_name(self, words: Text) -> Text:
        if not self.name:
            return words
        return _IN_SHEET.format(name=self.name) + words

    def _finished(self) -> Sheet:
        self._drop_far_rows()
        height = self._height()
        width = max(map(len, self.rows.values()), default=0)
        merged = sorted(_within(area, height, width) for area in self.merged if area.top < height)
        for area in merged:
            self._count(area.top, area.left, area.bottom - area.top - 1)
        for area in merged:
            self._spread(area)
        # A merge may have carried a value further down.
        rows = [self.rows.get(index) or [] for index in range(self._height())]
        return Sheet(
            self.name,
            rows,
            delimiter=self.delimiter,
            merged=tuple(merged),
            hidden_rows=_indexes(self.hidden_rows, len(rows)),
            hidden_columns=_indexes(self.hidden_columns, width),
            hidden=self.hidden,
            notes=self._notes(),
        )

    def _height(self) -> int:
        return max(self.rows, default=-1) + 1

    def _notes(self) -> tuple[Text, ...]:
        notes = []
        if self.strays:
            notes.append(_STRAYS.format(cells=_cell_names(self.strays)))
        if self.uncalculated:
            notes.append(_NO_RESULT.format(cells=_cell_names(self.uncalculated)))
        return tuple(map(self._with_name, notes))

    def _drop_far_rows(self) -> None:
        """Leave out lone cells far below, which would cost every reader their thousands of empty rows."""
        indexes = sorted(self.rows)
        while len(indexes) > 1 and indexes[-1] - indexes[-2] > _FAR_ROWS:
            row = indexes.pop()
            columns = _filled_columns(self.rows[row])
            if len(columns) > _MOST_STRAYS_IN_A_ROW:
                return
            self.strays += [(row, column) for column in columns]
            del self.rows[row]

    def _spread(self, area: Merge) -> None:
        """Give a merged area its value: in each row if it is one column wide, or else at the top left."""
        top_cells = self.rows.get(area.top, [])
        value = top_cells[area.left] if area.left < len(top_cells) else None
        is_one_column = area.right == area.left + 1
        for row in range(area.top, area.bottom):
            # LibreOffice keeps values under a merged area; nobody sees them, so they go.
            cells = self.rows.get(row)
            if cells:
                for column in range(area.left, min(area.right, len(cells))):
                    cells[column] = None
                _trim(cells)
            if row == area.top or is_one_column:
                self.put(row, area.left, value)


def _as_seen(text: str, longest: int) -> str:
    return legible(cut_to(text, longest))


def _make_legible(cells: list[Any], longest: int) -> None:
    """Mend a row's texts. Looking at them all at once is quicker, and nearly every row needs nothing."""
    try:
        texts = "".join(cells)  # a text file has nothing else
    except TypeError:
        texts = "".join([cell for cell in cells if type(cell) is str])
    if 2 * len(texts) <= longest and legible(texts) == texts:
        return
    for column, cell in enumerate(cells):
        if type(cell) is str:
            cells[column] = _as_seen(cell, longest)


def _trim(cells: list[Any]) -> None:
    while cells and cells[-1] in _EMPTY:
        cells.pop()


def _filled_columns(cells: list[Any]) -> list[int]:
    return [column for column, value in enumerate(cells) if value not in _EMPTY]


def _within(area: Merge, height: int, width: int) -> Merge:
    """The area, cut to the table if a whole column or row was merged."""
    if area.bottom > min(height + _FAR_ROWS, MOST_ROWS):
        area = area._replace(bottom=height)
    if area.right > MOST_COLUMNS:
        right = max(width, area.left + 2)  # it stays wider than one column
        area = area._replace(right=min(right, area.right))
    return area


def _indexes(spans: Iterable[range], end: int) -> frozenset[int]:
    """The indexes in these spans, up to `end`."""
    indexes: set[int] = set()
    for span in spans:
        indexes.update(range(span.start, min(span.stop, end)))
    return frozenset(indexes)


def _cell_name(row: int, column: int) -> str:
    return f"{column_letters(column)}{row + 1}"


def _cell_names(cells: list[Address]) -> str:
    names = [_cell_name(row, column) for row, column in sorted(cells)]
    return shortened(names, _MOST_NAMED, " (+{more})")
