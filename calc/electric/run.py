"""A year of PV, a heater and a heat pump that preheat a store ahead of the existing source."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from calc.basics.calendar import HOURS, Array, by_day
from calc.electric.heat_pump import DATASHEET_AIR, HeatPump
from calc.hot_water.demand import WATER_KJ_KG_K
from calc.hot_water.simulation import draws
from calc.hot_water.simulation.plant import Plant
from calc.hot_water.simulation.run import Water, store_surface_m2
from calc.weather.model import WeatherYear

# Assumed weights of the common parts' use from midnight, by the sun: a steady base, with lights and lifts on top.
_OWN_USE = (3, 3, 3, 3, 3, 4, 5, 5, 4, 4, 4, 4, 4, 4, 4, 4, 5, 6, 6, 6, 6, 5, 4, 3)
_NEVER_K = -1000.0


@dataclass(frozen=True)
class Prices:
    """zł/kWh."""

    heat: float  # what a kWh of heat from the existing source costs
    bought: float
    exported: float  # what one more kWh of export earns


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
    bought: float = 0.0  # with the heat pump's standby
    heater: float = 0.0
    disinfection: float = 0.0  # heat from the existing source
    delivered: float = 0.0  # to taps and circulation
    store_loss: float = 0.0
    heat_kept: float = 0.0  # in the store, at the year's end
    running_hours: float = 0.0  # of the heat pump, at the output that it has

    @property
    def pv_to_water(self) -> float:
        return self.pump_pv + self.heater

    @property
    def exported(self) -> float:
        return max(0.0, self.pv - self.own_use - self.pv_to_water)

    @property
    def spared(self) -> float:
        """The existing source's heat that is saved."""
        return self.delivered - self.disinfection

    @property
    def imbalance(self) -> float:
        return self.pump_heat + self.heater + self.disinfection - self.delivered - self.store_loss - self.heat_kept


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
    heat_pump: HeatPump
    disinfections: int  # a year
    bought_weight: float = 1.0  # of 1 zł paid against 1 zł saved: savings degrade over the years, and bills do not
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

    @cached_property
    def _output(self) -> Array:
        return self.heat_pump.output(self.weather.t_air)

    @cached_property
    def usual_cop(self) -> float:
        """With air at 7 °C and the store at the hot-water temperature."""
        return float(self.heat_pump.cop(self.water.t_hot - DATASHEET_AIR))

    @cached_property
    def highest_lift_k(self) -> float:
        """A little more than the store can ever be above the air."""
        return self.water.t_hot - float(self.weather.t_air.min()) + 1

    def heaters_worth(self, equipment: Equipment, prices: Prices) -> Any:
        """zł/kWh. Beside a heat pump, the heater's heat only spares the cheaper of the two other kinds."""
        if equipment.heat_pump_kw:
            return np.minimum(prices.heat, prices.bought / self.usual_cop)
        return prices.heat

    def year(self, equipment: Equipment, prices: Prices) -> Year:
        """Under the control that earns most."""
        return max(self._years_by_control(equipment, prices), key=lambda year: self._gain(year, prices))

    def export_range(self, equipment: Equipment, prices: Prices) -> tuple[float, float]:
        """The prices of export between which that control still earns most."""
        best = self.year(equipment, prices)
        least, most = 0.0, math.inf
        for other in self._years_by_control(equipment, prices):
            more_pv = best.pv_to_water - other.pv_to_water
            lead = self._gain(best, prices) - self._gain(other, prices)
            if more_pv > 0:
                most = min(most, prices.exported + lead / more_pv)
            elif more_pv < 0:
                least = max(least, prices.exported + lead / more_pv)
        return least, most

    def _gain(self, year: Year, prices: Prices) -> float:
        """The zł that heating the store earns, against leaving it cold."""
        bill = year.bought * prices.bought * self.bought_weight
        return year.spared * prices.heat - bill - year.pv_to_water * prices.exported

    def _years_by_control(self, equipment: Equipment, prices: Prices) -> list[Year]:
        """Each kWh of PV that the building does not use goes to the water only if it is worth more there."""
        grid_lift = pv_lift = -math.inf
        if equipment.heat_pump_kw:
            grid_lift = self.heat_pump.highest_lift(prices.bought * self.bought_weight, prices.heat)
        if equipment.heat_pump_kw and equipment.kwp:
            pv_lift = self.heat_pump.highest_lift(prices.exported, prices.heat)
        heater = bool(equipment.kwp > 0 and self.heaters_worth(equipment, prices) > prices.exported)
        years = [self._remembered(equipment, grid_lift, pv_lift, heater)]
        if equipment.heat_pump_kw and equipment.kwp:
            # On PV alone, since bought heat may only take the place of PV's.
            years.append(self._remembered(equipment, -math.inf, pv_lift, heater))
        if not heater:
            # Switched off, since a few paying hours may not make up for standby and the store's losses.
            years.append(Year(years[0].pv, years[0].own_use))
        return years

    def longest_hours(self, equipment: Equipment) -> float:
        """A year's running hours if the heat pump ran whatever the prices, with no help from a heater."""
        alone = Equipment(heat_pump_kw=equipment.heat_pump_kw, tank=equipment.tank)
        return self._remembered(alone, math.inf, -math.inf, False).running_hours

    def _remembered(self, equipment: Equipment, grid_lift: float, pv_lift: float, heater: bool) -> Year:
        # Any lift above the year's highest gives the same run.
        key = equipment, min(grid_lift, self.highest_lift_k), min(pv_lift, self.highest_lift_k), heater
        if key not in self._runs:
            self._runs[key] = self._run(*key)
        return self._runs[key]

    def _run(self, equipment: Equipment, grid_lift: float, pv_lift: float, heater: bool) -> Year:
        made = equipment.kwp * self.per_kwp(equipment.kwp)
        used = np.minimum(made, self.own_use)
        pumps = max(grid_lift, pv_lift) > -math.inf
        if not equipment.tank or not (heater or pumps):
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
        pump = self.heat_pump
        # The compiled code assumes finite numbers.
        heating = kernel.Heating(
            scale=float(pump.scale),
            exchanger_k=float(pump.exchanger_k),
            pump_share=float(pump.pump_share),
            grid_lift=max(grid_lift, _NEVER_K),
            pv_lift=max(pv_lift, _NEVER_K),
            heater=heater,
            disinfections=int(self.disinfections),
        )
        *in_layers, running_hours = kernel.run_year(
            (made - used) / layer_kwh_k,
            self._output * (equipment.heat_pump_kw / layer_kwh_k),
            self.weather.t_air,
            self._draw_kg / layer_kg,
            self._t_cold,
            circulated,
            lost_kwh_k / (LAYERS * layer_kwh_k + lost_kwh_k),
            heating,
            store,
        )
        in_kwh = [float(total * layer_kwh_k) for total in in_layers]
        totals = [float(made.sum()), float(used.sum()), *in_kwh, float(running_hours)]
        year = Year(*totals)
        return replace(year, bought=year.bought + pump.standby_kwh) if pumps else year
