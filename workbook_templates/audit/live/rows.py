"""The field's rows in native formulas, and what a change in their number does to the simulation's results.

The simulation's table is run at the rows that the workbook was built with. Where rows follow the area, a second, small
table says how much a field loses behind other rows, by its area for a given demand.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from calc.audit.case import AuditCase
from calc.basics.calendar import Array
from calc.hot_water.simulation.run import Simulated
from calc.inputs.kinds import AUTO
from calc.solar.roof import LEAST_ASSUMED_ROOF_M2, MODULE_LENGTH_M, MOST_ROWS, ROW_TOLERANCE, share_behind
from workbook_templates.kit.formulas import Formula, first_of
from workbook_templates.kit.input_cells import InputCells
from workbook_templates.kit.interpolation import RatioAxis
from workbook_templates.kit.page import Page
from workbook_templates.kit.table import Column, write_table

_AREAS = RatioAxis(3, 1)
_FIGURES = (*(f"month{month}" for month in range(12)), "share", "pump_hours", "absorbed")


def rows_needed(area: str) -> str:
    """`Roof.rows_for`, of m² on the case's basis."""
    gross = f"{area}*field_gross_per_m2"
    roof = f"IF(SUM(use_roof_area)>0,use_roof_area,MAX({gross}*use_row_pitch,{LEAST_ASSUMED_ROOF_M2:g}))"
    rows = f"ROUNDUP({gross}/({MODULE_LENGTH_M:g}*SQRT({roof}))-{ROW_TOLERANCE:f},0)"
    return f"IF(use_row_pitch<=1,1,MEDIAN(1,{MOST_ROWS},{rows}))"


def write_rows(cells: InputCells, case: AuditCase) -> None:
    """Name `field_rows`, and `more_behind`: the share of the field behind a row, less that which it was built with."""
    gross_per_m2 = 'IF(OR(field_module_gross="",field_module=""),1,field_module_gross/field_module)'
    cells.helper("field_gross_per_m2", Formula(gross_per_m2))
    cells.helper("field_rows", _rows_of("field_m2"))
    cells.helper("more_behind", _more_behind(case, "field_rows"))


def _rows_of(area: str) -> Formula:
    return first_of((f'use_rows="{AUTO}"', rows_needed(area)), otherwise="use_rows")


def _more_behind(case: AuditCase, rows: str) -> Formula:
    return Formula(f"1/{case.value_used('rows')}-1/{rows}")


@dataclass(frozen=True)
class RowEffects:
    """The part by which each of the simulation's figures changes with the rows, at each size."""

    changes: dict[str, list[str]]  # empty where the rows are fixed

    def applied(self, expression: str, figure: str, size: int = 0) -> str:
        """`figure` is `month0` to `month11`, `share`, `pump_hours` or `absorbed`."""
        return f"{expression}*(1+{self.changes[figure][size]})" if self.changes else expression


def write_row_effects(page: Page, case: AuditCase, area_multiples: Sequence[float]) -> RowEffects:
    """`area_multiples` are those of the sizes, the audited one first."""
    if case.system.roof is None:
        return RowEffects({})
    weights = _AREAS.write_weights(page, [f"area_ratio*{times}/heat_ratio" for times in area_multiples])
    slopes = np.array([_slopes(case, ratio * case.field_m2) for ratio in _AREAS.ratios]).round(6)
    nodes = [Column(f"n{node}", column.tolist(), heading=node) for node, column in enumerate(slopes)]
    table = write_table(page, [Column("figure", _FIGURES, heading="figure"), *nodes])
    columns = [
        Column("rows", [_rows_of(f"{times}*field_m2") for times in area_multiples], heading="rows"),
        Column("more_behind", _more_behind(case, "{rows}"), heading="more_behind"),
    ]
    sizes = write_table(page, columns)
    changes: dict[str, list[str]] = {}
    for row, figure in enumerate(_FIGURES):
        by_area = table.across(nodes[0].key, nodes[-1].key, row)
        changes[figure] = [
            f"{sizes.cell('more_behind', size)}*SUMPRODUCT({by_area},{weights.all_of(size)})"
            for size in range(len(area_multiples))
        ]
    return RowEffects(changes)


def _slopes(case: AuditCase, area: float) -> Array:
    """Each figure's relative change for a unit of `more_behind`, from a run in one row and a run in very many."""
    tank = case.value_used("tank")
    unshaded = _figures(case.system.in_rows(1).simulated(area, tank))
    shaded = _figures(case.system.in_rows(MOST_ROWS).simulated(area, tank))
    slopes = (shaded - unshaded) / share_behind(MOST_ROWS)
    as_built = unshaded + slopes * share_behind(case.value_used("rows"))
    # Circulation through the store can take a dark month's heat through 0, where no relative change holds.
    is_positive = np.minimum(unshaded, shaded) > 0
    return np.divide(slopes, as_built, out=np.zeros_like(slopes), where=is_positive)


def _figures(year: Simulated) -> Array:
    return np.array([*year.solar, year.solar.sum(), year.pump_hours.sum(), year.absorbed.sum()])
