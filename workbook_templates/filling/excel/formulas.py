"""A workbook's formulas: their tokens, and the cells that they read."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from openpyxl.formula.tokenizer import Token, Tokenizer, TokenizerError
from openpyxl.formula.translate import Translator, TranslatorError

from calc.tables.office.package import MAIN
from workbook_templates.filling.excel.addresses import Area, CellAddress
from workbook_templates.filling.excel.references import References
from workbook_templates.filling.excel.workbook import Cells, WorkbookPackage

_MAY_READ_ANY_CELL = {"INDIRECT", "OFFSET"}


@dataclass(frozen=True)
class CellFormula:
    area: Area  # the cells that it fills
    is_array: bool
    tokens: tuple[Token, ...]  # none if it cannot be read
    reads: dict[str, Area | None]  # by reference; None where only calculating tells

    @property
    def functions(self) -> set[str]:
        openings = [each for each in self.tokens if each.type == Token.FUNC and each.subtype == Token.OPEN]
        return {each.value.removesuffix("(") for each in openings}

    @property
    def known_reads(self) -> dict[str, Area]:
        return {reference: area for reference, area in self.reads.items() if area}

    def spelt_with(self, references: Mapping[str, str]) -> str:
        """Spell the formula with some of its references replaced."""
        return "".join(references.get(token.value, token.value) for token in self.tokens)


Formulas = Mapping[CellAddress, CellFormula]


def formulas_in(book: WorkbookPackage, cells: Cells) -> Formulas:
    elements = {}
    shared = {}  # a shared formula is spelt out only in its first cell
    for address, cell in cells.items():
        element = cell.find(f"{MAIN}f")
        if element is None:
            continue
        elements[address] = element
        if element.text:
            shared[address.sheet, element.get("si")] = address

    references = References(book)
    formulas = {}
    for address, element in elements.items():
        text = element.text or ""
        first = shared.get((address.sheet, element.get("si")))
        if not text and element.get("t") == "shared" and first:
            text = _moved(elements[first].text, first.reference, address.reference)
        tokens = _tokens_of(text)
        reads = {each.value: references.area(each.value, address) for each in tokens if each.subtype == Token.RANGE}
        is_array = element.get("t") in ("array", "dataTable")
        filled = element.get("ref", address.reference) if is_array else address.reference
        formulas[address] = CellFormula(Area.of(address.sheet, filled), is_array, tokens, reads)
    return formulas


@lru_cache(maxsize=20_000)
def _moved(formula: str, origin: str, target: str) -> str:
    try:
        return Translator(f"={formula}", origin).translate_formula(target)[1:]
    except (TokenizerError, TranslatorError, IndexError, ValueError):
        return ""


@lru_cache(maxsize=20_000)
def _tokens_of(formula: str) -> tuple[Token, ...]:
    try:
        return tuple(each for each in Tokenizer(f"={formula}").items if each.type != Token.WSPACE)
    except (TokenizerError, IndexError):
        return ()


def with_dependants(formulas: Formulas, cells: set[CellAddress]) -> set[CellAddress]:
    """Add to some cells those of every formula that may read one of them, directly or not."""
    found = set(cells)
    latest = cells
    while latest:
        readers: set[CellAddress] = set()
        for address, formula in formulas.items():
            if address not in found and _may_read(formula, latest):
                readers.update(formula.area)
        found |= readers
        latest = readers
    return found


def _may_read(formula: CellFormula, cells: set[CellAddress]) -> bool:
    if not formula.tokens or formula.functions & _MAY_READ_ANY_CELL:
        return True
    return any(area is None or any(area.among(cells)) for area in formula.reads.values())
