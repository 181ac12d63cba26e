"""The values that a finished workbook's cells hold, by name or by reference."""

import re
from itertools import product
from typing import Any

from openpyxl.utils.cell import range_boundaries

from calc.tables.office.archive import pack, unpack
from workbook_templates.kit.stored_cells import StoredCell, StoredXlsx

_FORMULA_AND_RESULT = re.compile(rb"(</f>|<f [^>]*/>)<v>[^<]*</v>")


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
        addresses = product(range(top, bottom + 1), range(left, right + 1))
        return [_shown(cells.get(address)) for address in addresses]

    def __getitem__(self, name: str) -> Any:
        """A named cell's value, or the list of a named range's."""
        cells = self.at(self.names[name])
        return cells[0] if len(cells) == 1 else cells


def split_reference(reference: str) -> tuple[str, str]:
    """A reference's sheet and area.

    >>> split_reference("'Cash flow'!$A$1:$B$2")
    ('Cash flow', 'A1:B2')
    """
    sheet, _, area = reference.rpartition("!")
    if sheet.startswith("'"):
        sheet = sheet[1:-1].replace("''", "'")
    return sheet, area.replace("$", "")


def without_cached_values(content: bytes) -> bytes:
    """The workbook without its formulas' results. LibreOffice trusts those, and only so shows what it calculates."""
    parts = unpack(content)
    for name, part in parts.items():
        if "worksheets/" in name:
            parts[name] = _FORMULA_AND_RESULT.sub(rb"\1", part)
    return pack(parts)


def _shown(cell: StoredCell | None) -> Any:
    if cell is None or cell.value is None or cell.is_error:
        return ""
    return cell.value
