"""A cell's value as its number format shows it, for charts' labels and linked text boxes."""

import re
from decimal import ROUND_HALF_UP, Context, Decimal
from typing import Any

from openpyxl.styles.numbers import BUILTIN_FORMATS

from calc.basics.text import Text, spell_number
from calc.tables.office.package import MAIN
from workbook_templates.filling.excel.document import CellError, Document
from workbook_templates.filling.fields import in_words

_PIECE = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]|[#,]*0(?:\.0+)?|.')


def shown(document: Document, cell: Any, lang: str) -> str:
    """Empty for a date and for any other format that is not a plain number with words round it."""
    value = None if cell is None else document.value(cell)
    if isinstance(value, CellError):
        return value.code
    if isinstance(value, bool):
        return (Text("PRAWDA", "TRUE") if value else Text("FAŁSZ", "FALSE"))[lang]
    return _formatted(value, _format_of(document, cell), lang) if isinstance(value, float) else in_words(value, lang)


def _format_of(document: Document, cell: Any) -> str:
    for part in document.related(document.workbook, "styles").values():
        styles = document.read(part)
        for style in styles.findall(f"{MAIN}cellXfs/{MAIN}xf")[int(cell.get("s", 0)) :][:1]:
            number = int(style.get("numFmtId", 0))
            own = styles.find(f"{MAIN}numFmts/{MAIN}numFmt[@numFmtId='{number}']")
            return BUILTIN_FORMATS.get(number, "") if own is None else own.get("formatCode")
    return "General"


def _formatted(value: float, code: str, lang: str) -> str:
    if code.lower() in ("general", "@"):
        return spell_number(value, lang)
    sections = code.split(";")
    section = 1 if value < 0 and len(sections) > 1 else 2 if value == 0 and len(sections) > 2 else 0
    pieces, words = _PIECE.findall(sections[section]), "-" * (value < 0 and not section)
    if sum(piece.endswith("0") for piece in pieces) != 1 or re.search(r"\[[<>=]", code):
        return ""
    for piece in pieces:
        if piece[0] in "#,0" and piece.endswith("0"):
            number = Decimal(f"{abs(value):.15g}") * (100 if "%" in pieces else 1)
            step = Decimal(1).scaleb(-len(piece.partition(".")[2]))
            figure = format(number.quantize(step, ROUND_HALF_UP, Context(400)), ",f" if "," in piece else "f")
            words += figure.replace(",", "\xa0").replace(".", ",") if lang == "pl" else figure
        elif piece[0] == "[":
            words += piece[2:-1].partition("-")[0] if piece.startswith("[$") else ""
        elif piece[0] in '"\\':
            words += piece[1:].removesuffix('"')
        elif piece in " %()+-$€":
            words += piece
        elif piece[0] not in "_*":
            return ""
    return words
