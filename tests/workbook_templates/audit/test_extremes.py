"""Any number gives a workbook or a refusal. Building raises ArithmeticError if a cell holds an error."""

import math
from pathlib import Path

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from calc.basics.errors import Refusal
from calc.inputs import quantities
from calc.inputs.kinds import NEGLIGIBLE, Number
from calc.tables.cells import rows_of
from workbook_templates.audit.build import audit_workbook
from workbook_templates.kit.package import Values
from workbook_templates.reports import REPORTS, verdict_lines
from xl_addin import udfs


def extremes(kind):
    return [kind.low, kind.high, 0, 1e-320, 1e-150, NEGLIGIBLE, 1e-5, 1e308]


@st.composite
def extreme_cases(draw):
    kind = draw(st.sampled_from(["audit", *REPORTS]))
    numbers = {key: each.kind for key, each in REPORTS[kind].example.inputs().items() if isinstance(each.kind, Number)}
    keys = draw(st.lists(st.sampled_from(sorted(numbers)), min_size=1, max_size=2, unique=True))
    return kind, {key: draw(st.sampled_from(extremes(numbers[key]))) for key in keys}


@settings(max_examples=25)
@given(extreme_cases())
@example(("audit", {"area": 1e-320}))
@example(("audit", {"modules": 1e6}))
@example(("audit", {"metered_m3": 1e-9}))
@example(("audit", {"metered_gj": 1e8}))
def test_an_extreme_input_gives_a_workbook_or_a_refusal(drawn):
    kind, typed = drawn
    try:
        case = type(REPORTS[kind].example).parse(typed)
        content = audit_workbook(case, "en", hourly=False) if kind == "audit" else REPORTS[kind].build(case, "en")
    except Refusal as refusal:
        assert refusal.cause.pl and refusal.cause.en
    else:
        assert verdict_lines(content)[0] and Values(content)["out_notice"] == ""


def test_a_negligible_number_is_zero():
    assert quantities.AREA.parse("area", 1e-320) == 0
    with pytest.raises(Refusal, match="above 0"):
        quantities.TANK.parse("tank", 1e-320)


def test_a_batch_goes_on_past_extreme_rows(helioaudit):
    Path("list.csv").write_text("id;residents;area;modules;investment\na;30;1e-320;;9000\nb;30;;1000000;9000\n")
    _, out, errors = helioaudit("batch", "list.csv", "--set", "heat_price=100", "--out", "out", "--lang", "en")
    assert Path("out/a.xlsx").exists()
    assert "a fault in the program" not in out + errors + Path("out/summary.csv").read_text("utf-8")


@pytest.mark.parametrize("declared", udfs.declarations(), ids=lambda each: each.name)
def test_a_function_of_an_extreme_number_is_finite_or_refused(declared):
    usual = [*declared.example, *[None] * (len(declared.parameters) - len(declared.example))]
    for index, parameter in enumerate(declared.parameters):
        for value in (1e-320, NEGLIGIBLE, parameter.kind.high) if isinstance(parameter.kind, Number) else ():
            try:
                result = declared.call(*usual[:index], value, *usual[index + 1 :])
            except Refusal:
                continue
            assert all(isinstance(cell, str) or math.isfinite(cell) for row in rows_of(result) for cell in row)
