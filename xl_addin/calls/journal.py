"""The latest refusals and warnings, which SOLAR_ERRORS shows."""

from collections import deque
from collections.abc import Sequence
from typing import NamedTuple

from calc.basics.errors import Refusal, echo
from calc.basics.text import Text, joined, same
from calc.tables.cells import is_blank, unwrapped
from xl_addin.calls.caller import CALLER

WARNING = Text("Uwaga: ", "Warning: ")
# A sheet full of warnings must not push out the causes of its error cells.
_MOST_WARNINGS = 20


class JournalEntry(NamedTuple):
    function: str
    arguments: Text
    cause: Text


LATEST_REFUSALS: deque[JournalEntry] = deque(maxlen=50)  # newest first


def record_refusal(name: str, args: Sequence[object], refusal: Refusal) -> None:
    caller = CALLER.get()
    if caller and caller.quiet:
        return
    LATEST_REFUSALS.appendleft(JournalEntry(name, _spelt(args), refusal.cause))


def record_warning(name: str, args: Sequence[object], doubt: Text) -> None:
    """Tell the caller and the journal of a likely slip. One that is there already moves to the top."""
    caller = CALLER.get()
    if caller and caller.quiet:
        return
    words = WARNING + doubt
    if caller:
        caller.warnings.append(words)
    entry = JournalEntry(name, _spelt(args), words)
    earlier = [each for each in LATEST_REFUSALS if each.cause.en.startswith(WARNING.en)]
    if entry in earlier:
        LATEST_REFUSALS.remove(entry)
    elif len(earlier) >= _MOST_WARNINGS:
        LATEST_REFUSALS.remove(earlier[-1])
    LATEST_REFUSALS.appendleft(entry)


def _spelt(args: Sequence[object]) -> Text:
    """Spell a call's arguments as a formula has them, without the empty ones at the end."""
    values = list(map(unwrapped, args))
    while values and is_blank(values[-1]):
        values.pop()
    return joined(map(_spelt_value, values), "; ")


def _spelt_value(value: object) -> Text:
    if is_blank(value):
        return same("")
    return same("{value}").format(value=echo(value))
