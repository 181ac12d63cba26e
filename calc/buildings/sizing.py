"""A list's building at the size that screening chooses for it."""

from collections.abc import Callable, Collection
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from calc.audit.case import RECOMMENDED, AuditCase
from calc.audit.sizing.screening import EXAMPLE_COSTS, chosen_inputs
from calc.basics.text import Text, joined, rounded
from calc.buildings.building import Building
from calc.buildings.rows.values import ShareOfInvestment

# Gives an earlier answer to a question, or else runs the search.
Recall = Callable[[object, Callable[[], dict[str, Any]]], dict[str, Any]]

_EXAMPLE_COSTS = Text(
    "Nie podano kosztów, więc przyjęto je z przykładu dla Torunia: {costs}. Od nich zależy, co się opłaca; własne "
    "podaj w kolumnach listy albo opcją --set, np. --set {key}=…",
    "These costs are not given, so the Toruń example's are used: {costs}. They decide what pays; give your own in "
    "the list's columns or by --set, such as --set {key}=…",
)
_COST = Text("{label} ({key}) {cost} {unit}", "{label} ({key}) {cost} {unit}")


def with_defaults(building: Building) -> Building:
    """The templates' defaults under all that the row has. Coefficients of its own still adjust the usual collector."""
    defaults = dict(RECOMMENDED)
    if "heat_pump_cop" in building.values:
        del defaults["heat_pump_cop_water"]  # a stored COP is for the row's own hot water
    return replace(building, values=defaults | building.values)


def has_size(building: Building) -> bool:
    return building.values.get("area") is not None or "modules" in building.values


def cost_notes(buildings: Collection[Building]) -> list[Text]:
    """A notice of the example's costs, if some building is to be priced by them."""
    to_price = [building for building in buildings if _needs_costs(building)]
    lacking = []
    for key in EXAMPLE_COSTS:
        if any(key not in building.values for building in to_price):
            lacking.append(key)
    if not lacking:
        return []
    return [_EXAMPLE_COSTS.format(costs=joined(map(_example_cost, lacking), "; "), key=lacking[0])]


def _needs_costs(building: Building) -> bool:
    is_priced = has_size(building) and "investment" in building.values
    return not building.fault and not is_priced


def _example_cost(key: str) -> Text:
    declared = AuditCase.inputs()[key]
    return _COST.format(label=declared.label, key=key, cost=rounded(EXAMPLE_COSTS[key], 2), unit=declared.unit)


def sized_case(building: Building, folder: Path, recalled: Recall | None = None) -> AuditCase:
    """The case that a batch would have, had the row given the chosen size."""
    values: dict[str, Any] = dict(building.values)
    share, grant = _share_and_grant(values.pop("subsidy", 0.0))
    given = values.keys() & {"tank", "investment"}
    if has_size(building):
        given.add("area")
    elif _needs_another_basis(values):
        values["basis"] = values.get("reference", "absorber")

    unsized = replace(building, values=values).case(folder)
    search = partial(chosen_inputs, unsized, given, share, grant)
    chosen = recalled((building.values, unsized.site.weather.fingerprint), search) if recalled else search()
    case = replace(building, values=values | chosen).case(folder)

    examples = [key for key in EXAMPLE_COSTS if key in chosen]
    if not examples:
        return case
    # A list that confirms the examples in it has not confirmed these.
    return replace(case, not_given=(*case.not_given, *examples), examples_checked="no")


def _share_and_grant(subsidy: ShareOfInvestment | float) -> tuple[float, float]:
    if isinstance(subsidy, ShareOfInvestment):
        return subsidy.share, 0.0
    return 0.0, subsidy


def _needs_another_basis(values: dict[str, Any]) -> bool:
    """Whether a row's own collector has no absorber area, and nothing in the row fixes the basis of areas.

    A certificate often has no absorber area, and a row without a size has no reason to name another basis.
    """
    basis_is_fixed = "basis" in values or "area_cost" in values
    is_own = values.get("collector") == "datasheet" or "module_gross" in values or "module_aperture" in values
    return is_own and "module_absorber" not in values and not basis_is_fixed
