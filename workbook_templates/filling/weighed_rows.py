"""A row of the tables in which an audit weighs sizes or technologies, and a memory for those dear tables."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from calc.audit.case import AuditCase
from calc.audit.options.money import NpvParts
from calc.audit.options.technology import Flows
from calc.basics.text import Text, joined, rounded, same
from workbook_templates.filling.sentences import said

_T = TypeVar("_T")
DASH = same("–")


@dataclass(frozen=True)
class WeighedRow:
    """A variant or a technology, as a template shows it. Words stand for a figure that does not exist."""

    name: Text
    area: float
    tank: float
    coverage: float
    investment: float
    saving: float
    spbt: float | Text
    npv: float | Text
    kwp: float = 0.0
    heat_pump_kw: float = 0.0
    lcoh: float | Text = DASH
    primary_gj: float | Text = DASH
    co2_kg: float | Text = DASH
    rows: int = 0
    flows: Flows = Flows(0.0, 0.0, 0.0, 0.0)
    npv_parts: NpvParts = NpvParts(0.0, 0.0, 0.0, 0.0, 0.0)

    @property
    def seasonal_factor(self) -> float | Text:
        return self.flows.seasonal_factor or DASH

    @property
    def size(self) -> Text:
        """The sizes of the parts that it has, such as "20.0 m²; 900 l"."""
        sizes = ((self.area, 1, "m²"), (self.kwp, 1, "kWp"), (self.heat_pump_kw, 1, "kW"), (self.tank, 0, "l"))
        parts = [rounded(size, places) + same(f"\xa0{unit}") for size, places, unit in sizes if size]
        if self.rows:
            parts.append(said("rows", rows=self.rows))
        return joined(parts or [DASH], "; ")


def for_latest_case(work: Callable[[AuditCase], _T]) -> Callable[[AuditCase], _T]:
    """Remembers the latest case's result. A template asks many times about one building, and then about the next."""
    latest: tuple[AuditCase, _T] | None = None

    def remembered(case: AuditCase) -> _T:
        nonlocal latest
        known = latest  # read once, since another thread may replace it
        if known is None or known[0] is not case:
            known = (case, work(case))
            latest = known
        return known[1]

    return remembered
