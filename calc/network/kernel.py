"""A year of one m² of the field and its share of the store, in steps of ten minutes. Energies are in J/m²."""

import numpy as np

from calc.basics.calendar import DAYS, Array
from calc.basics.compiling import compiled_loop

STEPS_AN_HOUR = 6
STEP_S = 3600 / STEPS_AN_HOUR
HOTTEST_OUTLET_C = 80.0  # boilers add the rest
HOTTEST_STORE_C = 90.0
EXCHANGER_K = 5.0
STORE_LOSS_A_STEP = 0.005 / (24 * STEPS_AN_HOUR)  # 0.5% a day
COLLECTED, DELIVERED, DUMPED, STORE_LOSS, STORED = range(5)


@compiled_loop
def run_year(
    absorbed: Array,
    t_air: Array,
    load: Array,
    t_supply: Array,
    t_return: Array,
    a1: float,
    a2: float,
    capacity: float,
    store_capacity: float,
) -> Array:
    """Each day's flows, and what is stored at its end.

    `absorbed` and `t_air` are hourly; the `load`, in W/m², and the network's temperatures are daily. The field's `a1`
    and `capacity` include its pipes. Both capacities are in J/(m²·K).
    """
    flows = np.zeros((5, DAYS))
    t_field = t_air[0]
    stored = 0.0
    for day in range(DAYS):
        t_outlet = max(t_return[day], min(t_supply[day], HOTTEST_OUTLET_C))
        wanted = STEP_S * load[day] * (t_outlet - t_return[day]) / (t_supply[day] - t_return[day])
        charged = store_capacity * (t_outlet - t_return[day])
        full = store_capacity * (HOTTEST_STORE_C - t_return[day])
        t_usual = (t_return[day] + t_outlet) / 2 + EXCHANGER_K
        t_overcharging = (t_outlet + HOTTEST_STORE_C) / 2 + EXCHANGER_K
        collected = delivered = dumped = lost = 0.0
        for step in range(24 * STEPS_AN_HOUR):
            hour = 24 * day + step // STEPS_AN_HOUR
            excess = t_field - t_air[hour]
            # A light, lossy collector would otherwise swing past the air's temperature in one step.
            cooling = min(1.0, (a1 + a2 * abs(excess)) * STEP_S / capacity)
            t_field += absorbed[hour] * STEP_S / capacity - cooling * excess
            t_working = t_overcharging if store_capacity > 0 and stored > charged else t_usual
            heat = capacity * max(0.0, t_field - t_working)
            t_field = min(t_field, t_working)

            loss = STORE_LOSS_A_STEP * stored
            stored += heat - loss
            given = min(stored, wanted)
            surplus = max(0.0, stored - given - full)
            stored -= given + surplus
            collected += heat
            delivered += given
            dumped += surplus
            lost += loss
        flows[COLLECTED, day] = collected
        flows[DELIVERED, day] = delivered
        flows[DUMPED, day] = dumped
        flows[STORE_LOSS, day] = lost
        flows[STORED, day] = stored
    return flows
