"""Gaussian process regression: what a smooth function is likely to be between the points where it is known."""

from collections.abc import Sequence

import numpy as np

from calc.basics.calendar import Array

_JITTER = 1e-10  # keeps the covariance matrix invertible where known points lie close together


def matern_kernel(distance: Array) -> Array:
    """The correlation of two values that lie `distance` length scales apart, by the Matérn kernel with ν = 7/2.

    k(r) = (1 + r + 2r²/5 + r³/15) · exp(-r)

    >>> matern_kernel(np.array([0.0, 1.0, 10.0])).round(3).tolist()
    [1.0, 0.907, 0.005]
    """
    polynomial = 1 + distance * (1 + distance * (0.4 + distance / 15))
    return polynomial * np.exp(-distance)


class Posterior:
    """A Gaussian process at the `wanted` points, given the values at the `known` ones.

    Points come as an array for each coordinate, in length scales. The prior has a variance of 1, and its mean is that
    of the known values.

    >>> posterior = Posterior(known=[np.array([0.0, 1.0])], wanted=[np.array([1.0, 0.5, 50.0])])
    >>> posterior.mean(np.array([2.0, 4.0])).round(2).tolist()
    [4.0, 3.0, 3.0]
    >>> posterior.standard_deviation().round(2).tolist()
    [0.0, 0.05, 1.0]
    """

    def __init__(self, known: Sequence[Array], wanted: Sequence[Array]) -> None:
        known_covariance = matern_kernel(_distances(known, known))
        known_covariance += _JITTER * np.eye(len(known_covariance))
        self._cross_covariance = matern_kernel(_distances(wanted, known))
        self._weights = self._cross_covariance @ np.linalg.inv(known_covariance)

    def mean(self, known_values: Array) -> Array:
        """The posterior mean at each wanted point."""
        prior_mean = known_values.sum() / len(known_values)
        return prior_mean + self._weights @ (known_values - prior_mean)

    def standard_deviation(self) -> Array:
        """The posterior standard deviation at each wanted point: 0 at a known point, and 1 far from all of them."""
        explained_variance = np.einsum("ij,ij->i", self._weights, self._cross_covariance)
        return np.sqrt(np.maximum(1 - explained_variance, 0))


def _distances(points: Sequence[Array], others: Sequence[Array]) -> Array:
    """Euclidean distances, with a row for each of `points` and a column for each of `others`."""
    squares = [(ours[:, None] - theirs) ** 2 for ours, theirs in zip(points, others, strict=True)]
    return np.sqrt(sum(squares))
