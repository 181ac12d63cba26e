"""What the built-in formula engine may calculate: only what a test shows it to calculate as LibreOffice does."""

import math
import re
from collections.abc import Mapping, Sequence

from openpyxl.formula.tokenizer import Token

from workbook_templates.filling.excel.document import CellError, Place, Value
from workbook_templates.filling.excel.formulas import Formula

OF_RANGES = {"SUM", "MIN", "MAX", "AVERAGE", "COUNT", "COUNTA"}
OF_NUMBERS = {"ABS", "SQRT", "ROUND", "PMT"}
OF_ANYTHING = {"IF", "IFERROR", "AND", "OR", "NOT", "ISNUMBER", "ISTEXT", "ISBLANK", "ISERROR"}
_OPERATORS = {"+", "-", "*", "/", "^", "=", "<>", "<", ">", "<=", ">=", "&"}
_COMPARISONS = {"=", "<>", "<", ">", "<=", ">="}
_EDGE = Token("", Token.SEP)
_ROUNDING_ERROR = 1e-12
_LARGEST_AREA = 100_000
# Whether such a text counts as a number, a date or a truth value depends on the locale.
_CONVERTIBLE = re.compile(r"(?i)(?=.*\d)[\W\d]*(?:[^\W\d]{1,12}[\W\d]*)?|true|false|prawda|fałsz|inf.*|nan|\s*")


def is_allowed(formula: Formula) -> bool:
    """By its form alone."""
    if formula.is_array or not formula.tokens or not formula.functions <= OF_RANGES | OF_NUMBERS | OF_ANYTHING:
        return False
    if any(area is None or area.size > _LARGEST_AREA for area in formula.reads.values()):
        return False
    if _joins(formula) and any(t.value != "&" and t.subtype not in (Token.TEXT, Token.RANGE) for t in formula.tokens):
        return False
    tokens, calls = [_EDGE, _EDGE, *formula.tokens, _EDGE, _EDGE], [""]
    for index, token in enumerate(formula.tokens):
        if not _fits(formula, tokens[index : index + 5], calls):
            return False
        if token.subtype == Token.OPEN:
            calls.append(token.value[:-1])
        elif token.subtype == Token.CLOSE and len(calls) > 1:
            calls.pop()
        elif token.type == Token.SEP and calls[-1] == "IF":
            calls[-1] = "THEN"
    return True


def _fits(formula: Formula, window: Sequence[Token], calls: list[str]) -> bool:
    """Whether the middle one of five tokens may stand there, inside these calls."""
    first, before, token, after, last = window
    if token.type == Token.ARRAY or (_closes(token) and _opens(before)):
        return False
    if token.value in _COMPARISONS:  # of two plain operands, so that `is_sound` can see both
        return _opens(first) and before.type == after.type == Token.OPERAND and _closes(last)
    if token.type == Token.OP_IN:  # a sum that should be zero must not decide a condition
        return token.value in _OPERATORS and not {"IF", "AND", "OR", "NOT"} & set(calls)
    if token.subtype == Token.TEXT:
        return not (OF_RANGES | OF_NUMBERS) & set(calls)
    if token.subtype == Token.RANGE and (area := formula.reads[token.value]) and area.size > 1:
        return calls[-1] in OF_RANGES and _opens(before) and _closes(after)
    return True


def _opens(token: Token) -> bool:
    return token.type == Token.SEP or token.subtype == Token.OPEN


def _closes(token: Token) -> bool:
    return token.type == Token.SEP or token.subtype == Token.CLOSE


def _joins(formula: Formula) -> bool:
    return any(each.value == "&" for each in formula.tokens)


def is_sound(formula: Formula, result: Value, values: Mapping[Place, Value]) -> bool:
    """By what it read and gave: no error, no text that may be taken for a number, and no decimal joined to a text."""
    if result is None or isinstance(result, CellError):
        return False
    if len(formula.tokens) == 1:
        return True
    if isinstance(result, float) and 0 < abs(result) < 1e-9:  # what is left of a sum that spreadsheets make zero
        return False
    read = [values[place] for area in formula.reads.values() if area for place in area.among(values)]
    if _joins(formula):
        return all(isinstance(each, str | None) or (type(each) is float and _is_count(each)) for each in read)
    texts = [each for each in read if isinstance(each, str)]
    literals = [each.value[1:-1] for each in formula.tokens if each.subtype == Token.TEXT and each.value != '""']
    if any(isinstance(each, CellError | bool) for each in read) or any(map(_CONVERTIBLE.fullmatch, texts + literals)):
        return False
    return all(
        _compares_plainly(_operand(formula, left, values), sign.value, _operand(formula, right, values))
        for left, sign, right in zip(formula.tokens, formula.tokens[1:], formula.tokens[2:], strict=False)
        if sign.value in _COMPARISONS
    )


def _operand(formula: Formula, token: Token, values: Mapping[Place, Value]) -> Value:
    if area := formula.reads.get(token.value):
        return values.get(next(iter(area)))
    return float(token.value) if token.subtype == Token.NUMBER else token.value[1:-1]


def _compares_plainly(left: Value, sign: str, right: Value) -> bool:
    """Spreadsheets take nearly equal numbers as equal, and order texts by the locale."""
    if isinstance(left, str) and isinstance(right, str):
        return sign in ("=", "<>") and (left == right or left.casefold() != right.casefold())
    if isinstance(left, float) and isinstance(right, float):
        return left == right or not math.isclose(left, right, rel_tol=_ROUNDING_ERROR)
    return True


def _is_count(number: float) -> bool:
    return number.is_integer() and abs(number) < 1e9
