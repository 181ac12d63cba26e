"""Knows a tidy list. Its rows were sorted and combined when it was written, so each stands as it is."""

from typing import Any

from calc.basics.text import Text
from calc.buildings.layout.cells import any_filled, as_typed, cell_at
from calc.buildings.layout.row_words import says_only_total, says_total
from calc.buildings.layout.table import ListTable
from calc.tables.cells import is_blank

TIDY_TITLE = Text("Lista uporządkowana", "Tidy list")


def is_tidy(table: ListTable) -> bool:
    return cell_at(table.sheet.rows[0], 0) in (TIDY_TITLE.pl, TIDY_TITLE.en)


def has_own_id(table: ListTable, row: list[Any]) -> bool:
    """Whether a row of a tidy list has an identifier, other than the label of a total that its user added."""
    identifier = cell_at(row, table.column_by_key.get("id", 0))
    if is_blank(identifier):
        return False
    label = as_typed(identifier)
    has_other_name = any_filled(row, table.found.having("address", "name"))
    return has_other_name or not (says_total(label) and says_only_total(label))
