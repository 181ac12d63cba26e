from dataclasses import replace

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from calc.audit.case import TORUN_EXAMPLE
from calc.audit.result import audit
from calc.economics.project import Finance, Project
from xl_addin import udfs

BARE = {"price_growth": 0, "degradation": 0, "maintenance": 0, "replacement": 0}
projects = st.fixed_dictionaries(
    {
        "investment": st.floats(1e4, 2e5),
        "saved_gj": st.floats(20, 300),
        "heat_price": st.floats(60, 200),
        "running_cost": st.floats(0, 300),
        "lifetime": st.integers(10, 40),
        "discount_rate": st.floats(0, 0.15),
        "vat": st.sampled_from([0, 0.23]),
        "source_efficiency": st.floats(0.7, 1),
        "pump_cost": st.floats(0, 100),
    }
)


def test_an_annuity_from_the_tables():
    # Ten payments of 1 are worth 6.144567 at 10%.
    terms = {"lifetime": 10, "discount_rate": 0.1, **BARE}
    assert udfs.SOLAR_NPV(5000, 10, 100, **terms) == pytest.approx(1144.567, abs=0.001)
    assert udfs.SOLAR_IRR(6144.567, 10, 100, **terms) == pytest.approx(0.1, abs=1e-6)
    assert udfs.HEAT_LCOH(6144.567, 10, 1, **terms) == pytest.approx(100, abs=1e-4)
    assert udfs.DISCOUNTED_PAYBACK(1000 / 1.1 + 500 / 1.21, 10, 100, **terms) == pytest.approx(1.5)


def test_cash_flows_by_hand():
    flows = udfs.SOLAR_CASH_FLOW(
        1000,
        10,
        40,
        10,
        20,
        300,
        lifetime=4,
        price_growth=0.1,
        degradation=0.1,
        maintenance=0.01,
        replacement=0.1,
        replacement_years=2,
        vat=0.2,
        pump_cost=5,
        source_efficiency=0.5,
    )
    net = [1000 - 5 - 30, 990 - 5.5 - 30 - 100, 980.1 - 6.05 - 30, 970.299 - 6.655 - 30]
    assert flows == pytest.approx([-900, *(1.2 * each for each in net)])


@given(projects)
@example({"investment": 1e4, "saved_gj": 100, "heat_price": 100, "discount_rate": 0.05})  # one that pays
def test_break_even_values_bring_npv_to_zero(project):
    def npv(**change):
        return udfs.SOLAR_NPV(**project | change)

    assert npv(heat_price=udfs.BREAKEVEN_PRICE(**project)) == pytest.approx(0, abs=1e-5)
    assert npv(investment=udfs.BREAKEVEN_INVESTMENT(**project)) == pytest.approx(0, abs=1e-5)
    assert udfs.BREAKEVEN_SUBSIDY(**project) == pytest.approx(max(0, -npv()))
    if npv() > 0:
        rate = udfs.SOLAR_IRR(**project)
        assert rate > project["discount_rate"]
        flows = udfs.SOLAR_CASH_FLOW(**project)
        assert sum(flow / (1 + rate) ** year for year, flow in enumerate(flows)) == pytest.approx(0, abs=1e-4)


def test_no_irr_and_no_payback_are_said_in_words():
    with pytest.raises(ValueError, match="There is no IRR"):
        udfs.SOLAR_IRR(100_000, 1, 50)
    with pytest.raises(ValueError, match="does not pay back within its lifetime"):
        udfs.DISCOUNTED_PAYBACK(112_000, 30.04, 96.33, 36.56)
    assert udfs.PAYBACK_RANGE(1000, 1, 100, running_cost=95, lang="en")[2] == "never"


def test_a_rate_that_is_not_unique_is_refused_with_all_the_rates():
    arguments = (100_000, 20, 96.33, 0, 0, 99_000, 20, 0.05, -0.08)
    assert udfs.SOLAR_NPV(*arguments) < 0
    with pytest.raises(ValueError, match=r"not unique.*; 6[34]\.\d%.*SOLAR_NPV"):
        udfs.SOLAR_IRR(*arguments)


def two_years(outlay, first, second):
    """A project with these flows: the saving falls by a fifth, and the running cost stays."""
    saving = 5 * (first - second)
    return Project(outlay, saving, 1, saving - first, 0, 0, Finance(lifetime=2, **BARE | {"price_growth": -0.2}))


def test_the_rates_are_the_roots_of_a_quadratic():
    # 100x² - 230x + 132 = 100(x - 1.1)(x - 1.2), and 100x² - 220x + 121 = 100(x - 1.1)².
    assert two_years(100, 230, -132).irr_rates == pytest.approx((0.1, 0.2))
    assert two_years(100, 230, -132).irr is None
    assert two_years(100, 220, -121).irr_rates == pytest.approx((0.1,))
    # The other root of 1000(x - 1.1)(x - 0.001) is below -99%.
    assert two_years(1000, 1101, -1.1).irr == pytest.approx(0.1)


def test_a_gift_that_later_loses_money_has_no_rate_of_return():
    loan = two_years(0, 100, -150)
    assert loan.irr_rates == pytest.approx((0.5,)) and loan.npv < 0 and loan.irr is None
    with pytest.raises(ValueError, match="no outlay"):
        udfs.SOLAR_IRR(100_000, 20, 96.33, 0, 0, 100_000, 20, 0.05, -0.08)


def test_a_subsidy_may_reach_the_gross_cost():
    for subsidy, outlay in ((49_200, 49_200), (83_640, 14_760), (98_400, 0)):
        assert udfs.SOLAR_CASH_FLOW(80_000, 30, 100, subsidy=subsidy, vat=0.23)[0] == pytest.approx(-outlay, abs=1e-6)
    with pytest.raises(ValueError, match="cannot exceed the investment with VAT"):
        udfs.SOLAR_NPV(80_000, 30, 100, subsidy=98_401, vat=0.23)


def test_the_range_of_payback_is_that_of_a_lognormal_price():
    # 1.2816 is the normal distribution's 90th percentile; weather adds a spread of about 2.3%.
    spread = 1.2816 * (0.15**2 + 0.023**2) ** 0.5
    assert udfs.PAYBACK_RANGE(1000, 1, 100) == pytest.approx([10 / 2.71828**spread, 10, 10 * 2.71828**spread], rel=0.02)


def test_the_best_size_beats_a_grid_or_is_no_system():
    def npv(area, tank):
        saved = udfs.COVERAGE(area, 30, 40, "FPC", "Kraków", tank=tank) * 1200 * 4.19 * 45 * 365 / 1e6
        return udfs.SOLAR_NPV(5000 + 700 * area + 5 * tank, saved, 130, pump_cost=5 * area * 2 * 1.1)

    (_, advice, _), (_, area, _), (_, tank, _), (_, best, _) = udfs.BEST_SIZE(
        1200, 5000, 700, 130, method="hourly", lang="en"
    )
    assert advice == "build" and best == pytest.approx(npv(area, tank))
    assert best >= max(npv(a, t) for a in range(4, 80, 4) for t in (300, 600, 1200, 2400)) - 1
    assert udfs.BEST_AREA(1200, 50_000, 4000, 60) == 0


def test_statutory_figures_and_emissions():
    result = audit(replace(TORUN_EXAMPLE, source="gas", subsidy=50_000, running_cost=500))
    gas_gj = result.saved_gj / 0.9
    assert result.spbt == pytest.approx(112_000 / (gas_gj * (96.33 + 36.56)))
    assert (result.primary_gj, result.co2_kg) == pytest.approx((1.1 * gas_gj, 55.7 * gas_gj))
    assert udfs.CO2_AVOIDED(3.6, "electricity") == pytest.approx(553)
    with pytest.raises(ValueError, match="supplier"):
        udfs.CO2_AVOIDED(10)


def test_the_nearest_station_is_never_a_summit_or_far_away():
    assert udfs.NEAREST_STATION("52,2", 21.05) == "Warszawa"
    assert udfs.NEAREST_STATION(49.25, 19.97) == "Zakopane"
    with pytest.raises(ValueError, match="Latitude comes first"):
        udfs.NEAREST_STATION(21.05, 52.2)
