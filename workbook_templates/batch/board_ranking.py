"""A screening's ranking: the buildings worth building on first, each with its size, or with what it would need."""

import math
from collections.abc import Callable, Sequence
from typing import Any

from calc.audit.result import AuditResult
from calc.audit.sizing.screening import Screened
from calc.economics.sources import GJ_PER_TOE
from workbook_templates.batch.run import Outcome
from workbook_templates.batch.summary import finish_ranking
from workbook_templates.kit import styles
from workbook_templates.kit.book import Book
from workbook_templates.kit.page import Page
from workbook_templates.kit.table import Column, Table, write_table

_SUMMED = ("area", "investment", "saving", "npv", "outlay", "saved_gj", "toe", "co2")
_ON_SCREEN_ONLY = {
    "outlay": 12,
    "saved_gj": 10,
    "toe": 10,
    "co2": 9,
    "rows": 8,
    "other_climate_npv": 14,
    "weather": 60,
    "report": 18,
}


def write_board_ranking(book: Book, ranked: Sequence[Outcome]) -> Table:
    labelled = any(each.label not in ("", each.id) for each in ranked)
    named = (12, 22) if labelled else (28,)
    best = [each.best_option for each in ranked]
    compared = (20, 12) if any(best) else ()
    # The best option takes the place in print of the store and the coverage, or the type would be too small.
    unprinted = ({"tank": 10, "coverage": 10} if compared else {}) | _ON_SCREEN_ONLY
    collectors = (13, 10, *(() if compared else (10, 10)), 12, 13, 9, 11, 12, 12)
    widths = (6, *named, *collectors, *compared, 8, *unprinted.values())
    page = Page(book, "sized", widths, landscape=True)
    page.title(notice=None)
    printed = len(widths) - len(unprinted)
    page.span(1, printed, page.text("legend") + (page.text("compared") if compared else ""), styles.NOTE)
    page.next_row(40)
    totals_row = page.row
    page.next_row(18)
    build, do_not_build, failed, never, see = map(page.text, ("build", "do_not_build", "failed", "never", "see"))

    def figure(key: str, value: Callable[[AuditResult, Screened], Any], shown_as: str = styles.WHOLE) -> Column:
        cells = [value(each.result, each.screened) if each.result and each.screened else None for each in ranked]
        heading = page.text(key)
        return Column(key, cells, shown_as, heading, words=styles.REMARK, read_elsewhere=key in _SUMMED)

    advice = [failed if not each.screened else build if each.screened.build else do_not_build for each in ranked]
    label = Column("label", [each.label for each in ranked], words=styles.LABEL, read_elsewhere=False)
    remarks = [see if not each.result or each.fault or each.result.is_warned else "" for each in ranked]
    stations = [each.result.station[book.lang] if each.result else "" for each in ranked]
    names = [each.name[book.lang] if each else "" for each in best]
    options = [
        Column("best_option", names, words=styles.LABEL, read_elsewhere=False),
        Column("best_npv", [each and each.npv for each in best], styles.WHOLE),
    ]
    details = [
        figure("tank", lambda _, size: size.tank),
        figure("coverage", lambda result, _: result.coverage, styles.WHOLE_PERCENT),
    ]
    columns = [
        Column("rank", [n if each.screened else None for n, each in enumerate(ranked, start=1)], read_elsewhere=False),
        Column("id", [each.id for each in ranked], words=styles.LABEL, read_elsewhere=False),
        *([label] if labelled else []),
        Column("advice", advice, heading=page.text("collector_advice" if compared else "advice")),
        figure("area", lambda _, size: size.area, styles.ONE_PLACE),
        *([] if compared else details),
        figure("investment", lambda _, size: size.investment),
        figure("saving", lambda result, _: result.saving),
        figure("payback", lambda result, _: never if result.payback is None else result.payback, styles.ONE_PLACE),
        figure("npv", lambda result, _: result.npv),
        # Rounded up, so that what is printed is enough.
        figure(
            "subsidy",
            lambda _, size: None if size.build else math.ceil(100 * size.subsidy_share_needed) / 100,
            styles.WHOLE_PERCENT,
        ),
        figure(
            "price",
            lambda _, size: None if size.build else size.heat_price_needed and math.ceil(size.heat_price_needed),
        ),
        *(options if compared else []),
        Column("remarks", remarks, read_elsewhere=False),
        *(details if compared else []),
        figure("outlay", lambda result, _: result.outlay),
        figure("saved_gj", lambda result, _: result.saved_gj, styles.ONE_PLACE),
        figure("toe", lambda _, size: size.final_gj / GJ_PER_TOE, styles.TWO_PLACES),
        figure("co2", lambda result, _: result.co2_kg and result.co2_kg / 1000, styles.ONE_PLACE),
        figure("rows", lambda result, _: result.rows),
        figure("other_climate_npv", lambda result, _: result.other_climate and result.other_climate.npv),
        Column("weather", stations, read_elsewhere=False),
        Column("report", [each.report for each in ranked], words=styles.LINK, read_elsewhere=False),
    ]
    table = write_table(page, columns)
    finish_ranking(table, totals_row, (*_SUMMED, "best_npv"), ranked, printed)
    return table
