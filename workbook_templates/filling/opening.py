"""Opens a template's package, and says what the file is if it cannot be filled."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from calc.basics.errors import Refusal
from calc.basics.text import Text, same
from calc.tables import files
from calc.tables.office import archive
from calc.tables.office.package import CONTENT_TYPES, EditablePackage
from workbook_templates.filling.invisibles import without_invisibles

_PASSWORD = Text(
    "plik jest chroniony hasłem. Zapisz wzór bez hasła.", "the file has a password. Save the template without it."
)
_OLD_OFFICE = Text("dokument Office 97–2003 ({suffix})", "an Office 97–2003 document ({suffix})")
_NO_PACKAGE = Text("tekst, HTML albo inny format", "text, HTML or another format")
_OTHER_PROGRAM = Text("dokument innego programu", "another program's document")
_STRICT_SCHEMAS = "purl.oclc.org"


@dataclass(frozen=True)
class TemplateFormat:
    """What tells a plain workbook, or a plain document, from its kin."""

    root_tag: str  # of the main part
    template_type: bytes  # the main part's content type in an .xltx or .dotx file
    plain_type: bytes
    macro_types: tuple[bytes, ...]
    old_suffix: str
    open_document_suffix: str
    save_as: Text  # the refusal of a file of another {kind}
    without_main_part: Text  # this and the next are such kinds
    with_macros: Text

    def refusal(self, kind: Text) -> Refusal:
        return Refusal(self.save_as.format(kind=kind))


def office_parts(content: bytes, expected: TemplateFormat) -> dict[str, bytes]:
    """The parts of a file that may be a workbook or a document."""
    if archive.is_compound_file(content):
        if archive.is_encrypted(content):
            raise Refusal(_PASSWORD)
        raise expected.refusal(_OLD_OFFICE.format(suffix=expected.old_suffix))
    if content and not archive.is_zip(content):
        raise expected.refusal(_NO_PACKAGE)
    parts = archive.unpack(content)
    if b"opendocument" in parts.get("mimetype", b""):
        raise expected.refusal(same(f"OpenDocument ({expected.open_document_suffix})"))
    return without_invisibles(parts)


def make_plain(package: EditablePackage, expected: TemplateFormat) -> None:
    """Turn Office's own kind of template into a plain file, and refuse a package of any other kind."""
    main_part = package.main_part()
    if CONTENT_TYPES not in package.parts or main_part not in package.parts:
        raise expected.refusal(expected.without_main_part)
    types = package.parts[CONTENT_TYPES]
    if any(macro_type in types for macro_type in expected.macro_types):
        raise expected.refusal(expected.with_macros)
    root_tag = package.read(main_part).tag
    if _STRICT_SCHEMAS in root_tag:
        raise expected.refusal(same("Strict Open XML"))
    if root_tag != expected.root_tag:
        raise expected.refusal(_OTHER_PROGRAM)
    package.parts[CONTENT_TYPES] = types.replace(expected.template_type, expected.plain_type)


@contextmanager
def as_damaged() -> Iterator[None]:
    """Refuse as damaged a template that refers to a part, a string or an address that is not there."""
    try:
        yield
    except Refusal:
        raise
    except (LookupError, ValueError, TypeError):
        raise files.damaged() from None
