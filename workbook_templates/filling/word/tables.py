"""A Word table's rows and cells, and the placeholders of many values in them."""

from collections.abc import Collection
from typing import Any

from workbook_templates.filling import fields
from workbook_templates.filling.months.grid import is_blank
from workbook_templates.filling.namespaces import W
from workbook_templates.filling.word.paragraphs import own_words, owner, rewrite, words_in

TABLE = f"{W}tbl"
ROW = f"{W}tr"
CELL = f"{W}tc"
CELL_SETTINGS = f"{W}tcPr"
VERTICAL_MERGE = f"{W}tcPr/{W}vMerge"


def own(parent: Any, tag: str) -> list[Any]:
    """List a table's rows or the like: also those inside content controls, but not those of a nested table."""
    return [each for each in parent.iter(tag) if owner(each, parent.tag) is parent]


def by_column(row: Any) -> dict[int, Any]:
    """Give a row's cells by the column of the table's grid in which each starts."""
    cells = {}
    column = _setting(row, f"{W}trPr/{W}gridBefore", default=0)
    for cell in own(row, CELL):
        cells[column] = cell
        column += _setting(cell, f"{W}tcPr/{W}gridSpan", default=1)
    return cells


def _setting(element: Any, path: str, default: int) -> int:
    found = element.find(path)
    if found is None:
        return default
    return int(found.get(f"{W}val"))


def continues_merge(cell: Any) -> bool:
    """Tell whether a cell exists and is the lower part of a merged one."""
    merge = None if cell is None else cell.find(VERTICAL_MERGE)
    return merge is not None and merge.get(f"{W}val") != "restart"


def holds_objects(cell: Any) -> bool:
    return bool(list(cell.iter(f"{W}drawing", f"{W}pict", f"{W}object", TABLE)))


def is_free(cell: Any) -> bool:
    """Tell whether a cell exists and can take a value."""
    return cell is not None and is_blank(words_in(cell)) and not holds_objects(cell) and not continues_merge(cell)


def unnumbered(element: Any) -> list[str]:
    """List the names of a cell's or a row's placeholders that have many values and no number, but a nested table's."""
    found = []
    for paragraph in own(element, f"{W}p"):
        found += fields.FIELD.findall(own_words(paragraph))
    return [field.lower() for field in found if fields.has_many(field)]


def list_of(name: str) -> str:
    """Name the list that a placeholder is a column of: `variants` for `variants_npv`."""
    return "monthly" if fields.is_monthly(name) else name.lower().partition("_")[0]


def number(element: Any, lists: Collection[str], index: int) -> None:
    """Give a number to the placeholders of these lists in a cell or a row, also in its nested tables."""

    def numbered(field: str, _following: str) -> str:
        is_ours = fields.has_many(field) and list_of(field) in lists
        return fields.braced(f"{field}.{index}" if is_ours else field)

    for paragraph in element.iter(f"{W}p"):
        rewrite(paragraph, numbered)
