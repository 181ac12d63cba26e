"""Turns a file's bytes into text, in whichever of the encodings used in Poland it was saved."""

import codecs
import re
from contextlib import suppress

_SAMPLE_BYTES = 200
_BYTE_ORDER_MARK = "\ufeff"
_UNREADABLE = "\ufffd"
_END_OF_FILE = "\x1a"
_POLISH_LETTER = re.compile("[ąćęłńóśźżĄĆĘŁŃÓŚŹŻ²³]")

_CODE_PAGES = ("cp1250", "iso8859-2", "cp852")  # a tie goes to the earlier
# Programs declare these by default, whatever they then write.
_NOT_BELIEVED = ("utf", "ascii", "iso8859-1", "cp1252")
# Without Ą, whose byte is ą in cp852.
_USUAL_IN_CP1250 = bytes(range(128)) + "ąćęłńóśźżĆĘŁŃÓŚŹŻ„”“’–—…°€§\xa0".encode("cp1250")
_WORD = re.compile(rb"[A-Za-z\x80-\xff]{2,}")
_POLISH_WORD = re.compile("[A-ZĆŁÓŚŹŻ]?[a-ząćęłńóśźż]+|[A-ZĄĆĘŁŃÓŚŹŻ]+")
_NEVER_POLISH = re.compile("^[ąęń]|[^aąeęioóuyr]ń|[aeouy][ąę]", re.IGNORECASE)


def decode(content: bytes, declared: str = "") -> str:
    """Text as Polish computers save it: UTF-8 or UTF-16, with or without a mark, or a code page."""
    text = _characters(content, declared)
    return with_plain_breaks(text.lstrip(_BYTE_ORDER_MARK).rstrip(_END_OF_FILE))


def with_plain_breaks(text: str) -> str:
    """The text with each line ended by a line feed alone."""
    if "\r" not in text:
        return text
    return re.sub(r"\r+\n?", "\n", text)


def _characters(content: bytes, declared: str) -> str:
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", errors="replace")
    sample = content[:_SAMPLE_BYTES]
    is_unmarked_utf16 = sample.count(0) > len(sample) // 4
    if is_unmarked_utf16:
        encoding = "utf-16-be" if content[0] == 0 else "utf-16-le"
        return content.decode(encoding, errors="replace")
    with suppress(UnicodeDecodeError):
        return content.decode("utf-8")
    # One stray byte must not garble a UTF-8 file's Polish letters.
    text = content.decode("utf-8", errors="replace")
    if len(_POLISH_LETTER.findall(text)) >= text.count(_UNREADABLE):
        return text
    return content.decode(_code_page(content, declared), errors="replace")


def _code_page(content: bytes, declared: str) -> str:
    """The declared code page, or else the one that makes the most Polish words."""
    with suppress(LookupError, ValueError):
        name = codecs.lookup(declared).name
        if not name.startswith(_NOT_BELIEVED) and b"a".decode(name) == "a":
            return name
    unusual_bytes = content.translate(None, delete=_USUAL_IN_CP1250)
    if not unusual_bytes:
        return "cp1250"
    words = [word for word in set(_WORD.findall(content)) if not word.isascii()]
    return max(_CODE_PAGES, key=lambda code_page: _count_polish(words, code_page))


def _count_polish(words: list[bytes], code_page: str) -> int:
    polish = [word for word in words if _is_polish(word.decode(code_page, "replace"))]
    return len(polish)


def _is_polish(word: str) -> bool:
    word = word.strip("„”“–—…\xa0")
    if word.isascii() or _NEVER_POLISH.search(word):
        return False
    return _POLISH_WORD.fullmatch(word) is not None
