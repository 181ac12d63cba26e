"""A run ends whatever its texts hold, leaves summaries of one run, and keeps only reports that are current."""

import csv
import io
import multiprocessing
import random
import unicodedata
from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest

from calc.audit.case import NEW_AUDIT
from calc.basics.text import Text, same
from calc.buildings.account import Account, LeftOut
from calc.buildings.listing import read_listing
from calc.tables.office.archive import pack
from workbook_templates.batch import run
from workbook_templates.batch.summary import summary_workbook
from workbook_templates.filling.office_template import OfficeTemplate
from workbook_templates.kit.cell_values import Values
from xl_addin.commands import batch as command

HEADINGS = ["id", "residents", "area", "investment", "heat_price", "transmission_price"]
ROW = ["a", 30, 27, 112_000, 96, 36]
ODD = [
    *map(chr, range(32)),
    *"\x7f\x85\xad\u0301\u200b\u2028\u202e\ufeff\ufffe\uffff\U0001f600\U0010fffd\"'\\;{}<>&=#%²٣",
    *("_x0002_", "_xD800_", "#N/A", "{0}", "{{id}}", "]]>", "&#2;"),
]


def write_list(*rows, headings=HEADINGS, name="list.csv"):
    with Path(name).open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, quoting=csv.QUOTE_ALL).writerows([headings, *rows])


def batch(helioaudit, *options, name="list.csv"):
    return helioaudit("batch", name, "--out", "out", "--lang", "en", "--jobs", "1", *options)


def summary():
    with Path("out/summary.csv").open(encoding="utf-8", newline="") as rows:
        return list(csv.DictReader(rows))


def texts_of(content):
    book = openpyxl.load_workbook(io.BytesIO(content), data_only=True)
    rows = [row for sheet in book for row in sheet.values]
    return [cell for row in rows for cell in row if isinstance(cell, str)]


def odd_text(chance, alphabet=ODD):
    return "".join(chance.choices(alphabet, k=chance.randint(1, 8)))


def template_of(text):
    book = openpyxl.Workbook()
    book.active["A1"] = text
    book.save("template.xlsx")
    return "--template", "template.xlsx"


@pytest.fixture
def quick_reports(monkeypatch):
    monkeypatch.setattr(run, "audit_workbook", lambda case, *_: pack({"case": repr(case).encode()}))


@pytest.mark.parametrize("seed", range(3))
def test_no_character_in_a_list_stops_a_run(helioaudit, seed):
    chance = random.Random(seed)
    sound = [[f"s{n}{odd_text(chance)}", *ROW[1:], "n" + odd_text(chance), odd_text(chance)] for n in range(20)]
    faulty = [[f"f{n}", f"3x{odd_text(chance)}0", *ROW[2:], "", "x" * 40_000 * (n == 0)] for n in range(20)]
    write_list(*sound, *faulty, headings=[*HEADINGS, "name", "qq" + odd_text(chance)])
    assert batch(helioaudit, "--summary-only", "--set", f"auditor=A\udcff{odd_text(chance)}")[0] == 1
    assert [row["status"] == "ok" for row in summary()] == [True] * 20 + [False] * 20
    assert "f19" in texts_of(Path("out/summary.xlsx").read_bytes())


@pytest.mark.parametrize("rows", [3, 40])  # a long table is written in another way
def test_any_text_can_be_written_to_a_workbook(rows):
    chance = random.Random(rows)
    texts = [odd_text(chance, [*ODD, "\ud800", "\udcff"]) for _ in range(rows)]
    texts += ["a\x02b\udcffc\uffffd", "😀" * 20_000]
    outcomes = [run.Outcome(text, text, same(text)) for text in texts]
    written = texts_of(summary_workbook(outcomes, list(map(same, texts)), "pl"))
    assert "a b c d" in written
    assert max(len(text.encode("utf-16-le")) // 2 for text in written) <= 32_767


def test_decomposed_accents_match_composed_ones(helioaudit):
    collectors = "Name,Reference,AG,eta0,a1,a2\nSłońce 200,gross,2.02,0.701,3.125,0.012"
    Path("own.csv").write_text(unicodedata.normalize("NFD", collectors), encoding="utf-8")
    write_list([*ROW, "Słońce 200", "gross"], headings=[*HEADINGS[:1], "Ilu żyje", *HEADINGS[2:], "collector", "basis"])
    column = unicodedata.normalize("NFD", "Ilu żyje=residents")
    assert batch(helioaudit, "--summary-only", "--collectors", "own.csv", "--column", column)[0] == 0


@pytest.mark.parametrize(("fault", "status"), [(MemoryError, 2), (KeyboardInterrupt, 130)])
def test_a_summary_that_cannot_be_built_leaves_both_old_ones(helioaudit, monkeypatch, fault, status):
    def failing(*_):
        raise fault

    write_list(ROW)
    batch(helioaudit, "--summary-only")
    before = {path: path.read_bytes() for path in Path("out").glob("summary.*")}
    write_list(["b", *ROW[1:]])
    monkeypatch.setattr(command, "summary_workbook", failing)
    assert batch(helioaudit, "--summary-only")[0] == status
    assert {path: path.read_bytes() for path in Path("out").glob("summary.*")} == before


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_lack_of_memory_in_any_building_is_a_refusal(helioaudit, monkeypatch, jobs):
    def failing(*_, **__):
        raise MemoryError

    if jobs > 1 and multiprocessing.get_start_method() != "fork":
        pytest.skip("only a forked worker inherits the patch")
    write_list(ROW, ["b", *ROW[1:]])
    monkeypatch.setattr(run, "audit", failing)
    status, _, err = batch(helioaudit, "--jobs", jobs)
    assert status == 2 and " memory." in err and not Path("out/summary.csv").exists()


def test_a_report_is_rewritten_once_its_assumed_station_is_given(helioaudit, quick_reports):
    write_list(ROW)
    batch(helioaudit)
    assert "written: 1, unchanged: 0" in batch(helioaudit, "--set", "weather=Toruń")[1]
    assert "written: 0, unchanged: 1" in batch(helioaudit, "--set", "weather=Toruń")[1]


def with_doubts(monkeypatch, **doubts):
    def doubting(*arguments):
        listing = read_listing(*arguments)
        listing.buildings[0].doubts = doubts
        return listing

    monkeypatch.setattr(command, "read_listing", doubting)


def test_a_doubt_is_in_both_summaries_and_a_filled_template(helioaudit, monkeypatch):
    options = template_of("{{all_warnings}}")
    write_list(ROW, headings=HEADINGS)
    options += ("--set", "method=simulation", "--set", "rows=auto")
    assert "with warnings" not in batch(helioaudit, *options)[2]
    with_doubts(monkeypatch, residents=Text("za mało osób", "too few people"))
    _, out, err = batch(helioaudit, *options)
    assert "written: 1" in out and "with warnings in the summary: 1" in err
    assert summary()[0]["warnings"] == "Too few people."
    for name in ("summary.xlsx", "a.xlsx"):
        assert "Too few people." in texts_of(Path("out", name).read_bytes())


def test_a_doubt_is_on_a_reports_first_page():
    doubts = (("residents", same("Too few.")), ("floor_area", same("Too few.")), ("town", same("Far away.")))
    content = run.audit_workbook(replace(NEW_AUDIT, doubts=doubts), "en", hourly=False)
    assert Values(content)["out_warnings"].startswith("• Too few.\n• Far away.\n")


def test_an_unchanged_report_keeps_its_notes(helioaudit, monkeypatch):
    monkeypatch.setattr(OfficeTemplate, "filled_with_notes", lambda *_: (b"report", [same("B7 is an error.")]))
    options = template_of("{{payback}}")
    write_list(ROW)
    batch(helioaudit, *options)
    _, out, err = batch(helioaudit, *options)
    assert "unchanged: 1" in out and "a: B7 is an error." in err


def test_a_screening_counts_buildings_whose_reports_cannot_be_written(helioaudit):
    write_list(ROW)
    Path("out/a.xlsx").mkdir(parents=True)
    status, out, _ = helioaudit("screen", "list.csv", "--out", "out", "--lang", "en", "--jobs", "1")
    count = "Rows read: 1; buildings: 1; merged: 0; left out: 0; failed: 1."
    assert status == 1 and " of 1 buildings." in out and count in out
    assert Values(Path("out/summary.xlsx").read_bytes())["out_account"] == count


def test_the_summary_lists_the_rows_left_out():
    totals = [LeftOut("2024", row, same("a total"), f"Razem;  {row}") for row in range(1, 15)]
    account = Account(1, 2, [*totals, LeftOut("Old", 1, same("no list"), "x", rows=5)])
    texts = texts_of(summary_workbook([run.Outcome("a", "", same("bad"))], [], "en", account=account))
    assert "Rows read: 22; buildings: 1; merged: 2; left out: 19; failed: 1." in texts
    assert 'Sheet "Old", no list (5)\nrow 1: x' in texts
    (lines,) = [text.splitlines() for text in texts if "a total" in text]
    assert lines[:2] == ['Sheet "2024", a total (14)', "row 1: Razem; 1"] and lines[-1].endswith("other 2")
