"""Parses XML from users' files, and writes it back. No entity is expanded, and nothing is fetched."""

import io
from collections.abc import Iterator, Sequence
from typing import Any

from lxml import etree

from calc.tables import files

_SAFE = {"resolve_entities": False, "no_network": True}


def parse(part: bytes | str, keep_comments: bool = True) -> Any:
    """The root element. XML that is not well formed is refused as a damaged file."""
    parser = etree.XMLParser(remove_comments=not keep_comments, **_SAFE)
    try:
        return etree.fromstring(part, parser)
    except etree.XMLSyntaxError:
        raise files.damaged() from None


def stream(part: bytes, tags: Sequence[str]) -> Iterator[Any]:
    """Each element with one of these tags, as soon as it ends. The caller may `discard` it to keep the tree small."""
    try:
        for _, element in etree.iterparse(io.BytesIO(part), tag=tags, remove_comments=True, **_SAFE):
            yield element
    except etree.XMLSyntaxError:
        raise files.damaged() from None


def discard(element: Any) -> None:
    """Free a streamed element's content, and the emptied element before it."""
    element.clear()
    if element.getprevious() is not None:
        del element.getparent()[0]


def serialise(root: Any) -> bytes:
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8", standalone=True)


def is_on(flag: str | None) -> bool:
    """Whether a boolean attribute is true."""
    return flag in ("1", "true")
