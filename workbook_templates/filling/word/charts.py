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
from workbook_templates.filling.excel.addresses import Area
from workbook_templates.filling.excel.cell_xml import encoded, set_value, words_of
from workbook_templates.filling.excel.workbook import WorkbookPackage
from workbook_templates.filling.filler import Filler
from workbook_templates.filling.namespaces import CHART, SPACE
from workbook_templates.kit.cell_values import split_reference
from workbook_templates.texts import catalogue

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


class _FilledSeries(NamedTuple):
    title: str  # as the template has it
    reference: str  # to its cells in the chart's workbook
    values: list[float]


def has_fields(chart: Any) -> bool:
    return bool(_texts_with_fields(chart))


def fill(document: EditablePackage, part: str, filler: Filler) -> None:
    """Fill a chart's series and labels, and its embedded workbook to match."""
    chart = document.edit(part)
    filled_series = []
    for series in chart.iter(f"{CHART}ser"):
        title = "".join(text.text or "" for text in series.iterfind(f"{CHART}tx//{CHART}v"))
        monthly = [field for field in fields.FIELD.findall(title) if fields.is_monthly(field)]
        if monthly:
            filled_series.append(_fill_series(series, title, monthly[0], filler))

    labels = {}  # the new words by the old
    for text in _texts_with_fields(chart):
        labels[text.text] = _filled_label(text.text, filler)
        text.text = labels[text.text]

    embedded = document.related(part, "package").values()
    if not embedded and chart.find(f"{CHART}externalData") is not None:
        raise Refusal(_LINKED)
    for workbook in embedded:
        book = WorkbookPackage(unpack(document.parts[workbook]))
        _fill_values(book, filled_series)
        _fill_labels(book, labels)
        document.parts[workbook] = pack(book.saved())


def _texts_with_fields(chart: Any) -> list[Any]:
    return [text for text in chart.iter(f"{CHART}v") if "{{" in (text.text or "")]


def _filled_label(text: str, filler: Filler) -> str:
    """Fill a label. A series keeps the rest of its name; one that has no other words gets ours."""
    field = fields.sole_field(text)
    if field and fields.is_monthly(field):
        name = field.lower()
        label = catalogue("chapter")["series"].get(name)
        return label[filler.lang] if label else name
    rest = fields.FIELD.sub(lambda found: "" if fields.is_monthly(found[1]) else found[0], text)
    fields.check(rest)
    return filler.text(rest).strip()


def _fill_series(series: Any, title: str, field: str, filler: Filler) -> _FilledSeries:
    values = list(filler.values(field.lower()))
    count = _point_count(series)
    has_twelve_points = count is not None and count.get("val") == str(fields.MONTHS)
    if not has_twelve_points or any(isinstance(value, Text) for value in values):
        raise refuse("placeholder", field, _TWELVE)
    cache = count.getparent()
    reference = cache.getparent().findtext(f"{CHART}f") or ""
    if reference.startswith("("):  # several ranges
        raise refuse("placeholder", field, _TWELVE)

    etree.strip_elements(cache, f"{CHART}pt")
    last = count
    for index, value in enumerate(values):
        if value is not None:
            point = etree.Element(f"{CHART}pt", idx=str(index))
            last.addnext(point)
            etree.SubElement(point, f"{CHART}v").text = repr(float(value))
            last = point
    return _FilledSeries(title, reference, values)


def _point_count(series: Any) -> Any:
    """Find the element that counts a series' values, or None."""
    for tag in ("val", "yVal"):
        count = series.find(f"{CHART}{tag}//{CHART}ptCount")
        if count is not None:
            return count
    return None


def _fill_values(book: WorkbookPackage, filled_series: list[_FilledSeries]) -> None:
    headings = {book.value(cell): address for address, cell in book.cells().items()}
    for series in filled_series:
        if "!" in series.reference:
            area = Area.of(*split_reference(series.reference))
        elif series.title in headings:  # LibreOffice keeps the workbook, but not the series' addresses in it
            sheet, row, column = headings[series.title]
            area = Area(sheet, row + 1, column, row + fields.MONTHS, column)
        else:
            continue
        for address, value in zip(area, series.values, strict=True):
            cell = book.cell(address)
            cell[:] = []  # also a formula
            set_value(cell, value)


def _fill_labels(book: WorkbookPackage, labels: dict[str, str]) -> None:
    strings = book.related(book.workbook, "sharedStrings").values()
    tables = [part for _, part in book.attached("table")]
    for part in (*strings, *book.sheets().values(), *tables):
        for element in book.edit(part).iter(f"{MAIN}si", f"{MAIN}is", f"{MAIN}tableColumn"):
            column_name = element.get("name")
            words = words_of(element)
            if column_name in labels:
                element.set("name", encoded(labels[column_name]))
            elif words in labels:
                run = etree.Element(f"{MAIN}t", {SPACE: "preserve"})
                run.text = encoded(labels[words])
                element[:] = [run]
