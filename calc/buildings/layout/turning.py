"""Turns a sheet that has a column a building into one with a row a building."""

from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

from calc.basics.errors import Refusal
from calc.basics.text import Text
from calc.buildings.headings.keys import NAMING
from calc.buildings.headings.recognition import is_known, recognise
from calc.buildings.layout.cells import cell_at, filled, heading_score
from calc.tables.sheet import Merge, Sheet, column_letters

_MOST_ROWS = 200  # a sheet of labels is short
_LABEL_COLUMNS = 3
_TURNED = Text(
    "Budynki stoją w kolumnach, więc tabelę obrócono: w komunikatach wiersz {row} oznacza kolumnę {letter} itd.",
    "The buildings stand in columns, so the table was turned: in messages, row {row} means column {letter}, and so on.",
)


@dataclass(frozen=True, eq=False)
class TurnedSheet(Sheet):
    """Its titles stay where they were; under them, each row is a column of the saved sheet."""

    top: int = 0  # the first row under the titles
    left: int = 0  # the saved column of labels

    def saved_at(self, row: int, column: int) -> tuple[int, int]:
        """The row and the column that a cell has in the file."""
        return self.top + column, self.left + row - self.top


def upright(sheet: Sheet, is_only_sheet: bool) -> Sheet:
    """The sheet itself, or turned if a column holds more headings than any row does.

    Beside other sheets, labels with one column of values are more likely settings than a building.
    """
    if len(sheet.rows) > _MOST_ROWS:
        return sheet
    keys_by_column = [_keys_down(sheet, column) for column in range(_LABEL_COLUMNS)]
    keys = max(keys_by_column, key=len)
    if len(keys) < 2 or len(keys) <= max(map(heading_score, sheet.rows)):
        return sheet
    left = keys_by_column.index(keys)
    top = next((index for index, row in enumerate(sheet.rows) if filled(row[left + 1 :])), None)
    if top is None:
        return sheet
    rows = [list(column) for column in zip_longest(*(row[left:] for row in sheet.rows[top:]))]
    is_named = not keys.isdisjoint(NAMING)
    if not is_named and not _name_the_first_column(rows):
        return sheet
    first = _first_building(rows)
    if len(rows) - first < 2 and not is_only_sheet:
        return sheet
    note = _TURNED.format(row=top + first + 1, letter=column_letters(left + first))
    merged = tuple(_turned(merge, top, left) for merge in sheet.merged if merge.top >= top and merge.left >= left)
    _repeat_merged(rows, merged, top)
    turned_rows = [*sheet.rows[:top], *rows]
    notes = (*sheet.notes, note)
    return TurnedSheet(sheet.name, turned_rows, merged=merged, hidden=sheet.hidden, notes=notes, top=top, left=left)


def _keys_down(sheet: Sheet, column: int) -> set[str]:
    """What a column's cells would be as headings, if most of them are such."""
    cells = {cell_at(row, column) for row in sheet.rows}
    texts = [cell for cell in cells if isinstance(cell, str) and cell.strip()]
    keys = set()
    for text in texts:
        try:
            heading = recognise(text)
        except Refusal:  # its unit may stand in the next column
            keys.add(text)
            continue
        if heading and not heading.period:
            keys.add(heading.key)
    known = list(filter(is_known, texts))
    return keys if 3 * len(known) >= len(texts) else set()


def _name_the_first_column(rows: list[list[Any]]) -> bool:
    """Where no label names the buildings, the saved top row does, under a corner such as `Wyszczególnienie`."""
    corner = rows[0][0]
    names = [row[0] for row in rows[1:] if isinstance(row[0], str) and not is_known(row[0])]
    if len(names) < 2 or (isinstance(corner, str) and is_known(corner)):
        return False
    rows[0][0] = "name"
    return True


def _first_building(rows: list[list[Any]]) -> int:
    """A column of units may stand between the labels and the buildings."""
    label = cell_at(rows[1], 0) if len(rows) > 1 else None
    return 2 if isinstance(label, str) and is_known(label) else 1


def _turned(merge: Merge, top: int, left: int) -> Merge:
    return Merge(top + merge.left - left, merge.top - top, top + merge.right - left, merge.bottom - top)


def _repeat_merged(rows: list[list[Any]], merged: tuple[Merge, ...], top: int) -> None:
    """A cell that is now merged down a column stands in each of its rows, as in any sheet."""
    for merge in merged:
        own_rows = rows[merge.top - top : merge.bottom - top]
        if merge.right - merge.left == 1 and own_rows and merge.left < len(own_rows[0]):
            for row in own_rows:
                row[merge.left] = own_rows[0][merge.left]
