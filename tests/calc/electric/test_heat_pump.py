import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from calc.electric.heat_pump import HeatPump, hourly_cop
from tests.support import real_weather
from validation import heat_pumps

ON_THE_STAND = HeatPump(2.45352, field_share=1, exchanger_k=0, pump_share=0)


def test_the_cop_is_staffells_is_held_at_small_lifts_and_keeps_falling_at_large_ones():
    # 6.81 - 0.121·ΔT + 0.000630·ΔT² at 48, 30 and 15 K; at 80 K, 1 + 0.818 · (60/80)².
    cops = hourly_cop(np.array([7, 25, 50, -25]), 55, 2.45352, 55)
    assert cops == pytest.approx([2.45352, 3.747, 5.13675, 1.460125])


def test_the_highest_lift_is_where_the_heat_costs_what_it_is_worth():
    assert ON_THE_STAND.highest_lift(3.747, 1.0) == pytest.approx(30)
    assert ON_THE_STAND.highest_lift(1.0, 1.0) == math.inf
    assert ON_THE_STAND.highest_lift(5.2, 1.0) == ON_THE_STAND.highest_lift(1.0, 0.0) == -math.inf
    assert HeatPump().cop(HeatPump().highest_lift(0.9, 0.3)) == pytest.approx(3)


@given(st.floats(1.1, 6), st.floats(15, 120), st.floats(0.5, 20))
def test_frost_always_costs(cop, lift, colder):
    pump = HeatPump(cop)
    assert pump.cop(lift + colder) < pump.cop(lift)


def test_the_gap_is_calibrated_on_one_half_of_the_measured_systems_and_holds_on_the_other():
    halves = heat_pumps.read_halves(real_weather().parent / "heat-pumps-measured.csv")
    assert (len(halves.calibration), len(halves.check)) == (78, 77)
    assert heat_pumps.calibrated_field_share(halves.calibration) == pytest.approx(HeatPump.field_share, abs=0.005)
    assert abs(np.median(heat_pumps.errors(HeatPump(), halves.check))) < 0.1
    assert np.median(heat_pumps.errors(HeatPump(field_share=1), halves.check)) > 0.25
