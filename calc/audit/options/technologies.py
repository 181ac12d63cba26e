"""The technologies that an audit compares, in the order in which it shows them. Of two that tie, the earlier wins."""

from collections.abc import Mapping
from dataclasses import replace

from calc.audit.options.parts import COLLECTORS, HEAT_PUMP, PV, STORE, STORE_WITH_HEATER
from calc.audit.options.setting import Setting
from calc.audit.options.technology import Flows, Technology
from calc.basics.calendar import HOURS
from calc.basics.text import Text
from calc.electric.run import Equipment, Prices

Sized = Mapping[str, Equipment]

# In the Polish genitive, as after "z".
_NUMERALS = {
    5: Text("pięciu", "five"),
    6: Text("sześciu", "six"),
    7: Text("siedmiu", "seven"),
}


def solar_flows(setting: Setting, equipment: Equipment, _: Prices) -> Flows:
    """Collectors by the simulation, whatever the audit's method."""
    system = setting.system
    shares = system.shares("simulation", equipment.area, equipment.tank)
    return Flows(shares.yearly * system.demand_gj, 0.0, 0.0, system.pump_kwh(equipment.area, shares))


def electric_flows(setting: Setting, equipment: Equipment, prices: Prices) -> Flows:
    """PV, a heater and a heat pump. Their heat is a share of the audit's demand, as the collectors' is."""
    year = setting.electric.year(equipment, prices)
    share = year.spared / setting.electric.demand_kwh
    return Flows(
        heat_gj=share * setting.system.demand_gj,
        own_use_kwh=year.own_use,
        export_kwh=year.exported,
        bought_kwh=year.bought,
        pump_heat_kwh=year.pump_heat,
        pump_kwh=year.pump_pv + year.bought,
        running_hours=year.running_hours,
    )


def _audited_collectors(setting: Setting, _: Sized) -> Equipment:
    return Equipment(area=setting.case.field_m2)


def _best_pv_with_a_store(setting: Setting, sized: Sized) -> Equipment:
    return replace(sized["pv_only"], tank=setting.case.daily_kg / 4)


def _heat_pump_for_the_mean_load(setting: Setting, _: Sized) -> Equipment:
    return Equipment(heat_pump_kw=setting.electric.demand_kwh / HOURS, tank=setting.case.daily_kg / 4)


def _best_heat_pump_with_the_best_pv(_: Setting, sized: Sized) -> Equipment:
    return replace(sized["heat_pump"], kwp=sized["pv_only"].kwp)


def _full_roof_of_pv(setting: Setting, _: Sized) -> Equipment:
    return Equipment(kwp=max(PV.sizes(setting)))


_RECORDS = (
    Technology(
        "collectors",
        Text("Kolektory słoneczne", "Solar collectors"),
        parts=(COLLECTORS,),
        flows=solar_flows,
        flows_depend_on_prices=False,
        first_guess=_audited_collectors,
    ),
    Technology(
        "pv_heater",
        Text("Fotowoltaika z grzałką", "PV with a heater"),
        parts=(PV, STORE_WITH_HEATER),
        flows=electric_flows,
        flows_depend_on_prices=True,
        first_guess=_best_pv_with_a_store,
        starts_from=("pv_only",),
    ),
    Technology(
        "heat_pump",
        Text("Pompa ciepła", "Heat pump"),
        parts=(HEAT_PUMP, STORE),
        flows=electric_flows,
        flows_depend_on_prices=True,
        first_guess=_heat_pump_for_the_mean_load,
        quickest_if_none_pays=False,  # or a better COP could show a larger machine, and so a larger loss
    ),
    Technology(
        "pv_heat_pump",
        Text("Fotowoltaika z pompą ciepła", "PV with a heat pump"),
        parts=(PV, HEAT_PUMP, STORE),
        flows=electric_flows,
        flows_depend_on_prices=True,
        first_guess=_best_heat_pump_with_the_best_pv,
        starts_from=("heat_pump", "pv_only"),
        quickest_if_none_pays=False,
    ),
    Technology(
        "pv_only",
        Text("Fotowoltaika dla części wspólnych", "PV for the common parts"),
        parts=(PV,),
        flows=electric_flows,
        flows_depend_on_prices=False,
        first_guess=_full_roof_of_pv,
    ),
)
TECHNOLOGIES = {technology.key: technology for technology in _RECORDS}


def how_many() -> Text:
    """The number of technologies, as a word."""
    count = len(TECHNOLOGIES)
    return _NUMERALS.get(count, Text(str(count), str(count)))
