"""Tells a Word document that can be filled from the other files that word processors save."""

from pathlib import Path

from calc.basics.text import Text, same
from calc.tables.office.archive import ZippedParts, is_zip
from calc.tables.office.package import EditablePackage
from workbook_templates.filling.namespaces import W
from workbook_templates.filling.opening import TemplateFormat, make_plain, office_parts

_SUFFIXES = (".docx", ".dotx", ".docm", ".dotm", ".doc", ".dot", ".odt", ".ott", ".rtf")
_DOCUMENT = TemplateFormat(
    root_tag=f"{W}document",
    template_type=b"wordprocessingml.template.main",
    plain_type=b"wordprocessingml.document.main",
    macro_types=(b"macroEnabled.main", b"macroEnabledTemplate.main"),
    old_suffix=".doc",
    open_document_suffix=".odt",
    save_as=Text(
        "ten plik to {kind}. Zapisz wzór jako zwykły dokument programu Word (.docx).",
        "this file is {kind}. Save the template as a plain Word document (.docx).",
    ),
    without_main_part=Text("archiwum bez dokumentu", "an archive without a document"),
    with_macros=Text(
        "dokument z obsługą makr (.docm, .dotm), a raporty nie mogą ich mieć",
        "a macro-enabled document (.docm, .dotm), and reports cannot hold macros",
    ),
)


def is_document(path: Path, content: bytes) -> bool:
    """Whether a file is a text document rather than a workbook: by its content, or failing that by its name."""
    if is_zip(content):
        parts = ZippedParts(content)
        folders = {name.partition("/")[0] for name in parts}
        open_document_type = parts.get("mimetype", b"")
        if "word" in folders or b"opendocument.text" in open_document_type:
            return True
        if "xl" in folders or open_document_type:
            return False
    return path.suffix.lower() in _SUFFIXES


def opened(content: bytes) -> EditablePackage:
    """The template as a plain document, or a refusal that says what else it is."""
    if content.startswith(b"{\\rtf"):
        raise _DOCUMENT.refusal(same("RTF"))
    document = EditablePackage(office_parts(content, _DOCUMENT))
    make_plain(document, _DOCUMENT)
    return document
