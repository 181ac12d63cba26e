"""The parts that the technologies are made of, and the sizes that each may have."""

import math

from calc.audit.inputs.own_use import MICRO_KWP
from calc.audit.options import methods
from calc.audit.options.setting import Setting
from calc.audit.options.technology import Part, Wear
from calc.basics.calendar import DAYS, HOURS
from calc.electric.run import Equipment
from calc.hot_water.demand import KWH_PER_GJ

_LEAST_KWP = 1.0
_LEAST_KW = 1.0
_LEAST_LITRES = 100.0
_RUNG = 1.2  # from one size to the next


def _ladder(least: float, most: float) -> list[float]:
    """Sizes from `least` until `most` is reached, to two significant digits."""
    rungs = math.ceil(math.log(max(most / least, 1), _RUNG))
    return sorted({float(f"{least * _RUNG**rung:.2g}") for rung in range(rungs + 1)})


def rounded_down_kwp(kwp: float) -> float:
    return math.floor(10 * kwp + 1e-6) / 10


def _pv_sizes(setting: Setting) -> list[float]:
    if setting.case.pv_kwp is not None:
        return [setting.case.pv_kwp]
    most = rounded_down_kwp(min(setting.roof_kwp, MICRO_KWP))
    smaller = [kwp for kwp in _ladder(_LEAST_KWP, most) if kwp < most]
    return [*smaller, most]


def _heat_pump_sizes(setting: Setting) -> list[float]:
    if setting.case.heat_pump_kw:
        return [setting.case.heat_pump_kw]
    system = setting.system
    mean_kw = system.demand_gj * (1 + system.water.circulation) * KWH_PER_GJ / HOURS
    # Frost, losses and the hours of rest may together ask for twice the output.
    enough_kw = 2 * mean_kw * 24 / setting.case.heat_pump_hours
    return _ladder(max(_LEAST_KW, mean_kw / 4), max(4 * mean_kw, enough_kw))


def _hours_too_many(setting: Setting, equipment: Equipment) -> float:
    """A year's hours beyond the limit, if it ran whenever it could. So no change of prices can overwork it."""
    case = setting.case
    if case.heat_pump_kw:
        return 0.0  # a typed size is only warned of
    return max(0.0, setting.electric.longest_hours(equipment) - DAYS * case.heat_pump_hours)


def _store_sizes(setting: Setting) -> list[float]:
    case = setting.case
    if case.option_tank:
        return [case.option_tank]
    return _ladder(max(_LEAST_LITRES, case.daily_kg / 8), 2 * case.daily_kg)


def _store_sizes_beside_pv(setting: Setting) -> list[float]:
    """A heater takes only PV, so without room for PV neither it nor its store is bought."""
    has_pv = max(_pv_sizes(setting)) > 0
    return _store_sizes(setting) if has_pv else [0.0]


_AS_THE_AUDIT = Wear("lifetime", "maintenance")

# The audit's investment buys the collectors together with their store.
COLLECTORS = Part(
    "collectors",
    size="tank",
    sizes=lambda setting: [setting.case.value_used("tank")],
    wear=Wear("lifetime", "maintenance", "replacement", "replacement_years"),
    fixed_cost="investment",
    running_cost="running_cost",
    subsidy_amount="subsidy",
    method=methods.COLLECTORS,
)
PV = Part(
    "pv",
    size="kwp",
    sizes=_pv_sizes,
    wear=Wear("pv_lifetime", "pv_maintenance", "inverter_share", "inverter_years"),
    fixed_cost="pv_fixed_cost",
    unit_cost="pv_cost",
    subsidy_share="option_subsidy",
    method=methods.PV,
)
HEAT_PUMP = Part(
    "heat_pump",
    size="heat_pump_kw",
    sizes=_heat_pump_sizes,
    wear=Wear("heat_pump_lifetime", "heat_pump_maintenance"),
    fixed_cost="heat_pump_fixed_cost",
    unit_cost="heat_pump_cost",
    subsidy_share="option_subsidy",
    excess=_hours_too_many,
    method=methods.HEAT_PUMP,
)
STORE = Part(
    "store",
    size="tank",
    sizes=_store_sizes,
    wear=_AS_THE_AUDIT,
    unit_cost="option_tank_cost",
    subsidy_share="option_subsidy",
    method=methods.STORE,
)
STORE_WITH_HEATER = Part(
    "store_with_heater",
    size="tank",
    sizes=_store_sizes_beside_pv,
    wear=_AS_THE_AUDIT,
    fixed_cost="heater_cost",
    unit_cost="option_tank_cost",
    subsidy_share="option_subsidy",
    method=methods.HEATER,
)
