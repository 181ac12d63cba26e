"""A screening's table of how many buildings would pay at each level of subsidy, and what that would cost."""

from collections.abc import Sequence

from workbook_templates.batch.run import Outcome
from workbook_templates.batch.sheets.board_ranking import sized_buildings
from workbook_templates.kit import styles
from workbook_templates.kit.book import Book
from workbook_templates.kit.page import Page
from workbook_templates.kit.table import Column, Table, write_table

_LEVELS = [tenths / 10 for tenths in range(10)]


def write_subsidies(book: Book, ranked: Sequence[Outcome]) -> Table:
    sized = sized_buildings(ranked)
    counts = []
    investments = []
    grants = []
    savings = []
    for level in _LEVELS:
        paying = [each for each in sized if each.size.subsidy_share_needed <= level]
        counts.append(len(paying))
        investments.append(sum(each.size.investment for each in paying))
        grants.append(level * sum(each.size.investment for each in paying))
        savings.append(sum(each.result.saving for each in paying))

    page = Page(book, "subsidies", (18, 20, 20, 20, 20))
    page.title(notice=None)
    page.note("legend")
    columns = [
        Column("level", [f"{level:.0%}" for level in _LEVELS]),
        Column("count", counts, styles.WHOLE),
        Column("investment", investments, styles.WHOLE),
        Column("granted", grants, styles.WHOLE),
        Column("saving", savings, styles.WHOLE),
    ]
    table = write_table(page, columns)
    book.define("subsidies_count", table.cells("count"))
    return table
