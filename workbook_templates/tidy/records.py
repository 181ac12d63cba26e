"""The sheets that are for the user alone: the rows left out, and where each value came from."""

from collections.abc import Iterator

from calc.basics.text import Text, same
from calc.buildings import shared
from calc.buildings.account import LeftOut
from calc.buildings.headings.keys import HELPERS, METERED
from calc.tables.sheet import place
from workbook_templates.kit import styles
from workbook_templates.kit.book import Book
from workbook_templates.tidy.grid import WORDS, Row, named_page, write_rows
from workbook_templates.tidy.spelling import INPUTS
from workbook_templates.tidy.tidy_row import TidyRow

_LONGEST_TEXT = 600


def write_left_out(book: Book, left_out: list[LeftOut], count: Text) -> None:
    page = named_page(book, "left_out", shared.LEFT_OUT_SHEET, (24, 34, 76))
    page.title(notice=None)
    page.paragraph(page.text("legend" if left_out else "no_rows"))
    page.paragraph(count, styles.NOTE)
    if left_out:
        page.cells(*((page.text(key), styles.WORDS_HEADING) for key in ("place", "kind", "text")))
        page.sheet.freeze_panes = f"A{page.row}"
        write_rows(page, (_left_out_row(each, book.lang) for each in left_out))


def write_origins(book: Book, rows: list[TidyRow], file_name: str, notices: list[Text]) -> None:
    """A row a building and a column an input, under the notices that reading the original gave."""
    longest: dict[str, int] = {}
    for row in rows:
        for key, origin in row.building.origins.items():
            longest[key] = max(longest.get(key, 0), len(origin.cells))
    widths = [30, 20, *(min(34, max(16, length + 3)) for length in longest.values())]
    page = named_page(book, "origins", shared.ORIGINS_SHEET, widths)
    page.title(notice=None)
    page.paragraph(page.text("legend", name=file_name))
    labels = [page.text("building"), page.text("place"), *(_label(key, book) for key in longest)]
    page.cells(*((label, styles.WORDS_HEADING) for label in labels), lines=3)
    page.sheet.freeze_panes = f"B{page.row}"
    write_rows(page, _origin_rows(rows, list(longest), book.lang))
    if notices:
        page.heading(page.text("notices"))
    for notice in notices:
        page.paragraph(notice)


def _left_out_row(left_out: LeftOut, lang: str) -> Row:
    where = place(left_out.row - 1)
    if left_out.sheet:
        where = same(f"{left_out.sheet}, ") + where
    return [(where[lang], WORDS), (left_out.kind[lang], WORDS), (left_out.text[:_LONGEST_TEXT], WORDS)]


def _origin_rows(rows: list[TidyRow], keys: list[str], lang: str) -> Iterator[Row]:
    for row in rows:
        origins = row.building.origins
        cells = [origins[key].cells if key in origins else None for key in keys]
        yield [(cell, WORDS) for cell in (row.cells["id"], row.building.where[lang], *cells)]


def _label(key: str, book: Book) -> str:
    if key == METERED:
        return book.texts["origins"]["metered"][book.lang]
    if key in INPUTS:
        return INPUTS[key].label[book.lang]
    return HELPERS.get(key, same(key))[book.lang].capitalize()
