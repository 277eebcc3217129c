"""The two kinds of step of Hartigan and Wong's k-means (algorithm AS 136, 1979).

A point moves when the *cost* of adding it to another cluster is below the *gain* of removing it
from its own, both as changes in the sum of squares. The rules for skipping clusters, and the
divided form of the comparisons, look like mere speed-ups but decide some results.
"""

import math
from typing import NamedTuple

import numpy as np

from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.jit import inline, kernel
from rcompat._kernels.kmeans.centres import squared_distance, squared_distances

# Far more than rounding or underflow can take from a bound on a distance.
_SLACK, _TINY = 1e-7, 1e-140


class Partition(NamedTuple):
    """The state of a run.

    Attributes:
        cluster: Each point's cluster.
        runner_up: The cluster that each point would most likely move to.
        centres: Running means, whose rounding drift is part of the result.
        sizes: The number of points in each cluster.
        changed_at: The step of this round at which each cluster last changed. Steps 1..n are the
            optimal-transfer pass, and the quick-transfer stage goes on from n + 1.
        live_until: The step of the optimal-transfer pass before which each cluster is live.
        travelled: The length of each centre's path so far.
        margin: For each point, how much farther its runner-up was than its own centre when last
            measured, plus what both had travelled by then; -Inf if unknown.
        reach: The distance to its runner-up at that time.
    """

    cluster: Ints
    runner_up: Ints
    centres: Floats
    sizes: Floats
    changed_at: Ints
    live_until: Ints
    travelled: Floats
    margin: Floats
    reach: Floats


@kernel
def _move(x: Floats, i: int, target: int, step: int, state: Partition) -> None:
    source = state.cluster[i]
    for cluster, sign in ((source, -1.0), (target, 1.0)):
        size, shift = state.sizes[cluster], 0.0
        for column in range(x.shape[1]):
            before = state.centres[cluster, column]
            state.centres[cluster, column] = (before * size + sign * x[i, column]) / (size + sign)
            shift += (state.centres[cluster, column] - before) ** 2
        state.sizes[cluster] = size + sign
        state.changed_at[cluster] = step
        state.travelled[cluster] += math.sqrt(shift) * (1 + _SLACK) + _TINY
    state.cluster[i], state.runner_up[i], state.margin[i] = target, source, -np.inf


@kernel
def optimal_transfer(x: Floats, state: Partition, quiet: int, start: int, stop: int) -> int:
    """Offer each of rows start..stop-1 its best cluster.

    `quiet` counts the visits since the last move. It is returned, at once if it reaches n.
    """
    cluster, runner_up, centres, sizes, _, live_until, _, margin, _ = state
    n, distances = len(x), np.empty(len(centres))
    for i in range(start, stop):
        step, own, best = i + 1, cluster[i], runner_up[i]
        quiet += 1
        if sizes[own] > 1:
            squared_distances(x, i, centres, distances)
            cost = distances[best] * (sizes[best] / (sizes[best] + 1))
            for rival in range(len(centres)):
                is_live = (step < live_until[own]) | (step < live_until[rival])
                # The factor is at least a half, which rules out most rivals without dividing.
                may_win = (distances[rival] <= 2 * cost) & (rival != own) & (rival != runner_up[i])
                if is_live & may_win:
                    factor = sizes[rival] / (sizes[rival] + 1)
                    if distances[rival] < cost / factor:
                        best, cost = rival, distances[rival] * factor
            if cost < distances[own] * (sizes[own] / (sizes[own] - 1)):
                _move(x, i, best, step, state)
                live_until[own] = live_until[best] = n + step
                quiet = 0
            elif best != runner_up[i]:
                runner_up[i], margin[i] = best, -np.inf
        if quiet == n:
            break
    return quiet


@inline
def _surely_stays(margin: float, reach: float, travelled: float, smaller_size: float) -> bool:
    """By the triangle inequality, with room for the size factors of the cost and the gain."""
    return (margin - travelled) * (smaller_size - 1) > 2 * (reach + travelled)


@kernel
def quick_transfer(
    x: Floats, state: Partition, sweep: int, quiet: int, start: int, stop: int
) -> int:
    """Offer each of rows start..stop-1 its runner-up, in a 0-based sweep of the stage.

    `quiet` is counted and returned as in `optimal_transfer`.
    """
    cluster, runner_up, centres, sizes, changed_at, _, travelled, margin, reach = state
    n = len(x)
    for i in range(start, stop):
        step, own, other = (sweep + 1) * n + i + 1, cluster[i], runner_up[i]
        quiet += 1
        is_eligible = (sizes[own] > 1) & (step - max(changed_at[own], changed_at[other]) < n)
        path = travelled[own] + travelled[other]
        smaller_size = min(sizes[own], sizes[other], 1 / _SLACK)
        if is_eligible & (not _surely_stays(margin[i], reach[i], path, smaller_size)):
            near, far = squared_distance(x, i, centres, own), squared_distance(x, i, centres, other)
            gain = near * (sizes[own] / (sizes[own] - 1))
            if far < gain / (sizes[other] / (sizes[other] + 1)):
                _move(x, i, other, step, state)
                quiet = 0
            else:
                reach[i] = math.sqrt(far)
                margin[i] = reach[i] - math.sqrt(near) + path - _TINY
        if quiet == n:
            break
    return quiet
