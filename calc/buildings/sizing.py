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
from calc.buildings.values import ShareOfInvestment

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
    return replace(building, values=RECOMMENDED | building.values)


def has_size(building: Building) -> bool:
    return building.values.get("area") is not None or "modules" in building.values


def cost_notes(buildings: Collection[Building]) -> list[Text]:
    priced = [each.values for each in buildings if not (each.fault or (has_size(each) and "investment" in each.values))]
    lacking, inputs = [key for key in EXAMPLE_COSTS if any(key not in values for values in priced)], AuditCase.inputs()
    costs = [
        _COST.format(label=inputs[key].label, key=key, cost=rounded(EXAMPLE_COSTS[key], 2), unit=inputs[key].unit)
        for key in lacking
    ]
    return [_EXAMPLE_COSTS.format(costs=joined(costs, "; "), key=lacking[0])] if lacking else []


def sized_case(building: Building, folder: Path, recalled: Recall | None = None) -> AuditCase:
    """The case that a batch would have, had the row given the chosen size."""
    values: dict[str, Any] = dict(building.values)
    subsidy = values.pop("subsidy", 0.0)
    share, grant = (subsidy.share, 0.0) if isinstance(subsidy, ShareOfInvestment) else (0.0, subsidy)
    given = {"tank", "investment"} & values.keys() | ({"area"} if has_size(building) else set())
    if "area" not in given and values.keys().isdisjoint(("basis", "area_cost")) and _lacks_absorber(values):
        values["basis"] = values.get("reference", "absorber")
    unsized = replace(building, values=values).case(folder)
    search = partial(chosen_inputs, unsized, given, share, grant)
    chosen = recalled((building.values, unsized.site.weather.fingerprint), search) if recalled else search()
    examples = tuple(key for key in EXAMPLE_COSTS if key in chosen)
    case = replace(building, values=values | chosen).case(folder)
    # A list that confirms the examples in it has not confirmed these.
    return replace(case, not_given=(*case.not_given, *examples), examples_checked="no") if examples else case


def _lacks_absorber(values: dict[str, Any]) -> bool:
    """A certificate often has no absorber area, and a row without a size has no reason to name another basis."""
    is_own = values.get("collector") == "datasheet" or not values.keys().isdisjoint(("module_gross", "module_aperture"))
    return is_own and "module_absorber" not in values
