"""Cells that call the add-in. Each is written as its value, and gets its formula once the rest is calculated."""

from collections.abc import Callable, Sequence
from typing import Any, Protocol

from lxml import etree

from calc.basics.text import Text
from calc.inputs.kinds import Kind
from calc.tables.office.archive import pack, unpack
from calc.tables.office.package import MAIN
from calc.tables.office.safe_xml import parse, serialise
from workbook_templates.kit.formulas import literal
from workbook_templates.kit.page import Page


class DescribedParameter(Protocol):
    @property
    def name(self) -> str: ...
    @property
    def kind(self) -> Kind: ...
    @property
    def description(self) -> Text: ...


class Function(Protocol):
    """What this package needs to know of a worksheet function."""

    @property
    def name(self) -> str: ...
    @property
    def help(self) -> Text: ...
    @property
    def parameters(self) -> Sequence[DescribedParameter]: ...
    @property
    def example(self) -> tuple[Any, ...]: ...
    @property
    def call(self) -> Callable[..., Any]: ...
    @property
    def volatile(self) -> bool: ...


def as_typed(value: object) -> str:
    """A value as a formula holds it."""
    if isinstance(value, list):
        return "{" + ";".join(map(as_typed, value)) + "}"
    if isinstance(value, str):
        return literal(value)
    return '""' if value is None else f"{value:.15g}"


def example_call(function: Function) -> str:
    return f"{function.name}({','.join(map(as_typed, function.example))})"


class HostCalls:
    def __init__(self) -> None:
        self._pending: list[tuple[Page, str, str, str]] = []

    def add(self, page: Page, cell: str, formula: str, array: str = "") -> None:
        """`array` is the range that an array formula fills."""
        self._pending.append((page, cell, formula, array))

    def never_trust(self, page: Page, cell: str) -> None:
        """Make a cell's own formula an array formula, the one kind whose stored result LibreOffice ignores."""
        self.add(page, cell, "", array=cell)

    def written_into(self, content: bytes) -> bytes:
        parts, sheets = unpack(content), {}
        for page, cell, formula, array in self._pending:
            part = page.book.part_of(page.sheet)
            if part not in sheets:
                sheets[part] = parse(parts[part])
            _give_formula(sheets[part].find(f".//{MAIN}c[@r='{cell}']"), formula, array)
        return pack(parts | {part: serialise(sheet) for part, sheet in sheets.items()})


def _give_formula(cell: Any, formula: str, array: str) -> None:
    if not formula:
        cell.find(f"{MAIN}f").attrib.update({"t": "array", "ref": array})
        return
    shown = "".join(cell.itertext())
    cell[:] = []
    cell.set("t", "str" if cell.get("t") == "inlineStr" else "n")
    etree.SubElement(cell, f"{MAIN}f", {"t": "array", "ref": array} if array else {}).text = formula
    etree.SubElement(cell, f"{MAIN}v").text = shown
