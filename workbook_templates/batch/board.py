"""A screening's summary.xlsx, whose first page is for a board."""

import math
from collections.abc import Sequence
from itertools import accumulate

from calc.audit.result import AuditResult
from calc.audit.sizing.screening import Screened
from calc.basics.text import Text
from calc.buildings.explanation import Understood
from calc.inputs import quantities as q
from workbook_templates.batch.best_option import count_line
from workbook_templates.batch.board_ranking import write_board_ranking
from workbook_templates.batch.climates import climate_lines
from workbook_templates.batch.run import Outcome
from workbook_templates.batch.summary import certificate_line, write_notices, write_reading, write_remarks
from workbook_templates.kit import styles
from workbook_templates.kit.book import Book
from workbook_templates.kit.charts import Axis, Trace, bar_chart, line_chart, traces
from workbook_templates.kit.formulas import Formula, first_of, literal
from workbook_templates.kit.page import Page, hidden_page
from workbook_templates.kit.table import Column, Table, write_table

Sized = Sequence[tuple[AuditResult, Screened]]
_SUBSIDIES = [level / 10 for level in range(10)]
_MOST_POINTS = 60


def board_workbook(
    outcomes: Sequence[Outcome], notes: Sequence[Text], lang: str, understood: Sequence[Understood] = ()
) -> bytes:
    book, ranked = Book("batch", lang), sorted(outcomes, key=_order)
    sized = [(each.result, each.screened) for each in ranked if each.result and each.screened]
    page = Page(book, "board")
    ranking, subsidies = write_board_ranking(book, ranked), _write_subsidies(book, sized)
    _write_totals(page, ranking, sized)
    page.next_row(6)
    page.paragraph(climate_lines(outcomes), styles.BODY, name="out_climate")
    page.paragraph(certificate_line(ranked, screening=True), styles.BODY)
    if best := count_line(each.best_option for each in ranked):
        page.paragraph(best, styles.BODY)
    if sized:
        _write_cumulative(page, sized)
        bars, axis = (
            traces(subsidies, "level", "count"),
            Axis(page.text("count_axis"), styles.WHOLE, step=_step(len(sized))),
        )
        page.chart(bar_chart(page.text("subsidy_chart"), page.text("subsidy_axis"), axis, bars), rows=12)
    write_notices(page, ranked, notes, most=3)
    page.fit_one_page()
    write_remarks(book, ranked)
    write_reading(book, understood, notes)
    book.arrange("board")
    return book.calculated()


def _order(outcome: Outcome) -> tuple[bool, bool, float]:
    """Those that pay first; within each group, the most saving for a złoty first."""
    if not (outcome.result and outcome.screened):
        return True, True, 0
    return False, not outcome.screened.build, -outcome.result.saving / max(outcome.screened.investment, 1)


def _step(count: int) -> int | None:
    """Or a short list's axis would count half buildings."""
    return 1 if count <= 8 else None


def _write_totals(page: Page, ranking: Table, sized: Sized) -> None:
    advice, build = ranking.cells("advice"), literal(ranking.page.text("build"))

    def of_paying(key: str) -> Formula:
        return Formula(f"SUMIF({advice},{build},{ranking.cells(key)})")

    figures = {key: page.spelt(f"board_{key}", 0) for key in ("paying", "counted", "investment", "saving")}
    verdict = first_of(
        ("board_paying=0", page.sentence("none_pays", **figures)), otherwise=page.sentence("pay", **figures)
    )
    page.title(notice=None)
    page.paragraph(verdict, styles.VERDICT, lines=3, name="out_verdict")
    if any(size.example_costs for _, size in sized):
        page.paragraph(page.text("example_costs"), styles.WARNING)
    page.heading(page.text("totals"))
    page.figure("counted", Formula(f"COUNT({ranking.cells('npv')})"), shown_as=styles.WHOLE)
    page.figure("paying", Formula(f"COUNTIF({advice},{build})"), shown_as=styles.WHOLE, total=True)
    page.figure("area", of_paying("area"), q.M2, styles.WHOLE)
    page.figure("investment", of_paying("investment"), q.ZL, styles.WHOLE)
    if any(size.build and not math.isclose(result.outlay, size.investment) for result, size in sized):
        page.figure("outlay", of_paying("outlay"), q.ZL, styles.WHOLE)
    page.figure("saving", of_paying("saving"), q.ZL_A_YEAR, styles.WHOLE)
    page.figure("npv", of_paying("npv"), q.ZL, styles.WHOLE, page.text("all_costs"), total=True)
    page.figure("saved_gj", of_paying("saved_gj"), q.GJ_A_YEAR, styles.WHOLE)
    page.figure("toe", of_paying("toe"), page.text("toe_a_year"), styles.TWO_PLACES, page.text("before_pumps"))
    paying = [result for result, size in sized if size.build]
    unknown = sum(result.co2_kg is None for result in paying)
    if paying and unknown == len(paying):
        page.figure("co2", page.text("no_factor"), remark=page.text("ask_supplier"))
    else:
        remark = page.text("without_factor", count=unknown) if unknown else ""
        page.figure("co2", of_paying("co2"), page.text("tonnes_a_year"), styles.ONE_PLACE, remark)


def _write_cumulative(page: Page, sized: Sized) -> None:
    """Two lines, the second going on from the first, each thinned to a few dozen points."""
    invested = [0.0, *accumulate(size.investment / 1000 for _, size in sized)]
    saved = [0.0, *accumulate(result.saving / 1000 for result, _ in sized)]
    paying, points, lines = sum(size.build for _, size in sized), hidden_page(page.book, "points"), []
    for key, first, last in (("paying_line", 0, paying), ("other_line", paying, len(sized))):
        if last == first:
            continue
        kept = sorted({*range(first, last, -(-(last - first) // _MOST_POINTS)), last})
        columns = [
            Column("x", [invested[n] for n in kept], heading="x"),
            Column("y", [saved[n] for n in kept], heading=page.text(key)),
        ]
        table = write_table(points, columns)
        lines.append(Trace(table.heading("y"), table.cells("x"), table.cells("y"), table.count))
    shown_as = styles.WHOLE if saved[-1] > 10 else styles.ONE_PLACE
    axes = Axis(page.text("investment_axis"), styles.WHOLE), Axis(page.text("saving_axis"), shown_as)
    page.chart(line_chart(page.text("cumulative_chart"), *axes, lines), rows=14)


def _write_subsidies(book: Book, sized: Sized) -> Table:
    page = Page(book, "subsidies", (18, 20, 20, 20, 20))
    page.title(notice=None)
    page.note("legend")
    paying = [[each for each in sized if each[1].subsidy_share_needed <= level] for level in _SUBSIDIES]
    granted = [sum(size.investment * (1 + result.vat) for result, size in each) for each in paying]
    columns = [
        Column("level", [f"{level:.0%}" for level in _SUBSIDIES]),
        Column("count", list(map(len, paying)), styles.WHOLE),
        Column("investment", [sum(size.investment for _, size in each) for each in paying], styles.WHOLE),
        Column("granted", [level * gross for level, gross in zip(_SUBSIDIES, granted, strict=True)], styles.WHOLE),
        Column("saving", [sum(result.saving for result, _ in each) for each in paying], styles.WHOLE),
    ]
    table = write_table(page, columns)
    book.define("subsidies_count", table.cells("count"))
    return table
