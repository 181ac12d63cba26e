import random
from dataclasses import replace

import pytest

from calc.basics.calendar import by_month
from calc.basics.errors import Refusal
from calc.network.case import NetworkCase
from calc.network.efficient_system import HeatShares, is_efficient
from calc.network.load import Network
from calc.network.money import plant_cost, project_of
from calc.network.sizes import makes_efficient, sizes_compared
from xl_addin.udfs import NETWORK_SOLAR, NETWORK_SOLAR_MONTHLY, SOLAR_ERRORS

TOWN = NetworkCase()
LOAD = list(TOWN.monthly_gj)


# An independent prototype of the model, for the example town.
@pytest.mark.parametrize(
    ("area", "store", "kwh_m2", "lost"),
    [(2000, 0, 462, 0), (5000, 0, 418, 0.096), (10_000, 1000, 461, 0.003), (20_000, 2000, 428, 0.074)],
)
def test_the_reference_town(area, store, kwh_m2, lost):
    gj = NETWORK_SOLAR(area, LOAD, store)
    assert gj / 0.0036 / area == pytest.approx(kwh_m2, rel=0.01)
    assert 1 - gj / area / TOWN.solar_field.unlimited_gj_m2(TOWN.network) == pytest.approx(lost, abs=0.003)
    assert sum(NETWORK_SOLAR_MONTHLY(area, LOAD, store)) == pytest.approx(gj)


@pytest.mark.parametrize("seed", range(20))
def test_the_balance_closes_and_no_day_gets_more_than_its_load(seed):
    draw = random.Random(seed)
    months = tuple(draw.choice([0, 1, 1, 1]) * draw.uniform(100, 30_000) for _ in range(12))
    network = Network(months, draw.uniform(60, 95), draw.uniform(30, 55), draw.uniform(90, 135), draw.uniform(50, 85))
    area = draw.uniform(100, 60_000)
    year = TOWN.solar_field.year(network, area, draw.choice([0, 0.05, 0.3]) * area)
    spent = year.delivered.sum() + year.dumped.sum() + year.store_loss.sum() + year.stored_at_end
    assert year.collected.sum() == pytest.approx(spent, rel=1e-9) and year.collected.sum() > 0
    load = network.daily_gj(TOWN.year)
    assert by_month(load) == pytest.approx(months) and (year.delivered <= load * (1 + 1e-9)).all()


def test_a_return_10_k_lower_gives_about_6_percent_more():
    gain = NETWORK_SOLAR(2000, LOAD, summer_return=35, winter_return=55) / NETWORK_SOLAR(2000, LOAD) - 1
    assert gain == pytest.approx(0.06, abs=0.015)


def test_no_field_gives_no_heat():
    assert NETWORK_SOLAR(0, LOAD, 100) == 0


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ({"summer_supply": 45, "summer_return": 70}, "summer_return = 70: .*swapped"),
        ({"winter_return": 85, "winter_supply": 85}, "winter_return"),
        ({"monthly_gj": [0] * 12}, "some load"),
        ({"monthly_gj": LOAD[:11]}, "monthly_gj"),
    ],
)
def test_an_impossible_network_is_refused_by_name(typed, cause):
    with pytest.raises(Refusal, match=cause):
        NETWORK_SOLAR(**{"area": 5000, "monthly_gj": LOAD} | typed)


def test_a_load_in_another_unit_is_converted_if_it_says_so():
    in_mwh = [f"{gj / 3.6:.1f} MWh" for gj in LOAD]
    assert NETWORK_SOLAR(5000, in_mwh) == pytest.approx(NETWORK_SOLAR(5000, LOAD), rel=1e-4)


@pytest.mark.parametrize("area", [5000, [[5000], [6000]]])
def test_a_load_in_terajoules_is_warned_of(area):
    NETWORK_SOLAR(area, [gj / 1000 for gj in LOAD])
    assert "The load is in GJ a month" in str(SOLAR_ERRORS("en")[0])


def test_the_reference_costs():
    heat = 461 * 0.0036 * 10_000
    assert plant_cost(TOWN, 10_000, 1000) == pytest.approx(17.2e6, rel=0.003)
    levels = [replace(TOWN, cost_level=level) for level in ("low", "middle", "high")]
    assert [project_of(case, 10_000, 1000, heat).lcoh for case in levels] == pytest.approx([70, 94, 124], rel=0.01)
    assert project_of(replace(TOWN, grant=0.5), 10_000, 1000, heat).lcoh == pytest.approx(56, abs=0.6)


@pytest.mark.parametrize(("fuel", "worths"), [("coal", (32, 63, 83)), ("gas", (59, 75, 86)), ("wood", (56, 56, 56))])
def test_the_worth_of_displaced_heat(fuel, worths):
    found = [replace(TOWN, fuel=fuel, carbon_price=price).worth_by_fuel for price in (0, 250, 410)]
    assert found == pytest.approx(worths, abs=0.7)


def test_cogeneration_loses_its_electricity():
    # 50 zł · 1.5 / 0.85 of fuel, less 0.5 GJ of electricity at 125 zł.
    assert replace(TOWN, carbon_price=0, power_to_heat=0.5).worth_by_fuel == pytest.approx(88.235 - 62.5, abs=0.001)


@pytest.mark.parametrize(
    ("shares", "periods"),
    [
        ((0, 0, 0.6), []),
        ((0, 0, 0.75), ["2027"]),
        ((0, 0, 0.8), ["2027", "2028-2034"]),
        ((0, 0.1, 0.45), ["2027"]),
        ((0.05, 0, 0.45), ["2027", "2028-2034"]),
        ((0.05, 0, 0.44), []),
        ((0.2, 0.15, 0.45), ["2027", "2028-2034", "2035-2039"]),
        ((0, 0.5, 0), ["2027", "2028-2034", "2035-2039"]),
    ],
)
def test_the_thresholds_of_an_efficient_system(shares, periods):
    assert [each for each in ("2027", "2028-2034", "2035-2039") if is_efficient(HeatShares(*shares), each)] == periods


def test_the_town_is_efficient_from_about_6100_m2():
    smallest = next(size for size in sizes_compared(TOWN) if makes_efficient(TOWN, size.heat_gj))
    assert smallest.area == pytest.approx(6100, rel=0.02)


@pytest.mark.parametrize(
    ("typed", "qualifies"),
    [
        ({"cogeneration_share": 0.45}, True),
        ({"cogeneration_share": 0.45, "power_to_heat": 0.5}, False),
        ({"renewable_share": 0.45, "cogeneration_share": 0}, True),
        ({"renewable_share": 0.45, "cogeneration_share": 0, "fuel": "wood"}, False),
    ],
)
def test_what_the_sun_displaces_decides_the_status(typed, qualifies):
    assert makes_efficient(NetworkCase.parse(typed), 0.06 * sum(LOAD)) == qualifies
