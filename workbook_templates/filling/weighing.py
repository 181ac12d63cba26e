"""The sizes and the technologies that an audit weighs, as rows. They are dear, so only a template's use makes them."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from calc.audit.case import AuditCase
from calc.audit.options.comparison import OPTIONS, Comparison, Option, compare
from calc.audit.result import project_of
from calc.basics.text import Text, joined, rounded, same
from calc.economics.tariff import simple_payback
from calc.hot_water.methods import Shares
from calc.solar.roof import FIT_TOLERANCE
from workbook_templates.audit.live.shares import SIZES
from workbook_templates.audit.sheets.variants import best_size_of
from workbook_templates.filling.findings import said, unbroken
from workbook_templates.texts import catalogue, climate_text

_T = TypeVar("_T")
_DASH = same("–")


@dataclass(frozen=True)
class Row:
    """Words stand for a figure that does not exist."""

    name: Text
    area: float
    tank: float
    coverage: float
    investment: float
    saving: float
    spbt: float | Text
    npv: float | Text
    kwp: float = 0.0
    heat_pump_kw: float = 0.0
    lcoh: float | Text = _DASH
    primary_gj: float | Text = _DASH
    co2_kg: float | Text = _DASH
    rows: int = 0

    @property
    def size(self) -> Text:
        sizes = ((self.area, 1, "m²"), (self.kwp, 1, "kWp"), (self.heat_pump_kw, 1, "kW"), (self.tank, 0, "l"))
        parts = [rounded(size, places) + same(f"\xa0{unit}") for size, places, unit in sizes if size]
        if self.rows:
            parts.append(said("rows", rows=self.rows))
        return joined(parts or [_DASH], "; ")


def _for_latest_case(work: Callable[[AuditCase], _T]) -> Callable[[AuditCase], _T]:
    """A template asks many times about one building, and then about the next."""
    latest: list[Any] = [(None, None)]

    def remembered(case: AuditCase) -> _T:
        known, value = latest[0]
        if known is not case:
            latest[0] = case, (value := work(case))
        return value

    return remembered


comparison = _for_latest_case(compare)


def _words(key: str, **figures: object) -> Text:
    return catalogue("audit")["variants"][key].format(**figures)


def _variant(case: AuditCase, name: Text, area: float, tank: float, shares: Shares) -> Row:
    costs = case.costs
    investment = costs.fixed + costs.per_m2 * area + costs.per_litre * tank
    subsidy = investment * case.subsidy / max(case.investment, 1)
    if case.subsidy_rule == "amount":
        subsidy = min(case.subsidy, investment * (1 + case.vat))
    pump_cost = case.system.pump_kwh(area, shares) * case.electricity_price
    project = replace(project_of(case, shares), investment=investment, subsidy=subsidy, pump_cost=pump_cost)
    saving = project.saved_gj * project.price
    spbt = simple_payback(investment, saving)
    npv = project.npv if area <= case.largest_field_m2 + FIT_TOLERANCE else _words("no_room")
    return Row(name, float(area), float(tank), shares.yearly, investment, saving, _DASH if spbt is None else spbt, npv)


@_for_latest_case
def variants(case: AuditCase) -> list[Row]:
    """Those of the workbook's Variants sheet. The audited size is not repeated as the best."""
    rows = []
    for index, (by_area, by_tank) in enumerate(SIZES):
        if index and by_area == 1 and case.method == "share":
            continue  # that method knows no store
        name = _words("scaled" if by_area != 1 else "store_scaled" if index else "audited", times=float(by_tank))
        size = by_area * case.field_m2, by_tank * case.value_used("tank")
        rows.append(_variant(case, name, *size, case.system.shares(case.method, *size)))
    best = best_size_of(case)
    if best and best.npv > 0 and (best.area, best.tank) != (rows[0].area, rows[0].tank):
        shares = Shares(float(best.share), [], float(best.pump_hours))
        rows.append(_variant(case, _words("best"), best.area, best.tank, shares))
    return sorted(rows, key=lambda row: -row.coverage / max(row.investment, 1))


def best_size_words(case: AuditCase) -> Text:
    paying = [(row.npv, row) for row in variants(case) if isinstance(row.npv, float) and row.npv > 0]
    if not paying:
        return _words("do_not_build")
    npv, best = max(paying, key=lambda pair: pair[0])
    return unbroken(_words("build", npv=rounded(npv, 0), area=rounded(best.area, 1), tank=rounded(best.tank, 0)))


def _option(option: Option, rows: int) -> Row:
    sizes = {
        key: float(getattr(option, key)) for key in ("area", "tank", "kwp", "heat_pump_kw", "investment", "saving")
    }
    figures = {key: getattr(option, key) for key in ("spbt", "npv", "lcoh", "primary_gj", "co2_kg")}
    shown: dict[str, Any] = sizes | {key: _DASH if each is None else float(each) for key, each in figures.items()}
    return Row(OPTIONS[option.key], coverage=float(option.share), rows=rows, **shown)


def options(case: AuditCase) -> list[Row]:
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
