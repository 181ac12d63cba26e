from dataclasses import replace

import numpy as np
import pytest

from calc.audit.case import TORUN_EXAMPLE, AuditCase
from calc.audit.plausibility import WARNINGS
from calc.audit.result import audit, project_of
from calc.basics.errors import Refusal
from calc.hot_water.hourly_balance import hourly_table
from calc.tables.office.archive import unpack
from tests.support import assert_same_values, edited, error_cells, recalculated, schema_errors, sheets_of
from workbook_templates.audit.build import audit_workbook
from workbook_templates.kit.cell_values import Values
from workbook_templates.reports import load_case
from workbook_templates.reports.edited_inputs import read_edited
from xl_addin.udfs import PAYBACK_RANGE, SHD

pytestmark = pytest.mark.xdist_group("audit")

CASE = replace(TORUN_EXAMPLE, id="05", name="=1+1", auditor='Ż. "Gęś" & <syn>')
LIVE_EDITS = {
    "area": 130,
    "residents": 42,
    "tank": 900,
    "eta0": 0.78,
    "a1": 3.9,
    "a2": 0.012,
    "heat_price": 71.5,
    "investment": 60_000,
    "subsidy": 9000,
    "running_cost": 250,
    "t_hot": 60,
    "morning_share": 0.3,
    "t_collector": [20, 25, 30, 35, 40, 45, 50, 50, 45, 35, 25, 20],
    "capacity_period": "miesiąc",
}

DEMANDS = {
    "floor": {"residents": None, "floor_area": 900, "building": "wielorodzinny"},
    "heat meter": {"residents": None, "metered_gj": 150},
    "months": {"metered_months": [50, 45, 48, 44, 40, 30, 0, 28, 39, 44, 47, 52], "months_unit": "m³"},
}
ECONOMICS = {
    "investment": 30_000,
    "subsidy": 5000,
    "running_cost": 100,
    "lifetime": 25,
    "discount_rate": 0.04,
    "vat": 0.23,
    "price_growth": 0.03,
    "replacement_years": 7,
    "source": "gaz",
    "heat_price": 80,
    "transmission_price": 20,
}
SLIPS = {"source": "energia elektryczna", "heat_price": 1.1, "investment": 112, "tank": 1.2, "metered_gj": 900}
METHODS = {"by share": {"method": "udział SHD"}, "by simulation": {"method": "symulacja", "pump_power": 9}}


@pytest.fixture(scope="module")
def written():
    return {lang: audit_workbook(CASE, lang) for lang in ("pl", "en")}


@pytest.fixture(scope="module")
def by_libreoffice(written, tmp_path_factory):
    edits = {
        "live": LIVE_EDITS,
        "preset": {"collector": "ETCHP", "residents": 10, "running_cost": 9000},
        **DEMANDS,
        **METHODS,
        "economics": ECONOMICS,
        "slips": SLIPS,
        "no type": {"residents": None, "floor_area": 900},
        "stale method": {"method": "symulacja", "area": 2},
        "stale": {"tilt": 30},
        "cleared": {"investment": None},
        "text": {"area": "12,5"},
    }
    workbooks = written | {name: edited(written["pl"], **typed) for name, typed in edits.items()}
    return recalculated(tmp_path_factory.mktemp("audit"), workbooks)


def after(edits):
    """The case that these edits make of CASE."""
    return AuditCase.parse({key: getattr(CASE, key) for key in CASE.inputs()} | edits)


def assert_matches_engine(content, case):
    values, result = Values(content), audit(case)
    assert not error_cells(content)
    assert values["months_coverage"] == pytest.approx(result.monthly_coverage)
    assert [
        values[name] for name in ("year_coverage", "before_total", "after_total", "tariff_saving")
    ] == pytest.approx([result.coverage, result.cost_before, result.cost_after, result.saving])
    assert values["tariff_payback"] == (pytest.approx(result.payback) if result.payback else "nie zwraca się")
    for name, figure in (
        ("appraisal_npv", result.npv),
        ("appraisal_irr", result.irr),
        ("appraisal_lcoh", result.lcoh),
        ("appraisal_discounted_payback", result.discounted_payback),
        ("card_spbt", result.spbt),
        ("card_primary", result.primary_gj),
        ("card_co2", result.co2_kg),
    ):
        assert isinstance(values[name], str) if figure is None else values[name] == pytest.approx(figure), name
    assert {key for key, words in WARNINGS.items() if words.pl in values["out_warnings"]} == set(result.warnings)
    sheets = sheets_of(content)
    hours = (sheets.get("Hourly balance") or sheets["Bilans godzinowy"])[-8760:]
    expected = hourly_table(case.site, case.chosen_collector, case.area, case.assumptions)
    np.testing.assert_allclose(hours, expected, atol=1e-7)


@pytest.mark.slow
@pytest.mark.parametrize("lang", ["pl", "en"])
def test_cached_values_are_the_engines_and_libreoffices(written, by_libreoffice, lang):
    assert_matches_engine(written[lang], CASE)
    assert_same_values(written[lang], by_libreoffice[lang])
    values = Values(written[lang])
    expected = SHD(CASE.area, values["read_off_demand"], "FPC-TORUN", "Toruń", 45)
    assert values["read_off_share"] == pytest.approx(expected)


@pytest.mark.slow
def test_edited_inputs_recalculate_to_the_engines_numbers(by_libreoffice):
    assert_matches_engine(by_libreoffice["live"], after(LIVE_EDITS))
    values = Values(by_libreoffice["live"])
    assert values["out_notice"] == ""
    assert "KRZYWA NIEAKTUALNA" in values["out_curve_notice"]
    assert "3 m²" in values["out_warnings"] and "Stawki za MW" in values["out_warnings"]
    assert values["appraisal_npv"] < 0 and values["out_verdict"].startswith("Inwestycja jest nieopłacalna, choć")


@pytest.mark.slow
@pytest.mark.parametrize("source", DEMANDS)
def test_each_source_of_demand_is_live(by_libreoffice, source):
    assert_matches_engine(by_libreoffice[source], after(DEMANDS[source]))


@pytest.mark.slow
@pytest.mark.parametrize("name", METHODS)
def test_the_chosen_method_feeds_the_bill(by_libreoffice, name):
    assert_matches_engine(by_libreoffice[name], after(METHODS[name]))
    assert Values(by_libreoffice[name])["out_notice"] == ""


@pytest.mark.slow
def test_economics_by_libreoffices_own_npv_and_irr(by_libreoffice):
    case, values = after(ECONOMICS), Values(by_libreoffice["economics"])
    assert_matches_engine(by_libreoffice["economics"], case)
    shares = case.system.shares("hourly", case.area, 1200)
    project = project_of(case, shares)
    assert values["appraisal_subsidy"] == pytest.approx(project.breakeven_subsidy)
    assert (values["appraisal_price"] + 20) / 0.9 == pytest.approx(project.breakeven_price)
    assert values["appraisal_investment"] == pytest.approx(project.breakeven_investment)
    expected = PAYBACK_RANGE(1.23 * 30_000, 1.23 * project.saved_gj / 0.9, 80, 20, 1.23 * 100, 5000)
    assert [values[f"appraisal_p{n}"] for n in (10, 50, 90)] == pytest.approx(expected)
    raised = [
        {"investment": 36_000},
        {"heat_price": 100},
        {"discount_rate": 0.06},
        {"price_growth": 0.05},
        {"maintenance": 0.012, "replacement": 0.06},
    ]
    assert values["npv_if_raised"] == pytest.approx([audit(replace(case, **each)).npv - project.npv for each in raised])
    assert pytest.approx(project.npv) in values["variants_npv"]


@pytest.mark.slow
def test_slips_are_warned_of_live(by_libreoffice):
    assert_matches_engine(by_libreoffice["slips"], after(SLIPS))
    assert Values(by_libreoffice["slips"])["out_warnings"].count("•") == 5
    assert "NIEAKTUALNA" in Values(by_libreoffice["slips"])["out_cross_check"]


@pytest.mark.slow
def test_the_examples_values_are_named_until_they_are_replaced(by_libreoffice, tmp_path):
    assert "Nakłady" in Values(by_libreoffice["pl"])["out_defaults"]
    assert "Nakłady" not in (left := Values(by_libreoffice["live"])["out_defaults"]) and "Stacja" in left
    (tmp_path / "a.xlsx").write_bytes(by_libreoffice["live"])
    not_given = load_case(tmp_path / "a.xlsx")[0].not_given
    assert "transmission_price" in not_given and "investment" not in not_given


@pytest.mark.slow
def test_new_costs_withdraw_the_advice_on_size(by_libreoffice):
    assert Values(by_libreoffice["economics"])["variants_verdict"].startswith("Spośród wariantów w tabeli")


@pytest.mark.slow
def test_variants_name_the_best_size_or_advise_against(written):
    assert Values(written["en"])["variants_verdict"].startswith("Do not build")
    cheap = replace(CASE, investment=30_000, method="simulation")
    values = Values(audit_workbook(cheap, "en", hourly=False))
    assert values["variants_verdict"].startswith("The highest NPV")
    assert max(values["variants_npv"]) > audit(cheap).npv == pytest.approx(values["appraisal_npv"])


@pytest.mark.slow
def test_coefficients_and_store_follow_the_inputs_they_come_from(by_libreoffice):
    assert_matches_engine(by_libreoffice["preset"], replace(CASE, collector="ETCHP", residents=10, running_cost=9000))
    assert "nigdy się nie zwróci" in Values(by_libreoffice["preset"])["out_verdict"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("edit", "notice"),
    [
        ("stale", "NIEAKTUALNE"),
        ("stale method", "wybrana metoda"),
        ("no type", "rodzaj budynku"),
        ("cleared", "Nakłady inwestycyjne"),
        ("text", "Powierzchnia kolektorów"),
    ],
)
def test_an_untrustworthy_result_is_announced_instead_of_a_verdict(by_libreoffice, edit, notice):
    values = Values(by_libreoffice[edit])
    assert notice in values["out_notice"]
    assert values["out_verdict"].startswith("Brak oceny")


@pytest.mark.slow
def test_inputs_read_back_also_after_libreoffice_saved_them(written, by_libreoffice):
    for content in (written["pl"], written["en"], by_libreoffice["pl"]):
        assert AuditCase.parse(read_edited(content)[2]) == CASE
    assert read_edited(written["pl"])[2].keys() == AuditCase.inputs().keys()
    assert AuditCase.parse(read_edited(by_libreoffice["text"])[2]).area == 12.5
    with pytest.raises(Refusal, match=r"investment = \(empty"):
        AuditCase.parse(read_edited(by_libreoffice["cleared"])[2])


@pytest.mark.slow
def test_users_text_stays_text(by_libreoffice):
    assert sheets_of(by_libreoffice["pl"])["Podsumowanie"][1][0] == "Obiekt: 05, =1+1"


@pytest.mark.slow
@pytest.mark.parametrize("lang", ["pl", "en"])
def test_the_package_is_valid_and_its_charts_have_data(written, tmp_path, lang):
    (tmp_path / "a.xlsx").write_bytes(written[lang])
    assert schema_errors(tmp_path / "a.xlsx") == []
    charts = [part for name, part in unpack(written[lang]).items() if "charts/chart" in name]
    assert charts and all(b"<pt idx" in chart and b'<delete val="0"' in chart for chart in charts)
