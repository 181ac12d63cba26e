"""Collectors, photovoltaics or a heat pump: the options side by side, on one page."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from calc.audit.case import AuditCase
from calc.audit.options.comparison import Comparison, compare
from calc.audit.options.money import Option
from calc.audit.options.verdict import remarks
from workbook_templates.audit.options import words
from workbook_templates.audit.options.flags import write_flags
from workbook_templates.audit.options.money import DASH, LiveFlows, figures_of, is_assumed, write_costs
from workbook_templates.audit.options.runs import PricePoint, Runs, write_runs
from workbook_templates.audit.options.turns import winner_of, write_turns
from workbook_templates.kit import styles
from workbook_templates.kit.charts import Axis, Trace, bar_chart
from workbook_templates.kit.formulas import Formula, first_of
from workbook_templates.kit.input_cells import InputCells
from workbook_templates.kit.page import Page, hidden_page
from workbook_templates.texts import climate_text

_LABEL_WIDTH = 38
_OPTION_WIDTH = 14.5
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
_SMALL_WARNING = replace(styles.WARNING, size=9)
_REMARKS = replace(styles.NOTE, colour=styles.NAVY)


def write_options(cells: InputCells, case: AuditCase) -> None:
    """The money is live. The sizes and the flows are the engine's, so an edit that changes them asks for a rebuild."""
    comparison = compare(case)
    page = Page(cells.book, "options", (_LABEL_WIDTH, *[_OPTION_WIDTH] * len(comparison.options)))
    hidden = hidden_page(cells.book, "option_runs")
    write_flags(cells, case)
    write_costs(cells, comparison.options.values())

    page.title(cells.sheet_notice("options_notice", "options_stale=1", page.sentence("stale")))
    page.paragraph(words.verdict(page), styles.VERDICT, lines=4, name="options_verdict")
    page.paragraph(words.aside(page), styles.ASIDE, lines=3, name="options_aside")
    page.next_row(6)

    table = _OptionsTable(page, cells, "options", comparison, write_runs(hidden, comparison))
    table.write_names(page.text("item"))
    table.write_sizes()
    table.write_investments()
    table.write_figures(list(_FIGURES))
    write_turns(cells, hidden, comparison, table.runs)
    if comparison.other_climate:
        _write_other_climate(page, hidden, cells, comparison.other_climate)

    page.next_row(4)
    lines = 2 + len(remarks(comparison)) // 2
    page.paragraph(words.remarks(page, comparison), _REMARKS, lines, name="options_remarks")
    page.paragraph(words.cost_warning(page), _SMALL_WARNING, lines=3, name="options_warning")
    if comparison.second:
        _write_second_weather(page, hidden, cells, comparison.second)
    _write_chart(page, cells, comparison)

    page.heading(page.text("assumptions"))
    for sentences in words.assumptions(page, comparison):
        page.paragraph(sentences, styles.NOTE)
    page.fit_one_page()


def _write_other_climate(page: Page, hidden: Page, cells: InputCells, other: Comparison) -> None:
    table = _OptionsTable(page, cells, "other_options", other, write_runs(hidden, other))
    table.write_figures(["npv"], page.text("npv_on_climate", climate=climate_text(other.setting.weather, "short")))
    page.paragraph(words.other_climate_verdict(page, other), styles.ASIDE, lines=2, name="other_options_verdict")


def _write_second_weather(page: Page, hidden: Page, cells: InputCells, second: Comparison) -> None:
    table = _OptionsTable(page, cells, "second_options", second, write_runs(hidden, second))
    table.write_names(page.text("on_second_weather"))
    table.write_figures(_ON_SECOND_WEATHER)
    page.paragraph(words.second_verdict(page), styles.ASIDE, name="second_options_verdict")
    page.note("second_line", weather=second.setting.weather.description, kwh=round(second.pv_yield))


def _write_chart(page: Page, cells: InputCells, comparison: Comparison) -> None:
    legends = {"options": page.text("first_weather")}
    if comparison.second:
        legends["second_options"] = page.text("second_weather")
    reference = page.book.reference
    names = reference("options_names")
    bars = []
    for prefix, legend in legends.items():
        cells.helper(f"{prefix}_legend", legend)
        bars.append(Trace(reference(f"{prefix}_legend"), names, reference(f"{prefix}_npv"), len(comparison.options)))
    axis = Axis("NPV [zł]", styles.WHOLE, low=None)
    page.chart(bar_chart(page.text("chart"), "", axis, bars), rows=12 if comparison.second else 16)


class _OptionsTable:
    """Rows with a column for each option, under one weather. A row is named `<prefix>_<key>`."""

    def __init__(self, page: Page, cells: InputCells, prefix: str, comparison: Comparison, runs: Runs) -> None:
        self.page = page
        self.cells = cells
        self.prefix = prefix
        self.comparison = comparison
        self.options = list(comparison.options.values())
        self.runs = runs

    def write_names(self, corner: str) -> None:
        self._name_row("names")
        names = [(option.technology.name, styles.NUMBER_HEADING) for option in self.options]
        self.page.cells((corner, styles.WORDS_HEADING), *names)

    def write_sizes(self) -> None:
        for size, shown_as in _SIZES.items():
            self._row(size, [float(getattr(option.equipment, size)) or "–" for option in self.options], shown_as)
        setting = self.comparison.setting
        rows = [setting.rows(option.equipment) or "–" for option in self.options]
        self._row("rows", rows, styles.WHOLE, self.page.text("rows", pitch=setting.case.row_pitch))

    def write_investments(self) -> None:
        """The investment, and under it whether that is given or assumed."""
        page = self.page
        self._row("investment", [Formula(f"investment_of_{option.key}") for option in self.options], styles.WHOLE)
        red = FormulaRule([f"B{page.row}={page.sentence('assumed')}"], font=Font(color=styles.RED))
        page.sheet.conditional_formatting.add(f"B{page.row}:{get_column_letter(len(page.widths))}{page.row}", red)
        self._row("costs", [self._basis_of_investment(option) for option in self.options], styles.GENERAL)

    def write_figures(self, shown: Sequence[str], label: str = "") -> None:
        """Also names `<prefix>_best`, the winner's number or 0."""
        prefix = self.prefix
        point = PricePoint("solar_price", f"{prefix}_ratio", f"{prefix}_node", f"{prefix}_part")
        for name, formula in self.runs.locate(point).items():
            self.cells.helper(f"{prefix}_{name}", formula)
        no_factor = self.page.sentence("no_factor")
        figures = [figures_of(option.key, self._flows(option, point), no_factor) for option in self.options]
        for figure in shown:
            if figure == "spbt":
                values = [self._spbt(option, number) for number, option in enumerate(self.options, start=1)]
            else:
                values = [of_option[figure] for of_option in figures]
            self._row(figure, values, _FIGURES[figure], label)
        npvs = [f"INDEX({prefix}_npv,{number})" for number in range(1, len(self.options) + 1)]
        self.cells.helper(f"{prefix}_best", winner_of(self.comparison, npvs))

    def _flows(self, option: Option, point: PricePoint) -> LiveFlows:
        """Name an option's flows at the live prices."""
        names = [f"{self.prefix}_{option.key}_{flow}" for flow in LiveFlows._fields]
        for flow, name in zip(LiveFlows._fields, names, strict=True):
            self.cells.helper(name, self.runs.read(option, flow, point))
        return LiveFlows(*names)

    def _spbt(self, option: Option, number: int) -> Formula:
        saving = f"INDEX({self.prefix}_saving,{number})"
        investment = f"investment_of_{option.key}"
        return first_of(
            (f"{saving}>0", f"{investment}/{saving}"), (f"{investment}=0", DASH), otherwise=self.page.sentence("never")
        )

    def _basis_of_investment(self, option: Option) -> str:
        keys = option.technology.cost_keys(option.equipment)
        if not keys:
            return "–"
        assumed = f"OR({','.join(map(self._is_assumed, keys))})"
        return first_of((assumed, self.page.sentence("assumed")), otherwise=self.page.sentence("given"))

    def _is_assumed(self, key: str) -> str:
        case = self.comparison.case
        if key in case.keys_to_quote():
            return is_assumed(key)
        if key in case.not_given:
            return f'AND(use_examples_checked="no",NOT({self.cells.changed([key])}))'
        return "FALSE"

    def _name_row(self, key: str) -> None:
        page = self.page
        page.book.define(f"{self.prefix}_{key}", page.address(page.row, 2, page.row, len(page.widths)))

    def _row(self, key: str, values: Sequence[Any], shown_as: str, label: str = "") -> None:
        """The NPV stands out, unless it has a label of its own."""
        label_style, value_style = styles.LABEL, styles.VALUE
        if key == "npv" and not label:
            label_style, value_style = styles.TOTAL_LABEL, styles.TOTAL
        self._name_row(key)
        entries = [(value, value_style.shown_as(shown_as)) for value in values]
        self.page.cells((label or self.page.text(key), label_style), *entries)
