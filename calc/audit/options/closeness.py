"""How close the call is: a rival that nearly ties, and the investment and prices at which the winner stops winning.

All of it holds at the sizes that were compared.
"""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np

from calc.audit.options.comparison import Comparison
from calc.audit.options.money import Option
from calc.basics.calendar import Array
from calc.economics.sources import ELECTRIC, HIGHEST_USUAL_PRICE

NEAR_TIE = 0.03  # of the winner's investment; a quote easily differs from an estimate by more
HIGHEST_USUAL_POWER_PRICE = 3.0  # zł/kWh
# Of the electricity price. The table of runs moves export with that price, so dearer export needs new runs.
DEAREST_EXPORT = 0.5
LEAST_COST_GAP = 0.01  # zł
PRICE_STEPS = 12
_SCANS = 5

WinnersAt = Callable[[Array], Iterable[str | None]]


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

    def winners_at(per_gj: Array) -> list[str | None]:
        return comparison.winners_at(comparison.money.prices_at(per_gj, case.electricity_price))

    return _turning_prices(comparison.best, winners_at, case.tariff.per_gj, HIGHEST_USUAL_PRICE)


def turning_power_prices(comparison: Comparison) -> TurningPrices:
    """In zł/kWh. An electric source's heat price is the electricity price too, so it has none of its own."""
    case, money = comparison.case, comparison.money
    if case.source in ELECTRIC:
        return TurningPrices(None, None)

    def winners_at(per_kwh: Array) -> Iterable[str | None]:
        if money.prices.exported <= DEAREST_EXPORT * money.prices.bought:
            return comparison.winners_at(money.prices_at(case.tariff.per_gj, per_kwh))
        return (comparison.simulated_winner(money.prices_at(case.tariff.per_gj, float(price))) for price in per_kwh)

    return _turning_prices(comparison.best, winners_at, case.electricity_price, HIGHEST_USUAL_POWER_PRICE)


def _turning_prices(best: str | None, winners_at: WinnersAt, now: float, highest_usual: float) -> TurningPrices:
    """A turn beyond both the highest usual price and twice the present one would only puzzle a client."""
    farthest = max(highest_usual, 2 * now)
    return TurningPrices(_first_turn(best, winners_at, now, 0.0), _first_turn(best, winners_at, now, farthest))


def _first_turn(best: str | None, winners_at: WinnersAt, near: float, far: float) -> Turn | None:
    """Step from one price towards another, and then again and again within the step in which the winner changes."""
    turn = None
    for _ in range(_SCANS):
        scanned = np.linspace(near, far, PRICE_STEPS + 1)
        for before, price, winner in zip(scanned[:-1], scanned[1:], winners_at(scanned[1:]), strict=True):
            if winner != best:
                near, far = before, price
                turn = Turn(float(price), winner)
                break
        else:
            break
    return turn
