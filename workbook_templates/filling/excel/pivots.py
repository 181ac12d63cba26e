"""Pivot tables that are made from the workbook's own cells, and so go out of date when those are filled."""

from calc.tables.office.package import MAIN
from workbook_templates.filling.excel.addresses import Area, CellAddress
from workbook_templates.filling.excel.workbook import Cells, WorkbookPackage


def pivot_areas(book: WorkbookPackage) -> list[Area]:
    areas = []
    for sheet, part in book.attached("pivotTable"):
        caches = book.related(part, "pivotCacheDefinition").values()
        if all(_is_from_cells(book, cache) for cache in caches):
            location = book.read(part).find(f"{MAIN}location")
            areas.append(Area.of(sheet, location.get("ref")))
    return areas


def pivot_cells(book: WorkbookPackage, cells: Cells) -> set[CellAddress]:
    found: set[CellAddress] = set()
    for area in pivot_areas(book):
        found.update(area.among(cells))
    return found


def refresh_on_opening(book: WorkbookPackage) -> None:
    for cache in book.related(book.workbook, "pivotCacheDefinition").values():
        if _is_from_cells(book, cache):
            book.edit(cache).attrib.update({"refreshOnLoad": "1", "enableRefresh": "1"})


def _is_from_cells(book: WorkbookPackage, cache: str) -> bool:
    source = book.read(cache).find(f"{MAIN}cacheSource")
    return source.get("type") in ("worksheet", "consolidation")
