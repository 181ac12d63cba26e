"""The cards' data against hand calculations, and the workbook against the engine."""

import csv
import io
import re
from dataclasses import replace

import openpyxl
import pytest

from calc.audit.card import card_of, white_certificate
from calc.audit.case import AuditCase
from calc.audit.result import audit
from calc.basics.text import Text
from calc.buildings.headings.recognition import recognise
from workbook_templates.audit.build import audit_workbook
from workbook_templates.filling.placeholders import RESULTS

TERMS = {"weather": "Łódź", "residents": 30, "area": 20, "investment": 10_000, "subsidy": 4000, "heat_price": 100}
TERMS |= {"lifetime": 2, "discount_rate": 0.1, "price_growth": 0, "degradation": 0, "maintenance": 0.01}
TERMS |= {"circulation": 0.5, "electricity_price": 1}


def card_by_hand(**inputs):
    """A demand of 60 GJ, so 90 with circulation; the sun gives 27 GJ, and the pump takes 500 kWh, or 1.8 GJ."""
    case = AuditCase.parse(TERMS | inputs)
    final = 27 / case.value_used("source_efficiency")
    co2 = case.value_used("co2_factor")
    figures = {
        "final_gj": final,
        "primary_gj": final * case.value_used("primary_factor"),
        "co2_kg": co2 and final * co2,
    }
    return card_of(case, replace(audit(case), demand_gj=60, saved_gj=27, pump_kwh=500, **figures))


def test_a_gas_boiler_by_hand():
    card = card_by_hand(source="gas", heating_gj=300)
    # 100 GJ of gas fall to 70.
    assert (card.before.renewables, card.after.renewables) == pytest.approx((0, 27 / 397))
    assert (card.fall, card.building_fall) == pytest.approx((0.3, 0.075))
    assert (card.gross.final_kwh, card.net.final_kwh) == pytest.approx((8333.33, 7833.33), abs=0.01)
    assert (card.gross.final_toe, card.net.primary_toe) == pytest.approx((0.71654, 0.68071), abs=1e-5)
    assert (card.net.primary_gj, card.net.co2_kg) == pytest.approx((33 - 4.5, 1671 - 276.5))
    # 10 000 zł and 600 zł a year; 1/1.1 + 1/1.21 = 1.735537. The subsidy is left out.
    assert card.dgc_gj == pytest.approx(11_041.32 / (28.2 * 1.735537), rel=1e-5)
    assert card.dgc_co2 == pytest.approx(11_041.32 / (1.3945 * 1.735537), rel=1e-5)


def test_a_heat_pump_is_partly_renewable_already_and_shares_its_factors_with_the_pump():
    card = card_by_hand(source="heat-pump", source_efficiency=3, heating_gj=10, co2_factor=100)
    # 30 GJ of power and 60 from the air, then 21 and 42 beside the sun's 27.
    assert (card.before.renewables, card.after.renewables) == pytest.approx((0.6, 0.69))
    assert card.net.co2_kg == pytest.approx(720)


def test_what_cannot_be_known_is_not_a_number():
    card = card_by_hand()
    assert [card.after.renewables, card.building_fall, card.net.co2_kg, card.dgc_co2] == [None] * 4
    assert card_by_hand(co2_factor=1).dgc_co2 is None  # the pump emits more than is avoided


@pytest.mark.slow
@pytest.mark.parametrize(
    "inputs",
    [
        {},
        {"source": "gas", "heating_gj": 0, "vat": 0.23, "degradation": 0.02, "lifetime": 20, "metered_gj": 130},
        {"source": "heat-pump", "heating_gj": 80, "co2_factor": 120, "method": "simulation", "price_growth": 0.03},
        {"co2_factor": 0, "heating_gj": 500, "subscription": 20, "capacity_price": 200_000, "running_cost": 90},
    ],
)
def test_every_placeholder_of_the_card_equals_its_cell(inputs):
    case = AuditCase.parse(TERMS | inputs)
    result = audit(case)
    book = openpyxl.load_workbook(io.BytesIO(audit_workbook(case, "en")), data_only=True)
    ours, cells = {}, {}
    for key in (key for key in RESULTS if key.startswith("card_")):
        stem, _, side = key.removeprefix("card_").rpartition("_")
        name = f"{side}_{stem}" if side in ("before", "after") else key.replace("final_toe", "toe")
        name = name if name in book.defined_names else name.replace("_gj", "").replace("_kg", "")
        ((sheet, cell),) = book.defined_names[name].destinations
        value = RESULTS[key].value(case, result)
        ours[key], cells[key] = value.en if isinstance(value, Text) else pytest.approx(value), book[sheet][cell].value
    assert len(ours) == 52
    assert cells == ours


@pytest.mark.parametrize(
    ("final_gj", "words"), [(211.2, "10 toe of.*reaches"), (211.13, "9.99 toe.*falls short"), (43.668, " 2 toe.*short")]
)
def test_buildings_are_pooled_for_a_white_certificate(final_gj, words):
    """10 toe are 418.68 GJ: 211.14 for each of two buildings whose pumps take 1.8."""
    result = replace(audit(AuditCase.parse(TERMS)), final_gj=final_gj, pump_kwh=500)
    assert re.search(f"{words}.*premia termomodernizacyjna", white_certificate([result] * 2).en.replace(".00", ""))


@pytest.mark.parametrize(("command", "counted"), [("batch", 2), ("screen", 1)])
def test_a_list_says_so_at_the_command_line_and_on_its_first_page(helioaudit, tmp_path, command, counted):
    """Free heat is not worth replacing, so a screening leaves the second building out."""
    rows = "id;weather;residents;area;investment;heat_price\na;Łódź;300;200;200000;190\nb;Łódź;300;200;200000;0\n"
    (tmp_path / "list.csv").write_text(rows, encoding="utf-8")
    options = ("--out", "out", "--summary-only", "--lang", "en", "--set", "method=hourly")
    _, out, _ = helioaudit(command, "list.csv", *options)
    (line,) = (each for each in out.splitlines() if each.startswith("White certificates"))
    solar_gj = float(next(csv.DictReader((tmp_path / "out/summary.csv").read_text("utf-8").splitlines()))["saved_gj"])
    # The pump: 5 W/m² · 200 m² · 2000 h = 7.2 GJ. The heat falls by 0.5% a year, for 20 years.
    mean_gj = solar_gj * (1 - 0.995**20) / (20 * 0.005)
    assert float(re.search(r"save (\S+) toe", line)[1]) == pytest.approx(counted * (mean_gj - 7.2) / 41.868, abs=0.005)
    assert line in [row[0] for row in openpyxl.load_workbook(tmp_path / "out/summary.xlsx").worksheets[0].values]


@pytest.mark.parametrize(
    ("heading", "key"),
    [
        ("Energia końcowa na ogrzewanie budynku [GJ]", "heating_gj"),
        ("Zużycie ciepła c.o. [GJ]", None),
        ("c.o. + c.w.u. [GJ]", None),
        ("Water heating GJ", "metered_gj"),
    ],
)
def test_space_heating_and_hot_water_are_not_taken_for_each_other(heading, key):
    assert getattr(recognise(heading), "key", None) == key
