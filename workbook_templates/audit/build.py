"""Puts the audit workbook together."""

from calc.audit.case import AuditCase
from calc.audit.options.comparison import Comparison, compare
from calc.inputs.declaration import Affects
from workbook_templates.audit.live import demand
from workbook_templates.audit.live.rows import write_rows
from workbook_templates.audit.live.shares import write_live_shares
from workbook_templates.audit.options.sheet import write_options
from workbook_templates.audit.sheets import substation
from workbook_templates.audit.sheets.appraisal import write_appraisal
from workbook_templates.audit.sheets.card import write_card
from workbook_templates.audit.sheets.cash_flow import write_cash_flow
from workbook_templates.audit.sheets.contents import arrange_by_part, write_contents
from workbook_templates.audit.sheets.daily_store import write_daily_store
from workbook_templates.audit.sheets.hourly import daily_gains, write_hourly
from workbook_templates.audit.sheets.inputs import write_audit_inputs, write_listing
from workbook_templates.audit.sheets.methods import write_methods
from workbook_templates.audit.sheets.monthly import write_monthly
from workbook_templates.audit.sheets.nomogram import write_nomogram
from workbook_templates.audit.sheets.summary import write_summary
from workbook_templates.audit.sheets.tariff import write_tariff
from workbook_templates.audit.sheets.variants import write_variants
from workbook_templates.audit.sheets.verdict import write_cross_check
from workbook_templates.kit.book import Book
from workbook_templates.kit.input_cells import InputCells
from workbook_templates.sheets import collector
from workbook_templates.sheets.method import write_method

_TROUBLES = {
    **demand.TROUBLES,
    **collector.TROUBLES,
    "bad_subsidy": "OR(gross_outlay<-0.005,AND(use_subsidy>0,use_subsidy<=MAX(1,MIN(100,use_investment/100))))",
    "stale_method": "chosen_stale=1",
}
# The engine's results that each method's coverage is read from.
_READS = {"hourly": Affects.NOTHING, "share": Affects.CURVE, "simulation": Affects.SIMULATION}


def audit_workbook(
    case: AuditCase, lang: str = "pl", hourly: bool = True, comparison: Comparison | None = None
) -> bytes:
    """The audit as an xlsx file. Without the hourly rows, the collector and its temperatures are no longer live.

    `comparison` is the case's own, if the caller has made it already.
    """
    frozen = Affects.SUNSHINE if hourly else Affects.SUNSHINE | Affects.GAIN
    district = case.source == "district"
    book = Book(case.KIND, lang)
    cells = InputCells(book, case, {}, case.affecting(frozen | _READS[case.method]))
    write_audit_inputs(cells, case, "engine_legend" if hourly else "short_legend")
    collector.write_collector(cells, case)
    demand.write_demand(cells)
    write_rows(cells, case)
    days = write_daily_store(book, write_hourly(book, case) if hourly else daily_gains(case))
    months = write_monthly(book, days)
    live = write_live_shares(cells, case, days, months)
    methods = write_methods(cells, case, months, live)
    if district:
        substation.write_substation(book)
    else:
        substation.name_mean_power(cells)
    write_tariff(book)
    write_appraisal(cells, write_cash_flow(cells), case.site.weather)
    write_cross_check(cells)
    write_variants(cells, case, live)
    write_options(cells, comparison or compare(case))
    write_card(book)
    write_nomogram(cells, case)
    write_listing(cells, case)
    chapters = ["simulation_method", "balance_method", "share_method", "economics_method"]
    if district:
        chapters.append("joining_rules")
    write_method(book, case.site.weather, *chapters, "sources", "share_sources", "audit_sources")
    write_contents(write_summary(cells, case, methods))
    cells.finish(case.affecting(frozen), _TROUBLES)
    arrange_by_part(book)
    return book.calculated()
