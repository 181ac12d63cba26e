"""The summary's key results with other sunshine: the other climate, a second weather, and no horizon.

Their money is live. Their coverage is the engine's, and is withdrawn once the system changes.
"""

from calc.audit.case import AuditCase
from calc.basics.text import rounded
from calc.hot_water.methods import HotWaterSystem
from calc.inputs import quantities as q
from calc.solar.irradiance import horizon_loss
from workbook_templates.audit.sheets.appraisal import npv_of
from workbook_templates.audit.sheets.cash_flow import pump_cost_of
from workbook_templates.audit.sheets.tariff import payback_of
from workbook_templates.kit import styles
from workbook_templates.kit.formulas import Formula, first_of, literal
from workbook_templates.kit.input_cells import InputCells
from workbook_templates.kit.page import Page
from workbook_templates.texts import climate_text

_SHOWN_AS = {"coverage": styles.PERCENT, "saving": styles.WHOLE, "payback": styles.ONE_PLACE, "npv": styles.WHOLE}
_UNITS = {"saving": q.ZL_A_YEAR, "payback": q.YEARS, "npv": q.ZL}
_CLIMATES_DISAGREE = "IF(system_changed=1,FALSE,(other_climate_npv<0)<>(appraisal_npv<0))"


def climate_proviso(page: Page, case: AuditCase) -> str:
    """What the verdict adds where the other climate turns it."""
    if case.other_climate_system is None:
        return '""'
    return first_of((_CLIMATES_DISAGREE, page.sentence("depends_on_climate")), otherwise='""')


def write_other_weathers(page: Page, case: AuditCase) -> None:
    """A column for each, named `other_climate_<figure>` and `second_<figure>`, and a sentence on each."""
    systems = {"other_climate": case.other_climate_system, "second": case.second_system}
    others = {prefix: system for prefix, system in systems.items() if system}
    if not others:
        return
    _write_table(page, case, others)
    if case.other_climate_system:
        _write_other_climate_line(page, case.other_climate_system)
    if case.second_system:
        _write_second_line(page, case.second_system)


def write_horizon_cost(page: Page, cells: InputCells, case: AuditCase) -> None:
    if case.open_horizon_system is None:
        return
    figures = _figures(page, case, case.open_horizon_system, "open_horizon")
    for key in ("coverage", "npv"):
        cells.helper(f"open_horizon_{key}", figures[key])
    light = page.text("horizon_light", horizon=case.horizon, loss=rounded(100 * horizon_loss(case.site), 1))
    money = page.sentence(
        "horizon_money",
        coverage=page.spelt("100*open_horizon_coverage", 1),
        npv=page.spelt("open_horizon_npv-appraisal_npv", 0),
    )
    line = Formula(f'{literal(light)}&IF(system_changed=1,"",{money})')
    lines = page.lines_for(light + page.text("horizon_money"), styles.ASIDE, 1, len(page.widths))
    page.paragraph(line, styles.ASIDE, lines=lines, name="out_horizon")


def _figures(page: Page, case: AuditCase, system: HotWaterSystem, prefix: str) -> dict[str, Formula]:
    """The formulas of the key results, which expect to be named `<prefix>_<figure>`."""
    shares = system.shares(case.method, case.field_m2, case.value_used("tank"))
    solar = f"{prefix}_coverage*year_demand"
    pump_cost = pump_cost_of("field_area", repr(shares.pump_hours))
    expressions = {
        "coverage": repr(shares.yearly),
        "saving": f"{solar}*solar_price-use_running_cost",
        "payback": payback_of(page, f"{prefix}_saving"),
        "npv": npv_of("use_investment", "use_subsidy", solar, pump_cost),
    }
    return {key: Formula(f'IF(system_changed=1,"–",{expression})') for key, expression in expressions.items()}


def _write_table(page: Page, case: AuditCase, others: dict[str, HotWaterSystem]) -> None:
    lang = page.book.lang
    weather = case.site.weather
    headings = [page.text("first_weather")]
    if weather.climate:
        headings = [page.text("audits_climate", climate=climate_text(weather, "short"))]
    for prefix, system in others.items():
        is_second = prefix == "second"
        headings.append(page.text("second_weather") if is_second else climate_text(system.site.weather, "name")[lang])
    page.heading(page.text("two_weathers"))
    # The last entry of a row takes the columns that are left, so an empty one keeps the figures together.
    spare_columns = len(page.widths) - 1 - len(headings)
    page.cells(
        (page.text("item"), styles.WORDS_HEADING),
        *((heading, styles.NUMBER_HEADING) for heading in headings),
        *[("", styles.WORDS_HEADING)] * spare_columns,
    )
    figures = {prefix: _figures(page, case, system, prefix) for prefix, system in others.items()}
    for key, shown_as in _SHOWN_AS.items():
        label = page.text(key) + (f" [{_UNITS[key][lang]}]" if key in _UNITS else "")
        values = [Formula(f"summary_{key}")]
        for column, prefix in enumerate(others, start=3):
            page.book.define(f"{prefix}_{key}", page.address(page.row, column))
            values.append(figures[prefix][key])
        page.cells(
            (label, styles.LABEL),
            *((value, styles.VALUE.shown_as(shown_as)) for value in values),
            *[("", styles.REMARK)] * spare_columns,
        )


def _write_other_climate_line(page: Page, system: HotWaterSystem) -> None:
    figures = {
        "climate": literal(climate_text(system.site.weather, "on")[page.book.lang]),
        "coverage": page.spelt("100*other_climate_coverage", 1),
        "npv": page.spelt("other_climate_npv", 0),
    }
    outcome = first_of(
        (f"NOT({_CLIMATES_DISAGREE})", page.sentence("same_verdict")),
        ("other_climate_npv<0", page.sentence("does_not_pay_there")),
        otherwise=page.sentence("pays_there"),
    )
    line = first_of(
        ("system_changed=1", page.sentence("other_climate_stale")),
        otherwise=f"{page.sentence('other_climate_line', **figures)}&{outcome}",
    )
    page.paragraph(line, styles.NOTE, lines=2, name="out_other_climate")


def _write_second_line(page: Page, system: HotWaterSystem) -> None:
    description = system.site.weather.description
    current = page.sentence(
        "second_line",
        coverage=page.spelt("100*second_coverage", 1),
        npv=page.spelt("second_npv", 0),
        weather=literal(description[page.book.lang]),
    )
    line = first_of(("system_changed=1", page.sentence("second_stale")), otherwise=current)
    lines = page.lines_for(description, styles.NOTE, 1, len(page.widths)) + 1
    page.paragraph(line, styles.NOTE, lines=lines, name="out_second_weather")
