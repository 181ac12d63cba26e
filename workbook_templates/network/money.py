"""Money: what the chosen field's NPV is made of, and the network's shares with it."""

from calc.inputs import quantities as q
from workbook_templates.kit import styles
from workbook_templates.kit.book import Book
from workbook_templates.kit.formulas import Formula, first_of
from workbook_templates.kit.page import Page

_ZL_A_GJ = "zł/GJ"
_OUTLAY = {
    "field": "best_field_cost",
    "store": "best_store_cost",
    "land": "best_land",
    "grant": "-use_grant*best_plant",
}
_FIRST_YEAR = {"saving": "best_heat*use_heat_worth", "upkeep": "-use_upkeep*best_plant", "pumps": "-best_pumps"}
_OVER_THE_YEARS = {
    "all_savings": "best_lifetime_heat*use_heat_worth",
    "all_costs": "(money_upkeep+money_pumps)*annuity",
    "less_outlay": "-money_outlay",
}


def write_money(book: Book) -> None:
    page = Page(book, "money")
    page.title()
    page.paragraph(page.sentence("field_line", area=page.spelt("best_area", 0), store=page.spelt("best_store", 0)))
    page.heading(page.text("worth_heading"))
    per_gj_of_heat = "*(1+use_power_to_heat)/use_efficiency"
    page.figure("fuel", Formula(f"use_fuel_price{per_gj_of_heat}"), _ZL_A_GJ, remark=Formula("picked_fuel"))
    page.figure("carbon", Formula(f"use_co2_factor*use_carbon_price/1000{per_gj_of_heat}"), _ZL_A_GJ)
    page.figure("power", Formula("ROUND(worth_by_fuel-money_fuel-money_carbon,6)"), _ZL_A_GJ)
    typed = first_of(("use_heat_worth<>worth_by_fuel", page.sentence("typed")), otherwise='""')
    page.figure("worth", Formula("use_heat_worth"), _ZL_A_GJ, remark=typed, total=True)

    _write_sum(page, "outlay", _OUTLAY, q.ZL[book.lang])
    _write_sum(page, "first_year", _FIRST_YEAR, q.ZL_A_YEAR[book.lang])
    _write_sum(page, "npv", _OVER_THE_YEARS, q.ZL[book.lang])
    _write_shares(page)
    page.fit_one_page()


def _write_sum(page: Page, total: str, parts: dict[str, str], unit: str) -> None:
    page.heading(page.text(f"{total}_heading"))
    for key, formula in parts.items():
        page.figure(key, Formula(formula), unit, styles.WHOLE)
    page.figure(total, Formula("+".join(f"money_{key}" for key in parts)), unit, styles.WHOLE, total=True)


def _write_shares(page: Page) -> None:
    page.heading(page.text("shares_heading"))
    for key in ("renewable", "waste", "cogeneration"):
        today = page.sentence("today", share=page.spelt(f"100*use_{key}_share", 1))
        page.figure(key, Formula(f"best_{key}"), shown_as=styles.PERCENT, remark=today)
    status = first_of(("best_qualifies=1", page.sentence("yes")), otherwise=page.sentence("no"))
    page.figure("qualifies", status, remark=Formula("picked_period"), total=True)
