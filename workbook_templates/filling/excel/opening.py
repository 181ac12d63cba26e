"""Tells a workbook that can be filled from the other files that spreadsheets save."""

from calc.basics.text import Text
from calc.tables.office.package import MAIN
from workbook_templates.filling.excel.workbook import WorkbookPackage
from workbook_templates.filling.opening import TemplateFormat, make_plain, office_parts

_WORKBOOK = TemplateFormat(
    root_tag=f"{MAIN}workbook",
    template_type=b"spreadsheetml.template.main",
    plain_type=b"spreadsheetml.sheet.main",
    macro_types=(b"macroEnabled.main",),
    old_suffix=".xls",
    open_document_suffix=".ods",
    save_as=Text(
        "ten plik to {kind}. Zapisz wzór jako zwykły skoroszyt programu Excel (.xlsx).",
        "this file is {kind}. Save the template as a plain Excel workbook (.xlsx).",
    ),
    without_main_part=Text("archiwum bez skoroszytu", "an archive without a workbook"),
    with_macros=Text(
        "skoroszyt z obsługą makr (.xlsm, .xltm), a raporty nie mogą ich mieć",
        "a macro-enabled workbook (.xlsm, .xltm), and reports cannot hold macros",
    ),
)
_BINARY = Text("skoroszyt binarny (.xlsb)", "a binary workbook (.xlsb)")


def opened(content: bytes) -> WorkbookPackage:
    """The template as a plain workbook, or a refusal that says what else it is."""
    document = WorkbookPackage(office_parts(content, _WORKBOOK))
    if document.main_part().endswith(".bin"):
        raise _WORKBOOK.refusal(_BINARY)
    make_plain(document, _WORKBOOK)
    return document
