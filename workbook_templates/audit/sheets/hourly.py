"""Hourly balance: the Toruń study's Tab. 2 for the whole year."""

from dataclasses import replace

from calc.audit.case import AuditCase
from calc.basics.calendar import DAYS
from calc.hot_water.hourly_balance import COLUMNS, WATER_BELOW_COLLECTOR_K, daily_gain_kj_m2, hourly_table
from workbook_templates.kit import styles
from workbook_templates.kit.book import Book
from workbook_templates.kit.formulas import Formula
from workbook_templates.kit.page import Page
from workbook_templates.kit.table import Column, write_table


def write_hourly(book: Book, case: AuditCase) -> list[Formula]:
    """Write the sheet; give each day's Qef+ in kJ."""
    page = Page(book, "hourly", (5.5, 5.5, 5.5, 8, 8, 8, 10, 11, 11, 11, 11, 13))
    page.title()
    page.note("legend")
    table = hourly_table(case.site, case.chosen_collector, case.field_area, case.assumptions)
    given = dict(zip(COLUMNS, table.T.tolist(), strict=True))
    columns = [
        *(Column(key, given[key], heading=key) for key in "MDH"),
        Column("DBT", given["DBT"], styles.ONE_PLACE, "DBT\n[°C]"),
        Column("tw", Formula("INDEX(use_t_collector,{M})"), styles.ONE_PLACE, "tw\n[°C]"),
        Column("tcw", Formula(f"{{tw}}-{WATER_BELOW_COLLECTOR_K:g}"), styles.ONE_PLACE, "tcw\n[°C]"),
        Column("S", given["S"], styles.ONE_PLACE, "S\n[W/m²]"),
        Column("Qsol", Formula("collector_eta0*field_reference*{S}/1000"), styles.FOUR_PLACES, "Qsol\n[kWh]"),
        Column("Q1", Formula("collector_a1*field_reference*({tw}-{DBT})/1000"), styles.FOUR_PLACES, "Q1\n[kWh]"),
        Column("Q2", Formula("collector_a2*field_reference*({tw}-{DBT})^2/1000"), styles.FOUR_PLACES, "Q2\n[kWh]"),
        Column("Qef", Formula("{Qsol}-{Q1}-{Q2}"), styles.FOUR_PLACES, "Qef\n[kWh]"),
        Column("gain", Formula("IF({S}>0,3600*MAX(0,{Qef}),0)"), styles.TWO_PLACES, "Qef+\n[kJ]"),
    ]
    hours = write_table(
        page,
        [
            replace(each, cached=given[key], read_elsewhere=key == "Qef+")
            for each, key in zip(columns, COLUMNS, strict=True)
        ],
    )
    hours.freeze_heading()
    page.print_to(hours.first_row + 23)
    return [Formula(f"SUM({hours.cells('gain', 24 * day, 24)})") for day in range(DAYS)]


def daily_gains(case: AuditCase) -> list[Formula]:
    """Each day's Qef+ for a report that leaves the sheet out."""
    per_m2 = daily_gain_kj_m2(case.site, case.chosen_collector, case.assumptions)
    return [Formula(f"field_area*{gain!r}") for gain in per_m2.tolist()]
