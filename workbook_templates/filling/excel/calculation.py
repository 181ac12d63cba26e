"""Cached values for a filled template: from the engine, from LibreOffice, or none."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import Enum
from pathlib import Path

from calc.basics.text import Text, shortened
from calc.tables.office.package import MAIN
from workbook_templates.filling.excel.addresses import CellAddress
from workbook_templates.filling.excel.by_libreoffice import libreoffice_values
from workbook_templates.filling.excel.cell_xml import ErrorValue, Value, set_value
from workbook_templates.filling.excel.engine import engine_values
from workbook_templates.filling.excel.formulas import Formulas, formulas_in, with_dependants
from workbook_templates.filling.excel.pivots import pivot_cells
from workbook_templates.filling.excel.workbook import Cells, WorkbookPackage

_NAMED_CELLS = 5
_BY_LIBREOFFICE = Text(
    "Formuły wzoru przelicza LibreOffice, więc każdy raport powstaje o sekundę lub kilka dłużej.",
    "LibreOffice calculates the template's formulas, so each report takes a second or more longer.",
)
_ON_OPENING = Text(
    "Formuły wzoru przeliczy dopiero arkusz, po otwarciu raportu; w podglądzie i w widoku chronionym będą puste. "
    "Do wcześniejszego przeliczenia potrzebny jest LibreOffice, którego nie ma albo który nie otworzył wzoru.",
    "The template's formulas are left for the spreadsheet to calculate on opening; previews and Protected View show "
    "them empty. Calculating them sooner takes LibreOffice, which is missing or could not open the template.",
)
_LEFT = Text(
    "Te formuły wzoru przeliczy dopiero Excel, po otwarciu raportu: {cells}. W PDF mogą dać #NAME? albo inną wartość.",
    "These formulas are left for Excel to calculate on opening: {cells}. A PDF may show #NAME? or another value.",
)
_ERRORS = Text(
    "Formuły wzoru dają {error} w: {cells}. Sprawdź te komórki w Excelu.",
    "The template's formulas give {error} in: {cells}. Check those cells in Excel.",
)


class Route(Enum):
    """What calculated a template's formulas."""

    NO_FORMULAS = "no formulas"
    ENGINE = "engine"
    LIBREOFFICE = "LibreOffice"
    ON_OPENING = "on opening"


@dataclass(frozen=True)
class Calculation:
    route: Route
    values: dict[CellAddress, Value] = field(default_factory=dict)
    left: set[CellAddress] = field(default_factory=set)  # for Excel to calculate on opening

    def notes(self) -> list[Text]:
        notes = self.faults()
        if self.route is Route.LIBREOFFICE:
            notes.append(_BY_LIBREOFFICE)
        return notes

    def faults(self) -> list[Text]:
        """Name the formulas that were left uncalculated, and those that give errors."""
        errors = defaultdict(list)
        for address, value in self.values.items():
            if isinstance(value, ErrorValue):
                errors[value.code].append(address)
        notes = []
        if self.left:
            notes.append(_LEFT.format(cells=_named(self.left)))
        for code, addresses in errors.items():
            notes.append(_ERRORS.format(error=code, cells=_named(addresses)))
        if self.route is Route.ON_OPENING:
            notes.append(_ON_OPENING)
        return notes


def _named(addresses: Iterable[CellAddress]) -> str:
    return shortened([address.label for address in sorted(addresses)], _NAMED_CELLS)


def calculate(book: WorkbookPackage, soffice: Path | None) -> Calculation:
    """Store the formulas' values in a workbook that has lost its old ones. Nothing else in it changes."""
    cells = book.cells()
    formulas = formulas_in(book, cells)
    if not formulas:
        return Calculation(Route.NO_FORMULAS)

    route = Route.ENGINE
    values = _by_engine(book, cells, formulas)
    doubtful: set[CellAddress] = set()
    if not values:
        found = libreoffice_values(book, formulas, soffice) if soffice else None
        if found is None:
            return Calculation(Route.ON_OPENING)
        route = Route.LIBREOFFICE
        values, doubtful = found

    pivots = pivot_cells(book, cells)
    left = with_dependants(formulas, doubtful | pivots) - pivots
    values = {address: value for address, value in values.items() if address not in left}
    _store(book, cells, values)
    return Calculation(route, values, left)


def _by_engine(book: WorkbookPackage, cells: Cells, formulas: Formulas) -> dict[CellAddress, Value] | None:
    constants = {}
    for address, cell in cells.items():
        value = book.value(cell)
        if value is not None:
            constants[address] = value
    settings = book.read(book.workbook).find(f"{MAIN}calcPr")
    rounds_as_shown = settings.get("fullPrecision") in ("0", "false")
    has_iso_dates = any(cell.get("t") == "d" for cell in cells.values())
    if rounds_as_shown or has_iso_dates:
        return None
    return engine_values(formulas, constants)


def _store(book: WorkbookPackage, cells: Cells, values: dict[CellAddress, Value]) -> None:
    sheets = book.sheets()
    for address, value in values.items():
        book.edit(sheets[address.sheet])
        if value == ErrorValue("#VALUE!"):  # LibreOffice also saves its own errors and circular references so
            continue
        cell = cells[address] if address in cells else book.cell(address)
        set_value(cell, value)
