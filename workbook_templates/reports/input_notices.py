"""Notices about input cells that a user deleted, sorted, moved or copied, and how each edit was understood."""

import math
from collections.abc import Iterator
from typing import Any

from calc.basics.errors import echo
from calc.basics.text import Text
from calc.tables.cells import is_blank
from workbook_templates.kit.stored_cells import StoredCell
from workbook_templates.reports.other_edits import listed
from workbook_templates.reports.saved_book import SavedBook, SavedPlace
from workbook_templates.reports.slots import Slot, beside_labels

AUTOMATIC_PREFIX = "auto_"  # of the name of the value that an input follows when nothing is typed
_DELETED = Text(
    "Usunięte wiersze: {labels}. Przyjęto dla nich wartości domyślne.",
    "Deleted rows: {labels}. Their defaults are used.",
)
_REORDERED = Text(
    "Wiersze zmieniły miejsce (np. po sortowaniu): {labels}. Przyjęto wartości stojące obok opisów.",
    "Rows have changed places, as after sorting: {labels}. The values beside the labels are used.",
)
_MOVED = Text(
    "Komórkę „{label}” przeniesiono do {cell}. Przyjęto jej wartość: {value}.",
    'The cell of "{label}" was moved to {cell}. Its value is used: {value}.',
)
_RETYPED = Text(
    "Komórkę „{label}” przeniesiono do {cell} ({old}). Przyjęto wartość wpisaną obok opisu: {value}.",
    'The cell of "{label}" was moved to {cell} ({old}). The value typed beside the label is used: {value}.',
)
_ON_COPY = Text(
    "Arkusz „{sheet}” to kopia, której obliczenia nie czytają. Pominięto jej odmienne wartości: {values}.",
    'The sheet "{sheet}" is a copy, which the calculation does not read. Its different values are not used: {values}.',
)


def deleted_labels(slots: list[Slot]) -> list[str]:
    return [slot.label for slot in slots if not slot.place]


def displaced_inputs(book: SavedBook, slots: list[Slot]) -> Iterator[Text]:
    """Notices about the inputs that were deleted, moved or reordered."""
    deleted = deleted_labels(slots)
    if deleted:
        yield _DELETED.format(labels=listed(deleted))
    displaced = [slot for slot in slots if _is_displaced(slot)]
    for slot in displaced:
        if not slot.is_reordered:
            yield _moved_notice(book, slot)
    reordered = [slot.label for slot in displaced if slot.is_reordered]
    if reordered:
        yield _REORDERED.format(labels=listed(reordered))


def input_cells(slots: list[Slot]) -> set[SavedPlace]:
    """Every cell that is or was an input's, so that what is typed there is no edit outside the inputs."""
    places = set()
    for slot in slots:
        places |= {slot.place, slot.beside_label}
        if _is_displaced(slot) and not slot.is_reordered:
            places.add(slot.named)
    return {place for place in places if place}


def differences_on_copy(book: SavedBook, title: str, slots: list[Slot]) -> Iterator[Text]:
    """A notice if this sheet is a copy of the inputs with other values."""
    differences = []
    for slot, place in beside_labels(book, title, slots).items():
        copy = book.at(place)
        used = book.at(slot.place)
        if not _follows(copy, used) and not is_same(copy.value, used.value):
            differences.append(f"{slot.label} = {_spelt(copy.value)}")
    if differences:
        yield _ON_COPY.format(sheet=title, values=listed(differences))


def is_same(one: Any, other: Any) -> bool:
    """Whether two cells hold one value, apart from rounding."""
    if isinstance(one, int | float) and isinstance(other, int | float):
        return math.isclose(one, other, rel_tol=1e-12)
    return one == other or (is_blank(one) and is_blank(other))


def _is_displaced(slot: Slot) -> bool:
    """Whether its name and its label lead to different cells."""
    return slot.named is not None and slot.beside_label is not None and slot.named != slot.beside_label


def _moved_notice(book: SavedBook, slot: Slot) -> Text:
    value = echo(book.at(slot.place).value)
    if slot.place == slot.named:
        return _MOVED.format(label=slot.label, cell=str(slot.named), value=value)
    old = echo(book.at(slot.named).value)
    return _RETYPED.format(label=slot.label, cell=str(slot.named), value=value, old=old)


def _follows(copy: StoredCell, used: StoredCell) -> bool:
    """Whether the copy holds a formula that nobody typed there: the original's, an automatic one, or one not known."""
    if copy.formula is None:
        return False
    return copy.formula in ("", used.formula) or AUTOMATIC_PREFIX in copy.formula


def _spelt(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.10g}"
    return str(value or "–")
