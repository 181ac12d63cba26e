"""Any number gives a workbook or a refusal. Building raises ArithmeticError if a cell holds an error."""

from pathlib import Path

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from calc.basics.errors import Refusal
from calc.inputs import quantities
from calc.inputs.kinds import NEGLIGIBLE, Number
from workbook_templates.audit.build import audit_workbook
from workbook_templates.kit.cell_values import Values
from workbook_templates.reports import REPORTS, verdict_lines


def extremes(kind):
    return [kind.low, kind.high, 0, 1e-320, 1e-150, NEGLIGIBLE, 1e-5, 1e308]


@st.composite
def extreme_cases(draw):
    kind = draw(st.sampled_from(["audit", *REPORTS]))
    numbers = {key: each.kind for key, each in REPORTS[kind].example.inputs().items() if isinstance(each.kind, Number)}
    keys = draw(st.lists(st.sampled_from(sorted(numbers)), min_size=1, max_size=2, unique=True))
    return kind, {key: draw(st.sampled_from(extremes(numbers[key]))) for key in keys}


@pytest.mark.slow
def test_an_extreme_input_gives_a_workbook_or_a_refusal():
    built = []

    @settings(max_examples=25)
    @given(extreme_cases())
    @example(("audit", {"area": 1e-320}))
    @example(("audit", {"modules": 1e6}))
    @example(("audit", {"metered_m3": 1e-9}))
    @example(("audit", {"metered_gj": 1e8}))
    @example(("nomogram", {"tilt": 90}))
    @example(("air-heater", {"tilt": 0}))
    def build(drawn):
        kind, typed = drawn
        try:
            case = type(REPORTS[kind].example).parse(typed)
            content = audit_workbook(case, "en", hourly=False) if kind == "audit" else REPORTS[kind].build(case, "en")
        except Refusal as refusal:
            assert refusal.cause.pl and refusal.cause.en
        else:
            assert verdict_lines(content)[0] and Values(content)["out_notice"] == ""
            built.append(kind)

    build()
    assert set(built) == set(REPORTS)


def test_a_negligible_number_is_zero():
    assert quantities.AREA.parse("area", 1e-320) == 0
    with pytest.raises(Refusal, match="above 0"):
        quantities.TANK.parse("tank", 1e-320)


@pytest.mark.slow
def test_a_batch_goes_on_past_extreme_rows(helioaudit):
    Path("list.csv").write_text("id;residents;area;modules;investment\na;30;1e-320;;9000\nb;30;;1000000;9000\n")
    _, out, errors = helioaudit("batch", "list.csv", "--set", "heat_price=100", "--out", "out", "--lang", "en")
    assert Path("out/a.xlsx").exists()
    assert "a fault in the program" not in out + errors + Path("out/summary.csv").read_text("utf-8")
