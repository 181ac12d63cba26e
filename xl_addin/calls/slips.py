"""Values that are allowed, but so unusual that their unit was probably mistaken."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from calc.basics.text import Text, same

_DOUBT = Text(
    "{what} = {value} to nietypowo {side}. {hint} Wynik obliczono dla podanych wartości.",
    "{what} = {value} is unusually {side}. {hint} The result is for the values as given.",
)


@dataclass(frozen=True)
class Usual:
    """The bracket in which a value, or its ratio to the product of the arguments in `per`, usually lies.

    Zero and empty values are never doubted. A bracket with `per` holds in the functions that have those arguments.
    """

    hint: Text
    low: float = 0.0
    high: float = math.inf
    per: tuple[str, ...] = ()

    def measure(self, name: str, values: Mapping[str, Any]) -> float:
        """Of one call; 0 where there is nothing to measure."""
        value = values[name] or 0.0
        for other in self.per:
            value = value / values[other] if values[other] else 0.0
        return value

    def excludes(self, measure: Any) -> Any:
        """For a number, or for each of an array."""
        return (measure > 0) & ((measure < self.low) | (measure > self.high))

    def doubt(self, name: str, measure: float) -> Text:
        what = Text("wynik", "result") if name == RESULT else same(" / ".join((name, *self.per)))
        side = Text("mało", "low") if measure < self.low else Text("dużo", "high")
        value = float(f"{measure:.3g}") if self.per or name == RESULT else float(measure)
        return _DOUBT.format(what=what, value=value, side=side, hint=self.hint)


RESULT = "return"  # the name under which a function's own result is bracketed
Brackets = tuple[tuple[str, Usual], ...]


def first_doubt(brackets: Brackets, values: Mapping[str, Any]) -> Text | None:
    """One slip upsets several ratios, so only the first bracket that it leaves is named."""
    for name, usual in brackets:
        if isinstance(series := values[name], tuple):
            measure = next(filter(usual.excludes, series), 0.0)
        else:
            measure = usual.measure(name, values)
        if measure > 0 and not usual.low <= measure <= usual.high:
            return usual.doubt(name, measure)
    return None
