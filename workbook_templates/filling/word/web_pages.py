"""Placeholders in the web pages that a document includes as they are (`altChunk`)."""

import html
import re

from calc.tables.office.package import EditablePackage
from workbook_templates.filling import fields
from workbook_templates.filling.filler import Filler

_TAG = re.compile(r"(<[^<>]*>)")
_ANY_BYTES = "latin-1"  # keeps every byte, whichever encoding the page is in


def with_fields(document: EditablePackage) -> list[str]:
    """List the included pages that have placeholders, and only valid ones."""
    included = document.related(document.main_part(), "aFChunk").values()
    pages = [part for part in dict.fromkeys(included) if part.lower().endswith((".htm", ".html", ".xhtml"))]
    return [part for part in pages if fields.is_fillable("".join(_pieces(document.parts[part])[::2]))]


def filled(page: bytes, filler: Filler) -> bytes:
    pieces = _pieces(page)
    pieces[::2] = filler.runs(pieces[::2], _escaped)
    return "".join(pieces).encode(_ANY_BYTES)


def _pieces(page: bytes) -> list[str]:
    """Split a page into texts and tags, by turns."""
    return _TAG.split(page.decode(_ANY_BYTES))


def _escaped(words: str) -> str:
    in_ascii = html.escape(words).encode("ascii", "xmlcharrefreplace").decode()
    return "<br/>".join(in_ascii.splitlines())
