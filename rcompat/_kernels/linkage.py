"""Agglomeration with the choice among tied pairs and the order of arithmetic of R's `hclust`.

A cluster goes by the index of its first observation. Its *partner* is a nearest cluster of higher
index, and the closest such pair merges next. A nearest-neighbour chain would merge in another
order, and so round differently.
"""

from typing import NamedTuple

import numpy as np

from rcompat._kernels.arrays import Bools, Floats, Ints
from rcompat._kernels.condensed import later_pairs, row_offset
from rcompat._kernels.jit import inline, kernel
from rcompat._kernels.prefetch import prefetch

WARD, SINGLE, COMPLETE, AVERAGE, MCQUITTY, MEDIAN, CENTROID = range(7)

_BLOCK = 64
_LOOK_AHEAD = 64


class Clusters(NamedTuple):
    """The clusters so far.

    Attributes:
        d: Their condensed distances, which are overwritten.
        weight: Their sizes.
        live: Those not yet absorbed, in increasing order; a prefix that shrinks at each step.
        floor: -Inf for a live cluster and Inf for another, to hide it from searches.
        partner: Each one's partner.
        gap: The distance to the partner; Inf if there is none.
        is_first: Whether no cluster before the partner is known to be just as near.
    """

    d: Floats
    weight: Floats
    live: Ints
    floor: Floats
    partner: Ints
    gap: Floats
    is_first: Bools


@kernel
def _first_minimum(values: Floats, floor: Floats) -> tuple[int, float]:
    """The place and size of the first smallest value that `floor` does not hide."""
    place, least = 0, np.inf
    for start in range(0, len(values), _BLOCK):
        block, hiding = values[start : start + _BLOCK], floor[start : start + _BLOCK]
        smaller = 0
        for i in range(len(block)):  # a count vectorises; a running minimum does not
            smaller += (block[i] < least) & (hiding[i] < least)
        if smaller:
            for i in range(len(block)):
                if block[i] < least and hiding[i] < least:
                    place, least = start + i, block[i]
    return place, least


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


@kernel
def _update_distances(
    clusters: Clusters, method: int, i: int, j: int, count: int, new: Floats
) -> None:
    """Make i stand for the union of i and j. `new` gets its distance to each live cluster."""
    d, weight, live = clusters.d, clusters.weight, clusters.live
    n, wi, wj, height = len(live), weight[i], weight[j], clusters.gap[i]
    row_i, row_j = row_offset(n, i), row_offset(n, j)
    for place in range(count):
        # A walk down a column misses the cache at every step.
        ahead = live[min(place + _LOOK_AHEAD, count - 1)]
        row_ahead = row_offset(n, ahead)
        prefetch(d, row_ahead + i if ahead < i else row_i + ahead)
        prefetch(d, row_ahead + j if ahead < j else row_j + ahead)
        k = live[place]
        if k != i:
            row_k = row_offset(n, k)
            ik = np.uint64(row_k + i if k < i else row_i + k)
            jk = np.uint64(row_k + j if k < j else row_j + k)
            d[ik] = new[place] = _lance_williams(method, d[ik], d[jk], height, wi, wj, weight[k])
    weight[i] = wi + wj


@kernel
def _update_partners(clusters: Clusters, i: int, j: int, count: int, new: Floats) -> None:
    """Choose afresh for each cluster whose partner was i or j, which includes i itself."""
    _, _, live, _, partner, gap, is_first = clusters
    for place in range(count):
        k = live[place]
        if k > j:
            break
        lost_partner = (partner[k] == i) | (partner[k] == j)
        if not lost_partner and (k > i or new[place] > gap[k]):
            continue
        ties = new[place] == gap[k]
        if k < i and (new[place] < gap[k] or (ties and lost_partner and is_first[k])):
            partner[k], gap[k], is_first[k] = i, new[place], True  # as a fresh search would find
        elif lost_partner:
            choose_partners(clusters, k, k + 1)
        else:
            is_first[k] = False  # R keeps the old partner on a tie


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
        j, count = clusters.partner[i], len(live) - step - 1
        pairs[step, 0], pairs[step, 1], heights[step] = i, j, height
        clusters.floor[j] = np.inf
        for place in range(count):
            live[place] = live[place] if live[place] < j else live[place + 1]
        _update_distances(clusters, method, i, j, count, new)
        _update_partners(clusters, i, j, count, new)
    return True
