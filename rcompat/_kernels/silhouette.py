"""The averages of `silhouette`: from each object to its own cluster and to the nearest other."""

import math
from typing import NamedTuple

import numpy as np

from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.condensed import between, row_offset
from rcompat._kernels.jit import inline, kernel
from rcompat._kernels.prefetch import prefetch

_BLOCK = 256
_ROWS_AHEAD = 4
_CACHE_LINE = 8


class Averages(NamedTuple):
    """Rousseeuw's a(i) and b(i), and the 0-based cluster that gives b(i)."""

    within: Floats
    to_neighbor: Floats
    neighbor: Ints


@kernel
def fill_averages(
    d: Floats, clusters: Ints, sizes: Ints, out: Averages, start: int, stop: int
) -> bool:
    """Fill the objects start..stop-1, and return whether all their sums were finite.

    Each sum takes its terms by ascending object, as in R, but a block's sums grow side by side.
    """
    is_finite = True
    for top in range(start, stop, _BLOCK):
        bottom = min(top + _BLOCK, stop)
        sums = np.zeros((len(sizes), bottom - top))
        _add_earlier_objects(d, clusters, sums, top, bottom)
        for j in range(top, bottom):
            for i in range(top, bottom):
                sums[clusters[j], i - top] += between(d, len(clusters), i, j)
        _add_later_objects(d, clusters, sums, top, bottom)
        is_finite &= _take_averages(sums, clusters, sizes, out, top)
    return is_finite


@kernel
def fill_averages_from_square(
    square: Floats, clusters: Ints, sizes: Ints, out: Averages, start: int, stop: int
) -> bool:
    """The same from the lower triangle of a square matrix."""
    is_finite = True
    for top in range(start, stop, _BLOCK):
        bottom = min(top + _BLOCK, stop)
        sums = np.zeros((len(sizes), bottom - top))
        for j in range(len(square)):
            totals = sums[clusters[j]]
            for i in range(top, min(j, bottom)):
                totals[i - top] += square[j, i]
            for i in range(max(top, j + 1), bottom):
                totals[i - top] += square[i, j]
        is_finite &= _take_averages(sums, clusters, sizes, out, top)
    return is_finite


@inline
def _take_averages(sums: Floats, clusters: Ints, sizes: Ints, out: Averages, top: int) -> bool:
    is_finite = True
    for i in range(top, top + sums.shape[1]):
        out.to_neighbor[i], out.neighbor[i] = np.inf, 0
        for cluster in range(len(sizes)):
            total = sums[cluster, i - top]
            is_finite &= math.isfinite(total)
            if cluster == clusters[i]:
                out.within[i] = total / (sizes[cluster] - 1)
            elif total / sizes[cluster] < out.to_neighbor[i]:
                out.to_neighbor[i], out.neighbor[i] = total / sizes[cluster], cluster
    return is_finite


@inline
def _add_earlier_objects(d: Floats, clusters: Ints, sums: Floats, top: int, bottom: int) -> None:
    n = len(clusters)
    for j in range(top):
        offset, ahead = row_offset(n, j), row_offset(n, j + _ROWS_AHEAD)
        for i in range(top, bottom, _CACHE_LINE):
            prefetch(d, ahead + i)
        terms, totals = d[offset + top : offset + bottom], sums[clusters[j]]
        for i in range(len(terms)):
            totals[i] += terms[i]


@inline
def _add_later_objects(d: Floats, clusters: Ints, sums: Floats, top: int, bottom: int) -> None:
    n, later = len(clusters), clusters[bottom:]
    last = bottom - 1
    # Four rows at a time, so that no addition waits for the one before it.
    totals = np.empty((len(sums), 4))
    for i in range(top, bottom, 4):
        for cluster in range(len(sums)):
            for row in range(4):
                totals[cluster, row] = sums[cluster, min(i + row, last) - top]
        first = d[row_offset(n, i) + bottom :]
        second = d[row_offset(n, min(i + 1, last)) + bottom :]
        third = d[row_offset(n, min(i + 2, last)) + bottom :]
        fourth = d[row_offset(n, min(i + 3, last)) + bottom :]
        for j in range(len(later)):
            at = np.uint64(later[j])  # unsigned, to spare the test for a negative index
            totals[at, 0] += first[j]
            totals[at, 1] += second[j]
            totals[at, 2] += third[j]
            totals[at, 3] += fourth[j]
        for cluster in range(len(sums)):
            for row in range(min(4, bottom - i)):
                sums[cluster, i + row - top] = totals[cluster, row]
