"""Monthly coverage: demand and solar heat by month."""

from workbook_templates.audit.live.demand import KJ_PER_KG
from workbook_templates.kit import styles
from workbook_templates.kit.book import Book
from workbook_templates.kit.charts import Axis, bar_chart, traces
from workbook_templates.kit.formulas import Formula
from workbook_templates.kit.page import Page
from workbook_templates.kit.table import Column, Table, summed, write_table


def write_monthly(book: Book, days: Table) -> Table:
    def by_month(key: str, factor: str) -> list[Formula]:
        return [Formula(f"{total}*{factor}") for total in days.by_month(key)]

    page = Page(book, "monthly", (10, 13, 18, 15, 15, 15, 12))
    page.title()
    page.note("legend")
    to_gj = f"{KJ_PER_KG}/1000000"
    share = Formula("IF({demand}>0,{solar}/{demand},0)")
    months = write_table(
        page,
        [
            Column("month", book.short_months, total=page.text("year")),
            summed("water", by_month("used", "0.001"), styles.ONE_PLACE),
            summed("demand", by_month("used", to_gj), styles.TWO_PLACES),
            summed("available", by_month("heated", to_gj), styles.TWO_PLACES),
            summed("solar", by_month("drawn", to_gj), styles.TWO_PLACES),
            summed("network", Formula("{demand}-{solar}"), styles.TWO_PLACES),
            Column("coverage", share, styles.PERCENT, total=share),
        ],
    )
    for key in ("water", "demand"):
        book.define(f"year_{key}", months.total(key))
    bars = traces(months, "month", "network", "solar")
    page.chart(bar_chart(page.text("chart"), page.text("month"), Axis("GJ"), bars, stacked=True), rows=20)
    page.fit_one_page()
    return months
