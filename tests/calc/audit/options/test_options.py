"""The five options: their balances, their limits and their money."""

import math
import random
from dataclasses import replace
from functools import cache

import pytest

from calc.audit.case import RECOMMENDED, AuditCase
from calc.audit.options.comparison import appraise, compare
from calc.audit.options.money import Money
from calc.audit.options.parts import HEAT_PUMP, STORE
from calc.audit.options.setting import Setting
from calc.audit.options.technologies import TECHNOLOGIES
from calc.audit.options.technology import Flows
from calc.audit.options.verdict import remarks, verdict
from calc.audit.result import audit
from calc.electric.run import Equipment, Prices

ALWAYS = Prices(heat=10.0, bought=1.0, exported=0.0)
ON_PV_ALONE = Prices(heat=0.1, bought=10.0, exported=0.0)
# The machine alone, on the unscaled curve.
BARE = {"heat_pump_cop": 2.45, "heat_pump_field_share": 1, "heat_pump_exchanger": 0, "heat_pump_frost_output": 1}
BARE |= {"heat_pump_pump_share": 0, "heat_pump_standby": 0, "disinfections": 0}


def case_of(**typed):
    return AuditCase.parse(RECOMMENDED | {"climate": "ministry"} | typed)


@cache
def compared(**typed):
    return compare(case_of(**typed))


def building(**typed):
    case = case_of(**typed)
    return Setting(case, case.system).electric


def sizes_of(option):
    return {
        "pv_kwp": option.equipment.kwp,
        "heat_pump_kw": option.equipment.heat_pump_kw,
        "option_tank": option.equipment.tank,
    }


@pytest.mark.parametrize("seed", range(12))
def test_every_balance_closes(seed):
    pick = random.Random(seed)
    house = building(
        store=pick.choice(["layered", "mixed"]),
        circulation_to=pick.choice(["store", "substation"]),
        cold_swing=pick.uniform(0, 5),
        heat_pump_cop=pick.uniform(1, 4),
    )
    sizes = Equipment(pick.uniform(3, 40), pick.choice([0.0, 2.0, 9.0]), pick.uniform(100, 3000))
    year = house.year(sizes, Prices(pick.uniform(0.2, 1), pick.uniform(0.5, 1.5), pick.uniform(0, 0.15)))
    assert year.pump_heat + year.heater > 0
    assert year.imbalance == pytest.approx(0, abs=1e-6 * house.demand_kwh)
    assert year.own_use + year.pump_pv + year.heater + year.exported == pytest.approx(
        sizes.kwp * house.per_kwp(sizes.kwp).sum()
    )
    assert year.own_use <= house.own_use.sum()
    assert year.pump_pv + year.bought <= 1.015 * year.pump_heat + 150
    assert year.pump_heat <= sizes.heat_pump_kw * 8760 + 1e-6
    assert year.delivered <= house.demand_kwh * (1 + house.water.circulation) * 1.000001


def test_a_large_heat_pump_heats_all_the_water_at_the_curves_cop():
    house = building(**BARE)
    year = house.year(Equipment(0.0, 20.0, 1200.0), ALWAYS)
    assert year.delivered == pytest.approx(house.demand_kwh, rel=0.001)
    # The curve gives 2.47 for a constant load at 55 °C in Toruń, and water is drawn in the warmer hours.
    assert 2.45 < year.pump_heat / year.bought < 2.6


def test_bought_electricity_never_costs_more_than_the_heat_it_makes():
    house = building(**BARE)
    for heat in (0.15, 0.2, 0.4, 0.5):
        year = house.year(Equipment(0.0, 10.0, 600.0), Prices(heat, 0.89, 0.31))
        assert year.bought * 0.89 <= year.pump_heat * heat * (1 + 1e-9)
        # At 0.2 zł the best hours would pay, but not for a year's standby and the store's losses.
        assert (year.bought > 0) == (heat > 0.2)


@pytest.mark.parametrize("store", ["layered", "mixed"])
def test_a_cop_of_one_is_a_heater(store):
    options = compared(
        heat_pump_cop=1,
        heat_pump_pump_share=0,
        heat_pump_standby=0,
        pv_kwp=20,
        heat_pump_kw=3,
        option_tank=500,
        store=store,
    ).options
    assert options["pv_heater"].flows.heat_gj > 10
    assert options["pv_heat_pump"].flows[:4] == pytest.approx(options["pv_heater"].flows[:4], abs=1e-6)
    assert options["heat_pump"].flows == Flows(0, 0, 0, 0)


def test_with_no_roof_pv_adds_nothing():
    comparison = compared(roof_area=0)
    options = comparison.options
    assert replace(options["pv_heat_pump"], technology=TECHNOLOGIES["heat_pump"]) == options["heat_pump"]
    for key in ("pv_only", "pv_heater"):
        assert (options[key].investment, options[key].npv, *options[key].flows) == (0,) * 9
    assert {"no_roof", "too_large"} <= remarks(comparison).keys()


def test_free_district_heat_beats_every_way_of_heating_water():
    comparison = compared(heat_price=0, own_use=0, export_price=0)
    assert comparison.best is None
    assert all(option.npv < 0 for option in comparison.options.values())
    assert verdict(comparison).en.startswith("None of the five options pays.")
    # Where PV pays by itself, heating water with it only loses money.
    options = compared(heat_price=0, own_use=50_000, pv_fixed_cost=0).options
    assert [key for key in options if options[key].npv >= options["pv_only"].npv] == ["pv_only"]
    assert options["pv_only"].npv > 0


def test_the_torun_roof_gives_what_yearly_sums_lead_one_to_expect():
    comparison, house = compared(), building(own_use=0, **BARE)
    assert list(comparison.options) == list(TECHNOLOGIES)
    assert comparison.options["pv_only"].equipment.kwp == pytest.approx(6.4, abs=0.25)
    assert 0.35 < comparison.options["collectors"].share < 0.46
    # 6.4 kWp · 756 kWh is 21% of 22 900 kWh, and 52% at a COP of 2.47. Cooler water gives a higher COP.
    heater, pump = (house.year(Equipment(6.4, kw, 1200.0), ON_PV_ALONE) for kw in (0.0, 15.0))
    assert heater.delivered / house.demand_kwh == pytest.approx(0.20, abs=0.02)
    assert 0.48 < pump.delivered / house.demand_kwh < 0.68
    assert pump.bought == pytest.approx(0, abs=1e-6)


def test_pv_goes_to_water_only_where_it_beats_export():
    cheap = compared(heat_price=78)  # 0.28 zł/kWh, against 0.31
    assert cheap.options["pv_heater"].flows.heat_gj == 0
    assert "heater_idle" in remarks(cheap)
    assert compared().options["pv_heater"].flows.heat_gj > 0


def test_a_share_above_the_whole_is_explained():
    comparison = compared(
        **BARE, circulation_to="store", circulation=0.4, heat_price=250, heat_pump_kw=10, option_tank=1000
    )
    assert comparison.options["heat_pump"].share == pytest.approx(1.4, abs=0.01)
    assert "circulation" in remarks(comparison)


def test_the_collectors_are_the_audited_system_by_the_simulation():
    case = case_of(method="hourly", vat=0.08, subsidy=20_000, running_cost=150, source="gas")
    collectors, result = compare(case).options["collectors"], audit(replace(case, method="simulation"))
    assert (collectors.share, collectors.npv, collectors.lcoh) == pytest.approx(
        (result.coverage, result.npv, result.lcoh)
    )


def test_what_wears_out_is_bought_again_and_what_is_left_is_credited():
    money = Money(case_of(lifetime=20, discount_rate=0.1))
    assert money.per_zl_invested(15, 0) == pytest.approx(1 + 1.1**-15 - 10 / 15 * 1.1**-20)
    assert money.per_zl_invested(10, 0) == pytest.approx(1 + 1.1**-10)
    assert money.per_zl_invested(25, 0.01, 0.1, 13) == pytest.approx(1 + 0.085136 + 0.1 * 1.1**-13 - 0.2 * 1.1**-20)


def test_an_options_figures_by_hand():
    still = {"discount_rate": 0, "price_growth": 0, "degradation": 0, "lifetime": 10, "maintenance": 0}
    case = case_of(
        **still, heat_price=90, source="gas", electricity_price=1, vat=0.25, option_subsidy=0.1, export_price=0.5
    )
    option = Money(case).option(TECHNOLOGIES["pv_heat_pump"], Equipment(10, 2, 100), Flows(36, 1000, 2000, 500))
    pv, pump, tank = 52_000, 25_200, 900
    assert option.investment == pv + pump + tank
    assert option.saving == pytest.approx(3600 + 1000 + 2000 * 0.4 - 500)
    cost = 1.25 * (pv * (10 / 25 + 0.1) + pump * (10 / 15 + 0.2) + tank) - 7810
    assert option.npv == pytest.approx(10 * 1.25 * 4900 - cost)
    assert option.primary_gj == pytest.approx(40 * 1.1 + 9 * 2.5)
    assert option.co2_kg == pytest.approx(40 * 55.7 + 2.5 * 553)


@pytest.mark.parametrize(
    "typed", [{"residents": 150, "heat_price": 170}, {"heat_price": 250}, {"heat_price": 200, "profile": "daytime"}]
)
def test_no_other_size_of_heat_pump_is_much_better(typed):
    comparison = compared(**typed)
    setting, found = comparison.setting, comparison.options["heat_pump"]
    grid = [Equipment(0.0, kw, tank) for kw in HEAT_PUMP.sizes(setting)[::2] for tank in STORE.sizes(setting)[::2]]
    allowed = [sizes for sizes in grid if not HEAT_PUMP.excess(setting, sizes)]
    npvs = [appraise(setting, comparison.money, found.technology, sizes).npv for sizes in allowed]
    assert 0 < 0.98 * max(npvs) <= found.npv


def test_pv_stays_on_the_roof_and_within_a_micro_installation():
    assert compared(roof_area=100, own_use=1e6).options["pv_only"].equipment.kwp == 8.6  # 100 / 2.5 · 0.215
    assert compared(roof_area=5000, own_use=1e6).options["pv_only"].equipment.kwp == 50
    typed = compared(roof_area=100, own_use=1e6, pv_kwp=60)
    assert typed.options["pv_only"].npv > 0
    assert typed.best not in ("pv_only", "pv_heater", "pv_heat_pump")
    assert {"too_large", "not_micro"} <= remarks(typed).keys()


def test_a_typed_yield_corrects_both_weathers_alike():
    modelled, typed = compared(second_weather="Hel"), compared(second_weather="Hel", pv_yield=1000)
    assert typed.pv_yield == pytest.approx(1000)
    assert typed.second.pv_yield == pytest.approx(1000 * modelled.second.pv_yield / modelled.pv_yield)
    for key, option in typed.options.items():
        assert typed.second.options[key].equipment == option.equipment
        assert typed.second.options[key].npv != option.npv


def test_costs_are_assumed_until_changed_or_confirmed():
    assert case_of().assumed_costs == tuple(AuditCase.keys_to_quote()) != ()
    assert set(AuditCase.keys_to_quote()) - set(case_of(pv_cost=3000).assumed_costs) == {"pv_cost"}
    assert case_of(option_costs_checked="tak").assumed_costs == ()


@pytest.mark.parametrize(
    "typed",
    [{"electricity_price": 0}, {"area": 0}, {"residents": 0.1}, {"option_tank": 0.001}, {"t_hot": 95}, {"pv_kwp": 0}],
)
def test_odd_inputs_give_finite_figures(typed):
    comparison = compared(**typed)
    assert all(math.isfinite(option.npv) and -0.01 <= option.share <= 1.001 for option in comparison.options.values())
    assert verdict(comparison).pl
