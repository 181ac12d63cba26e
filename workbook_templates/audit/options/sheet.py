"""Collectors, photovoltaics or a heat pump. The first page has the decision, and the second what it is made of."""

from dataclasses import replace

from calc.audit.options.comparison import Comparison
from calc.audit.options.verdict import remarks
from workbook_templates.audit.options import words
from workbook_templates.audit.options.closeness import write_closeness
from workbook_templates.audit.options.flags import write_flags
from workbook_templates.audit.options.money import write_costs, write_export_terms
from workbook_templates.audit.options.runs import write_bought_weight, write_runs
from workbook_templates.audit.options.table import NPV_PARTS, OptionsTable
from workbook_templates.kit import styles
from workbook_templates.kit.charts import Axis, Trace, bar_chart
from workbook_templates.kit.formulas import Formula
from workbook_templates.kit.input_cells import InputCells
from workbook_templates.kit.page import Page, hidden_page
from workbook_templates.texts import climate_text

_LABEL_WIDTH = 38
_OPTION_WIDTH = 14.5
_CHART_ROWS = 14
_KEY_FIGURES = ("share", "saving", "spbt", "npv")
_ENERGY = ("heat_gj", "own_use_kwh", "export_kwh", "bought_kwh", "seasonal_factor", "running_hours")
_EFFECTS = ("lcoh", "primary_gj", "co2_kg")
_SMALL_WARNING = replace(styles.WARNING, size=9)
_REMARKS = replace(styles.NOTE, colour=styles.NAVY)


def write_options(cells: InputCells, comparison: Comparison) -> None:
    """The money is live. The sizes and the flows are the engine's, so an edit that changes them asks for a rebuild."""
    page = Page(cells.book, "options", (_LABEL_WIDTH, *[_OPTION_WIDTH] * len(comparison.options)))
    hidden = hidden_page(cells.book, "option_runs")
    write_export_terms(cells)
    write_bought_weight(cells, comparison)
    write_costs(cells, comparison.options.values())
    weathers = {"options": comparison, "other_options": comparison.other_climate, "second_options": comparison.second}
    tables = {}
    for prefix, compared in weathers.items():
        if compared:
            tables[prefix] = OptionsTable(page, cells, prefix, write_runs(hidden, compared))
            tables[prefix].write_winner()
    write_flags(cells, comparison.case, [table.runs.is_unsure(table.point) for table in tables.values()])
    write_closeness(cells, hidden, tables["options"].runs)

    _write_decision(page, cells, tables["options"])
    chart_row = page.keep_rows(_CHART_ROWS)
    page.page_break()
    _write_make_up(page, tables["options"])
    if "other_options" in tables:
        _write_other_climate(page, tables["other_options"])
    if "second_options" in tables:
        _write_second_weather(page, tables["second_options"])
    _write_chart(page, cells, comparison, chart_row)
    page.heading(page.text("assumptions"))
    for sentences in words.assumptions(page, comparison):
        page.paragraph(sentences, styles.NOTE)
    page.paragraph(words.export_rule(page), styles.NOTE, lines=2, name="options_export_rule")


def _write_decision(page: Page, cells: InputCells, table: OptionsTable) -> None:
    comparison = table.comparison
    page.title(cells.sheet_notice("options_notice", "options_stale=1", page.sentence("stale")))
    page.paragraph(words.verdict(page), styles.VERDICT, lines=4, name="options_verdict")
    page.next_row(6)
    table.write_names(page.text("item"))
    table.write_sizes()
    table.write_investments()
    table.write_figures(_KEY_FIGURES)

    page.heading(page.text("closeness"))
    lines = words.limit_lines(page)
    cells.helpers("limit_lines", lines)
    page.paragraph(words.limits(len(lines)), styles.BODY, lines=6, name="options_limits")
    page.paragraph(words.aside(page), styles.NOTE, lines=2, name="options_aside")
    remark_lines = 2 + len(remarks(comparison))
    page.paragraph(words.remarks(page, comparison), _REMARKS, remark_lines, name="options_remarks")
    page.paragraph(words.cost_warning(page), _SMALL_WARNING, lines=3, name="options_warning")


def _write_make_up(page: Page, table: OptionsTable) -> None:
    page.paragraph(Formula("options_notice"), styles.NOTICE, lines=2)  # this page may be read by itself
    table.write_names(page.text("make_up"), "names_again")
    table.write_figures([*NPV_PARTS, "npv_sum"])
    page.next_row(8)
    table.write_names(page.text("first_year"), "names_once_more")
    table.write_figures([*_ENERGY, *_EFFECTS])


def _write_other_climate(page: Page, table: OptionsTable) -> None:
    other = table.comparison
    page.next_row(8)
    table.write_figures(["npv"], page.text("npv_on_climate", climate=climate_text(other.setting.weather, "short")))
    page.paragraph(words.other_climate_verdict(page, other), styles.ASIDE, lines=2, name="other_options_verdict")


def _write_second_weather(page: Page, table: OptionsTable) -> None:
    second = table.comparison
    page.next_row(8)
    table.write_names(page.text("on_second_weather"))
    table.write_figures(_KEY_FIGURES)
    page.paragraph(words.second_verdict(page), styles.ASIDE, name="second_options_verdict")
    page.note("second_line", weather=second.setting.weather.description, kwh=round(second.pv_yield))


def _write_chart(page: Page, cells: InputCells, comparison: Comparison, at_row: int) -> None:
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
    page.chart(bar_chart(page.text("chart"), "", axis, bars), rows=_CHART_ROWS, at_row=at_row)
