"""The chapter's monthly chart and its workbook, with made-up bars to restyle."""

import io
from collections.abc import Sequence
from xml.sax.saxutils import escape

import openpyxl

from workbook_templates.filling.word.markup import part

_SAMPLES = ([1, 2, 3, 4, 5, 6, 6, 5, 4, 3, 2, 1], [7, 6, 5, 4, 3, 2, 2, 3, 4, 5, 6, 7])
_COLOURS = ("F2A900", "8497B0")
_SHEET = "Data"


def _reference(kind: str, cells: str, values: Sequence[object]) -> str:
    points = "".join(f'<c:pt idx="{i}"><c:v>{escape(str(value))}</c:v></c:pt>' for i, value in enumerate(values))
    cache = f'<c:{kind}Cache><c:ptCount val="{len(values)}"/>{points}</c:{kind}Cache>'
    return f"<c:{kind}Ref><c:f>{_SHEET}!{cells}</c:f>{cache}</c:{kind}Ref>"


def _series(index: int, name: str, months: Sequence[str]) -> str:
    column = "BC"[index]
    return (
        f'<c:ser><c:idx val="{index}"/><c:order val="{index}"/><c:tx>{_reference("str", f"${column}$1", [name])}</c:tx>'
        f'<c:spPr><a:solidFill><a:srgbClr val="{_COLOURS[index]}"/></a:solidFill></c:spPr><c:invertIfNegative val="0"/>'
        f"<c:cat>{_reference('str', '$A$2:$A$13', months)}</c:cat>"
        f"<c:val>{_reference('num', f'${column}$2:${column}$13', _SAMPLES[index])}</c:val></c:ser>"
    )


def _axis(tag: str, own: int, side: str, title: str, grid: str = "", last: str = "") -> str:
    return (
        f'<c:{tag}><c:axId val="{own}"/><c:scaling><c:orientation val="minMax"/></c:scaling><c:delete val="0"/>'
        f'<c:axPos val="{side}"/>{grid}<c:title><c:tx><c:rich><a:bodyPr/><a:p><a:r><a:rPr sz="900" b="0"/>'
        f'<a:t>{escape(title)}</a:t></a:r></a:p></c:rich></c:tx><c:overlay val="0"/></c:title>'
        '<c:numFmt formatCode="General" sourceLinked="0"/><c:majorTickMark val="out"/><c:minorTickMark val="none"/>'
        f'<c:tickLblPos val="nextTo"/><c:crossAx val="{3 - own}"/><c:crosses val="autoZero"/>{last}</c:{tag}>'
    )


def chart(names: Sequence[str], months: Sequence[str], across: str, upwards: str) -> bytes:
    grid = '<c:majorGridlines><c:spPr><a:ln><a:solidFill><a:srgbClr val="D9D9D9"/></a:solidFill></a:ln></c:spPr>'
    return part(
        "c:chartSpace",
        '<c:roundedCorners val="0"/><c:chart><c:autoTitleDeleted val="1"/><c:plotArea><c:barChart>'
        '<c:barDir val="col"/><c:grouping val="stacked"/><c:varyColors val="0"/>'
        + "".join(_series(index, name, months) for index, name in enumerate(names))
        + '<c:gapWidth val="50"/><c:overlap val="100"/><c:axId val="1"/><c:axId val="2"/></c:barChart>'
        + _axis("catAx", 1, "b", across)
        + _axis("valAx", 2, "l", upwards, f"{grid}</c:majorGridlines>", '<c:crossBetween val="between"/>')
        + '</c:plotArea><c:legend><c:legendPos val="b"/><c:overlay val="0"/></c:legend><c:plotVisOnly val="1"/>'
        '</c:chart><c:externalData r:id="package"><c:autoUpdate val="0"/></c:externalData>',
    )


def workbook(names: Sequence[str], months: Sequence[str], across: str) -> bytes:
    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    sheet.title = _SHEET
    for row in ((across, *names), *zip(months, *_SAMPLES, strict=True)):
        sheet.append(row)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()
