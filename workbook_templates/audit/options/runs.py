"""The options' yearly flows at any prices, read from a hidden table of the engine's runs."""

from dataclasses import dataclass
from typing import NamedTuple

from calc.audit.options.comparison import Comparison
from calc.audit.options.money import Option
from calc.audit.options.price_runs import LEAST_ELECTRICITY_PRICE, flows_with_heater, price_ratios
from calc.audit.options.technology import Flows
from calc.hot_water.demand import KWH_PER_GJ
from workbook_templates.audit.options.money import LiveFlows, npv_without_heat
from workbook_templates.kit.formulas import Formula
from workbook_templates.kit.page import Page
from workbook_templates.kit.table import Column, Table, write_table

NPV_WITHOUT_HEAT = "rest"  # a column beside those of the flows
_UNIT_PRICE = f"MAX(use_electricity_price,{LEAST_ELECTRICITY_PRICE:f})"
_HEATER_ON = "_heated"


class PricePoint(NamedTuple):
    """The cells that say where a value of heat lies among the table's rows."""

    heat_value: str  # zł/GJ
    ratio: str
    node: str  # the row at or below it
    part: str  # of the way to the next row


@dataclass(frozen=True)
class Runs:
    """A row for each ratio of heat's value to the electricity price."""

    table: Table

    def locate(self, point: PricePoint) -> dict[str, Formula]:
        """The formulas of a point's `ratio`, `node` and `part`."""
        ratios = self.table.cells("ratio")
        below = f"INDEX({ratios},{point.node})"
        above = f"INDEX({ratios},{point.node}+1)"
        return {
            "ratio": Formula(f"{point.heat_value}/{KWH_PER_GJ!r}/{_UNIT_PRICE}"),
            "node": Formula(f"MIN(MATCH({point.ratio},{ratios},1),{self.table.count - 1})"),
            # Rounded, so that at the built prices an idle heat pump takes nothing from the next row.
            "part": Formula(f"ROUND(MIN(1,({point.ratio}-{below})/MAX({above}-{below},0.000000000000001)),10)"),
        }

    def read(self, option: Option, column: str, point: PricePoint) -> Formula:
        """One of an option's flows, or its NPV without heat."""
        if not option.technology.flows_depend_on_prices:
            return Formula(self.table.cell(f"{option.key}_{column}", 0))
        heater_off = self._interpolated(f"{option.key}_{column}", point)
        if not _has_heater(option):
            return Formula(heater_off)
        heater_on = self._interpolated(f"{option.key}{_HEATER_ON}_{column}", point)
        return Formula(f"IF({_heaters_worth(option, point)}>export_value,{heater_on},{heater_off})")

    def _interpolated(self, key: str, point: PricePoint) -> str:
        values = self.table.cells(key)
        return f"((1-{point.part})*INDEX({values},{point.node})+{point.part}*INDEX({values},{point.node}+1))"


def _has_heater(option: Option) -> bool:
    return option.equipment.kwp > 0 and option.equipment.tank > 0


def _heaters_worth(option: Option, point: PricePoint) -> str:
    """`ElectricSystem.heaters_worth`."""
    heat = f"{point.heat_value}/{KWH_PER_GJ!r}"
    if option.equipment.heat_pump_kw:
        return f"MIN({heat},use_electricity_price/use_heat_pump_cop)"
    return heat


def write_runs(page: Page, comparison: Comparison) -> Runs:
    setting = comparison.setting
    prices = comparison.money.prices
    columns = [Column("ratio", price_ratios(prices), heading="ratio")]
    for key, option in comparison.options.items():
        if option.technology.flows_depend_on_prices and _has_heater(option):
            columns += _columns(key, option, flows_with_heater(setting, option, prices, is_on=False))
            columns += _columns(key + _HEATER_ON, option, flows_with_heater(setting, option, prices, is_on=True))
        else:
            columns += _columns(key, option, list(comparison.flows_by_price[key].values()))
    return Runs(write_table(page, columns))


def _columns(name: str, option: Option, runs: list[Flows]) -> list[Column]:
    columns = []
    for flow in Flows._fields:
        values = [float(getattr(run, flow)) for run in runs]
        columns.append(Column(f"{name}_{flow}", values, heading=f"{name} {flow}"))
    in_row = LiveFlows(*(f"{{{column.key}}}" for column in columns))
    without_heat = npv_without_heat(option.key, in_row)
    return [*columns, Column(f"{name}_{NPV_WITHOUT_HEAT}", without_heat, heading=f"{name} {NPV_WITHOUT_HEAT}")]
