"""summary.xlsx, which ranks the buildings by payback, and summary.csv, which keeps the list's order."""

import csv
import io
import math
from collections.abc import Collection, Iterator, Sequence
from itertools import groupby
from typing import Any

from openpyxl.utils import get_column_letter

from calc.audit.card import white_certificate
from calc.audit.result import AuditResult
from calc.audit.sizing.screening import Screened
from calc.basics.text import Text
from calc.buildings.explanation import Understood
from calc.inputs import quantities as q
from workbook_templates.batch.climates import climate_lines
from workbook_templates.batch.run import Outcome
from workbook_templates.kit import styles
from workbook_templates.kit.book import Book
from workbook_templates.kit.charts import Axis, Trace, bar_chart
from workbook_templates.kit.formulas import Formula, first_of, literal
from workbook_templates.kit.page import Page
from workbook_templates.kit.table import Column, Table, write_table

_CSV_FIGURES = ("coverage", "saved_gj", "saving", "payback", "demand_gj", "outlay", "npv")
_FIGURES = {
    "demand_gj": styles.ONE_PLACE,
    "coverage": styles.PERCENT,
    "saved_gj": styles.ONE_PLACE,
    "outlay": styles.WHOLE,
    "gross_saving": styles.WHOLE,
    "npv": styles.WHOLE,
}
_SIMULATED = {"simulated_coverage": styles.PERCENT, "simulated_npv": styles.WHOLE}
_ON_SECOND_WEATHER = ("coverage", "saving", "payback", "npv")
_SCREENED = ("area", "tank", "investment", "recommendation", "modules", "subsidy_needed", "heat_price_needed")
_BEST_OPTION = {"best_option": "key", "best_option_npv": "npv"}
_LONGEST_CHARTED = 60  # years; a longer bar would flatten the others
_LISTED_NOTES = 12
_CHARTED, _MOST_LINKS = 20, 65_000  # Excel takes no more links on a sheet


def summary_rows(
    outcomes: Sequence[Outcome], lang: str, screening: bool = False, comparing: bool = False
) -> Iterator[list[Any]]:
    """The headings, then a row a building. Columns are only ever added at the end."""
    second = _ON_SECOND_WEATHER if any(each.result and each.result.second for each in outcomes) else ()
    later = [*_SIMULATED, *(_SCREENED if screening else ()), *(f"second_{key}" for key in second)]
    best = _BEST_OPTION if comparing else {}
    last = ["rows", *(f"other_climate_{key}" for key in _ON_SECOND_WEATHER)] if screening else []
    yield ["id", "status", *_CSV_FIGURES, "demand_source", "weather", "warnings", "report", *later, *best, *last]
    for each in outcomes:
        result = each.result
        words = [result.demand_source, result.weather[lang], result.warning_text[lang]] if result else [""] * 3
        yield [
            each.id,
            each.fault[lang] if each.fault else "ok",
            *(getattr(result, key, None) for key in _CSV_FIGURES),
            *words,
            each.report,
            *(getattr(result, key, None) for key in _SIMULATED),
            *(_screened_cells(each.screened) if screening else ()),
            *(getattr(result and result.second, key, None) for key in second),
            *(getattr(each.best_option, key, None) for key in best.values()),
            *(_rows_and_other_climate(result) if screening else ()),
        ]


def _rows_and_other_climate(result: AuditResult | None) -> list[Any]:
    other = result.other_climate if result else None
    return [result.rows if result else None, *(getattr(other, key, None) for key in _ON_SECOND_WEATHER)]


def _screened_cells(size: Screened | None) -> list[Any]:
    if size is None:
        return [None] * len(_SCREENED)
    needed = [None, None] if size.build else [size.subsidy_needed, size.heat_price_needed]
    return [size.area, size.tank, size.investment, "build" if size.build else "do-not-build", size.modules, *needed]


def summary_csv(outcomes: Sequence[Outcome], lang: str, screening: bool = False, comparing: bool = False) -> bytes:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(
        map(_harmless, row) for row in summary_rows(outcomes, lang, screening, comparing)
    )
    return text.getvalue().encode()


def _harmless(cell: Any) -> Any:
    """A spreadsheet would run a text that starts like a formula."""
    return f"'{cell}" if isinstance(cell, str) and cell.startswith(("=", "+", "-", "@", "\t", "\r")) else cell


def summary_workbook(
    outcomes: Sequence[Outcome], notes: Sequence[Text], lang: str, understood: Sequence[Understood] = ()
) -> bytes:
    book = Book("batch", lang)
    ranked = sorted(outcomes, key=lambda each: (each.result is None, _years(each.result)))
    _write_overview(book, _write_ranking(book, ranked), ranked, notes)
    write_remarks(book, ranked)
    write_reading(book, understood, notes)
    book.arrange("overview")
    return book.calculated()


def _years(result: AuditResult | None) -> float:
    return math.inf if result is None or result.payback is None else result.payback


def _write_ranking(book: Book, ranked: Sequence[Outcome]) -> Table:
    """The last two columns, the weather and the link, are for the screen: without them the rest prints legibly."""
    results = [each.result for each in ranked]
    simulated = _SIMULATED if any(each and each.method != "simulation" for each in results) else {}
    widths = (9, 13, 24, 11, 11, 10, 12, 14, 12, 9, 14, *[12] * len(simulated), 8, 60, 16)
    page = Page(book, "ranking", widths, landscape=True)
    page.title(notice=None)
    page.note("legend")
    totals_row = page.row
    page.next_row(18)
    never, pays, too_late, failed, see = (page.text(key) for key in ("never", "pays", "too_late", "failed", "see"))

    def figures(formats: dict[str, str]) -> list[Column]:
        return [Column(key, [getattr(each, key, None) for each in results], shown) for key, shown in formats.items()]

    columns = [
        Column("rank", [rank if each else None for rank, each in enumerate(results, start=1)], read_elsewhere=False),
        Column("id", [each.id for each in ranked], words=styles.LABEL),
        Column("label", [each.label for each in ranked], words=styles.LABEL, read_elsewhere=False),
        *figures(_FIGURES),
        Column(
            "payback",
            [each and (never if each.payback is None else each.payback) for each in results],
            styles.ONE_PLACE,
            words=styles.REMARK,
        ),
        Column("verdict", [failed if each is None else pays if each.pays else too_late for each in results]),
        *figures(simulated),
        Column("remarks", [see if each is None or each.is_warned else "" for each in results], read_elsewhere=False),
        Column("weather", [each.station[book.lang] if each else "" for each in results], read_elsewhere=False),
        Column("report", [each.report for each in ranked], words=styles.LINK, read_elsewhere=False),
    ]
    table = write_table(page, columns)
    summed = [key for key, shown_as in (_FIGURES | simulated).items() if shown_as != styles.PERCENT]
    finish_ranking(table, totals_row, summed, ranked, printed=len(columns) - 2)
    return table


def finish_ranking(
    table: Table, totals_row: int, summed: Collection[str], ranked: Sequence[Outcome], printed: int
) -> None:
    """Totals that follow the filter, the links in the last column, and how many columns print."""
    page, columns = table.page, table.columns
    for position, column in enumerate(columns, start=1):
        total = Formula(f"SUBTOTAL(109,{table.cells(column.key)})") if column.key in summed else None
        page.put(totals_row, position, total, styles.TOTAL.shown_as(column.shown_as))
    page.put(totals_row, 2, page.text("filtered"), styles.TOTAL_LABEL)
    for row, each in enumerate(ranked[:_MOST_LINKS], start=table.first_row):
        if each.report:
            page.sheet.cell(row, len(columns)).hyperlink = each.report
    page.sheet.auto_filter.ref = f"A{table.first_row - 1}:{get_column_letter(len(columns))}{page.row - 1}"
    page.sheet.print_area = f"A1:{get_column_letter(printed)}{page.row - 1}"
    table.freeze_heading()


def write_remarks(book: Book, ranked: Sequence[Outcome]) -> None:
    """Errors first, then warnings."""
    faults = [(each.id, each.fault) for each in ranked if each.fault]
    warned = [(each.id, each.result.warning_text) for each in ranked if each.result and each.result.is_warned]
    if not (rows := [*faults, *warned]):
        return
    page = Page(book, "remarks", (16, 82))
    page.title(notice=None)
    columns = [
        Column("id", [name for name, _ in rows], words=styles.LABEL, read_elsewhere=False),
        Column("words", [words[book.lang] for _, words in rows], words=styles.LABEL, read_elsewhere=False),
    ]
    write_table(page, columns).freeze_heading()


def write_reading(book: Book, understood: Sequence[Understood], notes: Sequence[Text]) -> None:
    """How each column was understood, and every notice."""
    if not (understood or notes):
        return
    page = Page(book, "reading", (9, 34, 36, 19))
    page.title(notice=None)
    page.note("legend")
    for source, lines in groupby(understood, key=lambda each: each.source):
        page.heading(source)
        page.cells(*((page.text(key), styles.WORDS_HEADING) for key in ("cell", "heading", "meaning", "key")))
        for each in lines:
            page.cells(*((words, styles.LABEL) for words in (each.cell, each.heading, each.meaning, each.key)))
    if notes:
        page.heading(page.text("notices"))
    for note in notes:
        page.paragraph(note)
    page.paginate()


def _write_overview(book: Book, table: Table, ranked: Sequence[Outcome], notes: Sequence[Text]) -> None:
    page = Page(book, "overview")
    page.title(notice=None)
    page.paragraph(
        page.sentence("verdict", paying="overview_paying", counted="overview_counted", gaining="overview_gaining"),
        styles.VERDICT,
        lines=3,
    )
    if differing := sum(bool(each.result and each.result.disagreement) for each in ranked):
        gaining = f'COUNTIF({table.cells("simulated_npv")},">0")'
        page.paragraph(page.sentence("simulated", differing=str(differing), gaining=gaining), styles.ASIDE, lines=2)
    page.heading(page.text("totals"))
    for key, formula in (
        ("counted", f"COUNT({table.cells('coverage')})"),
        ("paying", f"COUNTIF({table.cells('verdict')},{literal(table.page.text('pays'))})"),
        ("failed", f"COUNTIF({table.cells('verdict')},{literal(table.page.text('failed'))})"),
    ):
        page.figure(key, Formula(formula), shown_as=styles.WHOLE)
    for key, unit in (("saved_gj", q.GJ_A_YEAR), ("outlay", q.ZL), ("gross_saving", q.ZL_A_YEAR)):
        page.figure(key.removeprefix("gross_"), Formula(f"SUM({table.cells(key)})"), unit, _FIGURES[key])
    page.figure("npv", Formula(f"SUM({table.cells('npv')})"), q.ZL, styles.WHOLE)
    page.figure("gaining", Formula(f'COUNTIF({table.cells("npv")},">0")'), shown_as=styles.WHOLE)
    together = first_of(("overview_saving>0", "overview_outlay/overview_saving"), otherwise=literal(page.text("never")))
    page.figure("payback", together, q.YEARS, styles.ONE_PLACE, total=True)
    page.paragraph(certificate_line(ranked), styles.BODY)
    page.paragraph(climate_lines(ranked), styles.BODY, name="out_climate")

    if charted := sum(_years(each.result) <= _LONGEST_CHARTED for each in ranked[:_CHARTED]):
        bars = [Trace(table.heading("payback"), table.cells("id", 0, charted), table.cells("payback", 0, charted))]
        chart = bar_chart(page.text("chart"), page.text("building"), Axis(page.text("axis")), bars, horizontal=True)
        page.chart(chart, rows=9 + charted * 3 // 4)
    write_notices(page, ranked, notes, _LISTED_NOTES)


def certificate_line(outcomes: Sequence[Outcome], screening: bool = False) -> Text:
    """A screening counts only the systems worth building."""
    counted = (each.result for each in outcomes if not each.screened or each.screened.build)
    return white_certificate(filter(None, counted), screening)


def write_notices(page: Page, ranked: Sequence[Outcome], notes: Sequence[Text], most: int) -> None:
    """The first errors and notices, and where the rest are."""
    words = page.book.texts["overview"]
    faults = [f"{each.id}: {each.fault[page.book.lang]}" for each in ranked if each.fault]
    warned = sum(bool(each.result and each.result.is_warned) for each in ranked)
    serious = [*faults[:most], *([words["more"]] if len(faults) > most else [])]
    serious += [words["warned"].format(count=warned)] if warned else []
    if notes or serious:
        page.heading(page.text("remarks"))
    for line in serious:
        page.paragraph(line, styles.WARNING)
    for note in notes[:most]:
        page.paragraph(note)
    if len(notes) > most:
        page.paragraph(words["more_notes"].format(count=len(notes) - most))
