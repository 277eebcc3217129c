"""Elkan's (2003) assignment step, which skips the distances that the triangle inequality settles.

Every bound is loosened by more than rounding can move it. So a centre is skipped only if Lloyd's
own arithmetic would find it strictly farther, and all near-ties are measured as Lloyd does.
"""

import math
from typing import NamedTuple

import numpy as np

from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.jit import inline, kernel
from rcompat._kernels.kmeans.centres import squared_distance

# Beyond these distances, squares underflow or overflow.
_TINY, _HUGE = 1e-150, 1e150


class Bounds(NamedTuple):
    """What is known of the distances from n rows to k centres.

    A bound is stored net of its centre's travel so far, so that a move need not rewrite it.

    Attributes:
        cluster: Each row's centre.
        upper: With `travelled` added, no less than each row's distance to its centre.
        lower: With `travelled` taken off, no more than the n x k distances.
        travelled: No less than the length of each centre's path.
        half_gaps: No more than half the k x k distances of the centres; Inf on the diagonal.
    """

    cluster: Ints
    upper: Floats
    lower: Floats
    travelled: Floats
    half_gaps: Floats


@inline
def _slack(p: int) -> float:
    """Several times the relative error of a distance over p columns."""
    return (p + 8) * 2.0**-50


@inline
def _at_least(square: float, slack: float) -> float:
    return (_HUGE if square > _HUGE**2 else math.sqrt(square)) * (1 - slack) - _TINY


@inline
def _at_most(square: float, slack: float) -> float:
    return math.sqrt(square) * (1 + slack) + _TINY


@kernel
def follow_centres(before: Floats, centres: Floats, bounds: Bounds) -> None:
    """Record a move of the centres. An empty cluster's NaN centre then rules nothing out."""
    slack = _slack(centres.shape[1])
    for own in range(len(centres)):
        step = _at_most(squared_distance(before, own, centres, own), slack)
        bounds.travelled[own] = (bounds.travelled[own] + step) * (1 + slack)
        bounds.half_gaps[own, own] = np.inf
        for other in range(own):
            gap = _at_least(squared_distance(centres, own, centres, other), slack)
            bounds.half_gaps[own, other] = bounds.half_gaps[other, own] = gap / 2


@kernel
def reassign(
    x: Floats, centres: Floats, bounds: Bounds, safe_radii: Floats, start: int, stop: int
) -> bool:
    """Give rows start..stop-1 their nearest centre, the lowest on a tie; say whether any moved.

    `safe_radii` holds the least of each centre's `half_gaps`.
    """
    cluster, upper, lower, travelled, half_gaps = bounds
    slack, moved = _slack(x.shape[1]), False
    drift = travelled * (1 + slack)
    for i in range(start, stop):
        first = own = cluster[i]
        reach, least, is_measured = upper[i] + drift[own], np.inf, False
        if reach < safe_radii[own]:
            continue
        for other in range(len(centres)):
            floor = max(half_gaps[own, other], lower[i, other] - drift[other])
            if other == first or reach < floor:
                continue
            if not is_measured:
                least, is_measured = squared_distance(x, i, centres, own), True
                reach = _at_most(least, slack)
                lower[i, own] = _at_least(least, slack) + travelled[own]
                if reach < floor:
                    continue
            square = squared_distance(x, i, centres, other)
            lower[i, other] = _at_least(square, slack) + travelled[other]
            if square < least or (square == least and other < own):
                own, least, reach = other, square, _at_most(square, slack)
        if is_measured:
            cluster[i], upper[i] = own, reach - travelled[own]
            moved |= own != first
    return moved
