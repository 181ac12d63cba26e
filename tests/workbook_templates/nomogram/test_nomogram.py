import numpy as np
import pytest

from calc.hot_water.case import KRAKOW_EXAMPLE, NomogramCase
from calc.hot_water.share_of_demand import share_curve
from calc.solar.plausibility import COLLECTOR_WARNINGS
from tests.calc.audit.test_case_collectors import CERTIFICATE, OWN, WARNED
from tests.support import assert_same_values, edited, error_cells, recalculated, schema_errors, sheets_of
from workbook_templates.kit.cell_values import Values
from workbook_templates.nomogram.build import nomogram_workbook
from workbook_templates.reports.edited_inputs import read_edited
from xl_addin import udfs

pytestmark = pytest.mark.xdist_group("nomogram")


@pytest.fixture(scope="module")
def written():
    return {lang: nomogram_workbook(KRAKOW_EXAMPLE, lang) for lang in ("pl", "en")}


@pytest.fixture(scope="module")
def by_libreoffice(written, tmp_path_factory):
    live = edited(written["en"], area=7.7, residents=5, basis="gross", target_share=0.6)
    workbooks = written | {"live": live, "stale": edited(written["en"], a1=2)}
    own = workbooks["own"] = nomogram_workbook(NomogramCase.parse(OWN | {"modules": 2}), "en")
    workbooks |= {
        "more": edited(own, modules=3),
        "clash": edited(own, area=9),
        "lacking": edited(own, basis="absorber"),
    }
    return recalculated(tmp_path_factory.mktemp("nomogram"), workbooks)


@pytest.mark.slow
@pytest.mark.parametrize("lang", ["pl", "en"])
def test_valid_and_cached_as_libreoffice_calculates(written, by_libreoffice, tmp_path, lang):
    assert not error_cells(by_libreoffice[lang])
    assert_same_values(written[lang], by_libreoffice[lang])
    assert NomogramCase.parse(read_edited(by_libreoffice[lang])[2]) == KRAKOW_EXAMPLE
    (tmp_path / "a.xlsx").write_bytes(written[lang])
    assert schema_errors(tmp_path / "a.xlsx") == []


@pytest.mark.slow
@pytest.mark.parametrize(
    ("sheet", "quantity", "bases"),
    [
        ("Yield", "yield", ["absorber"]),
        ("Share SHD", "shd", ["absorber", "aperture", "gross"]),
        ("Efficiency", "efficiency", ["absorber"]),
    ],
)
def test_families_of_curves_are_the_engines(by_libreoffice, sheet, quantity, bases):
    tables = [row[1:] for row in sheets_of(by_libreoffice["en"])[sheet] if isinstance(row[0], float)]
    areas, demands = np.arange(21) / 2, range(1000, 10_001, 1000)
    expected = [
        udfs.NOMOGRAM(areas, demands, name, basis=basis, quantity=quantity)
        for name in ("FPC", "ETCHP")
        for basis in bases
    ]
    np.testing.assert_allclose(tables, np.concatenate(expected), rtol=1e-6)


@pytest.mark.slow
def test_the_read_off_box_and_the_comparison_are_live(by_libreoffice):
    values, demand = Values(by_libreoffice["live"]), udfs.DHW_DEMAND(5)
    assert values["out_notice"] == ""
    assert values["read_off_share"] == pytest.approx(udfs.SHD(7.7, demand, basis="gross"))
    assert values["read_off_needed"] == pytest.approx(udfs.SOLAR_AREA(0.6, demand, basis="gross"))
    expected = [udfs.SOLAR_AREA(share, demand, "ETCHP", basis="gross") for share in (0.4, 0.5, 0.6)]
    assert values["comparison_etchp_gross"] == pytest.approx(expected)


@pytest.mark.slow
def test_a_changed_collector_puts_the_curve_out_of_date(by_libreoffice):
    assert "OUT OF DATE" in Values(by_libreoffice["stale"])["out_notice"]


def test_the_template_says_that_its_values_are_the_examples(written):
    assert "Residents" in Values(written["en"])["out_defaults"]


@pytest.mark.slow
def test_a_certificate_gives_its_power_row_and_the_functions_figures(by_libreoffice):
    values, demand = Values(by_libreoffice["more"]), udfs.DHW_DEMAND(4)
    assert not error_cells(by_libreoffice["more"])
    assert (values["out_notice"], values["field_m2"], values["field_area"]) == ("", 7.5, 7.5)
    assert values["collector_power_per_m2"] == pytest.approx([729, 692, 608, 511, 400], abs=0.5)
    assert values["collector_power_per_module"][0] == pytest.approx(2.5 * 729, abs=1)
    assert values["read_off_share"] == pytest.approx(udfs.SHD(7.5, demand, CERTIFICATE, basis="gross"))
    assert NomogramCase.parse(read_edited(by_libreoffice["more"])[2]) == NomogramCase.parse(OWN | {"modules": 3})


@pytest.mark.slow
@pytest.mark.parametrize(("name", "words"), [("clash", "disagrees"), ("lacking", "a module's area is missing")])
def test_what_the_engine_refuses_is_said_live(by_libreoffice, name, words):
    assert words in Values(by_libreoffice[name])["out_notice"]


@pytest.mark.slow
@pytest.mark.parametrize(("typed", "warnings"), WARNED)
def test_the_workbook_has_the_engines_collector_and_warnings(typed, warnings):
    case = NomogramCase.parse(typed)
    values, used = Values(nomogram_workbook(case, "en")), case.chosen_collector
    assert values["out_notice"] == ""
    assert values["out_warnings"] == "".join(f"• {COLLECTOR_WARNINGS[key].en}\n" for key in warnings)
    names = ("field_area", "collector_eta0", "collector_a2", "collector_kd", "collector_a5")
    expected = (case.field_area, used.eta0, used.a2, used.kd, 1000 * used.capacity)
    assert [values[name] for name in names] == pytest.approx(expected)
    heat = values["read_off_efficiency"] * case.field_area * share_curve(case.site, used).insolation_kwh_m2
    assert heat == pytest.approx(values["read_off_heat"])
