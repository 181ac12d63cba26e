"""Collectors, photovoltaics and a heat pump, for the same roof, water and prices."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, partial

import numpy as np

from calc.audit.case import AuditCase
from calc.audit.options import verdict as option_verdict
from calc.audit.options.money import Flows as Flows
from calc.audit.options.money import Money
from calc.audit.options.money import Option as Option
from calc.audit.options.sizes import Ladders, best_size, kw_ladder, kwp_ladder, roof_kwp, tank_ladder
from calc.audit.options.verdict import OPTIONS as OPTIONS
from calc.audit.options.verdict import Turn, TurningPrices
from calc.basics.calendar import HOURS, Array
from calc.basics.text import Text
from calc.economics.sources import HIGHEST_USUAL_PRICE
from calc.electric.pv import MODULE_W_M2, pv_output
from calc.electric.run import Building, Equipment, Year, own_use_kwh
from calc.hot_water.demand import KWH_PER_GJ
from calc.hot_water.methods import HotWaterSystem
from calc.inputs import quantities as q
from calc.solar.roof import FIT_TOLERANCE

# A kWh of heat's value over a bought kWh's. Above 1 a heat pump runs whatever its COP.
PRICE_RATIOS = (0.0, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 0.6, 0.8, 1.001)
LEAST_ELECTRICITY_PRICE = 1e-6  # zł/kWh; what the ratios divide by where electricity is free
_LEAST_GAIN = 0.005  # zł; less is a tie, which the simpler option wins
_PRICE_STEP = 0.05  # zł/GJ, in looking for a turning price


@dataclass(frozen=True)
class Comparison:
    case: AuditCase = field(repr=False)
    options: dict[str, Option]
    weather: Text
    pv_yield: float  # kWh/kWp, in the rows of the option with PV alone
    building: Building = field(repr=False, compare=False)
    second: "Comparison | None" = None  # the same sizes on the second weather

    @property
    def best(self) -> str | None:
        """The key of the highest NPV; None if none pays."""
        return _winners(self.options, {key: np.array([option.npv]) for key, option in self.options.items()})[0]

    @property
    def assumed_costs(self) -> tuple[str, ...]:
        return self.case.assumed_costs

    @cached_property
    def other_climate(self) -> "Comparison | None":
        """The same sizes on the station's other built-in year."""
        return _at_same_sizes(self.case, self.options, self.case.other_climate_system)

    def rows(self, key: str) -> int:
        """The rows of an option's collectors or PV; 0 if it has neither."""
        option, system = self.options[key], self.case.system
        if option.area:
            return system.rows(option.area)
        return pv_rows(system, option.kwp) if option.kwp else 0

    @cached_property
    def flows_by_price(self) -> dict[str, dict[float, Flows]]:
        return {key: _flows_by_price(self.case, option, self.building) for key, option in self.options.items()}

    @cached_property
    def turning_prices(self) -> TurningPrices:
        """The nearest heat prices, below and above the present one, at which another of these same sizes wins."""
        now = self.case.tariff.per_gj
        # The steps widen with the distance.
        away = np.geomspace(1, 1 + q.HEAT_PRICE.high / 100, 8000) * 100 - 100 + _PRICE_STEP
        return TurningPrices(self._first_turn(now - away[away < now]), self._first_turn(now + away))

    def _first_turn(self, prices: Array) -> Turn | None:
        money, best = Money(self.case), self.best
        values = prices / self.case.value_used("source_efficiency") / KWH_PER_GJ
        ratios = values / max(self.case.electricity_price, LEAST_ELECTRICITY_PRICE)
        npvs = {}
        for key, table in self.flows_by_price.items():
            columns = (np.interp(ratios, list(table), column) for column in zip(*table.values(), strict=True))
            npvs[key] = np.asarray(money.npv(Flows(*columns), self.options[key].present_cost, values))
        winners = zip(prices.tolist(), _winners(self.options, npvs), strict=True)
        return next((Turn(price, winner) for price, winner in winners if winner != best), None)

    @property
    def verdict(self) -> Text:
        below, above = self.turning_prices
        near = above if above and above.price <= max(HIGHEST_USUAL_PRICE, 2 * self.case.tariff.per_gj) else None
        return option_verdict.verdict(self.options[self.best] if self.best else None, TurningPrices(below, near))

    @property
    def remarks(self) -> dict[str, Text]:
        return option_verdict.remarks(self.case, self.options)


def _winners(options: Mapping[str, Option], npvs: Mapping[str, Array]) -> list[str | None]:
    highest = np.zeros_like(npvs["collectors"])
    winners = np.full(len(highest), None)
    for key in options:
        wins = (npvs[key] > highest + _LEAST_GAIN) & options[key].fits
        highest[wins], winners[wins] = npvs[key][wins], key
    return list(winners)


def pv_rows(system: HotWaterSystem, kwp: float) -> int:
    return system.rows_of(1000 * kwp / MODULE_W_M2)


def _per_kwp(case: AuditCase, system: HotWaterSystem, kwp: float) -> Array:
    """A typed yield corrects the model on the audit's weather, and by the same factor on any other."""
    rows = pv_rows(system, kwp)
    hours = pv_output(system.site, "hdkr", rows, case.row_pitch)
    if not case.pv_yield:
        return hours
    modelled = pv_output(case.site, "hdkr", rows, case.row_pitch).sum()
    return hours * (case.pv_yield / modelled) if modelled > 0 else hours


def building_of(case: AuditCase, system: HotWaterSystem) -> Building:
    weather = system.site.weather
    own_use = own_use_kwh(weather, case.value_used("own_use"))
    return Building(weather, system.water, system.plant, partial(_per_kwp, case, system), own_use, case.heat_pump_cop)


def _flows(case: AuditCase, building: Building, year: Year) -> Flows:
    """Heat is a share of the audit's demand, as the collectors' is."""
    return Flows(year.delivered / building.demand_kwh * case.system.demand_gj, year.own_use, year.exported, year.bought)


def _collectors(money: Money, system: HotWaterSystem) -> Option:
    case = money.case
    area, tank = case.field_m2, case.value_used("tank")
    shares = system.shares("simulation", area, tank)
    flows = Flows(shares.yearly * system.demand_gj, 0.0, 0.0, system.pump_kwh(area, shares))
    return money.option("collectors", Equipment(tank=tank), flows, area, area <= case.largest_field_m2 + FIT_TOLERANCE)


def _electric(money: Money, building: Building, key: str, sizes: Equipment) -> Option:
    case = money.case
    fits = case.roof_area is None or sizes.kwp <= roof_kwp(case) + FIT_TOLERANCE
    return money.option(key, sizes, _flows(case, building, building.year(sizes, money.prices)), fits=fits)


def compare(case: AuditCase) -> Comparison:
    """The audited collectors by the simulation, and the four other options at their typed or best sizes."""
    money, building = Money(case), building_of(case, case.system)
    options = {"collectors": _collectors(money, case.system)}
    kwps, kws, tanks, none = kwp_ladder(case), kw_ladder(case), tank_ladder(case), [0.0]

    def size(key: str, ladders: Ladders, start: Equipment) -> Equipment:
        options[key] = best_size(ladders, start, lambda sizes: _electric(money, building, key, sizes))
        return options[key].equipment

    pv = size("pv_only", (kwps, none, none), Equipment(kwps[-1]))
    size("pv_heater", (kwps, none, tanks if pv.kwp else none), Equipment(pv.kwp, 0.0, case.daily_kg / 4))
    pump = size("heat_pump", (none, kws, tanks), Equipment(0.0, building.demand_kwh / HOURS, case.daily_kg / 4))
    if pv.kwp:
        size("pv_heat_pump", (kwps, kws, tanks), replace(pump, kwp=pv.kwp))
    else:
        options["pv_heat_pump"] = replace(options["heat_pump"], key="pv_heat_pump")
    first = _comparison(case, {key: options[key] for key in OPTIONS}, building)
    return replace(first, second=_at_same_sizes(case, first.options, case.second_system))


def _comparison(case: AuditCase, options: dict[str, Option], building: Building) -> Comparison:
    pv_yield = float(building.per_kwp(options["pv_only"].kwp).sum())
    return Comparison(case, options, building.weather.description, pv_yield, building)


def _at_same_sizes(case: AuditCase, options: Mapping[str, Option], system: HotWaterSystem | None) -> Comparison | None:
    """The options under another system's weather, if there is such a system."""
    if system is None:
        return None
    money, building = Money(case), building_of(case, system)
    again = {
        key: _collectors(money, system) if key == "collectors" else _electric(money, building, key, option.equipment)
        for key, option in options.items()
    }
    return _comparison(case, again, building)


def price_ratios(case: AuditCase) -> list[float]:
    """Ascending: PRICE_RATIOS, the present ratio, and both sides of the one at which a heater starts to beat export."""
    prices = Money(case).prices
    unit = max(prices.bought, LEAST_ELECTRICITY_PRICE)
    switch = prices.exported / unit
    return sorted({*PRICE_RATIOS, prices.heat / unit, switch * (1 - 1e-9), switch * (1 + 1e-9) + 1e-9})


def flows_by_price(case: AuditCase, option: Option) -> dict[float, Flows]:
    """The option's flows at each of `price_ratios`, to interpolate in linearly; beyond the last they stay the same.

    A ratio is the value of a kWh of heat over the electricity price. Export keeps its present ratio to that price.
    `Comparison.flows_by_price` has these for all five, and is quicker.
    """
    return _flows_by_price(case, option, building_of(case, case.system))


def _flows_by_price(case: AuditCase, option: Option, building: Building) -> dict[float, Flows]:
    if option.key == "collectors":
        return dict.fromkeys(price_ratios(case), option.flows)
    prices = Money(case).prices
    unit = max(prices.bought, LEAST_ELECTRICITY_PRICE)
    table = {
        ratio: _flows(case, building, building.year(option.equipment, replace(prices, heat=ratio * unit)))
        for ratio in price_ratios(case)
    }
    return table | {prices.heat / unit: option.flows}
