"""What became of each row of a list: a building, a part of one, or a named kind of non-building."""

from dataclasses import dataclass, field
from typing import NamedTuple

from calc.basics.text import Text

_COUNT = Text(
    "Wiersze wczytane: {read}; budynki: {buildings}; dołączone do budynków: {merged}; pominięte: {left_out}; "
    "budynki z błędem: {failed}.",
    "Rows read: {read}; buildings: {buildings}; merged: {merged}; left out: {left_out}; failed: {failed}.",
)


class LeftOut(NamedTuple):
    """A row that is no building, or a whole sheet of them."""

    sheet: str  # empty in a text file
    row: int  # from 1
    kind: Text
    text: str  # its cells, as they were typed
    rows: int = 1


@dataclass(frozen=True)
class Account:
    """The rows of a list, but for its empty ones and its headings."""

    buildings: int = 0
    merged: int = 0  # rows that went into a building which another row began
    left_out: list[LeftOut] = field(default_factory=list)

    def line(self, failed: int) -> Text:
        """The count in words. Those that `failed` are among the buildings."""
        left_out = sum(each.rows for each in self.left_out)
        read = self.buildings + self.merged + left_out
        return _COUNT.format(read=read, buildings=self.buildings, merged=self.merged, left_out=left_out, failed=failed)
