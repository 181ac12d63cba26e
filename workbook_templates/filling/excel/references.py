"""The cells that an address, a defined name or a table's column stands for."""

import re
from typing import Any

from calc.tables.office.package import MAIN
from workbook_templates.filling.excel.addresses import Area, CellAddress
from workbook_templates.filling.excel.cell_xml import decoded
from workbook_templates.filling.excel.workbook import WorkbookPackage
from workbook_templates.kit.cell_values import split_reference

_PLAIN = re.compile(r"[A-Z]{1,3}\d+(:[A-Z]{1,3}\d+)?|[A-Z]{1,3}:[A-Z]{1,3}|\d+:\d+")
_ABSOLUTE = re.compile(r".+!\$[A-Z]+\$\d+(:\$[A-Z]+\$\d+)?")
# Table[[#This Row],[Column]] or Table[Column]. Inside a table its name may be left out.
_IN_TABLE = re.compile(r"(?P<table>[\w.]*)(?:\[\[#This Row\],(?P<in_this_row>\[.*\])\]|(?P<whole>\[.*\]))")
_THIS_WORKBOOK = "[0]"
_WORKBOOK_SCOPE = ""
_TEXT_SHEET_OR_COLUMN = re.compile(r"""(?P<text>"(?:[^"]|"")*")|'(?:[^']|'')*'!|\[[^\]]*\]""")


def quoted(sheet: str) -> str:
    """Spell a sheet's name as a formula has it before an address."""
    return "'" + sheet.replace("'", "''") + "'!"


def bracketed(column: str) -> str:
    """Spell the name of a table's column as a formula has it."""
    return "[" + re.sub(r"[\[\]#'@]", r"'\g<0>", column) + "]"


def without_names(formula: str) -> str:
    """Drop from a formula the names of sheets and of tables' columns, which may hold placeholders."""
    return _TEXT_SHEET_OR_COLUMN.sub(lambda found: found["text"] or "", formula)


class References:
    """Resolves references in one workbook."""

    def __init__(self, book: WorkbookPackage) -> None:
        self._sheets = {sheet.casefold(): sheet for sheet in book.sheets()}
        self._tables = [(sheet, book.read(part)) for sheet, part in book.attached("table")]
        scopes = {str(index): decoded(entry.get("name")) for index, entry in enumerate(book.sheet_entries())}
        self._names: dict[tuple[str, str], str] = {}
        for name in book.read(book.workbook).iter(f"{MAIN}definedName"):
            scope = scopes.get(name.get("localSheetId"), _WORKBOOK_SCOPE)
            self._names[scope, name.get("name").casefold()] = name.text or ""

    def area(self, reference: str, origin: CellAddress) -> Area | None:
        """Give the cells of a reference made from `origin`, or None where only calculating tells."""
        in_table = _IN_TABLE.fullmatch(reference)
        if in_table:
            return self._table_column(in_table, origin)
        prefix, target = split_reference(reference)
        sheet = self._sheets.get((prefix or origin.sheet).casefold())
        if _PLAIN.fullmatch(target):
            return Area.of(sheet, target) if sheet else None
        is_elsewhere = prefix and not sheet and prefix != _THIS_WORKBOOK
        if is_elsewhere:
            return None
        meaning = self._meaning(target, sheet or _WORKBOOK_SCOPE)
        if not _ABSOLUTE.fullmatch(meaning):
            return None
        return self.area(meaning, origin)

    def _meaning(self, name: str, sheet: str) -> str:
        """Look a defined name up on a sheet, and then in the whole workbook."""
        key = name.casefold()
        return self._names.get((sheet, key)) or self._names.get((_WORKBOOK_SCOPE, key), "")

    def _table_column(self, reference: re.Match[str], origin: CellAddress) -> Area | None:
        name = reference["table"]
        column = reference["in_this_row"] or reference["whole"]
        for sheet, table in self._tables:
            whole = Area.of(sheet, table.get("ref"))
            is_meant = name == table.get("displayName") if name else origin in whole
            columns = _column_names(table)
            if not is_meant or column not in columns:
                continue
            position = whole.left + columns.index(column)
            top = whole.top + int(table.get("headerRowCount", 1))
            bottom = whole.bottom - int(table.get("totalsRowCount", 0))
            if reference["whole"]:
                return Area(sheet, top, position, bottom, position)
            if top <= origin.row <= bottom:
                return Area(sheet, origin.row, position, origin.row, position)
            return None
        return None


def _column_names(table: Any) -> list[str]:
    return [bracketed(decoded(column.get("name"))) for column in table.iter(f"{MAIN}tableColumn")]
