"""Sizing a building whose area, store or investment is not known."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import Any

from calc.audit.case import TORUN_EXAMPLE, AuditCase
from calc.audit.result import AuditResult, project_of
from calc.audit.sizing.size_search import Found, SizeSearch
from calc.audit.sizing.sizes import AREA_STEP, Sizes
from calc.basics.errors import refuse
from calc.basics.text import Text, rounded
from calc.hot_water.methods import Shares
from calc.solar.roof import gross_per_m2

# The example's investment as an audit splits it; the area's cost is per m² of absorber.
EXAMPLE_COSTS = {key: round(TORUN_EXAMPLE.value_used(key), 2) for key in ("fixed_cost", "area_cost", "tank_cost")}

_NO_GROSS = Text(
    "aby sprawdzić, ile kolektorów się zmieści, podaj powierzchnię brutto modułu (module_gross).",
    "to find how many collectors fit, give a module's gross area (module_gross).",
)
_NO_ROOM = Text(
    "nie mieści się nawet najmniejsze pole kolektorów. Jeśli powierzchnia dachu nie jest znana, zostaw pustą komórkę.",
    "not even the smallest field of collectors fits. If the roof's area is not known, leave the cell empty.",
)
_NO_MONEY = Text(
    "nie wystarcza na najmniejszą instalację, która kosztuje {cost} zł. Podaj własne koszty (fixed_cost, area_cost, "
    "tank_cost) albo powierzchnię kolektorów.",
    "does not buy the smallest system, which costs {cost} zł. Give your own costs (fixed_cost, area_cost, tank_cost), "
    "or the collectors' area.",
)


@dataclass(frozen=True)
class Screened:
    area: float  # on the case's basis
    tank: float
    modules: int | None
    investment: float
    build: bool
    given_size: bool
    roof_limited: bool
    example_costs: bool
    final_gj: float  # energy bought that is saved
    subsidy_needed: float  # zł in all at which NPV is 0; negative if it pays with none
    subsidy_share_needed: float  # of the investment with any VAT
    heat_price_needed: float | None  # zł/GJ at which NPV is 0, the transmission rate staying as it is


def example_costs(case: AuditCase) -> dict[str, float]:
    """The unit costs that the case lacks. The area's is converted to the case's basis, if the collector allows."""
    collector = case.chosen_collector
    absorber_m2 = collector.working_area(1.0, case.basis) if collector.absorber else 1.0
    costs = EXAMPLE_COSTS | {"area_cost": round(EXAMPLE_COSTS["area_cost"] * absorber_m2, 2)}
    return {key: cost for key, cost in costs.items() if not case.is_typed(key)}


def module_m2(case: AuditCase) -> float | None:
    """On the case's basis. A preset stands for a kind of collector, not for a product with a module to order."""
    return getattr(case.chosen_collector, case.basis) if case.has_own_module else None


def _sizes_of(case: AuditCase) -> Sizes:
    """All that the case's roof and modules allow. The share method knows no store, so a day's use stands for it."""
    tank = max(round(case.daily_kg, -1), 10.0) if case.method == "share" else None
    return Sizes(case.daily_kg, case.costs, module_m2(case) or AREA_STEP, case.largest_field_m2, tank=tank)


def _search_of(case: AuditCase, sizes: Sizes, grant: float = 0.0) -> SizeSearch:
    return SizeSearch(case.system, case.method, sizes, project_of(case, Shares(0.0, [])), grant)


def best_variant(case: AuditCase) -> Found | None:
    """The size with the highest NPV, as screening finds it; None if nothing fits the roof."""
    sizes, grant = _sizes_of(case), case.subsidy * (case.subsidy_rule == "amount")
    if grant:
        sizes = replace(sizes, costs=replace(sizes.costs, subsidy_share=0.0))
    return _best(_search_of(case, sizes, grant)) if sizes.steps_on_roof >= 1 else None


def chosen_inputs(case: AuditCase, given: Collection[str], subsidy_share: float, grant: float) -> dict[str, Any]:
    """The inputs that complete a case: its size, investment and subsidy, and the unit costs that it lacked.

    Of the case's own area, store and investment, only those that are `given` count. With both an area and an
    investment there is nothing to choose, since nobody knows what another store would cost.
    """
    if "area" in given and "investment" in given:
        return {"subsidy": subsidy_share * case.investment + min(grant, case.investment * (1 + case.vat))}
    lacking = example_costs(case)
    fixed, per_m2, per_litre = (lacking.get(key, getattr(case, key)) for key in EXAMPLE_COSTS)
    sizes = _sizes_of(case)
    sizes = replace(
        sizes,
        costs=replace(sizes.costs, fixed=fixed, per_m2=per_m2, per_litre=per_litre, subsidy_share=subsidy_share),
        area=case.field_m2 if "area" in given else None,
        tank=case.tank if "tank" in given else sizes.tank,
        budget=case.investment if "investment" in given else None,
    )
    if sizes.area is None:
        _check_something_fits(case, sizes)
    found = _best(_search_of(case, sizes, grant))
    investment = found.investment if sizes.budget else round(found.investment, 2)
    subsidy = subsidy_share * investment + min(grant, investment * (1 + case.vat))
    chosen: dict[str, Any] = lacking | {"tank": found.tank, "investment": investment, "subsidy": subsidy}
    chosen |= {"subsidy_rule": "amount"} if grant else {}
    if sizes.area is not None:
        return chosen
    return chosen | (
        {"area": None, "modules": round(found.area / sizes.step)} if module_m2(case) else {"area": found.area}
    )


def _check_something_fits(case: AuditCase, sizes: Sizes) -> None:
    if case.roof_area is not None and gross_per_m2(case.chosen_collector, case.basis) is None:
        raise refuse("roof_area", case.roof_area, _NO_GROSS)
    if sizes.steps_on_roof < 1:
        raise refuse("roof_area", case.roof_area, _NO_ROOM)
    if sizes.steps_in_budget < 1:
        least = sizes.costs.fixed + sizes.costs.per_m2 * sizes.step + sizes.costs.per_litre * sizes.least_tank
        raise refuse("investment", sizes.budget, _NO_MONEY.format(cost=rounded(least, 0)))


def _best(search: SizeSearch) -> Found:
    found = search.highest_npv()
    if found.npv >= 0:
        return found
    quickest = search.shortest_payback()
    return search.highest_npv() if quickest.npv >= 0 else quickest


def screened(case: AuditCase, result: AuditResult, given_size: bool) -> Screened:
    """What a board asks of the audit of a sized case."""
    efficiency, gross = case.value_used("source_efficiency"), case.investment * (1 + case.vat)
    # NPV is linear in the price, so the worth of the heat at the present one tells how far it must move.
    heat = replace(project_of(case, Shares(result.coverage, [], 0.0)), investment=0, subsidy=0, running_cost=0)
    per_zl = replace(heat, price=1 / efficiency).npv
    needed = case.subsidy - result.npv
    return Screened(
        area=case.field_m2,
        tank=case.value_used("tank"),
        modules=case.modules,
        investment=case.investment,
        build=result.npv >= 0,
        given_size=given_size,
        roof_limited=not given_size and case.field_m2 + (module_m2(case) or AREA_STEP) > case.largest_field_m2 + 1e-9,
        example_costs=any(key in case.not_given for key in EXAMPLE_COSTS),
        final_gj=result.saved_gj / efficiency,
        subsidy_needed=needed,
        subsidy_share_needed=needed / max(gross, 0.01),
        heat_price_needed=case.heat_price - result.npv / per_zl if per_zl > 1e-9 else None,
    )
