"""How close the call is, by native formulas. It restates calc.audit.options.closeness."""

from collections.abc import Sequence

from calc.audit.options.closeness import (
    DEAREST_EXPORT,
    HIGHEST_USUAL_POWER_PRICE,
    LEAST_COST_GAP,
    NEAR_TIE,
    PRICE_STEPS,
    turning_power_prices,
)
from calc.audit.options.comparison import LEAST_GAIN, Comparison
from calc.audit.options.money import Option
from calc.economics.sources import HIGHEST_USUAL_PRICE
from workbook_templates.audit.live.grid import SOURCE_IS_ELECTRIC, power_price
from workbook_templates.audit.options.money import LivePrices, npv_at, present_cost_per_zl
from workbook_templates.audit.options.runs import PricePoint, Runs
from workbook_templates.kit.formulas import Formula, first_of
from workbook_templates.kit.input_cells import InputCells
from workbook_templates.kit.page import Page
from workbook_templates.kit.table import Column, write_table

# Today's value of each price that can turn the verdict.
PRICES_NOW = {"heat": "(use_heat_price+use_transmission_price)", "power": "use_electricity_price"}
_HIGHEST_USUAL = {"heat": HIGHEST_USUAL_PRICE, "power": HIGHEST_USUAL_POWER_PRICE}
_EXPORT_IS_CHEAP = f"sure_export_value<={DEAREST_EXPORT}*power_price"
HAS_POWER_LIMITS = f"AND(NOT({SOURCE_IS_ELECTRIC}),OR({_EXPORT_IS_CHEAP},options_repriced=0))"
_HALVINGS = 12
_TRIES = PRICE_STEPS + _HALVINGS
_NEVER = "1E+99"
_WINNERS_NPV = "INDEX(options_npv,MAX(1,options_best))"
WINNERS_INVESTMENT = "INDEX(options_investment,MAX(1,options_best))"


def winner_of(comparison: Comparison, npvs: Sequence[str], winning_npv: str = "") -> Formula:
    """The number of the option that fits and has the highest NPV; 0 if none pays.

    `winning_npv` is a cell that holds `_winning_npv`, to spare its repetition.
    """
    enough = winning_npv or _winning_npv(comparison, npvs)
    *earlier, (_, last) = [(f"{npv}>={enough}", str(number)) for number, npv in _fitting(comparison, npvs).items()]
    return first_of((f"{enough}<=0", "0"), *earlier, otherwise=last)


def _winning_npv(comparison: Comparison, npvs: Sequence[str]) -> Formula:
    """The first option that reaches this wins."""
    return Formula(f"MAX({','.join(['0', *_fitting(comparison, npvs).values()])})-{LEAST_GAIN}")


def _fitting(comparison: Comparison, npvs: Sequence[str]) -> dict[int, str]:
    """The NPVs of the options that fit, by their numbers."""
    numbered = enumerate(zip(comparison.options.values(), npvs, strict=True), start=1)
    return {number: npv for number, (option, npv) in numbered if option.fits}


def write_closeness(cells: InputCells, page: Page, runs: Runs) -> None:
    """Name `options_rival`, the number of the cheapest near rival or 0, and for each limit `turn_x` and `winner_x`.

    The limits are `investment`, `heat_below`, `heat_above`, `power_below` and `power_above`. Where one turns nothing,
    its winner is `options_best`.
    """
    options = list(runs.comparison.options.values())
    _write_rival(cells, options)
    _write_turning_investment(cells, options)
    for side in ("below", "above"):
        limit, winner = _write_turning_price(page, runs, "heat", side)
        cells.helper(f"turn_heat_{side}", Formula(limit))
        cells.helper(f"winner_heat_{side}", Formula(winner))
    _write_turning_power_prices(cells, page, runs)


def _write_turning_power_prices(cells: InputCells, page: Page, runs: Runs) -> None:
    """With dear export the table cannot find them, so the engine's own stand until a price or a cost is edited."""
    comparison = runs.comparison
    numbers = [None, *comparison.options]
    for side, turn in turning_power_prices(comparison)._asdict().items():
        limit, winner = _write_turning_price(page, runs, "power", side)
        built_limit, built_winner = (
            (repr(turn.limit), str(numbers.index(turn.winner))) if turn else ("0", "options_best")
        )
        cells.helper(f"turn_power_{side}", first_of((_EXPORT_IS_CHEAP, limit), otherwise=built_limit))
        has_none = (f"NOT({HAS_POWER_LIMITS})", "options_best")
        cells.helper(f"winner_power_{side}", first_of(has_none, (_EXPORT_IS_CHEAP, winner), otherwise=built_winner))


def _write_rival(cells: InputCells, options: list[Option]) -> None:
    investments = []
    for number, option in enumerate(options, start=1):
        npv = f"INDEX(options_npv,{number})"
        is_near = f"{npv}>0,{_WINNERS_NPV}-{npv}<{NEAR_TIE}*{WINNERS_INVESTMENT}"
        twins = [twin for twin, other in enumerate(options, start=1) if other.equipment == option.equipment]
        is_another = ",".join(f"options_best<>{twin}" for twin in twins)
        is_rival = f"AND({is_near},{is_another})" if option.fits else "FALSE"
        investments.append(Formula(f"IF({is_rival},investment_of_{option.key},{_NEVER})"))
    cells.helpers("rivals", investments)
    cells.helper("options_rival", Formula(f"IF(MIN(rivals)={_NEVER},0,MATCH(MIN(rivals),rivals,0))"))


def _write_turning_investment(cells: InputCells, options: list[Option]) -> None:
    cost_keys = [option.technology.cost_keys(option.equipment) for option in options]
    for key in sorted(set().union(*cost_keys)):
        in_option = ",".join("1" if key in keys else "0" for keys in cost_keys)
        cells.helper(f"winner_pays_{key}", Formula(f"CHOOSE(options_best+1,0,{in_option})"))
    cells.helpers("costs_shared", [_cost_shared_with_winner(option) for option in options])

    # By what share the winner's prices may rise before it no longer pays, and before each rival draws level.
    own_cost = "INDEX(costs_shared,MAX(1,options_best))"
    rises = [Formula(f"IF({own_cost}>={LEAST_COST_GAP},{_WINNERS_NPV}/{own_cost},{_NEVER})")]
    for number, option in enumerate(options, start=1):
        cost_gap = f"({own_cost}-INDEX(costs_shared,{number}))"
        rise = f"IF({cost_gap}>={LEAST_COST_GAP},({_WINNERS_NPV}-INDEX(options_npv,{number}))/{cost_gap},{_NEVER})"
        rises.append(Formula(rise if option.fits else _NEVER))
    cells.helpers("rises", rises)
    turns = f"INDEX(rises,1)<{_NEVER}"
    cells.helper("turn_investment", Formula(f"IF({turns},{WINNERS_INVESTMENT}*(1+MIN(rises)),0)"))
    cells.helper("winner_investment", Formula(f"IF({turns},MATCH(MIN(rises),rises,0)-1,options_best)"))


def _cost_shared_with_winner(option: Option) -> Formula:
    """`Money.present_cost_through` the winner's cost inputs."""
    terms = []
    for part in option.technology.parts_bought(option.equipment):
        for key, times in part.costs(option.equipment).items():
            terms.append(f"winner_pays_{key}*use_{key}*{float(times)!r}*{present_cost_per_zl(part)}")
    return Formula("+".join(terms) or "0")


def _write_turning_price(page: Page, runs: Runs, price: str, side: str) -> tuple[str, str]:
    """Steps towards the farthest price until the winner changes, and then bisection. Gives the cells of both results.

    At `near` today's winner still wins, and at `far` the option `beyond` does. If no step turns the winner, `beyond`
    never changes.
    """
    now = PRICES_NOW[price]
    farthest = "0" if side == "below" else f"MAX({_HIGHEST_USUAL[price]},2*{now})"
    stepped = [f"{now}+({farthest}-{now})*{min(step, PRICE_STEPS)}/{PRICE_STEPS}" for step in range(1, _TRIES + 2)]
    tried = [Formula(f"IF({{beyond}}=options_best,{step},({{near}}+{{far}})/2)") for step in stepped]

    def narrowed(key: str, start: str, if_same_winner: str, if_turned: str) -> Column:
        step = Formula(f"IF({{winner_above}}=options_best,{if_same_winner},{if_turned})")
        return Column(key, [Formula(start), *[step] * _TRIES], heading=key)

    columns = [
        narrowed("near", now, "{price_above}", "{near_above}"),
        narrowed("far", farthest, "{far_above}", "{price_above}"),
        narrowed("beyond", "options_best", "{beyond_above}", "{winner_above}"),
        Column("price", tried, heading="price"),
        *_winner_columns(runs, PRICES_NOW | {price: "{price}"}),
    ]
    bisection = write_table(page, columns)
    return bisection.cell("far", _TRIES), bisection.cell("beyond", _TRIES)


def _winner_columns(runs: Runs, tried: dict[str, str]) -> list[Column]:
    """The columns that find the winner at a row's prices."""
    prices = LivePrices("{heat}", "{power}")
    point = PricePoint(prices, "{ratio}", "{node}", "{part}")
    formulas = {
        "heat": Formula(f"{tried['heat']}/use_source_efficiency"),
        "power": power_price(tried["heat"], tried["power"]),
        **runs.locate(point),
    }
    options = runs.comparison.options
    for key, option in options.items():
        flows = runs.flows(option, point)
        # A flow that varies gets a column, since the NPV uses it twice.
        for flow, formula in flows._asdict().items():
            if point.node in formula or prices.heat in formula:
                formulas[f"{key}_{flow}"] = Formula(formula)
                flows = flows._replace(**{flow: f"{{{key}_{flow}}}"})
        formulas[key] = npv_at(key, flows, prices)
    npvs = [f"{{{key}}}" for key in options]
    formulas["winning_npv"] = _winning_npv(runs.comparison, npvs)
    formulas["winner"] = winner_of(runs.comparison, npvs, "{winning_npv}")
    return [Column(key, formula, heading=key) for key, formula in formulas.items()]
