"""Appraisal: NPV and its kin, what would have to be true, the range of payback, and sensitivity."""

from calc.economics.risk import PRICE_SHOCKS, weather_factors
from calc.hot_water.demand import KWH_PER_GJ
from calc.inputs import quantities as q
from calc.weather.model import WeatherYear
from workbook_templates.audit.live.grid import SOURCE_IS_ELECTRIC
from workbook_templates.audit.live.irr import irr_formula
from workbook_templates.audit.sheets.cash_flow import ENERGY_INDEX, LONGEST, REPLACED, RUNNING
from workbook_templates.audit.sheets.tariff import payback_of
from workbook_templates.kit import styles
from workbook_templates.kit.charts import Axis, bar_chart, traces
from workbook_templates.kit.formulas import Formula, first_of, literal
from workbook_templates.kit.input_cells import InputCells
from workbook_templates.kit.page import Page, hidden_page
from workbook_templates.kit.table import Column, Table, summed, write_table

_STEP, _RATE_STEP = 0.2, 0.02


def npv_of(investment: str, subsidy: str, saved_gj: str, pump_cost: str) -> Formula:
    """Another system's NPV on the same terms, from the present value of one unit of each amount."""
    return Formula(
        f"({saved_gj})*solar_price*present_saving-({pump_cost})*present_pump-use_running_cost*present_upkeep"
        f"-({investment})*present_investment+({subsidy})"
    )


def write_appraisal(cells: InputCells, years: Table, weather: WeatherYear | None = None) -> None:
    page = Page(cells.book, "appraisal", (42, 18, 14, 26))
    page.title()
    _write_present_values(cells)
    _write_indicators(page, cells, years)
    _write_break_even(page)
    _write_range(page, weather)
    _write_sensitivity(page, years)
    page.fit_one_page()


def _write_present_values(cells: InputCells) -> None:
    terms = {
        "heat": "(1-use_degradation)^({year}-1)",
        "saving": f"(1-use_degradation)^({{year}}-1)*{ENERGY_INDEX}",
        "pump": ENERGY_INDEX,
        "upkeep": "(1+use_vat)",
        "replaced": f"(1+use_vat)*{REPLACED}",
    }
    columns = [
        summed(key, Formula(f"{RUNNING}*{term}/(1+use_discount_rate)^{{year}}"), styles.GENERAL, key)
        for key, term in terms.items()
    ]
    table = write_table(hidden_page(cells.book, "present"), [Column("year", range(1, LONGEST + 1)), *columns])
    for key in terms:
        cells.book.define(f"present_{key}", table.total(key))
    each_zl = "1+use_vat+use_maintenance*present_upkeep+use_replacement*present_replaced"
    cells.helper("present_investment", Formula(each_zl))


def _write_indicators(page: Page, cells: InputCells, years: Table) -> None:
    later, balance = years.cells("flow", 1, LONGEST), years.cells("balance")
    none = literal(page.text("none"))
    page.heading(page.text("indicators"))
    npv = f"{years.cell('flow', 0)}+NPV(use_discount_rate,{later})"
    page.figure("npv", Formula(npv), q.ZL, styles.WHOLE, total=True)
    irr = irr_formula(cells, years, none, literal(page.text("not_unique")))
    ambiguous = first_of(("irr_count>1", page.sentence("use_npv")), otherwise='""')
    page.figure("irr", irr, shown_as=styles.PERCENT, remark=ambiguous)
    last = f"SUMPRODUCT(MAX(({balance}<0)*{years.cells('year')}))"
    owed, then = (f"INDEX({balance},{last}+{n})" for n in (1, 2))
    payback = first_of(
        ("appraisal_npv<0", literal(page.text("never"))),
        (f"MIN({balance})>=0", "0"),
        otherwise=f"{last}+{owed}/({owed}-{then})",
    )
    page.figure("discounted_payback", payback, q.YEARS, styles.ONE_PLACE)
    cost = f"-({npv_of('use_investment', 'use_subsidy', '0', 'pump_cost')})/(year_solar*present_heat)"
    today = page.sentence("today", price=page.spelt("solar_price*(1+use_vat)", 0))
    page.figure("lcoh", first_of(("year_solar>0", cost), otherwise=none), "zł/GJ", remark=today)


def _write_break_even(page: Page) -> None:
    out_of_reach = literal(page.text("none"))
    page.heading(page.text("break_even"))
    gift = first_of(("appraisal_subsidy>use_investment*(1+use_vat)", page.sentence("above_investment")), otherwise='""')
    page.figure("subsidy", Formula("MAX(0,use_subsidy-appraisal_npv)"), q.ZL, styles.WHOLE, gift)
    now = page.sentence("now", price=page.spelt("use_heat_price", 2))
    # An electric source's price is the solar pump's too.
    pump_per_zl = f"IF({SOURCE_IS_ELECTRIC},card_pump_kwh/{KWH_PER_GJ!r}*present_pump,0)"
    npv_per_zl = f"(year_solar*present_saving/use_source_efficiency-{pump_per_zl})"
    price = f"MAX(0,use_heat_price-appraisal_npv/{npv_per_zl})"
    page.figure("price", first_of((f"{npv_per_zl}>0", price), otherwise=out_of_reach), "zł/GJ", remark=now)
    highest = "use_investment+appraisal_npv/present_investment"
    page.figure("investment", first_of((f"{highest}>0", highest), otherwise=out_of_reach), q.ZL, styles.WHOLE)


def _write_range(page: Page, weather: WeatherYear | None) -> None:
    trials = write_table(
        hidden_page(page.book, "trials"),
        [
            Column("weather", weather_factors(weather).tolist(), heading="weather"),
            Column("price", PRICE_SHOCKS.tolist(), heading="price"),
            Column("factor", Formula("{weather}*EXP(use_price_spread*{price})"), heading="factor"),
        ],
    )
    page.heading(page.text("range"))
    for key, quantile in (("p10", 0.9), ("p50", 0.5), ("p90", 0.1)):
        saving = f"(tariff_difference*PERCENTILE({trials.cells('factor')},{quantile})-use_running_cost)"
        page.figure(key, payback_of(page, saving), q.YEARS, styles.ONE_PLACE)


def _write_sensitivity(page: Page, years: Table) -> None:
    """Each input's change in NPV, first lowered and then raised."""
    year, later = years.cells("year"), years.cells("flow", 1, LONGEST)
    energy = f"({years.cells('saving')}-{years.cells('pump')})/(1+use_discount_rate)^{year}"

    def changes(sign: int) -> list[Formula]:
        step, rate_step = sign * _STEP, sign * _RATE_STEP
        return [
            Formula(f"({-step})*use_investment*present_investment"),
            Formula(f"({step})*year_solar*solar_price*present_saving"),
            Formula(f"NPV(use_discount_rate+({rate_step}),{later})-NPV(use_discount_rate,{later})"),
            Formula(f"SUMPRODUCT({energy}*((1+({rate_step})/(1+use_price_growth))^({year}-1)-1))"),
            Formula(f"({-step})*use_investment*(present_investment-1-use_vat)"),
        ]

    page.heading(page.text("sensitivity"))
    labels = [page.text(f"by_{key}") for key in ("investment", "saving", "discount", "growth", "upkeep")]
    table = write_table(
        page,
        [
            Column("item", labels),
            Column("lowered", changes(-1), styles.WHOLE),
            Column("raised", changes(1), styles.WHOLE),
        ],
    )
    page.book.define("npv_if_raised", table.cells("raised"))
    axis = Axis(page.text("axis"), styles.WHOLE, low=None)
    page.chart(
        bar_chart(page.text("chart"), "", axis, traces(table, "item", "lowered", "raised"), horizontal=True), rows=17
    )
