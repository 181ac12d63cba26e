"""What the tidy list's sheets share: their marks, long tables of plain cells, and drop-downs."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache
from typing import Any

from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from calc.basics.text import Text
from calc.inputs.kinds import Kind
from calc.tables.office.archive import pack, unpack
from workbook_templates.kit import styles
from workbook_templates.kit.book import Book
from workbook_templates.kit.bulk_rows import BulkRows, cell_xml
from workbook_templates.kit.page import Page, hidden_page
from workbook_templates.kit.styles import Style
from workbook_templates.kit.validation import Validations

Row = Sequence[tuple[Any, Style]]

WORDS = styles.LABEL.shown_as(styles.TEXT)
_LONGEST_CELL = 32_000  # Excel holds no more
_LINE_PT, _TALLEST_PT = 13, 409


@cache
def faulty(style: Style) -> Style:
    return replace(style, fill=styles.PALE_RED, colour=styles.RED, wrap=True)


@cache
def doubtful(style: Style) -> Style:
    return replace(style, fill=styles.PALE_YELLOW)


def named_page(book: Book, section: str, name: Text | str, widths: Sequence[float]) -> Page:
    """A landscape page whose name is not among the workbook's texts."""
    name = Text(name, name) if isinstance(name, str) else name
    book.texts = book.texts | {section: book.texts.get(section, {}) | {"sheet": name}}
    return Page(book, section, widths, landscape=True)


def write_rows(page: Page, rows: Iterable[Row]) -> None:
    """Writes the rest of a sheet. Each row is as tall as its longest text."""
    style_id = cache(page.book.style_id)
    first_row = page.row
    width = 1
    xml = []
    for row in rows:
        cells = []
        lines = 1
        for column, (value, style) in enumerate(row, start=1):
            if isinstance(value, str):
                value = value[:_LONGEST_CELL]
                lines = max(lines, page.lines_for(value, style, column, column) if style.wrap else 1)
                style = style.for_text(value)
            cells.append(cell_xml(f"{get_column_letter(column)}{page.row}", style_id(style), value))
        height = min(lines * _LINE_PT + 3, _TALLEST_PT)
        xml.append(f'<row r="{page.row}" ht="{height}" customHeight="1">{"".join(cells)}</row>')
        width = max(width, len(row))
        page.row += 1
    if xml:
        last_column = get_column_letter(width)
        page.book.bulk.append(BulkRows(page.sheet, first_row, page.row - 1, last_column, "".join(xml).encode()))


def finished(book: Book) -> bytes:
    """The file. It has no formulas, so nothing is calculated."""
    for rows in book.bulk:
        rows.sheet.cell(rows.first_row, 1).number_format = styles.TEXT  # a sheet needs a row for others to replace
    parts = unpack(book.saved())
    for rows in book.bulk:
        name = book.part_of(rows.sheet)
        parts[name] = rows.spliced_into(parts[name], rows.xml)
    return pack(parts)


class DropDowns:
    """Their entries stand on a hidden sheet."""

    def __init__(self, book: Book) -> None:
        self.page = hidden_page(book, "checks")
        self._of_inputs = Validations(self.page, column=1)
        self._row = 1

    def of_input(self, page: Page, kind: Kind, cells: str) -> None:
        self._of_inputs.add(page, kind, cells)

    def offer(self, page: Page, entries: Sequence[str], cells: str) -> None:
        """Offers these entries, and accepts anything else too."""
        first = self._row
        for entry in entries:
            self.page.put(self._row, 2, entry)
            self._row += 1
        entries_at = self.page.address(first, 2, self._row - 1)
        page.sheet.add_data_validation(DataValidation("list", formula1=entries_at, sqref=cells, allow_blank=True))
