"""Case files: TOML with one line an input."""

import re
import tomllib
from typing import Any

from calc.basics.characters import legible
from calc.basics.errors import Refusal, refuse
from calc.basics.text import Text
from calc.inputs.kinds import Number
from calc.tables.encoding import decode

FORMAT_VERSION = 1
# `area = 27,5` is no TOML, but it is how our users write; quoted, it reads as any typed number.
_POLISH_NUMBER = re.compile(
    r"^(\s*(?:\w+|\".+\")\s*=\s*)(-?\d+(?: \d{3})*(?:[.,]\d+)?(?: ?%)?)([ \t]*(?:#.*)?)$", re.MULTILINE
)


def read_case_file(content: bytes) -> dict[str, Any]:
    """The file's keys and values. Sections such as `[tariff]` only group lines for the reader.

    `[columns]`, which says what a list's columns are, stays one value.
    """
    text = legible(decode(content)).replace("\xa0", " ")
    try:
        document = tomllib.loads(_POLISH_NUMBER.sub(r'\1"\2"\3', text))
    except tomllib.TOMLDecodeError as error:
        cause = Text(
            "błąd składni TOML: {why}. Tekst ujmij w cudzysłów \"…\", a ścieżkę z „\\” w apostrofy '…'.",
            "TOML syntax error: {why}. Put text in double quotes, and a path with backslashes in single quotes.",
        )
        raise Refusal(cause.format(why=error)) from None
    typed: dict[str, Any] = {}
    for name, entry in document.items():
        groups = isinstance(entry, dict) and name.lower() not in ("columns", "kolumny")
        for key, value in entry.items() if groups else [(name, entry)]:
            if key in typed:
                raise refuse(key, value, Text("podano dwa razy.", "given twice."))
            typed[key] = value
    check_version(typed.pop("format", 1))
    return typed


def check_version(version: object) -> None:
    if Number(1, 1e6, whole=True).parse("format", version) > FORMAT_VERSION:
        advice = Text(
            "plik pochodzi z nowszej wersji helioaudit (ta zna format do {known}); zaktualizuj program.",
            "the file comes from a newer helioaudit (this one knows formats up to {known}); upgrade it.",
        )
        raise refuse("format", version, advice.format(known=FORMAT_VERSION))
