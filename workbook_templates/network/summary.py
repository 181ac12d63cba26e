"""The board's page: whether to build, at what cost of heat, and what an efficient system takes."""

from dataclasses import replace

from calc.inputs import quantities as q
from calc.network.case import FUELS, GJ_PER_MWH, NetworkCase
from workbook_templates.kit import styles
from workbook_templates.kit.charts import Axis, bar_chart, traces
from workbook_templates.kit.formulas import Formula, first_of, when
from workbook_templates.kit.input_cells import InputCells
from workbook_templates.kit.page import Page
from workbook_templates.kit.table import Table
from workbook_templates.network.runs import LEVELS, cost_of_heat
from workbook_templates.sheets.front_page import write_closing, write_verdict

_WIDTHS = (39, 17, 17, 25)
# Wide brackets, assumed. A tariff is well above any summer's variable cost.
_USUAL_YEARLY_GJ = (2000, 50_000_000)
_USUAL_FULL_LOAD_HOURS = (900, 4500)
_DEAREST_FUEL = 1.6  # times its usual price
_HIGHEST_WORTH = 1.15  # times what fuel and carbon give


def write_summary(cells: InputCells, case: NetworkCase, months: Table) -> None:
    page = Page(cells.book, "summary", _WIDTHS)
    warnings = _warnings(page, cells)
    write_verdict(page, _verdict(page, warnings), lines=4)
    page.paragraph(_efficient_system(page, cells), replace(styles.ASIDE, size=10), lines=4, name="out_efficient")
    _write_figures(page)
    page.next_row(8)
    _write_cost_levels(page)
    bars = traces(months, "month", "others", "solar")
    page.chart(bar_chart(page.text("chart"), "", Axis("GJ", styles.WHOLE), bars, stacked=True), rows=12)
    write_closing(page, cells, case.year, list(warnings.values()), page.text("caveat"), present=[])


def _size(page: Page, which: str) -> str:
    field = page.sentence("field_of", area=page.spelt(f"{which}_area", 0))
    store = page.sentence("with_store", store=page.spelt(f"{which}_store", 0))
    return f"{field}&IF({which}_store>0,{store},{page.sentence('without_store')})"


def _verdict(page: Page, warnings: dict[str, tuple[str, str]]) -> Formula:
    figures = {
        "size": _size(page, "best"),
        "share": page.spelt("100*best_share", 1),
        "cost": page.spelt("best_lcoh", 0),
        "worth": page.spelt("use_heat_worth", 0),
        "npv": page.spelt("best_npv/1000", 0),
        "grant": page.spelt("100*summary_grant", 0),
    }
    verdict = first_of(
        ("pays=1", page.sentence("build", **figures)),
        ("best_grant_needed>1", page.sentence("never", **figures)),
        otherwise=page.sentence("do_not_build", **figures),
    )
    slips = ",".join(f"IFERROR({condition},FALSE)" for condition, _ in warnings.values())
    return Formula(f"{when(f'OR({slips})', page.sentence('check_first'))}&{verdict}")


def _efficient_system(page: Page, cells: InputCells) -> Formula:
    a_year = "-efficient_npv/annuity"
    figures = {
        "period": "picked_period",
        "size": _size(page, "efficient"),
        "hectares": page.spelt("efficient_hectares", 1),
        "share": page.spelt("100*efficient_share", 1),
        "investment": page.spelt("(efficient_plant+efficient_land)/1000", 0),
        "a_year": page.spelt(f"{a_year}/1000", 0),
        "per_gj": page.spelt(f"{a_year}/network_gj", 2),
    }
    cells.helper("efficient_words", page.sentence("reaches", **figures))  # apart, or the formula is too long for .xls
    return first_of(
        ('out_notice<>""', '""'),
        ("AND(qualifies_today=1,best_qualifies=0)", page.sentence("would_lose", **figures)),
        ("qualifies_today=1", page.sentence("already", **figures)),
        ("can_qualify=0", page.sentence("out_of_reach", **figures)),
        ("efficient_npv>=0", f"efficient_words&{page.sentence('pays_itself')}"),
        otherwise=f"efficient_words&{page.sentence('costs_a_year', **figures)}",
    )


def _write_figures(page: Page) -> None:
    heading = first_of(("pays=1", page.sentence("best_heading")), otherwise=page.sentence("nearest_heading"))
    page.heading(heading)
    store = page.sentence("store_remark", store=page.spelt("best_store", 0))
    page.figure("area", Formula("best_area"), page.text("gross_m2"), styles.WHOLE, store)
    page.figure("hectares", Formula("best_hectares"), "ha", styles.TWO_PLACES)
    per_m2 = page.sentence("per_m2", kwh=page.spelt(f"1000*best_heat/{GJ_PER_MWH}/best_area", 0))
    page.figure("heat", Formula("best_heat"), q.GJ_A_YEAR, styles.WHOLE, per_m2)
    of_load = page.sentence("of_load", gj=page.spelt("network_gj", 0))
    page.figure("share", Formula("best_share"), shown_as=styles.PERCENT, remark=of_load)
    of_yield = page.sentence("of_yield", share=page.spelt("100*best_lost/MAX(0.000001,best_unlimited)", 1))
    page.figure("lost", Formula("best_lost"), q.GJ_A_YEAR, styles.WHOLE, of_yield)
    level = first_of(
        ('use_field_cost<>""', page.sentence("quoted")), otherwise=page.sentence("assumed", level="picked_cost_level")
    )
    thousands = page.text("thousand_zl")
    page.figure("investment", Formula("(best_plant+best_land)/1000"), thousands, styles.WHOLE, level)
    granted = page.sentence("granted", grant=page.spelt("100*use_grant", 0))
    page.figure("npv", Formula("best_npv/1000"), thousands, styles.WHOLE, granted, total=True)
    # Rounded up, so that it pays when typed.
    needed = first_of(
        ("best_grant_needed>1", page.sentence("no_grant")), otherwise="ROUNDUP(MAX(0,best_grant_needed),2)"
    )
    page.figure("grant", needed, shown_as=styles.WHOLE_PERCENT, remark=page.text("of_plant"), total=True)


def _write_cost_levels(page: Page) -> None:
    headings = [(page.text(level), styles.NUMBER_HEADING) for level in LEVELS]
    page.cells((page.text("per_gj"), styles.WORDS_HEADING), *headings)
    rows = {
        "ungranted": [cost_of_heat(level, "per_zl_ungranted") for level in LEVELS],
        "with_grant": [cost_of_heat(level, "per_zl_of_plant") for level in LEVELS],
        "worth": [Formula("use_heat_worth")] * len(LEVELS),
    }
    for key, values in rows.items():
        label, style = (styles.TOTAL_LABEL, styles.TOTAL) if key == "worth" else (styles.LABEL, styles.VALUE)
        page.book.define(f"levels_{key}", page.address(page.row, 2, page.row, 1 + len(LEVELS)))
        words = page.sentence(key, grant=page.spelt("100*use_grant", 0))
        page.cells((words, label), *((value, style.shown_as(styles.WHOLE)) for value in values))


def _warnings(page: Page, cells: InputCells) -> dict[str, tuple[str, str]]:
    """Probable slips, each with its condition and its words."""
    usual_prices = [(f'use_fuel="{key}"', repr(fuel.price)) for key, fuel in FUELS.items()]
    cells.helper("usual_fuel_price", first_of(*usual_prices, otherwise="NA()"))
    cells.helper("typed_gj", Formula("SUM(use_monthly_gj)"))
    cells.helper("full_load_hours", Formula(f'IF(use_ordered_mw="","",typed_gj/{GJ_PER_MWH}/use_ordered_mw)'))
    least_gj, most_gj = _USUAL_YEARLY_GJ
    fewest_hours, most_hours = _USUAL_FULL_LOAD_HOURS
    july, january = "INDEX(use_monthly_gj,7)", "INDEX(use_monthly_gj,1)"
    conditions = {
        "tariff_as_worth": f"use_heat_worth>MAX(worth_by_fuel+1,{_HIGHEST_WORTH}*worth_by_fuel)",
        "tariff_as_fuel": f"use_fuel_price>{_DEAREST_FUEL}*usual_fuel_price",
        "odd_load": f"OR(typed_gj<{least_gj},typed_gj>{most_gj})",
        "odd_hours": f'IF(full_load_hours="",FALSE,OR(full_load_hours<{fewest_hours},full_load_hours>{most_hours}))',
        "odd_months": f"{july}>{january}",
        "hot_return": "OR(use_summer_return>=use_summer_supply,use_winter_return>=use_winter_supply)",
    }
    figures = {
        "worth": page.spelt("worth_by_fuel", 0),
        "usual": page.spelt("usual_fuel_price", 0),
        "gj": page.spelt("typed_gj", 0),
        "hours": page.spelt("full_load_hours", 0),
    }
    return {key: (condition, page.sentence(key, **figures)) for key, condition in conditions.items()}
