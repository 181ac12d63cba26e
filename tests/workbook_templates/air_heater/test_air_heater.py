from dataclasses import replace

import pytest

from calc.air_heater.case import AirHeaterCase, air_heater_year
from tests.support import assert_same_values, edited, error_cells, recalculated, schema_errors
from workbook_templates.air_heater.build import air_heater_workbook
from workbook_templates.kit.cell_values import Values
from workbook_templates.reports.edited_inputs import read_edited
from xl_addin import udfs

pytestmark = pytest.mark.xdist_group("air-heater")
EDITS = {
    "live": {"flow": 0.02, "mirror_width": 2, "store_kwh": 40, "floor_area": 120, "end_month": 4, "fuel_price": 1.2},
    "physical": {"model": "fizyczny", "season": "reguła trzech dni", "base": 12},
    "stale": {"model": "fizyczny", "length": 5},
    "impossible": {"absorber_outer": 0.2},
    "warm": {"base": 0, "start_month": 6, "end_month": 7},
}


@pytest.fixture(scope="module")
def written():
    return {lang: air_heater_workbook(AirHeaterCase(), lang) for lang in ("pl", "en")}


@pytest.fixture(scope="module")
def by_libreoffice(written, tmp_path_factory):
    workbooks = written | {name: edited(written["pl"], **typed) for name, typed in EDITS.items()}
    return recalculated(tmp_path_factory.mktemp("air"), workbooks)


def test_the_cached_values_are_the_engines():
    values, result = Values(air_heater_workbook(AirHeaterCase(), "en")), air_heater_year(AirHeaterCase())
    figures = [values[f"summary_{key}"] for key in ("heat", "coverage", "fuel", "cost")]
    assert figures == pytest.approx([result.heat_kwh, result.coverage, result.fuel_kg, result.fuel_cost])


@pytest.mark.slow
@pytest.mark.parametrize("lang", ["pl", "en"])
def test_valid_and_cached_as_libreoffice_calculates(written, by_libreoffice, tmp_path, lang):
    assert_same_values(written[lang], by_libreoffice[lang])
    assert read_edited(written[lang])[2].keys() == AirHeaterCase.inputs().keys()
    assert AirHeaterCase.parse(read_edited(by_libreoffice[lang])[2]) == AirHeaterCase()
    (tmp_path / "a.xlsx").write_bytes(written[lang])
    assert schema_errors(tmp_path / "a.xlsx") == []


@pytest.mark.slow
@pytest.mark.parametrize("name", ["pl", "live", "physical"])
def test_libreoffice_gives_the_engines_numbers(by_libreoffice, name):
    case, values = AirHeaterCase.parse(EDITS.get(name, {})), Values(by_libreoffice[name])
    result = air_heater_year(case)
    assert not error_cells(by_libreoffice[name]) and values["out_notice"] == ""
    figures = [values[f"summary_{key}"] for key in ("heat", "coverage", "fuel", "cost")]
    assert figures == pytest.approx([result.heat_kwh, result.coverage, result.fuel_kg, result.fuel_cost])
    variants = [air_heater_year(replace(case, tilt=t, flow=f)) for t in (30, 60, 90) for f in (0.05, 0.03, 0.01)]
    assert values["variants_heat"] == pytest.approx([each.heat_kwh for each in variants])
    assert values["variants_covered"] == pytest.approx([each.coverage for each in variants])


@pytest.mark.slow
@pytest.mark.parametrize("model", ["published", "physical"])
def test_coefficients_are_least_squares(by_libreoffice, model):
    values, terms = Values(by_libreoffice["en"]), ("b0", "b1", "b2", "b11", "b22", "b12")
    expected = udfs.DOE_FIT(*zip(*udfs.TROUGH_PLAN(model), strict=True))
    assert [values[f"{model}_{term}"] for term in terms] == pytest.approx(expected)
    assert values["models_remarks"][2] == "published outlet impossible"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "notice"), [("stale", "FIZYCZNY NIEAKTUALNY"), ("impossible", "średnice"), ("warm", "nie ma dnia")]
)
def test_notices(by_libreoffice, name, notice):
    assert notice in Values(by_libreoffice[name])["out_notice"]
