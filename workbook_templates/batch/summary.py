"""summary.xlsx: a batch's ranks the buildings by payback, and a screening's opens with a page for a board."""

from collections.abc import Sequence

from calc.basics.text import Text
from calc.buildings.account import Account
from calc.buildings.explanation import Understood
from workbook_templates.batch.climates import climate_lines
from workbook_templates.batch.run import Outcome
from workbook_templates.batch.sheets.board import write_board
from workbook_templates.batch.sheets.board_ranking import by_best_npv, write_board_ranking
from workbook_templates.batch.sheets.overview import write_overview
from workbook_templates.batch.sheets.payback_ranking import by_payback, write_payback_ranking
from workbook_templates.batch.sheets.remarks import write_reading, write_remarks
from workbook_templates.batch.sheets.subsidies import write_subsidies
from workbook_templates.kit.book import Book
from workbook_templates.kit.page import Page


def summary_workbook(
    outcomes: Sequence[Outcome],
    notes: Sequence[Text],
    lang: str,
    understood: Sequence[Understood] = (),
    account: Account | None = None,
) -> bytes:
    book = Book("batch", lang)
    ranked = sorted(outcomes, key=by_payback)
    ranking = write_payback_ranking(book, ranked)
    write_overview(book, ranking, ranked, notes, account)
    write_remarks(book, ranked, account)
    write_reading(book, understood, notes)
    book.arrange("overview")
    return book.calculated()


def board_workbook(
    outcomes: Sequence[Outcome],
    notes: Sequence[Text],
    lang: str,
    understood: Sequence[Understood] = (),
    account: Account | None = None,
) -> bytes:
    book = Book("batch", lang)
    ranked = sorted(outcomes, key=by_best_npv)
    board = Page(book, "board")
    ranking = write_board_ranking(book, ranked)
    subsidies = write_subsidies(book, ranked)
    write_board(board, ranking, subsidies, ranked, climate_lines(outcomes), notes, account)
    write_remarks(book, ranked, account)
    write_reading(book, understood, notes)
    book.arrange("board")
    return book.calculated()
