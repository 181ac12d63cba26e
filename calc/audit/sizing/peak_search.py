"""The area and store at which a dear, smooth gain most exceeds a known cost, in few trials.

A spline through the gains found so far stands in for the gain, and each trial goes where that model peaks.
A point is (ln area, ln store), so a step of 0.1 is a tenth more.
"""

from collections.abc import Callable, Iterator

import numpy as np
from scipy.interpolate import RBFInterpolator

from calc.basics.calendar import Array

# Six points fix a quadratic. They lie along the diagonal, where the ridge of good sizes runs.
_FIRST_STEPS = np.array([(0, 0), (-0.9, -0.9), (0.9, 0.9), (0.4, -0.3), (-0.3, 0.4), (0.1, 1.0)])
_REACH = 1.2  # how far from the best trial the model is believed
_ARRIVED = 0.03
_PROBE = 0.15
_STRIDE = 0.8
_MOST_TRIALS = 40
_MESH = np.stack(np.meshgrid(*[np.linspace(-1, 1, 13)] * 2), axis=-1).reshape(-1, 2)


def find_peak(
    gain: Callable[[Array], float], cost: Callable[[Array], Array], start: Array, low: Array, high: Array
) -> Array:
    """The best point tried between `low` and `high`. `cost` takes a row for each point."""
    points = start + _FIRST_STEPS
    gains = [gain(point) for point in points]
    while True:
        best = points[np.argmax(gains - cost(points))]
        if len(points) == _MOST_TRIALS:
            return best
        trial: Array | None = _model_peak(_model(points, gains, start), cost, best, low, high)
        if np.abs(points - trial).max(axis=1).min() < _ARRIVED:
            trial = next(
                (point for point, near in _doubts(best, start, low, high) if _unseen(points, point, near)), None
            )
        if trial is None:
            return best
        points = np.vstack([points, trial])
        gains.append(gain(trial))


def _model(points: Array, gains: list[float], start: Array) -> Callable[[Array], Array]:
    """Gain grows with area and then levels off. The spline corrects that shape, so it is as true of small fields."""

    def shape(at: Array) -> Array:
        return 1 / (1 + np.exp(start[0] - at[:, 0]))

    correction = RBFInterpolator(points, gains / shape(points), kernel="quintic")
    return lambda at: shape(at) * correction(at)


def _model_peak(
    model: Callable[[Array], Array], cost: Callable[[Array], Array], best: Array, low: Array, high: Array
) -> Array:
    low, high = np.maximum(low, best - _REACH), np.minimum(high, best + _REACH)
    for span in (_REACH, _REACH / 4, _REACH / 24):
        mesh = np.clip(best + span * _MESH, low, high)
        best = mesh[np.argmax(model(mesh) - cost(mesh))]
    return best


def _doubts(best: Array, start: Array, low: Array, high: Array) -> Iterator[tuple[Array, float]]:
    """Where the model may be wrong, and how near a trial must have come to settle it."""
    for step in _PROBE * np.array([(1, 0), (0, 1), (-1, 0), (0, -1)]):
        yield np.clip(best + step, low, high), 0.8 * _PROBE
    # A long descent in area may jump a peak.
    for area in np.arange(start[0] - _STRIDE, best[0] + _STRIDE, -_STRIDE):
        yield np.array([area, best[1]]), _STRIDE / 2
    # Where a store barely pays, a smaller field whose heat is used at once may be a second peak.
    if best[1] < start[1] - _STRIDE / 2:
        yield np.maximum(low, (best[0] - 0.3, low[1])), _PROBE


def _unseen(points: Array, point: Array, near: float) -> bool:
    return bool(np.linalg.norm(points - point, axis=1).min() > near)
