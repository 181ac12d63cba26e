"""The options' yearly flows at any prices, read from a hidden table of the engine's runs: `PriceRuns` as formulas."""

from dataclasses import dataclass
from typing import NamedTuple

from calc.audit.options.comparison import Comparison
from calc.audit.options.money import Option
from calc.audit.options.price_runs import LEAST_ELECTRICITY_PRICE, SeriesKey, has_heater, ratio_of
from calc.audit.options.technology import Flows
from calc.hot_water.demand import KWH_PER_GJ
from workbook_templates.audit.options.money import LiveFlows, LivePrices
from workbook_templates.kit.formulas import Formula
from workbook_templates.kit.input_cells import InputCells
from workbook_templates.kit.page import Page
from workbook_templates.kit.table import Column, Table, write_table

_EXPORT_RANGE = ("least_export", "most_export")


class PricePoint(NamedTuple):
    """Prices, and the cells that say where they lie among the table's rows."""

    prices: LivePrices
    ratio: str
    node: str  # the row at or below it
    part: str  # of the way to the next row


@dataclass(frozen=True)
class Runs:
    """A row for each ratio of heat's value to the electricity price. A flow that never changes has no column."""

    comparison: Comparison
    table: Table
    constants: dict[str, float]

    def locate(self, point: PricePoint) -> dict[str, Formula]:
        """The formulas of a point's `ratio`, `node` and `part`."""
        ratios = self.table.cells("ratio")
        below = f"INDEX({ratios},{point.node})"
        above = f"INDEX({ratios},{point.node}+1)"
        return {
            # A hair more, so that rounding never puts the built prices just below their own row.
            "ratio": Formula(f"{_per_kwh(point.prices)}/{_unit_price(point.prices)}*1.00000000000001"),
            "node": Formula(f"MIN(MATCH({point.ratio},{ratios},1),{self.table.count - 1})"),
            # Rounded, so that at the built prices an idle heat pump takes nothing from the next row.
            "part": Formula(f"ROUND(MIN(1,({point.ratio}-{below})/MAX({above}-{below},0.000000000000001)),10)"),
        }

    def read(self, option: Option, flow: str, point: PricePoint) -> Formula:
        heater_off = self._interpolated(_column_key(SeriesKey(option.key, False), flow), point)
        if not has_heater(option):
            return Formula(heater_off)
        heater_on = self._interpolated(_column_key(SeriesKey(option.key, True), flow), point)
        if heater_on == heater_off:
            return Formula(heater_off)
        return Formula(f"IF({self._heater_is_on(option, point.prices)},{heater_on},{heater_off})")

    def flows(self, option: Option, point: PricePoint) -> LiveFlows:
        return LiveFlows(*(self.read(option, flow, point) for flow in LiveFlows._fields))

    def is_unsure(self, point: PricePoint) -> str:
        """A condition: the table cannot give the flows at this point."""
        in_a_jump = f"AND(INDEX({self.table.cells('jump')},{point.node})=1,{point.part}>0)"
        with_both = _with_pv_and_heat_pump(self.comparison)
        if not with_both:
            return in_a_jump
        # The runs keep export at its built ratio to the electricity price. That matters once heat is so cheap that
        # PV does better to be exported than to drive the heat pump, or where another control would earn more.
        prices = self.comparison.money.prices
        as_in_runs = f"{float(ratio_of(prices.exported, prices))!r}*{_unit_price(point.prices)}"
        export_moved = f"ABS(sure_export_value-{as_in_runs})>0.000000001"
        least_worth = f"{_per_kwh(point.prices)}*{self.comparison.price_runs.lowest_cop!r}"
        matters = [f"{least_worth}<MAX(sure_export_value,{as_in_runs})"]
        for option in with_both:
            heater_on, heater_off = (self._control_changes(SeriesKey(option.key, on), point) for on in (True, False))
            matters.append(f"IF({self._heater_is_on(option, point.prices)},{heater_on},{heater_off})")
        return f"OR({in_a_jump},AND({export_moved},OR({','.join(matters)})))"

    def _control_changes(self, series: SeriesKey, point: PricePoint) -> str:
        """A condition: export lies outside the range of the row below the point, or of the one above."""
        export_ratio = f"sure_export_value/{_unit_price(point.prices)}"
        least, most = (self.table.cells(_column_key(series, end)) for end in _EXPORT_RANGE)
        outside = []
        for row in (point.node, f"{point.node}+IF({point.part}>0,1,0)"):
            outside += [f"{export_ratio}<INDEX({least},{row})", f"{export_ratio}>INDEX({most},{row})"]
        return f"OR({','.join(outside)})"

    def _interpolated(self, key: str, point: PricePoint) -> str:
        if key in self.constants:
            return f"({self.constants[key]!r})"
        values = self.table.cells(key)
        return f"((1-{point.part})*INDEX({values},{point.node})+{point.part}*INDEX({values},{point.node}+1))"

    def _heater_is_on(self, option: Option, prices: LivePrices) -> str:
        """A condition, after `ElectricSystem.heaters_worth`."""
        worth = _per_kwh(prices)
        if option.equipment.heat_pump_kw:
            worth = f"MIN({worth},{prices.power}/{self.comparison.setting.electric.usual_cop!r})"
        return f"{worth}>sure_export_value"


def _with_pv_and_heat_pump(comparison: Comparison) -> list[Option]:
    return [option for option in comparison.options.values() if has_heater(option) and option.equipment.heat_pump_kw]


def _per_kwh(prices: LivePrices) -> str:
    return f"{prices.heat}/{KWH_PER_GJ!r}"


def _unit_price(prices: LivePrices) -> str:
    return f"(MAX({prices.power},{LEAST_ELECTRICITY_PRICE:f})*bought_weight_change)"


def _column_key(series: SeriesKey, flow: str) -> str:
    return f"{series.option}_heated_{flow}" if series.heater_on else f"{series.option}_{flow}"


def write_bought_weight(cells: InputCells, comparison: Comparison) -> None:
    """Name `bought_weight_change`. Edited rates move the heat pump's control as a change of its price would."""
    as_built = comparison.setting.electric.bought_weight
    cells.helper("bought_weight_change", Formula(f"ROUND(present_pump/present_saving/{as_built!r},10)"))


def write_runs(page: Page, comparison: Comparison) -> Runs:
    runs = comparison.price_runs
    jumps = [int(runs.holds_a_jump(ratio)) for ratio in runs.ratios]
    columns = [Column("ratio", runs.ratios, heading="ratio"), Column("jump", jumps, heading="jump")]
    constants = {}
    for series in runs.series_keys:
        for flow in Flows._fields:
            key = _column_key(series, flow)
            values = [float(getattr(run, flow)) for run in runs.series(series)]
            if len(set(values)) == 1:
                constants[key] = values[0]
            else:
                columns.append(Column(key, values, heading=key))
    for option in _with_pv_and_heat_pump(comparison):
        for series in (SeriesKey(option.key, False), SeriesKey(option.key, True)):
            for end, ratios in zip(_EXPORT_RANGE, zip(*runs.export_ranges(series), strict=True), strict=True):
                key = _column_key(series, end)
                columns.append(Column(key, ratios, heading=key))
    return Runs(comparison, write_table(page, columns), constants)
