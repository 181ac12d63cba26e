from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from calc.air_heater import heating, plan
from calc.air_heater.models import covered_kwh, trough_year
from calc.air_heater.receiver import solve_receiver
from calc.air_heater.tracker import tracked_beam
from calc.air_heater.trough import Trough, constant_loss_efficiency
from calc.basics.calendar import by_day, by_month
from calc.solar.site import Site
from calc.weather.lookup import load_weather
from tests.support import real_weather
from xl_addin import udfs

# The Wrocław study's tables 2 and 3.
COEFFICIENTS = [0.5956, 0.0074, 0.0198, -0.0057, -0.0129, 0.0002]
MODEL = np.array([60.42, 59.73, 56.43, 60.25, 59.57, 56.27, 58.91, 58.24, 55.02]) / 100
POLYNOMIAL = np.array([60.43, 59.72, 56.43, 60.24, 59.56, 56.29, 58.91, 58.25, 55.01]) / 100


@pytest.fixture(scope="module")
def wroclaw():
    return str(real_weather("POL_Wroclaw*"))


def test_the_studys_two_tables():
    beams, flows, efficiencies = zip(*udfs.TROUGH_PLAN(), strict=True)
    assert efficiencies == pytest.approx(MODEL)
    assert constant_loss_efficiency(Trough(), plan.BEAMS, plan.FLOWS) == pytest.approx(MODEL, abs=0.00025)
    assert udfs.DOE_FIT(beams, flows, MODEL) == pytest.approx(COEFFICIENTS, abs=0.0001)
    assert list(map(udfs.TROUGH_EFFICIENCY, beams, flows)) == pytest.approx(POLYNOMIAL, abs=0.00015)
    assert udfs.TROUGH_EFFICIENCY(1000, 0.05) == udfs.TROUGH_EFFICIENCY(800, 0.05)


@pytest.mark.parametrize(
    ("tilt", "heat", "best_day", "mean_beam", "daily", "monthly"),
    [(30, 6994, 145, 476, 0.396, 0.574), (60, 6940, 133, 438, 0.426, 0.635), (90, 5868, 109, 359, 0.414, 0.611)],
)
def test_reference_year(wroclaw, tilt, heat, best_day, mean_beam, daily, monthly):
    site = Site(load_weather(wroclaw), tilt)
    days = trough_year(site, Trough(), "published", 0.05).daily_kwh
    demand = heating.daily_demand_kwh(3690, site.weather, 15, heating.season_by_dates())
    assert udfs.TROUGH_HEAT(wroclaw, tilt) == pytest.approx(heat, rel=0.015)
    assert (days.max(), by_day(tracked_beam(site)).max() / 24) == pytest.approx((best_day, mean_beam), rel=0.015)
    assert udfs.TROUGH_COVERAGE(3690, wroclaw, tilt) == pytest.approx(daily, abs=0.005)
    assert np.minimum(by_month(days), by_month(demand)).sum() / 3690 == pytest.approx(monthly, abs=0.005)


def test_reference_degree_days(wroclaw):
    assert udfs.DEGREE_DAYS(wroclaw) == pytest.approx(2747, abs=1)
    assert heating.degree_days(load_weather(wroclaw), 15)[heating.season_by_dates()].sum() == pytest.approx(2658, abs=1)


def test_the_three_day_rule():
    daily = np.zeros(365)
    daily[10:12] = daily[20:30] = daily[31] = 15
    weather = replace(load_weather("Hel"), t_air=np.repeat(daily, 24))
    assert np.flatnonzero(~heating.season_by_three_days(weather, 15)).tolist() == list(range(23, 35))


def test_a_year_with_no_heating_day_is_refused():
    tropics = replace(load_weather("Hel"), t_air=np.full(8760, 25.0))
    with pytest.raises(ValueError, match="no heating day"):
        heating.daily_demand_kwh(3690, tropics, 15, heating.season_by_dates())


@pytest.mark.parametrize(
    ("flow", "published_outlet", "efficiency", "absorber"), [(0.05, 222, 0.54, 345), (0.01, 963, 0.26, 585)]
)
def test_temperatures_of_both_models(flow, published_outlet, efficiency, absorber):
    assert udfs.TROUGH_OUTLET(800, flow) == pytest.approx(published_outlet, abs=1)
    assert udfs.TROUGH_EFFICIENCY(800, flow, "physical") == pytest.approx(
        efficiency, abs=0.02
    )  # the reference is rough
    assert udfs.TROUGH_ABSORBER(800, flow) == pytest.approx(absorber, abs=15)


@given(
    st.floats(0.3, 10),
    st.floats(0.1, 100),
    st.floats(0.01, 0.09),
    st.floats(0.02, 1),
    st.floats(0.001, 2),
    st.floats(-40, 45),
    st.floats(0, 30),
)
def test_the_physical_balance_closes(width, length, diameter, emittance, flow, t_air, wind):
    trough = Trough(
        mirror_width=width, length=length, absorber_inner=diameter, absorber_outer=diameter + 0.004, emittance=emittance
    )
    beam = np.array([20.0, 400, 1100])
    state = solve_receiver(trough, beam, flow, np.full(3, t_air), np.full(3, wind))
    # In the dimmest light the two are tens of watts that nearly cancel, so milliwatts are allowed too.
    assert state.heat_w + state.loss_w == pytest.approx(trough.optical_area * beam, rel=0.001, abs=0.005)
    assert (np.diff(state.t_outlet) > 0).all()
    assert (state.t_outlet <= np.maximum(state.t_absorber, trough.t_inlet) + 0.01).all()


@given(st.lists(st.floats(-10, 10), min_size=6, max_size=6))
def test_the_fit_recovers_any_quadratic(b):
    x1, x2 = np.repeat([1, 0, -1], 3), np.tile([-1, 0, 1], 3)
    y = b[0] + b[1] * x1 + b[2] * x2 + b[3] * x1**2 + b[4] * x2**2 + b[5] * x1 * x2
    assert udfs.DOE_FIT(20 + 5 * x1, x2, y) == pytest.approx(b, abs=1e-9)


def test_a_refit_for_another_geometry_follows_the_physical_model():
    geometry = {"mirror_width": "1,5", "Długość lustra [m]": 5}
    fitted = udfs.DOE_FIT(*zip(*udfs.TROUGH_PLAN("physical", geometry), strict=True))
    direct = udfs.TROUGH_EFFICIENCY(600, 0.04, "physical", geometry)
    assert plan.polynomial(np.array(fitted), np.array([600.0]), 0.04)[0] == pytest.approx(direct, abs=0.02)
    assert direct > udfs.TROUGH_EFFICIENCY(600, 0.04, "physical")


def test_the_store_carries_a_surplus_up_to_its_size():
    assert covered_kwh(np.array([10.0, 0, 0]), np.array([2.0, 3, 3]), 5).tolist() == [2, 3, 2]
    assert udfs.TROUGH_COVERAGE(3690) < udfs.TROUGH_COVERAGE(3690, store_kwh=50) < 1


@pytest.mark.parametrize(
    ("name", "args", "cause"),
    [
        ("TROUGH_EFFICIENCY", (500, 0.06), "flow = 0.06: outside the experiment's plan"),
        ("TROUGH_HEAT", (None, 30, 0.005), "from 0.01 to 0.05"),
        ("TROUGH_OUTLET", (500, 0.05, None, "absorber_outer=0,2"), "absorber_outer = 0.2: must be less than glass"),
        ("TROUGH_OUTLET", (500, 0.05, None, "lenght=2"), 'did you mean "length"'),
        ("DOE_FIT", ([1, 0, -1] * 3, [1, 0, -1] * 3, [1] * 9), "do not determine"),
        ("DOE_FIT", ([1, 0, -1] * 3, [1] * 9, [1] * 8), "differ in length"),
    ],
)
def test_refusals(name, args, cause):
    with pytest.raises(ValueError, match=cause):
        getattr(udfs, name)(*args)
