"""A cell's element: its text, its formula and its stored value."""

import re
from dataclasses import dataclass
from typing import Any

from lxml import etree

from calc.tables.office.package import MAIN
from workbook_templates.filling.namespaces import DRAWING, SPACE

_ESCAPE = re.compile(r"_x((?![dD][89a-fA-F])[0-9a-fA-F]{4})_")  # but not half of a surrogate pair
# An underscore that would be read as the start of an escape, or a character that XML cannot hold.
_TO_ESCAPE = re.compile("_(?=x[0-9a-fA-F]{4}[_\x00-\x1f\ufffe\uffff])|[\x00-\x08\x0b-\x1f\ufffe\uffff]")


@dataclass(frozen=True)
class ErrorValue:
    code: str  # such as #DIV/0!


Value = float | bool | str | ErrorValue | None


def decoded(text: str | None) -> str:
    """Undo escapes such as `_x000D_`, which a spreadsheet writes for a character that XML cannot hold."""
    return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text or "")


def encoded(text: str) -> str:
    return _TO_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", text)


def runs_of(text: Any) -> list[Any]:
    """List the runs of a rich text, without its phonetic hints."""
    return [run for run in text.iter(f"{MAIN}t", f"{DRAWING}t") if run.getparent().tag != f"{MAIN}rPh"]


def words_of(text: Any) -> str:
    return "".join(decoded(run.text) for run in runs_of(text))


def has_formula(cell: Any) -> bool:
    return cell.find(f"{MAIN}f") is not None


def clear(cell: Any) -> None:
    """Empty a cell, but leave its style and any formula."""
    cell[:] = cell.findall(f"{MAIN}f")
    for attribute in ("t", "vm"):
        cell.attrib.pop(attribute, None)


def set_text(cell: Any, words: str) -> None:
    clear(cell)
    cell.set("t", "inlineStr")
    text = etree.SubElement(cell, f"{MAIN}is")
    run = etree.SubElement(text, f"{MAIN}t", {SPACE: "preserve"})
    run.text = encoded(words)


def set_value(cell: Any, value: Value) -> None:
    """Store a number, or a formula's result."""
    clear(cell)
    if value is None:
        return
    stored = etree.SubElement(cell, f"{MAIN}v")
    if isinstance(value, ErrorValue):
        cell.set("t", "e")
        stored.text = value.code
    elif isinstance(value, str):
        cell.set("t", "str")
        stored.text = encoded(value)
    elif isinstance(value, bool):
        cell.set("t", "b")
        stored.text = "1" if value else "0"
    else:
        stored.text = repr(float(value)).removesuffix(".0")
    if stored.text != stored.text.strip():
        stored.set(SPACE, "preserve")
