"""The search for a technology's best sizes: a climb from rung to rung of each part's ladder of sizes."""

from collections.abc import Callable
from dataclasses import replace

from calc.audit.options.money import Option
from calc.electric.run import Equipment

Ladders = dict[str, list[float]]  # by the field of `Equipment`; each ascending
Move = dict[str, int]  # rungs up or down, by the same fields

_COARSE_RUNGS = 3
# A larger store can stand in for a larger heat pump, so those two also move together.
_TRADES: tuple[Move, ...] = ({"heat_pump_kw": 1, "tank": -1}, {"heat_pump_kw": 1, "tank": -3})


class LadderSearch:
    """`appraise` gives the option at some sizes. A size without a ladder stays as the first guess has it."""

    def __init__(self, ladders: Ladders, appraise: Callable[[Equipment], Option]) -> None:
        self._ladders = ladders
        self._appraise = appraise
        self._appraised: dict[Equipment, Option] = {}

    def best(self, first_guess: Equipment) -> Option:
        """The highest NPV; where no size pays, the shortest payback, since the least loss is always the least size."""
        richest = self._climb(self._nearest(first_guess), _npv)
        if self._at(richest).npv > 0:
            return self._at(richest)
        return self._at(self._climb(richest, _yearly_return))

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
        for moves in (coarse, [*fine, *_TRADES]):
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
            if merit(self._at(moved)) <= merit(self._at(equipment)):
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
