"""The spread of one cluster, summed as `clusGap` and `fviz_nbclust` sum it."""

import math

import numpy as np

from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.condensed import row_offset
from rcompat._kernels.extended import add, narrow, subtract, widen
from rcompat._kernels.jit import kernel
from rcompat._kernels.power import power


@kernel
def add_pair_terms(columns: Floats, exponent: float, total: Floats, start: int, stop: int) -> None:
    """Add distance^exponent / n for the pairs (i, j > i), i in start..stop-1, in R's order.

    `columns` is p x n. `total` carries the 80-bit sum between calls, as a double and a remainder.
    """
    n = columns.shape[1]
    running, room = add(widen(total[0]), widen(total[1])), np.empty(n)
    for i in range(start, stop):
        terms = room[: n - i - 1]
        terms[:] = 0.0
        for column in range(len(columns)):
            own, later = columns[column, i], columns[column, i + 1 :]
            for j in range(len(terms)):
                terms[j] += (own - later[j]) * (own - later[j])
        if exponent == 1.0:
            for j in range(len(terms)):
                terms[j] = math.sqrt(terms[j]) / n
        else:
            for j in range(len(terms)):
                terms[j] = power(math.sqrt(terms[j]), exponent) / n
        for term in terms:
            running = add(running, widen(term))
    total[0] = narrow(running)
    total[1] = narrow(subtract(running, widen(total[0]))) if np.isfinite(total[0]) else 0.0


@kernel
def sum_of_squares_among(d: Floats, n: int, rows: Ints) -> float:
    """R's `sum(d^2)` over the pairs of some ascending rows, from a condensed vector."""
    total = widen(0.0)
    for place, i in enumerate(rows):
        offset = row_offset(n, i)
        for j in rows[place + 1 :]:
            total = add(total, widen(d[offset + j] * d[offset + j]))
    return narrow(total)
