"""The latest refusals and warnings, which SOLAR_ERRORS shows."""

from collections import deque
from collections.abc import Sequence

from calc.basics.errors import Refusal, echo
from calc.basics.text import Text, joined, same
from calc.tables.cells import is_blank, unwrapped
from xl_addin.calls.caller import CALLER

WARNING = Text("Uwaga: ", "Warning: ")
# Function, arguments and cause, newest first.
LATEST_REFUSALS: deque[tuple[str, Text, Text]] = deque(maxlen=50)
# A sheet full of warnings must not push out the causes of its error cells.
_MOST_WARNINGS = 20


def record_refusal(name: str, args: Sequence[object], refusal: Refusal) -> None:
    caller = CALLER.get()
    if not (caller and caller.quiet):
        LATEST_REFUSALS.appendleft((name, _shown(args), refusal.cause))


def record_warning(name: str, args: Sequence[object], doubt: Text) -> None:
    words = WARNING + doubt
    if caller := CALLER.get():
        if caller.quiet:
            return
        caller.warnings.append(words)
    entry = (name, _shown(args), words)
    earlier = [each for each in LATEST_REFUSALS if each[2].en.startswith(WARNING.en)]
    if entry in earlier:
        LATEST_REFUSALS.remove(entry)
    elif len(earlier) >= _MOST_WARNINGS:
        LATEST_REFUSALS.remove(earlier[-1])
    LATEST_REFUSALS.appendleft(entry)


def _shown(args: Sequence[object]) -> Text:
    values = list(map(unwrapped, args))
    while values and is_blank(values[-1]):
        values.pop()
    return joined((same("{value}").format(value="" if is_blank(value) else echo(value)) for value in values), "; ")
