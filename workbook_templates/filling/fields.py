"""The syntax of `{{placeholders}}`. A field is what stands between the braces: a name, and perhaps a number."""

import re
from collections.abc import Callable, Sequence

from calc.basics.errors import Refusal, refuse, unknown
from calc.basics.text import Text
from workbook_templates.filling.placeholders import PLACEHOLDERS

FIELD = re.compile(r"\{\{\s*(.*?)\s*\}\}", re.DOTALL)
MONTHS = 12
_NAME_AND_NUMBER = re.compile(r"(?P<name>\w+?)(?:\.(?P<number>0?[1-9]|[1-9][0-9]))?")
NO_FIELD = Text("we wzorze nie ma żadnego pola {{…}}.", "the template has no {{placeholder}}.")
_MONTH_RULE = Text(
    "numer miesiąca (.1 do .12) mają tylko pola miesięczne; bez niego takie pole musi stać samo w komórce.",
    "only a monthly placeholder takes a month (.1 to .12); without one it must stand alone in its cell.",
)
_LIST_RULE = Text(
    "to pole ma wiele wartości. Podaj numer wiersza (.1, .2…) albo umieść je w tabeli dokumentu Word.",
    "this placeholder has many values. Give a row's number (.1, .2…), or put it in a Word document's table.",
)


def braced(field: str) -> str:
    return "{{" + field + "}}"


def parsed(field: str) -> tuple[str, int | None]:
    """Split a field into its name and the index of a month or a row, if it has one. Nothing is ever evaluated."""
    found = _NAME_AND_NUMBER.fullmatch(field.lower())
    if not found or found["name"] not in PLACEHOLDERS:
        raise unknown("placeholder", field, PLACEHOLDERS)
    name = found["name"]
    index = int(found["number"]) - 1 if found["number"] else None
    if PLACEHOLDERS[name].listed:
        if index is None:
            raise refuse("placeholder", field, _LIST_RULE)
    elif PLACEHOLDERS[name].monthly:
        if index is None or index >= MONTHS:
            raise refuse("placeholder", field, _MONTH_RULE)
    elif index is not None:
        raise refuse("placeholder", field, _MONTH_RULE)
    return name, index


def is_monthly(field: str) -> bool:
    """Tell whether a field is a monthly placeholder without a month."""
    placeholder = PLACEHOLDERS.get(field.lower())
    return placeholder is not None and placeholder.monthly


def has_many(field: str) -> bool:
    """Tell whether a field is a monthly or listed placeholder without a number."""
    placeholder = PLACEHOLDERS.get(field.lower())
    return placeholder is not None and (placeholder.monthly or placeholder.listed)


def replaced(runs: Sequence[str], words_for: Callable[[str, str], str]) -> list[str]:
    """Replace the placeholders of a text in runs. One that formatting has split goes to the run in which it starts.

    `words_for` takes a field and the text after it.
    """
    text = "".join(runs)
    slots = list(text)  # one for each letter, so that the runs' bounds still hold
    for found in FIELD.finditer(text):
        start, end = found.span()
        slots[start:end] = [""] * (end - start)
        slots[start] = words_for(found[1], text[end:])
    return in_runs(slots, runs)


def in_runs(slots: Sequence[str], runs: Sequence[str]) -> list[str]:
    """Join what has become of each letter of a text, keeping the bounds of its runs."""
    filled = []
    start = 0
    for run in runs:
        filled.append("".join(slots[start : start + len(run)]))
        start += len(run)
    return filled


def check(text: str) -> None:
    """Refuse a text with an unknown or unclosed placeholder."""
    is_unclosed = "{{" in FIELD.sub("", text)
    if is_unclosed:
        raise unknown("placeholder", text, PLACEHOLDERS)
    for field in FIELD.findall(text):
        parsed(field)


def is_fillable(text: str) -> bool:
    """Tell whether a text has placeholders, and only valid ones."""
    try:
        check(text)
    except Refusal:
        return False
    return "{{" in text


def sole_field(text: str) -> str | None:
    """Give the field of a text that is one placeholder and nothing else."""
    stripped = text.strip()
    found = FIELD.match(stripped)
    if found and found[0] == stripped:
        return found[1]
    return None
