"""A year of PV, a heater and a heat pump that preheat a store ahead of the existing source."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from calc.basics.calendar import HOURS, Array, by_day
from calc.electric.heat_pump import highest_lift, scale_of
from calc.hot_water.demand import WATER_KJ_KG_K
from calc.hot_water.simulation import draws
from calc.hot_water.simulation.plant import Plant
from calc.hot_water.simulation.run import Water, store_surface_m2
from calc.weather.model import WeatherYear

# Assumed weights of the common parts' use from midnight, by the sun: a steady base, with lights and lifts on top.
_OWN_USE = (3, 3, 3, 3, 3, 4, 5, 5, 4, 4, 4, 4, 4, 4, 4, 4, 5, 6, 6, 6, 6, 5, 4, 3)


@dataclass(frozen=True)
class Prices:
    """zł/kWh."""

    heat: float  # what a kWh of heat from the existing source costs
    bought: float
    exported: float


@dataclass(frozen=True)
class Equipment:
    """An option's sizes."""

    kwp: float = 0.0
    heat_pump_kw: float = 0.0  # of heat
    tank: float = 0.0  # litres. A store always has a heater: its own, or the heat pump's.
    area: float = 0.0  # m² of collectors, on the audit's basis


@dataclass(frozen=True)
class Year:
    """In kWh."""

    pv: float
    own_use: float
    pump_heat: float = 0.0
    pump_pv: float = 0.0
    bought: float = 0.0
    heater: float = 0.0
    delivered: float = 0.0  # to taps and circulation
    store_loss: float = 0.0
    heat_kept: float = 0.0  # in the store, at the year's end

    @property
    def exported(self) -> float:
        return max(0.0, self.pv - self.own_use - self.pump_pv - self.heater)

    @property
    def imbalance(self) -> float:
        return self.pump_heat + self.heater - self.delivered - self.store_loss - self.heat_kept


def own_use_kwh(weather: WeatherYear, yearly_kwh: float) -> Array:
    clock = np.arange(HOURS) + weather.first_row_utc_h + weather.longitude / 15
    weights = np.interp(clock, np.arange(24) + 0.5, _OWN_USE, period=24)
    return yearly_kwh * weights / weights.sum()


@dataclass(frozen=True, eq=False)
class ElectricSystem:
    """All but the sizes and the prices. It remembers its runs."""

    weather: WeatherYear
    water: Water
    plant: Plant
    per_kwp: Callable[[float], Array]  # kWh a kWp in each hour, for a size in kWp, on which the rows depend
    own_use: Array
    cop_at_7: float
    _runs: dict[tuple[Equipment, float, float, bool], Year] = field(default_factory=dict, init=False, repr=False)

    @cached_property
    def _t_cold(self) -> Array:
        return draws.cold_water(self.water.t_cold, self.plant)

    @cached_property
    def _draw_kg(self) -> Array:
        return draws.hourly_draw_kg(self.weather, self.water.daily_kg, self.water.t_hot - self._t_cold, self.plant)

    @cached_property
    def demand_kwh(self) -> float:
        return float(by_day(self._draw_kg) @ (self.water.t_hot - self._t_cold)) * WATER_KJ_KG_K / 3600

    def heaters_worth(self, equipment: Equipment, prices: Prices) -> float:
        """zł/kWh. Beside a heat pump, the heater's heat only spares the cheaper of the two other kinds."""
        if equipment.heat_pump_kw:
            return min(prices.heat, prices.bought / self.cop_at_7)
        return prices.heat

    def year(self, equipment: Equipment, prices: Prices) -> Year:
        """Each kWh of PV that the building does not use goes to the water only if it is worth more there."""
        grid_lift = pv_lift = -math.inf
        if equipment.heat_pump_kw:
            scale = scale_of(self.cop_at_7, self.water.t_hot)
            grid_lift = highest_lift(prices.bought, prices.heat, scale)
            pv_lift = highest_lift(prices.exported, prices.heat, scale) if equipment.kwp else -math.inf
        heater = equipment.kwp > 0 and self.heaters_worth(equipment, prices) > prices.exported
        key = equipment, grid_lift, pv_lift, heater
        if key not in self._runs:
            self._runs[key] = self._run(*key)
        return self._runs[key]

    def _run(self, equipment: Equipment, grid_lift: float, pv_lift: float, heater: bool) -> Year:
        made = equipment.kwp * self.per_kwp(equipment.kwp)
        used = np.minimum(made, self.own_use)
        if not equipment.tank or not (heater or max(grid_lift, pv_lift) > -math.inf):
            return Year(float(made.sum()), float(used.sum()))
        from calc.electric import kernel
        from calc.hot_water.simulation.layers import LAYERS
        from calc.hot_water.simulation.steps import CIRCULATION_DROP_K, System

        layer_kg = equipment.tank / LAYERS
        layer_kwh_k = layer_kg * WATER_KJ_KG_K / 3600
        lost_kwh_k = self.plant.tank_u * store_surface_m2(equipment.tank) / 1000
        circulated = self.water.circulation * self.demand_kwh / HOURS / (CIRCULATION_DROP_K * layer_kwh_k)
        unused = dict.fromkeys(System._fields, 0.0)
        limits = {"t_hot": float(self.water.t_hot), "t_max": float(self.plant.t_max)}
        store = System(**unused | limits | {"mixed": self.plant.store == "mixed"})  # type: ignore[arg-type]
        # The compiled code assumes finite numbers.
        lifts = np.clip((grid_lift, pv_lift), -1000.0, 1000.0).tolist()
        scale = scale_of(self.cop_at_7, self.water.t_hot)
        totals = kernel.run_year(
            (made - used) / layer_kwh_k,
            self.weather.t_air,
            self._draw_kg / layer_kg,
            self._t_cold,
            circulated,
            lost_kwh_k / (LAYERS * layer_kwh_k + lost_kwh_k),
            kernel.Heating(equipment.heat_pump_kw / layer_kwh_k, scale, lifts[0], lifts[1], heater),
            store,
        )
        return Year(float(made.sum()), float(used.sum()), *(float(total * layer_kwh_k) for total in totals))
