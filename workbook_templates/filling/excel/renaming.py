"""Placeholders in the names of sheets and of tables' columns, which everything that refers to them must follow."""

import re
from typing import Any

from lxml import etree

from calc.basics.characters import cut_to
from calc.tables.office.package import MAIN
from workbook_templates.filling import fields
from workbook_templates.filling.excel.addresses import Area, CellAddress
from workbook_templates.filling.excel.cell_xml import decoded, encoded, set_text
from workbook_templates.filling.excel.references import bracketed, quoted
from workbook_templates.filling.excel.workbook import WorkbookPackage
from workbook_templates.filling.filler import Filler

_LONGEST_SHEET_NAME = 31
_LONGEST_COLUMN_NAME = 255
_ROOM_FOR_COPY_NUMBER = 6
_RESERVED_SHEET_NAMES = {"history", "historia"}
_NOT_IN_SHEET_NAME = re.compile(r"[\\/?*\[\]:]|_(?=x[0-9a-fA-F]{4}_)")
_TABLE_NAME = re.compile(r"([\w.]+)\[")
# Where a name may be referred to.
_REFERRING_PARTS = re.compile(r"(xl/.*|docProps/app)\.xml")
_REFERRING_ELEMENTS = (
    "f",
    "formula",
    "formula1",
    "formula2",
    "definedName",
    "calculatedColumnFormula",
    "totalsRowFormula",
    "lpstr",
)
_REFERRING_ATTRIBUTES = ("location", "textlink", "sheet")


def sheet_names_have_fields(book: WorkbookPackage) -> bool:
    """Tell whether a sheet's name holds a placeholder, and refuse an unknown one."""
    names = [entry.get("name") for entry in book.sheet_entries()]
    for name in names:
        fields.check(name)
    return any("{{" in name for name in names)


class Renaming:
    """Fills the names when it is made, and makes the rest of the workbook follow in `finish`.

    The texts are filled between the two, so that no value is taken for a placeholder.
    """

    def __init__(self, book: WorkbookPackage, filler: Filler) -> None:
        self._book = book
        self._filler = filler
        self._labels: list[tuple[Any, str]] = []  # tables' heading and total cells, and their new words
        self._sheets: dict[str, str] = {}  # the new name by the old
        self._columns: dict[str, dict[str, str]] = {}  # the new name by the old, and then by table; both bracketed
        for sheet, part in book.attached("table"):
            if b"{{" in book.parts[part]:
                self._rename_columns(sheet, book.edit(part))
        self._rename_sheets()

    def finish(self) -> None:
        for cell, words in self._labels:
            set_text(cell, words)
        if not self._sheets and not self._columns:
            return
        for part, content in self._book.parts.items():
            if b"{{" in content and _REFERRING_PARTS.fullmatch(part):
                for element in self._book.edit(part).iter(etree.Element):
                    self._follow(element)

    def _rename_columns(self, sheet: str, table: Any) -> None:
        area = Area.of(sheet, table.get("ref"))
        has_headings = table.get("headerRowCount") != "0"
        has_totals = table.get("totalsRowCount", "0") != "0"
        columns = list(table.iter(f"{MAIN}tableColumn"))
        taken = {decoded(column.get("name")).casefold() for column in columns}
        for position, column in enumerate(columns, start=area.left):
            old = decoded(column.get("name"))
            if "{{" in old:
                fields.check(old)
                new = _distinct(self._filler.text(old) or " ", _LONGEST_COLUMN_NAME, taken)
                column.set("name", encoded(new).replace("\n", "_x000a_"))
                by_table = self._columns.setdefault(bracketed(old), {})
                by_table[table.get("displayName")] = bracketed(new)
                if has_headings:
                    self._label_later(CellAddress(sheet, area.top, position), new)

            total_label = decoded(column.get("totalsRowLabel"))
            if fields.is_fillable(total_label):
                total_label = self._filler.text(total_label)
                column.set("totalsRowLabel", encoded(total_label))
                if has_totals:
                    self._label_later(CellAddress(sheet, area.bottom, position), total_label)

    def _label_later(self, address: CellAddress, words: str) -> None:
        self._labels.append((self._book.cell(address), words))

    def _rename_sheets(self) -> None:
        self._book.edit(self._book.workbook)
        entries = self._book.sheet_entries()
        taken = _RESERVED_SHEET_NAMES | {decoded(entry.get("name")).casefold() for entry in entries}
        for entry in entries:
            old = decoded(entry.get("name"))
            if fields.is_fillable(old):
                new = _distinct(_as_sheet_name(self._filler.text(old)), _LONGEST_SHEET_NAME, taken)
                self._sheets[old] = new
                entry.set("name", new)

    def _follow(self, element: Any) -> None:
        if element.text and etree.QName(element).localname in _REFERRING_ELEMENTS:
            element.text = self._renamed(element.text)
        for attribute in _REFERRING_ATTRIBUTES:
            text = element.get(attribute)
            if text:
                element.set(attribute, self._renamed(text))

    def _renamed(self, text: str) -> str:
        """Put the new names into a formula, or into a text that is just a sheet's name."""
        if text in self._sheets:
            return self._sheets[text]
        sheets = {quoted(old): quoted(new) for old, new in self._sheets.items()}

        def new_name(old: re.Match[str]) -> str:
            if old[0] in sheets:
                return sheets[old[0]]
            return self._new_column(old[0], text[: old.end()])

        any_old_name = "|".join(map(re.escape, [*sheets, *self._columns]))
        return re.sub(any_old_name, new_name, text)

    def _new_column(self, old: str, formula_so_far: str) -> str:
        """Give a column's new name in the table that the formula named last, or else in the first that has it."""
        by_table = self._columns[old]
        for table in reversed(_TABLE_NAME.findall(formula_so_far)):
            if table in by_table:
                return by_table[table]
        return next(iter(by_table.values()))


def _as_sheet_name(words: str) -> str:
    on_one_line = " ".join(words.split())
    return _NOT_IN_SHEET_NAME.sub("-", on_one_line).strip("' ") or "-"


def _distinct(wanted: str, longest: int, taken: set[str]) -> str:
    """Shorten a name, and number it if it is taken. It is then added to those taken."""
    name = cut_to(wanted, longest)
    copy = 1
    while name.casefold() in taken:
        copy += 1
        name = f"{cut_to(wanted, longest - _ROOM_FOR_COPY_NUMBER)} ({copy})"
    taken.add(name.casefold())
    return name
