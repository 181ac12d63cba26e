"""Every worksheet function, for Python callers and for the hosts."""

from calc.basics.errors import Refusal, unknown
from xl_addin.calls.declaration import DECLARED, Declaration
from xl_addin.functions.air_heater import (
    DEGREE_DAYS,
    DOE_FIT,
    TROUGH_ABSORBER,
    TROUGH_COVERAGE,
    TROUGH_EFFICIENCY,
    TROUGH_HEAT,
    TROUGH_OUTLET,
    TROUGH_PLAN,
)
from xl_addin.functions.climate import INSOLATION, NEAREST_STATION, PLANE_INSOLATION, WEATHER_INFO
from xl_addin.functions.economics import (
    BEST_AREA,
    BEST_SIZE,
    BREAKEVEN_INVESTMENT,
    BREAKEVEN_PRICE,
    BREAKEVEN_SUBSIDY,
    CO2_AVOIDED,
    DISCOUNTED_PAYBACK,
    HEAT_LCOH,
    PAYBACK_RANGE,
    SOLAR_CASH_FLOW,
    SOLAR_IRR,
    SOLAR_NPV,
)
from xl_addin.functions.electric import HEAT_PUMP_SPF, PV_YIELD, SOLAR_OPTIONS
from xl_addin.functions.errors import SOLAR_ERRORS
from xl_addin.functions.f_chart import FCHART
from xl_addin.functions.hot_water import (
    COLLECTOR_HEAT,
    COVERAGE,
    COVERAGE_MONTHLY,
    DHW_DEMAND,
    DHW_DEMAND_AREA,
    DHW_PEAK,
    DHW_POWER,
    HOURLY_BALANCE,
)
from xl_addin.functions.money import HEAT_COST, PAYBACK
from xl_addin.functions.network import NETWORK_SOLAR, NETWORK_SOLAR_MONTHLY
from xl_addin.functions.simulation import SOLAR_SIM, SOLAR_SIM_BALANCE, SOLAR_SIM_MONTHLY
from xl_addin.functions.sizing import (
    AREA_CONVERT,
    NOMOGRAM,
    SHD,
    SHD_MONTHLY,
    SHD_RANGE,
    SOLAR_AREA,
    SOLAR_YIELD,
    USEFUL_EFFICIENCY,
)


def declarations() -> list[Declaration]:
    return [DECLARED[name] for name in sorted(DECLARED)]


def declaration_of(name: str) -> Declaration:
    if name.upper() not in DECLARED:
        raise unknown("function", name, DECLARED)
    return DECLARED[name.upper()]
