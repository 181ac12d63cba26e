"""Gives each placeholder's cell a text of its own, and spreads monthly ones."""

import copy
from typing import Any

from lxml import etree

from calc.basics.errors import Refusal
from calc.basics.text import Text, same
from calc.tables.office.package import MAIN
from workbook_templates.filling import fields
from workbook_templates.filling.excel import month_cells
from workbook_templates.filling.excel.addresses import Area
from workbook_templates.filling.excel.cell_xml import has_formula, words_of
from workbook_templates.filling.excel.references import without_names
from workbook_templates.filling.excel.workbook import WorkbookPackage

_MOST_PICTURE_NOTES = 3
_IN_FORMULA = Text(
    "pole nie może stać w formule; odwołaj się do jego komórki.",
    "a placeholder cannot stand in a formula; refer to its cell.",
)
_HIDDEN = Text(
    "Pole w {cell} zasłania scalona komórka, więc nie będzie go widać.",
    "The placeholder in {cell} is covered by a merged cell, so it will not show.",
)
_PICTURE = Text(
    "Obraz w komórce {cell} pokaże tylko nowy Excel, a w PDF go nie będzie. Aby był wszędzie, umieść go nad komórkami.",
    "Only a recent Excel shows the picture in cell {cell}, and a PDF lacks it. Place it over the cells instead.",
)


def prepare(book: WorkbookPackage) -> list[Text]:
    """Make every cell with a placeholder ready to be filled, and refuse a wrong one. Gives notes for the user."""
    sheets = book.sheets()
    merged = _merged_areas(book)
    notes = []
    pictures = []
    monthly = {}
    for address, cell in book.cells().items():
        if _holds_picture(cell):
            pictures.append(_PICTURE.format(cell=address.label))
        try:
            if not _holds_placeholder(book, cell):
                continue
            book.edit(sheets[address.sheet])
            if any(address in area and address != area.first for area in merged):
                notes.append(_HIDDEN.format(cell=address.label))
            text = book.text_in(cell)
            field = fields.sole_field(words_of(text))
            if field and fields.is_monthly(field):
                monthly[address] = field.lower()
            else:
                fields.check(words_of(text))
                _make_inline(cell, text)
        except Refusal as refusal:
            raise refusal.at(same(address.label)) from None
    notes += month_cells.spread(book, monthly, merged)
    _blank_shared_placeholders(book)
    return notes + pictures[:_MOST_PICTURE_NOTES]


def _merged_areas(book: WorkbookPackage) -> list[Area]:
    areas = []
    for sheet, part in book.sheets().items():
        areas += [Area.of(sheet, each.get("ref")) for each in book.read(part).iter(f"{MAIN}mergeCell")]
    return areas


def _holds_picture(cell: Any) -> bool:
    """Tell a picture in a cell, which Excel stores as an error with metadata."""
    return bool(cell.get("vm")) and cell.get("t") == "e" and not has_formula(cell)


def _holds_placeholder(book: WorkbookPackage, cell: Any) -> bool:
    """Tell whether a cell's own text has a placeholder, and refuse one in its formula."""
    if "{{" in without_names(cell.findtext(f"{MAIN}f") or ""):
        raise Refusal(_IN_FORMULA)
    text = book.text_in(cell)
    return text is not None and "{{" in words_of(text) and not has_formula(cell)


def _make_inline(cell: Any, text: Any) -> None:
    """Give a cell its own copy of a text, without the phonetic hints."""
    own = etree.Element(f"{MAIN}is")
    cell[:] = [own]
    own.extend(copy.deepcopy(child) for child in text if child.tag != f"{MAIN}rPh")
    cell.set("t", "inlineStr")


def _blank_shared_placeholders(book: WorkbookPackage) -> None:
    """Empty the shared strings that no cell uses any more. They stay, since the others are known by their index."""
    for part in book.related(book.workbook, "sharedStrings").values():
        for item in book.strings:
            if "{{" in words_of(item):
                book.edit(part)
                item[:] = [etree.Element(f"{MAIN}t")]
