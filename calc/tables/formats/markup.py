"""XML and HTML as text, in the character set that they declare."""

import re

from calc.tables.encoding import decode
from calc.tables.office.safe_xml import without_forbidden

HEAD_BYTES = 8192  # so much of a file tells its kind and its character set
_DECLARED = re.compile(rb"""<(?:meta|\?xml)\b[^>]*(?:charset|encoding)\s*=\s*["']?([\w-]+)""", re.IGNORECASE)
_PROLOG = re.compile(r"\s*(<\?xml\s[^>]*>)?")


def decoded(content: bytes, charset: str = "") -> str:
    """The markup as text, without the XML declaration, whose character set no longer holds."""
    declared = _DECLARED.search(content[:HEAD_BYTES])
    if declared and not charset:
        charset = declared[1].decode()
    markup = _PROLOG.sub("", decode(content, charset), count=1)
    return without_forbidden(markup.encode(errors="replace")).decode()


def head(content: bytes) -> str:
    """A file's first words."""
    return decode(content[:HEAD_BYTES]).lstrip()
