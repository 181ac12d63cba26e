"""The copies of cells' values that charts and linked text boxes keep."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from lxml import etree

from workbook_templates.filling.excel.addresses import Area, CellAddress
from workbook_templates.filling.excel.cell_xml import ErrorValue
from workbook_templates.filling.excel.number_formats import shown
from workbook_templates.filling.excel.references import References
from workbook_templates.filling.excel.workbook import WorkbookPackage
from workbook_templates.filling.namespaces import CHART, DRAWING

_CHART_PART = re.compile(r"xl/charts/chart[^/]*\.xml")
_OTHER_WORKBOOK = re.compile(r"\[[1-9]\d*\]")
_ONE_OF_UNION = re.compile(r"(?:'[^']*'|[^,()])+")  # a reference in `(A1:A3,'a, b'!A5)`
_NUMBERS = f"{CHART}numRef"
_WORDS = f"{CHART}strRef"
_LEVELS = f"{CHART}multiLvlStrRef"  # categories in several columns or rows
_NO_SHEET = ""
_MOST_POINTS = 100_000


def forget(book: WorkbookPackage) -> None:
    """Empty the copies, but for those of another workbook's cells."""
    for _, shape in _linked_shapes(book):
        _set_words(shape, "")
    for part in _charts(book):
        for point in list(book.read(part).iter("{*}pt")):
            if _is_of_this_workbook(point):
                book.edit(part)
                point.getparent().remove(point)


def refresh(book: WorkbookPackage, lang: str) -> None:
    """Copy the cells as they are now. What only a spreadsheet can work out stays empty."""
    charts = _charts(book)
    shapes = list(_linked_shapes(book))
    if not charts and not shapes:
        return
    copier = _CellCopier(book, lang)
    for sheet, shape in shapes:
        copier.refresh_shape(sheet, shape)
    for part in charts:
        for source in book.edit(part).iter(_NUMBERS, _WORDS, _LEVELS):
            copier.refresh_cache(source)


def _charts(book: WorkbookPackage) -> list[str]:
    return [part for part in book.parts if _CHART_PART.fullmatch(part)]


def _is_of_this_workbook(point: Any) -> bool:
    for ancestor in point.iterancestors():
        reference = ancestor.findtext("{*}f")
        if reference is not None:
            return not _OTHER_WORKBOOK.search(reference)
    return False


def _linked_shapes(book: WorkbookPackage) -> Iterator[tuple[str, Any]]:
    """Yield the shapes that show a cell of this workbook, on sheets and inside charts, each with its sheet."""
    drawings = list(book.attached("drawing"))
    for chart in _charts(book):
        drawings += [(_NO_SHEET, part) for part in book.related(chart, "chartUserShapes").values()]
    for sheet, part in drawings:
        if not re.search(rb'textlink="[^"]', book.parts[part]):
            continue
        for shape in book.edit(part).iterfind(".//*[@textlink]"):
            link = shape.get("textlink")
            if link and not _OTHER_WORKBOOK.search(link):
                yield sheet, shape


def _set_words(shape: Any, words: str) -> None:
    """Put words in a shape's first run, and empty the others."""
    for index, run in enumerate(shape.iter(f"{DRAWING}t")):
        run.text = words if index == 0 else ""


class _CellCopier:
    """Copies a workbook's present values into its drawings."""

    def __init__(self, book: WorkbookPackage, lang: str) -> None:
        self._book = book
        self._lang = lang
        self._cells = book.cells()
        self._references = References(book)

    def refresh_shape(self, sheet: str, shape: Any) -> None:
        area = self._references.area(shape.get("textlink").lstrip("="), CellAddress(sheet, 1, 1))
        if area:
            _set_words(shape, self._as_words(area.first))

    def refresh_cache(self, source: Any) -> None:
        """Rebuild the cache of a series' name, categories or values."""
        areas = self._areas(source)
        if not areas or sum(area.size for area in areas) > _MOST_POINTS:
            return
        if source.tag != _LEVELS:
            addresses: list[CellAddress] = []
            for area in areas:
                addresses += area
            self._add_points(_new_cache(source, len(addresses)), addresses, as_numbers=source.tag == _NUMBERS)
        elif len(areas) == 1:
            levels = _levels(areas[0], source)
            cache = _new_cache(source, len(levels[0]))
            for level in levels:
                self._add_points(etree.SubElement(cache, f"{CHART}lvl"), level, as_numbers=False)

    def _areas(self, source: Any) -> list[Area]:
        """Give the areas that a source refers to, or none unless all of them are known."""
        areas = []
        for reference in _ONE_OF_UNION.findall(source.findtext(f"{CHART}f", "")):
            area = self._references.area(reference, CellAddress(_NO_SHEET, 1, 1))
            if area is None:
                return []
            areas.append(area)
        return areas

    def _add_points(self, holder: Any, addresses: list[CellAddress], as_numbers: bool) -> None:
        for index, address in enumerate(addresses):
            text = self._as_number(address) if as_numbers else self._as_words(address)
            if text:
                point = etree.SubElement(holder, f"{CHART}pt", idx=str(index))
                etree.SubElement(point, f"{CHART}v").text = text

    def _as_words(self, address: CellAddress) -> str:
        return shown(self._book, self._cells.get(address), self._lang)

    def _as_number(self, address: CellAddress) -> str:
        if address not in self._cells:
            return ""
        value = self._book.value(self._cells[address])
        if isinstance(value, float):
            return f"{value:.15g}"
        return "#N/A" if value == ErrorValue("#N/A") else ""


def _levels(area: Area, source: Any) -> list[list[CellAddress]]:
    """Split categories in several columns or rows into their levels, the innermost first."""
    count = source.find(f".//{CHART}ptCount")
    in_columns = area.height >= area.width if count is None else count.get("val") == str(area.height)
    if in_columns:
        lines = [replace(area, left=column, right=column) for column in range(area.right, area.left - 1, -1)]
    else:
        lines = [replace(area, top=row, bottom=row) for row in range(area.bottom, area.top - 1, -1)]
    return [list(line) for line in lines]


def _new_cache(source: Any, count: int) -> Any:
    """Replace a source's cache by an empty one with the same number format."""
    cache = etree.Element(source.tag.replace("Ref", "Cache"))
    old = source.find(cache.tag)
    if old is not None:
        cache.extend(old.findall(f"{CHART}formatCode"))
        source.remove(old)
    source.insert(1, cache)
    etree.SubElement(cache, f"{CHART}ptCount", val=str(count))
    return cache
