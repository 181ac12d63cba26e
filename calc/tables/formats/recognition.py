"""Tells a file's format by its content, whatever its name."""

import re

from calc.basics.text import Text
from calc.tables.formats.markup import head
from calc.tables.office import archive

PROTECTED = Text(
    "plik jest chroniony hasłem. Otwórz go, usuń hasło i zapisz ponownie.",
    "the file is protected by a password. Open it, remove the password and save it again.",
)
NO_SPREADSHEET = Text(
    "to dokument, a nie arkusz. Przenieś tabelę do arkusza i zapisz go jako .xlsx.",
    "this is a document, not a spreadsheet. Move the table into a spreadsheet and save it as .xlsx.",
)
_UNREAD = Text(
    "pliki {kind} nie są odczytywane. Zapisz tabelę jako .xlsx.", "{kind} files are not read. Save the table as .xlsx."
)
REFUSED_FORMATS = {
    "encrypted": PROTECTED,
    "xlsb": _UNREAD.format(kind=".xlsb"),
    "numbers": _UNREAD.format(kind="Apple Numbers"),
    "xml": _UNREAD.format(kind=Text("XML inne niż arkusze", "Non-spreadsheet XML")),
    "document": NO_SPREADSHEET,
}

# In both tables, the first match decides.
_FORMAT_BY_PART = {
    "encrypted-package": "encrypted",
    "xl/workbook.bin": "xlsb",
    "xl/workbook.xml": "xlsx",
    "content.xml": "ods",
    "index/document.iwa": "numbers",
    "word/document.xml": "document",
    "ppt/presentation.xml": "document",
    "_rels/.rels": "xlsx",
}
_FORMAT_BY_TAG = {
    r"<(\w+:)?Workbook\s[^>]*urn:schemas-microsoft-com:office:spreadsheet": "xml_2003",
    r"<\w+:document\s[^>]*opendocument": "ods",
    r"<(!doctype html|html|body|table|meta|style)\b": "html",
}
# The first record of an .xls file that is not wrapped in a compound file.
_BARE_XLS = re.compile(rb"\x09[\x00\x02\x04\x08][\x04\x06\x08\x10]\x00")
_WEB_ARCHIVE_HEADERS = re.compile(r"([\w-]+:.*\n([ \t].*\n)*)*MIME-Version:", re.IGNORECASE)


def workbook_format(content: bytes) -> str | None:
    """The name of a reader in `formats`, or one of `REFUSED_FORMATS`. None for plain text and for other archives."""
    if archive.is_zip(content):
        return _zip_format(content)
    if archive.is_compound_file(content):
        return _compound_file_format(content)
    if _BARE_XLS.match(content):
        return "xls"
    return _text_format(head(content))


def _zip_format(content: bytes) -> str | None:
    parts = archive.ZippedParts(content)
    if b"encryption-data" in parts.get("META-INF/manifest.xml", b""):
        return "encrypted"
    names = {name.lower().replace("\\", "/") for name in parts}
    for part, kind in _FORMAT_BY_PART.items():
        if part in names:
            return kind
    return None


def _compound_file_format(content: bytes) -> str:
    if archive.is_encrypted(content):
        return "encrypted"
    if archive.has_stream(content, "WordDocument") and not archive.has_stream(content, "Workbook"):
        return "document"
    return "xls"


def _text_format(start: str) -> str | None:
    if start.startswith(("%PDF-", "{\\rtf")):
        return "document"
    if _WEB_ARCHIVE_HEADERS.match(start):
        return "html"
    if not start.startswith("<"):
        return None
    for tag, kind in _FORMAT_BY_TAG.items():
        if re.search(tag, start, re.IGNORECASE):
            return kind
    return "xml" if start.startswith("<?xml") else None
