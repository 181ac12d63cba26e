"""A year of a store heated by a heat pump and a heater, compiled where numba loads. Import it only to simulate.

Heat and electricity are counted in layers · K, and temperatures in °C.
"""

import math
from typing import NamedTuple

from calc.basics.calendar import DAYS, Array
from calc.basics.compiling import Function, compiled, compiled_loop
from calc.electric.heat_pump import CURVE, LEAST_LIFT_K, MOST_LIFT_K
from calc.hot_water.simulation.layers import LAYERS, T_ROOM, Layers, at_least, cooled, heated, summed, uniform
from calc.hot_water.simulation.steps import System, drawn_from

_MOST_STEPS = 24
_ROUNDS = 3  # of finding a COP and the temperature that it leads to
DISINFECTION_C = 70.0
_DISINFECTION_HOUR = 16  # before the evening's draws, which use the heat


class Heating(NamedTuple):
    scale: float  # of the heat pump's curve
    exchanger_k: float
    pump_share: float
    grid_lift: float  # the highest K from air to water at which bought electricity pays
    pv_lift: float  # and at which PV's does
    heater: bool  # whether it takes what PV is left
    disinfections: int  # a year


def _using_the_store(function: Function) -> Function:
    """numba's cache goes by the name, which must change with the store's code as its own functions' names do."""
    function.__qualname__ += "_" + drawn_from.__qualname__
    return function


@compiled
def _cop(lift_k: float, heating: Heating) -> float:
    """`HeatPump.cop`."""
    to_flow = lift_k + heating.exchanger_k
    fitted = min(max(to_flow, LEAST_LIFT_K), MOST_LIFT_K)
    from_air = CURVE[0] - 1 + fitted * (CURVE[1] + fitted * CURVE[2])
    beyond_fit = (MOST_LIFT_K / max(to_flow, MOST_LIFT_K)) ** 2
    return (1 + heating.scale * from_air * beyond_fit) / (1 + heating.pump_share)


@compiled
def _disinfects(hour: int, times_a_year: int) -> bool:
    """Whether this hour of the year is one of those, spread evenly over its days."""
    day = hour // 24
    is_due = (day + 1) * times_a_year // DAYS > day * times_a_year // DAYS
    return is_due and hour % 24 == _DISINFECTION_HOUR


@compiled
@_using_the_store
def _warmed(layers: Layers, most: float, ceiling: float) -> tuple[Layers, float]:
    """The layers and the heat given, from the bottom, up to `most` or until they reach `ceiling`."""
    full = at_least(layers, ceiling)
    room = summed(full) - summed(layers)
    if room <= most:
        return full, room
    return heated(layers, most, 0.0, 0.0)[0], most


@compiled
@_using_the_store
def _pumped(
    layers: Layers, pv: float, air: float, t_top: float, output: float, heating: Heating
) -> tuple[Layers, float, float]:
    """The layers, the heat given and the electricity used. All of a step's heat has the COP of its end temperature."""
    grid_ceiling, pv_ceiling = min(air + heating.grid_lift, t_top), min(air + heating.pv_lift, t_top)
    after, heat = layers, 0.0
    if grid_ceiling > layers[0]:
        after, heat = _warmed(layers, output, grid_ceiling)
    if pv > 0 and heat < output and pv_ceiling > after[0]:
        on_pv, pv_heat = after, heat
        for _ in range(_ROUNDS):
            on_pv, pv_heat = _warmed(layers, min(pv * _cop(on_pv[0] - air, heating), output), pv_ceiling)
        # The last round may overshoot, and PV alone must not come to buy electricity.
        on_pv, pv_heat = _warmed(layers, min(pv * _cop(on_pv[0] - air, heating), pv_heat), pv_ceiling)
        if pv_heat > heat:
            after, heat = on_pv, pv_heat
    return after, heat, heat / _cop(after[0] - air, heating)


@compiled_loop
@_using_the_store
def run_year(
    surplus: Array,
    output: Array,
    t_air: Array,
    drawn: Array,
    t_cold: Array,
    circulated: float,
    cooling: float,
    heating: Heating,
    store: System,
) -> tuple[float, float, float, float, float, float, float, float, float]:
    """The year's totals, in the order of `Year` from `pump_heat` on.

    `surplus` is the PV that the building leaves, and `output` the most that the heat pump can give in each hour.
    `drawn` and `circulated` are in layers of water an hour.
    """
    layers = uniform(float(t_cold[0]))
    t_top = min(store.t_hot, store.t_max)
    pump_heat = pump_pv = bought = heater = disinfection = delivered = store_loss = running_hours = 0.0
    for hour in range(len(surplus)):
        cold = t_cold[hour // 24]
        if _disinfects(hour, heating.disinfections):
            before = summed(layers)
            layers = at_least(layers, DISINFECTION_C)
            disinfection += summed(layers) - before
        # No step passes more than a quarter of the store.
        steps = max(1, math.ceil(min(4 * (drawn[hour] + circulated) / LAYERS, _MOST_STEPS)))
        step_h = 1 / steps
        for _ in range(steps):
            pv = surplus[hour] * step_h
            if output[hour] > 0:
                layers, heat, used = _pumped(layers, pv, t_air[hour], t_top, output[hour] * step_h, heating)
                from_pv = min(used, pv)
                pump_heat += heat
                running_hours += heat / output[hour]
                pump_pv += from_pv
                bought += used - from_pv
                pv -= from_pv
            if heating.heater and pv > 0:
                layers, heat = _warmed(layers, pv, store.t_max)
                heater += heat
            layers, taps, returned = drawn_from(layers, drawn[hour] * step_h, circulated * step_h, cold, store)
            delivered += taps + returned
        if layers[-1] > T_ROOM:
            layers, lost = cooled(layers, cooling)
            store_loss += lost
    kept = summed(layers) - LAYERS * t_cold[0]
    return pump_heat, pump_pv, bought, heater, disinfection, delivered, store_loss, kept, running_hours
