"""Placeholders in the names of sheets and of tables' columns, which everything that refers to them must follow."""

import re
from typing import Any

from lxml import etree

from calc.tables.office.package import MAIN
from workbook_templates.filling import fields
from workbook_templates.filling.excel.document import Area, Document, decoded, encoded, set_text
from workbook_templates.filling.fields import Filler, shortened

_FORMULAS = ("f", "formula", "formula1", "formula2", "definedName", "calculatedColumnFormula", "totalsRowFormula")


def has_fields(document: Document) -> bool:
    """Refuses an unknown placeholder in a sheet's name."""
    names = [sheet.get("name") for sheet in document.read(document.workbook).iter(f"{MAIN}sheet")]
    for name in names:
        fields.check(name)
    return any("{{" in name for name in names)


def quoted(sheet: str) -> str:
    return "'" + sheet.replace("'", "''") + "'!"


def bracketed(column: str) -> str:
    return "[" + re.sub(r"[\[\]#'@]", r"'\g<0>", column) + "]"


class Renaming:
    """Made before the texts are filled and finished after, so that no value is taken for a placeholder."""

    def __init__(self, document: Document, filler: Filler) -> None:
        self._document, self._filler = document, filler
        self._headings: list[tuple[Any, str]] = []
        self._sheets: dict[str, str] = {}
        self._columns: dict[str, dict[str, str]] = {}
        for sheet, part in document.attached("table"):
            if b"{{" in document.parts[part]:
                self._rename_columns(sheet, document.edit(part))
        self._rename_sheets()

    def _rename_columns(self, sheet: str, table: Any) -> None:
        area, columns = Area.of(sheet, table.get("ref")), list(table.iter(f"{MAIN}tableColumn"))
        taken = {decoded(column.get("name")).casefold() for column in columns}
        for number, column in enumerate(columns, area.left):
            if "{{" in (old := decoded(column.get("name"))):
                fields.check(old)
                new = _distinct(self._filler.text(old) or " ", 255, taken)
                column.set("name", encoded(new).replace("\n", "_x000a_"))
                self._columns.setdefault(bracketed(old), {})[table.get("displayName")] = bracketed(new)
                if table.get("headerRowCount") != "0":
                    self._headings.append((self._document.cell((sheet, area.top, number)), new))
            if fields.is_fillable(old := decoded(column.get("totalsRowLabel"))):
                column.set("totalsRowLabel", encoded(new := self._filler.text(old)))
                if table.get("totalsRowCount", "0") != "0":
                    self._headings.append((self._document.cell((sheet, area.bottom, number)), new))

    def _rename_sheets(self) -> None:
        sheets = list(self._document.edit(self._document.workbook).iter(f"{MAIN}sheet"))
        taken = {"history", "historia", *(decoded(sheet.get("name")).casefold() for sheet in sheets)}
        for sheet in sheets:
            if fields.is_fillable(old := decoded(sheet.get("name"))):
                allowed = re.sub(r"[\\/?*\[\]:]|_(?=x[0-9a-fA-F]{4}_)", "-", " ".join(self._filler.text(old).split()))
                self._sheets[old] = _distinct(allowed.strip("' ") or "-", 31, taken)
                sheet.set("name", self._sheets[old])

    def finish(self) -> None:
        for cell, words in self._headings:
            set_text(cell, words)
        if not self._sheets and not self._columns:
            return
        for part, content in self._document.parts.items():
            if b"{{" in content and re.fullmatch(r"(xl/.*|docProps/app)\.xml", part):
                for element in self._document.edit(part).iter(etree.Element):
                    self._follow(element)

    def _follow(self, element: Any) -> None:
        if element.text and etree.QName(element).localname in (*_FORMULAS, "lpstr"):
            element.text = self._sheets.get(element.text) or self._renamed(element.text)
        for name in ("location", "textlink", "sheet"):
            if text := element.get(name):
                element.set(name, self._sheets.get(text) or self._renamed(text))

    def _renamed(self, formula: str) -> str:
        sheets = {quoted(old): quoted(new) for old, new in self._sheets.items()}

        def new(found: re.Match[str]) -> str:
            if by_table := self._columns.get(found[0]):
                owners = [each for each in re.findall(r"([\w.]+)\[", formula[: found.end()]) if each in by_table]
                return by_table[owners[-1]] if owners else next(iter(by_table.values()))
            return sheets.get(found[0], found[0])

        return re.sub("|".join(map(re.escape, [*sheets, *self._columns])), new, formula)


def _distinct(wanted: str, longest: int, taken: set[str]) -> str:
    name, copy = shortened(wanted, longest), 1
    while name.casefold() in taken:
        copy += 1
        name = f"{shortened(wanted, longest - 6)} ({copy})"
    taken.add(name.casefold())
    return name
