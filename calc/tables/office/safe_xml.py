"""Parses XML from users' files, and writes it back. No entity is expanded, and nothing is fetched."""

import io
import re
from collections.abc import Iterator, Sequence
from typing import Any

from lxml import etree

from calc.basics.characters import storable
from calc.tables import files

_SAFE = {"resolve_entities": False, "no_network": True}
_CONTROL_BYTES = bytes(code for code in range(32) if code not in b"\t\n\r")
_CONTROLS_TO_SPACES = bytes.maketrans(_CONTROL_BYTES, b" " * len(_CONTROL_BYTES))
# In UTF-8, by their first byte: a half of a surrogate pair, and U+FFFE or U+FFFF.
_NO_CHARACTERS = {b"\xed": re.compile(rb"\xed[\xa0-\xbf][\x80-\xbf]"), b"\xef": re.compile(rb"\xef\xbf[\xbe\xbf]")}
_REFERENCE = re.compile(rb"&#(?:x0*([0-9A-Fa-f]{1,4})|0*([0-9]{1,5}));")


def parse(part: bytes | str, keep_comments: bool = True) -> Any:
    """The root element. XML that is not well formed is refused as a damaged file."""
    parser = etree.XMLParser(remove_comments=not keep_comments, **_SAFE)
    try:
        return etree.fromstring(part if isinstance(part, str) else without_forbidden(part), parser)
    except etree.XMLSyntaxError as error:
        raise _fault(error) from None


def stream(part: bytes, tags: Sequence[str]) -> Iterator[Any]:
    """Each element with one of these tags, as soon as it ends. The caller may `discard` it to keep the tree small."""
    source = io.BytesIO(without_forbidden(part))
    try:
        for _, element in etree.iterparse(source, tag=tags, remove_comments=True, **_SAFE):
            yield element
    except etree.XMLSyntaxError as error:
        raise _fault(error) from None


def without_forbidden(markup: bytes) -> bytes:
    """Markup with a space for each character that XML forbids, which billing programs write as they find it."""
    is_utf16 = b"\0" in markup[:4]
    if is_utf16:
        return markup
    markup = markup.translate(_CONTROLS_TO_SPACES)
    for first_byte, pattern in _NO_CHARACTERS.items():
        if first_byte in markup:
            markup = pattern.sub(b" ", markup)
    if b"#" in markup:
        markup = _REFERENCE.sub(_allowed_reference, markup)
    return markup


def _allowed_reference(reference: re.Match[bytes]) -> bytes:
    hexadecimal, decimal = reference.groups()
    character = chr(int(hexadecimal, 16) if hexadecimal else int(decimal))
    return reference[0] if storable(character) == character else b" "


def _fault(error: etree.XMLSyntaxError) -> Exception:
    """The parser reports a lack of memory as one of its syntax errors."""
    if error.code == etree.ErrorTypes.ERR_NO_MEMORY:
        return MemoryError()
    return files.damaged()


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
