"""Which option is best for a screened building, and for how many."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from calc.audit.case import AuditCase
from calc.audit.options.comparison import compare
from calc.audit.options.technologies import TECHNOLOGIES
from calc.basics.text import Text, joined, same

NONE_PAYS = "none"
_NONE_PAYS_NAME = Text("Żaden się nie opłaca", "None pays")
_COUNTS = Text("Najlepsze warianty (liczba budynków): {counts}.", "The best options (number of buildings): {counts}.")
_ASSUMED = Text(
    " Koszty fotowoltaiki i pompy ciepła są w całości lub w części założone; przed decyzją podaj własne.",
    " The costs of PV and a heat pump are assumed, in whole or in part; give your own before deciding.",
)


@dataclass(frozen=True)
class BestOption:
    key: str  # a technology's, or NONE_PAYS
    npv: float | None
    assumed_costs: bool

    @property
    def name(self) -> Text:
        return _NONE_PAYS_NAME if self.key == NONE_PAYS else TECHNOLOGIES[self.key].name


def best_option(case: AuditCase) -> BestOption:
    comparison = compare(case)
    key = comparison.best
    npv = float(comparison.options[key].npv) if key else None
    return BestOption(key or NONE_PAYS, npv, bool(case.assumed_costs))


def count_line(buildings: Iterable[BestOption | None]) -> Text | None:
    """None if no building was compared."""
    compared = [each for each in buildings if each]
    if not compared:
        return None
    counts = Counter(each.name for each in compared).most_common()
    line = _COUNTS.format(counts=joined((name + same(f" ({count})") for name, count in counts), "; "))
    return line + _ASSUMED if any(each.assumed_costs for each in compared) else line
