"""Values that hold for every row of a list: from a sheet of its own, or from the command line."""

from collections.abc import Mapping
from typing import Any

from calc.audit.case import AuditCase
from calc.basics.errors import Refusal, unknown
from calc.basics.text import Text, fold, same
from calc.buildings.headings.keys import HELPERS
from calc.buildings.headings.recognition import recognise
from calc.buildings.layout.cells import filled
from calc.buildings.layout.overrides import is_columns_key, pairs_in
from calc.buildings.rows.values import cell_value, close_series, store
from calc.inputs.case_file import check_version
from calc.tables.sheet import Sheet, place
from calc.tables.units import looks_like_unit

_HEADINGS = ("parametr", "parameter", "pozycja", "item")
# The sheets of a tidy list that are there for its reader alone.
LEFT_OUT_SHEET = Text("Pominięte wiersze", "Rows left out")
ORIGINS_SHEET = Text("Skąd są wartości", "Where values came from")


def is_shared_sheet(sheet: Sheet) -> bool:
    return fold(sheet.name) in ("wspolne", "shared")


def is_for_reader_alone(sheet: Sheet) -> bool:
    return any(sheet.name in (name.pl, name.en) for name in (LEFT_OUT_SHEET, ORIGINS_SHEET))


def from_sheet(sheet: Sheet) -> dict[str, Any]:
    """The values in rows of name and value, with a unit before or after the value.

    A row with one cell is a title or a remark.
    """
    values: dict[str, Any] = {}
    for index, row in enumerate(sheet.rows):
        name, rest = _name_and_rest(row)
        unit = next((cell for cell in rest[:2] if isinstance(cell, str) and looks_like_unit(cell)), "")
        rest = [cell for cell in rest if cell is not unit]
        if not rest or fold(name) in _HEADINGS or is_columns_key(name):
            continue
        try:
            _add(values, name, unit, rest[0], sheet.decimal_marks)
        except Refusal as refusal:
            raise refusal.at(same(f"{sheet.name}, ") + place(index, row.index(rest[0]))) from None
    close_series(values)
    return values


def columns_on(sheet: Sheet) -> dict[str, str]:
    """What the sheet says that columns are, in rows of `Kolumna` and `HEADING=key`, or of `Kolumna`, heading, key."""
    said: dict[str, str] = {}
    for row in sheet.rows:
        name, rest = _name_and_rest(row)
        if rest and is_columns_key(name):
            texts = [str(cell) for cell in rest[:2]]
            pair = texts[0] if "=" in texts[0] else "=".join(texts)
            said.update(pairs_in(pair))
    return said


def from_pairs(pairs: Mapping[str, object]) -> dict[str, Any]:
    """The values of pairs such as `--set` gives. Each shows its own decimal mark."""
    values: dict[str, Any] = {}
    for name, value in pairs.items():
        mark = "," if "," in str(value) else "."
        _add(values, name, "", value, {mark})
    close_series(values)
    return values


def _name_and_rest(row: list[Any]) -> tuple[str, list[Any]]:
    cells = list(filled(row).values())
    if not cells:
        return "", []
    return str(cells[0]), cells[1:]


def _add(values: dict[str, Any], name: str, unit: str, cell: Any, marks: set[str]) -> None:
    if fold(name) == "format":
        check_version(cell)
        return
    heading = recognise(name, unit)
    if heading is None or heading.key in HELPERS:
        raise unknown("key", name, AuditCase.inputs())
    store(values, heading, cell_value(heading, cell, marks))
