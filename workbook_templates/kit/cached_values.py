"""Cached values for formulas and charts; without them Protected View and previews show blanks."""

import re
from collections.abc import Mapping
from typing import Any

import formualizer
from lxml import etree

from calc.tables.office.archive import pack, unpack
from calc.tables.office.safe_xml import parse, serialise
from workbook_templates.kit.cell_values import Values

_CHART = "{http://schemas.openxmlformats.org/drawingml/2006/chart}"
_CHART_PART = re.compile(r"xl/charts/chart[^/]*\.xml")
_PLAIN_RANGE = re.compile(r"('[^\[]+'|[^'\[(!]+)!\$?[A-Z]+\$?\d+(:\$?[A-Z]+\$?\d+)?")


def calculate(parts: Mapping[str, bytes]) -> tuple[dict[str, bytes], dict[str, list[str]]]:
    """A file's parts with their cached values, and for each error that formulas gave, some of its cells."""
    # Packing costs time, but the calculator takes no file above 64 MB.
    result = formualizer.recalculate_xlsx_bytes(pack(parts, compressed=sum(map(len, parts.values())) > 2**25))
    calculated, values = unpack(result["bytes"]), Values(result["bytes"])
    for name in filter(_CHART_PART.fullmatch, parts):
        chart = parse(parts[name])
        for source in chart.iter(f"{_CHART}numRef", f"{_CHART}strRef"):
            if _PLAIN_RANGE.fullmatch(reference := source.findtext(f"{_CHART}f", "")):
                _fill_cache(source, values.at(reference))
        calculated[name] = serialise(chart)
    errors = result["summary"].get("error_summary") or {}
    return calculated, {error: found["locations"] for error, found in errors.items()}


def _fill_cache(source: Any, cells: list[Any]) -> None:
    numeric = source.tag.endswith("numRef")
    cache = etree.Element(f"{_CHART}numCache" if numeric else f"{_CHART}strCache")
    if (old := source.find(cache.tag)) is not None:
        cache.extend(old.findall(f"{_CHART}formatCode"))
        source.remove(old)
    source.insert(1, cache)
    etree.SubElement(cache, f"{_CHART}ptCount", val=str(len(cells)))
    for index, cell in enumerate(cells):
        if isinstance(cell, int | float) or (cell != "" and not numeric):
            point = etree.SubElement(cache, f"{_CHART}pt", idx=str(index))
            etree.SubElement(point, f"{_CHART}v").text = f"{cell:.15g}" if isinstance(cell, float) else str(cell)
