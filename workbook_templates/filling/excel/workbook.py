"""A user's workbook as XML: its sheets and cells."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import Any

from lxml import etree
from openpyxl.utils.cell import coordinate_to_tuple

from calc.tables.office.package import MAIN, RELATIONSHIPS, EditablePackage
from workbook_templates.filling.excel.addresses import Area, CellAddress, a1
from workbook_templates.filling.excel.cell_xml import ErrorValue, Value, decoded, words_of

_LINK_ID = f"{{{RELATIONSHIPS}}}id"

Cells = dict[CellAddress, Any]  # each cell's element


class WorkbookPackage(EditablePackage):
    """A workbook's package, with its sheets and cells."""

    def __init__(self, parts: Mapping[str, bytes]) -> None:
        super().__init__(parts)
        self.workbook = self.main_part()

    def sheet_entries(self) -> list[Any]:
        """List the elements that name the sheets of every kind, in the tabs' order."""
        return list(self.read(self.workbook).iter(f"{MAIN}sheet"))

    def sheets(self, kind: str = "worksheet") -> dict[str, str]:
        """Give each sheet's part, by the sheet's name."""
        parts = self.related(self.workbook, kind)
        entries = [entry for entry in self.sheet_entries() if entry.get(_LINK_ID) in parts]
        return {decoded(entry.get("name")): parts[entry.get(_LINK_ID)] for entry in entries}

    def attached(self, kind: str) -> Iterator[tuple[str, str]]:
        """Yield the sheets' tables, drawings or the like, each as a sheet's name and a part."""
        for sheet, sheet_part in (self.sheets() | self.sheets("chartsheet")).items():
            for part in self.related(sheet_part, kind).values():
                yield sheet, part

    def cells(self) -> Cells:
        """Find every cell. Rows and cells may leave their addresses out; they get them here."""
        cells = {}
        for sheet, part in self.sheets().items():
            number = 0
            for row in self.read(part).iterfind(f"{MAIN}sheetData/{MAIN}row"):
                number = int(row.get("r") or number + 1)
                row.set("r", str(number))
                column = 0
                for cell in row.iterfind(f"{MAIN}c"):
                    if not cell.get("r"):
                        cell.set("r", a1(number, column + 1))
                    column = _column_of(cell)
                    cells[CellAddress(sheet, number, column)] = cell
        return cells

    def cell(self, address: CellAddress) -> Any:
        """Give a cell to edit, and make it if need be. `cells` must have given the sheet its addresses."""
        root = self.edit(self.sheets()[address.sheet])
        row = _row(root.find(f"{MAIN}sheetData"), address.row)
        cells = row.findall(f"{MAIN}c")
        index = len([cell for cell in cells if _column_of(cell) < address.column])
        is_missing = index == len(cells) or cells[index].get("r") != address.reference
        if is_missing:
            row.insert(index, etree.Element(f"{MAIN}c", r=address.reference))
            row.attrib.pop("spans", None)
            _extend_used_range(root, address)
        return row[index]

    @cached_property
    def strings(self) -> list[Any]:
        """The shared strings' elements."""
        items = []
        for part in self.related(self.workbook, "sharedStrings").values():
            items += self.read(part).findall(f"{MAIN}si")
        return items

    def text_in(self, cell: Any) -> Any:
        """Give the element that holds a cell's text, or None."""
        index = cell.findtext(f"{MAIN}v")
        if cell.get("t") == "s" and index:
            return self.strings[int(index)]
        return cell.find(f"{MAIN}is")

    def value(self, cell: Any) -> Value:
        text = self.text_in(cell)
        if text is not None:
            return words_of(text)
        kind = cell.get("t", "n")
        stored = cell.findtext(f"{MAIN}v")
        if kind in ("str", "d") and stored is not None:
            return decoded(stored)
        if not stored:
            return None
        if kind == "e":
            return ErrorValue(stored)
        if kind == "b":
            return stored in ("1", "true")
        return float(stored)


def _column_of(cell: Any) -> int:
    return coordinate_to_tuple(cell.get("r"))[1]


def _row(rows: Any, number: int) -> Any:
    """Find a row's element, or make it in its place."""
    index = len([row for row in rows if int(row.get("r")) < number])
    if index == len(rows) or int(rows[index].get("r")) != number:
        rows.insert(index, etree.Element(f"{MAIN}row", r=str(number)))
    return rows[index]


def _extend_used_range(sheet_root: Any, address: CellAddress) -> None:
    for dimension in sheet_root.iterfind(f"{MAIN}dimension"):
        used = Area.of(address.sheet, dimension.get("ref"))
        first = a1(min(used.top, address.row), min(used.left, address.column))
        last = a1(max(used.bottom, address.row), max(used.right, address.column))
        dimension.set("ref", f"{first}:{last}")
