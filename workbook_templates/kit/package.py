"""An .xlsx file as its parts, and the values that its cells hold."""

import re
from typing import Any

from openpyxl.utils.cell import range_boundaries

from calc.tables.office.archive import pack, unpack
from calc.tables.office.package import MAIN as MAIN
from calc.tables.office.safe_xml import parse as parse
from calc.tables.office.safe_xml import serialise as serialise
from workbook_templates.kit.stored_cells import StoredXlsx


def without_cached_values(content: bytes) -> bytes:
    """LibreOffice trusts cached values, so only without them does it show what it calculates."""
    cached = re.compile(rb"(</f>|<f [^>]*/>)<v>[^<]*</v>")
    return pack(
        {name: cached.sub(rb"\1", part) if "worksheets/" in name else part for name, part in unpack(content).items()}
    )


class Values:
    """What cells show: constants, and formulas' cached values. An empty or error cell is ""."""

    def __init__(self, content: bytes) -> None:
        self._stored = StoredXlsx(content)
        self.names = self._stored.names

    def at(self, reference: str) -> list[Any]:
        """The cells of `'Sheet'!$A$1:$B$2`, row by row."""
        sheet, area = split_reference(reference)
        cells = self._stored.cells(sheet)
        left, top, right, bottom = range_boundaries(area)
        found = (cells.get((row, column)) for row in range(top, bottom + 1) for column in range(left, right + 1))
        return ["" if cell is None or cell.value is None or cell.is_error else cell.value for cell in found]

    def __getitem__(self, name: str) -> Any:
        cells = self.at(self.names[name])
        return cells[0] if len(cells) == 1 else cells


def split_reference(reference: str) -> tuple[str, str]:
    sheet, _, area = reference.rpartition("!")
    return sheet[1:-1].replace("''", "'") if sheet.startswith("'") else sheet, area.replace("$", "")
