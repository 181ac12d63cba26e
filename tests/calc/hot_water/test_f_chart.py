"""f-chart: the engine, the worksheet function and the native formulas."""

import random
from dataclasses import replace

import numpy as np
import pytest

from calc.audit.case import AuditCase
from calc.basics.calendar import DAYS_IN_MONTH, MONTH_OF_DAY
from calc.basics.errors import Refusal
from calc.hot_water.f_chart import FChartTerms, f_chart, f_chart_terms, from_terms
from calc.hot_water.simulation.plant import Plant
from calc.hot_water.simulation.run import Water
from calc.solar.collectors import ETCHP, FPC, Collector
from calc.solar.site import Site
from calc.weather.lookup import load_weather
from tests.support import real_weather, recalculated, sheets_of
from workbook_templates.audit.live.f_chart import f_chart_formulas
from workbook_templates.kit.book import Book
from workbook_templates.kit.input_cells import InputCells
from xl_addin.udfs import FCHART

EVEN_YEAR = FChartTerms(np.full(12, 150.0), np.full(12, 10.0), gain=0.7, loss=4.0, fixed_loss=0.0)


@pytest.fixture(scope="module")
def site():
    return Site(load_weather("Warszawa", None), 45)


@pytest.mark.parametrize(
    ("station", "area", "litres", "tank", "share"),
    [
        ("Torun", 27.255, 1200, 1200, 0.350),
        ("Warszawa", 9, 1200, 1200, 0.186),
        ("Warszawa", 27, 1200, 300, 0.333),
        ("Warszawa", 100, 8000, 4000, 0.255),
    ],
)
def test_agrees_with_an_independent_calculation(station, area, litres, tank, share):
    weather = str(real_weather(f"POL_{station}*.zip"))
    assert FCHART(area, litres, tank, "FPC-TORUN", weather) == pytest.approx(share, abs=0.0005)


# 200 kg a day is 436.46 W, and 11.6 + 64.9 + 38.6 - 23.2 = 91.9 K. So 4 m² have Y = 420 / 436.46 = 0.9623, whose
# terms give 0.7825, and X = 16 · 91.9 / 436.46 = 3.369 at 75 l/m².
@pytest.mark.parametrize(
    ("tank", "fixed_loss", "share"),
    [
        (300, 0, 0.7825 - 0.2190 + 0.0204),
        (150, 0, 0.7825 - 0.2604 + 0.0289),  # X · 2^¼ = 4.006
        (300, 4, 0.7825 - 0.2737 + 0.0319),  # X · 20/16 = 4.211
        (1200, 0, 0.7825 - 0.1548 + 0.0102),  # X / 4^¼ = 2.382
        (50_000, 0, 0.7825 - 0.1548 + 0.0102),  # counted as 300 l/m²
    ],
)
def test_a_month_by_hand(tank, fixed_loss, share):
    result = from_terms(replace(EVEN_YEAR, fixed_loss=fixed_loss), 4, tank, Water(200))
    assert [*result.monthly, result.yearly] == pytest.approx([share] * 13, abs=2e-4)
    assert result.in_range == (tank <= 1200)


def test_terms_by_hand(site):
    # U = 3.5 + 0.7 + 0.4 = 4.6; the loop carries 41.11 W/(m²·K); 1 / (1 + 4.6 · 0.9286 / 41.11) = 0.9059.
    terms = f_chart_terms(site, Collector("plate", 0.8, 3.5, 0.02), Plant(pipe_fixed_loss=5))
    assert (terms.gain, terms.loss, terms.fixed_loss) == pytest.approx((0.6812, 4.167, 4.529), rel=2e-4)


def test_area_beyond_the_range_adds_nothing():
    # X reaches 18 at 18 / 0.8422 = 21.37 m² with 75 l/m², where 50 W/m² give Y = 1.714:
    # 1.7635 - 0.7196 + 0.1082 - 1.17 + 0.5832 = 0.565.
    dim = replace(EVEN_YEAR, irradiance=np.full(12, 50.0))
    for area in (22, 1000):
        result = from_terms(dim, area, 1603, Water(200))
        assert result.yearly == pytest.approx(0.565, abs=1e-3)
        assert not result.in_range


def test_follows_monthly_demand(site):
    by_month = np.array([900, 900, 900, 600, 600, 300, 0, 0, 900, 900, 900, 900.0])
    school = f_chart(site, FPC, 10, 700, Water(by_month[MONTH_OF_DAY]), Plant())
    assert school.monthly[6:8] == [0, 0]
    assert school.monthly[5] == pytest.approx(f_chart(site, FPC, 10, 700, Water(300), Plant()).monthly[5])
    assert school.yearly == pytest.approx(np.average(school.monthly, weights=by_month * DAYS_IN_MONTH))


def test_more_area_or_store_never_gives_a_smaller_year(site):
    rng = random.Random(1)
    for _ in range(40):
        terms = f_chart_terms(site, rng.choice([FPC, ETCHP]), Plant(pipe_fixed_loss=rng.choice([0, 5, 20])))
        litres = 10 ** rng.uniform(2, 4)
        water, sizes = Water(litres, rng.uniform(40, 65), rng.uniform(5, 15)), litres * np.geomspace(1e-3, 100, 60)
        area, tank = litres * 10 ** rng.uniform(-3, 0), litres * 10 ** rng.uniform(-1, 1)
        assert np.diff([from_terms(terms, each, tank, water).yearly for each in sizes]).min() > -1e-9
        assert np.diff([from_terms(terms, area, each, water).yearly for each in sizes]).min() > -1e-9


def test_a_gross_datasheet_gives_the_same_as_the_absorbers(site):
    on_gross = replace(ETCHP, eta0=0.425, a1=0.8855, a2=0.0096, reference="gross")
    ours, theirs = (f_chart(site, each, 3, 300, Water(200), Plant()).yearly for each in (ETCHP, on_gross))
    assert ours == pytest.approx(theirs)
    assert FCHART(6, 200, 300, "ETCHP", "Warszawa", basis="gross") == pytest.approx(ours)


def test_no_area_gives_nothing_and_cold_taps_are_refused():
    assert FCHART(0, 200, 300, pipe_fixed_loss=5) == 0
    with pytest.raises(Refusal, match="t_hot"):
        FCHART(4, 200, 300, t_hot=25, t_cold=25)


@pytest.mark.slow
def test_the_formulas_give_the_engines_months(tmp_path):
    rng, case = random.Random(2), AuditCase.parse({"pipe_fixed_loss": 5})
    terms, books, expected = f_chart_terms(case.system.site, case.system.collector, case.system.plant), {}, {}
    for number, (area, tank) in enumerate([(10, 700), (27, 300), (400, 1000), (900, 90_000), (2, 5000), (0, 0)]):
        by_month = [0.0] + [rng.uniform(900, 1500) for _ in range(11)]
        water = Water(np.array(by_month)[MONTH_OF_DAY], rng.uniform(45, 60), rng.uniform(5, 15))
        book = Book("audit", "pl")
        sheet, cells = book.workbook.create_sheet("shares"), InputCells(book, case, {}, ())
        named = {"field_area": area, "use_tank": tank, "use_t_hot": water.t_hot, "use_t_cold": water.t_cold}
        for name, value in named.items():
            cells.helper(name, value)
        cells.helpers("demand_kg_by_month", by_month)
        sheet.append([f"={each}" for each in (*f_chart_formulas(cells, case), "f_chart_in_range")])
        result = from_terms(terms, area, tank, water)
        books[f"case{number}"], expected[f"case{number}"] = book.calculated(), [*result.monthly, result.in_range * 1]
    for name, content in [*books.items(), *recalculated(tmp_path, books).items()]:
        assert sheets_of(content)["shares"][0] == pytest.approx(expected[name], abs=1e-9)
