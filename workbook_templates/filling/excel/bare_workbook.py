"""A workbook of nothing but cells and plain addresses, which is all that the built-in engine gets to see."""

from collections.abc import Mapping
from itertools import groupby

from lxml import etree

from calc.tables.office.archive import pack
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
from workbook_templates.filling.excel.addresses import CellAddress
from workbook_templates.filling.excel.cell_xml import Value, set_text, set_value
from workbook_templates.filling.excel.formulas import CellFormula, Formulas

_NAMESPACE = MAIN.strip("{}")
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"


def bare_workbook(aliases: dict[str, str], formulas: Formulas, constants: Mapping[CellAddress, Value]) -> bytes:
    """Pack formulas and constants. `aliases` gives each sheet a name that needs no quotes."""
    parts = _frame(list(aliases.values()))
    for sheet, alias in aliases.items():
        parts[f"xl/worksheets/{alias}.xml"] = _sheet(sheet, aliases, formulas, constants)
    return pack(parts, compressed=False)


def _frame(sheets: list[str]) -> dict[str, bytes]:
    """Make the parts that list the sheets."""
    listed = "".join(f'<sheet name="{name}" sheetId="{n}" r:id="{name}"/>' for n, name in enumerate(sheets, start=1))
    workbook = f'<workbook xmlns="{_NAMESPACE}" xmlns:r="{RELATIONSHIPS}"><sheets>{listed}</sheets></workbook>'
    types = {USUAL_WORKBOOK: f"{_TYPE}.sheet.main+xml"}
    types |= {f"xl/worksheets/{name}.xml": f"{_TYPE}.worksheet+xml" for name in sheets}
    sheet_links = [Relationship(name, "worksheet", f"worksheets/{name}.xml") for name in sheets]
    return {
        CONTENT_TYPES: content_types_xml(types),
        relationships_part(ROOT): relationships_xml([Relationship("workbook", "officeDocument", USUAL_WORKBOOK)]),
        relationships_part(USUAL_WORKBOOK): relationships_xml(sheet_links),
        USUAL_WORKBOOK: workbook.encode(),
    }


def _sheet(sheet: str, aliases: dict[str, str], formulas: Formulas, constants: Mapping[CellAddress, Value]) -> bytes:
    root = etree.Element(f"{MAIN}worksheet", nsmap={None: _NAMESPACE})
    rows = etree.SubElement(root, f"{MAIN}sheetData")
    addresses = sorted(address for address in {*formulas, *constants} if address.sheet == sheet)
    for number, in_row in groupby(addresses, key=lambda address: address.row):
        row = etree.SubElement(rows, f"{MAIN}row", r=str(number))
        for address in in_row:
            cell = etree.SubElement(row, f"{MAIN}c", r=address.reference)
            value = constants.get(address)
            if address in formulas:
                etree.SubElement(cell, f"{MAIN}f").text = _with_plain_addresses(formulas[address], aliases)
            elif isinstance(value, str):
                set_text(cell, value)
            else:
                set_value(cell, value)
    return serialise(root)


def _with_plain_addresses(formula: CellFormula, aliases: dict[str, str]) -> str:
    plain = {name: f"{aliases[area.sheet]}!{area.reference}" for name, area in formula.known_reads.items()}
    return formula.spelt_with(plain)
