"""Cells' addresses and rectangular areas."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from openpyxl.utils.cell import get_column_letter, range_boundaries

LAST_ROW = 2**20
LAST_COLUMN = 2**14


def a1(row: int, column: int) -> str:
    return f"{get_column_letter(column)}{row}"


class CellAddress(NamedTuple):
    sheet: str
    row: int
    column: int

    @property
    def reference(self) -> str:
        return a1(self.row, self.column)

    @property
    def label(self) -> str:
        """The address with its sheet, as a message names it."""
        return f"{self.sheet}!{self.reference}"


@dataclass(frozen=True)
class Area:
    """A rectangle of cells, edges included."""

    sheet: str
    top: int
    left: int
    bottom: int
    right: int

    @classmethod
    def of(cls, sheet: str, reference: str) -> "Area":
        """Read a reference such as `B2`, `A1:C3`, `A:C` or `1:3`, with its corners in either order."""
        left, top, right, bottom = range_boundaries(reference)
        top, bottom = sorted((top or 1, bottom or LAST_ROW))
        left, right = sorted((left or 1, right or LAST_COLUMN))
        return cls(sheet, top, left, bottom, right)

    @property
    def height(self) -> int:
        return self.bottom - self.top + 1

    @property
    def width(self) -> int:
        return self.right - self.left + 1

    @property
    def size(self) -> int:
        return self.height * self.width

    @property
    def first(self) -> CellAddress:
        return CellAddress(self.sheet, self.top, self.left)

    @property
    def reference(self) -> str:
        if self.size == 1:
            return a1(self.top, self.left)
        return f"{a1(self.top, self.left)}:{a1(self.bottom, self.right)}"

    def __contains__(self, address: CellAddress) -> bool:
        sheet, row, column = address
        return sheet == self.sheet and self.top <= row <= self.bottom and self.left <= column <= self.right

    def __iter__(self) -> Iterator[CellAddress]:
        for row in range(self.top, self.bottom + 1):
            for column in range(self.left, self.right + 1):
                yield CellAddress(self.sheet, row, column)

    def among(self, addresses: Collection[CellAddress]) -> Iterator[CellAddress]:
        """Yield those of the addresses that lie in the area, without going through all of a whole column."""
        if self.size < len(addresses):
            return (address for address in self if address in addresses)
        return (address for address in addresses if address in self)
