"""An .xlsx file's names and filled cells. Cells are kept by address, so one far out costs no more than any other."""

from functools import cached_property
from typing import Any, NamedTuple

from openpyxl.utils.cell import coordinate_to_tuple

from calc.tables.office.archive import ZippedParts
from calc.tables.office.escapes import unescaped
from calc.tables.office.package import USUAL_WORKBOOK, OfficePackage, link_id
from calc.tables.office.safe_xml import is_on, parse


class StoredCell(NamedTuple):
    """What a file holds for one cell."""

    value: Any  # None for a formula that was never calculated
    formula: str | None = None  # empty where its text is not known
    is_error: bool = False


StoredCells = dict[tuple[int, int], StoredCell]  # by row and column, from 1


class StoredXlsx:
    """A workbook's raw values and formulas, whatever their formats. A sheet is read when it is first asked for."""

    def __init__(self, content: bytes) -> None:
        self._package = OfficePackage(ZippedParts(content))
        self._cells: dict[str, StoredCells] = {}
        workbook = self._package.read(USUAL_WORKBOOK)
        sheets = list(workbook.iter("{*}sheet"))
        self._link_ids = {sheet.get("name"): link_id(sheet) for sheet in sheets if link_id(sheet)}
        self.titles: list[str] = list(self._link_ids)
        self.hidden: set[str] = {sheet.get("name") for sheet in sheets if sheet.get("state", "visible") != "visible"}
        # A copied sheet gets names of its own, which other sheets' formulas do not read; the workbook's come last.
        names = sorted(workbook.iter("{*}definedName"), key=lambda name: name.get("localSheetId") is None)
        self.names: dict[str, str] = {name.get("name"): name.text or "" for name in names}

    def cells(self, title: str) -> StoredCells:
        """A sheet's cells that hold a value or a formula."""
        if title not in self._cells:
            part = self._sheet_parts[self._link_ids[title]]
            self._cells[title] = self._read_sheet(self._root(part))
        return self._cells[title]

    @cached_property
    def _sheet_parts(self) -> dict[str, str]:
        """The parts that the workbook links to, by the links' identifiers. A sheet may also be a chart or a macro."""
        links = self._package.relationships(USUAL_WORKBOOK)
        parts = {link.id: self._package.follow(USUAL_WORKBOOK, link) for link in links}
        return {identifier: part for identifier, part in parts.items() if part is not None}

    @cached_property
    def _strings(self) -> list[str]:
        strings: list[str] = []
        for part in self._package.related(USUAL_WORKBOOK, "sharedStrings").values():
            strings += map(_text, self._root(part).iter("{*}si"))
        return strings

    def _root(self, part: str) -> Any:
        """A large part's tree, which the package should not keep."""
        return parse(self._package.parts[part], keep_comments=False)

    def _read_sheet(self, sheet: Any) -> StoredCells:
        cells = {}
        row = 0
        for line in sheet.iterfind("{*}sheetData/{*}row"):
            row = int(line.get("r", row + 1))
            column = 0
            for cell in line:
                reference = cell.get("r")
                column = coordinate_to_tuple(reference)[1] if reference else column + 1
                if len(cell) == 0:
                    continue
                stored = self._read_cell(cell)
                if stored.formula is not None or stored.value not in (None, ""):
                    cells[row, column] = stored
        return cells

    def _read_cell(self, cell: Any) -> StoredCell:
        kind = cell.get("t", "n")
        formula = None
        value = None
        for child in cell:
            tag = child.tag
            if tag.endswith("}v"):
                value = self._value(child.text or "", kind)
            elif tag.endswith("}f"):
                formula = child.text or ""
            elif tag.endswith("}is"):
                value = _text(child)
        return StoredCell(value, formula, is_error=kind == "e")

    def _value(self, stored: str, kind: str) -> Any:
        if kind == "str":
            return unescaped(stored)
        if not stored:
            return None
        if kind == "n":
            return float(stored)
        if kind == "s":
            return self._strings[int(stored)]
        if kind == "b":
            return is_on(stored)
        return stored


def _text(string: Any) -> str:
    runs = [*string.iterfind("{*}t"), *string.iterfind("{*}r/{*}t")]
    return "".join(unescaped(run.text or "") for run in runs)
