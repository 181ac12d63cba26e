"""Formulas' values from the built-in engine, which sees only a bare workbook of cells and plain addresses."""

import os
import pickle
import subprocess
import sys
from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path

from lxml import etree

from calc.tables.office.archive import pack, unpack
from calc.tables.office.package import (
    CONTENT_TYPES,
    MAIN,
    RELATIONSHIPS,
    ROOT,
    USUAL_WORKBOOK,
    Relationship,
    content_types_xml,
    relationships_part,
    relationships_xml,
)
from calc.tables.office.safe_xml import serialise
from workbook_templates.filling.excel import trust
from workbook_templates.filling.excel.document import Document, Place, Value, address, set_text, set_value
from workbook_templates.filling.excel.formulas import Formula

_COMMAND = [sys.executable, "-P", str(Path(__file__).with_name("engine_process.py"))]
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"


def engine_values(formulas: Mapping[Place, Formula], constants: Mapping[Place, Value]) -> dict[Place, Value] | None:
    """None unless every formula and every result can be trusted."""
    if not all(map(trust.is_allowed, formulas.values())):
        return None
    areas = {area for formula in formulas.values() for area in formula.reads.values() if area}
    read = {place: constants[place] for area in areas for place in area.among(constants)}
    sheets = sorted({place[0] for place in formulas} | {area.sheet for area in areas})
    aliases = {sheet: f"Sheet{number}" for number, sheet in enumerate(sheets, 1)}
    content = _calculated(pack(_bare_workbook(aliases, formulas, read), compressed=False))
    if content is None:
        return None
    calculated = Document(unpack(content))
    cells = calculated.cells()
    results = {place: calculated.value(cells[aliases[place[0]], place[1], place[2]]) for place in formulas}
    values = read | results
    return results if all(trust.is_sound(formulas[place], results[place], values) for place in formulas) else None


@cache
def _process(_parent: int) -> "subprocess.Popen[bytes]":
    """One for each worker."""
    return subprocess.Popen(_COMMAND, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)


def _calculated(workbook: bytes) -> bytes | None:
    try:
        process = _process(os.getpid())
    except OSError:
        return None
    assert process.stdin and process.stdout
    try:
        pickle.dump(workbook, process.stdin)
        process.stdin.flush()
        return pickle.load(process.stdout)
    except (OSError, EOFError, pickle.UnpicklingError):
        _process.cache_clear()
        process.kill()
        with suppress(OSError):
            process.communicate()
        return None


def _bare_workbook(
    aliases: dict[str, str], formulas: Mapping[Place, Formula], constants: Mapping[Place, Value]
) -> dict[str, bytes]:
    names = list(aliases.values())
    listed = "".join(f'<sheet name="{name}" sheetId="{n}" r:id="{name}"/>' for n, name in enumerate(names, 1))
    workbook = f'<workbook xmlns="{MAIN[1:-1]}" xmlns:r="{RELATIONSHIPS}"><sheets>{listed}</sheets></workbook>'
    types = {USUAL_WORKBOOK: f"{_TYPE}.sheet.main+xml"}
    types |= {f"xl/worksheets/{name}.xml": f"{_TYPE}.worksheet+xml" for name in names}
    sheet_links = [Relationship(name, "worksheet", f"worksheets/{name}.xml") for name in names]
    parts = {
        CONTENT_TYPES: content_types_xml(types),
        relationships_part(ROOT): relationships_xml([Relationship("workbook", "officeDocument", USUAL_WORKBOOK)]),
        relationships_part(USUAL_WORKBOOK): relationships_xml(sheet_links),
        USUAL_WORKBOOK: workbook.encode(),
    }
    for sheet, alias in aliases.items():
        root = etree.Element(f"{MAIN}worksheet", nsmap={None: MAIN[1:-1]})
        rows = etree.SubElement(root, f"{MAIN}sheetData")
        for place in sorted(each for each in {*formulas, *constants} if each[0] == sheet):
            if not len(rows) or rows[-1].get("r") != str(place[1]):
                etree.SubElement(rows, f"{MAIN}row", r=str(place[1]))
            cell = etree.SubElement(rows[-1], f"{MAIN}c", r=address(*place[1:]))
            if formula := formulas.get(place):
                plain = {
                    name: f"{aliases[area.sheet]}!{area.reference}" for name, area in formula.reads.items() if area
                }
                etree.SubElement(cell, f"{MAIN}f").text = "".join(plain.get(t.value, t.value) for t in formula.tokens)
            elif isinstance(value := constants[place], str):
                set_text(cell, value)
            else:
                set_value(cell, value)
        parts[f"xl/worksheets/{alias}.xml"] = serialise(root)
    return parts
