"""Whether a network is an "efektywny system ciepłowniczy", by Directive (EU) 2023/1791, art. 26(1)."""

from typing import NamedTuple

ROUNDING = 1e-9  # so that 45% and 5% make 50%


class HeatShares(NamedTuple):
    """Of a year's heat, each counted once. From 2028, only cogeneration of high efficiency counts."""

    renewable: float
    waste: float
    cogeneration: float


# The least shares that together make one way to qualify. A key is the initials of the shares that are added up.
Way = dict[str, float]
WAYS: dict[str, tuple[Way, ...]] = {
    "2027": ({"r": 0.5}, {"w": 0.5}, {"c": 0.75}, {"rwc": 0.5, "rw": 0.0001}),
    "2028-2034": ({"rw": 0.5}, {"c": 0.8}, {"rwc": 0.5, "r": 0.05}),
    "2035-2039": ({"rw": 0.5}, {"rwc": 0.8, "rw": 0.35}),
}


def is_efficient(shares: HeatShares, period: str) -> bool:
    """
    >>> is_efficient(HeatShares(0.05, 0, 0.45), "2028-2034"), is_efficient(HeatShares(0.04, 0, 0.7), "2028-2034")
    (True, False)
    """
    by_initial = dict(zip("rwc", shares, strict=True))
    for way in WAYS[period]:
        sums = {initials: sum(by_initial[initial] for initial in initials) for initials in way}
        if all(sums[initials] >= least - ROUNDING for initials, least in way.items()):
            return True
    return False


def with_solar(today: HeatShares, solar: float, displaces_renewable: bool, displaces_cogeneration: bool) -> HeatShares:
    """The shares once solar heat has taken the place of the summer's source.

    What that source cannot give up comes from the other heat first, then from cogeneration and waste heat.

    >>> with_solar(HeatShares(0, 0, 0.5), 0.25, displaces_renewable=False, displaces_cogeneration=True)
    HeatShares(renewable=0.25, waste=0, cogeneration=0.25)
    """
    renewable = max(today.renewable, solar) if displaces_renewable else min(1, today.renewable + solar)
    gained = renewable - today.renewable
    waste = min(today.waste, 1 - renewable)
    cogeneration = max(0, today.cogeneration - gained) if displaces_cogeneration else today.cogeneration
    return HeatShares(renewable, waste, min(cogeneration, 1 - renewable - waste))
