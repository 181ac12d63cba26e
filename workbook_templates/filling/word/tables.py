"""Spreads a placeholder of many values, such as the months', over a table's cells or rows."""

import copy
from collections.abc import Iterator
from itertools import count
from typing import Any

from lxml import etree

from workbook_templates.filling import fields
from workbook_templates.filling.filler import Filler
from workbook_templates.filling.namespaces import W
from workbook_templates.filling.word.paragraphs import own_words, owner, rewrite, words_in

_TABLE = f"{W}tbl"
_ROW = f"{W}tr"
_CELL = f"{W}tc"
_CELL_SETTINGS = f"{W}tcPr"
_VERTICAL_MERGE = f"{W}tcPr/{W}vMerge"
_LATER_MONTHS = fields.MONTHS - 1
# Marks that a copy of a row or a cell must not repeat.
_ONLY_ONCE = (
    "bookmarkStart",
    "bookmarkEnd",
    "commentRangeStart",
    "commentRangeEnd",
    "commentReference",
    "footnoteReference",
    "endnoteReference",
    "permStart",
    "permEnd",
)
_ID_ATTRIBUTES = {"id": f"{W}val", "docPr": "id"}  # by element; any other has its identifier in w:id
_FIRST_FREE_ID = 1_900_000_000


def spread(root: Any, filler: Filler) -> None:
    """Number the placeholders of many values, making a cell for each value.

    Months go into eleven empty cells below or to the right. Otherwise the row is repeated for each value.
    """
    identifiers = count(_FIRST_FREE_ID)
    for row in list(root.iter(_ROW)):
        for cell in _own(row, _CELL):
            names = _unnumbered(cell)
            if names and all(map(fields.is_monthly, names)):
                _into_empty_cells(cell, row, identifiers)
        remaining = []
        for cell in _own(row, _CELL):
            remaining += _unnumbered(cell)
        if remaining:
            times = max(len(filler.values(name)) for name in remaining)
            _repeat(row, times, identifiers)


def _own(parent: Any, tag: str) -> list[Any]:
    """List a table's rows or the like: also those inside content controls, but not those of a nested table."""
    return [each for each in parent.iter(tag) if owner(each, parent.tag) is parent]


def _unnumbered(cell: Any) -> list[str]:
    """List the names of a cell's placeholders that have many values and no number yet."""
    found = []
    for paragraph in _own(cell, f"{W}p"):
        found += fields.FIELD.findall(own_words(paragraph))
    return [field.lower() for field in found if fields.has_many(field)]


def _number(cell: Any, number: int) -> None:
    def numbered(field: str, _following: str) -> str:
        return fields.braced(f"{field}.{number}" if fields.has_many(field) else field)

    for paragraph in _own(cell, f"{W}p"):
        rewrite(paragraph, numbered)


def _by_column(row: Any) -> dict[int, Any]:
    """Give a row's cells by the column of the table's grid in which each starts."""
    cells = {}
    column = _setting(row, f"{W}trPr/{W}gridBefore", default=0)
    for cell in _own(row, _CELL):
        cells[column] = cell
        column += _setting(cell, f"{W}tcPr/{W}gridSpan", default=1)
    return cells


def _setting(element: Any, path: str, default: int) -> int:
    found = element.find(path)
    if found is None:
        return default
    return int(found.get(f"{W}val"))


def _is_empty(cell: Any) -> bool:
    """Tell whether a cell exists, holds nothing, and does not continue a merged one."""
    if cell is None or words_in(cell).strip():
        return False
    pictures_and_tables = list(cell.iter(f"{W}drawing", f"{W}pict", _TABLE))
    if pictures_and_tables:
        return False
    merge = cell.find(_VERTICAL_MERGE)
    return merge is None or merge.get(f"{W}val") == "restart"


def _room_for_months(january: Any, row: Any) -> list[Any]:
    """Find eleven empty cells below January's, or else to its right. The list is empty if there are none."""
    cells = _by_column(row)
    column = next(start for start, cell in cells.items() if cell is january)
    rows = _own(owner(row, _TABLE), _ROW)
    next_rows = rows[rows.index(row) + 1 :][:_LATER_MONTHS]
    below = [_by_column(each).get(column) for each in next_rows]
    beside = [cell for start, cell in cells.items() if start > column][:_LATER_MONTHS]
    for room in (below, beside):
        if len(room) == _LATER_MONTHS and all(map(_is_empty, room)):
            return room
    return []


def _into_empty_cells(january: Any, row: Any, identifiers: Iterator[int]) -> None:
    room = _room_for_months(january, row)
    if not room:
        return
    for month, cell in enumerate(room, start=2):
        settings = cell.findall(_CELL_SETTINGS)
        bookmarks = list(cell.iter(f"{W}bookmarkStart", f"{W}bookmarkEnd"))
        content = [each for each in _copied(january, identifiers) if each.tag != _CELL_SETTINGS]
        cell[:] = settings + bookmarks + content
        _number(cell, month)
    _number(january, 1)


def _repeat(row: Any, times: int, identifiers: Iterator[int]) -> None:
    copies = [_copied(row, identifiers) for _ in range(times - 1)]
    for cell in _own(row, _CELL):
        _number(cell, 1)
    above = row
    for number, twin in enumerate(copies, start=2):
        for cell in _own(twin, _CELL):
            merge = cell.find(_VERTICAL_MERGE)
            if merge is not None and not _unnumbered(cell):
                merge.attrib.clear()  # the merged cell grows over the new rows
                cell[:] = [cell.find(_CELL_SETTINGS), etree.Element(f"{W}p")]
            _number(cell, number)
        above.addnext(twin)
        above = twin


def _copied(element: Any, identifiers: Iterator[int]) -> Any:
    """Copy an element with new identifiers. Word calls a file damaged in which one occurs twice."""
    twin = copy.deepcopy(element)
    etree.strip_elements(twin, *(W + name for name in _ONLY_ONCE), with_tail=False)
    etree.strip_attributes(twin, "{*}paraId", "{*}textId", "{*}anchorId")
    for each in twin.iter(etree.Element):
        attribute = _ID_ATTRIBUTES.get(etree.QName(each).localname, f"{W}id")
        if attribute in each.attrib:
            each.set(attribute, str(next(identifiers)))
    return twin
