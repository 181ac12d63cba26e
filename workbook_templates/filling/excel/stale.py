"""Everything in a template that remembers cells' values: formulas, pivot tables, charts and linked text boxes."""

import re
from collections.abc import Iterator
from typing import Any

from lxml import etree

from calc.basics.text import Text
from calc.tables.office.package import MAIN
from workbook_templates.filling.excel.document import DRAWING, Area, CellError, Document, Place, clear
from workbook_templates.filling.excel.formulas import References, formulas_in
from workbook_templates.filling.excel.shown import shown

_CHART = "{http://schemas.openxmlformats.org/drawingml/2006/chart}"
_BEFORE_SETTINGS = ("sheets", "functionGroups", "externalReferences", "definedNames")
_OTHER_WORKBOOK = re.compile(r"\[[1-9]\d*\]")
_MOST_POINTS = 100_000
_PIVOTS = Text(
    "Tabele przestawne wzoru odświeżą się po otwarciu raportu; w podglądzie i w widoku chronionym są bez liczb.",
    "The template's pivot tables refresh when a report is opened; previews and Protected View lack their figures.",
)


def forget(document: Document) -> list[Text]:
    """Drop the template's own results, and have the spreadsheet calculate on opening."""
    cells, sheets, pivots = document.cells(), document.sheets(), pivot_areas(document)
    results = [place for formula in formulas_in(document, cells).values() for place in formula.area.among(cells)]
    for place in (place for area in pivots for place in area.among(cells)):
        value = document.value(cells[place])
        results += [place] * (not isinstance(value, str) or "{{" in value)
    for place in results:
        document.edit(sheets[place[0]])
        clear(cells[place])
    for part in document.related(document.workbook, "pivotCacheDefinition").values():
        if _is_from_cells(document, part):
            document.edit(part).attrib.update({"refreshOnLoad": "1", "enableRefresh": "1"})
    for _, shape in _linked_shapes(document):
        _set_words(shape, "")
    for part in _charts(document):
        for points in list(document.read(part).iter("{*}pt")):
            source = next((each for each in points.iterancestors() if each.find("{*}f") is not None), None)
            if source is not None and not _OTHER_WORKBOOK.search(source.findtext("{*}f")):
                document.edit(part)
                points.getparent().remove(points)
    workbook = document.edit(document.workbook)
    if workbook.find(f"{MAIN}calcPr") is None:
        list(workbook.iterchildren(*(MAIN + tag for tag in _BEFORE_SETTINGS)))[-1].addnext(
            etree.Element(f"{MAIN}calcPr")
        )
    workbook.find(f"{MAIN}calcPr").set("fullCalcOnLoad", "1")
    return [_PIVOTS] if pivots else []


def _is_from_cells(document: Document, cache: str) -> bool:
    return document.read(cache).find(f"{MAIN}cacheSource").get("type") in ("worksheet", "consolidation")


def pivot_areas(document: Document) -> list[Area]:
    return [
        Area.of(sheet, document.read(part).find(f"{MAIN}location").get("ref"))
        for sheet, part in document.attached("pivotTable")
        if all(_is_from_cells(document, cache) for cache in document.related(part, "pivotCacheDefinition").values())
    ]


def _charts(document: Document) -> list[str]:
    return [part for part in document.parts if re.fullmatch(r"xl/charts/chart[^/]*\.xml", part)]


def _linked_shapes(document: Document) -> Iterator[tuple[str, Any]]:
    """On sheets and inside charts."""
    drawings = [*document.attached("drawing")]
    drawings += [
        ("", part) for chart in _charts(document) for part in document.related(chart, "chartUserShapes").values()
    ]
    for sheet, part in drawings:
        if re.search(rb'textlink="[^"]', document.parts[part]):
            for shape in document.edit(part).iterfind(".//*[@textlink]"):
                if shape.get("textlink") and not _OTHER_WORKBOOK.search(shape.get("textlink")):
                    yield sheet, shape


def _set_words(shape: Any, words: str) -> None:
    for index, run in enumerate(shape.iter(f"{DRAWING}t")):
        run.text = "" if index else words


def refresh_drawings(document: Document, lang: str) -> None:
    """From the cells as they are now. What only a spreadsheet can work out stays empty."""
    charts, shapes = _charts(document), list(_linked_shapes(document))
    if not charts and not shapes:
        return
    cells, references = document.cells(), References(document)
    for sheet, shape in shapes:
        if area := references.area(shape.get("textlink").lstrip("="), (sheet, 1, 1)):
            _set_words(shape, shown(document, cells.get(next(iter(area))), lang))
    for part in charts:
        for source in document.edit(part).iter(f"{_CHART}numRef", f"{_CHART}strRef", f"{_CHART}multiLvlStrRef"):
            pieces = re.findall(r"(?:'[^']*'|[^,()])+", source.findtext(f"{_CHART}f", ""))
            areas = [area for piece in pieces if (area := references.area(piece, ("", 1, 1)))]
            if not areas or len(areas) < len(pieces) or sum(area.size for area in areas) > _MOST_POINTS:
                continue
            if source.tag != f"{_CHART}multiLvlStrRef":
                _fill_cache(source, [[place for area in areas for place in area]], document, cells, lang)
            elif len(areas) == 1:
                _fill_cache(source, _levels(areas[0], source), document, cells, lang)


def _levels(area: Area, source: Any) -> list[list[Place]]:
    """Categories in several columns or rows, the innermost first."""
    count = source.find(f".//{_CHART}ptCount")
    height, width = area.bottom - area.top + 1, area.right - area.left + 1
    in_columns = height >= width if count is None else count.get("val") == str(height)
    lines = range(area.right, area.left - 1, -1) if in_columns else range(area.bottom, area.top - 1, -1)
    return [[place for place in area if place[2 if in_columns else 1] == line] for line in lines]


def _fill_cache(source: Any, levels: list[list[Place]], document: Document, cells: dict[Place, Any], lang: str) -> None:
    cache = etree.Element(source.tag.replace("Ref", "Cache"))
    if (old := source.find(cache.tag)) is not None:
        cache.extend(old.findall(f"{_CHART}formatCode"))
        source.remove(old)
    source.insert(1, cache)
    etree.SubElement(cache, f"{_CHART}ptCount", val=str(len(levels[0])))
    for places in levels:
        holder = etree.SubElement(cache, f"{_CHART}lvl") if "multiLvl" in cache.tag else cache
        for index, place in enumerate(places):
            value = document.value(cells[place]) if place in cells else None
            if cache.tag == f"{_CHART}numCache":
                words = f"{value:.15g}" if isinstance(value, float) else "#N/A" * (value == CellError("#N/A"))
            else:
                words = shown(document, cells.get(place), lang)
            if words:
                etree.SubElement(etree.SubElement(holder, f"{_CHART}pt", idx=str(index)), f"{_CHART}v").text = words
