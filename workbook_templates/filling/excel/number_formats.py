"""A cell's value as its number format shows it, for charts' labels and linked text boxes."""

import re
from decimal import ROUND_HALF_UP, Context, Decimal
from typing import Any

from openpyxl.styles.numbers import BUILTIN_FORMATS

from calc.basics.text import Text, spell_number
from calc.tables.office.package import MAIN
from workbook_templates.filling.excel.cell_xml import ErrorValue
from workbook_templates.filling.excel.workbook import WorkbookPackage
from workbook_templates.filling.spelling import in_words

# A format's pieces: a quoted text; an escape, a gap or a fill; a bracket; the digits; any other character.
_PIECE = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]|[#,]*0(?:\.0+)?|.')
_CONDITION = re.compile(r"\[[<>=]")
_SHOWN_AS_THEY_ARE = set(" %()+-$€")
_TRUTH_VALUES = {True: Text("PRAWDA", "TRUE"), False: Text("FAŁSZ", "FALSE")}
_ENOUGH_DIGITS = Context(400)  # for the largest float


def shown(book: WorkbookPackage, cell: Any, lang: str) -> str:
    """Spell a cell's value. A date gives nothing, as does any format but a plain number with words round it."""
    if cell is None:
        return ""
    value = book.value(cell)
    if isinstance(value, ErrorValue):
        return value.code
    if isinstance(value, bool):
        return _TRUTH_VALUES[value][lang]
    if isinstance(value, float):
        return _formatted(value, format_of(book, cell), lang)
    return in_words(value, lang)


def format_of(book: WorkbookPackage, cell: Any) -> str:
    """Give the code of a cell's number format."""
    for part in book.related(book.workbook, "styles").values():
        root = book.read(part)
        styles = root.findall(f"{MAIN}cellXfs/{MAIN}xf")
        index = int(cell.get("s", 0))
        if index >= len(styles):
            continue
        format_id = int(styles[index].get("numFmtId", 0))
        own = root.find(f"{MAIN}numFmts/{MAIN}numFmt[@numFmtId='{format_id}']")
        if own is None:
            return BUILTIN_FORMATS.get(format_id, "")
        return own.get("formatCode")
    return "General"


def _formatted(value: float, code: str, lang: str) -> str:
    if code.lower() in ("general", "@"):
        return spell_number(value, lang)
    sign, section = _sign_and_section(value, code)
    pieces = _PIECE.findall(section)
    numbers = [piece for piece in pieces if piece.endswith("0")]
    if len(numbers) != 1 or _CONDITION.search(code):
        return ""

    words = sign
    for piece in pieces:
        is_digits = piece[0] in "#,0" and piece.endswith("0")
        spelt = _digits(value, piece, "%" in pieces, lang) if is_digits else _literal(piece)
        if spelt is None:
            return ""
        words += spelt
    return words


def _sign_and_section(value: float, code: str) -> tuple[str, str]:
    """Pick from `positive;negative;zero`. A section for negative numbers spells its own sign."""
    sections = code.split(";")
    if value < 0 and len(sections) > 1:
        return "", sections[1]
    if value < 0:
        return "-", sections[0]
    if value == 0 and len(sections) > 2:
        return "", sections[2]
    return "", sections[0]


def _digits(value: float, pattern: str, in_percent: bool, lang: str) -> str:
    """Spell a number, without its sign, by a pattern such as `#,##0.00`."""
    number = Decimal(f"{abs(value):.15g}")
    if in_percent:
        number *= 100
    decimals = len(pattern.partition(".")[2])
    number = number.quantize(Decimal(1).scaleb(-decimals), ROUND_HALF_UP, _ENOUGH_DIGITS)
    figure = f"{number:,f}" if "," in pattern else f"{number:f}"
    if lang == "pl":
        return figure.replace(",", "\xa0").replace(".", ",")
    return figure


def _literal(piece: str) -> str | None:
    """Give what a piece other than the digits shows, or None for one that we cannot spell."""
    if piece.startswith("[$"):  # a currency and its locale, as [$zł-415]
        return piece[2:-1].partition("-")[0]
    if piece.startswith(("[", "_", "*")):  # a colour, a gap or a fill
        return ""
    if piece.startswith(('"', "\\")):
        return piece[1:].removesuffix('"')
    if piece in _SHOWN_AS_THEY_ARE:
        return piece
    return None
