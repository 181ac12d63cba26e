"""The search for the best of the allowed sizes, in few simulations: Bayesian optimisation.

A Gaussian process through the trials so far gives every other size an upper confidence bound on its share. The next
trial is the size that would score best at that bound. The search ends when none could beat the best trial by enough.
"""

import numpy as np
from scipy.optimize import minimize

from calc.audit.sizing.candidates import candidates_around, factor_grid
from calc.audit.sizing.money import Size, SizeAppraiser
from calc.audit.sizing.objectives import Objective
from calc.audit.sizing.sizes import Sizes
from calc.audit.sizing.surrogate import USUAL_M2, USUAL_STORE_LITRES, Surrogate
from calc.audit.sizing.trials import TrialLog, Trials
from calc.basics.calendar import Array
from calc.economics.project import Project
from calc.hot_water.methods import HotWaterSystem

# The first trials: the usual system, a smaller one and a larger one.
_FIRST_AREA_FACTORS = np.exp([0.0, -0.5, 0.5])
_FIRST_STORE_FACTORS = np.exp([0.0, -0.9, 0.2])
_MOST_TRIALS = 40  # that the surrogate proposes for one objective
_PATTERNS = [factor_grid(span, 3) for span in (0.3, 0.1, 0.03, 0.01)]
_FIRST_SIMPLEX = np.array([(0.0, 0.0), (-0.1, 0.0), (0.0, -0.1)])  # in ln area and ln store, from the best size
_LAST_SIMPLEX_WIDTH = 0.001


class SizeSearch:
    """Searches `sizes` of a system. It keeps its trials, so a second objective starts from those of the first.

    `like` and `grant` are the terms of money, as SizeAppraiser takes them.
    """

    def __init__(self, system: HotWaterSystem, method: str, sizes: Sizes, like: Project, grant: float = 0.0) -> None:
        self._system = system
        self._method = method
        self._sizes = sizes
        self.money = SizeAppraiser(system, sizes, like, grant)
        self._surrogate = Surrogate(system, method, sizes.daily_kg)
        self._log = TrialLog(system, method)

    def best(self, objective: Objective) -> Size:
        """The size with the highest score."""
        self._run_first_trials()
        self._follow_surrogate(objective)
        if self._method != "simulation":
            # The other methods have kinks that a smooth model rounds off, and their trials are cheap.
            return self.polished(objective)
        return self.money.appraised(self._best_trial(objective))

    def polished(self, objective: Objective) -> Size:
        """The best size after a local search from the best so far. It needs no surrogate, but dozens of trials."""
        if self._sizes.has_steps:
            self._pattern_search(objective)
        else:
            self._simplex_search(objective)
        return self.money.appraised(self._best_trial(objective))

    def include(self, area: float, tank: float) -> None:
        """Tries the allowed size nearest to this one, where the caller suspects a peak."""
        self._log.run(*self._sizes.nearest(np.array([area]), np.array([tank])))

    def _run_first_trials(self) -> None:
        areas = self._sizes.daily_kg * USUAL_M2 * _FIRST_AREA_FACTORS
        tanks = self._sizes.daily_kg * USUAL_STORE_LITRES * _FIRST_STORE_FACTORS
        self._log.run(*self._sizes.nearest(areas, tanks))

    def _follow_surrogate(self, objective: Objective) -> None:
        for _ in range(_MOST_TRIALS):
            proposal = self._most_promising(objective)
            if proposal is None:
                return
            was_new = self._log.run(proposal.area, proposal.tank)
            if not was_new:
                return

    def _most_promising(self, objective: Objective) -> Trials | None:
        """The candidate that scores best at its upper confidence bound, or None if it is not worth a trial."""
        known = self._log.trials()
        scores, tolerances = objective(self.money, known)
        best = scores.argmax()

        spending_limit = self._sizes.budget or self.money.investment_granted
        areas, tanks = candidates_around(known.area[best], known.tank[best], self._system, self._sizes, spending_limit)
        at_bound = self._surrogate.upper_confidence_bound(known, areas, tanks)
        upper_scores = objective(self.money, at_bound).score
        pick = int(upper_scores.argmax())

        if upper_scores[pick] <= scores[best] + tolerances[best]:
            return None
        return at_bound.only(pick)

    def _pattern_search(self, objective: Objective) -> None:
        """Tries the best size's eight neighbours until none is new, and then does so in smaller steps."""
        for area_factors, store_factors in _PATTERNS:
            any_new = True
            while any_new:
                best = self._best_trial(objective)
                areas, tanks = self._sizes.nearest(best.area * area_factors, best.tank * store_factors)
                any_new = self._log.run(areas, tanks)

    def _simplex_search(self, objective: Objective) -> None:
        """Nelder–Mead from the best size. It follows a sharp ridge in any direction, but would stall on steps."""
        start = self._best_trial(objective)

        def loss(log_factors: Array) -> float:
            area_factor, store_factor = np.exp(log_factors)
            areas, tanks = self._sizes.nearest(start.area * area_factor, start.tank * store_factor)
            trial = self._log.trial(areas.item(), tanks.item())
            return -objective(self.money, trial).score.item()

        options = {"initial_simplex": _FIRST_SIMPLEX, "xatol": _LAST_SIMPLEX_WIDTH, "fatol": np.inf}
        minimize(loss, _FIRST_SIMPLEX[0], method="Nelder-Mead", options=options)  # the log keeps what it finds

    def _best_trial(self, objective: Objective) -> Trials:
        known = self._log.trials()
        scores = objective(self.money, known).score
        return known.only(int(scores.argmax()))
