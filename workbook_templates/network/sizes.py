"""Sizes: each field with its best store. Months: the load, and the chosen field's part in it."""

from calc.network.sizes import STORE_LITRES_M2
from workbook_templates.kit import styles
from workbook_templates.kit.book import Book
from workbook_templates.kit.charts import Axis, line_chart, traces
from workbook_templates.kit.formulas import Formula, first_of
from workbook_templates.kit.page import Page, hidden_page
from workbook_templates.kit.table import Column, Table, summed, write_table
from workbook_templates.network.runs import LEVELS, cost_of_heat

_SHOWN_AS = {
    "area": styles.WHOLE,
    "store": styles.WHOLE,
    "hectares": styles.TWO_PLACES,
    "heat": styles.WHOLE,
    "share": styles.PERCENT,
    "lost": styles.WHOLE,
    "lcoh": styles.WHOLE,
}


def write_sizes(book: Book, runs: Table) -> None:
    page = Page(book, "sizes", (10, 10, 8, 10, 9, 10, 10, 11, 21))
    page.title()
    page.note("legend")
    chosen = _write_best_stores(book, runs)
    rows = [chosen.cell("run", index) for index in range(chosen.count)]
    columns = [
        Column(key, [Formula(f"INDEX(runs_{key},{row})") for row in rows], shown_as)
        for key, shown_as in _SHOWN_AS.items()
    ]
    columns.append(Column("npv", [Formula(f"INDEX(runs_npv,{row})/1000") for row in rows], styles.WHOLE))
    columns.append(Column("remark", [_remark(page, row) for row in rows]))
    write_table(page, columns)
    page.next_row(8)
    lines = traces(chosen, "area", *LEVELS, "worth")
    page.chart(line_chart(page.text("chart"), Axis(page.text("area"), styles.WHOLE), Axis("zł/GJ"), lines), rows=19)
    page.fit_one_page()


def _write_best_stores(book: Book, runs: Table) -> Table:
    """For each field, the run whose store suits it best by the report's own measure, and the chart's points."""
    stores = len(STORE_LITRES_M2)
    best_runs = []
    for start in range(0, runs.count, stores):
        npvs, grants = runs.cells("npv", start, stores), runs.cells("grant_needed", start, stores)
        among_its_own = f"IF(pays=1,MATCH(MAX({npvs}),{npvs},0),MATCH(MIN({grants}),{grants},0))"
        best_runs.append(Formula(f"{start}+{among_its_own}"))
    columns = [
        Column("run", best_runs, heading="run"),
        Column("area", Formula("INDEX(runs_area,{run})"), heading="area"),
        *(Column(level, cost_of_heat(level, "per_zl_of_plant", "INDEX(runs_{},{{run}})")) for level in LEVELS),
        Column("worth", Formula("use_heat_worth")),
    ]
    return write_table(hidden_page(book, "points"), columns)


def _remark(page: Page, run: str) -> Formula:
    return first_of(
        (f"INDEX(runs_fits,{run})=0", page.sentence("too_large")),
        (f"AND({run}=best_run,pays=1)", page.sentence("best")),
        (f"{run}=best_run", page.sentence("least_grant")),
        (f"AND(qualifies_today=0,INDEX(runs_qualifies,{run})=1)", page.sentence("qualifies")),
        otherwise='""',
    )


def write_months(book: Book, runs: Table) -> Table:
    page = Page(book, "months", (18, 20, 20, 20, 20))
    page.title()
    page.paragraph(page.sentence("field", area=page.spelt("best_area", 0), store=page.spelt("best_store", 0)))
    load = [Formula(f"INDEX(network_months,{month + 1})") for month in range(12)]
    solar = [Formula(f"INDEX({runs.cells(f'month_{month}')},best_run)") for month in range(12)]
    share = Formula("IF({load}>0,{solar}/{load},0)")
    columns = [
        Column("month", book.short_months, total=page.text("year")),
        summed("load", load, styles.WHOLE),
        summed("solar", solar, styles.WHOLE),
        summed("others", Formula("{load}-{solar}"), styles.WHOLE),
        Column("share", share, styles.PERCENT, total=share),
    ]
    return write_table(page, columns)
