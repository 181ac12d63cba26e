"""Notices about what a user did outside the input cells, which a rebuild does not carry over."""

import json
import math
from collections.abc import Iterator
from itertools import count

from calc.basics.text import Text, shortened
from workbook_templates.kit.cell_values import split_reference
from workbook_templates.kit.ledger import ANCHOR, LEDGER, Entry
from workbook_templates.reports.saved_book import SavedBook, SavedPlace
from workbook_templates.texts import catalogue

_MOST_LISTED = 8
_PRINT_NAMES = ("_xlnm", "Print_")  # a copy inherits its print area
_FORMER_TITLES = {"Three methods", "Trzy metody"}
_ADDED = Text(
    "Arkusz „{sheet}” nie pochodzi z helioaudit i nie trafia do nowego skoroszytu; zachowaj stary plik.",
    'The sheet "{sheet}" was added, and is not carried over to the new workbook; keep the old file.',
)
_TYPED = Text(
    "W arkuszu „{sheet}” wpisano lub zmieniono coś poza polami danych{cells}. Nowy skoroszyt tego nie zawiera.",
    'On the sheet "{sheet}", something was typed or changed outside the input cells{cells}. It is not carried over.',
)


def listed(entries: list[str]) -> str:
    return shortened(entries, _MOST_LISTED, " … (+{more})")


def added_sheets(book: SavedBook, kind: str, lang: str) -> list[str]:
    """The titles of the sheets that a user added and filled."""
    ours = set(_written_sheets(book)) or _likely_ours(book, kind, lang)
    return [title for title in book.titles if title not in ours and book.cells(title)]


def added_notice(title: str) -> Text:
    return _ADDED.format(sheet=title)


def typed_elsewhere(book: SavedBook, input_cells: set[SavedPlace]) -> Iterator[Text]:
    """A notice for each of our sheets that no longer matches its record, outside the input cells."""
    for title, entry in _written_sheets(book).items():
        if not entry.runs or title not in book.titles:
            continue
        inputs = {(place.row, place.column) for place in input_cells if place.sheet == title}
        cells = {address: cell for address, cell in book.cells(title).items() if address not in inputs}
        constants = {address: cell.value for address, cell in cells.items() if cell.formula is None}
        formula_count = len(cells) - len(constants)
        total = sum(value for value in constants.values() if isinstance(value, int | float))
        has_same_total = math.isclose(total, entry.total, rel_tol=1e-11, abs_tol=1e-9)
        written = entry.plain_cells()
        if len(constants) > len(written) or formula_count != entry.formulas or not has_same_total:
            yield _TYPED.format(sheet=title, cells=_new_cells(title, set(constants), written))


def _new_cells(title: str, filled: set[tuple[int, int]], written: set[tuple[int, int]]) -> str:
    """The addresses of the newly filled cells, in brackets; nothing if there are none or they are not known."""
    new = sorted(filled - written)
    # After rows were inserted or deleted, the recorded addresses tell nothing.
    have_rows_moved = not written <= filled
    if not new or have_rows_moved:
        return ""
    addresses = [SavedPlace(title, row, column).address for row, column in new]
    return f" ({listed(addresses)})"


def _written_sheets(book: SavedBook) -> dict[str, Entry]:
    """The record of each sheet that we wrote, by its present title. Earlier workbooks keep no such record."""
    sheets = {}
    for number in count(1):
        if LEDGER.format(number) not in book.names:
            break
        try:
            entry = Entry(*json.loads(book[LEDGER.format(number)]))
        except (TypeError, ValueError):
            continue
        corner = book.place(ANCHOR.format(number))
        title = corner.sheet if corner else entry.title
        sheets[title] = entry
    return sheets


def _likely_ours(book: SavedBook, kind: str, lang: str) -> set[str]:
    """Our sheets in a workbook with no record: those with our titles, the hidden ones, and those with names."""
    titles = {section["sheet"][lang] for section in catalogue(kind).values() if "sheet" in section}
    references = [reference for name, reference in book.names.items() if not name.startswith(_PRINT_NAMES)]
    with_names = {split_reference(reference)[0] for reference in references}
    return titles | _FORMER_TITLES | book.hidden | with_names
