"""The options' flows at other prices: a table of runs over the ratio of heat's value to the electricity price.

The flows jump where a heater starts, and an edit of any price moves that point. So an option with a heater has two
series of runs, one with the heater on and one with it off.
"""

from collections.abc import Iterable
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from calc.audit.options.money import Option
from calc.audit.options.setting import Setting
from calc.audit.options.technology import Flows
from calc.electric.heat_pump import LEAST_LIFT_K
from calc.electric.run import Prices

LEAST_ELECTRICITY_PRICE = 1e-6  # zł/kWh; what the ratios divide by where electricity is free
_HAIR = 1e-9
_FIRST_LIFTS = 5  # spread over the heat pump's range, for the table's first rows
# As shares of the demand: by how much a straight line may miss an interval's middle, and how far it may climb.
_MOST_BEND = 0.01
_MOST_CLIMB = 0.15
# Times the ratio at which bought heat pays in every hour. It may take more before it beats running on PV alone.
_DEAR_HEAT = (1.2, 1.5, 2, 4, 100)
_HIGHEST_EXPORT_RATIO = 1e9  # stands for any, as a cell holds no infinity
_NARROWEST = 0.01  # of its ratio; an interval that still bends then holds a jump


class SeriesKey(NamedTuple):
    option: str
    heater_on: bool


def ratio_of(price: Any, prices: Prices) -> Any:
    """A price over the electricity price. Either may be an array."""
    return price / np.maximum(prices.bought, LEAST_ELECTRICITY_PRICE)


def has_heater(option: Option) -> bool:
    """Whether PV may go to the option's store, depending on the prices."""
    equipment = option.equipment
    return option.technology.flows_depend_on_prices and equipment.kwp > 0 and equipment.tank > 0


class PriceRuns:
    """The table, with rows added until straight lines join them well. Beyond the last row the flows stay the same.

    With `refined` off it keeps its first rows. That is enough for NPV, which varies little with the hours that barely
    pay, but not for the share.
    """

    def __init__(self, setting: Setting, options: Iterable[Option], prices: Prices, refined: bool = True) -> None:
        self._setting = setting
        self._prices = prices
        self._options = {option.key: option for option in options}
        self.series_keys = [SeriesKey(key, False) for key in self._options]
        self.series_keys += [SeriesKey(key, True) for key, option in self._options.items() if has_heater(option)]
        self._rows: dict[float, dict[SeriesKey, Flows]] = {}
        self._jumps: set[float] = set()  # the ratios at which an interval with a jump starts
        for ratio in self._first_ratios():
            self._add_row(ratio)
        if refined:
            for low, high in pairwise(self.ratios):
                self._refine(low, high)

    @property
    def ratios(self) -> list[float]:
        return sorted(self._rows)

    @property
    def lowest_cop(self) -> float:
        """In the year's coldest hour, with the store hot. Where even that pays, the heat pump always runs."""
        return float(self._setting.electric.heat_pump.cop(self._setting.electric.highest_lift_k))

    def series(self, key: SeriesKey) -> list[Flows]:
        return [self._rows[ratio][key] for ratio in self.ratios]

    def export_ranges(self, key: SeriesKey) -> list[tuple[float, float]]:
        """For each row, the ratios of export to the electricity price between which its control stays the best."""
        ranges = []
        for ratio in self.ratios:
            prices = self._prices_of(key, ratio)
            least, most = self._setting.electric.export_range(self._options[key.option].equipment, prices)
            ranges.append((least / prices.bought, min(most / prices.bought, _HIGHEST_EXPORT_RATIO)))
        return ranges

    def holds_a_jump(self, ratio: float) -> bool:
        """Whether the interval that starts at this row cannot be interpolated."""
        return ratio in self._jumps

    def flows_at(self, option: Option, prices: Prices) -> Flows:
        """An option's flows at arrays of prices."""
        heater_off = self._interpolated(SeriesKey(option.key, False), prices)
        if not has_heater(option):
            return Flows(*heater_off)
        heater_on = self._interpolated(SeriesKey(option.key, True), prices)
        is_on = self._setting.electric.heaters_worth(option.equipment, prices) > prices.exported
        return Flows(*np.where(is_on, heater_on, heater_off))

    def _interpolated(self, key: SeriesKey, prices: Prices) -> list[Any]:
        ratios = ratio_of(prices.heat, prices)
        return [np.interp(ratios, self.ratios, flow) for flow in zip(*self.series(key), strict=True)]

    def _first_ratios(self) -> set[float]:
        """The present ratio, and those over which a heat pump goes from never running to always, on either supply."""
        electric = self._setting.electric
        pump = electric.heat_pump
        lifts = np.linspace(LEAST_LIFT_K - pump.exchanger_k, electric.highest_lift_k, _FIRST_LIFTS)
        on_grid = ((1 + _HAIR) * electric.bought_weight / pump.cop(lifts)).tolist()
        never = on_grid[0] * (1 - 2 * _HAIR)
        export_ratio = float(ratio_of(self._prices.exported, self._prices)) / electric.bought_weight
        on_pv = [export_ratio * ratio for ratio in (never, on_grid[0], on_grid[-1])]
        dear_heat = [times * on_grid[-1] for times in _DEAR_HEAT]
        return {0.0, self._present_ratio, never, *on_grid, *on_pv, *dear_heat}

    @property
    def _present_ratio(self) -> float:
        return float(ratio_of(self._prices.heat, self._prices))

    def _refine(self, low: float, high: float) -> None:
        at_low, at_high = self._shares(low), self._shares(high)
        climb = np.abs(at_high - at_low).max()
        if climb <= _MOST_BEND:
            return
        if high - low <= _NARROWEST * high:
            self._jumps.add(low)
            return
        middle = (low + high) / 2
        self._add_row(middle)
        bend = np.abs(self._shares(middle) - (at_low + at_high) / 2).max()
        if bend > _MOST_BEND or climb > _MOST_CLIMB:
            self._refine(low, middle)
            self._refine(middle, high)

    def _shares(self, ratio: float) -> Any:
        heat_gj = np.array([flows.heat_gj for flows in self._rows[ratio].values()])
        return heat_gj / self._setting.system.demand_gj

    def _add_row(self, ratio: float) -> None:
        self._rows[ratio] = {key: self._run(key, ratio) for key in self.series_keys}

    def _run(self, key: SeriesKey, ratio: float) -> Flows:
        option = self._options[key.option]
        if not option.technology.flows_depend_on_prices:
            return option.flows
        return option.technology.flows(self._setting, option.equipment, self._prices_of(key, ratio))

    def _prices_of(self, key: SeriesKey, ratio: float) -> Prices:
        """Export keeps its present price, or takes the nearest one that has the heater as the series wants it."""
        option = self._options[key.option]
        bought = max(self._prices.bought, LEAST_ELECTRICITY_PRICE)
        heat = self._prices.heat if ratio == self._present_ratio else ratio * bought
        heat = max(heat, _HAIR * bought)
        exported = self._prices.exported
        if has_heater(option):
            worth = float(self._setting.electric.heaters_worth(option.equipment, Prices(heat, bought, exported)))
            exported = min(exported, worth * (1 - _HAIR)) if key.heater_on else max(exported, worth)
        return Prices(heat, bought, exported)
