"""Nomogram: the audited system by the share-of-demand method."""

from calc.audit.case import AuditCase
from calc.hot_water.demand import KWH_PER_GJ
from calc.hot_water.share_of_demand import share_curve
from calc.inputs import quantities as q
from workbook_templates.kit import styles
from workbook_templates.kit.formulas import Formula
from workbook_templates.kit.input_cells import InputCells
from workbook_templates.kit.page import Page
from workbook_templates.sheets.read_off import write_read_off
from workbook_templates.sheets.share_curves import CurveSheet


def write_nomogram(cells: InputCells, case: AuditCase) -> None:
    curves = CurveSheet(cells.book)
    curve = curves.add("own", share_curve(case.site, case.chosen_collector))
    curves.finish()
    page = Page(cells.book, "read_off")
    page.title(notice=cells.sheet_notice("out_curve_notice", "curve_stale=1", page.sentence("stale_curve")))
    page.note("legend")
    page.figure("area", Formula("field_m2"), q.M2)
    page.figure("demand", Formula(f"year_demand*{KWH_PER_GJ!r}"), q.KWH_A_YEAR, styles.WHOLE)
    write_read_off(page, cells, curve, "read_off_demand")
    page.fit_one_page()
