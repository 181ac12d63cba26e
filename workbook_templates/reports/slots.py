"""A workbook's input cells, as its names give them and as the labels on a sheet give them."""

from dataclasses import dataclass
from statistics import mode
from typing import Any, NamedTuple

from workbook_templates.kit.input_cells import MONTH_NAME
from workbook_templates.reports.saved_book import SavedBook, SavedPlace

_INPUT_PREFIX = "in_"
_LABEL_MARK = " *"  # after the label of an input that only a rebuild takes up
_NEIGHBOURS = (1, 2, 3)  # columns to the right of a label


@dataclass(eq=False)
class Slot:
    """The cell of an input, or of one of its months."""

    key: str
    month: int | None
    label: str
    named: SavedPlace | None = None  # where its name points
    beside_label: SavedPlace | None = None
    place: SavedPlace | None = None  # the one to read; None if it was deleted
    is_named: bool = True  # earlier workbooks name no single month
    is_reordered: bool = False  # it moved with its label, and left its name behind

    @property
    def id(self) -> str:
        return self.key if self.month is None else f"{self.key}_{self.month + 1}"

    @property
    def has_broken_name(self) -> bool:
        return self.is_named and self.named is None


class _LabelCell(NamedTuple):
    """A cell that reads like a slot's label."""

    row: int
    column: int
    has_neighbour: bool  # a heading may read like a label under it, but has nothing beside it
    is_in_named_row: bool

    def likelihood(self) -> tuple[int, bool, bool, int]:
        """Ranks such cells: the leftmost is the label, and the later terms break a tie."""
        return -self.column, self.has_neighbour, self.is_in_named_row, self.row


def named_slots(book: SavedBook) -> list[Slot]:
    """A slot for each input and month, knowing only where its name points."""
    slots = []
    for name in book.names:
        if name.startswith(_INPUT_PREFIX):
            slots += _slots_of(book, name.removeprefix(_INPUT_PREFIX))
    return slots


def beside_labels(book: SavedBook, title: str, slots: list[Slot], column: int = 0) -> dict[Slot, SavedPlace]:
    """For each label on this sheet, its cell in the column of values, which is `column` or further right."""
    labels = _label_cells(book, title, slots)
    if not labels:
        return {}
    label_column = mode(label.column for label in labels.values())
    first_possible = max(column, label_column + 1)
    label_rows = {label.row for label in labels.values()}
    filled_columns = {each for row, each in book.cells(title) if row in label_rows}
    value_column = min((each for each in filled_columns if each >= first_possible), default=first_possible)
    return {slot: SavedPlace(title, label.row, value_column) for slot, label in labels.items()}


def as_label(value: Any) -> str:
    """A cell's words, without the mark that may follow a label."""
    return str(value).removesuffix(_LABEL_MARK)


def _slots_of(book: SavedBook, key: str) -> list[Slot]:
    """An input's one slot, or its months'."""
    # Labels come from the workbook's own hidden sheet, since another version may have worded them otherwise.
    label_places = [place._replace(column=place.column - 1) for place in book.places(f"use_{key}")]
    labels = [str(book.at(place).value) for place in label_places]
    if len(labels) == 1:
        return [Slot(key, None, labels[0], book.place(_INPUT_PREFIX + key))]
    slots = [Slot(key, month, label) for month, label in enumerate(labels)]
    whole_year = book.places(_INPUT_PREFIX + key)
    for month, slot in enumerate(slots):
        own_name = MONTH_NAME.format(slot.id)
        if own_name in book.names:
            slot.named = book.place(own_name)
        elif len(whole_year) == len(slots):
            slot.named = whole_year[month]
        else:
            slot.is_named = False
    return slots


def _label_cells(book: SavedBook, title: str, slots: list[Slot]) -> dict[Slot, _LabelCell]:
    """For each slot whose label is on this sheet, the cell that most likely is that label."""
    by_label = {slot.label: slot for slot in slots}
    cells = book.cells(title)
    candidates: dict[Slot, list[_LabelCell]] = {}
    for (row, column), cell in cells.items():
        if not isinstance(cell.value, str):
            continue
        slot = by_label.get(as_label(cell.value))
        if slot is None:
            continue
        has_neighbour = any((row, column + step) in cells for step in _NEIGHBOURS)
        is_in_named_row = slot.named is not None and slot.named.sheet == title and slot.named.row == row
        candidates.setdefault(slot, []).append(_LabelCell(row, column, has_neighbour, is_in_named_row))
    return {slot: max(found, key=_LabelCell.likelihood) for slot, found in candidates.items()}
