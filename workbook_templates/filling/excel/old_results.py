"""Drops all that remembers a template's own values: results of formulas and pivot tables, and drawings' copies."""

from lxml import etree

from calc.basics.text import Text
from calc.tables.office.package import MAIN
from workbook_templates.filling.excel import drawings, pivots
from workbook_templates.filling.excel.addresses import CellAddress
from workbook_templates.filling.excel.cell_xml import clear
from workbook_templates.filling.excel.formulas import formulas_in
from workbook_templates.filling.excel.workbook import WorkbookPackage

# The schema puts the calculation's settings after the last of these.
_BEFORE_SETTINGS = [MAIN + tag for tag in ("sheets", "functionGroups", "externalReferences", "definedNames")]
_PIVOTS = Text(
    "Tabele przestawne wzoru odświeżą się po otwarciu raportu; w podglądzie i w widoku chronionym są bez liczb.",
    "The template's pivot tables refresh when a report is opened; previews and Protected View lack their figures.",
)


def forget(book: WorkbookPackage) -> list[Text]:
    """Drop the template's own results, and have the spreadsheet calculate on opening. Gives notes for the user."""
    _clear_results(book)
    pivots.refresh_on_opening(book)
    drawings.forget(book)
    _calculate_on_opening(book)
    return [_PIVOTS] if pivots.pivot_areas(book) else []


def _clear_results(book: WorkbookPackage) -> None:
    cells = book.cells()
    results: list[CellAddress] = []
    for formula in formulas_in(book, cells).values():
        results += formula.area.among(cells)
    for address in pivots.pivot_cells(book, cells):
        value = book.value(cells[address])
        is_fixed_label = isinstance(value, str) and "{{" not in value
        if not is_fixed_label:
            results.append(address)

    sheets = book.sheets()
    for address in results:
        book.edit(sheets[address.sheet])
        clear(cells[address])


def _calculate_on_opening(book: WorkbookPackage) -> None:
    root = book.edit(book.workbook)
    settings = root.find(f"{MAIN}calcPr")
    if settings is None:
        settings = etree.Element(f"{MAIN}calcPr")
        predecessors = list(root.iterchildren(*_BEFORE_SETTINGS))
        predecessors[-1].addnext(settings)
    settings.set("fullCalcOnLoad", "1")
