"""Finds a workbook's sheets, and has the formulas calculated whose results the file lacks."""

from typing import Any

from calc.tables import files
from calc.tables.formats.limits import FileTally
from calc.tables.formats.xlsx.values import XlsxValues, stored_text
from calc.tables.formats.xlsx.worksheet import read_worksheet
from calc.tables.grid import UNCALCULATED, Grid
from calc.tables.office.archive import ZippedParts
from calc.tables.office.package import OfficePackage, link_id
from calc.tables.office.safe_xml import is_on

_BEYOND_THE_ENGINE = ("#NAME?", "#N/IMPL!", "#ERROR!", UNCALCULATED)

Rows = dict[int, list[Any]]


def read(content: bytes, hidden: bool) -> list[Grid]:
    grids = _grids(content, hidden, is_calculated=False)
    if any(grid.uncalculated and not grid.fault for grid in grids):
        results = _calculated_rows(content, hidden)
        for grid in grids:
            _take_results(grid, results.get(grid.name, {}))
    return grids


def _grids(content: bytes, hidden: bool, is_calculated: bool) -> list[Grid]:
    package = OfficePackage(ZippedParts(content))
    main_part = package.main_part()
    workbook = package.read(main_part)
    links = {link.id: link for link in package.relationships(main_part)}
    values = XlsxValues(package)
    asks_to_calculate = any(is_on(settings.get("fullCalcOnLoad")) for settings in workbook.iterfind("{*}calcPr"))
    awaits_calculation = asks_to_calculate and not is_calculated
    grids = []
    tally = FileTally()
    for sheet in workbook.find("{*}sheets"):
        if not link_id(sheet):
            continue
        link = links[link_id(sheet)]
        is_hidden = sheet.get("state", "visible") != "visible"
        if link.kind != "worksheet" or (is_hidden and not hidden):
            continue
        part = package.follow(main_part, link)
        if part is None:
            raise files.damaged()
        grid = Grid(stored_text(sheet.get("name")), is_hidden)
        grids.append(grid.fill(read_worksheet, package.parts[part], values, awaits_calculation))
        tally.add(grid, len(grid.rows))
    return grids


def _calculated_rows(content: bytes, hidden: bool) -> dict[str, Rows]:
    """Each sheet's rows after the formula engine has run; nothing if it fails."""
    import formualizer

    try:
        calculated = formualizer.recalculate_xlsx_bytes(content)["bytes"]
        return {grid.name: grid.rows for grid in _grids(calculated, hidden, is_calculated=True)}
    except (KeyboardInterrupt, SystemExit, MemoryError):
        raise
    except BaseException:  # A panic in the engine is no Exception.
        return {}


def _take_results(grid: Grid, results: Rows) -> None:
    """Fill in the formulas that have no result. What the spreadsheet itself calculated stands."""
    wanted = grid.uncalculated
    grid.uncalculated = []
    for row, column in wanted:
        cells = grid.rows.get(row, [])
        if column >= len(cells):
            continue
        cells[column] = _result(results, row, column)
        if cells[column] in _BEYOND_THE_ENGINE:
            grid.uncalculated.append((row, column))
    # A result may be empty, and the row must then be trimmed again.
    changed_rows = {row for row, _ in wanted} & grid.rows.keys()
    for row in changed_rows:
        grid.put_row(row, grid.rows.pop(row))


def _result(results: Rows, row: int, column: int) -> Any:
    if not results:
        return UNCALCULATED
    cells = results.get(row, [])
    return cells[column] if column < len(cells) else None
