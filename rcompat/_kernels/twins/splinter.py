"""Which object of a cluster leaves next for the splinter group, exactly as diana chooses it.

R adds up each object's distances afresh before every move. Here the sums are kept up to date
instead, which rounds differently, and only the objects whose scores are within the rounding error
of the best are added up again in R's order.
"""

from typing import NamedTuple

import numpy as np

from rcompat._kernels.arrays import Bools, Floats, Ints
from rcompat._kernels.condensed import between, later_pairs
from rcompat._kernels.jit import inline, kernel

NOBODY = -1


class Cluster(NamedTuple):
    """A cluster that is being split, with an element for each member.

    Attributes:
        members: The objects, in increasing order.
        has_left: Whether the member is in the splinter group.
        to_rest: Its running sum of distances to the members that have not left.
        to_splinter: Its running sum of distances to those that have.
    """

    members: Ints
    has_left: Bools
    to_rest: Floats
    to_splinter: Floats


@kernel
def find_duplicates(d: Floats, original: Ints, start: int, stop: int) -> None:
    """Point each object that has all the distances of one of start..stop-1 at that object."""
    n = len(original)
    for i in range(start, stop):
        row = later_pairs(d, n, i)
        zeros = 0
        for pair in range(len(row)):
            zeros += row[pair] == 0.0
        if zeros == 0 or original[i] != i:
            continue
        for j in range(i + 1, n):
            if row[j - i - 1] == 0.0 and original[j] == j:
                k = 0
                while k < n and between(d, n, i, k) == between(d, n, j, k):
                    k += 1
                original[j] = i if k == n else j


@inline
def _score(to_rest: float, to_splinter: float, rest: int, splinter: int) -> float:
    return to_rest if splinter == 0 else to_rest / (rest - 1) - to_splinter / splinter


@kernel
def _fresh_score(d: Floats, n: int, cluster: Cluster, moved: int, member: int) -> float:
    members, has_left, _, _ = cluster
    to_rest = to_splinter = 0.0
    for place in range(len(members)):
        distance = between(d, n, member, members[place])
        to_rest += 0.0 if has_left[place] else distance
        to_splinter += distance if has_left[place] else 0.0
    return _score(to_rest, to_splinter, len(members) - moved, moved)


@kernel
def _best_afresh(
    d: Floats, original: Ints, cluster: Cluster, moved: int, scores: Floats, close: float
) -> int:
    """R's choice among the members whose running scores are at least `close`."""
    best, top = NOBODY, 0.0 if moved else -np.inf
    is_scored = np.zeros(len(original), np.bool_)
    for place, member in enumerate(cluster.members):
        if scores[place] >= close and not is_scored[original[member]]:
            is_scored[original[member]] = True
            score = _fresh_score(d, len(original), cluster, moved, member)
            if score > top:
                best, top = place, score
    return best


@kernel
def next_to_leave(
    d: Floats, original: Ints, cluster: Cluster, moved: int, error: float, scores: Floats
) -> int:
    """The place of the first top scorer, or NOBODY. `error` bounds that of the running sums."""
    members, has_left, to_rest, to_splinter = cluster
    rest = len(members) - moved
    if rest == 1:
        return NOBODY
    for place in range(len(members)):
        score = _score(to_rest[place], to_splinter[place], rest, moved)
        scores[place] = -np.inf if has_left[place] else score
    best, top = 0, -np.inf
    for place in range(len(members)):
        if scores[place] > top:
            best, top = place, scores[place]
    slack = _score(error, -error, rest, moved)
    if moved and top + slack <= 0:
        return NOBODY
    if slack == 0:
        return best
    # Duplicates score alike, so the first speaks for them all.
    close, rivals = top - 2 * slack, 0
    for place in range(len(members)):
        if scores[place] >= close:
            rivals += original[members[place]] != original[members[best]]
            best = min(best, place)
    if rivals == 0 and (moved == 0 or top - slack > 0):
        return best
    return _best_afresh(d, original, cluster, moved, scores, close)
