"""`{{placeholders}}` in any text: their names, their values in words, and texts that formatting has split."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from calc.audit.case import AuditCase
from calc.audit.result import AuditResult
from calc.basics.errors import Refusal, refuse, unknown
from calc.basics.text import Text, rounded, spell_number
from workbook_templates.filling.data_tables import in_full
from workbook_templates.filling.placeholders import PLACEHOLDERS, RESULTS

FIELD = re.compile(r"\{\{\s*(.*?)\s*\}\}", re.DOTALL)
_NAME = re.compile(r"(\w+?)(?:\.(0?[1-9]|[1-9][0-9]))?")
NO_FIELD = Text("we wzorze nie ma żadnego pola {{…}}.", "the template has no {{placeholder}}.")
_MONTH_RULE = Text(
    "numer miesiąca (.1 do .12) mają tylko pola miesięczne; bez niego takie pole musi stać samo w komórce.",
    "only a monthly placeholder takes a month (.1 to .12); without one it must stand alone in its cell.",
)
_LIST_RULE = Text(
    "to pole ma wiele wartości. Podaj numer wiersza (.1, .2…) albo umieść je w tabeli dokumentu Word.",
    "this placeholder has many values. Give a row's number (.1, .2…), or put it in a Word document's table.",
)
_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def parsed(field: str) -> tuple[str, int | None]:
    """A name and perhaps the index of a month or a row. Nothing else is ever evaluated."""
    found = _NAME.fullmatch(field.lower())
    if not found or found[1] not in PLACEHOLDERS:
        raise unknown("placeholder", field, PLACEHOLDERS)
    placeholder, number = PLACEHOLDERS[found[1]], int(found[2] or 0)
    if placeholder.listed and not number:
        raise refuse("placeholder", field, _LIST_RULE)
    if not placeholder.listed and (placeholder.monthly != bool(number) or number > 12):
        raise refuse("placeholder", field, _MONTH_RULE)
    return found[1], number - 1 if number else None


def has_many(field: str) -> bool:
    """A monthly or listed placeholder without a number."""
    placeholder = PLACEHOLDERS.get(field.lower())
    return placeholder is not None and (placeholder.monthly or placeholder.listed)


def replaced(runs: Sequence[str], words_for: Callable[[str, str], str]) -> list[str]:
    """Formatting may split a placeholder over runs; its words go to the run in which it starts."""
    text = "".join(runs)
    letters, filled = list(text), []
    for field in FIELD.finditer(text):
        letters[field.start() : field.end()] = [words_for(field[1], text[field.end() :]), *[""] * (len(field[0]) - 1)]
    for run in runs:
        filled.append("".join(letters[: len(run)]))
        del letters[: len(run)]
    return filled


def check(text: str) -> None:
    """Refuse a text with an unknown or unclosed placeholder."""
    for field in [text] if "{{" in FIELD.sub("", text) else FIELD.findall(text):
        parsed(field)


def is_fillable(text: str) -> bool:
    try:
        check(text)
    except Refusal:
        return False
    return "{{" in text


def sole_field(text: str) -> str | None:
    """The placeholder that is the whole text."""
    found = FIELD.match(text.strip())
    return found[1] if found and found[0] == text.strip() else None


def in_words(value: Any, lang: str) -> str:
    if isinstance(value, float):
        if abs(value) >= 10_000:
            return f"{value:,.0f}".replace(",", "\xa0" if lang == "pl" else ",")
        return spell_number((round(value, 2) if abs(value) >= 1 else float(f"{value:.3g}")) or 0.0, lang)
    return "" if value is None else _UNPRINTABLE.sub(" ", str(value))


def shortened(words: str, longest: int) -> str:
    """Office counts UTF-16 units."""
    units = words.encode("utf-16-le")
    return words if len(units) <= 2 * longest else units[: 2 * longest - 2].decode("utf-16-le", "ignore") + "…"


@dataclass(frozen=True)
class Filler:
    """The placeholders' values for one building."""

    case: AuditCase
    result: AuditResult
    lang: str

    def values(self, name: str) -> Sequence[Any]:
        """Of a monthly or listed placeholder."""
        values = PLACEHOLDERS[name].value(self.case, self.result)
        return [None] * 12 if values is None else values

    def value(self, field: str) -> Any:
        name, index = parsed(field)
        value = PLACEHOLDERS[name].value(self.case, self.result)
        if index is not None and value is not None:
            value = value[index] if index < len(value) else None
        return value[self.lang] if isinstance(value, Text) else value

    def spelt(self, field: str, following: str = "") -> str:
        """A share is in percent, and gets the sign unless the text that follows has it."""
        value = self.value(field)
        if PLACEHOLDERS[parsed(field)[0]].share and isinstance(value, float):
            sign = "" if following.lstrip().startswith("%") else "%"
            return spell_number(round(100 * value, 1) or 0.0, self.lang) + sign
        return in_words(value, self.lang)

    def tabulated(self, field: str) -> str:
        """For a table's cell: a result with a fixed number of decimals, an input with all of its own."""
        name, value = parsed(field)[0], self.value(field)
        placeholder = PLACEHOLDERS[name]
        if not isinstance(value, float) or (placeholder.share and name not in RESULTS):
            return self.spelt(field)
        if placeholder.share:
            return rounded(100 * value, 1)[self.lang] + "%"
        figure = rounded(value, placeholder.decimals) if name in RESULTS else in_full(value)
        return figure[self.lang].replace(" ", "\xa0")

    def runs(self, runs: Sequence[str], adapt: Callable[[str], str] = str) -> list[str]:
        return replaced(runs, lambda field, following: adapt(self.spelt(field, following)))

    def text(self, text: str, adapt: Callable[[str], str] = str) -> str:
        return self.runs([text], adapt)[0]
