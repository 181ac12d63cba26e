"""Cached values for a filled template: from the engine, from LibreOffice, or none."""

import re
from dataclasses import dataclass, field
from enum import Enum
from pathlib import Path

from calc.basics.errors import Refusal
from calc.basics.text import Text, shortened
from calc.tables.office.archive import pack, unpack
from calc.tables.office.package import MAIN
from workbook_templates.conversion.polish_formats import for_libreoffice
from workbook_templates.conversion.recalculation import recalculated
from workbook_templates.filling.excel.document import CellError, Document, Place, Value, label, set_value
from workbook_templates.filling.excel.engine import engine_values
from workbook_templates.filling.excel.formulas import Formula, formulas_in, with_dependants
from workbook_templates.filling.excel.stale import pivot_areas

# Their values depend on the computer that opens the report, or on a refreshed pivot table.
_ONLY_ON_OPENING = {"CELL", "INFO", "RTD", "DDE", "WEBSERVICE", "_xlfn.WEBSERVICE", "GETPIVOTDATA"}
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
    NO_FORMULAS = "no formulas"
    ENGINE = "engine"
    LIBREOFFICE = "LibreOffice"
    ON_OPENING = "on opening"


@dataclass(frozen=True)
class Calculation:
    route: Route
    values: dict[Place, Value] = field(default_factory=dict)
    left: set[Place] = field(default_factory=set)

    def notes(self) -> list[Text]:
        return self.faults() + [_BY_LIBREOFFICE] * (self.route is Route.LIBREOFFICE)

    def faults(self) -> list[Text]:
        errors: dict[str, list[Place]] = {}
        for place, value in self.values.items():
            if isinstance(value, CellError):
                errors.setdefault(value.code, []).append(place)
        notes = [_LEFT.format(cells=_some(list(self.left)))] if self.left else []
        notes += [_ERRORS.format(error=error, cells=_some(places)) for error, places in errors.items()]
        return notes + [_ON_OPENING] * (self.route is Route.ON_OPENING)


def _some(places: list[Place]) -> str:
    return shortened([label(place) for place in sorted(places)], 5)


def calculate(document: Document, soffice: Path | None) -> Calculation:
    """Only values come back into the document, which must have lost its old ones."""
    cells = document.cells()
    if not (formulas := formulas_in(document, cells)):
        return Calculation(Route.NO_FORMULAS)
    constants = {place: value for place, cell in cells.items() if (value := document.value(cell)) is not None}
    pivots = {place for area in pivot_areas(document) for place in area.among(cells)}
    settings = document.read(document.workbook).find(f"{MAIN}calcPr")
    is_plain = settings.get("fullPrecision") not in ("0", "false") and all(c.get("t") != "d" for c in cells.values())
    if is_plain and (values := engine_values(formulas, constants)):
        route, doubtful = Route.ENGINE, set[Place]()
    elif soffice and (found := _by_libreoffice(document, formulas, soffice)):
        route, (values, doubtful) = Route.LIBREOFFICE, found
    else:
        return Calculation(Route.ON_OPENING)
    left = with_dependants(formulas, doubtful | pivots) - pivots
    values = {place: value for place, value in values.items() if place not in left}
    for sheet, part in document.sheets().items():
        if any(place[0] == sheet for place in values):
            document.edit(part)
    for place, value in values.items():
        if value != CellError("#VALUE!"):  # LibreOffice also saves its own errors and circular references so
            set_value(cells[place] if place in cells else document.cell(place), value)
    return Calculation(route, values, left)


def _by_libreoffice(
    document: Document, formulas: dict[Place, Formula], soffice: Path
) -> tuple[dict[Place, Value], set[Place]] | None:
    """The values, and the cells whose values may not be Excel's."""
    copy = Document(document.saved())
    copied = copy.cells()
    for place, original in formulas.items():
        # LibreOffice does not read a table's column without the table's name.
        own = {name: area.reference for name, area in original.reads.items() if area and name.startswith("[")}
        if own and (element := copied[place].find(f"{MAIN}f")).get("t") != "shared":
            element.text = "".join(own.get(token.value, token.value) for token in original.tokens)
    for part in (copy.workbook, *copy.sheets().values()):
        for formula in copy.edit(part).iter(f"{MAIN}f", f"{MAIN}definedName"):
            formula.text = formula.text and for_libreoffice(formula.text)
    try:
        saved = Document(unpack(recalculated(soffice, pack(copy.saved())) or b""))
        cells = saved.cells()
    except (Refusal, LookupError):
        return None
    theirs, values, doubtful = formulas_in(saved, cells), dict[Place, Value](), set[Place]()
    for place, formula in formulas.items():
        values |= {each: saved.value(cells[each]) for each in formula.area.among(cells)}
        if (
            place not in theirs
            or values[place] in (None, CellError("#NAME?"))
            or formula.functions & _ONLY_ON_OPENING
            or _has_unknown_function(formula, theirs[place])
        ):
            doubtful.update(formula.area)
    return values, doubtful


def _has_unknown_function(ours: Formula, saved: Formula) -> bool:
    """IFERROR may hide it. LibreOffice saves such a name in small letters, or drops it."""
    own = {re.sub(r"^(_xl\w+\.)+", "", name).upper() for name in ours.functions}
    return not own <= {re.sub(r"^(_xl\w+\.)+", "", name) for name in saved.functions}
