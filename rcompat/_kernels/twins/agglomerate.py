"""Agglomeration with the tie rule and arithmetic of agnes, neither of which is that of hclust.

A cluster goes by the index of its first observation. Its *partner* is the last of the nearest
clusters of higher index, and the last of the closest such pairs merges next. A cluster that loses
its partner looks for another only once it could be the next to merge, so ties cost nothing.
"""

import math
from typing import NamedTuple

import numpy as np

from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.condensed import later_pairs, row_offset
from rcompat._kernels.jit import inline, kernel
from rcompat._kernels.prefetch import prefetch

#: R's own codes, which its messages show.
AVERAGE, SINGLE, COMPLETE, WARD, WEIGHTED, FLEXIBLE, GAVERAGE = range(1, 8)
UNKNOWN = -1

_BLOCK = 64
_LOOK_AHEAD = 32
_R_MARGIN = float(np.float32(1.1))


class Clusters(NamedTuple):
    """The clusters so far.

    Attributes:
        d: Their condensed distances, which are overwritten.
        size: Their numbers of observations.
        live: Those not yet absorbed, in increasing order; a prefix that shrinks at each step.
        floor: -Inf for a live cluster and Inf for another, to hide it from searches.
        partner: Each one's partner, or UNKNOWN.
        gap: The distance to the partner; a lower bound while the partner is unknown.
    """

    d: Floats
    size: Floats
    live: Ints
    floor: Floats
    partner: Ints
    gap: Floats


@kernel
def _last_minimum(values: Floats, floor: Floats) -> tuple[int, float]:
    """The place and size of the last smallest value that `floor` does not hide."""
    place, least = 0, np.inf
    for stop in range(len(values), 0, -_BLOCK):
        start = max(stop - _BLOCK, 0)
        block, hiding = values[start:stop], floor[start:stop]
        smaller = 0
        for i in range(len(block)):  # a count vectorises; a running minimum does not
            smaller += (block[i] < least) & (hiding[i] < least)
        if smaller:
            for i in range(len(block) - 1, -1, -1):
                if block[i] < least and hiding[i] < least:
                    place, least = start + i, block[i]
    return place, least


@kernel
def _closest_pair(clusters: Clusters) -> tuple[int, float]:
    """The first cluster of the next merge, and the height."""
    d, _, live, floor, partner, gap = clusters
    while True:
        a, height = _last_minimum(gap, floor)
        if partner[a] != UNKNOWN or height == np.inf:
            return a, height
        place, gap[a] = _last_minimum(later_pairs(d, len(live), a), floor[a + 1 :])
        partner[a] = a + 1 + place


@inline
def _lance_williams(
    method: int, par: Floats, u: float, v: float, h: float, na: float, nb: float, nq: float
) -> float:
    """The distance from q to the union of a and b, given u = d(a,q), v = d(b,q), h = d(a,b)."""
    if method == AVERAGE:
        return na / (na + nb) * u + nb / (na + nb) * v
    if method == SINGLE:
        return v if v < u else u
    if method == COMPLETE:
        return v if v > u else u
    if method == WEIGHTED:
        return (u + v) / 2
    if method == WARD:
        total = na + nb + nq
        return math.sqrt((na + nq) / total * u * u + (nb + nq) / total * v * v - nq / total * h * h)
    alpha_a = par[0] if method == FLEXIBLE else par[0] * na / (na + nb)
    alpha_b = par[1] if method == FLEXIBLE else par[1] * nb / (na + nb)
    return float(alpha_a * u + alpha_b * v + par[2] * h + par[3] * abs(u - v))


@kernel
def _absorb(clusters: Clusters, method: int, par: Floats, a: int, b: int, count: int) -> None:
    """Make a stand for the union of a and b, which leaves `count` clusters."""
    d, size, live, floor, partner, gap = clusters
    n, na, nb, height = len(live), size[a], size[b], gap[a]
    for place in range(count):
        live[place] = live[place] if live[place] < b else live[place + 1]
    row_a, row_b = row_offset(n, a), row_offset(n, b)
    for place in range(count):
        # A walk down a column misses the cache at every step.
        ahead = live[min(place + _LOOK_AHEAD, count - 1)]
        row_ahead = row_offset(n, ahead)
        prefetch(d, row_ahead + a if ahead < a else row_a + ahead)
        prefetch(d, row_ahead + b if ahead < b else row_b + ahead)
        q = live[place]
        if q == a:
            continue
        row_q = row_offset(n, q)
        aq = np.uint64(row_q + a if q < a else row_a + q)
        bq = np.uint64(row_q + b if q < b else row_b + q)
        d[aq] = new = _lance_williams(method, par, d[aq], d[bq], height, na, nb, size[q])
        if q < a and (new < gap[q] or (new == gap[q] and UNKNOWN < partner[q] <= a)):
            partner[q], gap[q] = a, new
        elif partner[q] == a or partner[q] == b:
            partner[q] = UNKNOWN
    size[a], floor[b] = na + nb, np.inf
    partner[a], gap[a] = UNKNOWN, -np.inf


@inline
def search_limit(clusters: Clusters) -> float:
    """R looks for a merge only up to here, and so finds none among very negative distances."""
    return float(_R_MARGIN * clusters.d[clusters.live[1] - 1] + 1)


@kernel
def merge_steps(
    clusters: Clusters,
    method: int,
    par: Floats,
    pairs: Ints,
    heights: Floats,
    start: int,
    stop: int,
) -> int:
    """Make the merges start..stop-1, and return `stop` or else the step that could not be made."""
    n = len(clusters.live)
    for step in range(start, stop):
        a, heights[step] = _closest_pair(clusters)
        if not -np.inf < heights[step] < np.inf or heights[step] > search_limit(clusters):
            return step
        b = clusters.partner[a]
        pairs[step, 0], pairs[step, 1] = a, b
        _absorb(clusters, method, par, a, b, n - step - 1)
    return stop
