"""A year of a solar hot-water system that preheats ahead of the existing source."""

import math
from dataclasses import dataclass

import numpy as np

from calc.basics.calendar import HOURS, MONTH_OF_DAY, Array, by_day, by_month
from calc.basics.errors import refuse
from calc.basics.text import Text
from calc.hot_water.demand import T_COLD, T_HOT, WATER_KJ_KG_K, temperature_rise
from calc.hot_water.simulation import draws
from calc.hot_water.simulation.optics import on_field
from calc.hot_water.simulation.plant import Plant
from calc.solar.collectors import Collector
from calc.solar.site import Site, cached_by_site

_GLYCOL_J_KG_K = 3700.0
_HEIGHT_TO_DIAMETER = 2.0
_J_PER_KWH = 3.6e6
SUNLIT_STEPS = 8


@dataclass(frozen=True)
class Water:
    """`circulation` is the share of net demand that a circulation led through the store loses; 0 if it is not."""

    daily_kg: float | Array
    t_hot: float = T_HOT
    t_cold: float = T_COLD
    circulation: float = 0.0


@dataclass(frozen=True, eq=False)
class Simulated:
    """Arrays hold twelve months; heat is in kWh."""

    demand: Array
    absorbed: Array
    collector_loss: Array
    pipe_loss: Array
    dumped: Array
    store_loss: Array
    to_taps: Array
    to_circulation: Array  # negative where the returning water warms the store
    pump_hours: Array
    stagnation_hours: Array
    pump_kwh: Array
    heat_kept: float  # in the store and the collector, at the year's end
    hottest_tap: float  # °C, after the mixing valve

    @property
    def solar(self) -> Array:
        return self.to_taps + self.to_circulation

    @property
    def share(self) -> float:
        return round(float(self.solar.sum() / self.demand.sum()), 12)

    @property
    def monthly_shares(self) -> list[float]:
        return np.divide(self.solar, self.demand, out=np.zeros(12), where=self.demand > 0).round(12).tolist()

    @property
    def imbalance(self) -> float:
        spent = self.collector_loss + self.pipe_loss + self.dumped + self.store_loss + self.solar
        return float(self.absorbed.sum() - spent.sum() - self.heat_kept)


def simulate(
    site: Site, collector: Collector, area: float, tank_kg: float, water: Water, plant: Plant, steps: int = SUNLIT_STEPS
) -> Simulated:
    """A year of `area` m² in the collector's working basis, by the collector equation of ISO 9806."""
    daily = np.asarray(water.daily_kg, dtype=float).tobytes()  # unlike an array, bytes can be a cache's key
    t_cold, draw_kg, demand_kwh = _use(site, daily, water.t_hot, water.t_cold, plant)
    irradiance = on_field(site, collector, plant.rows, plant.row_pitch)
    hours = irradiance, site.weather.t_air, draw_kg, t_cold
    return _simulate(*hours, demand_kwh.copy(), collector, area, tank_kg, water, plant, steps)


@cached_by_site(most=16)
def _use(site: Site, daily_kg: bytes, t_hot: float, mean_cold: float, plant: Plant) -> tuple[Array, Array, Array]:
    """Cold water by day, draws by hour and demand by month, which all sizes of one building share."""
    t_cold = draws.cold_water(mean_cold, plant)
    temperature_rise(t_hot, float(t_cold.max()))
    if plant.t_max <= t_cold.max():
        raise refuse("t_max", plant.t_max, Text("musi być wyższa niż zimna woda.", "must be above the cold water."))
    draw_kg = draws.hourly_draw_kg(site.weather, np.frombuffer(daily_kg), t_hot - t_cold, plant)
    return t_cold, draw_kg, _demand_kwh(draw_kg, t_hot - t_cold)


def _demand_kwh(draw_kg: Array, rise_k: Array) -> Array:
    return by_month(by_day(draw_kg) * rise_k) * WATER_KJ_KG_K / 3600


def simulate_hours(
    irradiance: Array,
    t_air: Array,
    draw_kg: Array,
    t_cold: Array,
    collector: Collector,
    area: float,
    tank_kg: float,
    water: Water,
    plant: Plant,
    steps: int = SUNLIT_STEPS,
) -> Simulated:
    """From hourly irradiance that already has its incidence modifiers, hourly draws and daily cold water."""
    demand_kwh = _demand_kwh(draw_kg, water.t_hot - t_cold)
    return _simulate(irradiance, t_air, draw_kg, t_cold, demand_kwh, collector, area, tank_kg, water, plant, steps)


def _simulate(
    irradiance: Array,
    t_air: Array,
    draw_kg: Array,
    t_cold: Array,
    demand_kwh: Array,
    collector: Collector,
    area: float,
    tank_kg: float,
    water: Water,
    plant: Plant,
    steps: int,
) -> Simulated:
    from calc.hot_water.simulation import kernel
    from calc.hot_water.simulation.steps import CIRCULATION_DROP_K, System

    circulation_w = water.circulation * 1000 * demand_kwh.sum() / HOURS
    # Floors far below any real plant keep the steps' divisions finite.
    field, tank_kg = max(collector.reference_area(area), 1e-9), max(tank_kg, 1e-6)
    working_m2 = max(area, 1e-9)
    loop_w_k = working_m2 * plant.loop_flow / 3600 * _GLYCOL_J_KG_K
    system = System(
        a1=field * max(collector.a1, 1e-3),
        a2=field * collector.a2,
        capacity=field * 1000 * collector.capacity,
        pipe_w_k=working_m2 * plant.pipe_loss + (plant.pipe_fixed_loss if area > 0 else 0.0),
        exchanger_w_k=loop_w_k / (1 / plant.exchanger - 0.5),
        tank_kg=float(tank_kg),
        tank_w_k=plant.tank_u * store_surface_m2(tank_kg),
        t_hot=float(water.t_hot),
        t_max=float(plant.t_max),
        circulation_kg_s=float(circulation_w / (kernel.WATER_J_KG_K * CIRCULATION_DROP_K)),
        sunlit_steps=steps,
        mixed=plant.store == "mixed",
    )
    absorbed_w = collector.reference_area(area) * collector.eta0 * irradiance
    totals, kept_j, hottest = kernel.run_year(absorbed_w, t_air, draw_kg, t_cold, MONTH_OF_DAY, system)
    heat, hours = totals.T / _J_PER_KWH, totals.T / 3600
    return Simulated(
        demand=demand_kwh,
        absorbed=heat[kernel.ABSORBED],
        collector_loss=heat[kernel.COLLECTOR_LOSS],
        pipe_loss=heat[kernel.PIPE_LOSS],
        dumped=heat[kernel.DUMPED],
        store_loss=heat[kernel.STORE_LOSS],
        to_taps=heat[kernel.TO_TAPS],
        to_circulation=heat[kernel.TO_CIRCULATION],
        pump_hours=hours[kernel.PUMP_S],
        stagnation_hours=hours[kernel.STAGNATION_S],
        pump_kwh=hours[kernel.PUMP_S] * plant.pump_power * area / 1000,
        heat_kept=kept_j / _J_PER_KWH,
        hottest_tap=hottest,
    )


def store_surface_m2(tank_kg: float) -> float:
    """A closed cylinder twice as tall as wide: π·D·H + π·D²/2.

    With D = 1 m it holds π/2 m³, or 1571 kg, and has 2.5·π = 7.85 m².

    >>> round(store_surface_m2(1571), 2)
    7.85
    """
    diameter = (4 * tank_kg / 1000 / (math.pi * _HEIGHT_TO_DIAMETER)) ** (1 / 3)
    return math.pi * diameter**2 * (_HEIGHT_TO_DIAMETER + 0.5)
