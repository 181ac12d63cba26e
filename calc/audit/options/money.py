"""An option's figures from its sizes and yearly flows."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from calc.audit.case import AuditCase
from calc.audit.options.technology import Flows, Part, Technology, Wear
from calc.basics.calendar import Array
from calc.economics.sources import ELECTRIC
from calc.economics.tariff import simple_payback
from calc.electric.run import Equipment, Prices
from calc.hot_water.demand import KWH_PER_GJ

LEAST_HEAT_GJ = 1e-9  # over a lifetime; with less, heat has no cost per GJ


class NpvParts(NamedTuple):
    """What an NPV is made of, in zł."""

    hot_water: float  # the heat saved, less the electricity bought for it
    common_parts: float
    export: float
    life_left: float
    costs: float  # negative: investment, upkeep and renewals, less the subsidy


@dataclass(frozen=True)
class Option:
    """A technology at some sizes, with its figures."""

    technology: Technology
    equipment: Equipment
    flows: Flows
    investment: float
    present_cost: float  # all that it costs over the audit's period but electricity, with VAT and less the subsidy
    share: float  # of the net demand for hot water
    saving: float  # zł a year off the bills for heat and electricity
    spbt: float | None
    npv: float
    npv_parts: NpvParts
    lcoh: float | None  # zł/GJ, after what its electricity earns
    primary_gj: float
    co2_kg: float | None
    fits: bool = True  # False for a typed size that `roof_area` does not hold; such an option never wins

    @property
    def key(self) -> str:
        return self.technology.key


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
        age = self._years % life
        replaced = np.where(age % every == 0, replacement, 0.0)
        renewed = np.where(age == 0, 1.0, replaced)
        renewed[-1] = 0.0  # nothing is bought in the last year
        return 1 + float((maintenance + renewed) @ self._discount) - self._per_zl_left(life)

    def _per_zl_left(self, life: int) -> float:
        years_left = -self.case.lifetime % life
        return years_left / life * float(self._discount[-1])

    @cached_property
    def export_value(self) -> float:
        """zł/kWh of credit. It is as typed, so the VAT that is later added to all prices is taken out of it."""
        return self.case.export_price / (1 + self.case.vat)

    @cached_property
    def _share_paid_out(self) -> float:
        """Of the export's value, what is paid even if there is no bill to offset."""
        return 1.0 if self.case.value_used("export_rule") == "paid" else self.case.export_refund

    @cached_property
    def prices(self) -> Prices:
        return self.prices_at(self.case.tariff.per_gj, self.case.electricity_price)

    def prices_at(self, per_gj: Any, electricity_price: Any) -> Prices:
        """Net of VAT, for a price of the source's energy and one of electricity. Either may be an array.

        Where credit may lapse, PV goes to the water as soon as that beats what is sure to be paid.
        """
        case = self.case
        heat = per_gj / case.value_used("source_efficiency") / KWH_PER_GJ
        bought = per_gj / KWH_PER_GJ if case.source in ELECTRIC else electricity_price
        return Prices(heat, bought, self._share_paid_out * self.export_value)

    def _amount(self, key: str) -> float:
        """The input that a part names, or 0 where it names none."""
        return getattr(self.case, key) if key else 0.0

    def _per_zl_worn(self, wear: Wear) -> float:
        life = getattr(self.case, wear.lifetime)
        every = getattr(self.case, wear.replacement_years) if wear.replacement else 1
        return self.per_zl_invested(life, self._amount(wear.maintenance), self._amount(wear.replacement), every)

    def price_of(self, part: Part, equipment: Equipment) -> float:
        return sum(self._amount(key) * times for key, times in part.costs(equipment).items())

    def present_cost_of(self, part: Part, equipment: Equipment) -> float:
        """All that a part costs over the audit's period but electricity, with VAT and less its subsidy."""
        price = self.price_of(part, equipment)
        running = self._amount(part.running_cost) * float(self._discount.sum())
        net = price * self._per_zl_worn(part.wear) + running
        subsidy = self._amount(part.subsidy_share) * price + self._amount(part.subsidy_amount)
        return net * (1 + self.case.vat) - subsidy

    def present_cost_through(self, option: Option, keys: Collection[str]) -> float:
        """The part of an option's present cost that is in proportion to these inputs."""
        total = 0.0
        for part in option.technology.parts_bought(option.equipment):
            per_zl = self._per_zl_worn(part.wear) * (1 + self.case.vat) - self._amount(part.subsidy_share)
            for key, times in part.costs(option.equipment).items():
                if key in keys:
                    total += per_zl * self._amount(key) * times
        return total

    def export_income(self, flows: Flows, prices: Prices) -> Any:
        """zł in the first year. Credit pays for the energy in what is still bought; of the rest, a share is paid."""
        case = self.case
        still_bought_kwh = case.value_used("own_use") - flows.own_use_kwh + flows.bought_kwh
        if case.source in ELECTRIC:
            heat_left_gj = case.system.demand_gj * (1 + case.value_used("circulation")) - flows.heat_gj
            still_bought_kwh = still_bought_kwh + heat_left_gj * KWH_PER_GJ / case.value_used("source_efficiency")
        offset = case.export_energy_share * prices.bought * still_bought_kwh
        credit = flows.export_kwh * self.export_value
        return np.minimum(credit, offset + self._share_paid_out * credit)

    def earned(self, flows: Flows, prices: Prices) -> Any:
        """zł in the first year, from heat, own use and export."""
        heat = flows.heat_gj * KWH_PER_GJ * prices.heat
        return heat + flows.own_use_kwh * prices.bought + self.export_income(flows, prices)

    def npv(self, flows: Flows, present_cost: float, prices: Prices) -> Any:
        """Of one year's flows and prices, or of arrays of them."""
        bought = flows.bought_kwh * prices.bought
        return self.per_zl_earned * self.earned(flows, prices) - self.per_zl_bought * bought - present_cost

    def _npv_parts(self, parts: list[Part], equipment: Equipment, flows: Flows, present_cost: float) -> NpvParts:
        prices = self.prices
        life_left = 0.0
        for part in parts:
            life = getattr(self.case, part.wear.lifetime)
            life_left += self.price_of(part, equipment) * (1 + self.case.vat) * self._per_zl_left(life)
        heat = self.per_zl_earned * flows.heat_gj * KWH_PER_GJ * prices.heat
        return NpvParts(
            hot_water=heat - self.per_zl_bought * flows.bought_kwh * prices.bought,
            common_parts=self.per_zl_earned * flows.own_use_kwh * prices.bought,
            export=self.per_zl_earned * float(self.export_income(flows, prices)),
            life_left=life_left,
            costs=-present_cost - life_left,
        )

    def option(self, technology: Technology, equipment: Equipment, flows: Flows, fits: bool = True) -> Option:
        parts = technology.parts_bought(equipment)
        investment = sum(self.price_of(part, equipment) for part in parts)
        present_cost = sum(self.present_cost_of(part, equipment) for part in parts)
        saving = float(self.earned(flows, self.prices)) - flows.bought_kwh * self.prices.bought
        return Option(
            technology,
            equipment,
            flows,
            investment,
            present_cost,
            share=flows.heat_gj / self.case.system.demand_gj,
            saving=saving,
            spbt=simple_payback(investment, saving),
            npv=float(self.npv(flows, present_cost, self.prices)),
            npv_parts=self._npv_parts(parts, equipment, flows, present_cost),
            lcoh=self._cost_of_heat(flows, present_cost),
            primary_gj=self._avoided(flows, "primary_factor"),
            co2_kg=self._avoided(flows, "co2_factor") if self._knows_co2(flows) else None,
            fits=fits,
        )

    def _cost_of_heat(self, flows: Flows, present_cost: float) -> float | None:
        discounted_gj = flows.heat_gj * float(self._ageing @ self._discount)
        if discounted_gj <= LEAST_HEAT_GJ:
            return None
        return -float(self.npv(flows, present_cost, replace(self.prices, heat=0.0))) / discounted_gj

    def _knows_co2(self, flows: Flows) -> bool:
        return self.case.value_used("co2_factor") is not None or not flows.heat_gj

    def _avoided(self, flows: Flows, factor: str) -> float:
        """Primary energy or CO₂ that the existing source and the grid are spared, by the factor of that name."""
        case = self.case
        of_source = case.value_used(factor) or 0.0
        source_gj = flows.heat_gj / case.value_used("source_efficiency")
        grid_gj = (flows.own_use_kwh + flows.export_kwh - flows.bought_kwh) / KWH_PER_GJ
        return source_gj * of_source + grid_gj * case.grid_factor(factor)
