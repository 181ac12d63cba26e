"""Rows under one merged amount, such as the addresses of a substation, become one building."""

from collections import defaultdict
from typing import Any

from calc.basics.text import Text
from calc.buildings.layout.cells import cell_at
from calc.buildings.layout.table import ListTable
from calc.buildings.rows.entry import ListEntry
from calc.buildings.rows.joining import additive_columns, join_into_first
from calc.tables.sheet import Merge

_JOINED = Text(
    "Wiersze {rows} mają wspólne, scalone wartości, więc policzono je jako jeden budynek, a pozostałe ilości zsumowano",
    "Rows {rows} share merged amounts, so they count as one building, and their other amounts are added up",
)


class MergedAmounts:
    """Follows which of a table's rows share an amount that is merged down its column."""

    def __init__(self, table: ListTable) -> None:
        self._merges_from_above: dict[int, list[Merge]] = defaultdict(list)
        for merge in table.sheet.merged:
            if merge.top >= table.first_row:
                for index in range(merge.top + 1, min(merge.bottom, len(table.sheet.rows))):
                    self._merges_from_above[index].append(merge)
        self._entry_rows: dict[int, int] = {}  # for each row, the first row of its entry
        self._leaders: dict[int, int] = {}  # for an entry's first row, that of its group

    def repeated_in(self, block: ListTable, index: int, row: list[Any]) -> list[Merge]:
        """The merged amounts that a row only repeats."""
        repeated = []
        for merge in self._merges_from_above.get(index, ()):
            heading = block.columns.get(merge.left)
            if heading and heading.adds_up and cell_at(row, merge.left) not in (None, ""):
                repeated.append(merge)
        return repeated

    def link(self, index: int, entry: ListEntry, repeated: list[Merge]) -> None:
        """Notes a row's entry, and groups it with those whose amounts the row repeats."""
        self._entry_rows[index] = entry.row
        for merge in repeated:
            upper = self._entry_rows.get(merge.top, entry.row)
            if upper != entry.row:
                self._leaders[entry.row] = min(self._leader(upper), self._leader(entry.row))

    def joined(self, entries: list[ListEntry]) -> list[ListEntry]:
        """The entries, with each group as one."""
        if not self._leaders:
            return entries
        groups: dict[int, list[ListEntry]] = defaultdict(list)
        for entry in entries:
            groups[self._leader(entry.row)].append(entry)
        return [_as_one(group) for group in groups.values()]

    def _leader(self, row: int) -> int:
        return self._leaders.get(row, row)


def without_repeats(row: list[Any], repeated: list[Merge]) -> list[Any]:
    own = list(row)
    for merge in repeated:
        own[merge.left] = None
    return own


def _as_one(group: list[ListEntry]) -> ListEntry:
    """The group's first entry, made to stand for all of it."""
    whole = group[0]
    if len(group) == 1:
        return whole
    whole.addresses = tuple(entry.values["address"] for entry in group if "address" in entry.values)
    last_row = group[-1].row
    whole.notes.append(_JOINED.format(rows=f"{whole.row + 1}–{last_row + 1}"))
    table = whole.table
    merged = {merge.left for merge in table.sheet.merged if merge.top <= last_row and merge.bottom > whole.row + 1}
    given_once = [key for key, column in additive_columns(table).items() if column in merged]
    return join_into_first(group, given_once)
