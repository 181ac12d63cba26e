"""How much of a field of collectors or PV modules a roof holds, and in how many rows."""

import math
from dataclasses import dataclass

from calc.inputs.kinds import NumberOrAuto
from calc.solar.collectors import Collector

FIT_TOLERANCE = 1e-6  # m², so that a field which fills its roof exactly is not failed by rounding
MODULE_LENGTH_M = 2.0  # up the slope; assumed
LEAST_ASSUMED_ROOF_M2 = 400.0
MOST_ROWS = 1000
ROW_TOLERANCE = 1e-6  # of a row, so that a field which fills its rows exactly gets no further one
ROWS = NumberOrAuto(1, MOST_ROWS, whole=True)


def largest_gross_m2(roof_m2: float, row_pitch: float) -> float:
    """The gross area of collectors or PV modules that fits: a row one module long takes `row_pitch` lengths of roof.

    The pitch is measured along the roof, so it holds the tilted row's footprint and the gap behind it at any tilt.
    The last row's gap is kept too, for the edges and for access. Modules that lie on a pitched roof, or stand in one
    row, have a pitch of 1.

    >>> largest_gross_m2(100, 2.5)
    40.0
    """
    return roof_m2 / row_pitch


def gross_per_m2(collector: Collector, basis: str) -> float | None:
    """Gross m² in one m² on `basis`; None if the datasheet does not tell."""
    if basis != "gross" and not (collector.gross and getattr(collector, basis)):
        return None
    return collector.convert_area(1.0, basis, "gross")


@dataclass(frozen=True)
class Roof:
    """A roof that is taken as square, since its shape is not known.

    Without an area it is the roof that the field takes, and at least 20 by 20 m. A pitch of 1 is a pitched roof, on
    which the modules lie in one plane.
    """

    area_m2: float | None
    row_pitch: float  # in module lengths

    def rows_for(self, gross_m2: float) -> int:
        """The fewest rows that hold a field. On 900 m² a row is 30 m long, and holds 60 m².

        >>> Roof(900, 2.5).rows_for(60), Roof(900, 2.5).rows_for(150), Roof(900, 1).rows_for(150)
        (1, 3, 1)
        """
        if self.row_pitch <= 1:
            return 1
        roof_m2 = self.area_m2 or max(gross_m2 * self.row_pitch, LEAST_ASSUMED_ROOF_M2)
        row_m2 = MODULE_LENGTH_M * math.sqrt(roof_m2)
        return min(max(math.ceil(gross_m2 / row_m2 - ROW_TOLERANCE), 1), MOST_ROWS)

    def gross_m2_in(self, rows: int) -> float:
        """The gross area that fills this many rows: the inverse of `rows_for`.

        >>> Roof(900, 2.5).gross_m2_in(3), Roof(None, 2.5).gross_m2_in(5)
        (180.0, 250.0)
        """
        if self.row_pitch <= 1:
            return math.inf
        if self.area_m2:
            return rows * MODULE_LENGTH_M * math.sqrt(self.area_m2)
        row_length_m = max(rows * MODULE_LENGTH_M * self.row_pitch, math.sqrt(LEAST_ASSUMED_ROOF_M2))
        return rows * MODULE_LENGTH_M * row_length_m


def share_behind(rows: int) -> float:
    """The share of a field of equal rows that stands behind the first. Its loss of light is in proportion to this."""
    return (rows - 1) / rows
