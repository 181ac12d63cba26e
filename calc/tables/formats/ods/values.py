"""What a cell of an OpenDocument spreadsheet holds."""

from collections.abc import Iterator
from typing import Any

from calc.tables import shown
from calc.tables.cells import is_error
from calc.tables.encoding import with_plain_breaks
from calc.tables.formats.ods.document import DRAWING, FORMULA, OFFICE, TEXT
from calc.tables.grid import UNCALCULATED

_TYPE = f"{OFFICE}value-type"
_LIBREOFFICE_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_NUMBER = f"{OFFICE}value"
_NUMBER_TYPES = ("float", "currency", "percentage")
_PARAGRAPHS = (f"{TEXT}p", f"{TEXT}h")
_COMMENT = f"{OFFICE}annotation"
_SPACES = f"{TEXT}s"
_CHARACTERS = {f"{TEXT}tab": "\t", f"{TEXT}line-break": "\n"}
_MOST_SPACES = 1000


def plain_value(cell: Any) -> str | float | None:
    """The value of a lone cell of plain text or a plain number, as LibreOffice writes it; None for any other cell.

    This is a short cut for nearly all of a long list. lxml gives all of an element's attribute values in the time
    that it needs to look one up by name.
    """
    if len(cell) != 1:
        return None
    paragraph = cell[0]
    if len(paragraph) or paragraph.tag not in _PARAGRAPHS:
        return None
    text = paragraph.text
    if not text:
        return None
    # The type comes twice: the standard's, and LibreOffice's own. A style's name may come first; a formula or a
    # count, which may stand there too, is no identifier.
    match cell.values():
        case ["float", stored, "float"]:
            return _plain_number(stored, text)
        case ["string", "string"]:
            return with_plain_breaks(text)
        case [style, "float", stored, "float"] if style.isidentifier():
            return _plain_number(stored, text)
        case [style, "string", "string"] if style.isidentifier():
            return with_plain_breaks(text)
    return None


def cell_value(cell: Any) -> Any:
    """Any cell's value; None if it is empty."""
    kind = cell.get(_TYPE)
    paragraphs = list(_paragraphs(cell))
    text = with_plain_breaks("\n".join(paragraphs))
    if cell.get(_LIBREOFFICE_TYPE) == "error":
        return text if is_error(text) else "#ERROR!"
    if kind in _NUMBER_TYPES and cell.get(_NUMBER) is not None:
        return _number(cell.get(_NUMBER), kind, text)
    if kind in ("date", "time"):
        return shown.iso_moment(cell.get(f"{OFFICE}{kind}-value", text))
    if kind == "boolean":
        return cell.get(f"{OFFICE}boolean-value") == "true"
    has_result = kind == "string" or bool(paragraphs)
    if not has_result and cell.get(FORMULA) is not None:
        return UNCALCULATED
    return cell.get(f"{OFFICE}string-value") or text or None


def _plain_number(stored: str, text: str) -> float | None:
    """The stored number; None if the text may show an error or leading zeros."""
    if text[0] == "#" or shown.has_leading_zeros(text):
        return None
    return shown.number(stored)


def _number(stored: str, kind: str, text: str) -> str | float:
    """The stored number, unless the text shows an error, a percentage or leading zeros."""
    is_too_narrow = not text.strip("#")
    if is_error(text) and not is_too_narrow:
        return text
    value = shown.number(stored)
    if kind == "percentage":
        return shown.percentage(value)
    if shown.has_leading_zeros(text) and int(text) == value:
        return text
    return value


def _paragraphs(element: Any) -> Iterator[str]:
    for child in element:
        if child.tag in _PARAGRAPHS:
            yield _text(child)
        elif _is_cell_content(child):
            yield from _paragraphs(child)


def _text(element: Any) -> str:
    """The words of a paragraph, or of a span in it."""
    text = element.text or ""
    for child in element:
        if child.tag == _SPACES:
            spaces = int(child.get(f"{TEXT}c") or 1)
            text += " " * min(spaces, _MOST_SPACES)
        elif child.tag in _CHARACTERS:
            text += _CHARACTERS[child.tag]
        elif _is_cell_content(child):
            text += _text(child)  # for an entity, this is its name
        text += child.tail or ""
    return text


def _is_cell_content(element: Any) -> bool:
    """A comment or a drawing may be anchored in a cell, and has words of its own."""
    tag = str(element.tag)
    return tag != _COMMENT and not tag.startswith(DRAWING)
