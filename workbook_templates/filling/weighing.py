"""The technologies that an audit weighs, as rows. They are dear, so only a template's use makes them."""

from typing import Any

from calc.audit.case import AuditCase
from calc.audit.options.comparison import OPTIONS, Comparison, Option, compare
from calc.basics.text import Text, joined, rounded
from workbook_templates.filling.findings import said, unbroken
from workbook_templates.filling.weighed_rows import DASH, WeighedRow, for_latest_case
from workbook_templates.texts import catalogue, climate_text

comparison = for_latest_case(compare)


def _option(option: Option, rows: int) -> WeighedRow:
    sizes = {
        key: float(getattr(option, key)) for key in ("area", "tank", "kwp", "heat_pump_kw", "investment", "saving")
    }
    figures = {key: getattr(option, key) for key in ("spbt", "npv", "lcoh", "primary_gj", "co2_kg")}
    shown: dict[str, Any] = sizes | {key: DASH if each is None else float(each) for key, each in figures.items()}
    return WeighedRow(OPTIONS[option.key], coverage=float(option.share), rows=rows, **shown)


def options(case: AuditCase) -> list[WeighedRow]:
    compared = comparison(case)
    return [_option(option, compared.rows(key)) for key, option in compared.options.items()]


def verdict(case: AuditCase) -> Text:
    return unbroken(comparison(case).verdict)


def remarks(case: AuditCase) -> Text:
    compared = comparison(case)
    parts = [said("pv_yield", pv_yield=rounded(compared.pv_yield, 0)), *compared.remarks.values()]
    if compared.options["collectors"].co2_kg is None:
        parts.append(said("no_co2_factor"))
    if other := compared.other_climate:
        parts.append(_on_other_climate(compared, other))
    if second := compared.second:
        parts.append(said("second_best", name=OPTIONS[second.best]) if second.best else said("second_none"))
    return joined(parts + ([said("assumed_costs")] if compared.assumed_costs else []), " ")


def _on_other_climate(compared: Comparison, other: Comparison) -> Text:
    words, climate = catalogue("audit")["options"], climate_text(other.building.weather, "on")
    if other.best == compared.best:
        return words["climate_same"].format(climate=climate)
    if other.best is None:
        return words["climate_none"].format(climate=climate)
    npv = rounded(other.options[other.best].npv, 0)
    return unbroken(words["climate_best"].format(climate=climate, name=OPTIONS[other.best], npv=npv))
