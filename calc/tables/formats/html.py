"""Web pages and web archives (MHTML) saved under the name .xls. As in Excel, a page is one sheet."""

import email
import re
from collections.abc import Iterator
from html import unescape
from typing import Any

from lxml import etree

from calc.basics.errors import Refusal
from calc.basics.text import Text
from calc.tables import shown
from calc.tables.cells import number_in
from calc.tables.formats.markup import decoded, head
from calc.tables.grid import Grid
from calc.tables.sheet import MOST_COLUMNS

_BREAK = "\ue000"  # stands for <br> while the page's own line ends are turned into spaces
_SPACES = re.compile(r"[ \t\r\n]+")
_UNSEEN = re.compile(r"display\s*:\s*none", re.IGNORECASE)
# Excel lists each sheet's name and options in a comment of the first page.
_TAB = re.compile(r"<x:ExcelWorksheet>\s*<x:Name>([^<]*)</x:Name>(.*?)</x:ExcelWorksheet>", re.DOTALL)
_MOST_DECIMAL_PLACES = 15
_NO_TABLE = Text(
    "to strona WWW bez tabeli; jej arkusze mogą być w osobnym folderze. Otwórz ją w Excelu i zapisz jako .xlsx.",
    "this is a web page with no table; its sheets may be in a separate folder. Open it in Excel and save it as .xlsx.",
)


def read(content: bytes, hidden: bool) -> Iterator[Grid]:
    pages = _pages(content)
    roots = [_parsed(page) for page in pages if page]
    with_tables = [root for root in roots if root.find(".//tr") is not None]
    if not with_tables:
        raise Refusal(_NO_TABLE)
    tabs = _TAB.findall(pages[0])
    for index, root in enumerate(with_tables):
        name = str(index + 1) if len(with_tables) > 1 else ""
        options = ""
        if index < len(tabs):
            name, options = tabs[index]
        is_hidden = "Hidden</x:Visible>" in options
        if hidden or not is_hidden:
            yield Grid(unescape(name), is_hidden).fill(_read_page, root)


def _pages(content: bytes) -> list[str]:
    """The one page, or those of a web archive."""
    if head(content).startswith("<"):
        return [decoded(content)]
    pages = []
    for part in email.message_from_bytes(content.lstrip(b"\xef\xbb\xbf \r\n")).walk():
        if part.get_content_type() != "text/html":
            continue
        page = part.get_payload(decode=True)
        is_bar_of_tabs = "tabstrip" in part.get("Content-Location", "")
        if isinstance(page, bytes) and not is_bar_of_tabs:
            pages.append(decoded(page, part.get_content_charset("")))
    return pages


def _parsed(page: str) -> Any:
    """A page's root, without what a browser does not show."""
    root = etree.HTML(page, etree.HTMLParser(remove_comments=True, huge_tree=True))
    etree.strip_elements(root, "script", "style", "title", "xml", with_tail=False)
    return root


def _read_page(grid: Grid, root: Any) -> None:
    for element in root.iter("br", "p", "div"):
        element.tail = _BREAK + (element.tail or "")
    table = None
    taken_until: dict[int, int] = {}
    for row, line in enumerate(_lines(root)):
        if isinstance(line, str):
            grid.put(row, 0, line)
            continue
        own_table = next(line.iterancestors("table"), None)
        if own_table is not table:
            table = own_table
            taken_until = {}
        _read_row(grid, row, line, taken_until)
    _read_hidden_columns(grid, root)


def _read_row(grid: Grid, row: int, line: Any, taken_until: dict[int, int]) -> None:
    """Put a row's cells into the grid. `taken_until` keeps, by column, the first row below a cell that spans rows."""
    if _is_unseen(line):
        grid.hidden_rows.append(range(row, row + 1))
    column = 0
    for cell in line.iterchildren("td", "th"):
        while taken_until.get(column, 0) > row:
            column += 1
        height = _span(cell, "rowspan")
        width = _span(cell, "colspan")
        if height > 1:
            rows_below = int(line.xpath("count(following-sibling::tr|../following-sibling::*/tr)"))
            height = min(height, 1 + rows_below)
            for covered in range(column, min(column + width, MOST_COLUMNS)):
                taken_until[covered] = row + height
        grid.merge(row, column, height, width)
        grid.put(row, column, _value(cell))
        column += width


def _read_hidden_columns(grid: Grid, root: Any) -> None:
    start = 0
    for element in root.iter("col"):
        end = start + _span(element, "span")
        if _is_unseen(element):
            grid.hidden_columns.append(range(start, end))
        start = end


def _lines(element: Any) -> Iterator[Any]:
    """The rows of tables, and the text between them. A row that only frames another table is looked into."""
    if element.tag == "tr" and len(element.findall(".//tr")) < 2:
        yield element
    elif element.find(".//tr") is None:
        yield from _text("".join(element.itertext())).splitlines()
    else:
        yield from _text(element.text or "").splitlines()
        for child in element:
            yield from _lines(child)
            yield from _text(child.tail or "").splitlines()


def _is_unseen(element: Any) -> bool:
    return element.get("hidden") is not None or _UNSEEN.search(element.get("style", "")) is not None


def _span(element: Any, attribute: str) -> int:
    typed = element.get(attribute, "").strip()
    return max(1, int(typed)) if typed.isdecimal() else 1


def _text(raw: str) -> str:
    """Text as a browser lays it out: spaces run together, and only breaks end a line."""
    lines = _SPACES.sub(" ", raw).split(_BREAK)
    return "\n".join(line.strip() for line in lines).strip()


def _value(cell: Any) -> Any:
    """A cell's text, as in a CSV, unless Excel or LibreOffice kept the unrounded number beside it."""
    text = _text("".join(cell.itertext()))
    stored = cell.get("x:num") or cell.get("sdval")
    if not stored or shown.has_leading_zeros(text):
        return text
    exact = number_in(stored)
    if exact is None:
        return text
    if text.endswith("%"):
        return shown.percentage(exact)
    # A date is stored as a number too, but is not shown as anything near it.
    return shown.number(exact) if _shows_rounded(text, exact) else text


def _shows_rounded(text: str, exact: float) -> bool:
    """Whether the text's digits are the number's, rounded to some count of places."""
    digits = re.sub(r"\D", "", text)
    if not digits:
        return False
    return any(abs(int(digits) - abs(exact) * 10**places) < 0.51 for places in range(_MOST_DECIMAL_PLACES + 1))
