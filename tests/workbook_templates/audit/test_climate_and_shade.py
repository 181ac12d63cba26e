"""Both climates, rows and the horizon in audits, lists and the chapter."""

import csv
import re
from dataclasses import replace
from pathlib import Path

import pytest

from calc.audit.case import RECOMMENDED, AuditCase
from calc.audit.options.comparison import compare
from calc.audit.result import audit
from calc.hot_water.f_chart import f_chart
from calc.tables.office.archive import unpack
from tests.support import ROOT, edited, error_cells, real_weather, recalculated
from workbook_templates.audit.build import audit_workbook
from workbook_templates.kit.cell_values import Values
from workbook_templates.reports import load_case
from xl_addin.udfs import SOLAR_OPTIONS

pytestmark = pytest.mark.xdist_group("climates")

TOWN = ROOT / "examples/town.csv"
RELEASED = ROOT / "tests/released/version-1.1"
# It pays on the current climate, and not in the Ministry's year.
BLOCK = RECOMMENDED | {"weather": "Toruń", "residents": 120, "area": 70, "investment": 190_000, "heat_price": 135}
BLOCK |= {"roof_area": 500, "horizon": "SE=10; S=12"}
CASE = AuditCase.parse(BLOCK)
EDITS = {
    "one_row": {"area": 30},
    "many_rows": {"area": 190, "tank": 9000},
    "corner": {"area": 280, "tank": 1200, "residents": 60},
    "narrow_roof": {"roof_area": 180},
    "no_roof": {"roof_area": None, "area": 200, "residents": 230},
}
REBUILT = {"typed_rows": {"rows": 2}, "climate": {"climate": "ministry"}, "horizon": {"horizon": "20"}}


def summary_of(folder):
    with Path(folder, "summary.csv").open(encoding="utf-8") as summary:
        return list(csv.DictReader(summary))


@pytest.fixture(scope="module")
def by_libreoffice(tmp_path_factory):
    built = audit_workbook(CASE, "en", hourly=False)
    workbooks = {key: edited(built, **edit) for key, edit in (EDITS | REBUILT | {"bad_rows": {"rows": "x"}}).items()}
    workbooks |= {"built": built, "dearer": edited(built, heat_price=250)}
    return recalculated(tmp_path_factory.mktemp("climates"), workbooks)


@pytest.mark.slow
def test_an_audit_gives_its_results_on_the_other_climate_and_says_that_the_verdict_turns(by_libreoffice):
    values, ministry = Values(by_libreoffice["built"]), audit(replace(CASE, climate="ministry"))
    assert values["summary_npv"] > 0 > ministry.npv
    for key in ("coverage", "saving", "payback", "npv"):
        assert values[f"other_climate_{key}"] == pytest.approx(getattr(ministry, key))
    assert ministry.other_climate.npv == pytest.approx(values["summary_npv"])
    assert "depends on the climate" in values["out_verdict"] and "does not pay" in values["out_other_climate"]
    assert "current climate" in values["out_weather"]
    options = compare(CASE).other_climate.options.values()
    assert values["other_options_npv"] == pytest.approx([option.npv for option in options])


@pytest.mark.slow
def test_the_other_climates_money_is_live_and_its_coverage_is_withdrawn_with_the_system(by_libreoffice):
    dearer = Values(by_libreoffice["dearer"])
    assert dearer["other_climate_npv"] == pytest.approx(audit(replace(CASE, climate="ministry", heat_price=250)).npv)
    assert "climate" not in dearer["out_verdict"] and "The verdict is the same" in dearer["out_other_climate"]
    for key in ("many_rows", "narrow_roof"):
        changed = Values(by_libreoffice[key])
        assert changed["other_climate_npv"] == "–" and "rebuild" in changed["out_other_climate"]
        assert "NPV" not in changed["out_horizon"]


@pytest.mark.slow
def test_the_summary_says_what_the_horizon_costs(by_libreoffice):
    values = Values(by_libreoffice["built"])
    cost = audit(replace(CASE, horizon="")).npv - audit(CASE).npv
    assert cost > 0 and f"NPV{cost:.0f}złhigher" in re.sub(r"[\s,]", "", values["out_horizon"])


@pytest.mark.slow
@pytest.mark.parametrize("key", EDITS)
def test_rows_follow_an_edit_and_the_simulation_follows_the_rows(by_libreoffice, key):
    case, values = replace(CASE, **EDITS[key]), Values(by_libreoffice[key])
    rows, tank = case.value_used("rows"), case.value_used("tank")
    assert not error_cells(by_libreoffice[key]) and values["out_notice"] == ""
    assert values["summary_rows"] == rows != CASE.value_used("rows")
    simulated = case.system.shares("simulation", case.area, tank)
    assert values["year_coverage"] == pytest.approx(simulated.yearly, abs=0.005)
    assert values["months_coverage"] == pytest.approx(simulated.monthly, abs=0.04)
    system = case.system.in_rows(rows)
    by_f_chart = f_chart(system.site, system.collector, case.area, tank, system.water, system.plant)
    assert values["coverage_f_chart"] == pytest.approx(by_f_chart.yearly)
    variants = zip(*(values[f"variants_{column}"] for column in ("area", "tank", "coverage")), strict=True)
    shown = [each for each in variants if each[0] != "–"]
    assert shown
    for area, tank, coverage in shown:
        assert coverage == pytest.approx(case.system.shares("simulation", area, tank).yearly, abs=0.01)


@pytest.mark.slow
def test_typed_rows_a_climate_or_a_horizon_ask_for_a_rebuild(by_libreoffice, tmp_path):
    for key, edit in REBUILT.items():
        assert "OUT OF DATE" in Values(by_libreoffice[key])["out_notice"]
        (tmp_path / "edited.xlsx").write_bytes(by_libreoffice[key])
        assert audit(load_case(tmp_path / "edited.xlsx")[0]).npv == pytest.approx(audit(replace(CASE, **edit)).npv)
    assert "INVALID" in Values(by_libreoffice["bad_rows"])["out_notice"]


def test_a_suffix_shows_in_the_drop_down_and_the_second_weather_keeps_its_climate(helioaudit):
    Path("case.toml").write_text('weather = "Toruń (obecny)"\nsecond_weather = "Toruń"', encoding="utf-8")
    assert helioaudit("report", "case.toml")[0] == 0
    case, _ = load_case(Path("audit.xlsx"))
    assert (case.weather, case.climate, case.second_system.site.weather.climate) == ("Toruń", "current", "ministry")


def test_the_ministrys_own_file_is_set_beside_the_current_climate_and_no_other_file_is():
    on_file = audit(replace(CASE, weather=str(real_weather("POL_Torun*"))))
    assert on_file.climate is None and on_file.other_climate.npv == audit(CASE).npv
    assert audit(replace(CASE, weather=str(real_weather("tmy_52*.csv")))).other_climate is None


@pytest.mark.slow
@pytest.mark.parametrize(
    ("command", "climate"),
    [
        (["template", "audit"], "klimat obecny"),
        (["report"], "rok ministerstwa"),
        (["template", "nomogram"], "rok ministerstwa"),
        (["template", "air-heater", "--weather", "Hel (obecny)"], "klimat obecny"),
        (["call", "SOLAR_OPTIONS", 30, 100], "klimat obecny"),
        (["call", "SOLAR_OPTIONS", 30, 100, "", "", "", "", "", "climate=ministry"], "rok ministerstwa"),
    ],
)
def test_each_command_uses_its_own_climate_and_names_it(helioaudit, command, climate):
    status, out, err = helioaudit(*command)
    assert status == 0 and re.findall(r"\((klimat obecny|rok ministerstwa)\)", out + err) == [climate]


def test_the_options_function_takes_a_horizon_among_its_inputs():
    as_text = SOLAR_OPTIONS(30, 100, inputs="horizon=SE=15;S=25;litres=35")
    assert as_text == SOLAR_OPTIONS(30, 100, inputs=[["Horyzont", "SE=15; S=25"], ["litres", 35]])
    assert as_text != SOLAR_OPTIONS(30, 100, inputs="horizon=SE=15;litres=35")


def test_a_screening_is_on_the_current_climate_and_its_board_gives_the_ministrys_figures(helioaudit):
    status, out, _ = helioaudit("screen", TOWN, "--out", "now", "--summary-only", "--lang", "en")
    rows = summary_of("now")
    assert status == 0 and all("current climate" in row["weather"] for row in rows)
    assert max(int(row["rows"]) for row in rows) > 1
    turned = [row["id"] for row in rows if float(row["npv"]) >= 0 > float(row["other_climate_npv"])]
    line = Values(Path("now/summary.xlsx").read_bytes())["out_climate"]
    assert turned and line in out and line.endswith(f"depends on the climate for: {', '.join(turned)}.")


def test_the_old_settings_give_version_1_1s_screening(helioaudit):
    helioaudit("screen", TOWN, "--out", "old", "--summary-only", "--set", "climate=ministry", "--set", "rows=1")
    for now, then in zip(summary_of("old"), summary_of(RELEASED), strict=True):
        assert (now["id"], now["recommendation"]) == (then["id"], then["recommendation"])
        # Another processor may stop the search at a neighbouring size.
        assert float(now["npv"]) == pytest.approx(float(then["npv"]), rel=0.004, abs=100)


def test_a_workbook_of_version_1_1_rebuilds_to_its_own_figures(helioaudit):
    assert helioaudit("report", RELEASED / "audit.xlsx", "--out", "again.xlsx")[0] == 0
    then, now = (Values(path.read_bytes()) for path in (RELEASED / "audit.xlsx", Path("again.xlsx")))
    for name in ("summary_coverage", "summary_npv", "summary_irr", "appraisal_p10", "coverage_f_chart"):
        assert now[name] == pytest.approx(then[name], rel=1e-9)
    assert "za duże na jeden rząd" in now["out_warnings"]


def test_a_list_takes_columns_of_climate_rows_and_horizon(helioaudit):
    Path("list.csv").write_text(
        "id;Stacja;Klimat;Liczba rzędów;Horyzont [°];Liczba mieszkańców;area;investment;heat_price\n"
        "a;Toruń;;;;120;70;190000;135\n"
        'b;Toruń;obecny;auto;"SE=10; S=12,5";120;70;190000;135\n'
        "c;Toruń;obecny;3;15;120;70;190000;135\n"
        "d;Toruń;ciepły;;;120;70;190000;135\n"
        "e;Toruń;;;wysoki;120;70;190000;135\n",
        encoding="utf-8",
    )
    assert helioaudit("batch", "list.csv", "--out", "out", "--summary-only", "--method", "simulation")[0] == 1
    rows = summary_of("out")
    plain = {"residents": 120, "area": 70, "method": "simulation"}
    current = plain | {"climate": "current"}
    expected = plain, current | {"rows": "auto", "horizon": "SE=10; S=12.5"}, current | {"rows": 3, "horizon": 15}
    for row, inputs in zip(rows[:3], expected, strict=True):
        assert float(row["coverage"]) == audit(AuditCase.parse(inputs)).coverage
    assert "climate = " in rows[3]["status"] and "horizon = " in rows[4]["status"]


def test_a_batch_of_summaries_alone_does_not_work_out_the_other_climate(helioaudit, monkeypatch):
    Path("list.csv").write_text("id;weather;residents;area;investment;heat_price\na;Hel;30;20;90000;135\n")
    monkeypatch.setattr(AuditCase, "other_climate_system", property(lambda case: 1 / 0))
    assert helioaudit("batch", "list.csv", "--out", "quick", "--summary-only")[0] == 0
    assert helioaudit("batch", "list.csv", "--out", "whole")[0] == 1


def test_the_chapter_has_both_climates_the_rows_and_the_horizon(helioaudit):
    Path("case.toml").write_text("\n".join(f'{key} = "{value}"' for key, value in BLOCK.items()), encoding="utf-8")
    helioaudit("template", "chapter", "--lang", "en")
    assert helioaudit("report", "case.toml", "--template", "chapter.docx")[0] == 0
    text = re.sub(
        r"[\s\xa0]+", " ", re.sub("<[^>]+>", " ", unpack(Path("audit.docx").read_bytes())["word/document.xml"].decode())
    )
    ministry = audit(replace(CASE, climate="ministry"))
    assert f"the coverage is {ministry.coverage:.1%} and the NPV {ministry.npv:,.0f} zł. The verdict differs" in text
    assert re.search(r"Rows on a flat roof \D*2 Row pitch \D*2\.5", text)
    assert "The horizon (SE=10; S=12) takes" in text and "Global Solar Atlas" in text
