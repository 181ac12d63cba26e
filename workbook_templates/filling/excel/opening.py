"""Tells a workbook that can be filled from the other files that spreadsheets save."""

from collections.abc import Callable

from calc.basics.errors import Refusal
from calc.basics.text import Text, same
from calc.tables import files
from workbook_templates.filling.excel.document import Document
from workbook_templates.kit.package import MAIN, unpack

_TYPES = "[Content_Types].xml"
_SAVE_AS = Text(
    "ten plik to {kind}. Zapisz wzór jako zwykły skoroszyt programu Excel (.xlsx).",
    "this file is {kind}. Save the template as a plain Excel workbook (.xlsx).",
)
_PASSWORD = Text(
    "plik jest chroniony hasłem. Zapisz wzór bez hasła.", "the file has a password. Save the template without it."
)
_MACROS = Text(
    "skoroszyt z obsługą makr (.xlsm, .xltm), a raporty nie mogą ich mieć",
    "a macro-enabled workbook (.xlsm, .xltm), and reports cannot hold macros",
)


def office_parts(
    content: bytes, other: Callable[[Text], Refusal], old_suffix: str, open_suffix: str
) -> dict[str, bytes]:
    """The parts of a workbook or a document. `other` words the refusal of a file that is no such package."""
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        if "EncryptedPackage".encode("utf-16-le") in content:
            raise Refusal(_PASSWORD)
        raise other(Text(f"dokument Office 97–2003 ({old_suffix})", f"an Office 97–2003 document ({old_suffix})"))
    if content and not files.is_zip(content):
        raise other(Text("tekst, HTML albo inny format", "text, HTML or another format"))
    parts = unpack(content)
    if b"opendocument" in parts.get("mimetype", b""):
        raise other(same(f"OpenDocument ({open_suffix})"))
    return parts


def opened(content: bytes) -> Document:
    parts = office_parts(content, _other, ".xls", ".ods")
    document = Document(parts)
    if document.workbook.endswith(".bin"):
        raise _other(Text("skoroszyt binarny (.xlsb)", "a binary workbook (.xlsb)"))
    if _TYPES not in parts or document.workbook not in parts:
        raise _other(Text("archiwum bez skoroszytu", "an archive without a workbook"))
    if b"macroEnabled.main" in parts[_TYPES]:
        raise _other(_MACROS)
    if "purl.oclc.org" in (tag := document.read(document.workbook).tag):
        raise _other(same("Strict Open XML"))
    if tag != f"{MAIN}workbook":
        raise _other(Text("dokument innego programu", "another program's document"))
    document.parts[_TYPES] = parts[_TYPES].replace(b"spreadsheetml.template.main", b"spreadsheetml.sheet.main")
    return document


def _other(kind: Text) -> Refusal:
    return Refusal(_SAVE_AS.format(kind=kind))
