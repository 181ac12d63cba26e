"""How close the call is: a rival that nearly ties, and the investment and prices at which the winner stops winning.

All of it holds at the sizes that were compared.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from calc.audit.options.comparison import Comparison
from calc.audit.options.money import Option
from calc.basics.calendar import Array
from calc.economics.sources import ELECTRIC, HIGHEST_USUAL_PRICE
from calc.electric.run import Prices

NEAR_TIE = 0.03  # of the winner's investment; a quote easily differs from an estimate by more
HIGHEST_USUAL_POWER_PRICE = 3.0  # zł/kWh
# Of the electricity price. The table of runs moves export with that price, which misleads where export is dearer.
DEAREST_EXPORT = 0.5
LEAST_COST_GAP = 0.01  # zł
_SCANNED_PRICES = 400


class Turn(NamedTuple):
    limit: float
    winner: str | None  # beyond that limit


class TurningPrices(NamedTuple):
    below: Turn | None
    above: Turn | None


def near_rival(comparison: Comparison) -> Option | None:
    """The cheapest of the other options that pay and come near the winner's NPV."""
    if comparison.best is None:
        return None
    best = comparison.options[comparison.best]
    rivals = []
    for option in comparison.options.values():
        is_near = option.npv > 0 and best.npv - option.npv < NEAR_TIE * best.investment
        # With no room for PV, an option with PV is the same as one without.
        if is_near and option.fits and option.equipment != best.equipment:
            rivals.append(option)
    return min(rivals, key=lambda option: option.investment, default=None)


def cheaper(comparison: Comparison, rival: Option) -> Option:
    """Of the winner and its rival, the one with the lower investment."""
    best = comparison.options[str(comparison.best)]
    return rival if rival.investment < best.investment else best


def turning_investment(comparison: Comparison) -> Turn | None:
    """The winner's investment at which it stops winning, if all its parts grow dearer alike.

    A rival pays the same higher prices for the parts that it shares.
    """
    if comparison.best is None:
        return None
    best = comparison.options[comparison.best]
    dearer_keys = best.technology.cost_keys(best.equipment)
    own_cost = comparison.money.present_cost_through(best, dearer_keys)
    if own_cost < LEAST_COST_GAP:
        return None
    rise, winner = best.npv / own_cost, None
    for rival in comparison.options.values():
        cost_gap = own_cost - comparison.money.present_cost_through(rival, dearer_keys)
        if rival.fits and cost_gap >= LEAST_COST_GAP and (best.npv - rival.npv) / cost_gap < rise:
            rise, winner = (best.npv - rival.npv) / cost_gap, rival.key
    return Turn(best.investment * (1 + rise), winner)


def turning_heat_prices(comparison: Comparison) -> TurningPrices:
    """In zł per GJ bought: the heat price with variable transmission."""
    case = comparison.case

    def prices_at(per_gj: Array) -> Prices:
        return comparison.money.prices_at(per_gj, case.electricity_price)

    return _turning_prices(comparison, prices_at, case.tariff.per_gj, HIGHEST_USUAL_PRICE)


def has_power_limits(comparison: Comparison) -> bool:
    """An electric source's heat price is the electricity price too, so that has no limits of its own."""
    prices = comparison.money.prices
    return comparison.case.source not in ELECTRIC and prices.exported <= DEAREST_EXPORT * prices.bought


def turning_power_prices(comparison: Comparison) -> TurningPrices:
    """In zł/kWh."""
    case = comparison.case
    if not has_power_limits(comparison):
        return TurningPrices(None, None)

    def prices_at(per_kwh: Array) -> Prices:
        return comparison.money.prices_at(case.tariff.per_gj, per_kwh)

    return _turning_prices(comparison, prices_at, case.electricity_price, HIGHEST_USUAL_POWER_PRICE)


def _turning_prices(
    comparison: Comparison, prices_at: Callable[[Array], Prices], now: float, highest_usual: float
) -> TurningPrices:
    """A turn beyond both the highest usual price and twice the present one would only puzzle a client."""
    farthest = max(highest_usual, 2 * now)
    return TurningPrices(
        _first_turn(comparison, prices_at, now, 0.0), _first_turn(comparison, prices_at, now, farthest)
    )


def _first_turn(comparison: Comparison, prices_at: Callable[[Array], Prices], near: float, far: float) -> Turn | None:
    """Scan from one price towards another, and then again within the step in which the winner changes."""
    best = comparison.best
    turn = None
    for _ in range(2):
        scanned = np.linspace(near, far, _SCANNED_PRICES)
        winners = comparison.winners_at(prices_at(scanned))
        turned = [index for index in range(1, _SCANNED_PRICES) if winners[index] != best]
        if not turned or math.isclose(near, far):
            break
        near, far = scanned[turned[0] - 1], scanned[turned[0]]
        turn = Turn(float(far), winners[turned[0]])
    return turn
