"""Distances to centres, means and sums of squares, in the order of arithmetic of R's `kmeans`."""

import numpy as np

from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.extended import add, narrow, widen
from rcompat._kernels.jit import inline, kernel


@inline
def squared_distance(x: Floats, i: int, centres: Floats, cluster: int) -> float:
    """From row i to one centre."""
    total = 0.0
    for column in range(x.shape[1]):
        difference = x[np.uint64(i), column] - centres[np.uint64(cluster), column]
        total += difference * difference
    return total


@inline
def squared_distances(x: Floats, i: int, centres: Floats, out: Floats) -> None:
    """From row i to every centre, four at a time so that their sums overlap in the processor."""
    last = len(centres) - 1
    for first in range(0, len(centres), 4):
        second, third, fourth = min(first + 1, last), min(first + 2, last), min(first + 3, last)
        a = b = c = d = 0.0
        for column in range(x.shape[1]):
            value = x[i, column]
            a += (value - centres[first, column]) ** 2
            b += (value - centres[second, column]) ** 2
            c += (value - centres[third, column]) ** 2
            d += (value - centres[fourth, column]) ** 2
        out[first], out[second], out[third], out[fourth] = a, b, c, d


@kernel
def find_two_nearest(
    x: Floats, centres: Floats, nearest: Ints, runner_up: Ints, start: int, stop: int
) -> None:
    """Fill in rows start..stop-1. The lower index wins a tie, and a NaN centre never wins."""
    distances = np.empty(len(centres))
    for i in range(start, stop):
        squared_distances(x, i, centres, distances)
        first, second, least, next_least = 0, min(1, len(centres) - 1), np.inf, np.inf
        for cluster in range(len(centres)):
            distance = distances[cluster]
            if distance < least:
                first, second, least, next_least = cluster, first, distance, least
            elif distance < next_least:
                second, next_least = cluster, distance
        nearest[i], runner_up[i] = first, second


@kernel
def fresh_means(x: Floats, cluster: Ints, k: int) -> tuple[Floats, Floats]:
    """Each cluster's mean, NaN if it is empty, and its size."""
    centres, sizes = np.zeros((k, x.shape[1])), np.zeros(k)
    for i in range(len(x)):
        own = cluster[i]
        sizes[own] += 1
        for column in range(x.shape[1]):
            centres[own, column] += x[i, column]
    for own in range(k):
        for column in range(x.shape[1]):
            centres[own, column] /= sizes[own]
    return centres, sizes


@kernel
def within_sums(x: Floats, cluster: Ints, centres: Floats, by_column: bool) -> Floats:
    """Each cluster's sum of squares, added up column by column or row by row."""
    n, p = x.shape
    sums = np.zeros(len(centres))
    for outer in range(p if by_column else n):
        for inner in range(n if by_column else p):
            i, column = (inner, outer) if by_column else (outer, inner)
            sums[cluster[i]] += (x[i, column] - centres[cluster[i], column]) ** 2
    return sums


@kernel
def total_sum_of_squares(x: Floats, means: Floats) -> float:
    """R's `sum` of the squared deviations from the column means."""
    total = widen(0.0)
    for column in range(x.shape[1]):
        for i in range(len(x)):
            total = add(total, widen((x[i, column] - means[column]) ** 2))
    return narrow(total)
