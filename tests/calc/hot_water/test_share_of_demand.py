import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from calc.basics.calendar import MONTH_OF_HOUR
from calc.hot_water.share_of_demand import share_curve
from calc.solar.collectors import ETCHP, FPC
from calc.solar.irradiance import on_absorber
from calc.solar.site import Site
from calc.weather.lookup import load_weather
from calc.weather.variability import IRRADIANCE_FACTORS
from tests.support import real_weather
from xl_addin import udfs

areas, demands = st.floats(0, 500), st.floats(100, 1e6)
collectors = st.sampled_from(["FPC", "ETCHP"])
sites = st.tuples(st.sampled_from(["Hel", "Zakopane"]), st.sampled_from([0, 45, 90]), st.sampled_from([0, -90, "N"]))


@pytest.fixture(scope="module")
def krakow():
    return str(real_weather("POL_Krakow*"))


@pytest.mark.parametrize(
    ("collector", "insolation", "shares", "needed"),
    [
        ("FPC", 1079, [0.120, 0.221, 0.387, 0.514, 0.625], [4.17, 8.85]),
        ("ETCHP", 1365, [0.193, 0.364, 0.584, 0.673, 0.775], [2.22, 4.27]),
    ],
)
def test_reference_values_on_the_real_year(krakow, collector, insolation, shares, needed):
    assert udfs.INSOLATION(collector, krakow) == pytest.approx(insolation, abs=1)
    assert [udfs.SHD(area, 4800, collector, krakow) for area in (1, 2, 4, 6, 10)] == pytest.approx(shares, abs=0.005)
    assert [udfs.SOLAR_AREA(share, 4800, collector, krakow) for share in (0.4, 0.6)] == pytest.approx(needed, rel=0.01)


def test_published_findings(krakow):
    def gross(share, collector):
        return udfs.SOLAR_AREA(share, 4800, collector, krakow, basis="gross")

    assert gross(0.6, "FPC") / gross(0.4, "FPC") == pytest.approx(2.12, abs=0.02)
    assert gross(0.6, "ETCHP") / gross(0.4, "ETCHP") == pytest.approx(1.92, abs=0.02)
    assert gross(0.4, "ETCHP") == pytest.approx(gross(0.4, "FPC"), rel=0.03)
    assert gross(0.6, "ETCHP") < gross(0.6, "FPC")
    flat, tubes = (udfs.USEFUL_EFFICIENCY(1, 10_000, name, krakow) for name in ("FPC", "ETCHP"))
    assert 0.5 < flat < tubes


def test_published_insolation_is_the_real_year_in_blocks_of_730_hours(krakow):
    blocks = load_weather(krakow).ghi.reshape(12, 730).sum(axis=1) / 1000
    assert blocks == pytest.approx([26, 43, 66, 106, 163, 167, 151, 126, 90, 52, 32, 24], abs=1)


def direct(site, collector, area, demand):
    """The method's four steps, hour by hour, with the fluid temperature found by bisection."""
    irradiance, shares, yields = on_absorber(site, collector), [], []
    for month in range(12):
        sunlit = (month == MONTH_OF_HOUR) & (irradiance > 0)
        gains = collector.eta0 * np.outer(IRRADIANCE_FACTORS[:, month], irradiance[sunlit])
        low, high = np.full(100, 20.0), np.full(100, 50.0)
        for _ in range(20):
            t_fluid = (low + high) / 2
            excess = t_fluid[:, None] - site.weather.t_air[sunlit]
            heat = area * np.maximum(gains - collector.a1 * excess - collector.a2 * excess**2, 0).sum(axis=1) / 1000
            load = 0.9 * heat / (demand / 12)
            too_cold = 20 + 30 * np.minimum(load, 1) > t_fluid
            low, high = np.where(too_cold, t_fluid, low), np.where(too_cold, high, t_fluid)
        shares.append(np.minimum(load, 0.9))
        yields.append(heat)
    return np.array(shares), np.sum(yields, axis=0).mean()


@pytest.mark.parametrize("collector", [FPC, ETCHP])
@pytest.mark.parametrize(("station", "tilt", "azimuth"), [("Kraków", 30, 0), ("Hel", 90, 180), ("Lesko", 60, -45)])
def test_the_curve_gives_what_direct_calculation_does(collector, station, tilt, azimuth):
    site = Site(load_weather(station), tilt, azimuth)
    curve = share_curve(site, collector)
    for area in (0.03, 1.7, 4.1, 7.3, 21, 333):
        shares, yearly_yield = direct(site, collector, area, 4800)
        assert curve.share(area, 4800) == pytest.approx(shares.mean(), abs=0.0005)
        assert curve.monthly(area, 4800) == pytest.approx(shares.mean(axis=1), abs=0.0005)
        assert curve.spread(area, 4800) == pytest.approx(np.percentile(shares.mean(axis=0), [10, 50, 90]), abs=0.0005)
        assert curve.yield_kwh(area, 4800) == pytest.approx(yearly_yield, rel=0.002)


@given(areas, areas, demands, collectors, sites)
def test_share_is_bounded_and_grows_with_area(area, more, demand, collector, site):
    share = udfs.SHD(area, demand, collector, *site)
    assert 0 <= share <= udfs.SHD(area + more, demand, collector, *site) + 1e-12 <= 0.9 + 1e-12
    assert np.mean(udfs.SHD_MONTHLY(area, demand, collector, *site)) == pytest.approx(share, abs=1e-9)
    poor, typical, good = udfs.SHD_RANGE(area, demand, collector, *site)
    assert poor <= typical <= good
    assert udfs.SHD(3 * area, 3 * demand, collector, *site) == pytest.approx(share)


@given(st.floats(0, 0.7), demands, collectors, st.sampled_from(["absorber", "aperture", "gross"]))
def test_area_for_a_share_gives_that_share(share, demand, collector, basis):
    area = udfs.SOLAR_AREA(share, demand, collector, basis=basis)
    assert udfs.SHD(area, demand, collector, basis=basis) == pytest.approx(share, abs=1e-9)


def test_share_above_the_cap_is_refused():
    with pytest.raises(ValueError, match=r"share = 0.95.*at most 0.9"):
        udfs.SOLAR_AREA(0.95, 4800)


def test_useful_efficiency_follows_its_definition_on_any_basis():
    expected = udfs.SHD(4, 4800, "ETCHP") * 4800 / (4 * udfs.INSOLATION("ETCHP"))
    assert udfs.USEFUL_EFFICIENCY(8, 4800, "ETCHP", basis="gross") == pytest.approx(expected)
