"""Substation load: the Toruń study's Tab. 4."""

from calc.hot_water.demand import WATER_KJ_KG_K_DESIGN
from workbook_templates.kit import styles
from workbook_templates.kit.book import Book
from workbook_templates.kit.formulas import Formula, first_of, literal
from workbook_templates.kit.input_cells import InputCells
from workbook_templates.kit.page import Page

_KW_PER_KG_H = f"{WATER_KJ_KG_K_DESIGN}*(use_t_hot-use_t_cold)/3600"


def name_mean_power(cells: InputCells) -> None:
    """The audit card needs it also where there is no substation, and so no sheet."""
    cells.helper("substation_mean_power", Formula(f"demand_people*use_design_litres/24*{_KW_PER_KG_H}"))


def write_substation(book: Book) -> None:
    page = Page(book, "substation")
    page.title()
    equivalent = first_of(('use_residents=""', literal(page.text("equivalent"))), otherwise='""')
    page.figure("residents", Formula("demand_people"), shown_as=styles.WHOLE, remark=equivalent)
    page.figure("per_person", Formula("use_design_litres"), "kg/d", styles.ONE_PLACE)
    page.figure("daily", Formula("substation_residents*substation_per_person"), "kg/d", styles.ONE_PLACE)
    page.figure("mean_flow", Formula("substation_daily/24"), "kg/h", styles.ONE_PLACE)
    estimate = first_of(("use_n20=auto_n20", literal(page.text("estimate"))), otherwise='""')
    page.figure("n20", Formula("use_n20"), remark=estimate)
    page.figure("peak_flow", Formula("substation_n20*substation_mean_flow"), "kg/h", styles.ONE_PLACE)
    page.figure("instant_flow", _if_flow_given(page, "use_instant_flow"), "dm³/s")
    page.figure("t_hot", Formula("use_t_hot"), "°C", styles.ONE_PLACE)
    page.figure("t_cold", Formula("use_t_cold"), "°C", styles.ONE_PLACE)
    page.figure("mean_power", Formula(f"substation_mean_flow*{_KW_PER_KG_H}"), "kW", total=True)
    page.figure("peak_power", Formula(f"substation_peak_flow*{_KW_PER_KG_H}"), "kW", total=True)
    page.figure("instant_power", _if_flow_given(page, f"3600*use_instant_flow*{_KW_PER_KG_H}"), "kW", total=True)
    page.next_row()
    page.note("legend")


def _if_flow_given(page: Page, expression: str) -> Formula:
    return first_of(('use_instant_flow=""', literal(page.text("not_given"))), otherwise=expression)
