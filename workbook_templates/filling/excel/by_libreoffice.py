"""Formulas' values from LibreOffice, and which of them may not be Excel's."""

import re
from pathlib import Path
from typing import NamedTuple

from calc.basics.errors import Refusal
from calc.tables.office.archive import pack, unpack
from calc.tables.office.package import MAIN
from workbook_templates.conversion.polish_formats import for_libreoffice
from workbook_templates.conversion.recalculation import recalculated
from workbook_templates.filling.excel.addresses import CellAddress
from workbook_templates.filling.excel.cell_xml import ErrorValue, Value
from workbook_templates.filling.excel.formulas import CellFormula, Formulas, formulas_in
from workbook_templates.filling.excel.workbook import WorkbookPackage

# Their values depend on the computer that opens the report, or on a refreshed pivot table.
_ONLY_ON_OPENING = {"CELL", "INFO", "RTD", "DDE", "WEBSERVICE", "_xlfn.WEBSERVICE", "GETPIVOTDATA"}
_FUNCTION_PREFIXES = re.compile(r"^(_xl\w+\.)+")


class LibreOfficeValues(NamedTuple):
    values: dict[CellAddress, Value]
    doubtful: set[CellAddress]  # where Excel may give something else


def libreoffice_values(book: WorkbookPackage, formulas: Formulas, soffice: Path) -> LibreOfficeValues | None:
    """Have LibreOffice calculate a copy of the workbook. The result is None if it could not."""
    copy = _readable_copy(book, formulas)
    try:
        content = recalculated(soffice, pack(copy.saved()))
        saved = WorkbookPackage(unpack(content or b""))
        cells = saved.cells()
    except (Refusal, LookupError):
        return None

    saved_formulas = formulas_in(saved, cells)
    values = {}
    doubtful: set[CellAddress] = set()
    for address, formula in formulas.items():
        for filled in formula.area.among(cells):
            values[filled] = saved.value(cells[filled])
        if address not in saved_formulas or _is_doubtful(formula, saved_formulas[address], values[address]):
            doubtful.update(formula.area)
    return LibreOfficeValues(values, doubtful)


def _readable_copy(book: WorkbookPackage, formulas: Formulas) -> WorkbookPackage:
    """Copy a workbook, with its formulas reworded where LibreOffice would misread them."""
    copy = WorkbookPackage(book.saved())
    cells = copy.cells()
    for address, formula in formulas.items():
        # LibreOffice does not read a table's column without the table's name.
        columns = {name: area.reference for name, area in formula.known_reads.items() if name.startswith("[")}
        element = cells[address].find(f"{MAIN}f")
        if columns and element.get("t") != "shared":
            element.text = formula.spelt_with(columns)
    for part in (copy.workbook, *copy.sheets().values()):
        for element in copy.edit(part).iter(f"{MAIN}f", f"{MAIN}definedName"):
            if element.text:
                element.text = for_libreoffice(element.text)
    return copy


def _is_doubtful(ours: CellFormula, saved: CellFormula, value: Value) -> bool:
    if value in (None, ErrorValue("#NAME?")) or ours.functions & _ONLY_ON_OPENING:
        return True
    # IFERROR may hide an unknown function. LibreOffice saves such a name in small letters, or drops it.
    called = {_FUNCTION_PREFIXES.sub("", name).upper() for name in ours.functions}
    known = {_FUNCTION_PREFIXES.sub("", name) for name in saved.functions}
    return not called <= known
