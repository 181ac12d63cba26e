"""Streams an OpenDocument spreadsheet's XML, which is so wordy that a large list's whole tree would fill the memory."""

from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter
from typing import Any

from calc.basics.errors import Refusal
from calc.tables import files
from calc.tables.formats.markup import decoded
from calc.tables.formats.recognition import NO_SPREADSHEET
from calc.tables.office import safe_xml
from calc.tables.office.archive import ZippedParts, is_zip

OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
DRAWING = "{urn:oasis:names:tc:opendocument:xmlns:drawing:1.0}"

ROW = f"{TABLE}table-row"
COLUMN = f"{TABLE}table-column"
CELLS = (f"{TABLE}table-cell", f"{TABLE}covered-table-cell")  # a covered cell lies under a merged one
ROWS_REPEATED = f"{TABLE}number-rows-repeated"
COLUMNS_REPEATED = f"{TABLE}number-columns-repeated"
FORMULA = f"{TABLE}formula"
NAME = f"{TABLE}name"
_TABLE = f"{TABLE}table"
_BODY = f"{OFFICE}body"
_SPREADSHEET = f"{OFFICE}spreadsheet"


class OdsDocument:
    """A file's content, to be gone through once."""

    def __init__(self, content: bytes) -> None:
        if is_zip(content):
            self._xml = ZippedParts(content)["content.xml"]
        else:
            self._xml = decoded(content).encode()
        self._spreadsheet: Any = None

    def sheets(self) -> Iterator[tuple[Any, Iterator[Any]]]:
        """Each sheet's element, with its columns and rows. Each of these is emptied when the next is asked for."""
        for sheet, pairs in groupby(self._lines(), key=itemgetter(0)):
            yield sheet, (line for _, line in pairs if line.tag != _TABLE)

    def named_ranges(self) -> list[Any]:
        """The elements of the names that hold for the whole workbook. They come after all the sheets."""
        return self._spreadsheet.findall(f"{TABLE}named-expressions/*")

    def _lines(self) -> Iterator[tuple[Any, Any]]:
        """Each column and row with its sheet, and then the sheet with itself, so that an empty one is not missed."""
        sheet = None
        for element in safe_xml.stream(self._xml, (ROW, COLUMN, _TABLE, _BODY)):
            if element.tag == _BODY:
                self._end_body(element)
                continue
            table = _table_of(element)
            if table is None:
                continue
            if table is sheet or _is_sheet(table):
                sheet = table
                yield sheet, element
                safe_xml.discard(element)
        if self._spreadsheet is None:
            raise files.damaged()

    def _end_body(self, body: Any) -> None:
        is_embedded = len(list(body.iterancestors())) > 1
        if is_embedded:
            return
        self._spreadsheet = body.find(_SPREADSHEET)
        if self._spreadsheet is None:
            raise Refusal(NO_SPREADSHEET)


def count(element: Any, attribute: str) -> int:
    """How many times an element is repeated, or how far it spans."""
    stated = element.get(attribute)
    if stated is None:
        return 1
    return max(int(stated), 1)


def _table_of(element: Any) -> Any:
    """The nearest table, from the element itself up. Rows and columns may stand in groups."""
    while element is not None and element.tag != _TABLE:
        element = element.getparent()
    return element


def _is_sheet(table: Any) -> bool:
    """Drawings, embedded charts and links to other programs have tables too."""
    ancestors = [ancestor.tag for ancestor in table.iterancestors()]
    below_the_root = ancestors[:-1]
    return below_the_root == [_SPREADSHEET, _BODY]
