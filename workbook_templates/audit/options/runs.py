"""The options' yearly flows at any prices, read from a hidden table of the engine's runs."""

from dataclasses import dataclass

from calc.audit.options.comparison import LEAST_ELECTRICITY_PRICE, Comparison, Flows
from calc.audit.options.money import Money
from calc.electric.run import Prices
from calc.hot_water.demand import KWH_PER_GJ
from workbook_templates.audit.options.money import npv_without_heat
from workbook_templates.kit.formulas import Formula
from workbook_templates.kit.page import Page
from workbook_templates.kit.table import Column, Table, write_table

_UNIT_PRICE = f"MAX(use_electricity_price,{LEAST_ELECTRICITY_PRICE:f})"
_HEATED = "pv_heat_pump_heated"  # its runs with the heater on
_HAIR = 1e-12


@dataclass(frozen=True)
class Runs:
    """A row for each ratio of heat's value to the electricity price."""

    table: Table

    def position(self, heat_value: str, ratio: str, node: str) -> dict[str, Formula]:
        """Where a value of heat, in zł/GJ, lies among the rows. `ratio` and `node` are those formulas' cells."""
        ratios = self.table.cells("ratio")
        below, above = f"INDEX({ratios},{node})", f"INDEX({ratios},{node}+1)"
        return {
            "ratio": Formula(f"{heat_value}/{KWH_PER_GJ!r}/{_UNIT_PRICE}"),
            "node": Formula(f"MIN(MATCH({ratio},{ratios},1),{self.table.count - 1})"),
            # Rounded, so that at the built prices an idle heat pump takes nothing from the next row.
            "part": Formula(f"ROUND(MIN(1,({ratio}-{below})/MAX({above}-{below},0.000000000000001)),10)"),
        }

    def read(self, key: str, column: str, heat_value: str, node: str, part: str) -> Formula:
        def between(runs: str) -> str:
            values = self.table.cells(f"{runs}_{column}")
            return f"((1-{part})*INDEX({values},{node})+{part}*INDEX({values},{node}+1))"

        lowest, highest = (self.table.cell(f"{key}_{column}", row) for row in (0, self.table.count - 1))
        per_kwh = f"{heat_value}/{KWH_PER_GJ!r}"
        if key == "pv_heater":
            return Formula(f"IF({per_kwh}>export_value,{highest},{lowest})")
        if key == "pv_heat_pump":
            heats = f"MIN({per_kwh},use_electricity_price/use_heat_pump_cop)>export_value"
            return Formula(f"IF({heats},{between(_HEATED)},{between(key)})")
        return Formula(between(key) if key == "heat_pump" else lowest)


def write_runs(page: Page, comparison: Comparison) -> Runs:
    """Each option has a column for each of its flows, and `rest`: its NPV if heat were worth nothing."""
    ratios = sorted(comparison.flows_by_price["heat_pump"])
    runs = {key: [by_ratio[ratio] for ratio in ratios] for key, by_ratio in comparison.flows_by_price.items()}
    for name, heater in (("pv_heat_pump", False), (_HEATED, True)):
        runs[name] = [_with_heater(comparison, ratio, heater) for ratio in ratios]
    columns = [Column("ratio", ratios, heading="ratio")]
    for name, years in runs.items():
        option = "pv_heat_pump" if name == _HEATED else name
        rest = npv_without_heat(option, *(f"{{{name}_{flow}}}" for flow in Flows._fields[1:]))
        flows = {flow: [float(getattr(year, flow)) for year in years] for flow in Flows._fields}
        columns += [Column(f"{name}_{flow}", cells, heading=f"{name} {flow}") for flow, cells in flows.items()]
        columns.append(Column(f"{name}_rest", rest, heading=f"{name} rest"))
    return Runs(write_table(page, columns))


def _with_heater(comparison: Comparison, ratio: float, heater: bool) -> Flows:
    """PV with a heat pump, at the export price nearest to the present one that has its heater on or off.

    The flows jump where the heater starts, and an edit of any price moves that point, so each side has its own runs.
    """
    case, building, now = comparison.case, comparison.building, Money(comparison.case).prices
    bought = max(now.bought, LEAST_ELECTRICITY_PRICE)
    heat = max(ratio, _HAIR) * bought
    worth = min(heat, bought / case.heat_pump_cop)
    exported = min(now.exported, worth * (1 - _HAIR)) if heater else max(now.exported, worth)
    year = building.year(comparison.options["pv_heat_pump"].equipment, Prices(heat, bought, exported))
    return Flows(year.delivered / building.demand_kwh * case.system.demand_gj, year.own_use, year.exported, year.bought)
