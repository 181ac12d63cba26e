"""An option's figures from its sizes and yearly flows. NPV is linear in the flows and in the costs."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from calc.audit.case import AuditCase
from calc.basics.calendar import Array
from calc.economics.sources import SOURCES
from calc.economics.tariff import simple_payback
from calc.electric.run import Equipment, Prices
from calc.hot_water.demand import KWH_PER_GJ


class Flows(NamedTuple):
    """Of the first year."""

    heat_gj: float  # that replaces the existing source's
    own_use_kwh: float
    export_kwh: float
    bought_kwh: float


class Cost(NamedTuple):
    investment: float
    present: float  # all that it costs over the audit's period but electricity, with VAT and less the subsidy


@dataclass(frozen=True)
class Option:
    key: str
    area: float  # m² of collectors, on the audit's basis
    kwp: float
    heat_pump_kw: float
    tank: float
    investment: float
    present_cost: float  # see `Cost.present`
    heat_gj: float
    own_use_kwh: float
    export_kwh: float
    bought_kwh: float
    share: float  # of the net demand for hot water
    saving: float  # zł a year off the bills for heat and electricity
    spbt: float | None
    npv: float
    lcoh: float | None  # zł/GJ, after what its electricity earns
    primary_gj: float
    co2_kg: float | None
    fits: bool = True  # False for a typed size that `roof_area` does not hold; such an option never wins

    @property
    def flows(self) -> Flows:
        return Flows(self.heat_gj, self.own_use_kwh, self.export_kwh, self.bought_kwh)

    @property
    def equipment(self) -> Equipment:
        return Equipment(self.kwp, self.heat_pump_kw, self.tank)


@dataclass(frozen=True)
class Money:
    """Present values over the audit's period, at each year's end, as in `Project`."""

    case: AuditCase

    @cached_property
    def _years(self) -> Array:
        return np.arange(1.0, self.case.lifetime + 1)

    @cached_property
    def _discount(self) -> Array:
        return (1 + self.case.discount_rate) ** -self._years

    @cached_property
    def _priced(self) -> Array:
        return (1 + self.case.vat) * (1 + self.case.price_growth) ** (self._years - 1) * self._discount

    @cached_property
    def _ageing(self) -> Array:
        return (1 - self.case.degradation) ** (self._years - 1)

    @cached_property
    def per_zl_earned(self) -> float:
        """Of 1 zł in the first year from heat, own use or export, which all degrade."""
        return float(self._ageing @ self._priced)

    @cached_property
    def per_zl_bought(self) -> float:
        return float(self._priced.sum())

    def per_zl_invested(self, life: int, maintenance: float, replacement: float = 0.0, every: int = 1) -> float:
        """Before VAT. What wears out is bought again, and the life left at the end is credited in proportion."""
        period, age = self.case.lifetime, self._years % life
        bought = np.where(age == 0, 1.0, replacement * (age % every == 0)) * (self._years < period)
        return 1 + float((maintenance + bought) @ self._discount - (-period % life) / life * self._discount[-1])

    @cached_property
    def per_zl_of_part(self) -> tuple[float, float, float]:
        """Of PV, of a heat pump, and of a store with its heater."""
        case = self.case
        return (
            self.per_zl_invested(case.pv_lifetime, case.pv_maintenance, case.inverter_share, case.inverter_years),
            self.per_zl_invested(case.heat_pump_lifetime, case.heat_pump_maintenance),
            self.per_zl_invested(case.lifetime, case.maintenance),
        )

    @cached_property
    def prices(self) -> Prices:
        """Net of VAT. Export earns what is typed, so the VAT that is later added to all prices is taken out of it."""
        case = self.case
        heat = case.tariff.per_gj / case.value_used("source_efficiency") / KWH_PER_GJ
        return Prices(heat, case.electricity_price, case.export_price / (1 + case.vat))

    @property
    def collectors_cost(self) -> Cost:
        case = self.case
        per_zl = self.per_zl_invested(case.lifetime, case.maintenance, case.replacement, case.replacement_years)
        net = case.investment * per_zl + case.running_cost * float(self._discount.sum())
        return Cost(case.investment, net * (1 + case.vat) - case.subsidy)

    def cost_of(self, sizes: Equipment) -> Cost:
        case = self.case
        parts = (
            case.pv_fixed_cost + case.pv_cost * sizes.kwp if sizes.kwp else 0.0,
            case.heat_pump_fixed_cost + case.heat_pump_cost * sizes.heat_pump_kw if sizes.heat_pump_kw else 0.0,
            case.option_tank_cost * sizes.tank + (case.heater_cost if sizes.tank and not sizes.heat_pump_kw else 0.0),
        )
        net = sum(part * per_zl for part, per_zl in zip(parts, self.per_zl_of_part, strict=True))
        return Cost(sum(parts), net * (1 + case.vat) - case.option_subsidy * sum(parts))

    def earned(self, flows: Flows, heat_value: float) -> float:
        """zł in the first year, where a kWh of heat is worth `heat_value`."""
        electricity = flows.own_use_kwh * self.prices.bought + flows.export_kwh * self.prices.exported
        return flows.heat_gj * KWH_PER_GJ * heat_value + electricity

    def npv(self, flows: Flows, present_cost: float, heat_value: float) -> float:
        bought = flows.bought_kwh * self.prices.bought
        return self.per_zl_earned * self.earned(flows, heat_value) - self.per_zl_bought * bought - present_cost

    def option(self, key: str, sizes: Equipment, flows: Flows, area: float = 0.0, fits: bool = True) -> Option:
        case, cost = self.case, self.collectors_cost if key == "collectors" else self.cost_of(sizes)
        saving = self.earned(flows, self.prices.heat) - flows.bought_kwh * self.prices.bought
        lifetime_gj = flows.heat_gj * float(self._ageing @ self._discount)
        spared_gj = flows.heat_gj / case.value_used("source_efficiency")
        grid_gj = (flows.own_use_kwh + flows.export_kwh - flows.bought_kwh) / KWH_PER_GJ
        primary, co2 = case.value_used("primary_factor"), case.value_used("co2_factor")
        grid = SOURCES["electricity"]
        # An electric source's own factors are the grid's.
        on_grid = case.source in ("electricity", "heat-pump")
        grid_primary, grid_co2 = (primary, co2) if on_grid else (grid.primary_factor, grid.co2_factor or 0.0)
        return Option(
            key,
            area,
            sizes.kwp,
            sizes.heat_pump_kw,
            sizes.tank,
            *cost,
            *flows,
            share=flows.heat_gj / case.system.demand_gj,
            saving=saving,
            spbt=simple_payback(cost.investment, saving),
            npv=self.npv(flows, cost.present, self.prices.heat),
            lcoh=-self.npv(flows, cost.present, 0.0) / lifetime_gj if lifetime_gj > 1e-9 else None,
            primary_gj=spared_gj * primary + grid_gj * grid_primary,
            co2_kg=None if co2 is None and spared_gj else spared_gj * (co2 or 0.0) + grid_gj * grid_co2,
            fits=fits,
        )
