"""A chart's series whose name holds a monthly placeholder gets its values, in the cache and in the chart's workbook.

The name is the one mark that outlives restyling, a change of chart type and a round through another program.
"""

from collections.abc import Sequence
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
from workbook_templates.filling.invisibles import without_invisibles
from workbook_templates.filling.months.labels import YEAR, months_of_axis, number_as_label
from workbook_templates.filling.namespaces import CHART, SPACE
from workbook_templates.kit.cell_values import split_reference
from workbook_templates.texts import catalogue

_MOST_POINTS = 1000
_TWELVE = Text(
    "seria wykresu musi obejmować 12 sąsiednich komórek albo po jednej na każdy miesiąc nazwany na osi, a jej pole "
    "musi dawać liczby.",
    "a chart's series must span 12 adjacent cells, or one for each month that its axis names, and its placeholder "
    "must give numbers.",
)
_NO_MONTH = Text(
    "kategoria „{label}” nie jest miesiącem, a wykresowi brakuje miesięcy. Popraw jej nazwę.",
    'the category "{label}" is no month, and the chart lacks some months. Correct its name.',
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
    values: list[float | None]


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
        book = WorkbookPackage(without_invisibles(unpack(document.parts[workbook])))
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
    by_month = dict(zip(YEAR, filler.values(field.lower()), strict=True))
    count = _point_count(series)
    months = _months_of_points(series)
    has_a_point_a_month = count is not None and count.get("val") == str(len(months))
    if not has_a_point_a_month or any(isinstance(value, Text) for value in by_month.values()):
        raise refuse("placeholder", field, _TWELVE)
    values = [by_month[month] if month else None for month in months]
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


def _months_of_points(series: Any) -> Sequence[int | None]:
    """Give each point's month, by its category. A total among the months has none."""
    categories = _categories(series)
    months = months_of_axis(categories)
    if months is None:
        return YEAR
    is_misspelt = len(months) == fields.MONTHS and months.count(None) in (1, 2)
    if is_misspelt:
        raise Refusal(_NO_MONTH.format(label=categories[months.index(None)]))
    return months


def _categories(series: Any) -> list[str]:
    """List the labels of a series' points; of several levels, the innermost."""
    axis = next(series.iterchildren(f"{CHART}cat", f"{CHART}xVal"), None)
    if axis is None or axis.find(f".//{CHART}pt") is None:
        return []
    number_format = axis.findtext(f".//{CHART}formatCode")
    points = axis.find(f".//{CHART}pt").getparent().iterfind(f"{CHART}pt")
    by_index = {int(point.get("idx")): point.findtext(f"{CHART}v", "") for point in points}
    count = axis.find(f".//{CHART}ptCount")
    length = len(by_index) if count is None else min(int(count.get("val")), _MOST_POINTS)
    labels = [by_index.get(index, "") for index in range(length)]
    if number_format is None:
        return labels
    date_system = series.getroottree().find(f"{CHART}date1904")
    from_1904 = date_system is not None and date_system.get("val", "1") in ("1", "true")
    return [number_as_label(float(label), number_format, from_1904) if label.isdigit() else label for label in labels]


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
            area = Area(sheet, row + 1, column, row + len(series.values), column)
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
