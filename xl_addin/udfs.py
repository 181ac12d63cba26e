"""Every worksheet function, for Python callers and for the hosts.

A subject is imported when one of its functions is first asked for, so that a first `SHD` does not wait for the rest.
"""

from importlib import import_module
from typing import Any

from calc.basics.errors import Refusal as Refusal
from calc.basics.errors import unknown
from xl_addin.calls import declaration
from xl_addin.calls.declaration import Declaration

# By their module in `xl_addin.functions`.
_FUNCTIONS = {
    "air_heater": "DEGREE_DAYS DOE_FIT TROUGH_ABSORBER TROUGH_COVERAGE TROUGH_EFFICIENCY TROUGH_HEAT TROUGH_OUTLET "
    "TROUGH_PLAN",
    "climate": "INSOLATION NEAREST_STATION PLANE_INSOLATION WEATHER_INFO",
    "economics": "BEST_AREA BEST_SIZE BREAKEVEN_INVESTMENT BREAKEVEN_PRICE BREAKEVEN_SUBSIDY CO2_AVOIDED "
    "DISCOUNTED_PAYBACK HEAT_LCOH PAYBACK_RANGE SOLAR_CASH_FLOW SOLAR_IRR SOLAR_NPV",
    "electric": "HEAT_PUMP_SPF PV_YIELD SOLAR_OPTIONS",
    "errors": "SOLAR_ERRORS",
    "f_chart": "FCHART",
    "hot_water": "COLLECTOR_HEAT COVERAGE COVERAGE_MONTHLY DHW_DEMAND DHW_DEMAND_AREA DHW_PEAK DHW_POWER "
    "HOURLY_BALANCE",
    "money": "HEAT_COST PAYBACK",
    "network": "NETWORK_SOLAR NETWORK_SOLAR_MONTHLY",
    "simulation": "SOLAR_SIM SOLAR_SIM_BALANCE SOLAR_SIM_MONTHLY",
    "sizing": "AREA_CONVERT NOMOGRAM SHD SHD_MONTHLY SHD_RANGE SOLAR_AREA SOLAR_YIELD USEFUL_EFFICIENCY",
}
_SUBJECTS: dict[str, str] = {}  # by function
for _subject, _names in _FUNCTIONS.items():
    _SUBJECTS |= dict.fromkeys(_names.split(), _subject)

__all__ = ["Declaration", "Refusal", "declaration_of", "declarations"]
__all__ += ["DECLARED", *_SUBJECTS]  # noqa: F822 (`__getattr__` gives them)


def declarations() -> list[Declaration]:
    """Ours, and any that the calling program has declared."""
    return [declaration_of(name) for name in sorted({*_SUBJECTS, *declaration.DECLARED})]


def declaration_of(name: str) -> Declaration:
    key = name.upper()
    if key not in declaration.DECLARED:
        if key not in _SUBJECTS:
            raise unknown("function", name, _SUBJECTS)
        import_module(f"xl_addin.functions.{_SUBJECTS[key]}")
    return declaration.DECLARED[key]


def __getattr__(name: str) -> Any:
    if name == "DECLARED":
        declarations()  # imports every subject
        return declaration.DECLARED
    if name not in _SUBJECTS:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    globals()[name] = declaration_of(name).call
    return globals()[name]


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
