"""The technologies side by side, for the same roof, water and prices."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from calc.audit.case import AuditCase
from calc.audit.options.money import Money, Option
from calc.audit.options.price_runs import PriceRuns
from calc.audit.options.search import LadderSearch
from calc.audit.options.setting import Setting
from calc.audit.options.technologies import TECHNOLOGIES
from calc.audit.options.technology import Technology
from calc.basics.calendar import Array
from calc.electric.run import Equipment, Prices
from calc.hot_water.methods import HotWaterSystem

LEAST_GAIN = 0.005  # zł; less is a tie, which the earlier option wins


@dataclass(frozen=True, eq=False)
class Comparison:
    setting: Setting
    options: dict[str, Option]
    shows_shares: bool = True  # if only its NPVs are shown, fewer runs at other prices will do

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
        return self._at_same_sizes(self.case.second_system, shows_shares=True)

    @cached_property
    def other_climate(self) -> "Comparison | None":
        """The same sizes on the station's other built-in year."""
        return self._at_same_sizes(self.case.other_climate_system, shows_shares=False)

    def _at_same_sizes(self, system: HotWaterSystem | None, shows_shares: bool) -> "Comparison | None":
        if system is None:
            return None
        setting = Setting(self.case, system)
        options = {}
        for key, option in self.options.items():
            options[key] = appraise(setting, self.money, option.technology, option.equipment)
        return Comparison(setting, options, shows_shares)

    @cached_property
    def price_runs(self) -> PriceRuns:
        return PriceRuns(self.setting, self.options.values(), self.money.prices, refined=self.shows_shares)

    def winners_at(self, prices: Prices) -> list[str | None]:
        """The winner among these same sizes at each of an array of prices."""
        npvs = {}
        for key, option in self.options.items():
            flows = self.price_runs.flows_at(option, prices)
            npvs[key] = self.money.npv(flows, option.present_cost, prices)
        return self._winners(npvs)

    def simulated_winner(self, prices: Prices) -> str | None:
        """The same at one set of prices, by runs of its own."""
        npvs = {}
        for key, option in self.options.items():
            flows = option.technology.flows(self.setting, option.equipment, prices)
            npvs[key] = np.array([self.money.npv(flows, option.present_cost, prices)])
        return self._winners(npvs)[0]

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

    def excess(equipment: Equipment) -> float:
        return sum(part.excess(setting, equipment) for part in technology.parts)

    search = LadderSearch(ladders, partial(appraise, setting, money, technology), excess)
    return search.best(first_guess, technology.quickest_if_none_pays)
