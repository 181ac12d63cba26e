"""What the built-in formula engine may calculate: only what a test shows it to calculate as LibreOffice does.

`is_allowed` judges a formula by its form, before the engine runs, and `is_sound` by what it read and gave.
"""

import math
import re
from collections.abc import Mapping
from typing import NamedTuple

from openpyxl.formula.tokenizer import Token

from workbook_templates.filling.excel.addresses import CellAddress
from workbook_templates.filling.excel.cell_xml import ErrorValue, Value
from workbook_templates.filling.excel.formulas import CellFormula

OF_RANGES = {"SUM", "MIN", "MAX", "AVERAGE", "COUNT", "COUNTA"}
OF_NUMBERS = {"ABS", "SQRT", "ROUND", "PMT"}
OF_ANYTHING = {"IF", "IFERROR", "AND", "OR", "NOT", "ISNUMBER", "ISTEXT", "ISBLANK", "ISERROR"}
_NUMERIC_FUNCTIONS = OF_RANGES | OF_NUMBERS
_FUNCTIONS = _NUMERIC_FUNCTIONS | OF_ANYTHING
_CONDITIONS = {"IF", "AND", "OR", "NOT"}
_BRANCH_OF_IF = "THEN"  # stands for IF among the open calls, once its condition has ended
_OPERATORS = {"+", "-", "*", "/", "^", "&"}
_COMPARISONS = {"=", "<>", "<", ">", "<=", ">="}
_EDGE = Token("", Token.SEP)  # stands before the first token and after the last
_ROUNDING_ERROR = 1e-12
_RESIDUE = 1e-9  # below it, a result is what is left of a sum that spreadsheets make zero
_LARGEST_AREA = 100_000
_LARGEST_JOINED_NUMBER = 1e9
# Whether such a text counts as a number, a date or a truth value depends on the locale.
_CONVERTIBLE = re.compile(r"(?i)(?=.*\d)[\W\d]*(?:[^\W\d]{1,12}[\W\d]*)?|true|false|prawda|fałsz|inf.*|nan|\s*")


class _Neighbours(NamedTuple):
    """A token, with two on each side."""

    second_before: Token
    before: Token
    token: Token
    after: Token
    second_after: Token


def is_allowed(formula: CellFormula) -> bool:
    """Tell whether the engine may calculate a formula of this form."""
    if formula.is_array or not formula.tokens:
        return False
    if not formula.functions <= _FUNCTIONS:
        return False
    if any(area is None or area.size > _LARGEST_AREA for area in formula.reads.values()):
        return False
    if _joins(formula) and not _only_joins(formula):
        return False

    padded = [_EDGE, _EDGE, *formula.tokens, _EDGE, _EDGE]
    open_calls = [""]  # the innermost last; a bare bracket has no name
    for index, token in enumerate(formula.tokens):
        if not _may_stand(formula, _Neighbours(*padded[index : index + 5]), open_calls):
            return False
        if token.subtype == Token.OPEN:
            open_calls.append(token.value[:-1])
        elif token.subtype == Token.CLOSE and len(open_calls) > 1:
            open_calls.pop()
        elif token.type == Token.SEP and open_calls[-1] == "IF":
            open_calls[-1] = _BRANCH_OF_IF
    return True


def _may_stand(formula: CellFormula, near: _Neighbours, open_calls: list[str]) -> bool:
    """Tell whether a token may stand among these neighbours, inside these calls."""
    token = near.token
    is_empty_argument = _starts_argument(near.before) and _ends_argument(token)
    if token.type == Token.ARRAY or is_empty_argument:
        return False
    if token.value in _COMPARISONS:
        # Of two plain operands and nothing else, so that `is_sound` can see both.
        is_of_operands = near.before.type == near.after.type == Token.OPERAND
        return is_of_operands and _starts_argument(near.second_before) and _ends_argument(near.second_after)
    if token.type == Token.OP_IN:
        # A sum that should be zero must not decide a condition.
        return token.value in _OPERATORS and _CONDITIONS.isdisjoint(open_calls)
    if token.subtype == Token.TEXT:
        return _NUMERIC_FUNCTIONS.isdisjoint(open_calls)
    if token.subtype == Token.RANGE and formula.known_reads[token.value].size > 1:
        is_whole_argument = _starts_argument(near.before) and _ends_argument(near.after)
        return is_whole_argument and open_calls[-1] in OF_RANGES
    return True


def _starts_argument(token: Token) -> bool:
    return token.type == Token.SEP or token.subtype == Token.OPEN


def _ends_argument(token: Token) -> bool:
    return token.type == Token.SEP or token.subtype == Token.CLOSE


def _joins(formula: CellFormula) -> bool:
    return any(token.value == "&" for token in formula.tokens)


def _only_joins(formula: CellFormula) -> bool:
    return all(token.value == "&" or token.subtype in (Token.TEXT, Token.RANGE) for token in formula.tokens)


def is_sound(formula: CellFormula, result: Value, values: Mapping[CellAddress, Value]) -> bool:
    """Tell whether a result can be kept: no error, no text that may pass for a number, no decimal joined to a text."""
    if result is None or isinstance(result, ErrorValue):
        return False
    if len(formula.tokens) == 1:
        return True
    if isinstance(result, float) and 0 < abs(result) < _RESIDUE:
        return False

    read: list[Value] = []
    for area in formula.known_reads.values():
        read += [values[address] for address in area.among(values)]
    if _joins(formula):
        return all(map(_joins_plainly, read))
    if any(isinstance(value, ErrorValue | bool) for value in read):
        return False
    texts = [value for value in read if isinstance(value, str)]
    literals = [token.value[1:-1] for token in formula.tokens if token.subtype == Token.TEXT and token.value != '""']
    if any(map(_CONVERTIBLE.fullmatch, texts + literals)):
        return False

    tokens = formula.tokens
    for left, sign, right in zip(tokens, tokens[1:], tokens[2:], strict=False):
        if sign.value not in _COMPARISONS:
            continue
        if not _compares_plainly(_operand(formula, left, values), sign.value, _operand(formula, right, values)):
            return False
    return True


def _joins_plainly(value: Value) -> bool:
    """Tell whether a value is spelt alike in every locale: a text, nothing, or a whole number."""
    if isinstance(value, float):
        return value.is_integer() and abs(value) < _LARGEST_JOINED_NUMBER
    return isinstance(value, str | None)


def _operand(formula: CellFormula, token: Token, values: Mapping[CellAddress, Value]) -> Value:
    area = formula.reads.get(token.value)
    if area:
        return values.get(area.first)
    if token.subtype == Token.NUMBER:
        return float(token.value)
    return token.value[1:-1]


def _compares_plainly(left: Value, sign: str, right: Value) -> bool:
    """Rule out nearly equal numbers, which spreadsheets take as equal, and texts' order, which follows the locale."""
    if isinstance(left, str) and isinstance(right, str):
        differ_only_in_case = left != right and left.casefold() == right.casefold()
        return sign in ("=", "<>") and not differ_only_in_case
    if isinstance(left, float) and isinstance(right, float):
        return left == right or not math.isclose(left, right, rel_tol=_ROUNDING_ERROR)
    return True
