"""Excel 2 to 2003."""

import io
import struct
from collections.abc import Iterator
from typing import Any

import xlrd

from calc.basics.errors import Refusal
from calc.tables import shown
from calc.tables.encoding import with_plain_breaks
from calc.tables.formats.recognition import PROTECTED
from calc.tables.grid import Grid
from calc.tables.sheet import BROKEN_NAME, NamesAndFormulas, column_letters

_WHOLE_WORKBOOK = -1  # a name's scope
# The types of records. A chart has a beginning and an end of its own, inside its sheet's.
_BEGIN = 0x0809
_END = 0x000A
_FORMULA = 0x0006
_RECORD_HEADER = struct.Struct("<HH")  # type and size
_CELL_ADDRESS = struct.Struct("<HH")  # row and column


def read(content: bytes, hidden: bool) -> Iterator[Grid]:
    try:
        # Ragged, or one far cell would pad every row up to it. On demand, so that the limits stop a large file early.
        book = xlrd.open_workbook(
            file_contents=content, formatting_info=True, ragged_rows=True, on_demand=True, logfile=io.StringIO()
        )
    except xlrd.XLRDError as error:
        if "encrypted" in str(error):
            raise Refusal(PROTECTED) from None
        raise
    for index in range(book.nsheets):
        sheet = book.sheet_by_index(index)
        is_hidden = bool(sheet.visibility)
        if hidden or not is_hidden:
            yield Grid(sheet.name, is_hidden).fill(_read_sheet, sheet)
        book.unload_sheet(index)


def names_and_formulas(content: bytes) -> NamesAndFormulas:
    """The named ranges, each by its first column, and the cells that hold formulas, whose text is not known."""
    book = xlrd.open_workbook(file_contents=content, on_demand=True, logfile=io.StringIO())
    titles = book.sheet_names()
    names = {name.name: _reference(name, titles) for name in book.name_obj_list if name.scope == _WHOLE_WORKBOOK}
    formulas = {}
    for title, start in zip(titles, book._sh_abs_posn, strict=True):
        formulas[title] = dict.fromkeys(_formula_cells(book.mem, start), "")
    return NamesAndFormulas(names, formulas)


def _read_sheet(grid: Grid, sheet: Any) -> None:
    for row in range(sheet.nrows):
        if any(value != "" for value in sheet.row_values(row)):
            grid.put_row(row, [_value(cell, sheet.book) for cell in sheet.row(row)])
    for top, bottom, left, right in sheet.merged_cells:
        grid.merge(top, left, bottom - top, right - left)
    grid.hidden_rows += [range(row, row + 1) for row, info in sheet.rowinfo_map.items() if info.hidden]
    grid.hidden_columns += [range(column, column + 1) for column, info in sheet.colinfo_map.items() if info.hidden]


def _value(cell: Any, book: Any) -> Any:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return xlrd.error_text_from_code.get(cell.value, "#ERROR!")
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return bool(cell.value)
    if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        return shown.as_seen(shown.number(cell.value), _number_format(cell, book), bool(book.datemode))
    return with_plain_breaks(cell.value) or None


def _number_format(cell: Any, book: Any) -> str:
    if cell.xf_index < len(book.xf_list):
        style = book.xf_list[cell.xf_index]
        number_format = book.format_map.get(style.format_key)
        if number_format and number_format.format_str:
            return number_format.format_str
    return "yyyy-mm-dd" if cell.ctype == xlrd.XL_CELL_DATE else ""


def _reference(name: Any, titles: list[str]) -> str:
    is_range = name.result and name.result.kind == xlrd.oREF and name.result.value
    if not is_range:
        return BROKEN_NAME
    sheet, _, top, bottom, left, _ = name.result.value[0].coords
    if sheet < 0:
        return BROKEN_NAME
    title = titles[sheet].replace("'", "''")
    letters = column_letters(left)
    return f"'{title}'!{letters}{top + 1}:{letters}{bottom}"


def _formula_cells(stream: bytes, position: int) -> Iterator[tuple[int, int]]:
    """Go through a sheet's own records, since xlrd gives a formula's result as if it were typed."""
    depth = 0
    while True:
        record, size = _RECORD_HEADER.unpack_from(stream, position)
        position += _RECORD_HEADER.size
        if record == _BEGIN:
            depth += 1
        elif record == _END:
            depth -= 1
        if depth == 0:
            return
        if record == _FORMULA:
            row, column = _CELL_ADDRESS.unpack_from(stream, position)
            yield row + 1, column + 1
        position += size
