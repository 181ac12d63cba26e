"""The sheets that are read with the list: shared values, what columns mean, and the user's own collectors."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from calc.basics.text import Text
from calc.buildings import shared
from calc.buildings.headings.keys import HELPERS
from calc.buildings.layout.cells import as_typed
from calc.solar.choosing import OwnCollectors
from calc.tables.cells import is_blank
from workbook_templates.kit import styles
from workbook_templates.kit.book import Book
from workbook_templates.kit.page import Page
from workbook_templates.tidy.grid import WORDS, DropDowns, doubtful, faulty, named_page
from workbook_templates.tidy.list_sheet import style_of
from workbook_templates.tidy.spelling import INPUTS, as_cell, heading_of

# What a column is most often. The other inputs follow these in the drop-down.
_LIKELIEST = ("id", "name", "address", "town", "postcode", "residents", "floor_area", "building", "metered_m3")
_OF_READINGS = (
    Text("Ciepło do c.w.u. z ciepłomierza [GJ]", "Metered heat for hot water [GJ]"),
    Text("Ciepło do c.w.u. z ciepłomierza [MWh]", "Metered heat for hot water [MWh]"),
    Text("Ciepło do c.w.u. z ciepłomierza [kWh]", "Metered heat for hot water [kWh]"),
    Text("Stan wodomierza c.w.u. [m³]", "Hot water meter state [m³]"),
    Text("Stan ciepłomierza c.w.u. [GJ]", "Hot water meter state [GJ]"),
    Text("Data odczytu", "Reading date"),
    Text("Miesiąc", "Month"),
    Text("Rok", "Year"),
    Text("Numer licznika", "Meter number"),
    Text("Ulica", "Street"),
    Text("Numer domu", "House number"),
)
_NEXT = ("roof_area", "heat_price", "transmission_price", "area", "investment")
_EXAMPLES, _LONGEST_EXAMPLE = 3, 24


class Asked(NamedTuple):
    """A shared value that the list lacks."""

    key: str
    remark: str  # the key of its words
    is_needed: bool = False


class ColumnChoice(NamedTuple):
    name: str  # its heading, or its letter
    chosen: str
    cells: Iterable[Any]
    reading: Text
    is_faulty: bool = False


def write_shared(
    book: Book, drop_downs: DropDowns, values: dict[str, Any], asked: list[Asked], name: str = "sheet"
) -> Page:
    page = named_page(book, "shared", book.texts["shared"][name], (44, 26, 56))
    page.title(notice=None)
    page.paragraph(page.text("legend") + page.text("then_run"))
    # Before the values, so that an older release refuses the list for its format and for nothing else.
    page.cells(("format", styles.NOTE), (shared.TIDY_FORMAT, styles.NOTE), (shared.TIDY_LIST, styles.NOTE))
    page.cells(*((page.text(key), styles.WORDS_HEADING) for key in ("parameter", "value", "remark")))
    page.sheet.freeze_panes = f"A{page.row}"
    for key, remark, is_needed in asked:
        mark = faulty if is_needed else doubtful
        drop_downs.of_input(page, INPUTS[key].kind, f"B{page.row}")
        empty_cell = (None, mark(style_of(INPUTS[key].kind, set())))
        page.cells((heading_of(key), styles.LABEL), empty_cell, (page.text(remark), styles.LABEL))
    for key, value in values.items():
        if key != "collector":  # it may also name one of the user's own
            drop_downs.of_input(page, INPUTS[key].kind, f"B{page.row}")
        cell = as_cell(key, value, book.lang)
        style = style_of(INPUTS[key].kind, {cell})
        if str(cell).startswith(page.text("correct")):
            style = faulty(style)
        page.cells((heading_of(key), styles.LABEL), (cell, style), (None, styles.LABEL))
    return page


def write_columns(book: Book, drop_downs: DropDowns, choices: list[ColumnChoice], causes: Sequence[Text] = ()) -> Page:
    """`causes` say why the list cannot be run, where the workbook holds a plain copy of it."""
    page = named_page(book, "columns", shared.COLUMNS_SHEET, (30, 40, 30, 36))
    page.title(notice=None)
    if causes:
        page.paragraph(page.text("cannot_run"), styles.NOTICE)
    for cause in causes:
        page.paragraph(cause, styles.WARNING)
    page.paragraph(page.text("legend") + page.text("then_run") + (" " + page.text("copied") if causes else ""))
    page.cells(*((page.text(key), styles.WORDS_HEADING) for key in ("heading", "meaning", "examples", "reading")))
    page.sheet.freeze_panes = f"A{page.row}"
    if choices:
        meanings = [meaning[book.lang] for meaning in offered_meanings()]
        drop_downs.offer(page, meanings, f"B{page.row}:B{page.row + len(choices) - 1}")
    for choice in choices:
        mark = faulty if choice.is_faulty else doubtful
        examples = (_examples(choice.cells), styles.REMARK)
        page.cells((choice.name, WORDS), (choice.chosen, mark(WORDS)), examples, (choice.reading, styles.REMARK))
    return page


def offered_meanings() -> list[Text]:
    """Our headings, the likeliest first."""
    likeliest = [*map(_heading, _LIKELIEST), *_OF_READINGS, *map(_heading, _NEXT)]
    others = [heading_of(key) for key in INPUTS if key not in (*_LIKELIEST, *_NEXT, "metered_gj")]
    return [shared.NOT_USED, shared.AS_READ, *likeliest, *others]


def write_collectors(book: Book, collectors: OwnCollectors) -> None:
    """A row a collector. A faulty one is left out, so the buildings that name it still fail."""
    datasheets = [{**sheet, "name": name} for name, sheet in collectors.values() if isinstance(sheet, dict)]
    if not datasheets:
        return
    keys = ["name"]
    for datasheet in datasheets:
        keys += [key for key in datasheet if key not in keys]
    page = Page(book, "collectors", [30] + [12] * (len(keys) - 1), landscape=True)
    page.cells(*((key, styles.COLUMN_HEADING) for key in keys))
    for datasheet in datasheets:
        page.cells(*((datasheet.get(key), WORDS if key == "name" else styles.VALUE) for key in keys))


def _heading(key: str) -> Text:
    if key in HELPERS:
        return Text(HELPERS[key].pl.capitalize(), HELPERS[key].en.capitalize())
    return heading_of(key)


def _examples(cells: Iterable[Any]) -> str:
    texts: list[str] = []
    for cell in cells:
        if not is_blank(cell):
            texts.append(as_typed(cell)[:_LONGEST_EXAMPLE])
        if len(texts) == _EXAMPLES:
            break
    return " | ".join(texts)
