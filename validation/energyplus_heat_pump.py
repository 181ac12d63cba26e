"""The heat pump's store and control beside EnergyPlus, on like-for-like systems in Polish climates.

    python -m validation.energyplus_heat_pump [STATION_OR_WEATHER_FILE ...]

Both get the same air temperatures, curves of COP and output, store, draws and cold water. Nothing is fitted.
"""

import sys
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from calc.basics.calendar import HOURS, Array
from calc.electric.heat_pump import HeatPump
from calc.electric.run import ElectricSystem, Equipment, Prices
from calc.hot_water.simulation import draws
from calc.hot_water.simulation.layers import LAYERS, T_ROOM
from calc.hot_water.simulation.run import Water
from calc.weather.lookup import load_weather
from calc.weather.model import WeatherYear
from validation.energyplus import PLANT, STEPS_AN_HOUR, WATER_J_KG_K, epw_of, mixing_valve, run_year, store_height_m

CLIMATES = ("Warszawa", "Suwałki")
HEAT_PUMP = HeatPump(standby_kwh=0)
ALWAYS_PAYS = Prices(heat=10, bought=1, exported=0)
AIR_M3_S_W = 5e-5  # within the range that EnergyPlus expects; no curve depends on it
TABLE_AIR, TABLE_WATER = np.arange(-40.0, 46.0), np.arange(0.0, 81.0)  # °C


@dataclass(frozen=True)
class System:
    litres: float  # a day
    kw: float
    tank: float


# A house of 4 people, a block of 30, and a block of 120 with a heat pump below and above its mean load of 10.5 kW.
SYSTEMS = (System(160, 1.5, 200), System(1200, 4, 500), System(4800, 7.8, 1800), System(4800, 13, 1800))


@dataclass(frozen=True)
class Setup:
    """What EnergyPlus needs to know and our model has no figure for."""

    steps: int = STEPS_AN_HOUR
    dead_band_k: float = 0.5  # ours has none, which EnergyPlus does not allow
    inlet_height: float = 0.0  # of the condenser's return, as a share of the store's


LIKE_OURS = Setup()


@dataclass(frozen=True)
class Result:
    factor: float  # the heat pump's heat over its electricity
    share: float  # of demand, that the store gives the taps
    imbalance: float  # the heat pump's heat that is neither tapped nor lost, as a share of demand


@dataclass(frozen=True)
class Comparison:
    system: str
    energyplus: Result
    ours: Result


def compare(climate: str, system: System, setup: Setup = LIKE_OURS) -> Comparison:
    weather = load_weather(climate, Path.cwd())
    water = Water(system.litres)
    nothing = np.zeros(HOURS)
    electric = ElectricSystem(weather, water, PLANT, lambda _: nothing, nothing, HEAT_PUMP, disinfections=0)
    year = electric.year(Equipment(heat_pump_kw=system.kw, tank=system.tank), ALWAYS_PAYS)
    demand_kwh = electric.demand_kwh
    ours = Result(year.pump_heat / year.bought, year.delivered / demand_kwh, year.imbalance / demand_kwh)
    name = f"{weather.name}, {system.litres} l/d, {system.kw} kW, {system.tank} l"
    return Comparison(name, _energyplus(weather, system, water, setup, demand_kwh), ours)


def _energyplus(weather: WeatherYear, system: System, water: Water, setup: Setup, demand_kwh: float) -> Result:
    rise_k = water.t_hot - draws.cold_water(water.t_cold, PLANT)
    draw_kg = draws.hourly_draw_kg(weather, system.litres, rise_k, PLANT)
    model = _model(system, water, draw_kg.max(), setup)
    kwh = run_year(model, epw_of(weather), draw_kg) / 3.6e6
    heat = float(kwh.filter(like="Total Water Heating").item())
    electricity = float(kwh.filter(like="Electricity").item())
    # Heat that leaves the store is negative.
    tapped = -float(kwh.filter(like="Use Side").item())
    lost = -float(kwh.filter(like="Heat Loss").item())
    return Result(heat / electricity, tapped / demand_kwh, (heat - tapped - lost) / demand_kwh)


def _model(system: System, water: Water, peak_kg_h: float, setup: Setup) -> str:
    height = store_height_m(system.tank)
    watts = 1000 * system.kw
    # At the rated output, the condenser warms its water by what our flow is warmer than the store.
    water_kg_s = watts / (WATER_J_KG_K * HEAT_PUMP.exchanger_k)
    t_air, t_water = np.meshgrid(TABLE_AIR, TABLE_WATER, indexing="ij")
    template = Path(__file__).with_suffix(".idf").read_text(encoding="utf-8")
    return template.format(
        steps=setup.steps,
        step_minutes=60 // setup.steps,
        t_room=T_ROOM,
        t_hot=water.t_hot,
        t_cold=water.t_cold,
        dead_band=setup.dead_band_k,
        sensor_height=height / LAYERS / 2,
        watts=watts,
        water_flow=water_kg_s / 1000,
        air_flow=watts * AIR_M3_S_W,
        air=_listed(TABLE_AIR),
        water=_listed(TABLE_WATER),
        output=_listed(HEAT_PUMP.output(t_air)),
        cop=_listed(HEAT_PUMP.cop(t_water - t_air)),
        volume=system.tank / 1000,
        height=height,
        inlet_height=setup.inlet_height * height,
        tank_u=PLANT.tank_u,
        peak_draw=peak_kg_h / 3.6e6,
        mixing_valve=mixing_valve(water),
    )


def _listed(values: Array) -> str:
    return ",\n  ".join(f"{value:.5f}" for value in values.ravel())


def _row(comparison: Comparison) -> str:
    theirs, ours = comparison.energyplus, comparison.ours
    factors = f"{theirs.factor:.3f} | {ours.factor:.3f} | {ours.factor / theirs.factor - 1:+z.1%}"
    shares = f"{theirs.share:.3f} | {ours.share:.3f} | {ours.share - theirs.share:+.3f}"
    return f"| {comparison.system} | {factors} | {shares} | {theirs.imbalance:+z.3f} |"


if __name__ == "__main__":
    print("| System | Factor: EnergyPlus | Ours | Difference | Share: EnergyPlus | Ours | Difference | Its imbalance |")
    print("|---|---|---|---|---|---|---|---|")
    for climate in sys.argv[1:] or CLIMATES:
        for system in SYSTEMS:
            print(_row(compare(climate, system)), flush=True)
