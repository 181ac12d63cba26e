"""Tells a Word document that can be filled from the other files that word processors save."""

from pathlib import Path

from calc.basics.errors import Refusal
from calc.basics.text import Text, same
from calc.tables import files
from workbook_templates.filling.excel.document import Document
from workbook_templates.filling.excel.opening import office_parts
from workbook_templates.filling.word.paragraphs import W

TYPES = "[Content_Types].xml"
_SUFFIXES = (".docx", ".dotx", ".docm", ".dotm", ".doc", ".dot", ".odt", ".ott", ".rtf")
_SAVE_AS = Text(
    "ten plik to {kind}. Zapisz wzór jako zwykły dokument programu Word (.docx).",
    "this file is {kind}. Save the template as a plain Word document (.docx).",
)
_MACROS = Text(
    "dokument z obsługą makr (.docm, .dotm), a raporty nie mogą ich mieć",
    "a macro-enabled document (.docm, .dotm), and reports cannot hold macros",
)


def is_document(path: Path, content: bytes) -> bool:
    """Rather than a workbook: by its content, or failing that by its name."""
    if files.is_zip(content):
        with files.opened_zip(content) as archive:
            folders = {name.partition("/")[0] for name in archive.namelist()}
            kind = archive.read("mimetype") if "mimetype" in archive.namelist() else b""
        if kind or folders & {"word", "xl"}:
            return "word" in folders or b"opendocument.text" in kind
    return path.suffix.lower() in _SUFFIXES


def opened(content: bytes) -> Document:
    if content.startswith(b"{\\rtf"):
        raise _other(same("RTF"))
    parts = office_parts(content, _other, ".doc", ".odt")
    document = Document(parts)
    if TYPES not in parts or document.workbook not in parts:
        raise _other(Text("archiwum bez dokumentu", "an archive without a document"))
    if b"macroEnabled.main" in parts[TYPES] or b"macroEnabledTemplate.main" in parts[TYPES]:
        raise _other(_MACROS)
    if "purl.oclc.org" in (tag := document.read(document.workbook).tag):
        raise _other(same("Strict Open XML"))
    if tag != f"{W}document":
        raise _other(Text("dokument innego programu", "another program's document"))
    document.parts[TYPES] = parts[TYPES].replace(b"wordprocessingml.template.main", b"wordprocessingml.document.main")
    return document


def _other(kind: Text) -> Refusal:
    return Refusal(_SAVE_AS.format(kind=kind))
