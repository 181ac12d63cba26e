"""The search for a technology's best sizes: a climb from rung to rung of each part's ladder of sizes."""

from collections.abc import Callable
from dataclasses import replace

from calc.audit.options.money import Option
from calc.electric.run import Equipment

Ladders = dict[str, list[float]]  # by the field of `Equipment`; each ascending
Move = dict[str, int]  # rungs up or down, by the same fields

_COARSE_RUNGS = 3
# A larger store can stand in for a larger heat pump; but it also lengthens the pump's hours, which are limited.
_JOINT_MOVES: tuple[Move, ...] = tuple({"heat_pump_kw": 1, "tank": rungs} for rungs in (-3, -1, 1, 2, 3, 5, 8))


class LadderSearch:
    """`appraise` gives the option at some sizes, and `excess` how far those go beyond what is allowed.

    A size without a ladder stays as the first guess has it.
    """

    def __init__(
        self, ladders: Ladders, appraise: Callable[[Equipment], Option], excess: Callable[[Equipment], float]
    ) -> None:
        self._ladders = ladders
        self._appraise = appraise
        self._excess = excess
        self._appraised: dict[Equipment, Option] = {}

    def best(self, first_guess: Equipment, quickest_if_none_pays: bool) -> Option:
        """The highest NPV or, if asked and no size pays, the shortest payback."""
        peaks = [self._climb(start, _npv) for start in self._starts(first_guess)]
        richest = max(peaks, key=lambda equipment: self._score(equipment, _npv))
        if self._at(richest).npv > 0 or not quickest_if_none_pays:
            return self._at(richest)
        return self._at(self._climb(richest, _yearly_return))

    def _starts(self, first_guess: Equipment) -> list[Equipment]:
        """A heat pump has more peaks: a small one on a small store, a large one, and one that keeps PV's heat."""
        start = self._nearest(first_guess)
        if "heat_pump_kw" not in self._ladders:
            return [start]
        outputs, tanks = self._ladders["heat_pump_kw"], self._ladders["tank"]
        starts = [
            start,
            replace(start, heat_pump_kw=outputs[0], tank=tanks[0]),
            replace(start, heat_pump_kw=outputs[-1]),
        ]
        if "kwp" in self._ladders:
            starts.append(replace(start, kwp=self._ladders["kwp"][-1], tank=tanks[-1]))
        return starts

    def _score(self, equipment: Equipment, merit: Callable[[Option], float]) -> tuple[float, float]:
        """Any allowed size beats any other, and of the others the one nearer to being allowed is the better."""
        excess = self._excess(equipment)
        if excess > 0:
            return -excess, 0.0
        return 0.0, merit(self._at(equipment))

    def _at(self, equipment: Equipment) -> Option:
        if equipment not in self._appraised:
            self._appraised[equipment] = self._appraise(equipment)
        return self._appraised[equipment]

    def _nearest(self, wanted: Equipment) -> Equipment:
        sizes = {}
        for name, ladder in self._ladders.items():
            distances = [abs(size - getattr(wanted, name)) for size in ladder]
            sizes[name] = ladder[distances.index(min(distances))]
        return replace(wanted, **sizes)

    def _climb(self, equipment: Equipment, merit: Callable[[Option], float]) -> Equipment:
        """In coarse moves and then in fine ones, until none improves the merit."""
        coarse = [{name: _COARSE_RUNGS} for name in self._ladders]
        fine = [{name: 1} for name in self._ladders]
        if "heat_pump_kw" in self._ladders:
            fine += _JOINT_MOVES
        for moves in (coarse, fine):
            both_ways = [*moves, *map(_reversed, moves)]
            before = None
            while equipment != before:
                before = equipment
                for move in both_ways:
                    equipment = self._repeat(move, equipment, merit)
        return equipment

    def _repeat(self, move: Move, equipment: Equipment, merit: Callable[[Option], float]) -> Equipment:
        """Make one move again and again, for as long as it improves the merit."""
        while True:
            moved = self._moved(equipment, move)
            if self._score(moved, merit) <= self._score(equipment, merit):
                return equipment
            equipment = moved

    def _moved(self, equipment: Equipment, move: Move) -> Equipment:
        """A move stops at a ladder's end."""
        sizes = {}
        for name, ladder in self._ladders.items():
            rung = ladder.index(getattr(equipment, name)) + move.get(name, 0)
            sizes[name] = ladder[min(max(rung, 0), len(ladder) - 1)]
        return replace(equipment, **sizes)


def _reversed(move: Move) -> Move:
    return {name: -rungs for name, rungs in move.items()}


def _npv(option: Option) -> float:
    return option.npv


def _yearly_return(option: Option) -> float:
    return 1 / option.spbt if option.spbt else 0.0
