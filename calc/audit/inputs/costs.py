"""What the solar system costs to build and to run."""

from dataclasses import dataclass
from typing import Any, TypeVar

from calc.basics.calendar import Array
from calc.basics.text import Text, same
from calc.economics.finance import Finance, term
from calc.economics.risk import PRICE_SPREAD
from calc.inputs import quantities as q
from calc.inputs.declaration import Affects, Automatic, ListColumn, Shown, subject
from calc.inputs.kinds import Choice, Number

FIXED_SHARE, TANK_SHARE = 0.25, 0.1
SUBSIDY_RULE = Choice(
    {"share": Text("ten sam udział", "the same share"), "amount": Text("ta sama kwota", "the same amount")}
)
_SPLIT = Text("Założony podział nakładów; do wariantów.", "An assumed split of the investment, for variants.")
_cost = subject("costs", Affects.COLLECTORS_SIZE)
_Amount = TypeVar("_Amount", float, Array)


@dataclass(frozen=True)
class Costs:
    """The unit costs in zł, which price a system of any size."""

    fixed: float
    per_m2: float
    per_litre: float
    subsidy_share: float  # of the net investment
    electricity_price: float  # zł/kWh, for the pump

    def investment(self, area: _Amount, tank: _Amount) -> _Amount:
        """The net cost of `area` m² with a store of `tank` litres."""
        return self.fixed + self.per_m2 * area + self.per_litre * tank


def _rest_per_m2(case: Any) -> float:
    rest = case.investment - case.value_used("fixed_cost") - case.value_used("tank_cost") * case.value_used("tank")
    return min(max(0.0, rest) / max(case.field_m2, 0.01), 1e6)


@dataclass(frozen=True)
class SystemCosts(Finance):
    investment: float = _cost(
        q.MONEY,
        112_000.0,
        "Nakłady inwestycyjne",
        "Investment",
        Text("Wszystkie kwoty netto albo wszystkie brutto.", "All amounts net, or all gross."),
        essential=True,
        column=ListColumn(headings=("nakłady", "inwestycja", "koszt inwestycji", "koszt instalacji"), adds_up=True),
        shown=(Shown("audit", "main", 8), Shown("chapter", "costs", 1)),
    )
    subsidy: float = _cost(
        q.MONEY,
        0.0,
        "Dofinansowanie",
        "Subsidy",
        Text("Kwota, nie udział.", "An amount, not a share."),
        column=ListColumn(headings=("dotacja",), adds_up=True, may_be_none=True),
        shown=(Shown("chapter", "costs", 2),),
    )
    running_cost: float = _cost(
        q.YEARLY_MONEY,
        0.0,
        "Inne koszty eksploatacji",
        "Other running costs",
        Text("Poza konserwacją i prądem pompy.", "Beyond maintenance and the pump."),
        column=ListColumn(headings=("koszty eksploatacji", "running cost"), adds_up=True),
        shown=(Shown("chapter", "costs", 4),),
    )

    electricity_price: float = term(
        Number(0, 20, same("zł/kWh")),
        1.1,
        "Cena energii elektrycznej",
        "Electricity price",
        Text(
            "Z dystrybucją; netto, jeśli ciepło jest netto. Dla pompy solarnej, pompy ciepła i prądu z fotowoltaiki "
            "zużytego na miejscu. Przy źródle elektrycznym zastępuje ją cena ciepła.",
            "With distribution; net if heat is net. For the solar pump, the heat pump, and PV used on site. With an "
            "electric source, the heat price replaces it.",
        ),
        shown=(Shown("chapter", "costs", 5),),
    )
    price_spread: float = term(
        q.SHARE,
        PRICE_SPREAD,
        "Niepewność cen",
        "Price uncertainty",
        Text("Założenie; odchylenie standardowe.", "Assumed; a standard deviation."),
        shown=(Shown("chapter", None),),
        affects=Affects.COLLECTORS_SIZE,
    )
    fixed_cost: float | None = term(
        q.MONEY,
        None,
        "Koszt stały instalacji",
        "Fixed cost of a system",
        _SPLIT,
        automatic=Automatic(lambda case: FIXED_SHARE * case.investment, f"{FIXED_SHARE}*use_investment"),
        shown=(Shown("chapter", "unit_costs", 1),),
        affects=Affects.COLLECTORS_SIZE,
    )
    tank_cost: float | None = term(
        Number(0, 1e6, same("zł/l")),
        None,
        "Koszt litra zasobnika",
        "Cost per litre of store",
        _SPLIT,
        automatic=Automatic(
            lambda case: min(TANK_SHARE * case.investment / case.value_used("tank"), 1e6),
            f"MIN({TANK_SHARE}*use_investment/use_tank,1000000)",
        ),
        shown=(Shown("chapter", "unit_costs", 3),),
        affects=Affects.COLLECTORS_SIZE,
    )
    area_cost: float | None = term(
        q.AREA_COST,
        None,
        "Koszt m² absorbera",
        "Cost per m² of absorber",
        _SPLIT + Text(" Za m² tej powierzchni, którą podano.", " Per m² of the area that is given."),
        automatic=Automatic(
            _rest_per_m2, "MIN(MAX(0,use_investment-use_fixed_cost-use_tank_cost*use_tank)/MAX(field_m2,0.01),1000000)"
        ),
        shown=(Shown("chapter", "unit_costs", 2),),
        affects=Affects.COLLECTORS_SIZE,
    )

    subsidy_rule: str = term(
        SUBSIDY_RULE,
        "share",
        "Dofinansowanie wariantów",
        "Variants' subsidy",
        Text("Ile dostałaby instalacja innej wielkości.", "What a system of another size would get."),
        shown=(Shown("chapter", None),),
        affects=Affects.COLLECTORS_SIZE,
    )

    @property
    def costs(self) -> Costs:
        fixed, per_m2, per_litre = map(self.value_used, ("fixed_cost", "area_cost", "tank_cost"))
        return Costs(fixed, per_m2, per_litre, self.subsidy / (self.investment or 1), self.electricity_price)
