"""The inputs that one row gives."""

import re
from typing import Any

from calc.basics.errors import Refusal
from calc.basics.text import Text, fold
from calc.buildings.headings.meaning import Heading
from calc.buildings.layout.cells import as_typed, cell_at
from calc.buildings.layout.table import ListTable
from calc.buildings.rows.values import cell_value, close_series, says_nothing, store
from calc.tables.cells import is_blank
from calc.tables.sheet import place

_NONE = ("brak", "niema", "none")
_STREET_REACH = 200  # rows
_SHIFTED = Text(
    "więcej komórek niż nagłówków; zapewne przecinek dziesiętny bez cudzysłowu.",
    "more cells than headings; probably a decimal comma outside quotation marks.",
)


def row_values(table: ListTable, index: int, row: list[Any]) -> tuple[dict[str, Any], Refusal | None]:
    """What a row's filled cells give, and its first fault. Readings that need putting together are left out."""
    values: dict[str, Any] = {}
    faults = []
    width = len(row)
    if table.sheet.delimiter == "," and width > max(table.found.band.texts, default=width) + 1:
        faults.append(Refusal(_SHIFTED).at(place(index, width - 1)))
    for column, heading, seen in table.input_columns:
        if column >= width:
            continue
        cell = row[column]
        value = None if type(cell) is bool else seen.get(cell)  # True would be found as 1
        try:
            if value is None:
                meant = _what_is_meant(heading, cell)
                if meant is None:
                    continue
                value = seen[meant] = cell_value(heading, meant, table.sheet.decimal_marks)
            store(values, heading, value)
        except Refusal as refusal:
            faults.append(cell_fault(table, index, column, refusal))
    try:
        close_series(values)
    except Refusal as refusal:
        faults.append(refusal.at(place(index)))
    if "street" in values or "house" in values:
        _join_address(values, table, index)
    return values, faults[0] if faults else None


def cell_fault(table: ListTable, index: int, column: int, refusal: Refusal) -> Refusal:
    """The refusal, with the cell's heading and place."""
    heading = Text("„{name}”, ", '"{name}", ').format(name=table.heading_text(column))
    return refusal.at(heading + place(index, column))


def _what_is_meant(heading: Heading, cell: Any) -> Any:
    """The cell, or None if it gives nothing. In some columns, a word for "no data" means something."""
    if is_blank(cell):
        return None
    if not isinstance(cell, str) or cell[0].isdigit() or cell[-1].isdigit():
        return cell
    if fold(cell) in _NONE and heading.declared.may_be_none:
        return 0
    if not says_nothing(cell):
        return cell
    may_be_any_word = heading.declared.may_be_any_word or heading.key in ("month", "quarter")  # `X` is October
    return cell if may_be_any_word and fold(cell) else None


def _join_address(values: dict[str, Any], table: ListTable, index: int) -> None:
    """Makes an address of the street and the house number, unless the row has one with a number."""
    street = values.pop("street", "")
    house = as_typed(values.pop("house", ""))
    if not street and "address" not in values:
        street = _street_above(table, index)
    address = values.get("address", "")
    if not re.search(r"\d", address):
        values["address"] = f"{street or address} {house}".strip()


def _street_above(table: ListTable, index: int) -> str:
    """The nearest street above a row: it is often typed only beside its first house."""
    columns = table.found.having("street")
    top = max(table.first_row, index - _STREET_REACH)
    for row in reversed(table.sheet.rows[top:index]):
        for column in columns:
            if not is_blank(cell_at(row, column)):
                return str(row[column]).strip()
    return ""
