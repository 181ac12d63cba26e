"""An option's flows at other prices. They depend on the prices only through their ratios."""

from dataclasses import replace
from typing import Any

from calc.audit.options.money import Option
from calc.audit.options.setting import Setting
from calc.audit.options.technology import Flows
from calc.electric.run import Prices

# A kWh of heat's value over a bought kWh's. Above 1 a heat pump runs whatever its COP.
PRICE_RATIOS = (0.0, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 0.6, 0.8, 1.001)
LEAST_ELECTRICITY_PRICE = 1e-6  # zł/kWh; what the ratios divide by where electricity is free
_HAIR = 1e-12


def ratio_of(heat_value: Any, prices: Prices) -> Any:
    """Of one value of heat, or of an array of them."""
    return heat_value / max(prices.bought, LEAST_ELECTRICITY_PRICE)


def price_ratios(prices: Prices) -> list[float]:
    """Ascending: PRICE_RATIOS, the present ratio, and both sides of the one at which a heater starts to beat export."""
    switch = ratio_of(prices.exported, prices)
    return sorted({*PRICE_RATIOS, ratio_of(prices.heat, prices), switch * (1 - 1e-9), switch * (1 + 1e-9) + 1e-9})


def flows_by_price(setting: Setting, option: Option, prices: Prices) -> dict[float, Flows]:
    """The option's flows at each of `price_ratios`, to interpolate in linearly; beyond the last they stay the same."""
    table = dict.fromkeys(price_ratios(prices), option.flows)
    if not option.technology.flows_depend_on_prices:
        return table
    bought = max(prices.bought, LEAST_ELECTRICITY_PRICE)
    for ratio in table.keys() - {ratio_of(prices.heat, prices)}:
        table[ratio] = option.technology.flows(setting, option.equipment, replace(prices, heat=ratio * bought))
    return table


def flows_with_heater(setting: Setting, option: Option, prices: Prices, is_on: bool) -> list[Flows]:
    """The same, each at the export price nearest to the present one that has the heater on, or off.

    The flows jump where the heater starts, and an edit of any price moves that point, so a sheet needs both sides.
    """
    bought = max(prices.bought, LEAST_ELECTRICITY_PRICE)
    runs = []
    for ratio in price_ratios(prices):
        heat = max(ratio, _HAIR) * bought
        worth = setting.electric.heaters_worth(option.equipment, Prices(heat, bought, prices.exported))
        exported = min(prices.exported, worth * (1 - _HAIR)) if is_on else max(prices.exported, worth)
        runs.append(option.technology.flows(setting, option.equipment, Prices(heat, bought, exported)))
    return runs
