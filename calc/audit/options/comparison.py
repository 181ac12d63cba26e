"""The technologies side by side, for the same roof, water and prices."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from calc.audit.case import AuditCase
from calc.audit.options.money import Money, Option
from calc.audit.options.price_runs import flows_by_price, ratio_of
from calc.audit.options.search import LadderSearch
from calc.audit.options.setting import Setting
from calc.audit.options.technologies import TECHNOLOGIES
from calc.audit.options.technology import Flows, Technology
from calc.basics.calendar import Array
from calc.electric.run import Equipment
from calc.hot_water.demand import KWH_PER_GJ
from calc.hot_water.methods import HotWaterSystem
from calc.inputs import quantities as q

LEAST_GAIN = 0.005  # zł; less is a tie, which the earlier option wins
_PRICE_STEP = 0.05  # zł/GJ, in looking for a turning price


class Turn(NamedTuple):
    price: float  # zł per GJ bought: the heat price with variable transmission
    winner: str | None  # beyond that price


class TurningPrices(NamedTuple):
    below: Turn | None
    above: Turn | None


@dataclass(frozen=True, eq=False)
class Comparison:
    setting: Setting
    options: dict[str, Option]

    @property
    def case(self) -> AuditCase:
        return self.setting.case

    @cached_property
    def money(self) -> Money:
        return Money(self.case)

    @property
    def best(self) -> str | None:
        """The key of the highest NPV; None if none pays."""
        npvs = {key: np.array([option.npv]) for key, option in self.options.items()}
        return self._winners(npvs)[0]

    @property
    def pv_kwp(self) -> float:
        """The size of PV by itself, at which its yield is quoted."""
        return self.options["pv_only"].equipment.kwp

    @property
    def pv_yield(self) -> float:
        """kWh/kWp."""
        return float(self.setting.pv_per_kwp(self.pv_kwp).sum())

    @cached_property
    def second(self) -> "Comparison | None":
        """The same sizes on the second weather."""
        return self._at_same_sizes(self.case.second_system)

    @cached_property
    def other_climate(self) -> "Comparison | None":
        """The same sizes on the station's other built-in year."""
        return self._at_same_sizes(self.case.other_climate_system)

    def _at_same_sizes(self, system: HotWaterSystem | None) -> "Comparison | None":
        if system is None:
            return None
        setting = Setting(self.case, system)
        options = {}
        for key, option in self.options.items():
            options[key] = appraise(setting, self.money, option.technology, option.equipment)
        return Comparison(setting, options)

    @cached_property
    def flows_by_price(self) -> dict[str, dict[float, Flows]]:
        return {key: flows_by_price(self.setting, option, self.money.prices) for key, option in self.options.items()}

    @cached_property
    def turning_prices(self) -> TurningPrices:
        """The nearest heat prices, below and above the present one, at which another of these same sizes wins."""
        now = self.case.tariff.per_gj
        # The steps widen with the distance.
        away = np.geomspace(1, 1 + q.HEAT_PRICE.high / 100, 8000) * 100 - 100 + _PRICE_STEP
        return TurningPrices(self._first_turn(now - away[away < now]), self._first_turn(now + away))

    def _first_turn(self, prices: Array) -> Turn | None:
        heat_values = prices / self.case.value_used("source_efficiency") / KWH_PER_GJ
        ratios = ratio_of(heat_values, self.money.prices)
        npvs = {}
        for key, table in self.flows_by_price.items():
            each_flow = np.array(list(table.values())).T
            flows = Flows(*(np.interp(ratios, list(table), column) for column in each_flow))
            npvs[key] = np.asarray(self.money.npv(flows, self.options[key].present_cost, heat_values))
        best = self.best
        for price, winner in zip(prices.tolist(), self._winners(npvs), strict=True):
            if winner != best:
                return Turn(price, winner)
        return None

    def _winners(self, npvs: Mapping[str, Array]) -> list[str | None]:
        """For each position in the arrays, the option that fits and has the highest NPV; None where none pays."""
        count = len(next(iter(npvs.values())))
        highest = np.zeros(count)
        winners = np.full(count, None)
        for key, option in self.options.items():
            wins = (npvs[key] > highest + LEAST_GAIN) & option.fits
            highest[wins] = npvs[key][wins]
            winners[wins] = key
        return list(winners)


def appraise(setting: Setting, money: Money, technology: Technology, equipment: Equipment) -> Option:
    flows = technology.flows(setting, equipment, money.prices)
    return money.option(technology, equipment, flows, setting.fits(equipment))


def compare(case: AuditCase) -> Comparison:
    """Every technology at its typed or best sizes."""
    setting = Setting(case, case.system)
    money = Money(case)
    sized: dict[str, Option] = {}

    def size(technology: Technology) -> Option:
        if technology.key not in sized:
            others = {key: size(TECHNOLOGIES[key]).equipment for key in technology.starts_from}
            sized[technology.key] = _best_size(setting, money, technology, technology.first_guess(setting, others))
        return sized[technology.key]

    return Comparison(setting, {key: size(technology) for key, technology in TECHNOLOGIES.items()})


def _best_size(setting: Setting, money: Money, technology: Technology, first_guess: Equipment) -> Option:
    ladders = {part.size: part.sizes(setting) for part in technology.parts}
    search = LadderSearch(ladders, lambda equipment: appraise(setting, money, technology, equipment))
    return search.best(first_guess)
