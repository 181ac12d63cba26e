"""The three hot-water methods behind one interface, so that any can feed a bill or a search for the best size."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from calc.basics.calendar import Array, by_month
from calc.basics.text import Text
from calc.hot_water.demand import KWH_PER_GJ, net_demand_gj
from calc.hot_water.hourly_balance import ASSUMED, Assumptions, coverage
from calc.hot_water.share_of_demand import share_curve
from calc.hot_water.simulation.plant import Plant
from calc.hot_water.simulation.run import Simulated, Water, simulate
from calc.inputs.kinds import Choice
from calc.solar.collectors import Collector
from calc.solar.roof import Roof, gross_per_m2
from calc.solar.site import Site

METHOD = Choice(
    {
        "hourly": Text("bilans godzinowy", "hourly balance"),
        "share": Text("udział SHD", "share of demand"),
        "simulation": Text("symulacja", "simulation"),
    },
    aliases={"shd": "share", "sim": "simulation"},
)
ASSUMED_PUMP_HOURS = 2000.0
EVEN_WITHIN = 1e-9


@dataclass(frozen=True)
class Shares:
    yearly: float
    monthly: list[float]
    pump_hours: float = ASSUMED_PUMP_HOURS


@dataclass(frozen=True)
class HotWaterSystem:
    """All but the area and the store."""

    site: Site
    collector: Collector
    water: Water
    plant: Plant = Plant()
    assumptions: Assumptions = ASSUMED
    basis: str | None = None  # what its areas are; by default, the collector's working basis
    roof: Roof | None = None  # if given, the rows follow the area, and the plant's are not read

    @property
    def daily_kg(self) -> float:
        return float(np.mean(self.water.daily_kg))

    @property
    def demand_gj(self) -> float:
        return net_demand_gj(self.daily_kg, self.water.t_hot, self.water.t_cold)

    def working_area(self, area: float) -> float:
        return self.collector.working_area(area, self.basis)

    @cached_property
    def gross_per_m2(self) -> float:
        """Gross m² in one m² of its areas. A gross area that is not known is at least the field's own."""
        return gross_per_m2(self.collector, self.basis or self.collector.basis) or 1.0

    def rows_of(self, gross_m2: float) -> int:
        """The rows in which that much of collectors, or of PV, stands."""
        return self.roof.rows_for(gross_m2) if self.roof else self.plant.rows

    def rows(self, area: float) -> int:
        return self.rows_of(area * self.gross_per_m2)

    def in_rows(self, rows: int) -> "HotWaterSystem":
        """The same system with that many rows, whatever its area."""
        return replace(self, plant=_with_rows(self.plant, rows), roof=None)

    def simulated(self, area: float, tank: float) -> Simulated:
        plant = _with_rows(self.plant, self.rows(area))
        return simulate(self.site, self.collector, self.working_area(area), tank, self.water, plant)

    def shares(self, method: str, area: float, tank: float) -> Shares:
        """Solar heat over net demand, for `area` m² and a store of `tank` kg."""
        if method == "hourly":
            covered = coverage(
                self.site, self.collector, self.working_area(area), self.water.daily_kg, tank, self.assumptions
            )
            return Shares(covered.yearly, covered.monthly)
        if method == "share":
            return self._by_share_method(area)
        year = self.simulated(area, tank)
        return Shares(year.share, year.monthly_shares, float(year.pump_hours.sum()))

    def _by_share_method(self, area: float) -> Shares:
        """The study gives each month a twelfth of the demand; where use is uneven, each month has its own."""
        curve, sized = share_curve(self.site, self.collector), self.collector.reference_area(area, self.basis)
        demand_kwh, days = max(self.demand_gj * KWH_PER_GJ, 1e-9), np.asarray(self.water.daily_kg)
        if np.ptp(days) <= EVEN_WITHIN * days.max():
            return Shares(curve.share(sized, demand_kwh), curve.monthly(sized, demand_kwh))
        weights: Array = by_month(days) / days.sum()
        monthly = curve.of_months(sized, (demand_kwh * weights).tolist())
        return Shares(float(weights @ monthly), monthly)

    def pump_kwh(self, area: float, shares: Shares) -> float:
        """A year's electricity: W/m² · area · hours / 1000."""
        return self.plant.pump_power * self.working_area(area) * shares.pump_hours / 1000


@lru_cache(maxsize=64)
def _with_rows(plant: Plant, rows: int) -> Plant:
    return replace(plant, rows=rows)
