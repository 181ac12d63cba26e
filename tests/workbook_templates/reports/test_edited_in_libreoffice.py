"""Workbooks as users edit them in LibreOffice: what they then show, and what a rebuild makes of them."""

import json
import shutil
import subprocess
from dataclasses import replace

import pytest

from calc.audit.case import AuditCase
from calc.audit.result import audit
from calc.basics.errors import Refusal
from tests.support import ROOT, assert_same_values, error_cells, libreoffice, needed, sheets_of
from workbook_templates.audit.build import audit_workbook
from workbook_templates.kit.cell_values import Values
from workbook_templates.reports import REPORTS, load_case, load_with_notices

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("edited")]

CASE = AuditCase.parse(
    {"name": "Blok A", "address": "Lipowa 3", "residents": 40, "area": 30, "investment": 90_000, "subsidy": 20_000}
    | {"heat_price": 110, "vat": 0.08, "t_collector": [41.0] * 12}
)
CASES = {"audit": CASE, "nomogram": REPORTS["nomogram"].example, "heater": REPORTS["air-heater"].example}
TYPED = [["type", "in_investment", "=2*35000"]]
EDITS = {
    "audit typed.xlsx": TYPED,
    "audit typed.ods": TYPED,
    "audit plain.xls": [],
    "audit stray.ods": [["type at", "in_area", 1000, 1_000_000, "x"]],
    "audit invalid.xls": [["type", "in_residents", "-1"]],
    "audit copied.xlsx": [["copy sheet", "in_investment", "Backup", "55555"], ["type", "in_area", "33"]],
    "audit rearranged.xlsx": [
        ["rename sheet", "in_area", "Jan's data"],
        ["insert row", "in_area", 0],
        ["insert row", "in_t_collector", 4],
        ["insert column", "in_area", 1],
        ["insert column", "in_area", 0],
    ],
    "audit sorted.xlsx": [["sort", "in_weather", 10]],
    "audit onto.xlsx": [["cut onto", "in_subsidy", "in_running_cost"]],
    "audit aside.xlsx": [["cut aside", "in_subsidy"]],
    "audit retyped.xlsx": [["cut aside", "in_subsidy"], ["type at", "in_subsidy", 1, 0, "30000"]],
    "audit optional.xlsx": [["delete rows", f"in_{key}", 0, 1] for key in ("address", "subsidy", "method")],
    "audit month.xlsx": [["delete rows", "in_t_collector", 2, 1], ["delete rows", "in_metered_months", 0, 12]],
    "audit essential.xlsx": [["delete rows", "in_investment", 0, 1]],
    "audit overtyped.xlsx": [["type", "summary_saving", "9999"]],
    "audit tiny.xlsx": [["type", "in_subsidy", "1E-300"], ["type", "in_running_cost", "1E-300"]],
    "nomogram plain.xls": [],
    "nomogram aside.xlsx": [["cut aside", "in_area"], ["type at", "in_area", 1, 0, "7"]],
    "heater plain.xls": [],
    "heater optional.xlsx": [["delete rows", "in_address", 0, 1]],
}
FROM_XLS = {
    "audit plain": [],
    "nomogram plain": [],
    "heater plain": [],
    "audit typed": TYPED,
    "audit stale": [["type", "in_tilt", "20"]],
}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("edited")
    (folder / "audit.xlsx").write_bytes(audit_workbook(CASE, "en", hourly=False))
    for name in ("nomogram", "heater"):
        (folder / f"{name}.xlsx").write_bytes(REPORTS[CASES[name].KIND].build(CASES[name], "pl"))
    jobs = [(folder / f"{name.split()[0]}.xlsx", steps, folder / name) for name, steps in EDITS.items()]
    jobs += [(folder / f"{n.split()[0]} plain.xls", steps, folder / f"{n} back.xlsx") for n, steps in FROM_XLS.items()]
    python = needed(shutil.which("/usr/bin/python3"), "the system's Python with UNO")
    script = ROOT / "tests/workbook_templates/reports/uno_edits.py"
    command = [python, "-B", script, libreoffice(), folder / "profile", json.dumps(jobs, default=str)]
    environment = {"PATH": "/usr/bin:/bin", "PYTHONPATH": str(ROOT / "tests/xl_addin/libreoffice")}
    subprocess.run(command, env=environment, check=True)
    return folder


def rebuilt(path):
    case, _, notices = load_with_notices(path)
    return case, " ".join(notice.en for notice in notices)


def live(path):
    return Values(path.read_bytes())


@pytest.mark.parametrize("suffix", ["xlsx", "ods"])
def test_a_typed_formula_is_read_without_a_notice(folder, suffix):
    assert rebuilt(folder / f"audit typed.{suffix}") == (replace(CASE, investment=70_000), "")


@pytest.mark.parametrize("name", CASES)
def test_every_cell_survives_saving_as_xls(folder, name):
    assert rebuilt(folder / f"{name} plain.xls") == (CASES[name], "")
    before, after = ((folder / f"{name}{end}.xlsx").read_bytes() for end in ("", " plain back"))
    # Exactly on a node, rounding picks either of two sets of neighbours, which interpolate alike.
    assert_same_values(before, after, apart_from=["Weights"])


def test_a_stray_cell_does_not_stop_a_rebuild_from_ods(folder):
    case, said = rebuilt(folder / "audit stray.ods")
    assert case == CASE and "Inputs" in said


def test_an_xls_stays_live(folder):
    npv = audit(replace(CASE, investment=70_000)).npv
    assert live(folder / "audit typed back.xlsx")["appraisal_npv"] == pytest.approx(npv)
    assert live(folder / "audit stale back.xlsx")["out_notice"].startswith("OUT OF DATE")
    assert "INVALID INPUT" in sheets_of((folder / "audit invalid.xls").read_bytes())["Summary"][2][0]


def test_a_copy_of_the_inputs_is_not_read_and_says_so(folder):
    case, said = rebuilt(folder / "audit copied.xlsx")
    assert case == replace(CASE, area=33) and '"Backup" is a copy' in said and "Investment = 55555" in said
    sheets = sheets_of((folder / "audit copied.xlsx").read_bytes())
    assert sheets["Backup"][1][0].startswith("THIS IS A COPY") and sheets["Inputs"][1][0] == ""


def test_renaming_and_inserting_change_nothing(folder):
    assert rebuilt(folder / "audit rearranged.xlsx") == (CASE, "")
    assert live(folder / "audit rearranged.xlsx")["out_banner"] == ""


def test_sorted_rows_are_read_by_their_labels(folder):
    case, said = rebuilt(folder / "audit sorted.xlsx")
    assert case == CASE and "sorting" in said
    assert live(folder / "audit sorted.xlsx")["out_notice"].startswith("ROWS REORDERED")


def test_a_cell_cut_onto_another_is_refused_by_both_names(folder):
    with pytest.raises(Refusal, match=r"running_cost.*subsidy|subsidy.*running_cost"):
        load_case(folder / "audit onto.xlsx")
    assert live(folder / "audit onto.xlsx")["out_notice"].startswith("CELL MOVED")


@pytest.mark.parametrize(
    ("name", "key", "value"),
    [("audit aside", "subsidy", 20_000), ("audit retyped", "subsidy", 30_000), ("nomogram aside", "area", 7)],
)
def test_a_moved_cell_is_noticed(folder, name, key, value):
    case, said = rebuilt(folder / f"{name}.xlsx")
    assert getattr(case, key) == value and "was moved to" in said and "outside" not in said
    assert live(folder / f"{name}.xlsx")["out_notice"].startswith(("CELL MOVED", "PRZENIESIONA"))


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("audit optional", {"address": "", "subsidy": 0}),
        ("audit month", {"t_collector": (41, 41, AuditCase.inputs()["t_collector"].default[2], *[41] * 9)}),
        ("heater optional", {}),
    ],
)
def test_a_deleted_optional_row_takes_its_default(folder, name, changes):
    case, said = rebuilt(path := folder / f"{name}.xlsx")
    assert case == replace(CASES[name.split()[0]], **changes) and "Deleted rows" in said and "outside" not in said
    assert not error_cells(path.read_bytes())
    assert live(path)["out_banner"].startswith(("The default stands in", "Przyjęto"))
    if name == "audit optional":
        assert live(path)["out_notice"] == "" and live(path)["appraisal_npv"] == pytest.approx(audit(case).npv)


def test_a_deleted_essential_row_is_named(folder):
    with pytest.raises(Refusal, match='the row "Investment" was deleted'):
        load_case(folder / "audit essential.xlsx")
    assert live(folder / "audit essential.xlsx")["out_notice"].startswith('ROW DELETED: the calculation needs "Invest')


def test_a_value_typed_over_a_formula_is_named(folder):
    cell = live(folder / "audit.xlsx").names["summary_saving"].partition("!")[2].replace("$", "")
    case, said = rebuilt(folder / "audit overtyped.xlsx")
    assert case == CASE and '"Summary"' in said and f"({cell})" in said


def test_a_negligible_number_counts_as_zero_live_too(folder):
    assert live(folder / "audit tiny.xlsx")["use_subsidy"] == 0 == load_case(folder / "audit tiny.xlsx")[0].subsidy
