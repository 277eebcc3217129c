"""The rounds of Hartigan and Wong's k-means: an optimal-transfer pass, then quick-transfer sweeps.

A run can stop after any row and resume from its `place`, so a small one is a single call, and a
large one returns to Python often enough for Ctrl-C.
"""

import numpy as np

from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.jit import inline, kernel
from rcompat._kernels.kmeans.hartigan_wong import Partition, optimal_transfer, quick_transfer

#: The values of `ifault`, and one for a run that is not over.
CONVERGED, OUT_OF_ITERATIONS, OUT_OF_STEPS, RUNNING = 0, 2, 4, -1
QUICK_SWEEPS = 50

#: The entries of `place`. The last two count the visits since a move, in each kind of pass.
ITERATION, SWEEP, ROW, QUIET, QUICK_QUIET = range(5)
#: What `place[SWEEP]` is during the optimal-transfer pass.
OPTIMAL = -1


def first_place() -> Ints:
    """Where every run begins."""
    return np.array([1, OPTIMAL, 0, 0, 0])


@kernel
def visit_rows(x: Floats, state: Partition, place: Ints, iter_max: int, visits: int) -> int:
    """Go on for at most that many rows, and return `ifault` or `RUNNING`."""
    n, outcome = len(x), RUNNING
    while outcome == RUNNING and visits > 0:
        sweep, start = place[SWEEP], place[ROW]
        end = n - (sweep == QUICK_SWEEPS - 1)  # R stops just short of the very last step
        place[ROW] = stop = min(end, start + visits)
        visits -= stop - start
        if sweep == OPTIMAL:
            place[QUIET] = optimal_transfer(x, state, place[QUIET], start, stop)
            if place[QUIET] == n:
                return CONVERGED
        else:
            place[QUICK_QUIET] = quick_transfer(x, state, sweep, place[QUICK_QUIET], start, stop)
        if place[QUICK_QUIET] == n:
            outcome = _end_round(state, place, iter_max)
        elif stop == end:
            place[SWEEP], place[ROW] = sweep + 1, 0
            outcome = OUT_OF_STEPS if sweep + 1 == QUICK_SWEEPS else RUNNING
    return outcome


@inline
def _end_round(state: Partition, place: Ints, iter_max: int) -> int:
    n, k = len(state.cluster), len(state.centres)
    if k == 2:  # the runner-up is the only other cluster, so nothing is left to try
        return CONVERGED
    for cluster in range(k):
        if state.changed_at[cluster] > n:
            state.live_until[cluster], place[QUIET] = n + 1, 0
        else:
            state.live_until[cluster] -= n
        state.changed_at[cluster] = 0
    place[ITERATION] += 1
    place[SWEEP], place[ROW], place[QUICK_QUIET] = OPTIMAL, 0, 0
    return OUT_OF_ITERATIONS if place[ITERATION] > iter_max else RUNNING
