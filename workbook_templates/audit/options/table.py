"""Rows of figures with a column for each option."""

from collections.abc import Sequence
from typing import Any

from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from calc.audit.options.money import NpvParts, Option
from calc.audit.options.technology import Flows
from workbook_templates.audit.options.closeness import winner_of
from workbook_templates.audit.options.money import DASH, TODAY, LiveFlows, figures_of, is_assumed
from workbook_templates.audit.options.runs import PricePoint, Runs
from workbook_templates.kit import styles
from workbook_templates.kit.formulas import Formula, first_of
from workbook_templates.kit.input_cells import InputCells
from workbook_templates.kit.page import Page

NPV_PARTS = [f"npv_{name}" for name in NpvParts._fields]
_SIZES = {"area": styles.ONE_PLACE, "kwp": styles.ONE_PLACE, "heat_pump_kw": styles.ONE_PLACE, "tank": styles.WHOLE}
_WHOLE_OR_DASH = '#,##0;-#,##0;"–"'
# Any other figure is whole, and a dash where it is 0.
_SHOWN_AS = {
    "share": styles.WHOLE_PERCENT,
    "saving": styles.WHOLE,
    "spbt": styles.ONE_PLACE,
    "npv": styles.WHOLE,
    "npv_sum": styles.WHOLE,
    "heat_gj": styles.ONE_PLACE,
    "seasonal_factor": styles.TWO_PLACES,
    "primary_gj": styles.ONE_PLACE,
}


class OptionsTable:
    """Rows with a column for each option, under one weather. A row is named `<prefix>_<key>`."""

    def __init__(self, page: Page, cells: InputCells, prefix: str, runs: Runs) -> None:
        """Names the options' flows at the live prices."""
        self.page = page
        self.cells = cells
        self.prefix = prefix
        self.runs = runs
        self.comparison = runs.comparison
        self.options = list(runs.comparison.options.values())
        self.point = PricePoint(TODAY, f"{prefix}_ratio", f"{prefix}_node", f"{prefix}_part")
        for name, formula in runs.locate(self.point).items():
            cells.helper(f"{prefix}_{name}", formula)
        self._figures = [self._figures_of(option, number) for number, option in enumerate(self.options, start=1)]

    def write_names(self, corner: str, key: str = "names") -> None:
        self._name_row(key)
        names = [(option.technology.name, styles.NUMBER_HEADING) for option in self.options]
        self.page.cells((corner, styles.WORDS_HEADING), *names)

    def write_sizes(self) -> None:
        for size, shown_as in _SIZES.items():
            self._row(size, [float(getattr(option.equipment, size)) or "–" for option in self.options], shown_as)
        setting = self.comparison.setting
        rows = [setting.rows(option.equipment) or "–" for option in self.options]
        self._row("rows", rows, styles.WHOLE, self.page.text("rows", pitch=setting.case.row_pitch))

    def write_investments(self) -> None:
        """The investment, and under it whether that is given or assumed."""
        page = self.page
        self._row("investment", [Formula(f"investment_of_{option.key}") for option in self.options], styles.WHOLE)
        red = FormulaRule([f"B{page.row}={page.sentence('assumed')}"], font=Font(color=styles.RED))
        page.sheet.conditional_formatting.add(f"B{page.row}:{get_column_letter(len(page.widths))}{page.row}", red)
        self._row("costs", [self._basis_of_investment(option) for option in self.options], styles.GENERAL)

    def write_figures(self, figures: Sequence[str], label: str = "") -> None:
        for figure in figures:
            values = [of_option[figure] for of_option in self._figures]
            self._row(figure, values, _SHOWN_AS.get(figure, _WHOLE_OR_DASH), label)

    def write_winner(self) -> None:
        """Name `<prefix>_best`, the winner's number or 0."""
        npvs = [f"INDEX({self.prefix}_npv,{number})" for number in range(1, len(self.options) + 1)]
        self.cells.helper(f"{self.prefix}_best", winner_of(self.comparison, npvs))

    def _figures_of(self, option: Option, number: int) -> dict[str, Formula]:
        flows = {flow: Formula(f"{self.prefix}_{option.key}_{flow}") for flow in Flows._fields}
        for flow, name in flows.items():
            self.cells.helper(name, self.runs.read(option, flow, self.point))
        for_money = LiveFlows(*(flows[flow] for flow in LiveFlows._fields))
        figures = flows | figures_of(option.key, for_money, self.page.sentence("no_factor"))
        pump_heat = flows["pump_heat_kwh"]
        figures["seasonal_factor"] = first_of((f"{pump_heat}>0", f"{pump_heat}/{flows['pump_kwh']}"), otherwise=DASH)
        figures["spbt"] = self._spbt(option, number)
        figures["npv_sum"] = Formula("+".join(f"INDEX({self.prefix}_{part},{number})" for part in NPV_PARTS))
        return figures

    def _spbt(self, option: Option, number: int) -> Formula:
        saving = f"INDEX({self.prefix}_saving,{number})"
        investment = f"investment_of_{option.key}"
        return first_of(
            (f"{saving}>0", f"{investment}/{saving}"), (f"{investment}=0", DASH), otherwise=self.page.sentence("never")
        )

    def _basis_of_investment(self, option: Option) -> str:
        keys = option.technology.cost_keys(option.equipment)
        if not keys:
            return "–"
        assumed = f"OR({','.join(map(self._is_assumed, keys))})"
        return first_of((assumed, self.page.sentence("assumed")), otherwise=self.page.sentence("given"))

    def _is_assumed(self, key: str) -> str:
        case = self.comparison.case
        if key in case.keys_to_quote():
            return is_assumed(key)
        if key in case.not_given:
            return f'AND(use_examples_checked="no",NOT({self.cells.changed([key])}))'
        return "FALSE"

    def _name_row(self, key: str) -> None:
        page = self.page
        page.book.define(f"{self.prefix}_{key}", page.address(page.row, 2, page.row, len(page.widths)))

    def _row(self, key: str, values: Sequence[Any], shown_as: str, label: str = "") -> None:
        """The NPV stands out, unless it has a label of its own."""
        label_style, value_style = styles.LABEL, styles.VALUE
        if key in ("npv", "npv_sum") and not label:
            label_style, value_style = styles.TOTAL_LABEL, styles.TOTAL
        self._name_row(key)
        entries = [(value, value_style.shown_as(shown_as)) for value in values]
        self.page.cells((label or self.page.text(key), label_style), *entries)
