"""The causes behind error cells."""

from calc.basics.text import Text
from xl_addin.calls.caller import is_in_cell
from xl_addin.calls.declaration import worksheet_function
from xl_addin.calls.journal import LATEST_REFUSALS
from xl_addin.functions.arguments import Language

_LONGEST = 255  # Excel takes no longer text in an array; it counts UTF-16 units
_ENDING = 80  # a cause ends with its hint


@worksheet_function(
    "Ostatnie odmowy obliczeń i ostrzeżenia, od najnowszych: funkcja, argumenty, przyczyna.",
    "The latest refusals and warnings, newest first: function, arguments, cause.",
    example=(),
    volatile=True,
)
def SOLAR_ERRORS(lang: Language = "pl") -> list[list[str]]:
    rows = [[name, arguments[lang], cause[lang]] for name, arguments, cause in LATEST_REFUSALS]
    if is_in_cell():
        # A formula in a single cell shows only the top left value, so that must hold the cause too.
        rows = [list(map(_shortened, (f"{name}: {cause}", arguments, cause))) for name, arguments, cause in rows]
    return rows or [[Text("Brak błędów", "No errors")[lang], "", ""]]


def _shortened(words: str) -> str:
    units = words.encode("utf-16-le", "replace")
    if len(units) <= 2 * _LONGEST:
        return words
    parts = units[: 2 * (_LONGEST - _ENDING - 1)], units[-2 * _ENDING :]
    return "…".join(part.decode("utf-16-le", "ignore") for part in parts)
