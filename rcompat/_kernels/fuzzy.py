"""Kaufman and Rousseeuw's fuzzy analysis, in the order of arithmetic of `fanny`.

R computes its sums once and afterwards only updates them. At the default tolerance the number of
iterations depends on every rounding, so they are updated in the same way here.
"""

import math
from typing import NamedTuple

import numpy as np

from rcompat._kernels.arrays import Floats
from rcompat._kernels.condensed import later_pairs, row_offset
from rcompat._kernels.jit import inline, kernel


class Sums(NamedTuple):
    """The state of the search. A weight is a membership raised to the exponent.

    Attributes:
        weight: k x n, each object's weight in each cluster.
        size: For each cluster, the sum of its weights.
        pull: k x n, each object's weighted sum of distances to each cluster.
        scatter: For each cluster, the sum over ordered pairs of distance times both weights.
    """

    weight: Floats
    size: Floats
    pull: Floats
    scatter: Floats


@inline
def _fill_row(d: Floats, m: int, row: Floats) -> None:
    n = len(row)
    for i in range(m):
        row[i] = d[np.uint64(row_offset(n, i) + m)]
    row[m] = 0.0
    source, target = later_pairs(d, n, m), row[m + 1 :]
    for i in range(len(source)):
        target[i] = source[i]


@kernel
def add_objects(d: Floats, sums: Sums, start: int, stop: int) -> None:
    """Bring the objects start..stop-1 into sums that began at zero."""
    weight, size, pull, scatter = sums
    row = np.empty(weight.shape[1])
    for m in range(start, stop):
        _fill_row(d, m, row)
        for v in range(len(size)):
            own, own_pull, total = weight[v, m], 0.0, scatter[v]
            for i in range(len(row)):
                own_pull += weight[v, i] * row[i]
                total += weight[v, i] * own * row[i]
            size[v], pull[v, m], scatter[v] = size[v] + own, own_pull, total


@inline
def _best_weights(sums: Sums, m: int, exponent: float, new: Floats) -> None:
    """The weights of m that minimise the objective, with no membership below zero."""
    _, size, pull, scatter = sums
    total = negative = 0.0
    for v in range(len(new)):
        distance = pull[v, m] - scatter[v] / (2 * size[v])
        new[v] = math.pow(size[v] / distance, 1 / (exponent - 1))
        total += new[v]
    for v in range(len(new)):
        new[v] /= total
        negative += new[v] if new[v] < 0 else 0.0
    for v in range(len(new)):
        new[v] = math.pow(new[v] / (1 - negative), exponent) if new[v] > 0 else 0.0


@kernel
def revise_objects(d: Floats, sums: Sums, exponent: float, start: int, stop: int) -> None:
    """Revise the objects start..stop-1 in turn, each seeing the revisions before it."""
    weight, size, pull, scatter = sums
    row, new = np.empty(weight.shape[1]), np.empty(len(size))
    for m in range(start, stop):
        _fill_row(d, m, row)
        _best_weights(sums, m, exponent, new)
        for v in range(len(new)):
            weights, pulls = weight[v], pull[v]
            change, total = new[v] - weights[m], scatter[v]
            for i in range(len(row)):
                shift = change * row[i]
                pulls[i] += shift
                total += weights[i] * 2 * shift
            weights[m], size[v], scatter[v] = new[v], size[v] + change, total


@kernel
def objective(size: Floats, scatter: Floats) -> float:
    """What the search minimises."""
    total = 0.0
    for v in range(len(size)):
        total += scatter[v] / (2 * size[v])
    return total


@kernel
def powers_by_pow(values: Floats, exponent: float) -> Floats:
    """The C library's `pow` of each element of a matrix; R's `^` differs from it for squares."""
    powers = np.empty(values.shape)
    for i in range(values.shape[0]):
        for j in range(values.shape[1]):
            powers[i, j] = math.pow(values[i, j], exponent)
    return powers
