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
from rcompat._kernels.prefetch import prefetch

# Far more than rounding or underflow can take from a bound on a distance.
_SLACK, _TINY = 1e-7, 1e-140
_LARGEST_SIZE = 1 / _SLACK
_BLOCK = 256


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
        anchors: Where the centres were when this sweep began.
        to_anchor: The length of each centre's path from anchor to anchor. Centres jitter, so this
            is far shorter than the path that they took.
        travelled: That length, and from there straight to the centre.
        margin: For each point, how much farther its runner-up was than its own centre when last
            measured, plus what both had travelled by then; -Inf if unknown.
        reach: The distance to its runner-up at that time, plus theirs to their anchors.
    """

    cluster: Ints
    runner_up: Ints
    centres: Floats
    sizes: Floats
    changed_at: Ints
    live_until: Ints
    anchors: Floats
    to_anchor: Floats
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
            shift += (state.centres[cluster, column] - state.anchors[cluster, column]) ** 2
        state.sizes[cluster] = size + sign
        state.changed_at[cluster] = step
        state.travelled[cluster] = (
            state.to_anchor[cluster] + math.sqrt(shift) * (1 + _SLACK) + _TINY
        )
    state.cluster[i], state.runner_up[i], state.margin[i] = target, source, -np.inf


@kernel
def optimal_transfer(x: Floats, state: Partition, quiet: int, start: int, stop: int) -> int:
    """Offer each of rows start..stop-1 its best cluster.

    `quiet` counts the visits since the last move. It is returned, at once if it reaches n.
    """
    cluster, runner_up, centres, sizes, _, live_until, _, _, _, margin, _ = state
    n, distances = len(x), np.empty(len(centres))
    for i in range(start, stop):
        step, own, best = i + 1, cluster[i], runner_up[i]
        quiet += 1
        if sizes[own] > 1:
            squared_distances(x, i, centres, distances)
            cost = distances[best] * (sizes[best] / (sizes[best] + 1))
            for rival in range(len(centres)):
                # A looser form of the test below rules out nearly all rivals without dividing.
                is_near = distances[rival] * sizes[rival] <= cost * (sizes[rival] + 2)
                may_win = is_near & (rival != own) & (rival != runner_up[i])
                if may_win and (step < live_until[own] or step < live_until[rival]):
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
def _find_doubtful(state: Partition, start: int, stop: int, doubtful: Ints) -> int:
    """List the rows that might move, and count them.

    The rest stay by the triangle inequality, with room for the size factors of cost and gain.
    """
    count = 0
    for i in range(start, stop):
        # Unsigned indices spare Numba its test for negative ones, much of this loop's work.
        row = np.uint64(i)
        own, other = np.uint64(state.cluster[row]), np.uint64(state.runner_up[row])
        path = state.travelled[own] + state.travelled[other]
        size = state.sizes[own] if state.sizes[own] < state.sizes[other] else state.sizes[other]
        size = size if size < _LARGEST_SIZE else _LARGEST_SIZE
        doubtful[np.uint64(count)] = i
        count += not (state.margin[row] - path) * (size - 1) > 2 * (state.reach[row] + path)
    return count


@inline
def _renew_bounds(state: Partition, i: int, near: float, far: float) -> None:
    """Note the squared distances from row i to its centre and its runner-up."""
    own, other = state.cluster[i], state.runner_up[i]
    path = state.travelled[own] + state.travelled[other]
    adrift = path - state.to_anchor[own] - state.to_anchor[other]
    state.reach[i] = math.sqrt(far) + adrift
    state.margin[i] = math.sqrt(far) - math.sqrt(near) + path - 2 * adrift - _TINY


@inline
def _move_anchors(state: Partition) -> None:
    for cluster in range(len(state.centres)):
        state.to_anchor[cluster] = state.travelled[cluster]
        for column in range(state.centres.shape[1]):
            state.anchors[cluster, column] = state.centres[cluster, column]


@kernel
def quick_transfer(
    x: Floats, state: Partition, sweep: int, quiet: int, start: int, stop: int
) -> int:
    """Offer each of rows start..stop-1 its runner-up, in a 0-based sweep of the stage.

    `quiet` is counted and returned as in `optimal_transfer`.
    """
    cluster, runner_up, centres, sizes, changed_at = state[:5]
    (n, p), doubtful, cells = x.shape, np.empty(_BLOCK, np.int64), x.ravel()
    if start == 0:
        _move_anchors(state)
    while start < stop and quiet < n:
        # A move spoils the rest of the list, so it is short just after one.
        end = min(stop, start + min(n - quiet, quiet + 1, _BLOCK))
        count = _find_doubtful(state, start, end, doubtful)
        for place in range(count):
            prefetch(cells, doubtful[place] * p)
            prefetch(cells, doubtful[place] * p + p - 1)
        quiet += end - start
        for place in range(count):
            i = doubtful[place]
            step, own, other = (sweep + 1) * n + i + 1, cluster[i], runner_up[i]
            if sizes[own] <= 1 or step - max(changed_at[own], changed_at[other]) >= n:
                continue
            near, far = squared_distance(x, i, centres, own), squared_distance(x, i, centres, other)
            gain = near * (sizes[own] / (sizes[own] - 1))
            if far < gain / (sizes[other] / (sizes[other] + 1)):
                _move(x, i, other, step, state)
                quiet, end = 0, i + 1
                break
            _renew_bounds(state, i, near, far)
        start = end
    return quiet
