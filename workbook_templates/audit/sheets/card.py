"""Data for the audit card: the state before and after, the statutory saving, and the effect on energy and CO₂."""

from calc.basics.text import Text
from calc.economics.sources import GJ_PER_KWH, GJ_PER_TOE
from calc.inputs import quantities as q
from workbook_templates.audit.live.grid import grid_factor
from workbook_templates.audit.sheets.appraisal import npv_of
from workbook_templates.audit.sheets.tariff import BeforeAndAfter
from workbook_templates.kit import styles
from workbook_templates.kit.book import Book
from workbook_templates.kit.formulas import Formula, first_of, literal
from workbook_templates.kit.page import Page

_PER_MONTH = Text("zł/mies.", "zł/month")
_PUMP_GJ = f"card_pump_kwh*{GJ_PER_KWH}"


def write_card(book: Book) -> None:
    page = Page(book, "card", (46, 26, 26, 11))
    page.title()
    rows = BeforeAndAfter(page)
    not_given = literal(page.text("not_given"))
    rows.add("generation", "use_source_efficiency", "")
    rows.add("distribution", "1/(1+use_circulation)", "")
    rows.add("utilisation", "1", "")
    rows.add("storage", "1", "")
    rows.add("source_share", "1", "", after="{side}_bought/before_bought")
    rows.add("design_power", "substation_mean_power", "kW")
    rows.add("energy", "{side}_bought", q.GJ_A_YEAR)
    rows.add("calculated", "{side}_bought*use_source_efficiency", q.GJ_A_YEAR)
    metered = first_of(("metered_heat>0", "metered_heat"), otherwise=not_given)
    rows.add("measured", metered, q.GJ_A_YEAR, after='"–"')
    _write_renewables(page)
    rows.add("per_gj", "use_heat_price+use_transmission_price", "zł/GJ")
    rows.add("per_mw", "({side}_capacity_rate+{side}_fixed_rate)/12", _PER_MONTH)
    rows.add("subscription", "use_subscription", _PER_MONTH)
    rows.add("per_m3", "({side}_heat+{side}_variable)/year_water", "zł/m³")
    rows.add("cost", "{side}_total+12*{side}_subscription", q.ZL_A_YEAR, total=True)

    page.heading(page.text("statutory"))
    page.figure("saving", Formula("before_cost-after_cost"), q.ZL_A_YEAR, total=True)
    page.figure("investment", Formula("use_investment"), q.ZL)
    spbt = first_of(("card_saving>0", "card_investment/card_saving"), otherwise=literal(page.text("never")))
    page.figure("spbt", spbt, q.YEARS, total=True)
    page.figure("fall", Formula("card_final/before_bought"), shown_as=styles.PERCENT)
    page.figure("building_fall", _given_heating(page, "card_final/(before_bought+use_heating_gj)"), "", styles.PERCENT)

    _write_effects(page)
    _write_dgc(page)
    page.next_row(6)
    page.note("legend")
    page.fit_one_page()


def _given_heating(page: Page, formula: str) -> Formula:
    return first_of(('use_heating_gj=""', literal(page.text("needs_heating"))), otherwise=formula)


def _given_co2_factor(page: Page, formula: str) -> Formula:
    return first_of(('use_co2_factor=""', literal(page.text("ask_supplier"))), otherwise=formula)


def _pair(page: Page, key: str, formulas: dict[str, str], unit: Text | str, shown_as: str) -> None:
    """A row of two figures, by their names."""
    for column, name in enumerate(formulas, start=2):
        page.book.define(name, page.address(page.row, column))
    figures = [(Formula(each), styles.VALUE.shown_as(shown_as)) for each in formulas.values()]
    page.cells((page.text(key), styles.LABEL), *figures, (unit, styles.REMARK))


def _write_renewables(page: Page) -> None:
    ambient = 'IF(use_source="heat-pump",MAX(0,use_source_efficiency-1),0)'
    shares: dict[str, str] = {}
    for side, solar in (("before", ""), ("after", "+year_solar")):
        renewable = f"{side}_bought*{ambient}{solar}"
        shares[f"{side}_renewables"] = _given_heating(page, f"({renewable})/(use_heating_gj+{side}_bought+{renewable})")
    _pair(page, "renewables", shares, "", styles.PERCENT)


def _write_saving(page: Page, key: str, saved_gj: str, pump_gj: str, toe_name: str) -> None:
    """One kind of energy in GJ, kWh and toe, each without and with the pump's electricity taken off."""
    gross, net = f"card_{key}", f"card_{key}_net"
    _pair(page, key, {gross: saved_gj, net: f"{gross}-{pump_gj}"}, q.GJ_A_YEAR, styles.TWO_PLACES)
    in_kwh = {f"{gross}_kwh": f"{gross}/{GJ_PER_KWH}", f"{gross}_kwh_net": f"{net}/{GJ_PER_KWH}"}
    _pair(page, key, in_kwh, page.text("kwh_a_year"), styles.WHOLE)
    in_toe = {toe_name: f"{gross}/{GJ_PER_TOE}", f"{toe_name}_net": f"{net}/{GJ_PER_TOE}"}
    _pair(page, key, in_toe, page.text("toe_a_year"), styles.THREE_PLACES)


def _write_effects(page: Page) -> None:
    page.heading(page.text("effects"))
    sides = [(page.text(side), styles.NUMBER_HEADING) for side in ("gross", "net")]
    page.cells((page.text("item"), styles.WORDS_HEADING), *sides, (page.text("unit"), styles.WORDS_HEADING))
    _write_saving(page, "final", "before_bought-after_bought", _PUMP_GJ, "card_toe")
    pump_primary = f"{_PUMP_GJ}*{grid_factor('primary_factor')}"
    _write_saving(page, "primary", "card_final*use_primary_factor", pump_primary, "card_primary_toe")
    co2: dict[str, str] = {
        "card_co2": _given_co2_factor(page, "card_final*use_co2_factor"),
        "card_co2_net": _given_co2_factor(page, f"card_co2-{_PUMP_GJ}*{grid_factor('co2_factor')}"),
    }
    _pair(page, "co2", co2, page.text("kg_a_year"), styles.WHOLE)
    pump_kwh = Formula("use_pump_power*field_area*year_pump_hours/1000")
    page.figure("pump_kwh", pump_kwh, page.text("kwh_a_year"), styles.WHOLE)


def _write_dgc(page: Page) -> None:
    costs = f"-({npv_of('use_investment', '0', '0', 'pump_cost')})"

    def dgc(name: str, per: int) -> Formula:
        effect = f"({name}*present_heat-({name}-{name}_net)*present_upkeep/(1+use_vat))/{per}"
        return first_of((f"{effect}>0.000000001", f"{costs}/({effect})"), otherwise=literal(page.text("no_effect")))

    page.heading(page.text("dgc"))
    page.figure("dgc_gj", dgc("card_final", 1), "zł/GJ")
    page.figure("dgc_co2", _given_co2_factor(page, dgc("card_co2", 1000)), "zł/t CO₂")
