"""The live IRR. A spreadsheet's own IRR finds one rate or none, by the luck of its guess; this counts them first."""

import numpy as np
from openpyxl.utils import get_column_letter, range_boundaries

from calc.economics.project import LEAST_OUTLAY, LOWEST_RATE
from workbook_templates.kit.formulas import Formula, first_of
from workbook_templates.kit.input_cells import InputCells
from workbook_templates.kit.table import Table

_RATES = 100
_HALVINGS = 30
# The grid is even in z, where ln(1 + rate) = _FINEST · sinh(z): closest near 0%, where long lives bend NPV most.
_FINEST = 0.25
_HIGHEST_GROWTH = 1e5  # 1 + rate; much more would overflow in a long life
_FIRST_Z, _LAST_Z = np.arcsinh(np.log([1 + LOWEST_RATE, _HIGHEST_GROWTH]) / _FINEST)
_Z = np.linspace(_FIRST_Z, _LAST_Z, _RATES).tolist()


def irr_formula(cells: InputCells, years: Table, none: str, not_unique: str) -> Formula:
    """As `Project.irr`; `none` and `not_unique` are the expressions to show where that is None."""
    later = years.cells("flow", 1, years.count - 1)

    def worth(z: str) -> str:
        """NPV, with the sign kept but scaled down at negative rates, where it would grow a hundredfold a year."""
        growth = f"EXP({_FINEST}*SINH({z}))"
        return f"(NPV({growth}-1,{later})-gross_outlay)/(1+{growth}^(-use_lifetime))"

    cells.helpers("irr_grid", [Formula(worth(repr(z))) for z in _Z])
    grid = _addresses(cells, "irr_grid")
    # Two rates may lie between neighbours. So where NPV turns, it is taken again at the tip of a parabola.
    tips = [grid[0]]
    for z, before, here, after in zip(_Z[1:], grid, grid[1:], grid[2:], strict=False):
        tip = f"{z!r}+{(_Z[1] - _Z[0]) / 2!r}*({before}-{after})/({before}-2*{here}+{after})"
        turns_back = f"AND(({before}-{here})*SIGN({here})>0,({after}-{here})*SIGN({here})>0)"
        tips.append(f"IF({turns_back},{worth(tip)},{here})")
    # At an endless rate only the outlay is left.
    cells.helpers("irr_gains", [*(Formula(f"IF({each}>0,1,0)") for each in [*tips, grid[-1]]), 0])
    gains = _addresses(cells, "irr_gains")
    pairs = f"{gains[0]}:{gains[-2]},{gains[1]}:{gains[-1]}"
    cells.helper("irr_count", Formula(f"SUM({pairs})-2*SUMPRODUCT({pairs})"))  # neighbours that differ

    # With one rate, NPV is positive below it and nowhere above, so the gains count the steps up to it.
    step = _Z[1] - _Z[0]
    cells.helper("irr_low_0", Formula(f"{_Z[0]!r}+{step!r}*(MIN(SUM(irr_gains),{_RATES - 1})-1)"))
    for halving in range(1, _HALVINGS + 1):
        low = f"irr_low_{halving - 1}"
        middle = f"{low}+{step!r}/{2**halving}"
        cells.helper(f"irr_low_{halving}", Formula(f"IF({worth(middle)}>0,{middle},{low})"))
    # Beyond the grid, only the first year's flow counts.
    beyond = f"{years.cell('flow', 1)}/gross_outlay"
    rate = f"IF(SUM(irr_gains)={_RATES},{beyond},EXP({_FINEST}*SINH(irr_low_{_HALVINGS})))-1"
    return first_of((f"OR(gross_outlay<{LEAST_OUTLAY},irr_count=0)", none), ("irr_count>1", not_unique), otherwise=rate)


def _addresses(cells: InputCells, name: str) -> list[str]:
    """Each cell of a column of helpers, as another helper refers to it."""
    column, first, _, last = range_boundaries(cells.book.reference(name).rpartition("!")[2])
    return [f"{get_column_letter(column)}{row}" for row in range(first, last + 1)]
