"""The money of a size: its investment, subsidy, NPV and saving, for many sizes at once."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from calc.audit.sizing.sizes import Sizes
from calc.audit.sizing.trials import Trials
from calc.basics.calendar import Array
from calc.economics.project import Project
from calc.hot_water.methods import HotWaterSystem


@dataclass(frozen=True)
class Size:
    """An area in m² and a store in litres, with what they give and what they cost in zł."""

    area: float
    tank: float
    share: float
    pump_hours: float
    investment: float
    npv: float


class SizeAppraiser:
    """Prices `sizes` of a system. `like` gives the price of heat, the running cost and the terms of finance.

    The subsidy is the share in `sizes.costs` of what is invested, plus `grant` zł up to the gross cost.
    """

    def __init__(self, system: HotWaterSystem, sizes: Sizes, like: Project, grant: float = 0.0) -> None:
        self._sizes = sizes
        self._grant = grant
        self._gross_per_net = 1 + like.finance.vat
        self._yearly_bill = system.demand_gj * like.price
        self._yearly_running_cost = like.running_cost

        # NPV is linear in each amount, so the present value of one unit of each serves every size.
        empty = replace(like, investment=0, subsidy=0, saved_gj=0, pump_cost=0, running_cost=0)
        pump_kw_per_m2 = system.plant.pump_power * system.working_area(1.0) / 1000
        self._value_of_demand = replace(empty, saved_gj=system.demand_gj).npv
        self._cost_per_zl_invested = -replace(empty, investment=1).npv
        self._cost_per_m2_hour = -replace(empty, pump_cost=pump_kw_per_m2 * sizes.costs.electricity_price).npv
        self._cost_of_running = 0.0
        if like.running_cost:
            self._cost_of_running = -replace(empty, running_cost=like.running_cost).npv

    @property
    def investment_granted(self) -> float:
        """The net investment whose gross cost the grant just covers."""
        return self._grant / self._gross_per_net

    @cached_property
    def no_size(self) -> Size:
        """What ever smaller systems tend to: the fixed costs alone."""
        return self.appraised(Trials.of_one(area=0, tank=0, share=0, pump_hours=0))

    def present_costs(self, trials: Trials) -> Array:
        """The present value of the investment, its upkeep and the running cost, less the subsidy."""
        investment = self._sizes.investment(trials.area, trials.tank)
        return self._cost_per_zl_invested * investment - self._subsidy(investment) + self._cost_of_running

    def present_gains(self, trials: Trials) -> Array:
        """The present value of the heat that is saved, less the pump's electricity."""
        return self._value_of_demand * trials.share - self._cost_per_m2_hour * trials.area * trials.pump_hours

    def outlay(self, trials: Trials) -> Array:
        """The investment with any VAT, less the subsidy."""
        investment = self._sizes.investment(trials.area, trials.tank)
        return self._gross_per_net * investment - self._subsidy(investment)

    def yearly_saving(self, trials: Trials) -> Array:
        """The first year's saving, less the running cost."""
        return self._yearly_bill * trials.share - self._yearly_running_cost

    def appraised(self, trial: Trials) -> Size:
        """The figures of a single size."""
        npv = self.present_gains(trial) - self.present_costs(trial)
        return Size(
            area=trial.area.item(),
            tank=trial.tank.item(),
            share=trial.share.item(),
            pump_hours=trial.pump_hours.item(),
            investment=self._sizes.investment(trial.area, trial.tank).item(),
            npv=npv.item(),
        )

    def _subsidy(self, investment: Array) -> Array:
        by_share = self._sizes.costs.subsidy_share * investment
        if not self._grant:
            return by_share
        return np.minimum(by_share + self._grant, self._gross_per_net * investment)
