import math

import numpy as np
import pytest

from calc.electric.heat_pump import highest_lift, hourly_cop, scale_of


def test_the_cop_is_staffells_and_is_held_outside_its_range():
    # 6.81 - 0.121·ΔT + 0.000630·ΔT² at 48, 30, 60 and 15 K
    cops = hourly_cop(np.array([7, 25, -25, 50]), 55, 2.45352, 55)
    assert cops == pytest.approx([2.45352, 3.747, 1.818, 5.13675])


def test_the_highest_lift_is_where_the_heat_costs_what_it_is_worth():
    assert highest_lift(3.747, 1.0, 1.0) == pytest.approx(30)
    assert highest_lift(1.8, 1.0, 1.0) == math.inf
    assert highest_lift(5.2, 1.0, 1.0) == highest_lift(1.0, 0.0, 1.0) == -math.inf
    assert hourly_cop(0, highest_lift(0.9, 0.25, scale_of(3.0, 50)), 3.0, 50) == pytest.approx(3.6)
