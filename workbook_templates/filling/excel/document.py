"""A user's workbook as XML: its parts, sheets and cells."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from lxml import etree
from openpyxl.utils.cell import coordinate_to_tuple, get_column_letter, range_boundaries

from calc.tables.office.package import MAIN, RELATIONSHIPS, EditablePackage

DRAWING = "{http://schemas.openxmlformats.org/drawingml/2006/main}"
SPACE = "{http://www.w3.org/XML/1998/namespace}space"
LAST_ROW, LAST_COLUMN = 2**20, 2**14
_ID = f"{{{RELATIONSHIPS}}}id"

Place = tuple[str, int, int]  # sheet, row, column


@dataclass(frozen=True)
class CellError:
    code: str


Value = float | bool | str | CellError | None


@dataclass(frozen=True)
class Area:
    sheet: str
    top: int
    left: int
    bottom: int
    right: int

    @classmethod
    def of(cls, sheet: str, reference: str) -> "Area":
        left, top, right, bottom = range_boundaries(reference)
        rows, columns = sorted((top or 1, bottom or LAST_ROW)), sorted((left or 1, right or LAST_COLUMN))
        return cls(sheet, rows[0], columns[0], rows[1], columns[1])

    @property
    def size(self) -> int:
        return (self.bottom - self.top + 1) * (self.right - self.left + 1)

    @property
    def reference(self) -> str:
        first = address(self.top, self.left)
        return first if self.size == 1 else f"{first}:{address(self.bottom, self.right)}"

    def __contains__(self, place: Place) -> bool:
        return place[0] == self.sheet and self.top <= place[1] <= self.bottom and self.left <= place[2] <= self.right

    def __iter__(self) -> Iterator[Place]:
        for row in range(self.top, self.bottom + 1):
            yield from ((self.sheet, row, column) for column in range(self.left, self.right + 1))

    def among(self, places: Any) -> Iterator[Place]:
        """Without going through all of a whole column."""
        few, many = (self, places) if self.size < len(places) else (places, self)
        return (place for place in few if place in many)


def address(row: int, column: int) -> str:
    return f"{get_column_letter(column)}{row}"


def label(place: Place) -> str:
    return f"{place[0]}!{address(*place[1:])}"


def decoded(text: str | None) -> str:
    """A spreadsheet's texts hold `_x000D_` for a character that XML cannot."""
    return re.sub(r"_x((?![dD][89a-fA-F])[0-9a-fA-F]{4})_", lambda found: chr(int(found[1], 16)), text or "")


def encoded(text: str) -> str:
    special = "_(?=x[0-9a-fA-F]{4}[_\x00-\x1f\ufffe\uffff])|[\x00-\x08\x0b-\x1f\ufffe\uffff]"
    return re.sub(special, lambda found: f"_x{ord(found[0]):04X}_", text)


def runs_of(text: Any) -> list[Any]:
    """Without phonetic hints."""
    return [run for run in text.iter(f"{MAIN}t", f"{DRAWING}t") if run.getparent().tag != f"{MAIN}rPh"]


def words_of(text: Any) -> str:
    return "".join(decoded(run.text) for run in runs_of(text))


def clear(cell: Any) -> None:
    """Leave the style and any formula."""
    cell[:] = cell.findall(f"{MAIN}f")
    for attribute in ("t", "vm"):
        cell.attrib.pop(attribute, None)


def set_text(cell: Any, words: str) -> None:
    clear(cell)
    cell.set("t", "inlineStr")
    etree.SubElement(etree.SubElement(cell, f"{MAIN}is"), f"{MAIN}t", {SPACE: "preserve"}).text = encoded(words)


def set_value(cell: Any, value: Value) -> None:
    """A number, or a formula's result."""
    clear(cell)
    if isinstance(value, CellError):
        kind, text = "e", value.code
    elif isinstance(value, str):
        kind, text = "str", encoded(value)
    elif isinstance(value, bool):
        kind, text = "b", str(int(value))
    elif value is None:
        return
    else:
        kind, text = "", repr(float(value)).removesuffix(".0")
    cell.attrib.update({"t": kind} if kind else {})
    etree.SubElement(cell, f"{MAIN}v", {SPACE: "preserve"} if text != text.strip() else {}).text = text


class Document(EditablePackage):
    """A workbook's package, with its sheets and cells."""

    def __init__(self, parts: Mapping[str, bytes]) -> None:
        super().__init__(parts)
        self.workbook = self.main_part()

    def sheets(self, kind: str = "worksheet") -> dict[str, str]:
        """Each sheet's part, by the sheet's name."""
        parts, listed = self.related(self.workbook, kind), self.read(self.workbook).iter(f"{MAIN}sheet")
        return {decoded(sheet.get("name")): parts[sheet.get(_ID)] for sheet in listed if sheet.get(_ID) in parts}

    def attached(self, kind: str) -> Iterator[tuple[str, str]]:
        """The sheets' tables, drawings or the like: a sheet's name and a part."""
        for sheet, part in (self.sheets() | self.sheets("chartsheet")).items():
            yield from ((sheet, each) for each in self.related(part, kind).values())

    def cells(self) -> dict[Place, Any]:
        """Rows and cells may leave their addresses out; they get them here."""
        found = {}
        for sheet, part in self.sheets().items():
            number = 0
            for row in self.read(part).iterfind(f"{MAIN}sheetData/{MAIN}row"):
                number, column = int(row.get("r") or number + 1), 0
                row.set("r", str(number))
                for cell in row.iterfind(f"{MAIN}c"):
                    if not cell.get("r"):
                        cell.set("r", address(number, column + 1))
                    column = coordinate_to_tuple(cell.get("r"))[1]
                    found[sheet, number, column] = cell
        return found

    def cell(self, place: Place) -> Any:
        """For editing; made if it does not exist. `cells` must have given the sheet its addresses."""
        sheet, number, column = place
        root = self.edit(self.sheets()[sheet])
        rows = root.find(f"{MAIN}sheetData")
        index = sum(int(each.get("r")) < number for each in rows)
        if index == len(rows) or int(rows[index].get("r")) != number:
            rows.insert(index, etree.Element(f"{MAIN}row", r=str(number)))
        row, cells = rows[index], rows[index].findall(f"{MAIN}c")
        index = sum(coordinate_to_tuple(each.get("r"))[1] < column for each in cells)
        if index == len(cells) or cells[index].get("r") != address(number, column):
            row.insert(index, etree.Element(f"{MAIN}c", r=address(number, column)))
            row.attrib.pop("spans", None)
            for extent in root.iterfind(f"{MAIN}dimension"):
                used = Area.of(sheet, extent.get("ref"))
                first = address(min(used.top, number), min(used.left, column))
                extent.set("ref", f"{first}:{address(max(used.bottom, number), max(used.right, column))}")
        return row[index]

    @cached_property
    def strings(self) -> list[Any]:
        parts = self.related(self.workbook, "sharedStrings").values()
        return [item for part in parts for item in self.read(part).iterfind(f"{MAIN}si")]

    def text_in(self, cell: Any) -> Any:
        """The element that holds a cell's text, or None."""
        index = cell.findtext(f"{MAIN}v")
        return self.strings[int(index)] if cell.get("t") == "s" and index else cell.find(f"{MAIN}is")

    def value(self, cell: Any) -> Value:
        if (text := self.text_in(cell)) is not None:
            return words_of(text)
        kind, stored = cell.get("t", "n"), cell.findtext(f"{MAIN}v")
        if kind in ("str", "d") and stored is not None:
            return decoded(stored)
        if not stored:
            return None
        return CellError(stored) if kind == "e" else stored in ("1", "true") if kind == "b" else float(stored)
