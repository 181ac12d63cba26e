"""LibreOffice recalculates audits after seeded random edits; every method and variant must stay with the engine."""

import random
from dataclasses import replace

import pytest

from calc.audit.case import AuditCase
from calc.hot_water.f_chart import f_chart
from tests.support import edited, error_cells, recalculated
from workbook_templates.audit.build import audit_workbook
from workbook_templates.kit.cell_values import Values

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("live")]

HALF_A_POINT = 0.005
MONEY = {"investment": 100_000, "heat_price": 120, "method": "simulation"}
SCHOOL = (50, 45, 48, 44, 40, 30, 0, 0, 39, 44, 47, 52)
SYSTEMS = {
    "block": {"weather": "Warszawa", "residents": 200, "area": 100, "tank": 4000},
    "house": {"weather": "Kraków", "residents": 4, "area": 4, "tank": 250, "collector": "ETCHP", "pipe_fixed_loss": 5},
    "school": {
        "weather": "Hel",
        "metered_months": SCHOOL,
        "months_unit": "m3",
        "area": 30,
        "tank": 900,
        "store": "mixed",
    },
}
CASES = {name: AuditCase.parse(MONEY | inputs) for name, inputs in SYSTEMS.items()}


def edits_of(case):
    draw = random.Random(case.area)
    corners = [(4, 0.25, 0.5), (0.25, 4, 2)]
    for area, tank, demand in [*corners, *([2 ** draw.uniform(-n, n) for n in (2, 2, 1)] for _ in range(3))]:
        months = [each * min(2, max(0.5, demand * draw.uniform(0.8, 1.2))) for each in SCHOOL]
        use = {"residents": demand * case.residents} if case.residents else {"metered_months": months}
        yield {"area": area * case.area, "tank": tank * case.tank, **use}


EDITS = {f"{name}{i}": (name, edit) for name, case in CASES.items() for i, edit in enumerate(edits_of(case))}
BEYOND = {
    "area": {"area": 410},
    "tank": {"tank": 990},
    "demand": {"residents": 402},
    "collector": {"collector": "ETCHP"},
    "profile": {"building": "office"},
}


@pytest.fixture(scope="module")
def by_libreoffice(tmp_path_factory):
    built = {name: audit_workbook(case, "en", hourly=False) for name, case in CASES.items()}
    workbooks = {key: edited(built[name], **edit) for key, (name, edit) in EDITS.items()}
    workbooks |= {key: edited(built["block"], **edit) for key, edit in BEYOND.items()}
    return recalculated(tmp_path_factory.mktemp("live"), workbooks)


@pytest.mark.parametrize("key", EDITS)
def test_an_edited_audit_stays_with_the_engine(by_libreoffice, key):
    name, edit = EDITS[key]
    case, values = replace(CASES[name], **edit), Values(by_libreoffice[key])
    system = case.system
    assert not error_cells(by_libreoffice[key]) and values["out_notice"] == values["out_methods_notice"] == ""
    simulated = system.shares("simulation", case.area, case.tank)
    assert values["year_coverage"] == pytest.approx(simulated.yearly, abs=HALF_A_POINT)
    assert values["months_coverage"] == pytest.approx(simulated.monthly, abs=0.04)
    assert values["year_pump_hours"] == pytest.approx(simulated.pump_hours, rel=0.03)
    for method in ("hourly", "share"):
        assert values[f"coverage_{method}"] == pytest.approx(system.shares(method, case.area, case.tank).yearly)
    by_f_chart = f_chart(system.site, system.collector, case.area, case.tank, system.water, system.plant)
    assert values["coverage_f_chart"] == pytest.approx(by_f_chart.yearly)
    rows = [
        row
        for row in zip(*(values[f"variants_{k}"] for k in ("area", "tank", "coverage")), strict=True)
        if row[0] != "–"
    ]
    assert len(rows) == 7
    for area, tank, coverage in rows:
        assert coverage == pytest.approx(system.shares("simulation", area, tank).yearly, abs=HALF_A_POINT)


@pytest.mark.parametrize("key", BEYOND)
def test_beyond_the_table_it_asks_for_a_rebuild(by_libreoffice, key):
    values = Values(by_libreoffice[key])
    assert "OUT OF DATE" in values["out_notice"] and values["out_verdict"].startswith("No verdict")
