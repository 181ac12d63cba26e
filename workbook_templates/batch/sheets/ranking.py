"""What both rankings share: columns with their widths, totals that follow the filter, and links to the reports."""

from collections.abc import Sequence
from dataclasses import dataclass

from openpyxl.utils import get_column_letter

from workbook_templates.batch.run import Outcome
from workbook_templates.kit import styles
from workbook_templates.kit.formulas import Formula
from workbook_templates.kit.page import Page
from workbook_templates.kit.table import Column, Table, write_table

_MOST_LINKS = 65_000  # Excel takes no more on a sheet


@dataclass(frozen=True)
class RankingColumn:
    column: Column
    width: float
    totalled: bool = False


def weather_column(ranked: Sequence[Outcome], lang: str) -> RankingColumn:
    stations = [each.result.station[lang] if each.result else "" for each in ranked]
    return RankingColumn(Column("weather", stations, read_elsewhere=False), width=60)


def report_column(ranked: Sequence[Outcome], width: float) -> RankingColumn:
    reports = [each.report for each in ranked]
    return RankingColumn(Column("report", reports, words=styles.LINK, read_elsewhere=False), width)


def write_ranking(
    page: Page, printed: Sequence[RankingColumn], on_screen: Sequence[RankingColumn], ranked: Sequence[Outcome]
) -> Table:
    """Write a row of totals and the table under it. The last column on screen must be the reports'."""
    columns = [*printed, *on_screen]
    totals_row = page.row
    page.next_row(18)
    table = write_table(page, [each.column for each in columns])
    _write_totals(table, totals_row, columns)
    for row, outcome in enumerate(ranked[:_MOST_LINKS], start=table.first_row):
        if outcome.report:
            page.sheet.cell(row, len(columns)).hyperlink = outcome.report

    heading_row = table.first_row - 1
    last_row = page.row - 1
    page.sheet.auto_filter.ref = f"A{heading_row}:{get_column_letter(len(columns))}{last_row}"
    page.sheet.print_area = f"A1:{get_column_letter(len(printed))}{last_row}"
    table.freeze_heading()
    return table


def _write_totals(table: Table, row: int, columns: Sequence[RankingColumn]) -> None:
    page = table.page
    for position, each in enumerate(columns, start=1):
        total = Formula(f"SUBTOTAL(109,{table.cells(each.column.key)})") if each.totalled else None
        page.put(row, position, total, styles.TOTAL.shown_as(each.column.shown_as))
    page.put(row, 2, page.text("filtered"), styles.TOTAL_LABEL)
