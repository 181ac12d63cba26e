"""A user's own collectors in a table, chosen by name in lists and case files."""

from pathlib import Path

import openpyxl
import pytest

from calc.audit.case import AuditCase
from calc.buildings.headings.recognition import recognise
from calc.buildings.listing import read_listing
from workbook_templates.reports import load_case

TABLE = [
    ["Nazwa", "Producent", "Powierzchnia odniesienia", "AG [m²]", "η0,b", "a1", "a2", "Kd", "a5", "Cena"],
    ["KS 2.5", "Firma", "brutto", 2.5, 0.739, 3.51, 0.017, 0.91, "10.620", 2100],
    ["KS 25", "Firma", "brutto", 3, 0.5, 1, 0.01, None, None, 3000],
    ["Zły", "Firma", "brutto", 2, 73.9, 1, 0.01, None, None, 3000],
]
SHARED = {"investment": 50_000, "heat_price": 120, "weather": "Łódź"}


def as_csv(rows):
    return "\n".join(";".join("" if cell is None else str(cell) for cell in row) for row in rows)


def listed(tmp_path, rows, table=TABLE, shared=None):
    workbook = openpyxl.Workbook()
    for sheet, lines in ((workbook.active, rows), (workbook.create_sheet("Kolektory"), table)):
        for line in lines:
            sheet.append(line)
    workbook.save(tmp_path / "list.xlsx")
    return read_listing(tmp_path / "list.xlsx", SHARED | (shared or {})).buildings


@pytest.mark.parametrize("table", [TABLE, list(zip(*TABLE, strict=True))])
@pytest.mark.parametrize("heading", ["Kolektor", "Nazwa kolektora"])
def test_collectors_are_chosen_by_name(tmp_path, table, heading):
    rows = [
        ["id", "residents", heading, "Liczba modułów [szt.]", "Powierzchnia brutto kolektorów [m²]"],
        ["a", 30, "ks 2,5", 10, None],
        ["b", 30, "KS 25", None, 31],
        ["c", 30, "ETCHP", None, 24.2],
        ["d", 30, "KS 2.6", 4, None],
        ["e", 30, "Zły", 4, None],
        ["f", 30, "FPC", None, None],
    ]
    *good, unknown, faulty, unsized = listed(tmp_path, rows, table, {"collector": "FPC"})
    cases = [each.case(tmp_path) for each in good]
    assert [case.field_area for case in cases] == pytest.approx([25, 31, 12.1])
    assert [case.chosen_collector.eta0 for case in cases] == [0.739, 0.5, 0.85]
    assert cases[0].chosen_collector.capacity == 10.62
    assert 'did you mean "KS 2' in unknown.fault.en
    assert "Kolektory" in faulty.fault.en
    assert "73.9%" in faulty.fault.en
    assert "type a value" in unsized.fault.en


def test_old_headings_and_areas_keep_their_meaning(tmp_path):
    rows = [["id", "residents", "Powierzchnia absorbera", "Powierzchnia brutto"], ["a", 30, 20, 1800]]
    case = listed(tmp_path, rows)[0].case(tmp_path)
    assert (case.area, case.basis, case.module_absorber, case.module_gross) == (20, "absorber", None, None)


def test_a_rows_own_collector_takes_nothing_from_a_shared_one(tmp_path):
    rows = [["id", "residents", "collector", "modules"], ["a", 30, "KS 25", 4]]
    case = listed(tmp_path, rows, shared={"kd": 0.8, "a1": 4, "area": 50})[0].case(tmp_path)
    assert (case.kd, case.a1, case.field_m2) == (None, 1, 12)


@pytest.mark.slow
@pytest.mark.parametrize(("line", "options"), [('collectors = "own.csv"', ()), ("", ("--collectors", "own.csv"))])
def test_a_report_rebuilds_without_the_table(helioaudit, line, options):
    Path("own.csv").write_text(as_csv(TABLE), encoding="utf-8")
    Path("case.toml").write_text(f'workbook = "nomogram"\ncollector = "KS 2.5"\nmodules = 2\n{line}', encoding="utf-8")
    assert helioaudit("report", "case.toml", "--out", "n.xlsx", *options)[0] == 0
    Path("own.csv").unlink()
    case, _ = load_case(Path("n.xlsx"))
    assert (case.collector_name, case.field_m2, case.eta0) == ("KS 2.5", 5, 0.739)


def test_a_batch_takes_a_file_of_collectors(helioaudit):
    Path("own.csv").write_text(as_csv(TABLE), encoding="utf-8")
    Path("list.csv").write_text("id;residents;collector;modules;investment;heat_price\na;30;KS 2.5;10;50000;120")
    assert helioaudit("batch", "list.csv", "--out", "one", "--summary-only")[0] == 1
    assert helioaudit("batch", "list.csv", "--out", "two", "--summary-only", "--collectors", "own.csv")[0] == 0


@pytest.mark.parametrize("lang", ["pl", "en"])
def test_every_inputs_label_with_its_unit_is_a_heading(lang):
    for key, each in AuditCase.inputs().items():
        heading = recognise(each.label[lang] + (f" [{each.unit[lang]}]" if each.unit.pl else ""))
        assert (heading.key, heading.factor) == (key, 1)
