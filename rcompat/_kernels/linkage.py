"""Agglomeration with the choice among tied pairs and the order of arithmetic of R's `hclust`.

A cluster goes by the index of its first observation. Its *partner* is a nearest cluster of higher
index, and the closest such pair merges next. A nearest-neighbour chain would merge in another
order, and so round differently.
"""

from typing import NamedTuple

import numpy as np

from rcompat._kernels.arrays import Bools, Floats, Ints
from rcompat._kernels.condensed import later_pairs
from rcompat._kernels.jit import inline, kernel
from rcompat._kernels.prefetch import prefetch

WARD, SINGLE, COMPLETE, AVERAGE, MCQUITTY, MEDIAN, CENTROID = range(7)

_BLOCK = 32
_LOOK_AHEAD = 64


class Clusters(NamedTuple):
    """The clusters so far.

    Attributes:
        d: Their condensed distances, which are overwritten.
        weight: Their sizes.
        live: Those not yet absorbed, in increasing order; a prefix that shrinks at each step.
        rows: The `row_offset` of each of those.
        floor: -Inf for a live cluster and Inf for another, to hide it from searches.
        partner: Each one's partner.
        gap: The distance to the partner; Inf if there is none.
        is_first: Whether no cluster before the partner is known to be just as near.
    """

    d: Floats
    weight: Floats
    live: Ints
    rows: Ints
    floor: Floats
    partner: Ints
    gap: Floats
    is_first: Bools


@inline
def _shown(values: Floats, floor: Floats, i: int) -> float:
    value, lowest = values[np.uint64(i)], floor[np.uint64(i)]
    return lowest if lowest > value else value


@kernel
def _first_minimum(values: Floats, floor: Floats) -> tuple[int, float]:
    """The place and size of the first smallest value that `floor` does not hide."""
    best, least = 0, np.inf
    for start in range(0, len(values), _BLOCK):
        stop, smaller = min(start + _BLOCK, len(values)), 0
        for i in range(start, stop):  # a count vectorises; a running minimum does not
            smaller += _shown(values, floor, i) < least
        if smaller:
            best = start
            for i in range(start, stop):
                value = _shown(values, floor, i)
                least = value if value < least else least
    while least < np.inf and _shown(values, floor, best) != least:
        best += 1
    return best, values[best] if least < np.inf else least


@kernel
def choose_partners(clusters: Clusters, start: int, stop: int) -> None:
    """Give the clusters start..stop-1 their partners afresh: the first of the nearest."""
    for k in range(start, stop):
        row = later_pairs(clusters.d, len(clusters.live), k)
        place, clusters.gap[k] = _first_minimum(row, clusters.floor[k + 1 :])
        clusters.partner[k], clusters.is_first[k] = k + 1 + place, True


@inline
def _lance_williams(
    method: int, a: float, b: float, c: float, wi: float, wj: float, wk: float
) -> float:
    """The distance from k to the union of i and j, given a = d(i,k), b = d(j,k), c = d(i,j)."""
    if method == WARD:
        return ((wi + wk) * a + (wj + wk) * b - wk * c) / (wi + wj + wk)
    if method == SINGLE:
        return b if b < a else a
    if method == COMPLETE:
        return b if b > a else a
    if method == AVERAGE:
        return (wi * a + wj * b) / (wi + wj)
    if method == MCQUITTY:
        return (a + b) / 2
    if method == MEDIAN:
        return (a + b - c / 2) / 2
    return (wi * a + wj * b - wi * wj * c / (wi + wj)) / (wi + wj)


@inline
def _update_distances(
    clusters: Clusters, method: int, at_i: int, at_j: int, count: int, new: Floats
) -> None:
    """Make i stand for the union of i and j, which stand at these places among the live.

    `new` gets its distance to each cluster before it. Unsigned indices spare Numba its test for
    negative ones.
    """
    d, weight, live, rows = clusters.d, clusters.weight, clusters.live, clusters.rows
    i, j = live[at_i], live[at_j]
    wi, wj, height, row_i, row_j = weight[i], weight[j], clusters.gap[i], rows[at_i], rows[at_j]
    for each in range(at_i):
        place = np.uint64(each)
        # A walk down a column misses the cache at every step.
        ahead = rows[np.uint64(min(each + _LOOK_AHEAD, at_j))]
        prefetch(d, ahead + i)
        prefetch(d, ahead + j)
        ik, jk, wk = rows[place] + i, rows[place] + j, weight[np.uint64(live[place])]
        new[place] = _replace(d, method, ik, jk, height, wi, wj, wk)
    for each in range(at_i + 1, at_j):
        place = np.uint64(each)
        prefetch(d, rows[np.uint64(min(each + _LOOK_AHEAD, at_j))] + j)
        k = live[place]
        _replace(d, method, row_i + k, rows[place] + j, height, wi, wj, weight[np.uint64(k)])
    for each in range(at_j + 1, count):
        k = live[np.uint64(each)]
        _replace(d, method, row_i + k, row_j + k, height, wi, wj, weight[np.uint64(k)])
    weight[i] = wi + wj


@inline
def _replace(
    d: Floats, method: int, ik: int, jk: int, height: float, wi: float, wj: float, wk: float
) -> float:
    united = _lance_williams(method, d[np.uint64(ik)], d[np.uint64(jk)], height, wi, wj, wk)
    d[np.uint64(ik)] = united
    return united


@inline
def _update_partners(clusters: Clusters, at_i: int, at_j: int, new: Floats) -> None:
    """Choose afresh for each cluster whose partner was i or j, which includes i itself."""
    live, partner, gap, is_first = clusters.live, clusters.partner, clusters.gap, clusters.is_first
    i, j = live[at_i], live[at_j]
    for each in range(at_i):
        k, distance = np.uint64(live[np.uint64(each)]), new[np.uint64(each)]
        lost_partner = (partner[k] == i) | (partner[k] == j)
        if (not lost_partner) & (distance > gap[k]):
            continue
        if distance < gap[k] or (distance == gap[k] and lost_partner and is_first[k]):
            partner[k], gap[k], is_first[k] = i, distance, True  # as a fresh search would find
        elif lost_partner:
            choose_partners(clusters, live[each], live[each] + 1)
        else:
            is_first[k] = False  # R keeps the old partner on a tie
    for each in range(at_i, at_j):
        if partner[np.uint64(live[np.uint64(each)])] == j:
            choose_partners(clusters, live[each], live[each] + 1)


@inline
def _place_of(live: Ints, count: int, cluster: int) -> int:
    low, high = 0, count - 1
    while low < high:
        middle = (low + high) >> 1
        low, high = (middle + 1, high) if live[middle] < cluster else (low, middle)
    return low


@inline
def _remove(values: Ints, place: int, count: int) -> None:
    for each in range(place, count - 1):
        values[np.uint64(each)] = values[np.uint64(each + 1)]


@kernel
def merge_steps(
    clusters: Clusters, method: int, pairs: Ints, heights: Floats, start: int, stop: int
) -> bool:
    """Make the merges start..stop-1. False means that no finite distance was left."""
    live, new = clusters.live, np.empty(len(clusters.live))
    for step in range(start, stop):
        i, height = _first_minimum(clusters.gap, clusters.floor)
        if not np.isfinite(height):
            return False
        j, count = clusters.partner[i], len(live) - step
        pairs[step, 0], pairs[step, 1], heights[step] = i, j, height
        clusters.floor[j] = np.inf
        at_i, at_j = _place_of(live, count, i), _place_of(live, count, j)
        _update_distances(clusters, method, at_i, at_j, count, new)
        _update_partners(clusters, at_i, at_j, new)
        _remove(live, at_j, count)
        _remove(clusters.rows, at_j, count)
    return True
