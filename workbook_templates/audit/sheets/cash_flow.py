"""Cash flow: a row a year, in today's money."""

from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Border, Font, Side

from calc.inputs import quantities as q
from workbook_templates.audit.live.grid import power_price
from workbook_templates.kit import styles
from workbook_templates.kit.charts import Axis, Trace, line_chart
from workbook_templates.kit.formulas import Formula
from workbook_templates.kit.input_cells import InputCells
from workbook_templates.kit.page import Page
from workbook_templates.kit.table import Column, Table, write_table

LONGEST = int(q.LIFETIME.high)
# Zeros stay blank, so that the years after the lifetime do not show.
_MONEY = '#,##0;-#,##0;""'
RUNNING = "({year}>0)*({year}<=use_lifetime)"
ENERGY_INDEX = "(1+use_vat)*(1+use_price_growth)^({year}-1)"
REPLACED = "(MOD({year},use_replacement_years)=0)*({year}<use_lifetime)"


def pump_cost_of(area: str, hours: str) -> Formula:
    return Formula(f"use_pump_power*({area})*({hours})/1000*power_price")


def write_cash_flow(cells: InputCells) -> Table:
    page = Page(cells.book, "cash_flow", (7, 11, 14, 14, 11, 12, 13, 15, 14))
    page.title()
    chart_row = page.keep_rows(13)
    page.note("legend")
    cells.helper("solar_price", Formula("(use_heat_price+use_transmission_price)/use_source_efficiency"))
    cells.helper("power_price", power_price("(use_heat_price+use_transmission_price)", "use_electricity_price"))
    cells.helper("pump_cost", pump_cost_of("field_area", "year_pump_hours"))
    cells.helper("gross_outlay", Formula("use_investment*(1+use_vat)-use_subsidy"))
    upkeep = "(use_running_cost+use_investment*use_maintenance)*(1+use_vat)"
    years = write_table(
        page,
        [
            Column("year", range(LONGEST + 1)),
            Column("heat", Formula(f"{RUNNING}*year_solar*(1-use_degradation)^({{year}}-1)"), '0.0;-0.0;""'),
            Column("saving", Formula(f"{{heat}}*solar_price*{ENERGY_INDEX}"), _MONEY),
            Column("upkeep", Formula(f"{RUNNING}*{upkeep}"), _MONEY),
            Column("pump", Formula(f"{RUNNING}*pump_cost*{ENERGY_INDEX}"), _MONEY),
            Column("replaced", Formula(f"{RUNNING}*{REPLACED}*use_investment*use_replacement*(1+use_vat)"), _MONEY),
            Column("flow", Formula("IF({year}=0,-gross_outlay,{saving}-{upkeep}-{pump}-{replaced})"), _MONEY),
            Column("discounted", Formula("{flow}/(1+use_discount_rate)^{year}"), _MONEY),
            Column("balance", Formula("{balance_above}+{discounted}"), styles.WHOLE),
        ],
    )
    past_the_end = FormulaRule(
        [f"$A{years.first_row}>use_lifetime"],
        font=Font(color="FFFFFF"),
        border=Border(bottom=Side("thin", color="FFFFFF")),
    )
    page.sheet.conditional_formatting.add(f"A{years.first_row}:I{page.row - 1}", past_the_end)
    axes = Axis(page.text("year")), Axis(q.ZL.pl, styles.WHOLE, low=None)
    page.chart(line_chart(page.text("chart"), *axes, [_lived(cells, years)]), rows=13, at_row=chart_row)
    page.fit_one_page()
    return years


def _lived(cells: InputCells, years: Table) -> Trace:
    """The balance against years that stop at the lifetime, where the line should end."""
    cells.helpers("years_lived", [Formula(f"MIN({year},use_lifetime)") for year in range(LONGEST + 1)])
    return Trace(years.heading("balance"), cells.book.reference("years_lived"), years.cells("balance"), years.count)
