"""The year, hour by hour, compiled where numba loads. Import it only to simulate.

Energy is in joules, and temperatures in °C.
"""

import math

import numpy as np

from calc.basics.calendar import Array
from calc.basics.compiling import compiled_loop
from calc.hot_water.simulation.layers import LAYERS, T_ROOM, cooled, summed, uniform
from calc.hot_water.simulation.steps import (
    Hour,
    System,
    drawn_from,
    pump_runs,
    pumped_step,
    resting_step,
)
from calc.hot_water.simulation.strides import collector_lags, longest_stride, pumped_stride, resting_stride

WATER_J_KG_K = 4190.0
_MOST_STEPS = 240

# The columns of the monthly totals.
ABSORBED, COLLECTOR_LOSS, PIPE_LOSS, DUMPED, STORE_LOSS, TO_TAPS, TO_CIRCULATION, PUMP_S, STAGNATION_S = range(9)


@compiled_loop
def run_year(
    absorbed_w: Array, t_air: Array, draw_kg: Array, t_cold: Array, month_of_day: np.ndarray, system: System
) -> tuple[Array, float, float]:
    """Monthly totals, the heat that store and collector have gained by the year's end, and the hottest tap water."""
    totals, layers = np.zeros((12, 9)), uniform(float(t_cold[0]))
    layers_per_kg, layer_j_k = LAYERS / system.tank_kg, system.tank_kg / LAYERS * WATER_J_KG_K
    cooling = 3600 * system.tank_w_k / (LAYERS * layer_j_k + 3600 * system.tank_w_k)
    circulated = 3600 * system.circulation_kg_s * layers_per_kg
    may_stride = not system.mixed and circulated == 0
    reach, follows = collector_lags(system)
    air, pumping, hottest_tap = t_air[0], False, 0.0
    excess = 0.0  # the collector's temperature over the air's
    for day in range((len(absorbed_w) + 23) // 24):
        cold, month = t_cold[day], month_of_day[day]
        # The store's heat is counted in layers · K.
        absorbed_wh = collector_wh = pipes_wh = pump_h = to_taps = to_circulation = store_loss = 0.0
        for index in range(24 * day, min(24 * day + 24, len(absorbed_w))):
            sun, drawn = absorbed_w[index], draw_kg[index] * layers_per_kg
            air, excess = t_air[index], excess + (air - t_air[index])
            if sun <= 0:
                excess, lost_w = resting_step(excess, sun, system.capacity / 3600, system)
                layers, most_taken, returned = drawn_from(layers, drawn, circulated, cold, system)
                collector_wh, pumping, wanted = collector_wh + lost_w, False, drawn
                to_taps, to_circulation = to_taps + most_taken, to_circulation + returned
            else:
                steps = system.sunlit_steps
                if 4 * draw_kg[index] > steps * system.tank_kg:
                    steps = max(steps, math.ceil(min(4 * draw_kg[index] / system.tank_kg, _MOST_STEPS)))
                step_h, per_s = 1 / steps, steps * (1 / 3600)
                wanted, most_taken, left = drawn * step_h, 0.0, steps
                hour = Hour(sun, air, cold, wanted, system.capacity * per_s, layer_j_k * per_s)
                longest, single = longest_stride(hour, day) if may_stride else 1, 0
                while left > 0:
                    span = min(left, longest)
                    if span > 2:  # a shorter stride saves nothing
                        if pump_runs(layers, excess, pumping, hour, system):
                            holds, layers, excess, lost_w, piped_w, taken = pumped_stride(
                                layers, excess, span, reach[span], follows[span], hour, system
                            )
                            span, pumping = span if holds else 0, True
                            pipes_wh, pump_h = pipes_wh + piped_w * step_h, pump_h + span * step_h
                        else:
                            span, layers, excess, lost_w, taken = resting_stride(layers, excess, span, hour, system)
                            pumping = False
                        collector_wh, to_taps = collector_wh + lost_w * step_h, to_taps + span * taken
                        most_taken, left = max(most_taken, taken), left - span
                        if span > 0:
                            continue
                    # After a sudden change, one step may be enough for a stride to hold.
                    single = 1 if single == 0 and span == 0 else left
                    for _ in range(single):
                        pumping = pump_runs(layers, excess, pumping, hour, system)
                        if pumping:
                            layers, excess, lost_w, dumped_w, running = pumped_step(layers, excess, hour, system)
                            pipes_wh, pump_h = pipes_wh + system.pipe_w_k * excess * step_h, pump_h + running * step_h
                            if running < 1:
                                totals[month, DUMPED] += 3600 * step_h * dumped_w
                                totals[month, STAGNATION_S] += 3600 * step_h * (1 - running)
                        else:
                            excess, lost_w = resting_step(excess, sun, hour.capacity_w_k, system)
                        layers, taken, returned = drawn_from(layers, wanted, circulated * step_h, cold, system)
                        collector_wh, to_taps = collector_wh + lost_w * step_h, to_taps + taken
                        to_circulation, most_taken = to_circulation + returned, max(most_taken, taken)
                    left -= single

            absorbed_wh += sun
            if layers[-1] > T_ROOM:
                layers, lost = cooled(layers, cooling)
                store_loss += lost
            if most_taken > max(hottest_tap - cold, 0.0) * wanted:
                hottest_tap = cold + most_taken / wanted
        totals[month, ABSORBED] += 3600 * absorbed_wh
        totals[month, COLLECTOR_LOSS] += 3600 * collector_wh
        totals[month, PIPE_LOSS] += 3600 * pipes_wh
        totals[month, PUMP_S] += 3600 * pump_h
        totals[month, STORE_LOSS] += store_loss * layer_j_k
        totals[month, TO_TAPS] += to_taps * layer_j_k
        totals[month, TO_CIRCULATION] += to_circulation * layer_j_k
    gained = (summed(layers) - LAYERS * t_cold[0]) * layer_j_k + system.capacity * (air + excess - t_air[0])
    return totals, gained, hottest_tap
