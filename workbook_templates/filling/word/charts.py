"""A chart's series whose name holds a monthly placeholder gets its values, in the cache and in the chart's workbook.

The name is the one mark that outlives restyling, a change of chart type and a round through another program.
"""

from typing import Any, NamedTuple

from lxml import etree

from calc.basics.errors import Refusal, refuse
from calc.basics.text import Text
from calc.tables.office.archive import pack, unpack
from calc.tables.office.package import MAIN, EditablePackage
from workbook_templates.filling import fields
from workbook_templates.filling.excel import document as sheets
from workbook_templates.filling.excel.document import Area, Document
from workbook_templates.filling.placeholders import PLACEHOLDERS
from workbook_templates.kit.package import split_reference
from workbook_templates.texts import catalogue

C = "{http://schemas.openxmlformats.org/drawingml/2006/chart}"
_TWELVE = Text(
    "seria wykresu musi obejmować 12 sąsiednich komórek, a jej pole musi dawać liczby.",
    "a chart's series must span 12 adjacent cells, and its placeholder must give numbers.",
)
_LINKED = Text(
    "wykres z polami jest połączony z innym plikiem, z którego Word wczytałby cudze liczby. Wklej go z osadzonym "
    "skoroszytem.",
    "a chart with placeholders is linked to another file, from which Word would load other figures. Paste it with "
    "its workbook embedded.",
)


class _Numbers(NamedTuple):
    title: str
    reference: str
    values: list[float]


def has_fields(chart: Any) -> bool:
    return any("{{" in (text.text or "") for text in chart.iter(f"{C}v"))


def fill(document: EditablePackage, part: str, filler: fields.Filler) -> None:
    chart, numbers = document.edit(part), list[_Numbers]()
    for series in chart.iter(f"{C}ser"):
        title = "".join(text.text or "" for text in series.iterfind(f"{C}tx//{C}v"))
        if name := next(filter(_is_monthly, fields.FIELD.findall(title)), None):
            numbers.append(_fill_series(series, title, name, filler))
    words = {text.text: _filled(text.text, filler) for text in chart.iter(f"{C}v") if "{{" in (text.text or "")}
    for text in chart.iter(f"{C}v"):
        text.text = words.get(text.text, text.text)
    embedded = document.related(part, "package").values()
    if not embedded and chart.find(f"{C}externalData") is not None:
        raise Refusal(_LINKED)
    for workbook in embedded:
        document.parts[workbook] = _filled_workbook(document.parts[workbook], numbers, words)


def _is_monthly(field: str) -> bool:
    return fields.has_many(field) and PLACEHOLDERS[field.lower()].monthly


def _filled(text: str, filler: fields.Filler) -> str:
    """A series keeps the rest of its name; one that has no other words gets ours."""
    if (name := (fields.sole_field(text) or "").lower()) and _is_monthly(name):
        label = catalogue("chapter")["series"].get(name)
        return label[filler.lang] if label else name
    rest = fields.FIELD.sub(lambda found: "" if _is_monthly(found[1]) else found[0], text)
    fields.check(rest)
    return filler.text(rest).strip()


def _fill_series(series: Any, title: str, name: str, filler: fields.Filler) -> _Numbers:
    values = list(filler.values(name.lower()))
    cache = next((each for tag in ("val", "yVal") for each in series.iterfind(f"{C}{tag}//{C}ptCount")), None)
    if cache is None or cache.get("val") != "12" or any(isinstance(value, Text) for value in values):
        raise refuse("placeholder", name, _TWELVE)
    points = cache.getparent()
    etree.strip_elements(points, f"{C}pt")
    for index, value in reversed(list(enumerate(values))):
        if value is not None:
            cache.addnext(point := etree.Element(f"{C}pt", idx=str(index)))
            etree.SubElement(point, f"{C}v").text = repr(float(value))
    reference = points.getparent().findtext(f"{C}f") or ""
    if reference.startswith("("):  # several ranges
        raise refuse("placeholder", name, _TWELVE)
    return _Numbers(title, reference, values)


def _filled_workbook(content: bytes, numbers: list[_Numbers], words: dict[str, str]) -> bytes:
    book = Document(unpack(content))
    headings = {book.value(cell): place for place, cell in book.cells().items()}
    for title, reference, values in numbers:
        if "!" in reference:
            area = Area.of(*split_reference(reference))
        elif title in headings:  # LibreOffice keeps the workbook, but not the series' addresses in it
            sheet, row, column = headings[title]
            area = Area(sheet, row + 1, column, row + 12, column)
        else:
            continue
        for place, value in zip(area, values, strict=True):
            (cell := book.cell(place))[:] = []
            sheets.set_value(cell, value)
    tables = [part for _, part in book.attached("table")]
    for part in (*book.related(book.workbook, "sharedStrings").values(), *book.sheets().values(), *tables):
        for text in book.edit(part).iter(f"{MAIN}si", f"{MAIN}is", f"{MAIN}tableColumn"):
            if text.get("name") in words:
                text.set("name", sheets.encoded(words[text.get("name")]))
            elif (old := sheets.words_of(text)) in words:
                text[:] = [etree.Element(f"{MAIN}t", {sheets.SPACE: "preserve"})]
                text[0].text = sheets.encoded(words[old])
    return pack(book.saved())
