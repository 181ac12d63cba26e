"""The sizes of field and store that a network's report compares."""

import math
from dataclasses import dataclass

from calc.basics.calendar import by_month
from calc.network.case import NetworkCase
from calc.network.efficient_system import is_efficient, with_solar
from calc.network.money import project_of

# Each field would give this share of the year's heat, if none were lost in summer.
_SHARES = (0.005, 0.01, 0.015, 0.02, 0.03, 0.04, 0.05, 0.065, 0.08, 0.1, 0.125, 0.15, 0.2, 0.25, 0.3)
STORE_LITRES_M2 = (0, 25, 50, 100, 150, 200)
SMALLEST_M2, LARGEST_M2 = 100, 150_000
_STEP_M2 = 10
M2_PER_HA = 10_000


@dataclass(frozen=True)
class FieldSize:
    area: float
    store_m3: float
    monthly_gj: tuple[float, ...]  # delivered
    unlimited_gj: float  # what the field would give if the network took all its heat

    @property
    def heat_gj(self) -> float:
        return sum(self.monthly_gj)


def sizes_compared(case: NetworkCase) -> list[FieldSize]:
    """Each store with each field, the smallest first.

    Among the fields are the one that fills the land, and the one that makes the network efficient at the least cost.
    """
    per_m2 = case.solar_field.unlimited_gj_m2(case.network)
    areas = {_rounded(share * case.network.yearly_gj / max(per_m2, 0.01)) for share in _SHARES}
    largest = max(areas)
    if case.land_ha:
        on_the_land = _STEP_M2 * math.floor(case.land_ha * M2_PER_HA / case.land_per_m2 / _STEP_M2)
        largest = min(largest, max(on_the_land, SMALLEST_M2))
        areas.add(largest)
    efficient = _cheapest_efficient(case, largest, per_m2)
    if efficient:
        areas.add(efficient.area)
    sizes = []
    for area in sorted(areas):
        sizes += [_size(case, area, litres, per_m2) for litres in STORE_LITRES_M2]
    return sizes


def makes_efficient(case: NetworkCase, heat_gj: float) -> bool:
    """Whether the network qualifies with this much solar heat a year."""
    solar = heat_gj / case.network.yearly_gj
    shares = with_solar(case.shares_today, solar, case.fuel == "wood", case.power_to_heat > 0)
    return is_efficient(shares, case.period)


def _rounded(area: float) -> float:
    """To two digits, and within the sizes for which the cost curves are used."""
    return min(max(float(f"{area:.2g}"), SMALLEST_M2), LARGEST_M2)


def _size(case: NetworkCase, area: float, litres_m2: float, unlimited_gj_m2: float) -> FieldSize:
    store_m3 = area * litres_m2 / 1000
    delivered = case.solar_field.year(case.network, area, store_m3).delivered
    return FieldSize(area, store_m3, tuple(by_month(delivered).tolist()), unlimited_gj_m2 * area)


def _cheapest_efficient(case: NetworkCase, largest: float, unlimited_gj_m2: float) -> FieldSize | None:
    if makes_efficient(case, 0):
        return None
    found = [_smallest_efficient(case, largest, litres, unlimited_gj_m2) for litres in STORE_LITRES_M2]
    return max(
        filter(None, found),
        key=lambda size: project_of(case, size.area, size.store_m3, size.heat_gj).npv,
        default=None,
    )


def _smallest_efficient(
    case: NetworkCase, largest: float, litres_m2: float, unlimited_gj_m2: float
) -> FieldSize | None:
    """By bisection, to 10 m²."""
    enough = _size(case, largest, litres_m2, unlimited_gj_m2)
    if not makes_efficient(case, enough.heat_gj):
        return None
    too_small: float = SMALLEST_M2 - _STEP_M2
    while enough.area - too_small > _STEP_M2:
        middle = _STEP_M2 * round((too_small + enough.area) / 2 / _STEP_M2)
        size = _size(case, middle, litres_m2, unlimited_gj_m2)
        if makes_efficient(case, size.heat_gj):
            enough = size
        else:
            too_small = middle
    return enough
