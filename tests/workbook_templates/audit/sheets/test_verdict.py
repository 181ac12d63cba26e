"""What an auditor signs: both methods where they differ, and the figures that were once wrong."""

import csv
from pathlib import Path

import openpyxl
import pytest

from calc.audit.case import AuditCase
from calc.audit.result import audit
from calc.basics.errors import Refusal
from tests.support import sheets_of
from tests.weather_files import as_csv, pvgis_rows, synthetic_year
from workbook_templates.audit.build import audit_workbook
from workbook_templates.kit.cell_values import Values
from workbook_templates.reports import load_case

TARIFF = {"heat_price": 96.33, "transmission_price": 36.56}
WARSAW = {"weather": "Warszawa", "residents": 200, "area": 100, "tank": 4000, "investment": 240_000} | TARIFF
TORUN = {"weather": "Toruń", "residents": 30, "area": 27.255, "investment": 80_000} | TARIFF


def both(inputs):
    case = AuditCase.parse(inputs)
    return audit(case), Values(audit_workbook(case, "en", hourly=False))


def test_where_the_methods_disagree_the_verdict_gives_both():
    result, values = both(WARSAW)
    # On the Ministry's file the hourly balance gives 0.221; EnergyPlus 0.330 and SAM 0.339.
    assert (result.coverage, result.simulated_coverage) == pytest.approx((0.221, 0.335), abs=0.01)
    assert result.npv < 0 < result.simulated_npv == pytest.approx(values["simulated_npv"])
    assert result.simulated_npv == pytest.approx(audit(AuditCase.parse(WARSAW | {"method": "simulation"})).npv)
    assert values["out_verdict"].startswith("The verdict depends on the method")
    for words in (values["out_verdict"] + values["out_cross_check"], result.warning_text.en):
        assert f"{result.coverage:.1%}" in words and f"{result.simulated_coverage:.1%}" in words
        assert f"{-result.npv:,.0f}" in words and f"{result.simulated_npv:,.0f}" in words
        assert "caps a day's heat at the store's volume" in words


@pytest.mark.slow
def test_a_small_gap_counts_only_where_it_turns_the_verdict():
    agreed, values = both(WARSAW | {"method": "share", "investment": 100_000, "row_pitch": 1})
    assert abs(agreed.coverage - agreed.simulated_coverage) < 0.05 and not agreed.warning_text.en
    assert "same verdict" in values["out_cross_check"] and "imulation" not in values["out_verdict"]
    near, values = both(WARSAW | {"method": "share", "investment": 255_000})
    assert near.npv < 0 < near.simulated_npv
    assert "break-even" in near.warning_text.en and "break-even" in values["out_cross_check"]


@pytest.mark.slow
def test_the_command_line_and_the_batch_give_both(helioaudit):
    Path("case.toml").write_text("\n".join(f"{key} = {value!r}" for key, value in WARSAW.items()))
    assert "Ocena zależy od metody" in helioaudit("report", "case.toml")[1]
    Path("list.csv").write_text(",".join(WARSAW) + "\n" + ",".join(map(str, WARSAW.values())))
    assert helioaudit("batch", "list.csv", "--out", "out", "--summary-only", "--lang", "en")[0] == 0
    (row,) = csv.DictReader(Path("out/summary.csv").read_text("utf-8").splitlines())
    assert list(row)[-2:] == ["simulated_coverage", "simulated_npv"]
    assert float(row["npv"]) < 0 < float(row["simulated_npv"]) and "The methods disagree" in row["warnings"]


@pytest.mark.slow
def test_templates_start_from_the_simulation_and_a_bare_report_from_the_study(helioaudit):
    helioaudit("template", "audit", "--out", "new.xlsx")
    new = load_case(Path("new.xlsx"))[0]
    assert (new.method, new.collector, new.pipe_fixed_loss, new.electricity_price) == ("simulation", "FPC", 5, 0.89)
    helioaudit("report")
    study = load_case(Path("audit.xlsx"))[0]
    assert (study.method, study.collector, study.pipe_fixed_loss, study.electricity_price) == (
        "hourly",
        "FPC-TORUN",
        0,
        1.1,
    )
    helioaudit("template", "buildings")
    helioaudit("batch", "buildings.xlsx", "--out", "out", "--summary-only", "--lang", "en")
    first = next(csv.DictReader(Path("out/summary.csv").read_text("utf-8").splitlines()))
    assert float(first["npv"]) == pytest.approx(audit(new).npv)
    assert "from the example: Heat price, Variable transmission" in first["warnings"]


@pytest.mark.slow
@pytest.mark.parametrize("name", ["audit", "nomogram", "air-heater"])
def test_every_template_warns_of_its_example_values(helioaudit, name):
    assert "Values taken from the example" in helioaudit("template", name, "--lang", "en")[1]


def test_the_share_method_follows_metered_months():
    school = [50, 45, 48, 44, 20, 10, 0, 0, 39, 44, 47, 52]
    inputs = TORUN | {"residents": None, "method": "share", "metered_months": school, "months_unit": "m3"}
    result, values = both(inputs)
    assert result.monthly_saved_gj[6:8] == [0, 0]
    assert result.monthly_coverage[5] == pytest.approx(0.9)  # June's little use is covered up to the method's cap
    assert all(
        gj <= 0.9 * demand + 1e-9 for gj, demand in zip(result.monthly_saved_gj, result.monthly_demand_gj, strict=True)
    )
    assert (
        values["year_coverage"] == pytest.approx(result.coverage) == pytest.approx(result.simulated_coverage, abs=0.05)
    )


@pytest.mark.slow
def test_with_vat_a_gross_subsidy_comes_off_the_gross_cost():
    result, values = both(TORUN | {"vat": 0.23, "subsidy": 49_200})
    assert result.outlay == values["summary_outlay"] == pytest.approx(80_000 * 1.23 - 49_200)
    assert result.payback == pytest.approx(49_200 / (1.23 * result.saving)) == pytest.approx(values["summary_payback"])
    assert both(TORUN | {"vat": 0.23, "subsidy": 0.85 * 98_400})[1]["out_notice"] == ""
    with pytest.raises(Refusal, match="subsidy"):
        AuditCase.parse(TORUN | {"vat": 0.23, "subsidy": 98_401})


# 435 m³ · 4.19 · 45 / 1000 = 82.02 GJ, so 140 GJ at the meter is a loss of 70.7%.
@pytest.mark.slow
@pytest.mark.parametrize(
    ("meters", "bought", "said"),
    [
        ({"metered_m3": 435, "metered_gj": 140}, 140, "71%, is found from"),
        ({"metered_months": [36.25] * 12, "months_unit": "m3", "metered_gj": 140}, 140, "71%, is found from"),
        ({"metered_months": [140 / 12] * 12, "months_unit": "GJ", "metered_m3": 435}, 140, "71%, is found from"),
        ({"metered_m3": 435, "metered_gj": 140, "circulation": 0.4}, 114.83, "71%, but the typed 40%"),
        ({"metered_m3": 435, "metered_gj": 60}, 114.83, "do not fit each other"),
    ],
)
def test_two_meters_measure_the_circulation_loss(meters, bought, said):
    result, values = both(TORUN | meters)
    assert result.demand_gj == pytest.approx(82.02, abs=0.01)
    assert result.cost_before == pytest.approx(values["before_total"]) == pytest.approx(bought * 132.89, rel=1e-4)
    assert said in result.warning_text.en and said in values["out_warnings"]


def test_the_card_sets_heat_beside_heat_and_prices_a_cubic_metre_by_variable_charges():
    inputs = {"source": "heat-pump", "metered_gj": 116, "heat_price": 250, "transmission_price": 0, "subscription": 20}
    _, values = both(TORUN | inputs | {"capacity_price": 200_000, "ordered_power": 5})
    assert values["before_calculated"] == pytest.approx(116) == values["before_measured"]
    assert values["before_energy"] == pytest.approx(116 / 2.8)
    assert values["before_per_m3"] == pytest.approx(4.19 * 45 / 1000 * 1.4 / 2.8 * 250)


@pytest.mark.slow
def test_other_sources_get_neither_the_substation_nor_its_rules():
    for source, has in (("district", True), ("gas", False)):
        sheets = sheets_of(audit_workbook(AuditCase.parse(TORUN | {"source": source}), "en", hourly=False))
        assert ("Substation load" in sheets) == ("Rules for joining" in str(sheets["Method"])) == has


@pytest.mark.slow
def test_a_second_weather_stands_beside_the_first(helioaudit):
    Path("data").mkdir()
    Path("data/year.csv").write_bytes(as_csv(pvgis_rows(synthetic_year(52.2, 21.0))))
    lines = [f"{key} = {value!r}" for key, value in TORUN.items()]
    Path("data/case.toml").write_text("\n".join([*lines, "second_weather = 'year.csv'"]), "utf-8")
    out = helioaudit("report", "data/case.toml", "--lang", "en")[1]
    assert "On the current climate" in out and "read from the file year.csv" in out
    values, alone = (
        Values(Path("audit.xlsx").read_bytes()),
        audit(AuditCase.parse(TORUN | {"weather": "data/year.csv"})),
    )
    expected = [alone.coverage, alone.saving, alone.payback, alone.npv]
    assert [values[f"second_{key}"] for key in ("coverage", "saving", "payback", "npv")] == pytest.approx(expected)
    assert audit(load_case(Path("audit.xlsx"))[0]).second.npv == pytest.approx(alone.npv)
    assert "climate" not in helioaudit("report", "--weather", "data/year.csv", "--lang", "en", "--force")[1]


@pytest.mark.slow
def test_the_first_screen_has_ten_inputs_and_the_rest_is_folded(helioaudit):
    helioaudit("template", "audit", "--lang", "en")
    workbook = openpyxl.load_workbook("audit.xlsx", data_only=True)
    sheet = workbook["Inputs"]
    cells = [each.attr_text for name, each in workbook.defined_names.items() if name.startswith("in_")]
    rows = [int(cell.rpartition("$")[2]) for cell in cells if "Inputs" in cell]
    shown = [row for row in rows if not sheet.row_dimensions[row].hidden]
    assert len(shown) == 10 and max(shown) < 15
    beside = {sheet.cell(row, 6).value: sheet.cell(row, 7).value for row in shown}
    assert beside["NPV [zł]"] == pytest.approx(audit(load_case(Path("audit.xlsx"))[0]).npv)
