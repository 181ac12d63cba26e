"""Daily store: the morning draw, the day's charge and the evening draw."""

from calc.basics.calendar import DAY_OF_MONTH, MONTH_OF_DAY
from workbook_templates.audit.live.demand import KJ_PER_KG
from workbook_templates.kit import styles
from workbook_templates.kit.book import Book
from workbook_templates.kit.formulas import Formula
from workbook_templates.kit.page import Page
from workbook_templates.kit.table import Column, Table, write_table


def write_daily_store(book: Book, gains_kj: list[Formula]) -> Table:
    page = Page(book, "store", (5.5, 5.5, 12, 13, 12, 11, 13, 12, 13, 12))
    page.title()
    page.note("legend")
    kept = "(1-use_distribution_loss-use_storage_loss)"
    days = write_table(
        page,
        [
            Column("M", (MONTH_OF_DAY + 1).tolist(), heading="M"),
            Column("D", DAY_OF_MONTH.tolist(), heading="D"),
            Column("gain", gains_kj, styles.WHOLE),
            Column("heated", Formula(f"{{gain}}*{kept}/{KJ_PER_KG}"), styles.ONE_PLACE),
            Column("used", Formula("INDEX(demand_kg_by_month,{M})"), styles.ONE_PLACE),
            Column("morning", Formula("MIN({left_above},use_morning_share*{used})"), styles.ONE_PLACE),
            Column("charged", Formula("MIN({left_above}-{morning}+{heated},use_tank)"), styles.ONE_PLACE),
            Column("evening", Formula("MIN({charged},(1-use_morning_share)*{used})"), styles.ONE_PLACE),
            Column("left", Formula("{charged}-{evening}"), styles.ONE_PLACE),
            Column("drawn", Formula("{morning}+{evening}"), styles.ONE_PLACE),
        ],
    )
    days.freeze_heading()
    page.print_to(days.first_row + 30)
    return days
