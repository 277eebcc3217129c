"""The steps of fuzzy c-means (Bezdek 1981) and of its on-line form (Chung and Lee 1992).

The arithmetic is that of e1071's `cmeans`.
"""

import math
from typing import NamedTuple

import numpy as np

from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.jit import inline, kernel


class Fit(NamedTuple):
    """A fit in progress. The last three arrays have a row per point and a column per centre."""

    x: Floats
    weights: Floats
    m: float
    manhattan: bool
    centres: Floats
    distances: Floats
    memberships: Floats
    powered: Floats  # the memberships to the power m


@kernel
def update_memberships(fit: Fit, start: int, stop: int) -> None:
    """Share each of the rows start..stop-1 among the centres."""
    x, centres, distances, memberships = fit.x, fit.centres, fit.distances, fit.memberships
    k, exponent = len(centres), 1 / (fit.m - 1)
    for i in range(start, stop):
        total, centres_hit = 0.0, 0
        for j in range(k):
            distance = distances[i, j] = _distance(x, i, centres, j, fit.manhattan)
            centres_hit += distance == 0
            memberships[i, j] = 1 / (distance if exponent == 1 else math.pow(distance, exponent))
            total += memberships[i, j]
        for j in range(k):
            if centres_hit:
                # R gives a row that lies on several centres no membership at all.
                memberships[i, j] = distances[i, j] == 0 and centres_hit == 1
            else:
                memberships[i, j] /= total
            # Even a square goes through `pow` in R, which does not always round like a product.
            fit.powered[i, j] = math.pow(memberships[i, j], fit.m)


@kernel
def objective(fit: Fit) -> float:
    """The weighted sum of the distances."""
    total = 0.0
    for i in range(len(fit.x)):
        for j in range(len(fit.centres)):
            total += fit.weights[i] * fit.powered[i, j] * fit.distances[i, j]
    return total


@kernel
def move_to_means(fit: Fit, start: int, stop: int) -> None:
    """Put each of the centres start..stop-1 at its weighted mean."""
    x = fit.x
    sums, totals = np.zeros((stop - start, x.shape[1])), np.zeros(stop - start)
    for i in range(len(x)):
        for j in range(stop - start):
            pull = fit.weights[i] * fit.powered[i, start + j]
            totals[j] += pull
            for column in range(x.shape[1]):
                sums[j, column] += pull * x[i, column]
    for j in range(stop - start):
        for column in range(x.shape[1]):
            fit.centres[start + j, column] = sums[j, column] / totals[j]


@kernel
def move_to_medians(fit: Fit, orders: Ints, start: int, stop: int) -> None:
    """Put those centres at their weighted medians. `orders` has a `shell_order` per column."""
    pulls = np.empty(len(fit.x))
    for j in range(start, stop):
        for i in range(len(pulls)):
            pulls[i] = fit.weights[i] * fit.powered[i, j]
        for column in range(len(orders)):
            fit.centres[j, column] = _weighted_median(fit.x[:, column], pulls, orders[column])


@kernel
def learn_from_rows(fit: Fit, rate: float, start: int, stop: int) -> None:
    """Let each of the rows start..stop-1 in turn draw the centres towards itself."""
    x, centres = fit.x, fit.centres
    for i in range(start, stop):
        update_memberships(fit, i, i + 1)
        for j in range(len(centres)):
            step = rate * fit.weights[i] * fit.powered[i, j]
            for column in range(x.shape[1]):
                gap = x[i, column] - centres[j, column]
                centres[j, column] += step * (np.sign(gap) if fit.manhattan else gap)


@kernel
def shell_order(values: Floats) -> Ints:
    """The order that Shell's sort with Knuth's gaps gives: R adds tied values' weights in it."""
    order, gap = np.arange(len(values)), 1
    while gap <= len(values) // 9:
        gap = 3 * gap + 1
    while gap > 0:
        for i in range(gap, len(values)):
            moving, place = order[i], i
            while place >= gap and values[order[place - gap]] > values[moving]:
                order[place] = order[place - gap]
                place -= gap
            order[place] = moving
        gap //= 3
    return order


@inline
def _distance(x: Floats, i: int, centres: Floats, j: int, manhattan: bool) -> float:
    total = 0.0
    for column in range(x.shape[1]):
        gap = x[i, column] - centres[j, column]
        total += abs(gap) if manhattan else gap * gap
    return total


@inline
def _weighted_median(values: Floats, weights: Floats, order: Ints) -> float:
    """The first value of least weighted absolute deviation, so rounding settles a tie, as in R."""
    total = 0.0
    for i in order:
        total += weights[i]
    median, least = values[order[0]], np.inf
    share_below = moment_below = 0.0
    for i in order:
        share = weights[i] / total
        share_below += share
        moment_below += share * values[i]
        deviation = values[i] * (share_below - 0.5) - moment_below  # halved, less a constant
        if deviation < least:
            median, least = values[i], deviation
    return median
