"""An air-source heat pump: its COP on a test stand, and what is left of that in a building.

The curve is that of Staffell et al. 2012 (doi:10.1039/C2EE22653G), scaled to a datasheet's figure.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.optimize import brentq

from calc.basics.calendar import Array

CURVE = (6.81, -0.121, 0.000630)  # the coefficients of 1, ΔT and ΔT²
LEAST_LIFT_K, MOST_LIFT_K = 15.0, 60.0  # the range of the fit
DATASHEET_AIR = 7.0
DATASHEET_WATER = 55.0
FROST_AIR = -7.0
LEAST_OUTPUT = 0.25  # of the rated one, in any frost
KEYMARK_MEDIAN_COP = 2.9  # of 1,067 air-to-water units, at 7 °C and 55 °C
_HIGHEST_LIFT_K = 200.0  # more than any air and water can differ by


def staffell_cop(lift_k: Array | float) -> Array:
    """6.81 - 0.121·ΔT + 0.000630·ΔT². At 48 K that is 6.81 - 5.808 + 1.452.

    Below 15 K the COP is held. Above 60 K, COP - 1 falls with the square of the lift, which keeps the COP at about
    the same share of Carnot's. At 80 K that is 1 + 0.818 · (60/80)².

    >>> staffell_cop(np.array([48, 80])).round(3).tolist()
    [2.454, 1.46]
    """
    fitted = np.clip(lift_k, LEAST_LIFT_K, MOST_LIFT_K)
    from_air = CURVE[0] - 1 + fitted * (CURVE[1] + fitted * CURVE[2])
    beyond_fit = (MOST_LIFT_K / np.maximum(lift_k, MOST_LIFT_K)) ** 2
    return np.asarray(1 + from_air * beyond_fit)


def scale_of(cop_at_7: float, t_water: float) -> float:
    """Only the heat taken from the air, COP - 1, is scaled. So a COP of 1 is a heater in any weather."""
    return (cop_at_7 - 1) / (float(staffell_cop(t_water - DATASHEET_AIR)) - 1)


def hourly_cop(t_air: Array | float, t_water: Array | float, cop_at_7: float, t_hot: float) -> Array:
    """The test stand's COP with water at `t_water`, of a machine that has `cop_at_7` at 7 °C and water at `t_hot`.

    >>> round(float(hourly_cop(7, 55, 3.2, 55)), 6), float(hourly_cop(-10, 40, 1, 55))
    (3.2, 1.0)
    """
    return 1 + scale_of(cop_at_7, t_hot) * (staffell_cop(np.subtract(t_water, t_air)) - 1)


@dataclass(frozen=True)
class HeatPump:
    """A heat pump as installed."""

    datasheet_cop: float = KEYMARK_MEDIAN_COP  # with air at 7 °C
    datasheet_water: float = DATASHEET_WATER  # °C
    # Of the test stand's COP - 1, what measured systems reach. Calibrated by validation/heat_pumps.py.
    field_share: float = 0.69
    exchanger_k: float = 5.0  # by which its flow is warmer than the store
    frost_output: float = 0.75  # at -7 °C, of that at 7 °C
    pump_share: float = 0.015  # the charging pump's electricity, over the compressor's
    standby_kwh: float = 150.0  # a year

    @property
    def scale(self) -> float:
        """The factor on the curve's COP - 1."""
        return self.field_share * scale_of(self.datasheet_cop, self.datasheet_water)

    def cop(self, lift_k: Array | float) -> Array:
        """Heat over the electricity of compressor and pump, where the store's water is `lift_k` above the air.

        From 7 °C to 50 °C the flow is at the datasheet's 55 °C, which leaves (1 + 0.69 · 1.9) / 1.015.

        >>> round(float(HeatPump().cop(43)), 3)
        2.277
        """
        from_air = self.scale * (staffell_cop(np.add(lift_k, self.exchanger_k)) - 1)
        return (1 + from_air) / (1 + self.pump_share)

    def output(self, t_air: Array) -> Array:
        """The share of its rated heat that it can give. Below 7 °C it falls along a straight line.

        >>> HeatPump().output(np.array([20.0, 0.0, -7.0, -21.0])).tolist()
        [1.0, 0.875, 0.75, 0.5]
        """
        loss_per_k = (1 - self.frost_output) / (DATASHEET_AIR - FROST_AIR)
        return np.clip(1 - loss_per_k * (DATASHEET_AIR - t_air), LEAST_OUTPUT, 1.0)

    @lru_cache(maxsize=1024)  # noqa: B019 (a size search asks the same of one small record again and again)
    def highest_lift(self, power_price: float, heat_value: float) -> float:
        """The K from air to store up to which heat costs less than it is worth; infinite if it always or never does."""

        def gain(lift_k: float) -> float:
            return heat_value * float(self.cop(lift_k)) - power_price

        least_lift = LEAST_LIFT_K - self.exchanger_k
        if gain(_HIGHEST_LIFT_K) > 0:
            return math.inf
        if gain(least_lift) <= 0:
            return -math.inf
        return float(brentq(gain, least_lift, _HIGHEST_LIFT_K, xtol=1e-9))
