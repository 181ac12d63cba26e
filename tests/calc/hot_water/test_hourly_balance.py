from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from calc.audit.case import TORUN_EXAMPLE
from calc.audit.result import audit
from calc.basics.calendar import DAYS_IN_MONTH
from tests.support import real_weather
from xl_addin import udfs

# The Toruń study's Tab. 2: DBT, S and Qef of 1 January.
FIRST_DAY = [
    (0.2, 0, -3.0037),
    (0.1, 0, -3.0159),
    (0.1, 0, -3.0159),
    (0, 0, -3.0280),
    (-0.2, 0, -3.0524),
    (-0.4, 0, -3.0767),
    (-0.6, 0, -3.1011),
    (-0.5, 0, -3.0889),
    (-0.5, 22.1, -2.6004),
    (-0.4, 44.2, -2.0998),
    (-0.6, 59.9, -1.7771),
    (-0.9, 63.6, -1.7318),
    (-1.1, 52.3, -2.0060),
    (-1, 33.7, -2.4049),
    (-0.9, 10.5, -2.9056),
    (-0.8, 0, -3.1255),
    (-0.9, 0, -3.1376),
    (-1, 0, -3.1498),
    (-1.1, 0, -3.1620),
    (-1.4, 0, -3.1986),
    (-1.6, 0, -3.2229),
    (-1.9, 0, -3.2595),
    (-2.1, 0, -3.2839),
    (-2.4, 0, -3.3204),
]


@pytest.fixture(scope="module")
def torun():
    return str(real_weather("POL_Torun*"))


def test_published_first_day_from_its_own_irradiance():
    for t_air, irradiance, heat in FIRST_DAY:
        assert udfs.COLLECTOR_HEAT(irradiance, t_air, 25, 27.255) == pytest.approx(heat, abs=0.00005)


def test_published_first_day_from_the_real_year(torun):
    headings, *rows = udfs.HOURLY_BALANCE(27.255, 30, weather=torun)
    assert " ".join(headings) == "M D H DBT tw tcw S Qsol Q1 Q2 Qef Qef+"
    assert len(rows) == 8760
    assert [row[10] for row in rows[:24]] == pytest.approx([heat for *_, heat in FIRST_DAY], abs=0.03)
    assert rows[0][:6] == [1, 1, 1, 0.2, 25, 20]
    assert rows[-1][:3] == [12, 31, 24]


def test_reference_coverage(torun):
    months = [0.115, 0.121, 0.303, 0.501, 0.654, 0.577, 0.592, 0.452, 0.386, 0.257, 0.209, 0.100]
    assert udfs.COVERAGE(27.255, 30, weather=torun) == pytest.approx(0.357, abs=0.001)
    assert udfs.COVERAGE_MONTHLY(27.255, 30, weather=torun) == pytest.approx(months, abs=0.001)


def test_a_thousand_collectors_and_a_usual_a2(torun):
    months = udfs.COVERAGE_MONTHLY(1817, 30, weather=torun)
    assert np.average(months[3:9], weights=DAYS_IN_MONTH[3:9]) == pytest.approx(0.93, abs=0.005)
    assert udfs.COVERAGE(1817, 30, weather=torun) == pytest.approx(0.78, abs=0.005)
    usual = audit(replace(TORUN_EXAMPLE, weather=torun, a2=0.0096))
    assert usual.coverage == pytest.approx(0.357 - 0.014, abs=0.001)


def test_published_bills_and_payback():
    rates = (2.94, 96.33, 36.56, 229_163.52, 20_822.40)
    assert udfs.HEAT_COST(115.6189, *rates) == pytest.approx(16_099.55, abs=0.01)
    assert udfs.HEAT_COST(85.5827, *rates) == pytest.approx(12_108.05, abs=0.02)
    assert udfs.PAYBACK(112_000, 115.6189 - 85.5827, 96.33, 36.56) == pytest.approx(28.06, abs=0.005)
    assert udfs.PAYBACK(10_000, 10, 90, 30, 200, 4000) == pytest.approx(6)
    result = audit(TORUN_EXAMPLE)
    assert (result.demand_gj, result.cost_before) == pytest.approx((82.585, 16_099.55), abs=0.01)


def test_published_demand_and_substation_load():
    assert udfs.DHW_DEMAND(4) == pytest.approx(4422, abs=0.5)
    assert udfs.DHW_DEMAND_AREA(1, "Wielorodzinny") == pytest.approx(27.53, abs=0.005)
    assert udfs.DHW_POWER(30) == pytest.approx(2.94, abs=0.005)
    load = udfs.DHW_PEAK(30, instant_flow=0.78, lang="en")
    assert [value for _, value, _ in load] == pytest.approx([1350, 56.3, 2.94, 5.86, 329.8, 17.3, 145.2], rel=0.011)
    assert load[3][0] == "N20 (estimate)"


@given(st.floats(0, 2000), st.floats(0, 100), st.floats(1, 300), st.floats(1, 1e5))
def test_coverage_is_bounded_and_grows_with_area_and_store(area, more, residents, tank):
    covered = udfs.COVERAGE(area, residents, tank=tank)
    assert 0 <= covered <= udfs.COVERAGE(area + more, residents, tank=tank) + 1e-12 <= 1 + 1e-12
    assert covered <= udfs.COVERAGE(area, residents, tank=2 * tank) + 1e-12
    assert udfs.COVERAGE(2 * area, 2 * residents, tank=2 * tank) == pytest.approx(covered)
