"""Collectors, photovoltaics or a heat pump: the five options side by side, on one page."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Font

from calc.audit.case import AuditCase
from calc.audit.options.comparison import OPTIONS, Comparison, Flows, Option, compare
from workbook_templates.audit.options import words
from workbook_templates.audit.options.money import DASH, cost_keys, figures_of, is_assumed, write_costs
from workbook_templates.audit.options.runs import Runs, write_runs
from workbook_templates.audit.options.turns import winner_of, write_turns
from workbook_templates.kit import styles
from workbook_templates.kit.charts import Axis, Trace, bar_chart
from workbook_templates.kit.formulas import Formula, first_of
from workbook_templates.kit.input_cells import InputCells
from workbook_templates.kit.page import Page, hidden_page
from workbook_templates.texts import climate_text

_WIDTHS = (38, *[14.5] * len(OPTIONS))
_SIZES = {"area": styles.ONE_PLACE, "kwp": styles.ONE_PLACE, "heat_pump_kw": styles.ONE_PLACE, "tank": styles.WHOLE}
_FIGURES = {
    "share": styles.WHOLE_PERCENT,
    "saving": styles.WHOLE,
    "spbt": styles.ONE_PLACE,
    "npv": styles.WHOLE,
    "lcoh": styles.WHOLE,
    "primary_gj": styles.ONE_PLACE,
    "co2_kg": styles.WHOLE,
}
_ON_SECOND_WEATHER = ("share", "saving", "spbt", "npv")
_SMALL_WARNING, _REMARKS = replace(styles.WARNING, size=9), replace(styles.NOTE, colour=styles.NAVY)


def write_options(cells: InputCells, case: AuditCase) -> None:
    """The money is live. The sizes and the flows are the engine's, so an edit that changes them asks for a rebuild."""
    comparison, book = compare(case), cells.book
    page, hidden = Page(book, "options", _WIDTHS), hidden_page(book, "option_runs")
    words.write_flags(cells, case)
    write_costs(cells, comparison.options)
    page.title(cells.sheet_notice("options_notice", "options_stale=1", page.sentence("stale")))
    page.paragraph(words.verdict(page), styles.VERDICT, lines=4, name="options_verdict")
    page.paragraph(words.aside(page), styles.ASIDE, lines=3, name="options_aside")
    page.next_row(6)

    _write_names(page, "options")
    for size, shown_as in _SIZES.items():
        _row(
            page, "options", size, [float(getattr(each, size)) or "–" for each in comparison.options.values()], shown_as
        )
    rows = [comparison.rows(key) or "–" for key in OPTIONS]
    _row(page, "options", "rows", rows, styles.WHOLE, page.text("rows", pitch=case.row_pitch))
    _row(page, "options", "investment", [Formula(f"investment_of_{key}") for key in OPTIONS], styles.WHOLE)
    _write_marks(page, cells, comparison)
    runs = write_runs(hidden, comparison)
    _write_figures(page, cells, "options", comparison, runs, list(_FIGURES))
    write_turns(cells, hidden, comparison, runs)
    if other := comparison.other_climate:
        label = page.text("npv_on_climate", climate=climate_text(other.building.weather, "short"))
        _write_figures(page, cells, "other_options", other, write_runs(hidden, other), ["npv"], label)
        page.paragraph(words.other_climate_verdict(page, other), styles.ASIDE, lines=2, name="other_options_verdict")
    page.next_row(4)
    lines = 2 + len(comparison.remarks) // 2
    page.paragraph(words.remarks(page, comparison), _REMARKS, lines, name="options_remarks")
    page.paragraph(words.cost_warning(page), _SMALL_WARNING, lines=3, name="options_warning")
    bars = {"options": "first_weather"}
    if second := comparison.second:
        _write_names(page, "second_options", page.text("on_second_weather"))
        _write_figures(page, cells, "second_options", second, write_runs(hidden, second), _ON_SECOND_WEATHER)
        about = page.text("second_line", weather=second.weather, kwh=round(second.pv_yield))
        page.paragraph(words.second_verdict(page), styles.ASIDE, name="second_options_verdict")
        page.paragraph(about, styles.NOTE)
        bars["second_options"] = "second_weather"
    _write_chart(page, cells, bars)

    page.heading(page.text("assumptions"))
    for sentences in words.assumptions(page, comparison):
        page.paragraph(sentences, styles.NOTE)
    page.fit_one_page()


def _name_row(page: Page, name: str) -> None:
    page.book.define(name, page.address(page.row, 2, page.row, len(_WIDTHS)))


def _write_names(page: Page, prefix: str, corner: str = "") -> None:
    _name_row(page, f"{prefix}_names")
    names = [(name, styles.NUMBER_HEADING) for name in OPTIONS.values()]
    page.cells((corner or page.text("item"), styles.WORDS_HEADING), *names)


def _row(page: Page, prefix: str, key: str, values: Sequence[Any], shown_as: str, label: str = "") -> None:
    """A figure of each option; the row is named `<prefix>_<key>`. The NPV stands out, unless it has another label."""
    words, number = (styles.TOTAL_LABEL, styles.TOTAL) if key == "npv" and not label else (styles.LABEL, styles.VALUE)
    _name_row(page, f"{prefix}_{key}")
    page.cells((label or page.text(key), words), *((value, number.shown_as(shown_as)) for value in values))


def _write_marks(page: Page, cells: InputCells, comparison: Comparison) -> None:
    def mark(option: Option) -> Any:
        if option.key != "collectors":
            assumed = [is_assumed(key) for key in cost_keys(option)]
        elif "investment" in cells.case.not_given:
            assumed = [f'AND(use_examples_checked="no",NOT({cells.changed(["investment"])}))']
        else:
            assumed = ["FALSE"]
        if not assumed:
            return "–"
        return first_of((f"OR({','.join(assumed)})", page.sentence("assumed")), otherwise=page.sentence("given"))

    red = FormulaRule([f"B{page.row}={page.sentence('assumed')}"], font=Font(color=styles.RED))
    page.sheet.conditional_formatting.add(f"B{page.row}:F{page.row}", red)
    _row(page, "options", "costs", list(map(mark, comparison.options.values())), styles.GENERAL)


def _write_figures(
    page: Page,
    cells: InputCells,
    prefix: str,
    comparison: Comparison,
    runs: Runs,
    shown: Sequence[str],
    label: str = "",
) -> None:
    """Also names `<prefix>_best`, the winner's number or 0."""
    for name, formula in runs.position("solar_price", f"{prefix}_ratio", f"{prefix}_node").items():
        cells.helper(f"{prefix}_{name}", formula)
    columns = []
    for number, key in enumerate(OPTIONS, start=1):
        flows = {flow: f"{prefix}_{key}_{flow}" for flow in Flows._fields}
        for flow, name in flows.items():
            cells.helper(name, runs.read(key, flow, "solar_price", f"{prefix}_node", f"{prefix}_part"))
        figures = figures_of(key, page.sentence("no_factor"), *flows.values())
        if "spbt" in shown:
            saving = page.address(page.row + shown.index("saving"), 1 + number)
            figures["spbt"] = first_of(
                (f"{saving}>0", f"investment_of_{key}/{saving}"),
                (f"investment_of_{key}=0", DASH),
                otherwise=page.sentence("never"),
            )
        columns.append(figures)
    npvs = [page.address(page.row + shown.index("npv"), column) for column in range(2, len(_WIDTHS) + 1)]
    cells.helper(f"{prefix}_best", winner_of(comparison, npvs))
    for figure in shown:
        _row(page, prefix, figure, [column[figure] for column in columns], _FIGURES[figure], label)


def _write_chart(page: Page, cells: InputCells, bars: dict[str, str]) -> None:
    reference = page.book.reference
    for prefix, legend in bars.items():
        cells.helper(f"{prefix}_legend", page.text(legend))
    traces = [
        Trace(reference(f"{prefix}_legend"), reference("options_names"), reference(f"{prefix}_npv"), len(OPTIONS))
        for prefix in bars
    ]
    axis = Axis("NPV [zł]", styles.WHOLE, low=None)
    page.chart(bar_chart(page.text("chart"), "", axis, traces), rows=12 if len(bars) > 1 else 16)
