"""The methods side by side; the chosen one feeds the bill."""

from calc.audit.case import AuditCase
from calc.hot_water.methods import METHOD
from calc.inputs import quantities as q
from workbook_templates.audit.live.f_chart import f_chart_formulas
from workbook_templates.audit.live.shares import LiveShares
from workbook_templates.audit.live.simulation import LiveSimulation
from workbook_templates.kit import styles
from workbook_templates.kit.charts import Axis, bar_chart, traces
from workbook_templates.kit.formulas import Formula, first_of
from workbook_templates.kit.input_cells import InputCells
from workbook_templates.kit.page import Page
from workbook_templates.kit.table import Column, Table, write_table


def write_methods(cells: InputCells, case: AuditCase, months: Table, live: LiveShares) -> Table:
    book = cells.book
    page = Page(book, "methods", (33, 14, 13, 13, 12, 13))
    page.title(notice=cells.sheet_notice("out_methods_notice", "simulation_stale=1", page.sentence("stale")))
    monthly = {
        "hourly": [Formula(months.cell("coverage", month)) for month in range(12)],
        "share": live.share_monthly,
        "simulation": live.simulation.monthly,
    }
    by_demand = Formula(f"SUMPRODUCT({{f_chart_all}},{months.cells('demand')})/year_demand")
    chosen = first_of(*((f'use_method="{key}"', f"{{{key}}}") for key in METHOD.labels), otherwise="NA()")
    columns = [
        Column("month", book.short_months, total=page.text("year")),
        *(Column(key, shares, styles.PERCENT, total=live.yearly[key][0]) for key, shares in monthly.items()),
        Column("f_chart", f_chart_formulas(cells, case), styles.PERCENT, total=by_demand),
        Column("chosen", chosen, styles.PERCENT, total=chosen),
    ]
    table = write_table(page, columns)
    for key in (*monthly, "f_chart"):
        book.define(f"coverage_{key}", table.total(key))
    book.define("year_coverage", table.total("chosen"))
    book.define("months_coverage", table.cells("chosen"))
    cells.helper("year_solar", Formula("year_coverage*year_demand"))
    cells.helper("year_pump_hours", live.pump_hours(0))
    bars, axis = traces(table, "month", *monthly, "f_chart"), Axis(page.text("axis"), styles.WHOLE_PERCENT)
    page.chart(bar_chart(page.text("chart"), page.text("month"), axis, bars), rows=14)
    page.paragraph(page.text("why"))
    beyond = first_of(("f_chart_in_range=0", page.sentence("f_chart_beyond")), otherwise='""')
    page.paragraph(Formula(f"{page.sentence('about_f_chart')}&{beyond}"), lines=3)
    _write_balance(page, live.simulation)
    page.fit_one_page()
    return table


def _write_balance(page: Page, simulation: LiveSimulation) -> None:
    found = simulation.balance
    losses = {key: found[key] for key in ("pipe_loss", "dumped", "store_loss")}
    # As the rest, so that the interpolated balance closes.
    rest = "methods_absorbed-methods_solar" + "".join(f"-methods_{key}" for key in losses)
    solar = Formula(f"coverage_simulation*{found['demand']}")
    page.heading(page.text("balance"))
    for key, heat in {"absorbed": found["absorbed"], "collector_loss": Formula(rest), **losses, "solar": solar}.items():
        page.figure(key, heat, q.KWH_A_YEAR, styles.WHOLE, total=key == "solar")
    for key in ("pump_hours", "stagnation_hours"):
        page.figure(key, found[key], page.text("hours"), styles.WHOLE)
