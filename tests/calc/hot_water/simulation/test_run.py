from dataclasses import replace

import numpy as np
import pvlib
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calc.basics.calendar import by_day, by_month
from calc.hot_water.simulation import draws, kernel, layers, steps, strides
from calc.hot_water.simulation.optics import shaded
from calc.hot_water.simulation.plant import Plant
from calc.hot_water.simulation.run import Water, simulate, simulate_hours
from calc.solar.collectors import ETCHP, FPC, Collector
from calc.solar.irradiance import hdkr, on_absorber
from calc.solar.site import Site
from calc.weather.lookup import load_weather
from xl_addin.udfs import SOLAR_SIM, SOLAR_SIM_BALANCE, SOLAR_SIM_MONTHLY

SITE = Site(load_weather("Kraków"), 45)
plants = st.builds(
    Plant,
    profile=st.sampled_from(["flats", "house", "daytime"]),
    seasonal_shape=st.sampled_from(["flat", "opole"]),
    cold_swing=st.floats(0, 10),
    rows=st.sampled_from([1, 5]),
    loop_flow=st.floats(5, 300),
    pipe_loss=st.floats(0, 10),
    exchanger=st.floats(0.05, 1),
    tank_u=st.floats(0, 10),
    t_max=st.floats(40, 99),
    pipe_fixed_loss=st.floats(0, 50),
    store=st.sampled_from(["layered", "mixed"]),
)


@settings(max_examples=100)
@given(
    st.sampled_from([FPC, ETCHP]),
    st.floats(0.1, 500),
    st.floats(1, 1e4),
    st.floats(5, 2e4),
    st.sampled_from([0, 0.4]),
    plants,
)
def test_the_balance_closes_and_the_tap_never_passes_its_set_point(collector, area, tank, litres, circulation, plant):
    year = simulate(SITE, collector, area, tank, Water(litres, circulation=circulation), plant)
    assert abs(year.imbalance) < 0.001 * year.absorbed.sum()
    assert year.hottest_tap <= 55 + 1e-9
    assert (year.to_taps >= 0).all() and (year.to_taps <= year.demand * (1 + 1e-9)).all()
    assert (year.dumped >= 0).all() and (year.store_loss >= 0).all()


def test_steady_state_by_hand():
    """In constant sun, a store with no losses passes on what the Hottel-Whillier line gives at its temperature."""
    collector, plant = Collector("line", 0.8, 4, 0), Plant(pipe_loss=0, tank_u=0, exchanger=1, loop_flow=300)
    constant = np.ones(8760)
    year = simulate_hours(
        500 * constant, 10 * constant, 50 * constant, np.full(365, 10.0), collector, 2, 300, Water(1200), plant, 60
    )
    draw_w_k, loop_w_k = 50 * 4190 / 3600, 2 * 300 * 3700 / 3600
    removal = 1 / (1 + 2 * 4 / (2 * loop_w_k))
    rise = removal * 2 * 0.8 * 500 / (draw_w_k + removal * 2 * 4)
    assert year.monthly_shares[6] == pytest.approx(rise / 45, rel=0.005)


@pytest.mark.parametrize(("area", "tank"), [(4, 200), (12, 300), (4, 3)])
def test_finer_steps_change_little(area, tank):
    usual, fine = (simulate(SITE, FPC, area, tank, Water(200), Plant(), count).share for count in (8, 120))
    assert usual == pytest.approx(fine, abs=0.01)


def test_fixed_pipe_losses():
    """Reference figures for a house, with 0.4·A W/K and with 5 + 0.5·A W/K."""
    house = (4, 160, 250, "FPC", "Warszawa")
    assert SOLAR_SIM(*house) == pytest.approx(0.505, abs=0.001)
    assert SOLAR_SIM(*house, pipe_fixed_loss=5, pipe_loss=0.5) == pytest.approx(0.464, abs=0.001)
    assert SOLAR_SIM(*house, pipe_fixed_loss=5, pipe_loss=0.5) == pytest.approx(SOLAR_SIM(*house, pipe_loss=7 / 4))
    assert SOLAR_SIM(0, 160, 250, pipe_fixed_loss=5) == SOLAR_SIM(0, 160, 250)


def test_a_mixed_store_in_torun():
    """The reference figures are for the Ministry's file, on which the built-in year is modelled."""
    shares = [SOLAR_SIM(27.255, 1200, 1200, "FPC-TORUN", "Toruń", store=store) for store in ("layered", "wymieszany")]
    assert shares == pytest.approx([0.454, 0.39], abs=0.007)


@pytest.mark.parametrize(
    ("t_store", "stores", "t_after"),
    # 10 + 30/e; 85 - 45 · 0.5; the valve blends for 2/3 of a store, and the rest leaves 10 + 45/e.
    [(40, 1, 21.036), (85, 0.5, 62.5), (85, 5 / 3, 26.555)],
)
def test_a_draw_from_a_mixed_store_by_hand(t_store, stores, t_after):
    after, taken = layers.pass_through_mixed(float(t_store), 8.0 * stores, 10.0, 55.0)
    assert [*after, t_store - taken / 8] == pytest.approx([t_after] * 9, abs=0.001)


@pytest.mark.parametrize("collector", [FPC, ETCHP])
def test_a_collector_described_on_its_gross_area_gives_the_same_year(collector):
    ratio = collector.absorber / collector.gross
    per_gross = {key: getattr(collector, key) * ratio for key in ("eta0", "a1", "a2", "capacity")}
    usual, certified = (
        simulate(SITE, each, 6, 300, Water(200), Plant(pipe_fixed_loss=5))
        for each in (collector, replace(collector, reference="gross", **per_gross))
    )
    assert certified.solar == pytest.approx(usual.solar) and certified.pump_kwh == pytest.approx(usual.pump_kwh)


def test_the_area_may_be_gross_and_the_absorber_unknown():
    assert SOLAR_SIM(4.84, 200, 300, "ETCHP", basis="gross") == pytest.approx(SOLAR_SIM(2.42, 200, 300, "ETCHP"))
    sheet = "eta0=0,7;a1=3,5;a2=0,015"
    assert SOLAR_SIM(4, 200, 300, sheet + ";reference=gross") == pytest.approx(SOLAR_SIM(4, 200, 300, sheet))


def uncompile(monkeypatch):
    for module in (kernel, layers, steps, strides):
        for name, function in list(vars(module).items()):
            if hasattr(function, "py_func"):
                monkeypatch.setattr(module, name, function.py_func)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("store", "tank", "circulation"),
    [("layered", 600, 0), ("layered", 300, 0.3), ("layered", 5, 0.3), ("mixed", 100, 0.3)],
)
def test_the_kernel_gives_the_same_uncompiled(monkeypatch, store, tank, circulation):
    plant = (SITE, FPC, 12, tank, Water(200, circulation=circulation), Plant(store=store, t_max=70))
    compiled = simulate(*plant)
    uncompile(monkeypatch)
    plain = simulate(*plant)
    assert plain.solar == pytest.approx(compiled.solar) and plain.dumped == pytest.approx(compiled.dumped)


@pytest.mark.slow
@settings(max_examples=10, deadline=None)
@given(st.sampled_from([FPC, ETCHP]), st.floats(1, 20), st.floats(100, 2000), plants)
def test_strides_give_what_single_steps_do(collector, area, tank, plant):
    system = (SITE, collector, area, tank, Water(200), replace(plant, store="layered"))
    strode = simulate(*system)
    with pytest.MonkeyPatch.context() as patch:
        uncompile(patch)
        patch.setattr(kernel, "longest_stride", lambda hour, day: 1)
        stepped = simulate(*system)
    assert strode.share == pytest.approx(stepped.share, abs=0.001)
    assert strode.monthly_shares == pytest.approx(stepped.monthly_shares, abs=0.003)
    assert strode.pump_hours.sum() == pytest.approx(stepped.pump_hours.sum(), rel=0.02)


@pytest.mark.parametrize(
    ("size", "options", "released"),
    [
        ((4, 200, 300), {}, 0.48278),
        ((40, 1200, 1400), {"profile": "daytime"}, 0.61559),
        ((10, 200, 300, "ETCHP"), {"profile": "house", "cold_swing": 4}, 0.83211),
        ((2, 400, 5000), {}, 0.16416),
        ((4, 200, 20), {}, 0.33818),
        ((6, 200, 300), {"circulation": 0.4}, 0.57053),
    ],
)
def test_shares_are_the_released_ones(size, options, released):
    assert SOLAR_SIM(*size, **options) == pytest.approx(released, abs=0.001)


def test_the_share_is_smooth_in_area_and_store():
    scales = np.linspace(0.6, 2, 150)
    for shares in ([SOLAR_SIM(4 * x, 200, 300) for x in scales], [SOLAR_SIM(4, 200, 150 * x) for x in scales]):
        assert np.abs(np.diff(shares, 2)).max() < 2e-4


def test_a_result_does_not_share_its_demand_with_the_next():
    simulate(SITE, FPC, 4, 300, Water(200), Plant()).demand[:] = 0
    assert simulate(SITE, FPC, 5, 300, Water(200), Plant()).demand.sum() == pytest.approx(200 * 4.19 * 45 * 365 / 3600)


@settings(max_examples=25)
@given(st.sampled_from(["Kraków", "Suwałki"]), st.floats(0, 90), st.floats(-180, 180))
def test_the_light_on_a_plane_is_pvlibs(station, tilt, azimuth):
    weather = load_weather(station)
    site, sun = Site(weather, tilt, azimuth), weather.sun
    facing, position = (tilt, azimuth + 180), (sun.zenith, sun.azimuth)
    sky = pvlib.irradiance.reindl(
        *facing, weather.dhi, weather.dni, weather.ghi, sun.extraterrestrial, *position, return_components=True
    )
    beam = pvlib.irradiance.beam_component(*facing, *position, weather.dni) + sky["poa_circumsolar"]
    ground = pvlib.irradiance.get_ground_diffuse(tilt, weather.ghi, 0.2)
    diffuse, angle = sky["poa_isotropic"] + sky["poa_horizon"], pvlib.irradiance.aoi(*facing, *position)
    plane = hdkr(site)
    np.testing.assert_allclose([plane.beam, plane.sky, plane.ground], [beam, diffuse, ground], atol=1e-6)
    tabled = replace(FPC, incidence=((0, 1), (90, 0)))
    for collector, modifier in ((FPC, pvlib.iam.ashrae(angle, 0.1)), (tabled, 1 - angle / 90)):
        np.testing.assert_allclose(on_absorber(site, collector), modifier * beam + 0.95 * (diffuse + ground), atol=1e-4)


def test_size_scale_and_losses():
    share = SOLAR_SIM(4, 200, 300)
    assert SOLAR_SIM(0, 200, 300) == pytest.approx(0, abs=1e-6)
    assert SOLAR_SIM(2, 200, 300) < share < SOLAR_SIM(8, 200, 300)
    assert 0 < SOLAR_SIM(4, 200, 2) < SOLAR_SIM(4, 200, 50) < share
    assert SOLAR_SIM(40, 2000, 3000) == pytest.approx(share, abs=0.02)
    worse = [{"rows": 6, "row_pitch": 1.5}, {"pipe_loss": 2}, {"exchanger": 0.2}, {"tank_u": 3}, {"circulation": 0.4}]
    assert all(SOLAR_SIM(4, 200, 300, **each) < share - 0.01 for each in worse)


def test_tables_agree_and_a_large_field_stagnates_in_summer():
    _, *months = SOLAR_SIM_MONTHLY(20, 200, 300)
    balance = {item: value for item, value, _ in SOLAR_SIM_BALANCE(20, 200, 300, lang="en")}
    assert balance["Net demand"] == pytest.approx(200 * 4.19 * 45 * 365 / 3600)
    assert sum(row[3] for row in months) == pytest.approx(SOLAR_SIM(20, 200, 300) * balance["Net demand"])
    assert balance["Pump electricity"] == pytest.approx(balance["Pump running"] * 20 * 5 / 1000)
    assert months[6][6] > months[11][6] and balance["Dumped in stagnation"] > 0


def test_draws_follow_local_time_and_the_season():
    rise = np.full(365, 45.0)
    office = draws.hourly_draw_kg(SITE.weather, 100, rise, Plant(profile="daytime")).reshape(365, 24)
    # 07:00-17:00 is 06:00-16:00 UTC in winter, and an hour earlier in summer.
    assert [np.flatnonzero(office[day])[[0, -1]].tolist() for day in (10, 200)] == [[6, 16], [5, 15]]
    plant = Plant(seasonal_shape="opole", cold_swing=5)
    rise = 55 - draws.cold_water(10, plant)
    heat = by_month(by_day(draws.hourly_draw_kg(SITE.weather, 100, rise, plant)) * rise)
    assert (heat / heat.mean())[[0, 7]] == pytest.approx([1.14, 0.83], abs=0.005)


def test_row_shading_by_hand():
    plane, sun = hdkr(SITE), SITE.weather.sun
    noon = int(np.argmax(plane.beam[-31 * 24 :] * (np.abs(sun.hours_after_noon[-31 * 24 :]) < 0.5))) - 31 * 24
    profile = np.arctan(np.tan(np.radians(90 - sun.zenith[noon])) / np.cos(np.radians(sun.azimuth[noon] - 180)))
    lit = 2 * np.sin(profile) / np.sin(profile + np.radians(45))
    assert shaded(plane, sun, 45, 0, 2, 2).beam[noon] == pytest.approx(plane.beam[noon] * (1 + lit) / 2)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"tank": -300}, "tank = -300"),
        ({"pipe_fixed_loss": -5}, "pipe_fixed_loss = -5"),
        ({"store": "mixd"}, "store.*mixed"),
        ({"collector": "eta0=1,2;a1=3;a2=0"}, "eta0"),
        ({"collector": "eta0=0,8;a1=3;a2=0;b0=0,94"}, "b0.*K50"),
        ({"collector": "eta0=0,8;a1=3;a2=0;K50=0,1"}, "K50"),
        ({"collector": "eta0=0,8;a1=3;a2=0;a5=-7"}, "a5"),
        ({"t_hot": 30, "t_cold": 25, "cold_swing": 8}, "t_hot"),
    ],
)
def test_impossible_parameters_are_refused_by_name(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        SOLAR_SIM(**{"area": 4, "litres_per_day": 200, "tank": 300} | arguments)
