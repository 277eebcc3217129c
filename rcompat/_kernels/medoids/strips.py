"""The BUILD and FastPAM passes of `pam` over the square matrix, a strip of columns at a time.

The matrix is symmetric, so row j holds object j's term in the sum of every column. Going down the
rows adds each column's terms in R's order, while the processor works on many columns at once.
"""

import numpy as np

from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.jit import inline, kernel
from rcompat._kernels.medoids.state import Medoids
from rcompat._kernels.prefetch import prefetch

_WIDTH = 512
_ROWS_AHEAD = 4
_CACHE_LINE = 8


@inline
def _strip_row(square: Floats, j: int, left: int, right: int) -> Floats:
    ahead = square[min(j + _ROWS_AHEAD, len(square) - 1)]
    for column in range(left, right, _CACHE_LINE):
        prefetch(ahead, column)
    return square[j, left:right]


@kernel
def build_gains(square: Floats, first: Floats, gains: Floats, start: int, stop: int) -> None:
    """How far the total would fall if each of the objects start..stop-1 became a medoid too."""
    sums = np.zeros(stop - start)
    for j in range(len(square)):
        row, so_far = _strip_row(square, j, start, stop), first[j]
        for h in range(len(row)):
            saved = so_far - row[h]
            sums[h] += saved if saved > 0 else 0.0
    for h in range(start, stop):
        gains[h] = sums[h - start]


@inline
def _fastpam_terms(d: float, first: float, second: float) -> tuple[float, float]:
    """An object's part in every swap with a candidate, and in that of its own medoid alone."""
    kept = d if d < second else second  # in this order, so that a NaN counts as far away
    return (kept if kept < first else first) - first, (kept if kept > first else first) - second


@kernel
def fastpam_changes(medoids: Medoids, own_term_first: bool, left: int, right: int) -> Floats:
    """The change in the total for each slot and each newcomer in left..right-1.

    This is the FastPAM1 of Schubert and Rousseeuw (2019), rounded as R rounds it.
    """
    square, _, slots, nearest, first, second, removal = medoids
    shared, changes = np.zeros(right - left), np.zeros((len(slots), right - left))
    if own_term_first:
        for h in range(left, right):
            shared[h - left], changes[nearest[h], h - left] = -first[h], first[h] - second[h]
    for j in range(len(square)):
        row, alone = _strip_row(square, j, left, right), changes[nearest[j]]
        near, next_near = first[j], second[j]
        counted = j - left if own_term_first else -1
        for h in range(len(row)):
            for_all, for_one = _fastpam_terms(row[h], near, next_near)
            shared[h] += 0.0 if h == counted else for_all
            alone[h] += 0.0 if h == counted else for_one
    for slot in range(len(slots)):
        for h in range(right - left):
            changes[slot, h] = (changes[slot, h] + shared[h]) + removal[slot]
    for medoid in slots:
        if left <= medoid < right:
            for slot in range(len(slots)):
                changes[slot, medoid - left] = np.inf
    return changes


@kernel
def best_fastpam_swaps(
    medoids: Medoids, own_term_first: bool, least: Floats, start: int, stop: int
) -> tuple[Floats, Ints]:
    """Each slot's least change with a newcomer in start..stop-1, and the first such newcomer.

    Each newcomer's own least change goes to `least`.
    """
    k = len(medoids.slots)
    best, newcomers = np.full(k, np.inf), np.zeros(k, np.int64)
    for left in range(start, stop, _WIDTH):
        right = min(left + _WIDTH, stop)
        changes = fastpam_changes(medoids, own_term_first, left, right)
        for slot in range(k):
            for h in range(left, right):
                change = changes[slot, h - left]
                if slot == 0 or change < least[h]:
                    least[h] = change
                if change < best[slot]:
                    best[slot], newcomers[slot] = change, h
    return best, newcomers


@kernel
def cluster_reach(
    square: Floats, clusters: Ints, inside: Floats, outside: Floats, start: int, stop: int
) -> None:
    """Raise `inside` to the farthest fellow member, and lower `outside` to the nearest stranger."""
    own, farthest, closest = clusters[start:stop], inside[start:stop], outside[start:stop]
    for j in range(len(square)):
        row, cluster = _strip_row(square, j, start, stop), clusters[j]
        for h in range(len(row)):
            d, is_fellow = row[h], own[h] == cluster
            farthest[h] = max(farthest[h], d if is_fellow else -np.inf)
            closest[h] = min(closest[h], np.inf if is_fellow else d)
