"""Notices about what a user did outside the input cells, which a rebuild does not carry over."""

import json
import math
from collections.abc import Iterator
from itertools import count, takewhile

from calc.basics.text import Text, shortened
from workbook_templates.kit.ledger import ANCHOR, LEDGER, Entry
from workbook_templates.kit.package import split_reference
from workbook_templates.reports.saved_book import Place, SavedBook
from workbook_templates.texts import catalogue

_MOST_LISTED = 8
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


def written_sheets(book: SavedBook) -> dict[str, Entry]:
    """By today's title. Earlier workbooks keep no such record."""
    sheets = {}
    for number in takewhile(lambda each: LEDGER.format(each) in book.names, count(1)):
        try:
            entry = Entry(*json.loads(book[LEDGER.format(number)]))
        except (TypeError, ValueError):
            continue
        corner = book.place(ANCHOR.format(number))
        sheets[corner.sheet if corner else entry.title] = entry
    return sheets


def added_sheets(book: SavedBook, kind: str, lang: str) -> list[str]:
    ours = set(written_sheets(book))
    if not ours:
        ours = {section["sheet"][lang] for section in catalogue(kind).values() if "sheet" in section} | book.hidden
        prefixes = ("_xlnm", "Print_")  # a copy inherits its print area
        ours |= {split_reference(at)[0] for name, at in book.names.items() if not name.startswith(prefixes)}
        ours |= {"Three methods", "Trzy metody"}
    return [title for title in book.titles if title not in ours and book.cells(title)]


def added_notice(title: str) -> Text:
    return _ADDED.format(sheet=title)


def typed_elsewhere(book: SavedBook, input_cells: set[Place]) -> Iterator[Text]:
    for title, entry in written_sheets(book).items():
        if not entry.runs or title not in book.titles:
            continue
        inputs = {place[1:] for place in input_cells if place.sheet == title}
        cells = {place: cell for place, cell in book.cells(title).items() if place not in inputs}
        plain = {place: cell.value for place, cell in cells.items() if cell.formula is None}
        written, formulas = entry.plain_cells(), len(cells) - len(plain)
        total = sum(value for value in plain.values() if isinstance(value, int | float))
        gained, is_same = len(plain) - len(written), math.isclose(total, entry.total, rel_tol=1e-11, abs_tol=1e-9)
        if gained > 0 or formulas != entry.formulas or not is_same:
            new = sorted(plain.keys() - written)
            # After rows were inserted or deleted, the recorded addresses tell nothing.
            addresses = listed([Place(title, *place).address for place in new]) if len(new) == gained else ""
            yield _TYPED.format(sheet=title, cells=addresses and f" ({addresses})")
