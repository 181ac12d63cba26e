"""Tariff comparison: the Toruń study's Tab. 5."""

from calc.basics.text import Text
from calc.inputs import quantities as q
from workbook_templates.kit import styles
from workbook_templates.kit.book import Book
from workbook_templates.kit.formulas import Formula, first_of, literal
from workbook_templates.kit.page import Page

_SIDES = ("before", "after")
_PERIODS = 'IF(use_capacity_period="month",12,1)'
_PER_MW = Text("zł/(MW·rok)", "zł/(MW·year)")


def payback_of(page: Page, net_saving: str) -> Formula:
    years = f"gross_outlay/({net_saving}*(1+use_vat))"
    return first_of((f"{net_saving}>0", years), otherwise=literal(page.text("never")))


def write_tariff(book: Book) -> None:
    page = Page(book, "tariff", (50, 17, 17, 14))
    page.title()
    rows = BeforeAndAfter(page)
    rows.add("power", "use_ordered_power", "kW")
    rows.add("capacity_rate", f"use_capacity_price*{_PERIODS}", _PER_MW)
    rows.add("capacity", "{side}_power/1000*{side}_capacity_rate", q.ZL_A_YEAR)
    rows.add("fixed_rate", f"use_fixed_transmission*{_PERIODS}", _PER_MW)
    rows.add("fixed", "{side}_power/1000*{side}_fixed_rate", q.ZL_A_YEAR)
    bought = "year_demand*(1+use_circulation)/use_source_efficiency"
    rows.add("bought", bought, q.GJ_A_YEAR, after="before_bought-year_solar/use_source_efficiency")
    rows.add("heat_rate", "use_heat_price", "zł/GJ")
    rows.add("heat", "{side}_bought*{side}_heat_rate", q.ZL_A_YEAR)
    rows.add("variable_rate", "use_transmission_price", "zł/GJ")
    rows.add("variable", "{side}_bought*{side}_variable_rate", q.ZL_A_YEAR)
    rows.add("total", "{side}_capacity+{side}_fixed+{side}_heat+{side}_variable", q.ZL_A_YEAR, total=True)

    page.heading(page.text("result"))
    page.figure("difference", Formula("before_total-after_total"), q.ZL_A_YEAR)
    page.figure("running_cost", Formula("use_running_cost"), q.ZL_A_YEAR)
    page.figure("saving", Formula("tariff_difference-tariff_running_cost"), q.ZL_A_YEAR, total=True)
    page.figure("investment", Formula("use_investment"), q.ZL)
    page.figure("vat", Formula("use_investment*use_vat"), q.ZL)
    page.figure("subsidy", Formula("use_subsidy"), q.ZL)
    page.figure("outlay", Formula("gross_outlay"), q.ZL, total=True)
    page.figure("gross_saving", Formula("tariff_saving*(1+use_vat)"), q.ZL_A_YEAR)
    page.figure("payback", payback_of(page, "tariff_saving"), q.YEARS, total=True)
    page.next_row()
    page.note("legend")


class BeforeAndAfter:
    """A table of two states. A row's cells are named `before_<key>` and `after_<key>`."""

    def __init__(self, page: Page) -> None:
        self._page = page
        sides = [(page.text(side), styles.NUMBER_HEADING) for side in _SIDES]
        page.cells((page.text("item"), styles.WORDS_HEADING), *sides, (page.text("unit"), styles.WORDS_HEADING))

    def add(self, key: str, before: str, unit: Text | str, after: str = "", total: bool = False) -> None:
        page, amounts = self._page, []
        label, number = (styles.TOTAL_LABEL, styles.TOTAL) if total else (styles.LABEL, styles.VALUE)
        for column, (side, formula) in enumerate(zip(_SIDES, (before, after or before), strict=True), start=2):
            page.book.define(f"{side}_{key}", page.address(page.row, column))
            amounts.append((Formula(formula.format(side=side)), number.shown_as(styles.TWO_PLACES)))
        page.cells((page.text(key), label), *amounts, (unit, styles.TOTAL_REMARK if total else styles.REMARK))
