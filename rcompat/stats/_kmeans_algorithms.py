"""One run of k-means from given centres, by each of R's three algorithms."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from rcompat._core.conditions import RError
from rcompat._core.threads import PIECE_COST, checkpoint, run_in_order, run_in_parallel
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.kmeans.centres import find_two_nearest, fresh_means, within_sums
from rcompat._kernels.kmeans.hartigan_wong import Partition, optimal_transfer, quick_transfer
from rcompat._kernels.kmeans.macqueen import move_to_nearest

#: The values of `ifault`.
CONVERGED, OUT_OF_ITERATIONS, OUT_OF_STEPS = 0, 2, 4
QUICK_SWEEPS = 50
EMPTY_CLUSTER = "empty cluster: try a better set of initial centers"


class Run(NamedTuple):
    """Where a run ended. `cluster` is 0-based."""

    cluster: Ints
    centres: Floats
    withinss: Floats
    iterations: int
    fault: int | None


def hartigan_wong(x: Floats, centres: Floats, iter_max: int, trace: int = 0) -> Run:
    """Alternate optimal-transfer passes and quick-transfer stages until no move helps."""
    n, k = len(x), len(centres)
    if k >= n:
        raise RError(
            "number of cluster centres must lie between 1 and nrow(x)",
            f"Hartigan-Wong needs fewer centres than the {n} rows",
        )
    cluster, runner_up = two_nearest(x, centres)
    centres, sizes = fresh_means(x, cluster, k)
    if not sizes.all():
        raise RError(EMPTY_CLUSTER, f"no row is nearest to centre {int(sizes.argmin()) + 1}")
    state = Partition(
        cluster, runner_up, centres, sizes, changed_at=np.full(k, -1), live_until=np.full(k, n + 1),
        travelled=np.zeros(k), margin=np.full(n, -np.inf), reach=np.zeros(n),
    )  # fmt: skip
    iterations, fault = _transfer_rounds(x, state, iter_max, trace)
    centres, _ = fresh_means(x, cluster, k)
    return Run(cluster, centres, within_sums(x, cluster, centres, True), iterations, fault)


def lloyd(x: Floats, centres: Floats, iter_max: int) -> Run:
    """Assign every row to its nearest centre, then move the centres, until no row changes."""
    cluster, iterations = np.full(len(x), -1), 1
    while iterations <= iter_max:
        before, (cluster, _) = cluster, two_nearest(x, centres)
        if np.array_equal(cluster, before):
            break
        centres, _ = fresh_means(x, cluster, len(centres))
        iterations += 1
    return _finish(x, cluster, centres, iterations, iter_max)


def macqueen(x: Floats, centres: Floats, iter_max: int) -> Run:
    """Like `lloyd`, but the centres move with each row that changes."""
    cluster, _ = two_nearest(x, centres)
    centres, sizes = fresh_means(x, cluster, len(centres))
    visit, iterations = partial(move_to_nearest, x, centres, sizes, cluster), 1
    cost = len(x) * centres.size
    while iterations <= iter_max and any(run_in_order(visit, len(x), cost, "kmeans")):
        iterations += 1
    return _finish(x, cluster, centres, iterations, iter_max)


def two_nearest(x: Floats, centres: Floats) -> tuple[Ints, Ints]:
    """Each row's nearest and next nearest centre, 0-based."""
    nearest, runner_up = np.empty(len(x), np.int64), np.empty(len(x), np.int64)
    find = partial(find_two_nearest, x, centres, nearest, runner_up)
    run_in_parallel(find, len(x), len(x) * centres.size, "kmeans")
    return nearest, runner_up


def _finish(x: Floats, cluster: Ints, centres: Floats, iterations: int, iter_max: int) -> Run:
    fault = OUT_OF_ITERATIONS if iterations > iter_max else None
    return Run(cluster, centres, within_sums(x, cluster, centres, False), iterations, fault)


def _transfer_rounds(x: Floats, state: Partition, iter_max: int, trace: int) -> tuple[int, int]:
    n, k = len(x), len(state.centres)
    quiet = 0
    for iteration in range(1, iter_max + 1):
        quiet = _visit(partial(optimal_transfer, x, state), state, quiet, n)
        if trace:
            print(f"KMNS(*, k={k}): iter={iteration:3}, indx={quiet}")
        if quiet == n:
            return iteration, CONVERGED
        if not _quick_transfer_stage(x, state, trace):
            return iteration, OUT_OF_STEPS
        if k == 2:  # the runner-up is the only other cluster, so nothing is left to try
            return iteration, CONVERGED
        changed = state.changed_at > n
        quiet = 0 if changed.any() else quiet
        state.live_until[:] = np.where(changed, n + 1, state.live_until - n)
        state.changed_at[:] = 0
    return iter_max + 1, OUT_OF_ITERATIONS


def _quick_transfer_stage(x: Floats, state: Partition, trace: int) -> bool:
    """Sweep until n steps in a row move nothing. False if the steps run out first."""
    n, quiet = len(x), 0
    for sweep in range(QUICK_SWEEPS):
        is_last = sweep == QUICK_SWEEPS - 1  # R stops just short of the very last step
        quiet = _visit(partial(quick_transfer, x, state, sweep), state, quiet, n - is_last)
        if quiet == n:
            return True
        if trace and not is_last:
            print(_sweep_trace(state, (sweep + 1) * n, quiet, trace))
    return False


def _visit(step: Callable[[int, int, int], int], state: Partition, quiet: int, rows: int) -> int:
    for start, stop in _pieces(rows, state.centres.size):
        checkpoint()
        quiet = step(quiet, start, stop)
        if quiet == len(state.cluster):
            break
    return quiet


def _pieces(rows: int, row_cost: int) -> Iterator[tuple[int, int]]:
    length = 1 + PIECE_COST // row_cost
    return ((start, min(start + length, rows)) for start in range(0, rows, length))


def _sweep_trace(state: Partition, steps: int, quiet: int, level: int) -> str:
    changes = f", NCP[1:{len(state.centres)}]= {' '.join(map(str, state.changed_at))}"
    return f" QTRAN(): istep={steps}, icoun={quiet}{changes if level > 1 else ''}"
