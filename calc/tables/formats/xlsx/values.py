"""Turns what a workbook stores in a cell into the value that the user sees."""

from collections.abc import Iterator
from typing import Any

from calc.tables import shown
from calc.tables.encoding import with_plain_breaks
from calc.tables.office.escapes import unescaped
from calc.tables.office.package import OfficePackage
from calc.tables.office.safe_xml import is_on, parse

INLINE_TEXT = "text"  # our own type, for text that was read from the cell itself
_DATE_FORMATS = (*range(14, 23), *range(27, 37), 45, 47, *range(50, 59))
# Only the kind of a built-in format matters.
_BUILT_IN_FORMATS = {"9": "0%", "10": "0%", "46": "[h]"} | {str(number): "d" for number in _DATE_FORMATS}


class XlsxValues:
    """What all of a workbook's cells share: its texts, its number formats and the start of its calendar."""

    def __init__(self, package: OfficePackage) -> None:
        workbook = package.read(package.main_part())
        self._from_1904 = any(is_on(settings.get("date1904")) for settings in workbook.iterfind("{*}workbookPr"))
        self._strings: list[str] = []
        for strings in _shared_parts(package, "sharedStrings"):
            self._strings += map(rich_text, strings.iterfind("{*}si"))
        self._formats: dict[str, str] = {}
        for styles in _shared_parts(package, "styles"):
            self._formats |= _number_formats(styles)

    def value(self, stored: str, kind: str | None, cell: Any) -> Any:
        """The value of a cell that stores this text under this type."""
        if kind is None or kind == "n":
            try:
                number = shown.number(stored)
            except ValueError:
                return stored
            if not self._formats:
                return number
            code = self._formats.get(cell.get("s", "0"))
            return shown.as_seen(number, code, self._from_1904) if code else number
        if kind == "s":
            return self._strings[int(stored)]
        if kind == "b":
            return is_on(stored)
        if kind == "d":
            return shown.iso_moment(stored)
        if kind == INLINE_TEXT:
            return stored
        return stored_text(stored)


def rich_text(item: Any) -> str:
    """The words of a shared or inline string, without its phonetic hints."""
    is_one_run = len(item) == 1 and item[0].tag[-1] == "t"
    if is_one_run:
        return stored_text(item[0].text or "")
    runs = [run for run in item.iter("{*}t") if not run.getparent().tag.endswith("rPh")]
    return stored_text("".join(run.text or "" for run in runs))


def stored_text(text: str) -> str:
    """Text without its escapes, and with plain line breaks."""
    if "_x" in text:
        # Two escapes may be the halves of one character.
        text = unescaped(text).encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    return with_plain_breaks(text)


def _shared_parts(package: OfficePackage, kind: str) -> Iterator[Any]:
    """The roots of the workbook's parts of a kind. If it links to none, one may still be in the usual place."""
    workbook = package.main_part()
    parts = [package.follow(workbook, link) for link in package.relationships(workbook) if link.kind == kind]
    for part in parts or [package.find(f"xl/{kind}.xml")]:
        if part is not None:
            yield parse(package.parts[part], keep_comments=False)


def _number_formats(styles: Any) -> dict[str, str]:
    """By a style's index, the formats that change what a number means."""
    own = {each.get("numFmtId"): each.get("formatCode", "") for each in styles.iterfind("{*}numFmts/{*}numFmt")}
    codes = _BUILT_IN_FORMATS | own
    formats = {}
    for index, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf")):
        code = codes.get(style.get("numFmtId"), "")
        if shown.kind_of(code):
            formats[str(index)] = code
    return formats
