"""Hands a workbook to its format's reader.

An error cell comes out as its text, never as empty. A cell shown as a percentage or with leading
zeros comes out as the text that the user sees.
"""

from importlib import import_module

from calc.basics.errors import Refusal
from calc.tables import files
from calc.tables.formats.limits import FileTally
from calc.tables.formats.recognition import REFUSED_FORMATS, workbook_format
from calc.tables.sheet import Sheet


def read_workbook(content: bytes, hidden: bool = False) -> list[Sheet]:
    """A workbook's sheets; the hidden ones too if `hidden`."""
    kind = workbook_format(content)
    if kind is None:
        raise files.damaged()
    if kind in REFUSED_FORMATS:
        raise Refusal(REFUSED_FORMATS[kind])
    # Imported here, so that a station's first SHD does not wait for the workbook libraries.
    reader = import_module(f"calc.tables.formats.{kind}")
    sheets = []
    tally = FileTally()
    try:
        for grid in reader.read(content, hidden):
            sheet = grid.sheet()
            tally.add(grid, len(sheet.rows))
            sheets.append(sheet)
    except (Refusal, MemoryError):
        raise
    except Exception:  # The libraries raise a dozen unrelated types for a damaged file.
        raise files.damaged() from None
    return sheets
