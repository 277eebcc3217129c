"""How `clara` measures rows of data against one another, many rows at a time."""

import math
from typing import NamedTuple

import numpy as np

from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.condensed import later_pairs
from rcompat._kernels.jit import inline, kernel

EUCLIDEAN, MANHATTAN, JACCARD = range(3)

_BLOCK = 512
_COUNTS_AS_ONE = 0.9


class Rows(NamedTuple):
    """Data and the way to measure it.

    Attributes:
        columns: p x n, that is one row for each variable.
        has_missing: Whether any value is NaN.
        scales_up: Whether a sum over fewer than p columns is scaled up. R before 2016 scaled down.
    """

    columns: Floats
    metric: int
    has_missing: bool
    scales_up: bool


@kernel
def _compare(rows: Rows, i: int, top: int, totals: Floats, shared: Floats) -> None:
    """Row i against the rows from `top` on: Jaccard's distance, or the plain sum of the terms.

    `shared` receives the number of columns that both rows have, if any can be missing.
    """
    count, squares = len(totals), rows.metric == EUCLIDEAN
    for j in range(count):
        totals[j] = shared[j] = 0.0
    either = np.zeros(count if rows.metric == JACCARD else 0)
    for column in range(len(rows.columns)):
        own, others = rows.columns[column, i], rows.columns[column, top : top + count]
        if math.isnan(own):
            continue
        if rows.has_missing:
            for j in range(count):
                shared[j] += not math.isnan(others[j])
        if rows.metric == JACCARD:
            is_one = own > _COUNTS_AS_ONE
            for j in range(count):
                totals[j] += is_one & (others[j] > _COUNTS_AS_ONE)
                either[j] += (is_one & (not math.isnan(others[j]))) | (others[j] > _COUNTS_AS_ONE)
        else:
            for j in range(count):
                gap = own - others[j]
                term = gap * gap if squares else abs(gap)
                totals[j] += 0.0 if math.isnan(term) else term
    for j in range(len(either)):
        totals[j] = 1.0 - totals[j] / either[j]


@inline
def _factor(rows: Rows, shared: float) -> float:
    p = len(rows.columns)
    return p / shared if rows.scales_up else shared / p


@kernel
def fill_sample_distances(rows: Rows, out: Floats, start: int, stop: int) -> bool:
    """Fill the pairs (i, j > i) for i in start..stop-1, unless some pair shares no column."""
    p, n = rows.columns.shape
    shared = np.empty(n)
    for i in range(start, stop):
        totals = later_pairs(out, n, i)
        _compare(rows, i, i + 1, totals, shared)
        for j in range(len(totals)):
            if rows.has_missing and shared[j] == 0:
                return False
            if rows.has_missing and rows.metric != JACCARD:
                totals[j] *= p / shared[j]
            if rows.metric == EUCLIDEAN:
                totals[j] = math.sqrt(totals[j])
    return True


@kernel
def score_rows(
    rows: Rows, medoids: Ints, nearest: Ints, distances: Floats, start: int, stop: int
) -> None:
    """Each row's nearest medoid by the measure that rates a sample, or -1 if it can reach none."""
    buffer, shared = np.empty(_BLOCK), np.empty(_BLOCK)
    for top in range(start, stop, _BLOCK):
        bottom = min(top + _BLOCK, stop)
        totals, slots, least = buffer[: bottom - top], nearest[top:bottom], distances[top:bottom]
        for j in range(len(slots)):
            slots[j] = -1
        for slot, medoid in enumerate(medoids):
            _compare(rows, medoid, top, totals, shared)
            if top <= medoid < bottom:
                totals[medoid - top] = 0.0
                if not rows.has_missing:  # only then does R keep it from joining a duplicate
                    slots[medoid - top] = -1
            for j in range(len(totals)):
                total = totals[j] * _factor(rows, shared[j]) if rows.has_missing else totals[j]
                is_measured = (not rows.has_missing) | (shared[j] > 0)
                # Jaccard's distance of two rows of zeros is NaN, which R lets win and then lose.
                is_nearer = is_measured & ((slots[j] < 0) | (not least[j] <= total))
                slots[j] = slot if is_nearer else slots[j]
                least[j] = total if is_nearer else least[j]
        if rows.metric == EUCLIDEAN:
            for j in range(len(least)):
                least[j] = math.sqrt(least[j])


@kernel
def running_total(values: Floats) -> float:
    """A sum of one term at a time, in doubles."""
    total = 0.0
    for value in values:
        total += value
    return total


@kernel
def classify_rows(rows: Rows, medoids: Ints, nearest: Ints, start: int, stop: int) -> None:
    """Each row's nearest medoid by the measure of the final clustering.

    Here R takes the root before it scales or compares, and an undefined distance to the first
    medoid beats all others.
    """
    buffer, shared, least = np.empty(_BLOCK), np.empty(_BLOCK), np.empty(_BLOCK)
    for top in range(start, stop, _BLOCK):
        totals, slots = buffer[: min(_BLOCK, stop - top)], nearest[top:]
        for slot, medoid in enumerate(medoids):
            _compare(rows, medoid, top, totals, shared)
            for j in range(len(totals)):
                total = math.sqrt(totals[j]) if rows.metric == EUCLIDEAN else totals[j]
                total = total * _factor(rows, shared[j]) if rows.has_missing else total
                is_nearer = (slot == 0) | (total < least[j])
                slots[j] = slot if is_nearer else slots[j]
                least[j] = total if is_nearer else least[j]
