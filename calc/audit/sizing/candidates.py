"""The sizes among which the search picks its next trial: those around the best so far, and those at an edge."""

import numpy as np

from calc.audit.sizing.sizes import Sizes
from calc.basics.calendar import Array
from calc.hot_water.methods import HotWaterSystem
from calc.solar.roof import FIT_TOLERANCE


def factor_grid(span: float, points: int) -> Array:
    """A square grid of factors from exp(-span) to exp(span): a row for the area, and a row for the store."""
    logarithms = np.linspace(-span, span, points)
    return np.exp(np.stack(np.meshgrid(logarithms, logarithms)).reshape(2, -1))


# Ever finer towards the middle.
_AREA_FACTORS, _STORE_FACTORS = np.hstack(
    [factor_grid(1.5, 7), factor_grid(0.4, 9), factor_grid(0.09, 7), factor_grid(0.015, 3)]
)
_STORE_FACTORS_AT_FULL_ROWS = np.exp(np.linspace(-0.6, 0.6, 13))
_NEARBY_STEPS = np.arange(-10, 11)


def candidates_around(
    area: float, tank: float, system: HotWaterSystem, sizes: Sizes, spending_limit: float
) -> tuple[Array, Array]:
    """Allowed areas and stores near a size. `spending_limit` is the budget, or what a grant covers; 0 if neither."""
    groups = [sizes.nearest(area * _AREA_FACTORS, tank * _STORE_FACTORS)]
    for full_area in _full_rows_near(area, system, sizes.area_step):
        stores = tank * full_area / area * _STORE_FACTORS_AT_FULL_ROWS
        groups.append(sizes.nearest(np.full_like(stores, full_area), stores))
    areas = np.concatenate([group_areas for group_areas, _ in groups])
    tanks = np.concatenate([group_tanks for _, group_tanks in groups])
    if not spending_limit:
        return areas, tanks

    # The best size is often one that just uses up the budget or the grant.
    nearby_areas = np.unique(np.append(areas, area + sizes.area_step * _NEARBY_STEPS))
    limit_areas, limit_tanks = sizes.nearest(nearby_areas, sizes.store_within(spending_limit, nearby_areas))
    return np.append(areas, limit_areas), np.append(tanks, limit_tanks)


def _full_rows_near(area: float, system: HotWaterSystem, area_step: float) -> list[float]:
    """The areas that just fill a number of rows. One step more starts a row, so the best size is often there."""
    if system.roof is None or system.roof.row_pitch <= 1:
        return []
    rows = system.rows(area)
    full_areas = []
    for count in range(max(rows - 2, 1), rows + 2):
        room_m2 = system.roof.gross_m2_in(count) / system.gross_per_m2
        steps = (room_m2 + FIT_TOLERANCE) // area_step
        full_areas.append(steps * area_step)
    return full_areas
