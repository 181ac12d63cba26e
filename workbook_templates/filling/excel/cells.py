"""Gives each placeholder's cell a text of its own, and spreads monthly ones down."""

import copy
import re
from typing import Any

from lxml import etree

from calc.basics.errors import Refusal
from calc.basics.text import Text, same
from calc.tables.office.package import MAIN
from workbook_templates.filling import fields
from workbook_templates.filling.excel.document import LAST_ROW, Area, Document, Place, label, set_text, words_of
from workbook_templates.filling.placeholders import PLACEHOLDERS

_IN_FORMULA = Text(
    "pole nie może stać w formule; odwołaj się do jego komórki.",
    "a placeholder cannot stand in a formula; refer to its cell.",
)
_NO_ROOM = Text(
    "pod polem miesięcznym musi być 11 pustych komórek.", "a monthly placeholder needs 11 empty cells under it."
)
_PAST_TABLE = Text(
    "Miesiące z {cell} wychodzą poza tabelę „{table}”, więc jej formuły nie obejmą wszystkich. Wydłuż ją we wzorze.",
    'The months from {cell} run past the table "{table}", so its formulas miss some. Lengthen it in the template.',
)
_HIDDEN = Text(
    "Pole w {cell} zasłania scalona komórka, więc nie będzie go widać.",
    "The placeholder in {cell} is covered by a merged cell, so it will not show.",
)
_PICTURE = Text(
    "Obraz w komórce {cell} pokaże tylko nowy Excel, a w PDF go nie będzie. Aby był wszędzie, umieść go nad komórkami.",
    "Only a recent Excel shows the picture in cell {cell}, and a PDF lacks it. Place it over the cells instead.",
)
_SHEET_OR_COLUMN = re.compile(r"""("(?:[^"]|"")*")|'(?:[^']|'')*'!|\[[^\]]*\]""")


def outside_names(formula: str) -> str:
    """A formula without the names of sheets and of tables' columns, which may be placeholders."""
    return _SHEET_OR_COLUMN.sub(lambda found: found[1] or "", formula)


def prepare(document: Document) -> list[Text]:
    notes, pictures, sheets = [], [], document.sheets()
    merged = [
        Area.of(sheet, each.get("ref"))
        for sheet, part in sheets.items()
        for each in document.read(part).iter(f"{MAIN}mergeCell")
    ]
    for place, cell in document.cells().items():
        if cell.get("vm") and cell.get("t") == "e" and cell.find(f"{MAIN}f") is None:
            pictures.append(place)
        try:
            if "{{" in outside_names(cell.findtext(f"{MAIN}f") or ""):
                raise Refusal(_IN_FORMULA)
            source = document.text_in(cell)
            if source is None or "{{" not in (text := words_of(source)) or cell.find(f"{MAIN}f") is not None:
                continue
            document.edit(sheets[place[0]])
            if _is_covered(place, merged):
                notes.append(_HIDDEN.format(cell=label(place)))
            name = (fields.sole_field(text) or "").lower()
            if name in PLACEHOLDERS and PLACEHOLDERS[name].monthly:
                notes += _past_tables(document, place, _spread(document, place, cell, name, merged))
                continue
            fields.check(text)
        except Refusal as refusal:
            raise refusal.at(same(label(place))) from None
        cell[:] = [etree.Element(f"{MAIN}is")]
        cell[0].extend(copy.deepcopy(child) for child in source if child.tag != f"{MAIN}rPh")
        cell.set("t", "inlineStr")
    for part in document.related(document.workbook, "sharedStrings").values():
        for item in document.strings:
            if "{{" in words_of(item):
                document.edit(part)
                item[:] = [etree.Element(f"{MAIN}t")]
    return notes + [_PICTURE.format(cell=label(place)) for place in pictures[:3]]


def _is_covered(place: Place, merged: list[Area]) -> bool:
    return any(place in area and place[1:] != (area.top, area.left) for area in merged)


def _spread(document: Document, place: Place, first: Any, name: str, merged: list[Area]) -> Place:
    """A month in each cell that shows, in the first one's style where a cell has none. Gives December's place."""
    sheet, row, column = place
    set_text(first, f"{{{{{name}.1}}}}")
    for month in range(2, 13):
        row = 1 + max((area.bottom for area in merged if (sheet, row, column) in area), default=row)
        block = next((area for area in merged if (sheet, row, column) in area), None)
        if row > LAST_ROW:
            raise Refusal(_NO_ROOM)
        cell = document.cell((sheet, block.top, block.left) if block else (sheet, row, column))
        if document.value(cell) not in (None, "") or cell.find(f"{MAIN}f") is not None:
            raise Refusal(_NO_ROOM)
        if cell.get("s", "0") == "0":
            cell.set("s", first.get("s", "0"))
        set_text(cell, f"{{{{{name}.{month}}}}}")
    return sheet, row, column


def _past_tables(document: Document, january: Place, december: Place) -> list[Text]:
    tables = [(sheet, document.read(part)) for sheet, part in document.attached("table")]
    return [
        _PAST_TABLE.format(cell=label(january), table=table.get("displayName"))
        for sheet, table in tables
        if january in (area := Area.of(sheet, table.get("ref"))) and december not in area
    ]
