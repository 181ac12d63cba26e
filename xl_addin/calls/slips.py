"""Values that are allowed, but so unusual that their unit was probably mistaken."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from calc.basics.text import Text, same

RESULT = "return"  # the name under which a function's own result is bracketed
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
        """Give the value or the ratio that the bracket is about, or 0 where there is nothing to measure.

        Of a series, that is its first value outside the bracket.
        """
        value = values[name] or 0.0
        if isinstance(value, tuple):
            return next(filter(self.excludes, value), 0.0)
        for other in self.per:
            if not values[other]:
                return 0.0
            value = value / values[other]
        return value

    def excludes(self, measure: Any) -> Any:
        """Tell whether a number, or each of an array, lies outside the bracket."""
        return (measure > 0) & ((measure < self.low) | (measure > self.high))

    def doubt(self, name: str, measure: float) -> Text:
        """Word the warning about a measure that lies outside the bracket."""
        what = Text("wynik", "result") if name == RESULT else same(" / ".join((name, *self.per)))
        side = Text("mało", "low") if measure < self.low else Text("dużo", "high")
        was_typed = name != RESULT and not self.per
        value = float(measure) if was_typed else float(f"{measure:.3g}")
        return _DOUBT.format(what=what, value=value, side=side, hint=self.hint)


Brackets = tuple[tuple[str, Usual], ...]


def first_doubt(brackets: Brackets, values: Mapping[str, Any]) -> Text | None:
    """Warn of the first bracket that a call's values leave. One slip upsets several ratios, so no more are named."""
    for name, usual in brackets:
        measure = usual.measure(name, values)
        if measure > 0 and not usual.low <= measure <= usual.high:
            return usual.doubt(name, measure)
    return None
