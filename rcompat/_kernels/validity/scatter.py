"""Distances within and between clusters, straight from the data.

As in `cls.scatt.data`, a mean is the sum of its terms in the order of the rows, each divided by
their count.
"""

import math
from typing import NamedTuple

from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.jit import inline, kernel

EUCLIDEAN, MANHATTAN, COSINE = range(3)


class PairTotals(NamedTuple):
    """What is known of the pairs seen so far.

    Attributes:
        mean: k x k mean distances, in the upper triangle and the diagonal.
        greatest: The largest distances, laid out alike.
        nearest: n x k, from each row to the nearest member of each cluster.
    """

    mean: Floats
    greatest: Floats
    nearest: Floats


@inline
def _distance(x: Floats, i: int, y: Floats, j: int, method: int) -> float:
    total = x_squares = y_squares = 0.0
    for column in range(x.shape[1]):
        a, b = x[i, column], y[j, column]
        if method == COSINE:
            total += a * b
            x_squares += a * a
            y_squares += b * b
        else:
            total += (a - b) * (a - b) if method == EUCLIDEAN else abs(a - b)
    if method == COSINE:
        return 1 - total / math.sqrt(x_squares * y_squares)
    return math.sqrt(total) if method == EUCLIDEAN else total


@kernel
def add_pairs(
    x: Floats, cluster: Ints, method: int, counts: Floats, totals: PairTotals, start: int, stop: int
) -> None:
    """Take in the pairs (i, j > i) for the rows i in start..stop-1. `counts` has all the pairs."""
    mean, greatest, nearest = totals
    for i in range(start, stop):
        for j in range(i + 1, len(x)):
            d, a, b = _distance(x, i, x, j, method), cluster[i], cluster[j]
            low, high = min(a, b), max(a, b)
            mean[low, high] += d / counts[low, high]
            greatest[low, high] = max(greatest[low, high], d)
            nearest[i, b] = min(nearest[i, b], d)
            nearest[j, a] = min(nearest[j, a], d)


@kernel
def fill_cross_distances(
    x: Floats, y: Floats, method: int, out: Floats, start: int, stop: int
) -> None:
    """Fill the distances from the rows start..stop-1 of x to every row of y."""
    for i in range(start, stop):
        for j in range(len(y)):
            out[i, j] = _distance(x, i, y, j, method)
