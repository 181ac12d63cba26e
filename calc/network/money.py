"""What a network's field costs, and what it earns."""

import math

from calc.economics.finance import Finance
from calc.economics.project import Project
from calc.network.case import GJ_PER_MWH, NetworkCase

# In euros, raised to the prices of 2025. docs/network.md has their sources.
LOW_FIXED, LOW_PER_M2 = 250_000 * 1.33, 167 * 1.33
MIDDLE_PER_M2, MIDDLE_FALL = 592.48 * 1.31, 34.06 * 1.31
HIGH_PER_M2 = 500.0
STORE_FACTOR, STORE_EXPONENT = 7450 * 1.33, 0.53


def field_euros(area: float, level: str) -> float:
    """The three curves cross for a very small field, so the middle one bounds the others.

    10,000 m² at the middle level: (592.48 - 34.06 · 9.21) · 1.31 = 365.2 €/m².

    >>> round(field_euros(10_000, "middle") / 10_000, 1)
    365.2
    """
    middle = area * (MIDDLE_PER_M2 - MIDDLE_FALL * math.log(area))
    if level == "low":
        return min(middle, LOW_FIXED + LOW_PER_M2 * area)
    return max(middle, HIGH_PER_M2 * area) if level == "high" else middle


def plant_cost(case: NetworkCase, area: float, store_m3: float) -> float:
    """zł for the field and the store, without land. A quoted price comes before the assumed one."""
    field = case.euro * field_euros(area, case.cost_level)
    if case.field_cost is not None:
        field = case.field_cost * area
    store = case.euro * STORE_FACTOR * store_m3**STORE_EXPONENT
    if case.store_cost is not None:
        store = case.store_cost * store_m3
    return field + store


def project_of(case: NetworkCase, area: float, store_m3: float, heat_gj: float) -> Project:
    """The cash flows, at constant real prices. Land gets no grant, needs no upkeep, and is not sold at the end."""
    plant = plant_cost(case, area, store_m3)
    terms = Finance(
        lifetime=case.lifetime,
        discount_rate=case.discount_rate,
        price_growth=0,
        degradation=case.degradation,
        maintenance=0,
        replacement=0,
    )
    return Project(
        investment=plant + area * case.land_per_m2 * case.land_price,
        saved_gj=heat_gj,
        price=case.value_used("heat_worth"),
        running_cost=case.upkeep * plant,
        pump_cost=case.pump_share * heat_gj / GJ_PER_MWH * case.power_price,
        subsidy=case.grant * plant,
        finance=terms,
    )
