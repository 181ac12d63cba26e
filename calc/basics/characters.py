"""Characters that users' texts bring along, and that cannot be compared, shown or stored."""

import re
import unicodedata

LONGEST_CELL = 32_767  # in UTF-16 units, as Excel counts
# XML has none of these. Tabs and line ends are kept.
_UNSTORABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_OTHER_CONTROLS = re.compile("[\x7f-\x9f\u2028\u2029]")
# The soft hyphen, characters of no width and marks of direction, which come with text pasted from a web page.
_INVISIBLE = re.compile("[\xad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff]")


def legible(text: str) -> str:
    r"""Give a user's text as it is seen: accents composed, invisible characters dropped, control characters as spaces.

    A control character is not dropped, since that would make one number of two.

    >>> legible("Torun\u0301"), legible("3\u200b0"), legible("3\x020")
    ('Toruń', '30', '3 0')
    """
    if not text.isprintable():
        text = _OTHER_CONTROLS.sub(" ", storable(text))
        text = _INVISIBLE.sub("", text)
    return unicodedata.normalize("NFC", text)


def storable(text: str) -> str:
    """Give the text with a space for each character that no office file can hold."""
    if text.isprintable():
        return text
    return _UNSTORABLE.sub(" ", text)


def cut_to(text: str, longest: int) -> str:
    """Cut a text that is longer than so many UTF-16 units, and end it with "…"."""
    if 2 * len(text) <= longest:
        return text
    units = text.encode("utf-16-le", "replace")
    if len(units) <= 2 * longest:
        return text
    return units[: 2 * (longest - 1)].decode("utf-16-le", "ignore") + "…"
