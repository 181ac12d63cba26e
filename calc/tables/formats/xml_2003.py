"""XML Spreadsheet 2003, which billing programs save under the name .xls."""

from collections.abc import Iterable, Iterator
from typing import Any

from calc.tables import shown
from calc.tables.encoding import with_plain_breaks
from calc.tables.formats.markup import decoded
from calc.tables.grid import UNCALCULATED, Grid
from calc.tables.office.safe_xml import is_on, parse

_NAMESPACE = "{urn:schemas-microsoft-com:office:spreadsheet}"
_DAY_OF_A_BARE_TIME = "1899-12-31T"


def read(content: bytes, hidden: bool) -> Iterator[Grid]:
    book = parse(decoded(content), keep_comments=False)
    formats = _number_formats(book)
    for sheet in book.iterfind("{*}Worksheet"):
        is_hidden = "Hidden" in sheet.findtext("{*}WorksheetOptions/{*}Visible", "")
        if hidden or not is_hidden:
            yield Grid(_attribute(sheet, "Name"), is_hidden).fill(_read_sheet, sheet, formats)


def _number_formats(book: Any) -> dict[str, str]:
    """Each style's number format, its own or its parent's."""
    formats: dict[str, str] = {}
    for style in book.iterfind("{*}Styles/{*}Style"):
        own = style.find("{*}NumberFormat")
        inherited = formats.get(_attribute(style, "Parent"), "")
        code = inherited if own is None else _attribute(own, "Format")
        formats[_attribute(style, "ID")] = "0%" if code == "Percent" else code
    return formats


def _read_sheet(grid: Grid, sheet: Any, formats: dict[str, str]) -> None:
    column_styles = []
    for columns, column in _placed(sheet.iterfind("{*}Table/{*}Column"), "Span"):
        if is_on(_attribute(column, "Hidden")):
            grid.hidden_columns.append(columns)
        if _attribute(column, "StyleID"):
            column_styles.append((columns, _attribute(column, "StyleID")))
    for rows, row in _placed(sheet.iterfind("{*}Table/{*}Row"), "Span"):
        if is_on(_attribute(row, "Hidden")):
            grid.hidden_rows.append(rows)
        row_style = _attribute(row, "StyleID")
        for columns, cell in _placed(row.iterfind("{*}Cell"), "MergeAcross"):
            height = 1 + int(_attribute(cell, "MergeDown") or 0)
            grid.merge(rows.start, columns.start, height, len(columns))
            style = _attribute(cell, "StyleID") or row_style or _column_style(column_styles, columns.start)
            value = _value(cell, formats.get(style, ""))
            if value is None and _attribute(cell, "Formula"):
                value = UNCALCULATED
                grid.uncalculated.append((rows.start, columns.start))
            grid.put(rows.start, columns.start, value)


def _placed(elements: Iterable[Any], span: str) -> Iterator[tuple[range, Any]]:
    """Each row, column or cell with its indexes. It follows the one before, unless it gives its own index."""
    end = 0
    for element in elements:
        index = _attribute(element, "Index")
        start = int(index) - 1 if index else end
        end = start + 1 + int(_attribute(element, span) or 0)
        yield range(start, end), element


def _column_style(column_styles: list[tuple[range, str]], column: int) -> str:
    for columns, style in column_styles:
        if column in columns:
            return style
    return "Default"


def _value(cell: Any, number_format: str) -> Any:
    data = cell.find("{*}Data")
    if data is None:
        return None
    kind = _attribute(data, "Type")
    text = "".join(data.itertext())
    if kind == "Number":
        return _number(text, number_format)
    if kind == "DateTime":
        return shown.iso_moment(text.removeprefix(_DAY_OF_A_BARE_TIME))
    if kind == "Boolean":
        return is_on(text)
    return with_plain_breaks(text)


def _number(text: str, number_format: str) -> Any:
    try:
        value = shown.number(text)
    except ValueError:
        return text or None
    # Dates have a type of their own here, and named formats such as "Fixed" would pass for dates.
    if shown.kind_of(number_format) in ("percent", "padded"):
        return shown.as_seen(value, number_format)
    return value


def _attribute(element: Any, name: str) -> str:
    """An attribute, with its namespace or without; empty if there is none."""
    return element.get(_NAMESPACE + name) or element.get(name) or ""
