"""Finds each input's cell after rows were sorted, inserted or deleted, or cells were cut and pasted.

There are two witnesses: the name, which formulas read, and the label, which the user reads.
"""

from collections import Counter
from statistics import mode

from calc.basics.errors import Refusal
from calc.basics.text import Text
from workbook_templates.kit.input_cells import LABEL_NAME
from workbook_templates.reports.saved_book import SavedBook, SavedPlace
from workbook_templates.reports.slots import Slot, as_label, beside_labels, named_slots

_FEWEST_ON_A_SHEET = 3  # inputs; a sheet with fewer only had a cell moved to it
_SHARED = Text(
    "dane „{one}” i „{other}” trafiły do jednej komórki ({cell}), zapewne po wycięciu i wklejeniu. Cofnij tę zmianę "
    "albo wróć do wcześniejszego pliku; wartości wpisuj lub kopiuj, zamiast je wycinać.",
    '"{one}" and "{other}" have ended up in one cell ({cell}), probably by cut and paste. Undo that, or go back '
    "to an earlier file; type or copy values instead of cutting them.",
)


def find_slots(book: SavedBook) -> list[Slot]:
    """The workbook's slots, each with the place to read it from."""
    slots = named_slots(book)
    inputs_by_sheet = Counter(slot.named.sheet for slot in slots if slot.named)
    for title, count in inputs_by_sheet.most_common():
        if count >= _FEWEST_ON_A_SHEET:
            _match_labels(book, title, slots)
    _refuse_shared_cells(book, slots)
    for slot in slots:
        if _is_row_deleted(book, slot):
            slot.beside_label = None  # what matched its label is a heading of the same words
    _choose_places(book, slots)
    return slots


def _match_labels(book: SavedBook, title: str, slots: list[Slot]) -> None:
    """Give the slots their cells beside the labels on a sheet that names point to."""
    here = {slot: slot.named for slot in slots if slot.named and slot.named.sheet == title}
    value_column = mode(place.column for place in here.values())
    if title not in book.titles:  # renamed by a program that leaves names as they were
        candidates = [each for each in book.titles if _is_typed_in(book, each, list(here))]
        if len(candidates) != 1:
            return
        title = candidates[0]
        for slot, place in here.items():
            slot.named = place._replace(sheet=title)
    for slot, place in beside_labels(book, title, slots, value_column).items():
        if not slot.beside_label or place == slot.named:
            slot.beside_label = place


def _is_typed_in(book: SavedBook, title: str, slots: list[Slot]) -> bool:
    """Whether a visible sheet has most of these labels, with no formula beside them."""
    if title in book.hidden:
        return False
    places = beside_labels(book, title, slots).values()
    typed = [place for place in places if book.at(place).formula is None]
    return len(typed) > len(slots) / 2


def _refuse_shared_cells(book: SavedBook, slots: list[Slot]) -> None:
    """Refuse two inputs with one cell: two names point to it, or one input's value was moved into another's row."""
    by_labelled_cell = {slot.beside_label: slot for slot in slots}
    by_named_cell: dict[SavedPlace, Slot] = {}
    for slot in slots:
        if not slot.named:
            continue
        if slot.named in by_named_cell:
            raise _shared_cell(by_named_cell[slot.named], slot)
        by_named_cell[slot.named] = slot
        owner = by_labelled_cell.get(slot.named, slot)
        if owner is slot:
            continue
        # Sorting moves a label away from its name. If the label stayed with it, the value alone was moved.
        if _is_label_at_its_name(book, slot) or owner.has_broken_name:
            raise _shared_cell(owner, slot)


def _shared_cell(first: Slot, second: Slot) -> Refusal:
    one = f"{first.label} ({first.key})"
    other = f"{second.label} ({second.key})"
    return Refusal(_SHARED.format(one=one, other=other, cell=str(second.named)), second.key)


def _is_row_deleted(book: SavedBook, slot: Slot) -> bool:
    """Whether the names of both its value and its label are gone, and no value stands beside those words."""
    return slot.has_broken_name and not _label_place(book, slot) and book.at(slot.beside_label).value is None


def _choose_places(book: SavedBook, slots: list[Slot]) -> None:
    """Read each slot beside its label, unless its value is only where its name points."""
    labelled = {slot.beside_label for slot in slots}
    rows_have_shifted = any(_is_named_in_another_row(slot, labelled) for slot in slots)
    for slot in slots:
        apart = _cell_apart(book, slot, labelled)
        slot.is_reordered = slot.named != slot.beside_label and apart is None
        cell_apart = book.at(apart)
        is_filled = cell_apart.value is not None or cell_apart.formula is not None
        if slot.beside_label:
            was_moved = is_filled and book.at(slot.beside_label).value is None
            slot.place = apart if was_moved else slot.beside_label
        elif apart and apart.sheet in book.titles and (is_filled or not rows_have_shifted):
            slot.place = apart  # its label was reworded


def _is_named_in_another_row(slot: Slot, labelled: set[SavedPlace | None]) -> bool:
    return slot.named is not None and slot.named != slot.beside_label and slot.named in labelled


def _cell_apart(book: SavedBook, slot: Slot, labelled: set[SavedPlace | None]) -> SavedPlace | None:
    """The cell that a slot's name points to, if it is beside no label and the name can be believed."""
    if slot.named in labelled:
        return None
    has_label_left_its_name = _label_place(book, slot) and not _is_label_at_its_name(book, slot)
    if slot.beside_label and has_label_left_its_name:
        return None
    return slot.named


def _label_place(book: SavedBook, slot: Slot) -> SavedPlace | None:
    """Where the label's own name points. Labels have no names in earlier workbooks."""
    return book.place(LABEL_NAME.format(slot.id))


def _is_label_at_its_name(book: SavedBook, slot: Slot) -> bool:
    place = _label_place(book, slot)
    return place is not None and as_label(book.at(place).value) == slot.label
