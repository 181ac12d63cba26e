"""The skyline of neighbouring buildings and hills: how it is typed, and what it hides."""

import math
import re
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from calc.basics.calendar import Array
from calc.basics.text import Text, fold, same
from calc.inputs.kinds import Words, not_allowed
from calc.tables.cells import number_in, single
from calc.weather.sun import SunPath

POINTS = ("N", "NE", "E", "SE", "S", "SW", "W", "NW")
_DEGREES_A_POINT = 45
_ZENITH = 90
# Folded. `W` is west, as in an azimuth.
_OTHER_NAMES = {
    "N": "north polnoc pn pln",
    "NE": "northeast polnocnywschod pnwsch plnwsch",
    "E": "east wschod wsch",
    "SE": "southeast poludniowywschod pdwsch pldwsch",
    "S": "south poludnie pd pld",
    "SW": "southwest poludniowyzachod pdzach pldzach",
    "W": "west zachod zach",
    "NW": "northwest polnocnyzachod pnzach plnzach",
}
_NO_OBSTACLE = ("brak", "none")
_DEGREE_SIGN = re.compile(r"[°º˚]|(?<=\d)\s*(?:stopni[ea]?|st\.?|degrees|deg)(?!\w)", re.IGNORECASE)
# A comma also separates, unless it is a decimal mark; so does a space between one height and the next point.
_SEPARATOR = re.compile(r";|,(?!\d)|(?<=\d)\s+(?=[^\W\d])")
_POINT_AND_HEIGHT = re.compile(r"([^\W\d][^\d=:]*?)\s*[=:]?\s*(-?\d[\d.,]*)")
_TWICE = Text("Kierunek {point} podano dwa razy.", "The point {point} is given twice.")


@dataclass(frozen=True)
class Horizon:
    """Heights in degrees above the horizontal at each of POINTS, joined by straight lines."""

    heights: tuple[float, ...] = (0.0,) * len(POINTS)

    @property
    def is_open(self) -> bool:
        return not any(self.heights)

    def height_at(self, bearing: Array) -> Array:
        """The skyline's height at bearings in degrees east of north.

        >>> horizon_of("SE=15; S=25").height_at(np.array([90.0, 157.5, 180.0, 202.5])).tolist()
        [0.0, 20.0, 25.0, 12.5]
        """
        return np.interp(bearing, _DEGREES_A_POINT * np.arange(len(POINTS)), self.heights, period=360)

    def shows_sun(self, sun: SunPath) -> Array:
        """1 in the hours when the sun stands above the skyline, and 0 in the others."""
        return np.where(_ZENITH - sun.zenith >= self.height_at(sun.azimuth), 1.0, 0.0)


OPEN = Horizon()


@lru_cache(maxsize=1024)
def visible_sky(horizon: Horizon, tilt: float, azimuth: float) -> float:
    """The share of an even sky's light on a plane that comes from above the skyline.

    Each patch of sky counts by its solid angle and its cos θ to the plane. Under a skyline of height h all round, a
    level plane keeps cos² h.

    >>> round(visible_sky(horizon_of("30"), 0, 0), 3)
    0.75
    """
    bearings = np.arange(1.0, 360.0, 2.0)
    lower_edges = np.arange(0.0, _ZENITH)[:, None]  # of patches 1° high
    elevation = np.radians(lower_edges + 0.5)
    off_facing = np.radians(bearings - 180 - azimuth)
    slope = math.radians(tilt)
    cos_incidence = math.cos(slope) * np.sin(elevation) + math.sin(slope) * np.cos(elevation) * np.cos(off_facing)
    light = np.maximum(cos_incidence, 0) * np.cos(elevation)
    above_skyline = np.clip(lower_edges + 1 - horizon.height_at(bearings), 0, 1)
    return float((light * above_skyline).sum() / light.sum())


class HorizonKind:
    """One height for all round, or heights by the compass. It is checked, and kept as typed."""

    unit = same("°")
    allowed = Text(
        "jeden kąt nad poziomem, od 0 do mniej niż 90°, albo kąty dla kierunków N, NE, E, SE, S, SW, W, NW, "
        "np. „SE=15; S=25”",
        "one angle above the horizontal, from 0 to below 90°, or angles at the points N, NE, E, SE, S, SW, W, NW, "
        'such as "SE=15; S=25"',
    )

    def parse(self, name: str, value: object) -> str:
        typed = Words().parse(name, single(name, value))
        horizon_of(typed)
        return typed


HORIZON = HorizonKind()


def point_named(name: str) -> str | None:
    """The one of POINTS that a name means."""
    for point, names in _OTHER_NAMES.items():
        if fold(name) in (point.lower(), *names.split()):
            return point
    return None


@lru_cache(maxsize=1024)
def horizon_of(typed: str) -> Horizon:
    """Read a horizon as it was typed. A point that is not named has a height of 0."""
    if not typed or fold(typed) in _NO_OBSTACLE:
        return OPEN
    text = _DEGREE_SIGN.sub("", typed).strip()
    if number_in(text) is not None:
        return Horizon((_height(text, typed),) * len(POINTS))
    heights: dict[str, float] = {}
    for part in _SEPARATOR.split(text.rstrip(";, ")):
        pair = _POINT_AND_HEIGHT.fullmatch(part.strip())
        point = point_named(pair[1]) if pair else None
        if pair is None or point is None:
            raise not_allowed(HORIZON, "horizon", typed)
        if point in heights:
            raise not_allowed(HORIZON, "horizon", typed, _TWICE.format(point=point))
        heights[point] = _height(pair[2], typed)
    return Horizon(tuple(heights.get(point, 0.0) for point in POINTS))


def _height(digits: str, typed: str) -> float:
    degrees = number_in(digits)
    if degrees is None or not 0 <= degrees < _ZENITH:
        raise not_allowed(HORIZON, "horizon", typed)
    return float(degrees)
