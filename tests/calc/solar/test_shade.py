"""Rows that follow the field, and the horizon."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from calc.audit.case import NEW_AUDIT, RECOMMENDED, TORUN_EXAMPLE, AuditCase
from calc.audit.options.comparison import compare
from calc.audit.result import audit, project_of
from calc.audit.sizing.screening import best_variant
from calc.basics.errors import Refusal
from calc.electric.pv import pv_output
from calc.hot_water.f_chart import f_chart
from calc.solar.horizon import HORIZON, POINTS, horizon_of, visible_sky
from calc.solar.irradiance import hdkr
from calc.solar.roof import Roof
from calc.solar.site import Site
from calc.weather.lookup import load_weather

BLOCK = {"residents": 229, "area": 150, "basis": "gross", "investment": 300_000, "heat_price": 130}


def block(**more):
    return AuditCase.parse(RECOMMENDED | BLOCK | more)


@pytest.mark.parametrize(
    ("more", "rows"),
    [
        ({"roof_area": 900}, 3),  # rows of 30 m hold 60 m² each
        ({"roof_area": 900, "area": 120}, 2),
        ({"roof_area": 900, "area": 120.1}, 3),
        ({"roof_area": 10_000}, 1),
        ({}, 4),  # a roof of 20 by 20 m
        ({"area": 40}, 1),
        ({"area": 1000}, 10),  # 2500 m² of roof, so rows of 50 m
        ({"row_pitch": 1}, 1),
        ({"rows": 2}, 2),
        ({"rows": " Auto "}, 4),
    ],
)
def test_rows_follow_the_field_and_the_roof_unless_typed(more, rows):
    case = block(**more)
    result, typed = audit(case), audit(replace(case, rows=rows))
    assert case.value_used("rows") == result.rows == rows
    assert (result.coverage, result.npv) == (typed.coverage, typed.npv)


@given(st.none() | st.floats(10, 1e5), st.floats(1.01, 6), st.integers(1, 50))
def test_a_field_that_fills_its_rows_gets_no_more_and_a_larger_one_does(area, pitch, rows):
    roof = Roof(area, pitch)
    assert roof.rows_for(roof.gross_m2_in(rows)) == rows
    assert roof.rows_for(roof.gross_m2_in(rows) * 1.001) == rows + 1


def test_a_stored_case_keeps_one_row_and_is_warned_only_if_it_is_too_large_for_that():
    stored = AuditCase.parse(BLOCK)
    assert (stored.rows, stored.climate) == (1, "ministry")
    assert "one_row" in audit(stored).warnings
    for quiet in (replace(stored, row_pitch=1), replace(stored, rows="auto"), TORUN_EXAMPLE, NEW_AUDIT):
        assert "one_row" not in audit(quiet).warnings


@pytest.mark.parametrize("typed", ["0", "1,5", "dużo", 1001, True])
def test_impossible_rows_are_refused(typed):
    with pytest.raises(Refusal, match=r"rows = .*auto"):
        block(rows=typed)


def test_pv_stands_in_the_rows_that_its_own_size_needs():
    case = block(roof_area=900, pv_kwp=43)  # 200 m² at 215 W/m², in rows of 60 m²
    comparison = compare(case)
    sizes = [comparison.options[key].equipment for key in ("collectors", "heat_pump", "pv_only")]
    assert list(map(comparison.setting.rows, sizes)) == [3, 0, 4]
    assert comparison.pv_yield == pytest.approx(pv_output(case.site, "hdkr", 4, 2.5).sum())
    assert comparison.pv_yield < 0.98 * compare(replace(case, rows=1)).pv_yield


@pytest.mark.parametrize(("roof_area", "area_cost"), [(400, 1500), (900, 1700), (None, 1400)])
def test_the_size_search_knows_that_a_larger_field_has_more_rows(roof_area, area_cost):
    case = block(residents=100, roof_area=roof_area, row_pitch=1.6, fixed_cost=15_000, area_cost=area_cost, tank_cost=6)

    def npv(area, tank):
        sized = replace(case, area=area, tank=tank, investment=15_000 + area_cost * area + 6 * tank)
        return project_of(sized, sized.system.shares("simulation", area, tank)).npv

    found = best_variant(case)
    assert found.npv == pytest.approx(npv(found.area, found.tank))
    assert found.npv >= 0.997 * max(npv(area, tank) for area in range(30, 131, 5) for tank in range(1500, 5001, 500))


@pytest.mark.parametrize(
    ("typed", "heights"),
    [
        (10, dict.fromkeys(POINTS, 10)),
        ("12,5°", dict.fromkeys(POINTS, 12.5)),
        ("15 stopni", dict.fromkeys(POINTS, 15)),
        ("brak", {}),
        ("SE=15; S=25", {"SE": 15, "S": 25}),
        ("se = 15° ;s=25,5;", {"SE": 15, "S": 25.5}),
        ("SE:15, S:25", {"SE": 15, "S": 25}),
        ("SE 15 S 25", {"SE": 15, "S": 25}),
        ("SE=15\nS=25", {"SE": 15, "S": 25}),
        ("płd.-wsch.=15; Południe=25", {"SE": 15, "S": 25}),
    ],
)
def test_a_horizon_is_read_as_people_type_it(typed, heights):
    assert horizon_of(HORIZON.parse("horizon", typed)).heights == tuple(heights.get(point, 0) for point in POINTS)


@pytest.mark.parametrize(
    "typed",
    [
        -1,
        90,
        120,
        math.nan,
        True,
        "S=95",
        "S=-5",
        "SSE=10",
        "S=10; S=20",
        "S=",
        "10; 20",
        "10 20",
        "15%",
        "12 m",
        "las",
    ],
)
def test_an_impossible_or_unreadable_horizon_is_refused_by_name(typed):
    with pytest.raises(Refusal, match="horizon = "):
        block(horizon=typed)


@given(st.dictionaries(st.sampled_from(POINTS), st.integers(0, 899), min_size=1), st.sampled_from(["; ", ";", ", "]))
def test_any_heights_come_back_as_typed_with_decimal_commas(tenths, separator):
    typed = separator.join(f"{point}={tenth // 10},{tenth % 10}" for point, tenth in tenths.items())
    assert horizon_of(typed).heights == pytest.approx([tenths.get(point, 0) / 10 for point in POINTS])


def test_the_hidden_sky_follows_from_geometry():
    # A wall facing the skyline loses ∫cos² from 0 to h, of π/4: (2h + sin 2h) / π.
    height = math.radians(20)
    assert visible_sky(horizon_of("20"), 90, 0) == pytest.approx(
        1 - (2 * height + math.sin(2 * height)) / math.pi, 1e-3
    )
    assert visible_sky(horizon_of("N=60"), 90, 0) == 1
    assert visible_sky(horizon_of("W=40"), 45, 90) < visible_sky(horizon_of("W=40"), 45, -90)


def test_a_skyline_above_the_winter_sun_leaves_december_no_beam_and_the_east_hides_the_morning():
    weather = load_weather("Toruń (obecny)")
    open_beam = hdkr(Site(weather, 45)).beam
    # At 53° N the noon sun stands 90 - 53 - 22 = 15° high on 1 December.
    behind_houses = hdkr(Site(weather, 45, 0, horizon_of("16"))).beam
    assert open_beam[-31 * 24 :].sum() > 0 and behind_houses[-31 * 24 :].sum() == 0
    lost = open_beam - hdkr(Site(weather, 45, 0, horizon_of("E=40"))).beam
    assert lost.sum() > 0 and np.all(weather.sun.hours_after_noon[lost > 0] < 0)


@pytest.mark.parametrize("collector", ["FPC", "ETCHP"])
@pytest.mark.parametrize("more", [{"method": "hourly"}, {"method": "hourly", "sky": "hdkr"}, {"method": "share"}, {}])
def test_the_horizon_costs_every_method_and_the_result_says_how_much(collector, more):
    unshaded = audit(block(collector=collector, **more))
    result = audit(block(collector=collector, horizon="SE=25; S=25; SW=25", **more))
    assert result.coverage < 0.95 * unshaded.coverage
    assert (result.open_horizon.coverage, result.open_horizon.npv) == (unshaded.coverage, unshaded.npv)
    assert unshaded.open_horizon is None


def test_the_horizon_costs_f_chart_and_every_option_that_needs_the_sun():
    cases = [block(pv_kwp=20, heat_pump_kw=10, option_tank=2000, horizon=horizon) for horizon in ("", "25")]
    systems = [case.system for case in cases]
    unshaded, shaded = (
        f_chart(each.site, each.collector, 100, 5000, each.water, each.plant).yearly for each in systems
    )
    assert shaded < 0.9 * unshaded
    unshaded, shaded = (compare(case).options for case in cases)
    assert shaded["heat_pump"] == unshaded["heat_pump"]
    for key in ("collectors", "pv_heater", "pv_heat_pump", "pv_only"):
        assert shaded[key].saving < 0.97 * unshaded[key].saving
