"""Hot-water demand, and the hourly balance."""

from typing import Annotated, Any

from calc.basics.text import Text
from calc.hot_water import demand
from calc.hot_water import hourly_balance as balance
from calc.inputs import quantities as q
from calc.solar.site import Site
from xl_addin.calls.declaration import worksheet_function
from xl_addin.functions import usual
from xl_addin.functions.arguments import (
    FPC_TORUN,
    TORUN,
    AbsorberArea,
    Azimuth,
    CollectorData,
    Language,
    Litres,
    OptionalBasis,
    Residents,
    TCold,
    THot,
    Tilt,
    Weather,
    arg,
)

Tank = Annotated[
    float | None, arg(q.TANK, "Zasobnik; bez niego dobowe zużycie", "Store; without it, a day's use", *usual.TANK)
]


@worksheet_function(
    "Roczne zapotrzebowanie na ciepło do c.w.u. w kWh, ze stratami instalacji.",
    "Yearly hot-water heat demand in kWh, with the system's losses.",
    example=(4,),
)
def DHW_DEMAND(
    residents: Residents,
    litres: Litres = 40,
    efficiency: Annotated[float, arg(q.EFFICIENCY, "Sprawność instalacji", "System efficiency")] = 0.69,
    t_hot: THot = 55,
    t_cold: TCold = 10,
) -> float:
    return demand.demand_kwh(residents * litres, efficiency, t_hot, t_cold)


@worksheet_function(
    "Energia użytkowa do c.w.u. w kWh/rok, metodą świadectw energetycznych.",
    "Useful hot-water energy in kWh a year, by the energy certificate method.",
    example=(1000, "multi-family"),
)
def DHW_DEMAND_AREA(
    floor_area: Annotated[float, arg(q.FLOOR_AREA, "Powierzchnia ogrzewana", "Heated floor area")],
    building: Annotated[str, arg(demand.BUILDING, "Rodzaj budynku", "Building type")],
) -> float:
    return demand.net_demand_gj(demand.daily_kg_by_floor_area(floor_area, building)) * demand.KWH_PER_GJ


@worksheet_function("Średnia moc do przygotowania c.w.u. w kW.", "Mean hot-water power in kW.", example=(30,))
def DHW_POWER(residents: Residents, litres: Litres = 45, t_hot: THot = 55, t_cold: TCold = 10) -> float:
    return demand.power_kw(residents * litres / 24, t_hot, t_cold)


@worksheet_function(
    "Tabela obciążenia węzła cieplnego: wielkość, wartość, jednostka.",
    "The substation's load table: quantity, value, unit.",
    example=(30, None, None, None, 5.86, 0.78),
)
def DHW_PEAK(
    residents: Residents,
    litres: Litres = 45,
    t_hot: THot = 55,
    t_cold: TCold = 10,
    n20: Annotated[float | None, arg(q.N20, "N20; bez niego oszacowanie", "N20; without it, an estimate")] = None,
    instant_flow: Annotated[float | None, arg(q.INSTANT_FLOW, "Strumień chwilowy", "Instantaneous flow")] = None,
    lang: Language = "pl",
) -> list[list[Any]]:
    load = demand.substation_load(residents, litres, t_hot, t_cold, n20, instant_flow)
    rows = [
        (Text("Zużycie dobowe", "Daily use"), load.daily_kg, "kg/d"),
        (Text("Strumień średni", "Mean flow"), load.mean_kg_h, "kg/h"),
        (Text("Moc średnia", "Mean power"), load.mean_kw, "kW"),
        (Text("N20", "N20") if n20 else Text("N20 (oszacowanie)", "N20 (estimate)"), load.n20, "-"),
        (Text("Strumień 20-minutowy", "20-minute flow"), load.peak_20min_kg_h, "kg/h"),
        (Text("Moc 20-minutowa", "20-minute power"), load.peak_20min_kw, "kW"),
        (Text("Moc chwilowa", "Instantaneous power"), load.instant_kw, "kW"),
    ]
    return [[label[lang], value, unit] for label, value, unit in rows if value is not None]


@worksheet_function(
    "Bilans kolektora Qef w jednej godzinie, w kWh; ujemny, gdy przeważają straty.",
    "The collector's balance Qef of one hour, in kWh; negative when losses prevail.",
    example=(63.6, -0.9, 25, 27.255),
)
def COLLECTOR_HEAT(
    irradiance: Annotated[float, arg(q.IRRADIANCE, "Natężenie promieniowania", "Irradiance")],
    t_air: Annotated[float, arg(q.T_AIR, "Temperatura powietrza", "Air temperature")],
    t_fluid: Annotated[float, arg(q.T_FLUID, "Temperatura kolektora", "Collector temperature")],
    area: AbsorberArea,
    collector: CollectorData = FPC_TORUN,
    basis: OptionalBasis = None,
) -> float:
    return balance.heat_terms(irradiance, t_air, t_fluid, collector.working_area(area, basis), collector).effective


@worksheet_function(
    "Roczny stopień pokrycia zapotrzebowania netto na c.w.u. według bilansu godzinowego.",
    "Yearly solar coverage of net hot-water demand by the hourly balance.",
    example=(27.255, 30),
)
def COVERAGE(
    area: AbsorberArea,
    residents: Residents,
    litres: Litres = 40,
    collector: CollectorData = FPC_TORUN,
    weather: Weather = TORUN,
    tilt: Tilt = 45,
    azimuth: Azimuth = 0,
    tank: Tank = None,
    basis: OptionalBasis = None,
) -> float:
    site, daily_kg = Site(weather, tilt, azimuth), residents * litres
    return balance.coverage(site, collector, collector.working_area(area, basis), daily_kg, tank or daily_kg).yearly


@worksheet_function(
    "Kolumna 12 miesięcznych stopni pokrycia według bilansu godzinowego.",
    "A column of 12 monthly coverages by the hourly balance.",
    example=(27.255, 30),
)
def COVERAGE_MONTHLY(
    area: AbsorberArea,
    residents: Residents,
    litres: Litres = 40,
    collector: CollectorData = FPC_TORUN,
    weather: Weather = TORUN,
    tilt: Tilt = 45,
    azimuth: Azimuth = 0,
    tank: Tank = None,
    basis: OptionalBasis = None,
) -> list[float]:
    site, daily_kg = Site(weather, tilt, azimuth), residents * litres
    return balance.coverage(site, collector, collector.working_area(area, basis), daily_kg, tank or daily_kg).monthly


@worksheet_function(
    "Bilans godzinowy: wiersz nagłówków i 8760 wierszy po 12 kolumn.",
    "The hourly balance: a row of headings and 8760 rows of 12 columns.",
    example=(27.255, 30),
)
def HOURLY_BALANCE(
    area: AbsorberArea,
    residents: Residents,
    litres: Litres = 40,
    collector: CollectorData = FPC_TORUN,
    weather: Weather = TORUN,
    tilt: Tilt = 45,
    azimuth: Azimuth = 0,
    tank: Tank = None,
    basis: OptionalBasis = None,
) -> list[list[Any]]:
    hours = balance.hourly_table(Site(weather, tilt, azimuth), collector, collector.working_area(area, basis))
    return [list(balance.COLUMNS), *hours.tolist()]
