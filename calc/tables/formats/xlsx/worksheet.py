"""Puts one worksheet's cells, merges and hidden lines into a grid."""

import re
from functools import lru_cache
from string import digits
from typing import Any

from calc.tables.formats.xlsx.values import INLINE_TEXT, XlsxValues, rich_text
from calc.tables.grid import UNCALCULATED, Address, Grid
from calc.tables.office.safe_xml import discard, is_on, stream

# What holds only formatting goes before parsing, unless the next cell or row counts its place from it.
_BARE_CELLS = re.compile(
    rb'(?:<c r="\w+"(?: [st]="\w+")* ?(?:/>|></c>))++'  # cells with no more than a style and a type
    rb"(?=<c r=|</row>)"
)
_BARE_ROWS = re.compile(
    rb'(?:<row r="\d+"(?: (?!hidden="[1t])[\w:]+="[^"]*")* ?(?:/>|></row>))++'  # visible rows with no cells
    rb"(?=<row r=|</sheetD)"
)
_TEXT_RESULTS = ("str", INLINE_TEXT)


def read_worksheet(grid: Grid, xml: bytes, values: XlsxValues, awaits_calculation: bool) -> None:
    """Fill the grid. `awaits_calculation` says that the workbook asks to be calculated on opening."""
    xml = _BARE_CELLS.sub(b"", xml)
    xml = _BARE_ROWS.sub(b"", xml)
    row = -1
    results: list[tuple[Address, str | None]] = []  # of the formulas
    for element in stream(xml, ("{*}row", "{*}col", "{*}mergeCell")):
        namespace, _, tag = element.tag.rpartition("}")
        if "drawing" in namespace.lower():
            continue  # a control's anchor has a row and a col too
        is_hidden = is_on(element.get("hidden"))
        if tag == "row":
            stated = element.get("r")
            row = row + 1 if stated is None else int(stated) - 1
            if is_hidden:
                grid.hidden_rows.append(range(row, row + 1))
            results += _read_row(grid, row, element, values)
        elif tag == "mergeCell":
            _read_merge(grid, element.get("ref"))
        elif is_hidden:
            grid.hidden_columns.append(range(int(element.get("min")) - 1, int(element.get("max"))))
        discard(element)
    # Programs that cannot calculate store 0 for every formula, and ask Excel to calculate on opening.
    if awaits_calculation and all(stored == "0" for _, stored in results):
        grid.uncalculated += [address for address, _ in results]


def _read_row(grid: Grid, row: int, cells: Any, values: XlsxValues) -> list[tuple[Address, str | None]]:
    """Put a row's cells into the grid, and return the stored results of its formulas."""
    results: list[tuple[Address, str | None]] = []
    column = -1
    for cell in cells:
        reference = cell.get("r")
        column = _column_index(reference.rstrip(digits)) if reference else column + 1
        kind = cell.get("t")
        stored = None
        has_formula = False
        for child in cell:
            # The tag's end is enough, and Strict files have another namespace.
            tag = child.tag
            if tag[-1] == "v":
                stored = child.text or ""
            elif tag[-1] == "f":
                has_formula = True
            elif tag.endswith("is"):
                stored = rich_text(child)
                kind = INLINE_TEXT
        if has_formula:
            gave_empty_text = stored == "" and kind in _TEXT_RESULTS
            if stored or gave_empty_text:
                results.append(((row, column), stored))
            else:
                grid.uncalculated.append((row, column))
                grid.put(row, column, UNCALCULATED)
        if stored:
            grid.put(row, column, values.value(stored, kind, cell))
    return results


def _read_merge(grid: Grid, area: str) -> None:
    corners = area.split(":")
    top, left = _address(corners[0])
    bottom, right = _address(corners[-1])
    grid.merge(top, left, bottom + 1 - top, right + 1 - left)


def _address(reference: str) -> Address:
    letters = reference.rstrip(digits)
    row = int(reference.removeprefix(letters)) - 1
    return row, _column_index(letters.replace("$", ""))


@lru_cache(maxsize=1024)
def _column_index(letters: str) -> int:
    number = 0
    for letter in letters.upper():
        number = 26 * number + ord(letter) - ord("A") + 1
    return number - 1
