"""The sizes that the electric options may have, and the search among them."""

import math
from collections.abc import Callable, Sequence
from functools import cache

from calc.audit.case import AuditCase
from calc.audit.options.money import Option
from calc.basics.calendar import HOURS
from calc.electric.pv import MODULE_W_M2
from calc.electric.run import Equipment
from calc.hot_water.demand import KWH_PER_GJ
from calc.solar.roof import largest_gross_m2

MICRO_KWP = 50.0  # the largest micro-installation
LEAST_KWP, LEAST_KW, LEAST_TANK = 1.0, 1.0, 100.0
_RUNG = 1.2  # from one size to the next
# In rungs, coarse and then fine. A larger store can stand in for a larger heat pump, so those two also move together.
_MOVES = (((3, 0, 0), (0, 3, 0), (0, 0, 3)), ((1, 0, 0), (0, 1, 0), (0, 0, 1), (0, 1, -1), (0, 1, -3)))

Ladders = tuple[Sequence[float], Sequence[float], Sequence[float]]  # in the order of `Equipment`


def roof_kwp(case: AuditCase) -> float:
    """What `roof_area` holds, or without it the roof that the audited collectors take."""
    if case.roof_area is None:
        gross_m2 = case.field_m2 * case.system.gross_per_m2
    else:
        gross_m2 = largest_gross_m2(case.roof_area, case.row_pitch)
    return gross_m2 * MODULE_W_M2 / 1000


def _ladder(least: float, most: float) -> list[float]:
    """Ascending, to two significant digits."""
    rungs = math.ceil(math.log(max(most / least, 1), _RUNG))
    return sorted({float(f"{least * _RUNG**rung:.2g}") for rung in range(rungs + 1)})


def kwp_ladder(case: AuditCase) -> list[float]:
    if case.pv_kwp is not None:
        return [case.pv_kwp]
    most = math.floor(10 * min(roof_kwp(case), MICRO_KWP) + 1e-6) / 10
    return [kwp for kwp in _ladder(LEAST_KWP, most) if kwp < most] + [most]


def kw_ladder(case: AuditCase) -> list[float]:
    mean_kw = case.system.demand_gj * (1 + case.system.water.circulation) * KWH_PER_GJ / HOURS
    return [case.heat_pump_kw] if case.heat_pump_kw else _ladder(max(LEAST_KW, mean_kw / 4), 4 * mean_kw)


def tank_ladder(case: AuditCase) -> list[float]:
    return [case.option_tank] if case.option_tank else _ladder(max(LEAST_TANK, case.daily_kg / 8), 2 * case.daily_kg)


def best_size(ladders: Ladders, start: Equipment, appraised: Callable[[Equipment], Option]) -> Option:
    """The highest NPV; where no size pays, the shortest payback, since the least loss is always the least size."""

    @cache
    def at(rungs: tuple[int, ...]) -> Option:
        return appraised(Equipment(*(ladder[rung] for ladder, rung in zip(ladders, rungs, strict=True))))

    def moved(rungs: tuple[int, ...], move: tuple[int, ...]) -> tuple[int, ...]:
        steps = zip(rungs, move, ladders, strict=True)
        return tuple(min(max(rung + step, 0), len(ladder) - 1) for rung, step, ladder in steps)

    def climbed(rungs: tuple[int, ...], score: Callable[[Option], float]) -> tuple[int, ...]:
        for moves in _MOVES:
            before = None
            while rungs != before:
                before = rungs
                for move in (*moves, *(tuple(-step for step in each) for each in moves)):
                    while score(at(moved(rungs, move))) > score(at(rungs)):
                        rungs = moved(rungs, move)
        return rungs

    wanted = zip(ladders, (start.kwp, start.heat_pump_kw, start.tank), strict=True)
    first = tuple(min(range(len(ladder)), key=lambda rung: abs(ladder[rung] - size)) for ladder, size in wanted)
    richest = climbed(first, lambda option: option.npv)
    if at(richest).npv > 0:
        return at(richest)
    return at(climbed(richest, lambda option: 1 / option.spbt if option.spbt else 0.0))
