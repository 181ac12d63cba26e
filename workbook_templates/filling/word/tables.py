"""Spreads a placeholder of many values, such as the months', over a table's cells or rows."""

import copy
from collections.abc import Iterator
from itertools import count
from typing import Any

from lxml import etree

from workbook_templates.filling import fields
from workbook_templates.filling.placeholders import PLACEHOLDERS
from workbook_templates.filling.word.paragraphs import W, own_words, owner, rewrite, words_in

_ROW, _CELL, _TABLE = f"{W}tr", f"{W}tc", f"{W}tbl"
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
_FIRST_FREE_ID = 1_900_000_000


def spread(root: Any, filler: fields.Filler) -> None:
    """Months go into eleven empty cells below or to the right. Otherwise the row is repeated for each value."""
    identifiers = count(_FIRST_FREE_ID)
    for row in list(root.iter(_ROW)):
        for cell in _own(row, _CELL):
            names = _unnumbered(cell)
            if names and all(PLACEHOLDERS[name].monthly for name in names):
                _into_empty_cells(cell, row, identifiers)
        if names := [name for cell in _own(row, _CELL) for name in _unnumbered(cell)]:
            _repeat(row, max(len(filler.values(name)) for name in names), identifiers)


def _own(parent: Any, tag: str) -> list[Any]:
    """Also those inside content controls, but not those of a nested table."""
    return [each for each in parent.iter(tag) if owner(each, parent.tag) is parent]


def _unnumbered(cell: Any) -> list[str]:
    found = (field for each in _own(cell, f"{W}p") for field in fields.FIELD.findall(own_words(each)))
    return [field.lower() for field in found if fields.has_many(field)]


def _number(cell: Any, number: int) -> None:
    for paragraph in _own(cell, f"{W}p"):
        rewrite(
            paragraph, lambda field, _: f"{{{{{field}.{number}}}}}" if fields.has_many(field) else f"{{{{{field}}}}}"
        )


def _by_column(row: Any) -> dict[int, Any]:
    def width(element: Any, path: str, usual: int) -> int:
        found = element.find(path)
        return usual if found is None else int(found.get(f"{W}val"))

    cells, column = {}, width(row, f"{W}trPr/{W}gridBefore", 0)
    for cell in _own(row, _CELL):
        cells[column] = cell
        column += width(cell, f"{W}tcPr/{W}gridSpan", 1)
    return cells


def _is_empty(cell: Any) -> bool:
    if cell is None or words_in(cell).strip() or next(cell.iter(f"{W}drawing", f"{W}pict", _TABLE), None) is not None:
        return False
    merge = cell.find(f"{W}tcPr/{W}vMerge")
    return merge is None or merge.get(f"{W}val") == "restart"


def _into_empty_cells(cell: Any, row: Any, identifiers: Iterator[int]) -> None:
    cells, rows = _by_column(row), _own(owner(row, _TABLE), _ROW)
    column = next(key for key, each in cells.items() if each is cell)
    below: list[Any] = [_by_column(each).get(column) for each in rows[rows.index(row) + 1 :][:11]]
    beside = [each for key, each in cells.items() if key > column][:11]
    targets = next((each for each in (below, beside) if len(each) == 11 and all(map(_is_empty, each))), None)
    if targets is None:
        return
    for month, target in enumerate(targets, 2):
        content = [each for each in _copied(cell, identifiers) if each.tag != f"{W}tcPr"]
        target[:] = [*target.findall(f"{W}tcPr"), *target.iter(f"{W}bookmarkStart", f"{W}bookmarkEnd"), *content]
        _number(target, month)
    _number(cell, 1)


def _repeat(row: Any, times: int, identifiers: Iterator[int]) -> None:
    rows = [row, *(_copied(row, identifiers) for _ in range(1, times))]
    for number, each in enumerate(rows, 1):
        for cell in _own(each, _CELL):
            merge = cell.find(f"{W}tcPr/{W}vMerge")
            if number > 1 and merge is not None and not _unnumbered(cell):
                merge.attrib.clear()  # the merged cell grows over the new rows
                cell[:] = [cell.find(f"{W}tcPr"), etree.Element(f"{W}p")]
            _number(cell, number)
        if number > 1:
            rows[number - 2].addnext(each)


def _copied(element: Any, identifiers: Iterator[int]) -> Any:
    """Word calls a file damaged in which an identifier occurs twice."""
    twin = copy.deepcopy(element)
    etree.strip_elements(twin, *(W + name for name in _ONLY_ONCE), with_tail=False)
    etree.strip_attributes(twin, "{*}paraId", "{*}textId", "{*}anchorId")
    for each in twin.iter(etree.Element):
        name = {"id": f"{W}val", "docPr": "id"}.get(etree.QName(each).localname, f"{W}id")
        if name in each.attrib:
            each.set(name, str(next(identifiers)))
    return twin
