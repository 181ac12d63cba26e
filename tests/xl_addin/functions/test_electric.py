"""PV, a heat pump and the five options, from a cell and from `screen --compare`."""

import csv
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calc.audit.case import RECOMMENDED, AuditCase
from calc.audit.options.comparison import compare
from calc.basics.errors import Refusal
from calc.electric.pv import pv_output
from calc.solar.site import Site
from calc.weather.lookup import load_weather
from tests.support import schema_errors, sheets_of
from xl_addin.udfs import HEAT_PUMP_SPF, PV_YIELD, SOLAR_ERRORS, SOLAR_OPTIONS

SIZED = [["area", 27], ["investment", 112_000]]


def options(*args, **more):
    headings, *rows = SOLAR_OPTIONS(*args, lang="en", **more)
    return {row[0]: dict(zip(headings, row, strict=True)) for row in rows}


def test_the_yield_is_sams_and_its_months_add_up():
    assert PV_YIELD([1, 10]) == pytest.approx([908, 9080], rel=0.01)
    assert sum(PV_YIELD(2, month=list(range(1, 13)))) == pytest.approx(PV_YIELD(2))
    assert PV_YIELD(1, losses="30%") / PV_YIELD(1) == pytest.approx(0.7 / 0.8592, rel=0.02)
    PV_YIELD(6400)
    assert "not in Wp" in SOLAR_ERRORS("en")[0][2]


@settings(max_examples=15)
@given(st.floats(0, 90), st.floats(-180, 180), st.sampled_from(["perez", "hdkr"]))
def test_output_stays_within_the_inverter_and_rows_only_lose(tilt, azimuth, sky):
    site = Site(load_weather("Kraków"), tilt, azimuth)
    hours = pv_output(site, sky)
    assert hours.min() == 0 and hours.max() <= 1 / 1.15 + 1e-9 and not hours[site.weather.ghi == 0].any()
    assert pv_output(site, sky, 5, 1.5).sum() <= hours.sum() * (0.99 if tilt > 30 else 1)


def test_the_seasonal_factor_is_heat_over_electricity():
    # Staffell's curve gives 2.47 in Toruń by a separate calculation. The mean of the hours' COPs would be 2.57.
    assert HEAT_PUMP_SPF(2.454, "Toruń") == pytest.approx(2.47, abs=0.01)
    assert HEAT_PUMP_SPF(1) == 1
    assert HEAT_PUMP_SPF(3, "Suwałki") < HEAT_PUMP_SPF(3, "Kołobrzeg")


def test_the_table_is_the_audits_comparison():
    typed = {"residents": 30, "heat_price": 140, "weather": "Toruń", "second_weather": "Hel", **dict(SIZED)}
    audited = compare(AuditCase.parse(RECOMMENDED | typed))
    rows = options(30, 140, inputs=[*SIZED, ["second_weather", "Hel"], [None, None], ["litres", None]]).values()
    for heading, comparison in (("NPV [zł]", audited), ("NPV on the second weather [zł]", audited.second)):
        assert [row[heading] for row in rows] == pytest.approx([each.npv for each in comparison.options.values()])
    assert ["the best" in row["Remarks"] for row in rows] == [key == audited.best for key in audited.options]


def test_assumed_costs_are_named_and_a_unit_in_a_name_counts():
    inputs = [["area", 27], ["investment [tys. zł]", 112], ["pv_cost", 3000], ["pv_kwp", 5]]
    table = options(30, 140, inputs=inputs)
    assert table["Solar collectors"]["Investment [zł]"] == 112_000
    assert table["PV for the common parts"]["Investment [zł]"] == 15_000 + 5 * 3000
    assert table["PV for the common parts"]["Remarks"].endswith("assumed costs: pv_fixed_cost")
    assert "assumed" not in str(options(30, 140, inputs=[*inputs, ["option_costs_checked", "tak"]]))


def test_without_a_roof_the_heat_pump_is_left():
    table = options(30, 170, roof_area=0)
    assert "does not fit" in table["Solar collectors"]["Remarks"] and "the best" in table["Heat pump"]["Remarks"]


@pytest.mark.parametrize(
    ("inputs", "cause"),
    [
        ("pv_cots=3000", 'did you mean "pv_cost"'),
        ("tilt=30", "an argument of its own"),
        ([["litres", 30], ["Zużycie c.w.u. na osobę", 50]], "given twice"),
        ([["litres", "#N/A"]], "holds an error"),
        ([["litres"], [30]], "two-column range"),
    ],
)
def test_bad_inputs_are_refused(inputs, cause):
    with pytest.raises(Refusal, match=cause):
        SOLAR_OPTIONS(30, 100, inputs=inputs)


def screen(helioaudit, *more):
    rows = (
        "id;weather;residents;heat_price;roof_area\nDear;Toruń;30;170;100\nFree;Toruń;6;1;20\nNo roof;Toruń;30;170;0\n"
    )
    Path("list.csv").write_text(rows + "Bad;Toruń;-1;170;0\n", "utf-8")
    _, out, _ = helioaudit("screen", "list.csv", "--out", "out", "--lang", "en", "--jobs", "1", "--summary-only", *more)
    return out, list(csv.DictReader(Path("out/summary.csv").read_text("utf-8").splitlines()))


@pytest.mark.slow
def test_screen_names_each_buildings_best_option(helioaudit):
    out, rows = screen(helioaudit, "--compare")
    assert list(rows[0])[22:24] == ["best_option", "best_option_npv"]
    assert [row["best_option"] for row in rows] == ["pv_heat_pump", "none", "heat_pump", ""]
    best = options(30, 170, roof_area=100)["PV with a heat pump"]
    assert float(rows[0]["best_option_npv"]) == pytest.approx(best["NPV [zł]"])
    sheets = sheets_of(Path("out/summary.xlsx").read_bytes())
    assert all("Heat pump (1)" in words and "are assumed" in words for words in (out, str(sheets["Summary"])))
    assert "None pays" in next(row for row in sheets["Ranking"] if "Free" in row)
    assert schema_errors(Path("out/summary.xlsx")) == []


def test_screen_compares_nothing_unless_asked(helioaudit, monkeypatch):
    monkeypatch.delattr("workbook_templates.batch.run.compare")
    out, rows = screen(helioaudit)
    assert rows[0]["status"] == "ok" and "best_option" not in rows[0] and "best option" not in out
