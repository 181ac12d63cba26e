"""How much hot water the audited building uses, from whichever source is known."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calc.basics.calendar import DAYS, DAYS_IN_MONTH, MONTH_OF_DAY, Array
from calc.basics.errors import Refusal
from calc.basics.text import Text, same
from calc.hot_water import demand
from calc.hot_water.case import HotWaterCase, water
from calc.inputs import quantities as q
from calc.inputs.declaration import Affects, Automatic, ListColumn, Shown, Untyped, subject
from calc.inputs.kinds import Choice, Number, Series, Share, not_allowed

METER_UNIT = Choice({"GJ": same("GJ"), "m3": same("m³")})
# In order of precedence.
DEMAND_KEYS = ("metered_months", "metered_m3", "metered_gj", "residents", "floor_area")
NO_DEMAND = Text(
    "brak zapotrzebowania: podaj liczbę mieszkańców (residents), powierzchnię i rodzaj budynku "
    "(floor_area, building) albo zużycie z licznika (metered_gj, metered_m3, metered_months).",
    "there is no demand: give residents, or floor_area and building, or metered use "
    "(metered_gj, metered_m3, metered_months).",
)
ASSUMED_CIRCULATION = 0.4
CIRCULATION = Share(0, 3)
_meter = subject("meters", Affects.BEST_SIZE)


def _circulation(case: "WaterUse") -> float:
    measured = case.measured_circulation
    return measured if measured is not None and 0 <= measured <= CIRCULATION.high else ASSUMED_CIRCULATION


@dataclass(frozen=True)
class WaterUse(HotWaterCase):
    residents: float | None = water(  # type: ignore[assignment]
        q.RESIDENTS,
        None,
        "Liczba mieszkańców",
        "Residents",
        Text("Zużycie z licznika ma pierwszeństwo.", "Metered use, if given, comes first."),
        column=ListColumn(
            headings=("mieszkańcy", "liczba osób", "ilość mieszkańców", "ilość osób", "osoby", "number of residents"),
            adds_up=True,
        ),
        shown=(Shown("audit", "main", 2), Shown("chapter", "demand")),
    )
    floor_area: float | None = water(
        q.FLOOR_AREA,
        None,
        "Powierzchnia ogrzewana",
        "Heated floor area",
        Text("Gdy nie ma licznika ani liczby osób.", "If there is neither a meter nor residents."),
        after="litres",
        column=ListColumn(
            headings=("p.u.", "p.u.m.", "powierzchnia użytkowa", "pow. użytkowa", "pow. ogrzewana"), adds_up=True
        ),
        shown=(Shown("chapter", "demand"),),
        overrules=True,
    )
    building: str | None = water(
        demand.BUILDING,
        None,
        "Rodzaj budynku",
        "Building type",
        after="floor_area",
        column=ListColumn(headings=("typ budynku", "type")),
        shown=(Shown("chapter", "demand"),),
    )
    circulation: float = water(
        CIRCULATION,
        Untyped(ASSUMED_CIRCULATION),
        "Straty cyrkulacji",
        "Circulation losses",
        Text(
            "Względem zapotrzebowania netto. Jeśli nie wpisano: z liczników m³ i GJ, a bez nich założone 40%.",
            "As a share of net demand. Unless typed: from metered m³ and GJ, or without them an assumed 40%.",
        ),
        automatic=Automatic(_circulation, f"IF(circulation_is_measured=1,measured_circulation,{ASSUMED_CIRCULATION})"),
        column=ListColumn(headings=("cyrkulacja",), may_be_none=True),
        shown=(Shown("chapter", "water_use", 3),),
    )

    metered_m3: float | None = _meter(
        q.METERED_WATER,
        None,
        "Zużycie c.w.u. z wodomierza",
        "Metered hot water",
        column=ListColumn(from_meters=True),
        shown=(Shown("chapter", "demand"),),
        overrules=True,
    )
    metered_gj: float | None = _meter(
        q.HEAT,
        None,
        "Ciepło do c.w.u. z ciepłomierza",
        "Metered heat for hot water",
        Text("Z cyrkulacją, bez ogrzewania.", "With circulation, without space heating."),
        column=ListColumn(from_meters=True),
        shown=(Shown("chapter", "demand"),),
        overrules=True,
    )
    months_unit: str | None = _meter(
        METER_UNIT,
        None,
        "Jednostka odczytów miesięcznych",
        "Unit of the metered months",
        column=ListColumn(from_meters=True),
        shown=(Shown("chapter", "demand"),),
    )
    metered_months: tuple[float, ...] | None = _meter(
        Series(Number(0, 1e7), 12, 12),
        None,
        "Zużycie w miesiącu",
        "Metered use",
        Text("Wszystkie 12 albo żaden.", "All 12 or none."),
        column=ListColumn(from_meters=True),
        shown=(Shown("chapter", "demand", 1),),
        overrules=True,
    )

    def check_demand(self) -> None:
        if not self.demand_source:
            raise Refusal(NO_DEMAND, "residents")
        companion = {"metered_months": "months_unit", "floor_area": "building"}.get(self.demand_source)
        if companion and getattr(self, companion) is None:
            raise not_allowed(self.inputs()[companion].kind, companion, None)

    @cached_property
    def demand_source(self) -> str:
        """The first of DEMAND_KEYS that is given and not 0; empty if there is none."""
        for key in DEMAND_KEYS:
            if np.any(getattr(self, key) or 0):
                return key
        return ""

    def _metered(self, unit: str, yearly: float | None) -> float:
        """A year's reading in this unit: the sum of the months, or else the yearly figure, or else 0."""
        if self.months_unit == unit and any(self.metered_months or ()):
            return sum(self.metered_months or ())
        return yearly or 0.0

    @cached_property
    def measured_circulation(self) -> float | None:
        """Metered heat over the heat in the metered water, less one; None unless both are given."""
        heat_gj, water_m3 = self._metered("GJ", self.metered_gj), self._metered("m3", self.metered_m3)
        if not (heat_gj and water_m3):
            return None
        return heat_gj / demand.net_demand_gj(1000 * water_m3 / DAYS, self.t_hot, self.t_cold) - 1

    @cached_property
    def use_by_day_kg(self) -> Array:
        """Hot water tapped on each day of the year."""
        source = self.demand_source
        amount = getattr(self, source)
        if source == "metered_months":
            kg_per_unit = self._kg_per_metered_gj if self.months_unit == "GJ" else 1000
            daily_kg_by_month = np.divide(amount, DAYS_IN_MONTH) * kg_per_unit
            return daily_kg_by_month[MONTH_OF_DAY]
        if source == "floor_area":
            return np.full(DAYS, demand.daily_kg_by_floor_area(amount, str(self.building)))
        daily_kg_per_unit = {
            "metered_m3": 1000 / DAYS,
            "metered_gj": self._kg_per_metered_gj / DAYS,
            "residents": self.litres,
        }
        return np.full(DAYS, amount * daily_kg_per_unit[source])

    @property
    def _kg_per_metered_gj(self) -> float:
        """A heat meter also counts what circulation loses."""
        kj_per_kg = demand.WATER_KJ_KG_K * (self.t_hot - self.t_cold)
        return 1e6 / (kj_per_kg * (1 + self.value_used("circulation")))

    @cached_property
    def daily_kg(self) -> float:
        return float(self.use_by_day_kg.mean())

    @property
    def people(self) -> float:
        """The residents, or as many as would use this much water."""
        return self.residents or self.daily_kg / self.litres
