"""A heat pump as it runs in a building, and money that treats every option alike."""

import random
from dataclasses import replace

import pytest

from calc.audit.card import white_certificate
from calc.audit.case import NEW_AUDIT, RECOMMENDED, AuditCase
from calc.audit.options.closeness import turning_power_prices
from calc.audit.options.comparison import compare
from calc.audit.options.money import Money
from calc.audit.options.technology import Flows
from calc.audit.options.verdict import remarks, verdict
from calc.audit.result import audit
from calc.audit.sizing.screening import screened
from calc.buildings.building import Building
from calc.buildings.sizing import sized_case, with_defaults
from tests.support import at_the_same_sizes
from xl_addin.udfs import HEAT_PUMP_SPF

# The test block of the reference figures.
BLOCK = {"weather": "Warszawa", "climate": "ministry", "rows": 1, "residents": 120, "roof_area": 400}
BLOCK |= {"heat_price": 96.33, "transmission_price": 36.56}
TYPED_PUMP = {"heat_pump_kw": 7.8, "option_tank": 1800, "pv_kwp": 10}


def case_of(**typed):
    return AuditCase.parse(RECOMMENDED | BLOCK | typed)


def heat_pump(**typed):
    return compare(case_of(**TYPED_PUMP | typed)).options["heat_pump"]


def test_the_test_block_has_the_seasonal_factor_of_measured_systems_and_is_warned_of_its_hours():
    comparison = compare(case_of(**TYPED_PUMP))
    flows = comparison.options["heat_pump"].flows
    assert NEW_AUDIT.heat_pump_cop == 2.9 and 3.0 < flows.seasonal_factor < 3.6
    assert flows.running_hours > 8000 and "long_hours" in remarks(comparison)


@pytest.mark.parametrize(
    "without",
    [
        {"heat_pump_field_share": 1},
        {"heat_pump_exchanger": 0},
        {"heat_pump_pump_share": 0},
        {"heat_pump_standby": 0},
        {"disinfections": 0},
    ],
    ids=lambda typed: next(iter(typed)),
)
def test_each_loss_costs_money(without):
    assert heat_pump(**without).npv > heat_pump().npv + 500


def test_the_output_lost_in_frost_is_heat_that_the_existing_source_must_give():
    assert heat_pump().share < heat_pump(heat_pump_frost_output=1).share - 0.01


def test_weekly_disinfection_costs_the_test_block_about_6000_zl():
    assert heat_pump(disinfections=0).npv - heat_pump().npv == pytest.approx(6000, rel=0.25)


def test_hotter_water_never_makes_a_better_machine_and_a_stored_cop_keeps_its_temperature():
    factors = [
        heat_pump(t_hot=t_hot, heat_pump_kw=30, heat_price=300).flows.seasonal_factor for t_hot in (50, 55, 60, 70)
    ]
    assert factors == sorted(factors, reverse=True)
    assert AuditCase.parse({"t_hot": 60}).heat_pump.datasheet_water == 55
    assert AuditCase.parse({"t_hot": 60, "heat_pump_cop": 2.6}).heat_pump.datasheet_water == 60
    listed = with_defaults(Building(1, {"residents": 30.0, "t_hot": 60.0, "heat_pump_cop": 2.6}))
    assert listed.case(None).heat_pump.datasheet_water == 60
    assert HEAT_PUMP_SPF(2.5, "Kasprowy Wierch", 75) < 0.95 * HEAT_PUMP_SPF(2.5, "Wrocław", 75)


@pytest.mark.parametrize("seed", [0, 2, 4, 10, 14, 24, 28, 40])
def test_the_search_keeps_to_its_hours_and_a_better_cop_never_lowers_npv(seed):
    draw = random.Random(seed)
    typed = {"residents": draw.choice([4, 30, 200]), "heat_price": draw.uniform(40, 200)}
    typed |= {"heat_pump_hours": draw.choice([12, 16]), "profile": draw.choice(["flats", "daytime"])}
    comparisons = [compare(case_of(**typed, heat_pump_cop=cop)) for cop in (1.5, 2.0, 2.3, 2.9, 3.2, 3.6)]
    for key in ("heat_pump", "pv_heat_pump"):
        npvs = [comparison.options[key].npv for comparison in comparisons]
        assert npvs == sorted(npvs)
        assert max(each.options[key].flows.running_hours for each in comparisons) <= 365 * typed["heat_pump_hours"] + 1
    assert comparisons[-1].options["pv_heat_pump"].flows.running_hours > 0


@pytest.mark.parametrize("seed", range(4))
def test_a_heater_saves_nothing_against_a_heater(seed):
    draw = random.Random(seed)
    meter = {"source": "electricity", "heat_price": draw.uniform(150, 400), "electricity_price": draw.uniform(0.1, 2)}
    comparison = compare(case_of(**meter, **TYPED_PUMP, heat_pump_cop=1, vat=draw.choice([0, 0.23])))
    assert comparison.options["heat_pump"].saving == 0 and "one_meter" in remarks(comparison)
    # A kWh of PV is worth the same in the water as in the common parts.
    prices = comparison.money.prices
    assert prices.heat == prices.bought == pytest.approx((meter["heat_price"] + 36.56) * 0.0036)


def test_a_gross_electricity_price_beside_net_ones_is_warned_of():
    def is_warned(**typed):
        return "gross_price" in remarks(compare(case_of(**TYPED_PUMP, **typed)))

    assert is_warned(electricity_price=1.1) and is_warned(electricity_price=1.1, source="gas", vat=0.23)
    assert not is_warned() and not is_warned(electricity_price=1.1, source="gas")


@pytest.mark.parametrize(
    ("typed", "kwh", "rule"),
    [
        ({"residents": 120}, 12_000, "paid"),
        ({"residents": 120, "pv_kwp": 60}, 12_000, "offset"),
        ({"residents": 4}, 3200, "offset"),
        ({"residents": 6, "building": "multi-family"}, 600, "paid"),
        ({"floor_area": 4000, "building": "education"}, 50_000, "offset"),
        ({"metered_m3": 642.4, "building": "education"}, 50_000, "offset"),  # 0.8 · 0.55 l a day on 4000 m²
        ({"residents": 4, "own_use": 5000, "export_rule": "prosument lokatorski"}, 5000, "paid"),
    ],
)
def test_own_use_and_the_rule_for_export_suit_the_building(typed, kwh, rule):
    case = AuditCase.parse(typed)
    assert (case.value_used("own_use"), case.value_used("export_rule")) == (pytest.approx(kwh, rel=0.002), rule)


def test_credit_offsets_energy_and_the_rest_mostly_lapses():
    money = Money(case_of(own_use=3000, export_rule="offset", electricity_price=1, export_price=0.3))
    # 2000 kWh are still bought, of which 55% is energy: 1100 zł. 30% of the credit is refunded.
    assert money.export_income(Flows(0, 1000, 9000, 0), money.prices) == pytest.approx(1100 + 0.3 * 2700)
    assert money.export_income(Flows(0, 1000, 1000, 0), money.prices) == pytest.approx(300)


def test_a_house_of_four_loses_about_20_000_zl_on_10_kwp():
    comparison = compare(case_of(residents=4, pv_kwp=10, roof_area=200, climate="current"))
    assert comparison.options["pv_only"].npv == pytest.approx(-20_000, abs=5000)


def test_the_parts_of_an_npv_add_up_and_the_life_left_is_by_hand():
    options = compare(case_of(**TYPED_PUMP, vat=0.08, option_subsidy=0.2)).options
    for option in options.values():
        assert sum(option.npv_parts) == pytest.approx(option.npv)
    # After 20 years, PV of 52 000 zł has 5 of its 25 years left.
    assert options["pv_only"].npv_parts.life_left == pytest.approx(52_000 * 1.08 * 5 / 25 / 1.05**20)
    assert options["collectors"].npv_parts.life_left == options["pv_only"].npv_parts.hot_water == 0


def test_a_winner_is_named_with_the_subsidy_that_only_collectors_have():
    assert "Only the collectors have a subsidy" in verdict(compare(case_of(**TYPED_PUMP, subsidy=50_000))).en
    assert "subsidy" not in verdict(compare(case_of(**TYPED_PUMP, subsidy=50_000, option_subsidy=0.4))).en


@pytest.mark.parametrize("seed", range(6))
def test_a_screenings_break_even_figures_feed_back_to_zero(seed):
    draw = random.Random(seed)
    row = {"residents": 40.0, "area": 25.0, "tank": 1200.0, "investment": draw.uniform(110_000, 150_000)}
    row |= {"vat": draw.choice([0.08, 0.23]), "source": ["district", "electricity", "heat-pump"][seed % 3]}
    row |= {"heat_price": draw.uniform(70, 120), "running_cost": draw.uniform(0, 300)}

    def screen(**more):
        case = sized_case(with_defaults(Building(1, row | more)), None)
        result = audit(case)
        return result.npv, screened(case, result, given_size=True)

    npv, needs = screen()
    assert npv < -1000
    share = needs.subsidy_share_needed * row["investment"]
    printed = [{"heat_price": needs.heat_price_needed}]
    if needs.beyond_subsidy:
        assert screen(subsidy=row["investment"] * (1 + row["vat"]))[0] < 0
    else:
        printed += [{"subsidy": needs.subsidy_needed}, {"subsidy": share}]
    for typed in printed:
        npv, again = screen(**typed)
        assert npv == pytest.approx(0, abs=0.001) and again.build


def test_a_certificates_toe_is_the_periods_yearly_average():
    result = audit(case_of(lifetime=3, degradation=0.2, pump_power=0))
    average = replace(result, final_gj=12 * 41.868)
    # (1 + 0.8 + 0.64) / 3 of 12 toe
    assert "9.76 toe" in white_certificate([average]).en and "falls short" in white_certificate([average]).en


@pytest.mark.parametrize("export_price", [0.31, 0.75])
def test_the_turning_electricity_prices_feed_back(export_price):
    comparison = compare(
        case_of(residents=60, roof_area=150, heat_price=130, export_price=export_price, climate="current")
    )
    below, above = turning_power_prices(comparison)
    assert below or above
    for turn, step in ((below, -0.02), (above, 0.02)):
        if turn:
            assert at_the_same_sizes(comparison, electricity_price=turn.limit * (1 - step)).best == comparison.best
            assert at_the_same_sizes(comparison, electricity_price=turn.limit * (1 + step)).best == turn.winner
