"""Values that hold for every row of a list: from a sheet of its own, or from the command line."""

from collections.abc import Mapping
from typing import Any

from calc.audit.case import AuditCase
from calc.basics.errors import Refusal, unknown
from calc.basics.text import Text, fold, same
from calc.buildings.headings.keys import HELPERS
from calc.buildings.headings.recognition import recognise
from calc.buildings.layout.cells import as_typed, cell_at, filled
from calc.buildings.layout.overrides import is_columns_key, pairs_in
from calc.buildings.rows.values import cell_value, close_series, store
from calc.inputs.case_file import check_version
from calc.tables.sheet import Sheet, place
from calc.tables.units import looks_like_unit

_HEADINGS = ("parametr", "parameter", "pozycja", "item")
# The sheets of a tidy list that are there for its reader alone.
LEFT_OUT_SHEET = Text("Pominięte wiersze", "Rows left out")
ORIGINS_SHEET = Text("Skąd są wartości", "Where values came from")
# The sheet on which its user says what columns are, and the choice there that leaves a column to the reader.
COLUMNS_SHEET = Text("Znaczenie kolumn", "What columns mean")
AS_READ = Text("bez zmian", "no change")
NOT_USED = Text("nie używaj", "do not use")
# A tidy list has a format of its own, in a row such as `format | 2 | tidy list`. Releases that know only format 1
# refuse it, as they might leave out its rows or take its other sheets for the list.
TIDY_LIST = Text("lista uporządkowana", "tidy list")
TIDY_FORMAT = 2
_FIRST_ROWS = 20  # of a sheet, among which that row is sought


def is_shared_sheet(sheet: Sheet) -> bool:
    return fold(sheet.name) in ("wspolne", "shared") or is_columns_sheet(sheet) or _is_of_tidy_list(sheet)


def is_columns_sheet(sheet: Sheet) -> bool:
    return sheet.name in (COLUMNS_SHEET.pl, COLUMNS_SHEET.en)


def is_for_reader_alone(sheet: Sheet) -> bool:
    return any(sheet.name in (name.pl, name.en) for name in (LEFT_OUT_SHEET, ORIGINS_SHEET))


def from_sheet(sheet: Sheet) -> dict[str, Any]:
    """The values in rows of name and value, with a unit before or after the value.

    A row with one cell is a title or a remark.
    """
    if is_columns_sheet(sheet):
        return {}
    rows = _without_remarks(sheet) if _is_of_tidy_list(sheet) else sheet.rows
    values: dict[str, Any] = {}
    for index, row in enumerate(rows):
        name, rest = _name_and_rest(row)
        unit = next((cell for cell in rest[:2] if isinstance(cell, str) and looks_like_unit(cell)), "")
        if AuditCase.spellings().get(fold(name)) == "months_unit":
            unit = ""  # there, it is the value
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
    if is_columns_sheet(sheet):
        return _chosen_on(sheet)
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


def _is_of_tidy_list(sheet: Sheet) -> bool:
    return any(map(_is_tidy_format, sheet.rows[:_FIRST_ROWS]))


def _is_tidy_format(row: list[Any]) -> bool:
    return cell_at(row, 0) == "format" and cell_at(row, 2) in (TIDY_LIST.pl, TIDY_LIST.en)


def _without_remarks(sheet: Sheet) -> list[list[Any]]:
    """The rows of a tidy list's shared values. The remark beside an empty cell must not be taken for its value."""
    rows: list[list[Any]] = []
    for row in sheet.rows:
        is_known_format = _is_tidy_format(row) and as_typed(row[1]) == str(TIDY_FORMAT)
        has_remark = isinstance(cell_at(row, 2), str) and not looks_like_unit(row[2])
        if is_known_format:
            rows.append([])
        else:
            rows.append(row[:2] if has_remark else row)
    return rows


def _chosen_on(sheet: Sheet) -> dict[str, str]:
    """The choices on a tidy list's sheet of columns, which has rows of heading and meaning."""
    pairs = [row[:2] for row in sheet.rows if len(filled(row[:2])) == 2]
    said = {}
    for name, meaning in pairs[1:]:  # the first is the sheet's own headings
        if meaning in (NOT_USED.pl, NOT_USED.en):
            said[as_typed(name)] = "ignore"
        elif meaning not in (AS_READ.pl, AS_READ.en):
            said[as_typed(name)] = str(meaning)
    return said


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
