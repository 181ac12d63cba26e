"""The WordprocessingML that the example chapter is written in."""

from collections.abc import Sequence
from typing import NamedTuple
from xml.sax.saxutils import escape, quoteattr

from calc.tables.office.package import Relationship, relationships_xml

OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006"
DRAWINGML = "http://schemas.openxmlformats.org/drawingml/2006"
NAMESPACES = (
    f'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" xmlns:r="{OFFICE}/relationships" '
    f'xmlns:wp="{DRAWINGML}/wordprocessingDrawing" xmlns:a="{DRAWINGML}/main" xmlns:c="{DRAWINGML}/chart"'
)
TEXT_WIDTH = 9072  # twentieths of a point: A4 less two margins of 25 mm
PAGE = (
    '<w:pgSz w:w="11906" w:h="16838"/><w:pgMar w:top="1417" w:right="1417" w:bottom="1417" w:left="1417" '
    'w:header="709" w:footer="709" w:gutter="0"/>'
)
KEEP_WITH_NEXT = "<w:keepNext/>"
_INK = '<w:color w:val="1F3864"/>'


def part(tag: str, content: str) -> bytes:
    return f'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n<{tag} {NAMESPACES}>{content}</{tag}>'.encode()


def run(words: str) -> str:
    lines = (f'<w:t xml:space="preserve">{escape(line)}</w:t>' for line in words.split("\n"))
    return f"<w:r>{'<w:br/>'.join(lines)}</w:r>"


def field(code: str, shown: int) -> str:
    return f"<w:fldSimple w:instr={quoteattr(code)}>{run(str(shown))}</w:fldSimple>"


def paragraph(runs: str, style: str = "Normal", settings: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{settings}</w:pPr>{runs}</w:p>'


class ColumnLayout(NamedTuple):
    width: int  # relative to the other columns'
    right_aligned: bool = False


def _cell(words: str, column: ColumnLayout, twips: int, is_heading: bool, is_last_row: bool) -> str:
    settings = "" if is_last_row else KEEP_WITH_NEXT
    if column.right_aligned:
        settings += '<w:jc w:val="right"/>'
    text = paragraph(run(words), "TableHeading" if is_heading else "TableText", settings)
    shade = '<w:shd w:val="clear" w:color="auto" w:fill="DEE6F0"/>' if is_heading else ""
    return f'<w:tc><w:tcPr><w:tcW w:w="{twips}" w:type="dxa"/>{shade}<w:vAlign w:val="center"/></w:tcPr>{text}</w:tc>'


def table(rows: Sequence[Sequence[str]], columns: Sequence[ColumnLayout]) -> str:
    """Make a table as wide as the text, which stays on one page. The first row is the heading."""
    total_width = sum(column.width for column in columns)
    twips = [TEXT_WIDTH * column.width // total_width for column in columns]
    body = ""
    for index, row in enumerate(rows):
        is_heading = index == 0
        is_last_row = index == len(rows) - 1
        repeated = "<w:tblHeader/>" if is_heading else ""
        body += f"<w:tr><w:trPr><w:cantSplit/>{repeated}</w:trPr>"
        for words, column, width in zip(row, columns, twips, strict=True):
            body += _cell(words, column, width, is_heading, is_last_row)
        body += "</w:tr>"
    grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in twips)
    return (
        f'<w:tbl><w:tblPr><w:tblStyle w:val="AuditTable"/><w:tblW w:w="{sum(twips)}" w:type="dxa"/>'
        f'<w:tblLayout w:type="fixed"/></w:tblPr><w:tblGrid>{grid}</w:tblGrid>{body}</w:tbl>'
    )


def drawing(description: str, link: str) -> str:
    return (
        '<w:r><w:drawing><wp:inline><wp:extent cx="5760000" cy="2700000"/>'
        f'<wp:docPr id="1" name="Chart 1" descr={quoteattr(description)}/><a:graphic>'
        f'<a:graphicData uri="{DRAWINGML}/chart"><c:chart r:id="{link}"/></a:graphicData></a:graphic>'
        "</wp:inline></w:drawing></w:r>"
    )


def _style(key: str, name: str, layout: str, font: str) -> str:
    following = '<w:next w:val="Normal"/>' if key.startswith("Heading") else ""
    return (
        f'<w:style w:type="paragraph" w:styleId="{key}"><w:name w:val="{name}"/><w:basedOn w:val="Normal"/>'
        f"{following}<w:qFormat/><w:pPr>{layout}</w:pPr><w:rPr>{font}</w:rPr></w:style>"
    )


def _heading(level: int, half_points: int) -> str:
    layout = (
        f'<w:keepNext/><w:numPr><w:ilvl w:val="{level - 1}"/><w:numId w:val="1"/></w:numPr>'
        f'<w:spacing w:before="300" w:after="120"/><w:outlineLvl w:val="{level - 1}"/>'
    )
    return _style(f"Heading{level}", f"heading {level}", layout, f'<w:b/>{_INK}<w:sz w:val="{half_points}"/>')


def styles(locale: str) -> bytes:
    small = '<w:sz w:val="18"/>'
    tight = '<w:spacing w:before="20" w:after="20" w:line="240" w:lineRule="auto"/>'
    sides = ("top", "left", "bottom", "right", "insideH", "insideV")
    borders = "".join(f'<w:{side} w:val="single" w:sz="4" w:space="0" w:color="A6A6A6"/>' for side in sides)
    margins = "".join(f'<w:{side} w:w="80" w:type="dxa"/>' for side in ("left", "right"))
    return part(
        "w:styles",
        '<w:docDefaults><w:rPrDefault><w:rPr><w:rFonts w:ascii="Calibri" w:hAnsi="Calibri" w:cs="Calibri"/>'
        f'<w:sz w:val="22"/><w:lang w:val="{locale}"/></w:rPr></w:rPrDefault><w:pPrDefault><w:pPr><w:widowControl/>'
        '<w:spacing w:before="120" w:after="0" w:line="259" w:lineRule="auto"/></w:pPr></w:pPrDefault></w:docDefaults>'
        '<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/><w:qFormat/></w:style>'
        + "".join(_heading(level, size) for level, size in ((1, 32), (2, 26), (3, 23)))
        + _style("Caption", "caption", '<w:spacing w:before="200" w:after="80"/>', f'<w:b/>{_INK}<w:sz w:val="20"/>')
        + _style("Equation", "Equation", '<w:keepLines/><w:ind w:left="284"/>', '<w:i/><w:noProof/><w:sz w:val="20"/>')
        + _style("Verdict", "Verdict", '<w:keepLines/><w:shd w:val="clear" w:color="auto" w:fill="EEF2F8"/>', "<w:b/>")
        + _style("Note", "Note", "", small)
        + _style("TableText", "Table Text", tight, small)
        + _style("TableHeading", "Table Heading", tight, f"<w:b/>{small}")
        + _style("Header", "header", "", small)
        + _style("Footer", "footer", '<w:jc w:val="right"/>', small)
        + '<w:style w:type="table" w:styleId="AuditTable"><w:name w:val="Audit Table"/><w:tblPr>'
        f"<w:tblBorders>{borders}</w:tblBorders><w:tblCellMar>{margins}</w:tblCellMar></w:tblPr></w:style>",
    )


def numbering() -> bytes:
    levels = "".join(
        f'<w:lvl w:ilvl="{level}"><w:start w:val="1"/><w:numFmt w:val="decimal"/><w:pStyle w:val="Heading{level + 1}"/>'
        f'<w:lvlText w:val="{shape}"/><w:pPr><w:ind w:left="680" w:hanging="680"/></w:pPr></w:lvl>'
        for level, shape in enumerate(("%1.", "%1.%2.", "%1.%2.%3."))
    )
    return part(
        "w:numbering",
        f'<w:abstractNum w:abstractNumId="0"><w:multiLevelType w:val="multilevel"/>{levels}</w:abstractNum>'
        '<w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>',
    )


def custom_property(name: str, value: str) -> bytes:
    return (
        f'<Properties xmlns="{OFFICE}/custom-properties" xmlns:vt="{OFFICE}/docPropsVTypes">'
        f'<property fmtid="{{D5CDD505-2E9C-101B-9397-08002B2CF9AE}}" pid="2" name="{name}">'
        f"<vt:lpwstr>{value}</vt:lpwstr></property></Properties>"
    ).encode()


def links(*targets: tuple[str, str]) -> bytes:
    """Make a part's list of links. Each is a kind, which also serves as its identifier, and a path."""
    return relationships_xml(Relationship(kind, kind, path) for kind, path in targets)
