"""What a search maximises. An objective scores sizes, and says what improvement is worth another trial."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from calc.audit.sizing.money import SizeAppraiser
from calc.audit.sizing.trials import Trials
from calc.basics.calendar import Array
from calc.economics.project import LEAST_OUTLAY

_TOLERANCE = 0.003  # of the best score
_SMALL_NPV = 0.01  # of the costs: an NPV nearer to zero is not pursued more finely
_FINE_TOLERANCE = 0.001  # of the NPV
_TIE_BREAK = 1e-4  # zł a litre: of stores that are equally good, the smallest is wanted


class Scores(NamedTuple):
    score: Array
    tolerance: Array  # a size that may beat this one by no more is not worth a trial


Objective = Callable[[SizeAppraiser, Trials], Scores]


def npv_if_it_pays(money: SizeAppraiser, trials: Trials) -> Scores:
    """Scores a size that pays by its NPV, and one that loses by the part of its costs that is lost.

    So where nothing pays, the best size is the one that wins back most of its costs, not the vanishing one.
    """
    costs = money.present_costs(trials)
    npv = money.present_gains(trials) - costs
    tolerance = _TOLERANCE * np.maximum(npv, _SMALL_NPV * costs)
    return _profit_or_loss(npv, costs, tolerance)


def npv_over_no_size(money: SizeAppraiser, trials: Trials) -> Scores:
    """Scores a size by what it adds to the NPV of the fixed costs alone, so the best is found even at a loss."""
    costs = money.present_costs(trials)
    gains = money.present_gains(trials)
    costs_of_size = costs + money.no_size.npv + _TIE_BREAK * trials.tank
    tolerance = _FINE_TOLERANCE * np.abs(gains - costs)
    return _profit_or_loss(gains - costs_of_size, costs_of_size, tolerance)


def inverse_payback(money: SizeAppraiser, trials: Trials) -> Scores:
    """Scores a size by its yearly saving for each zł of outlay, and one that saves nothing by its yearly loss."""
    saving = money.yearly_saving(trials)
    outlay = np.maximum(money.outlay(trials), LEAST_OUTLAY)
    score = np.where(saving > 0, saving / outlay, saving)
    return Scores(score, _TOLERANCE * np.abs(score))


def _profit_or_loss(profit: Array, costs: Array, tolerance: Array) -> Scores:
    """A profit scores in zł, within `tolerance`. A loss scores as a part of the costs."""
    pays = profit >= 0
    relative_profit = profit / np.maximum(costs, 1)
    # Of a size that loses, it matters only whether another might pay.
    gap_to_paying = -relative_profit
    return Scores(np.where(pays, profit, relative_profit), np.where(pays, tolerance, gap_to_paying))
