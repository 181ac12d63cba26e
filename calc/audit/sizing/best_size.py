"""The area and store with the highest NPV, where no roof, budget or product sets limits or steps."""

import math

from calc.audit.inputs.costs import Costs
from calc.audit.sizing.money import Size
from calc.audit.sizing.objectives import npv_over_no_size
from calc.audit.sizing.search import SizeSearch
from calc.audit.sizing.sizes import NO_STEP, Sizes
from calc.economics.project import Project
from calc.hot_water.methods import HotWaterSystem

_LEAST_M2_A_LITRE = 2.5e-4  # of daily use: 0.01 m² for a person who uses 40 l
_VANISHING = 1.1  # times the least area
_SMALL_STORE_DAYS = 0.67
_SMALLER_FIELD = 0.75  # times the best area so far
# m² and litres of store for each litre of daily use: two tiny systems, and one large enough to outdo any pipe loss.
_UNUSUAL_SIZES = ((0.001, 0.1), (0.004, 0.1), (0.15, 2.5))
_MARGINAL_NPV = 0.02  # of the investment


def best_size(system: HotWaterSystem, method: str, costs: Costs, like: Project) -> Size:
    """The size with the highest NPV. Its area is 0 if no m² pays for itself.

    If even this size's NPV is negative, the best choice is not to build. `like` gives the price, the running cost and
    the terms of finance.
    """
    sizes = _any_size(system, method, costs)
    search = SizeSearch(system, method, sizes, like)
    no_size = search.money.no_size
    if system.daily_kg <= 0:
        return no_size
    best = _highest_npv(search, sizes)
    # A store alone gains a little from its warm room, but that is no solar system.
    is_store_alone = best.area <= _VANISHING * sizes.least_m2
    if is_store_alone or best.npv <= no_size.npv:
        return no_size
    return best


def _highest_npv(search: SizeSearch, sizes: Sizes) -> Size:
    """Searches, then tries the places where a peak may hide from a smooth model, and searches on from there."""
    best = search.best(npv_over_no_size)
    if best.npv <= search.money.no_size.npv:
        for m2, litres in _UNUSUAL_SIZES:
            search.include(m2 * sizes.daily_kg, litres * sizes.daily_kg)
        best = search.best(npv_over_no_size)
    if best.tank < _SMALL_STORE_DAYS * sizes.daily_kg:
        # Where a store barely pays, a smaller field whose heat is used at once may be a second peak.
        search.include(_SMALLER_FIELD * best.area, sizes.least_tank)
        best = search.best(npv_over_no_size)
    if abs(best.npv) < _MARGINAL_NPV * best.investment:
        # So near to zero, even a slight miss is a large part of the NPV.
        best = search.polished(npv_over_no_size)
    return best


def _any_size(system: HotWaterSystem, method: str, costs: Costs) -> Sizes:
    """Any area with any store. The share method knows no store, so a day's use stands for it."""
    daily_kg = system.daily_kg
    return Sizes(
        daily_kg,
        costs,
        area_step=NO_STEP,
        least_m2=_LEAST_M2_A_LITRE * daily_kg,
        most_m2=math.inf,
        tank=daily_kg if method == "share" else None,
    )
