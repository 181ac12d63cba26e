"""What became of each row of a list: a building, a part of one, or a named kind of non-building."""

from dataclasses import dataclass, field
from enum import Enum
from typing import NamedTuple

from calc.basics.text import Text

_COUNT = Text(
    "Wiersze wczytane: {read}; budynki: {buildings}; dołączone do budynków: {merged}; pominięte: {left_out}; "
    "budynki z błędem: {failed}.",
    "Rows read: {read}; buildings: {buildings}; merged: {merged}; left out: {left_out}; failed: {failed}.",
)


class RowKind(Enum):
    """What a row is, with the words for it."""

    BUILDING = Text("budynek", "a building")
    MAYBE_TOTAL = Text("budynek albo suma", "a building or a total")
    TOTAL = Text("suma", "a total")
    SECTION = Text("tytuł części listy", "a section's heading")
    TITLE = Text("tytuł", "a title")
    HEADINGS = Text("nagłówki", "headings")
    REMARK = Text("uwaga albo podpis", "a remark or a signature")
    NUMBERED = Text("sam numer wiersza", "only a row's number")
    OTHER_USE = Text("nie dotyczy ciepłej wody", "not about hot water")
    HIDDEN_SHEET = Text("ukryty arkusz", "a hidden sheet")
    OTHER_SHEET = Text("arkusz bez listy budynków", "a sheet with no list of buildings")

    @property
    def is_building(self) -> bool:
        return self is RowKind.BUILDING or self is RowKind.MAYBE_TOTAL


class LeftOut(NamedTuple):
    """A row that is no building, or a whole sheet of them."""

    sheet: str  # empty in a text file
    row: int  # from 1
    kind: Text
    text: str  # its cells, as they were typed
    rows: int = 1


@dataclass(frozen=True)
class Account:
    """The rows of a list, but for its empty ones and the headings at its top."""

    buildings: int = 0
    merged: int = 0  # rows that went into a building which another row began
    left_out: list[LeftOut] = field(default_factory=list)

    def line(self, failed: int) -> Text:
        """The count in words. Those that `failed` are among the buildings."""
        left_out = sum(each.rows for each in self.left_out)
        read = self.buildings + self.merged + left_out
        return _COUNT.format(read=read, buildings=self.buildings, merged=self.merged, left_out=left_out, failed=failed)
