"""The one table reader: from a file's bytes, in any format, to its sheets."""

from calc.basics.errors import Refusal
from calc.basics.text import Text
from calc.tables.encoding import decode
from calc.tables.formats.delimited import read_delimited
from calc.tables.formats.recognition import workbook_format
from calc.tables.office.archive import is_zip
from calc.tables.sheet import Sheet, raise_any_fault
from calc.tables.workbooks import read_workbook

_PACKED = Text(
    "to archiwum ZIP, a nie arkusz. Rozpakuj je i wskaż plik z tabelą.",
    "this is a ZIP archive, not a spreadsheet. Unpack it and give the file with the table.",
)


def is_workbook(content: bytes) -> bool:
    """Whether it is an office file of any kind, rather than plain text or some other archive."""
    return workbook_format(content) is not None


def read_sheets(content: bytes, hidden: bool = False) -> list[Sheet]:
    """A file's sheets; the hidden ones too if `hidden`.

    A sheet that is too large comes without rows and with its `fault`, unless there is nothing else to read.
    """
    if is_workbook(content):
        sheets = read_workbook(content, hidden)
        if not any(sheet.rows for sheet in sheets):
            raise_any_fault(sheets)
        return sheets
    if is_zip(content):
        raise Refusal(_PACKED)
    return [read_delimited(decode(content))]
