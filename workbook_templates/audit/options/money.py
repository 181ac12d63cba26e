"""The options' money as native formulas, at the sizes that the engine found. It restates calc.audit.options.money."""

from collections.abc import Iterable
from typing import NamedTuple

from calc.audit.case import AuditCase
from calc.audit.inputs.own_use import EXPORT_RULE_FORMULA
from calc.audit.options.money import LEAST_HEAT_GJ, Option
from calc.audit.options.technology import Part, Wear
from calc.hot_water.demand import KWH_PER_GJ
from calc.inputs import quantities as q
from workbook_templates.audit.live.grid import SOURCE_IS_ELECTRIC, grid_factor
from workbook_templates.kit import styles
from workbook_templates.kit.formulas import Formula, first_of
from workbook_templates.kit.input_cells import InputCells
from workbook_templates.kit.page import hidden_page
from workbook_templates.kit.table import Column, summed, write_table

DASH = '"–"'
_ANNUITY = "present_upkeep/(1+use_vat)"


class LiveFlows(NamedTuple):
    """The flows that money depends on, as expressions."""

    heat_gj: str
    own_use_kwh: str
    export_kwh: str
    bought_kwh: str


class LivePrices(NamedTuple):
    """Expressions of today's prices, or of those that a search tries."""

    heat: str  # zł per GJ of heat
    power: str  # zł/kWh


TODAY = LivePrices("solar_price", "power_price")


def write_export_terms(cells: InputCells) -> None:
    """Name what `Money.export_income` needs, and `sure_export_value`: what one more kWh of export is sure to earn."""
    cells.helper("export_value", Formula("use_export_price/(1+use_vat)"))
    cells.helper("export_settled", Formula(f'IF(use_export_rule="",{EXPORT_RULE_FORMULA},use_export_rule)'))
    cells.helper("share_paid_out", Formula('IF(export_settled="paid",1,use_export_refund)'))
    cells.helper("sure_export_value", Formula("share_paid_out*export_value"))
    cells.helper("source_kwh_a_gj", Formula(f"IF({SOURCE_IS_ELECTRIC},{KWH_PER_GJ!r}/use_source_efficiency,0)"))
    cells.helper("kwh_bought_now", Formula("use_own_use+year_demand*(1+use_circulation)*source_kwh_a_gj"))


def write_costs(cells: InputCells, options: Iterable[Option]) -> None:
    """Name each option's `investment_of_x`, and `cost_of_x`: the present value of all its costs but electricity.

    `left_of_x` is the life left, which that cost is already less.
    """
    all_parts: dict[str, Part] = {}
    for option in options:
        prices, present_costs, lives_left = [], [], []
        for part in option.technology.parts_bought(option.equipment):
            all_parts[part.key] = part
            amounts = part.costs(option.equipment)
            price = "+".join(f"use_{key}*{float(times)!r}" for key, times in amounts.items())
            prices.append(price)
            present_costs.append(_present_cost(part, price))
            lives_left.append(f"({price})*left_{part.key}*(1+use_vat)")
        cells.helper(f"investment_of_{option.key}", Formula("+".join(prices) or "0"))
        cells.helper(f"cost_of_{option.key}", Formula("+".join(present_costs) or "0"))
        cells.helper(f"left_of_{option.key}", Formula("+".join(lives_left) or "0"))
    _write_wear(cells, list(all_parts.values()))


def _present_cost(part: Part, price: str) -> str:
    cost = f"({price})*present_{part.key}*(1+use_vat)"
    if part.running_cost:
        cost += f"+use_{part.running_cost}*present_upkeep"
    if part.subsidy_share:
        cost += f"-use_{part.subsidy_share}*({price})"
    if part.subsidy_amount:
        cost += f"-use_{part.subsidy_amount}"
    return cost


def present_cost_per_zl(part: Part) -> str:
    """What one more zł of a part's price adds to its present cost."""
    subsidy = f"-use_{part.subsidy_share}" if part.subsidy_share else ""
    return f"(present_{part.key}*(1+use_vat){subsidy})"


def _write_wear(cells: InputCells, parts: list[Part]) -> None:
    """Name `present_<part>`, the cost of 1 zł of it: what wears out is bought again, and the life left is credited."""
    years = Column("year", range(1, int(q.LIFETIME.high) + 1))
    renewals = [summed(part.key, _renewal(part.wear), styles.GENERAL, part.key) for part in parts]
    table = write_table(hidden_page(cells.book, "renewals"), [years, *renewals])
    for part in parts:
        life = f"use_{part.wear.lifetime}"
        life_left = f"MOD({life}-MOD(use_lifetime,{life}),{life})/{life}/(1+use_discount_rate)^use_lifetime"
        upkeep = f"use_{part.wear.maintenance}*{_ANNUITY}"
        cells.helper(f"left_{part.key}", Formula(life_left))
        cells.helper(f"present_{part.key}", Formula(f"1+{upkeep}+{table.total(part.key)}-left_{part.key}"))


def _renewal(wear: Wear) -> Formula:
    """The discounted share of a part's price that is spent again in the row's year."""
    age = f"MOD({{year}},use_{wear.lifetime})"
    replaced = "0"
    if wear.replacement:
        replaced = f"IF(MOD({age},use_{wear.replacement_years})=0,use_{wear.replacement},0)"
    return Formula(f"IF({{year}}<use_lifetime,IF({age}=0,1,{replaced})/(1+use_discount_rate)^{{year}},0)")


def is_assumed(key: str) -> str:
    """A condition: a cost that should come from a quote is neither changed nor confirmed."""
    return f'AND(use_option_costs_checked="no",use_{key}={AuditCase.inputs()[key].default!r})'


def _export_income(flows: LiveFlows, prices: LivePrices) -> str:
    still_bought = f"(kwh_bought_now-{flows.own_use_kwh}+{flows.bought_kwh}-{flows.heat_gj}*source_kwh_a_gj)"
    offset = f"use_export_energy_share*{prices.power}*{still_bought}"
    return f"MIN({flows.export_kwh}*export_value,{offset}+{flows.export_kwh}*sure_export_value)"


def npv_parts(key: str, flows: LiveFlows, prices: LivePrices) -> dict[str, Formula]:
    """By the fields of `NpvParts`."""
    parts = {
        "hot_water": f"{flows.heat_gj}*{prices.heat}*present_saving-{flows.bought_kwh}*{prices.power}*present_pump",
        "common_parts": f"{flows.own_use_kwh}*{prices.power}*present_saving",
        "export": f"{_export_income(flows, prices)}*present_saving",
        "life_left": f"left_of_{key}",
        "costs": f"-cost_of_{key}-left_of_{key}",
    }
    return {name: Formula(expression) for name, expression in parts.items()}


def npv_at(key: str, flows: LiveFlows, prices: LivePrices) -> Formula:
    parts = npv_parts(key, flows, prices)
    return Formula(f"{parts['hot_water']}+{parts['common_parts']}+{parts['export']}-cost_of_{key}")


def figures_of(key: str, flows: LiveFlows, no_factor: str) -> dict[str, Formula]:
    """An option's figures from its yearly flows; SPBT is left to the table that shows the saving."""
    heat = flows.heat_gj
    without_heat = npv_at(key, flows, TODAY._replace(heat="0"))
    electricity = f"({flows.own_use_kwh}-{flows.bought_kwh})*power_price+{_export_income(flows, TODAY)}"
    discounted_gj = f"{heat}*present_heat"
    source_gj = f"{heat}/use_source_efficiency"
    grid_gj = f"({flows.own_use_kwh}+{flows.export_kwh}-{flows.bought_kwh})/{KWH_PER_GJ!r}"
    co2 = f'IF(use_co2_factor="",0,{source_gj}*use_co2_factor)+{grid_gj}*{grid_factor("co2_factor")}'
    has_heat = f"{discounted_gj}>{LEAST_HEAT_GJ:.9f}"
    return {
        "share": Formula(f"{heat}/year_demand"),
        "saving": Formula(f"{heat}*solar_price+{electricity}"),
        "npv": npv_at(key, flows, TODAY),
        **{f"npv_{name}": formula for name, formula in npv_parts(key, flows, TODAY).items()},
        "lcoh": first_of((has_heat, f"-({without_heat})/({discounted_gj})"), otherwise=DASH),
        "primary_gj": Formula(f"{source_gj}*use_primary_factor+{grid_gj}*{grid_factor('primary_factor')}"),
        "co2_kg": first_of((f'AND(use_co2_factor="",{heat}>0)', no_factor), otherwise=co2),
    }
