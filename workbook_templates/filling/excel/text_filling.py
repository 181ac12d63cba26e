"""Finds and fills the texts of a workbook's parts."""

import re
from collections.abc import Iterator
from functools import partial
from typing import Any, NamedTuple
from urllib.parse import quote

from lxml import etree

from calc.basics.characters import cut_to
from calc.basics.errors import Refusal
from calc.basics.text import same
from calc.tables.office.package import MAIN
from workbook_templates.filling import fields
from workbook_templates.filling.excel import headers_footers
from workbook_templates.filling.excel.cell_xml import decoded, encoded, runs_of, set_value
from workbook_templates.filling.excel.workbook import WorkbookPackage
from workbook_templates.filling.filler import Filler
from workbook_templates.filling.namespaces import DRAWING, SPACE

_LONGEST_CELL = 32_767
_BRACE = re.compile(rb"\{|%7[bB]")
# By element, the attributes that hold a user's text, and the most characters that Excel takes in them.
_ATTRIBUTES = {
    "dataValidation": {"promptTitle": 32, "errorTitle": 32, "prompt": 255, "error": 225},
    "hyperlink": {"display": 2084, "tooltip": 255},
    "cNvPr": {"descr": 2000, "title": 255},
}
_LINK_TARGET = "Target"
# Elements that hold a text without runs: the document's properties, and threaded comments.
_PLAIN_TEXTS = (
    "{*}title",
    "{*}subject",
    "{*}creator",
    "{*}keywords",
    "{*}description",
    "{*}category",
    "{*}contentStatus",
    "{*}Company",
    "{*}Manager",
    "{*}lpwstr",
    "{*}text",
)


class _RichText(NamedTuple):
    """The text of a cell, a comment, a text box, a chart's title or a property."""

    holder: Any
    runs: list[Any]

    @property
    def words(self) -> str:
        return "".join(run.text or "" for run in self.runs)


class _TextAttribute(NamedTuple):
    element: Any
    name: str

    @property
    def words(self) -> str:
        text = self.element.get(self.name, "")
        if self.name != _LINK_TARGET:
            return decoded(text)
        text = re.sub("(?i)%7b%7b", "{{", text)
        return re.sub("(?i)%7d%7d", "}}", text)


def parts_to_fill(book: WorkbookPackage) -> list[str]:
    """List the parts with placeholders in places that we fill."""
    to_fill = []
    for part, content in book.saved().items():
        if not part.endswith((".xml", ".rels", ".vml")) or not _BRACE.search(content):
            continue
        try:
            root = book.read(part)
        except Refusal:  # old drawings and other programs' additions need not be well-formed
            continue
        _check(root, part)
        if any(map(fields.is_fillable, _texts(root))):
            to_fill.append(part)
    return to_fill


def _check(root: Any, part: str) -> None:
    """Refuse an unknown placeholder in a drawing, a header or a footer."""
    in_drawings = [text.words for text in _rich_texts(root) if text.holder.tag == f"{DRAWING}p"]
    in_margins = [headers_footers.without_codes(each.text) for each in headers_footers.find_all(root)]
    try:
        for words in in_drawings + in_margins:
            fields.check(words)
    except Refusal as refusal:
        raise refusal.at(same(part)) from None


def _texts(root: Any) -> list[str]:
    """List a part's texts in the places that we fill."""
    texts = [text.words for text in _rich_texts(root)]
    texts += [headers_footers.without_codes(margin.text) for margin in headers_footers.find_all(root)]
    return texts + [attribute.words for attribute in _attributes(root)]


def _rich_texts(root: Any) -> Iterator[_RichText]:
    for holder in root.iter(f"{MAIN}is", f"{MAIN}text", f"{DRAWING}p"):
        yield _RichText(holder, runs_of(holder))
    for element in root.iter(*_PLAIN_TEXTS):
        if element.text and len(element) == 0:
            yield _RichText(element, [element])


def _attributes(root: Any) -> Iterator[_TextAttribute]:
    for tag, names in _ATTRIBUTES.items():
        for element in root.iter("{*}" + tag):
            yield from (_TextAttribute(element, name) for name in names if element.get(name))
    for link in root.iter("{*}Relationship"):
        if link.get("Type", "").endswith("hyperlink"):
            yield _TextAttribute(link, _LINK_TARGET)


def fill(root: Any, filler: Filler) -> None:
    """Fill every text of a part."""
    for text in list(_rich_texts(root)):
        if not fields.is_fillable(text.words):
            continue
        if text.holder.tag.startswith(MAIN):
            _fill_cell_or_comment(text, filler)
        else:
            _fill_other_text(text, filler)
    for margin in headers_footers.find_all(root):
        if "{" in margin.text:
            margin.text = encoded(headers_footers.filled(decoded(margin.text), filler))
    for attribute in _attributes(root):
        if fields.is_fillable(attribute.words):
            attribute.element.set(attribute.name, _filled_attribute(attribute, filler))


def _fill_cell_or_comment(text: _RichText, filler: Filler) -> None:
    """Fill a text of the spreadsheet's own. A number that is alone in its cell stays a number."""
    runs = [decoded(run.text) for run in text.runs]
    field = fields.sole_field("".join(runs))
    if field and text.holder.tag == f"{MAIN}is":
        value = filler.value(field)
        if not isinstance(value, str):
            set_value(text.holder.getparent(), value)
            return
    for run, words in zip(text.runs, filler.runs(runs), strict=True):
        run.text = encoded(cut_to(words, _LONGEST_CELL))
        run.set(SPACE, "preserve")


def _fill_other_text(text: _RichText, filler: Filler) -> None:
    runs = [run.text or "" for run in text.runs]
    for run, words in zip(text.runs, filler.runs(runs), strict=True):
        run.text = words


def _filled_attribute(attribute: _TextAttribute, filler: Filler) -> str:
    if attribute.name == _LINK_TARGET:
        return filler.text(attribute.words, partial(quote, safe=""))
    tag = etree.QName(attribute.element).localname
    words = cut_to(filler.text(attribute.words), _ATTRIBUTES[tag][attribute.name])
    is_of_drawing = tag == "cNvPr"  # drawings know no `_x000D_`
    return words if is_of_drawing else encoded(words)
