"""A workbook's formulas: their tokens, and the cells that they read."""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from openpyxl.formula.tokenizer import Token, Tokenizer, TokenizerError
from openpyxl.formula.translate import Translator, TranslatorError

from calc.tables.office.package import MAIN
from workbook_templates.filling.excel.document import Area, Document, Place, address, decoded
from workbook_templates.filling.excel.names import bracketed
from workbook_templates.kit.package import split_reference

_PLAIN = re.compile(r"[A-Z]{1,3}\d+(:[A-Z]{1,3}\d+)?|[A-Z]{1,3}:[A-Z]{1,3}|\d+:\d+")
_IN_TABLE = re.compile(r"([\w.]*)(?:\[(\[#This Row\],)(\[.*\])\]|(\[.*\]))")
_FIXED = re.compile(r".+!\$[A-Z]+\$\d+(:\$[A-Z]+\$\d+)?")


@dataclass(frozen=True)
class Formula:
    area: Area  # the cells that it fills
    is_array: bool
    tokens: tuple[Token, ...]  # none if it cannot be read
    reads: dict[str, Area | None]  # by reference; None where only calculating tells

    @property
    def functions(self) -> set[str]:
        return {each.value[:-1] for each in self.tokens if each.type == Token.FUNC and each.subtype == Token.OPEN}


class References:
    def __init__(self, document: Document) -> None:
        workbook = document.read(document.workbook)
        order = [decoded(sheet.get("name")) for sheet in workbook.iter(f"{MAIN}sheet")]
        scopes = {str(index): sheet for index, sheet in enumerate(order)}
        self._sheets = {sheet.casefold(): sheet for sheet in document.sheets()}
        self._names = {
            (scopes.get(name.get("localSheetId"), ""), name.get("name").casefold()): name.text or ""
            for name in workbook.iter(f"{MAIN}definedName")
        }
        self._tables = [(sheet, document.read(part)) for sheet, part in document.attached("table")]

    def area(self, reference: str, origin: Place) -> Area | None:
        """The cells of an address, a name or a table's column."""
        if found := _IN_TABLE.fullmatch(reference):
            return self._in_table(found[1], found[3] or found[4], bool(found[2]), origin)
        prefix, cells = split_reference(reference)
        sheet = self._sheets.get((prefix or origin[0]).casefold())
        if _PLAIN.fullmatch(cells):
            return Area.of(sheet, cells) if sheet else None
        if prefix and not sheet and prefix != "[0]":
            return None
        meaning = self._names.get((sheet or "", cells.casefold())) or self._names.get(("", cells.casefold()), "")
        return self.area(meaning, origin) if _FIXED.fullmatch(meaning) else None

    def _in_table(self, name: str, column: str, this_row: bool, origin: Place) -> Area | None:
        for sheet, table in self._tables:
            whole = Area.of(sheet, table.get("ref"))
            columns = [bracketed(decoded(each.get("name"))) for each in table.iter(f"{MAIN}tableColumn")]
            if (name == table.get("displayName") if name else origin in whole) and column in columns:
                top = whole.top + int(table.get("headerRowCount", 1))
                bottom, left = whole.bottom - int(table.get("totalsRowCount", 0)), whole.left + columns.index(column)
                if not this_row:
                    return Area(sheet, top, left, bottom, left)
                return Area(sheet, origin[1], left, origin[1], left) if top <= origin[1] <= bottom else None
        return None


def formulas_in(document: Document, cells: dict[Place, Any]) -> dict[Place, Formula]:
    references, formulas = References(document), {}
    elements = {place: found for place, cell in cells.items() if (found := cell.find(f"{MAIN}f")) is not None}
    shared = {(place[0], each.get("si")): (each.text, place) for place, each in elements.items() if each.text}
    for place, element in elements.items():
        text, here = element.text or "", address(*place[1:])
        if not text and element.get("t") == "shared" and (first := shared.get((place[0], element.get("si")))):
            text = _moved(first[0], address(*first[1][1:]), here)
        tokens, is_array = tokens_of(text), element.get("t") in ("array", "dataTable")
        reads = {each.value: references.area(each.value, place) for each in tokens if each.subtype == Token.RANGE}
        area = Area.of(place[0], element.get("ref", here) if is_array else here)
        formulas[place] = Formula(area, is_array, tokens, reads)
    return formulas


@lru_cache(maxsize=20_000)
def _moved(formula: str, origin: str, target: str) -> str:
    try:
        return Translator(f"={formula}", origin).translate_formula(target)[1:]
    except (TokenizerError, TranslatorError, IndexError, ValueError):
        return ""


@lru_cache(maxsize=20_000)
def tokens_of(formula: str) -> tuple[Token, ...]:
    try:
        return tuple(each for each in Tokenizer(f"={formula}").items if each.type != Token.WSPACE)
    except (TokenizerError, IndexError):
        return ()


def with_dependants(formulas: dict[Place, Formula], doubtful: set[Place]) -> set[Place]:
    """The cells, and those of every formula that may read one of them."""
    found, fresh = set(doubtful), doubtful
    while fresh:
        fresh = {
            cell
            for place, formula in formulas.items()
            if place not in found and _may_read(formula, fresh)
            for cell in formula.area
        }
        found |= fresh
    return found


def _may_read(formula: Formula, places: set[Place]) -> bool:
    if not formula.tokens or formula.functions & {"INDIRECT", "OFFSET"}:
        return True
    return any(area is None or any(area.among(places)) for area in formula.reads.values())
