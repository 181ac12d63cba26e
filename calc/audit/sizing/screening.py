"""Sizing a building whose area, store or investment is not known."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import Any

from calc.audit.case import TORUN_EXAMPLE, AuditCase
from calc.audit.inputs.costs import Costs
from calc.audit.result import AuditResult, project_of
from calc.audit.sizing.best_size import best_size
from calc.audit.sizing.money import Size
from calc.audit.sizing.objectives import inverse_payback, npv_if_it_pays
from calc.audit.sizing.search import SizeSearch
from calc.audit.sizing.sizes import AREA_STEP, Sizes
from calc.basics.errors import refuse
from calc.basics.text import Text, rounded
from calc.economics.project import Project
from calc.economics.sources import ELECTRIC, GJ_PER_KWH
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
_HALF_A_GROSZ = 0.005  # so that a break-even figure, typed back, is not failed by rounding


@dataclass(frozen=True)
class Screened:
    """What a board asks of a sized building."""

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
    subsidy_share_needed: float  # of the net investment, as a list's subsidy in percent is
    heat_price_needed: float | None  # zł/GJ at which NPV is 0, the transmission rate staying as it is
    beyond_subsidy: bool = False  # it would not pay even as a gift, and a larger subsidy is refused


def example_costs(case: AuditCase) -> dict[str, float]:
    """The example's unit costs that the case lacks. The area's is on the case's basis, if the collector allows."""
    costs = dict(EXAMPLE_COSTS)
    collector = case.chosen_collector
    if collector.absorber:
        absorber_m2 = collector.working_area(1.0, case.basis)
        costs["area_cost"] = round(costs["area_cost"] * absorber_m2, 2)
    return {key: cost for key, cost in costs.items() if not case.is_typed(key)}


def chosen_inputs(case: AuditCase, given: Collection[str], subsidy_share: float, grant: float) -> dict[str, Any]:
    """The inputs that complete a case: its size, investment and subsidy, and the unit costs that it lacked.

    Of the case's own area, store and investment, only those that are `given` count. With both an area and an
    investment there is nothing to choose, since nobody knows what another store would cost.
    """

    def subsidy_for(investment: float) -> float:
        return subsidy_share * investment + min(grant, investment * (1 + case.vat))

    if "area" in given and "investment" in given:
        return {"subsidy": subsidy_for(case.investment)}

    sizes = _buildable_sizes(case, _completed_costs(case, subsidy_share))
    sizes = _keeping_given(sizes, case, given)
    if "area" not in given:
        _check_something_fits(case, sizes)
    size = _screened_size(case, sizes, grant)

    investment = sizes.budget or round(size.investment, 2)
    chosen: dict[str, Any] = example_costs(case)
    chosen |= {"tank": size.tank, "investment": investment, "subsidy": subsidy_for(investment)}
    if grant:
        chosen["subsidy_rule"] = "amount"
    if "area" not in given:
        chosen |= _area_inputs(case, size.area)
    return chosen


def best_variant(case: AuditCase) -> Size | None:
    """The size with the highest NPV at the case's unit costs; None if nothing fits the roof.

    A case that may have been screened gets screening's own steps, since its audit must not advise another size.
    """
    if not _may_have_been_screened(case):
        return best_size(case.system, case.method, case.costs, _terms_of(case))
    costs = case.costs
    grant = 0.0
    if case.subsidy_rule == "amount":
        costs = replace(costs, subsidy_share=0.0)
        grant = case.subsidy
    sizes = _buildable_sizes(case, costs)
    if sizes.steps_on_roof < 1:
        return None
    return _screened_size(case, sizes, grant)


def screened(case: AuditCase, result: AuditResult, given_size: bool) -> Screened:
    """The board's figures from the audit of a sized case."""
    subsidy_needed = case.subsidy - result.npv
    fills_roof = case.field_m2 + _area_step(case) > case.largest_field_m2 + 1e-9
    return Screened(
        area=case.field_m2,
        tank=case.value_used("tank"),
        modules=case.modules,
        investment=case.investment,
        build=result.npv >= -_HALF_A_GROSZ,
        given_size=given_size,
        roof_limited=fills_roof and not given_size,
        example_costs=any(key in case.not_given for key in EXAMPLE_COSTS),
        final_gj=result.saved_gj / case.value_used("source_efficiency"),
        subsidy_needed=subsidy_needed,
        subsidy_share_needed=subsidy_needed / max(case.investment, 0.01),
        heat_price_needed=_heat_price_needed(case, result),
        beyond_subsidy=subsidy_needed > case.investment * (1 + case.vat),
    )


def _heat_price_needed(case: AuditCase, result: AuditResult) -> float | None:
    """The heat price at which NPV is 0; None if no heat is saved."""
    # NPV is linear in the price, so the worth of the heat at 1 zł/GJ tells how far the price must move.
    # An electric source's price is the solar pump's too.
    pump_gj = result.pump_kwh * GJ_PER_KWH if case.source in ELECTRIC else 0.0
    heat_alone = replace(
        project_of(case, Shares(result.coverage, [], pump_hours=0.0)),
        investment=0,
        subsidy=0,
        running_cost=0,
        pump_cost=pump_gj,
        price=1 / case.value_used("source_efficiency"),
    )
    npv_per_zl = heat_alone.npv
    if npv_per_zl <= 1e-9:
        return None
    return case.heat_price - result.npv / npv_per_zl


def _may_have_been_screened(case: AuditCase) -> bool:
    """Whether it has a roof, rows that follow the area, a fixed grant, or all its own unit costs."""
    has_roof = case.roof_area is not None or case.system.roof is not None
    has_own_costs = all(case.is_typed(key) for key in EXAMPLE_COSTS)
    return has_roof or case.subsidy_rule == "amount" or has_own_costs


def _screened_size(case: AuditCase, sizes: Sizes, grant: float) -> Size:
    """The size with the highest NPV or, where nothing pays, with the shortest payback."""
    search = SizeSearch(case.system, case.method, sizes, _terms_of(case), grant)
    best = search.best(npv_if_it_pays)
    if best.npv >= 0:
        return best
    quickest = search.best(inverse_payback)
    if quickest.npv < 0:
        return quickest
    # The second search came upon a size that pays, so the first goes on from there.
    return search.best(npv_if_it_pays)


def _terms_of(case: AuditCase) -> Project:
    """A project with the case's price, running cost and terms of finance, whose size is of no account."""
    return project_of(case, Shares(0.0, []))


def _module_m2(case: AuditCase) -> float | None:
    """A module's area on the case's basis. A preset stands for a kind of collector, and has no module to order."""
    if not case.has_own_module:
        return None
    return getattr(case.chosen_collector, case.basis)


def _area_step(case: AuditCase) -> float:
    return _module_m2(case) or AREA_STEP


def _area_inputs(case: AuditCase, area: float) -> dict[str, Any]:
    """The area as a case takes it: a number of modules, if their size is known."""
    module_m2 = _module_m2(case)
    if module_m2:
        return {"area": None, "modules": round(area / module_m2)}
    return {"area": area}


def _completed_costs(case: AuditCase, subsidy_share: float) -> Costs:
    """The case's own unit costs, and the example's for those that it lacks."""
    unit_costs = {key: getattr(case, key) for key in EXAMPLE_COSTS} | example_costs(case)
    return Costs(
        fixed=unit_costs["fixed_cost"],
        per_m2=unit_costs["area_cost"],
        per_litre=unit_costs["tank_cost"],
        subsidy_share=subsidy_share,
        electricity_price=case.power_price,
    )


def _buildable_sizes(case: AuditCase, costs: Costs) -> Sizes:
    """All that the case's roof and modules allow."""
    tank = None
    if case.method == "share":
        # That method knows no store, so a day's use stands for it.
        tank = max(round(case.daily_kg, -1), 10.0)
    return Sizes(case.daily_kg, costs, area_step=_area_step(case), roof_m2=case.largest_field_m2, tank=tank)


def _keeping_given(sizes: Sizes, case: AuditCase, given: Collection[str]) -> Sizes:
    """Narrows the sizes to the case's own area and store, and to its investment as a budget, where those are given."""
    if "area" in given:
        sizes = replace(sizes, area=case.field_m2)
    if "tank" in given:
        sizes = replace(sizes, tank=case.tank)
    if "investment" in given:
        sizes = replace(sizes, budget=case.investment)
    return sizes


def _check_something_fits(case: AuditCase, sizes: Sizes) -> None:
    """Refuses a roof or a budget that holds not even the smallest system."""
    if case.roof_area is not None and gross_per_m2(case.chosen_collector, case.basis) is None:
        raise refuse("roof_area", case.roof_area, _NO_GROSS)
    if sizes.steps_on_roof < 1:
        raise refuse("roof_area", case.roof_area, _NO_ROOM)
    if sizes.steps_in_budget < 1:
        least_cost = sizes.costs.investment(sizes.area_step, sizes.least_tank)
        raise refuse("investment", sizes.budget, _NO_MONEY.format(cost=rounded(least_cost, 0)))
