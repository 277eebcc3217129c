"""k-means by each of R's three algorithms, and the best of several starts."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from rcompat._algorithms.starts import Starts
from rcompat._core.conditions import RError, warn
from rcompat._core.labels import label_matrix, label_vector, numbered
from rcompat._core.options import as_integer
from rcompat._core.threads import (
    PIECE_COST,
    checkpoint,
    map_in_parallel,
    run_in_order,
    run_in_parallel,
)
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.kmeans import rounds
from rcompat._kernels.kmeans.centres import (
    find_two_nearest,
    fresh_means,
    total_sum_of_squares,
    within_sums,
)
from rcompat._kernels.kmeans.hartigan_wong import Partition
from rcompat._kernels.kmeans.macqueen import move_to_nearest
from rcompat._kernels.sums import column_means, extended_sum
from rcompat._objects.kmeans import Kmeans
from rcompat._objects.rng import Rng, stream_state
from rcompat._objects.tables import Matrix

EMPTY_CLUSTER = "empty cluster: try a better set of initial centers"

_STARTS_AT_ONCE = 256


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
    if np.count_nonzero(sizes) < k:
        raise RError(EMPTY_CLUSTER, f"no row is nearest to centre {int(sizes.argmin()) + 1}")
    state = Partition(
        cluster, runner_up, centres, sizes, changed_at=np.full(k, -1), live_until=np.full(k, n + 1),
        anchors=centres.copy(), to_anchor=np.zeros(k), travelled=np.zeros(k),
        margin=np.full(n, -np.inf), reach=np.zeros(n),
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
    return finished_run(x, cluster, centres, iterations, iter_max)


def macqueen(x: Floats, centres: Floats, iter_max: int) -> Run:
    """Like `lloyd`, but the centres move with each row that changes."""
    cluster, _ = two_nearest(x, centres)
    centres, sizes = fresh_means(x, cluster, len(centres))
    visit, iterations = partial(move_to_nearest, x, centres, sizes, cluster), 1
    cost = len(x) * centres.size
    while iterations <= iter_max and any(run_in_order(visit, len(x), cost, "kmeans")):
        iterations += 1
    return finished_run(x, cluster, centres, iterations, iter_max)


def two_nearest(x: Floats, centres: Floats) -> tuple[Ints, Ints]:
    """Each row's nearest and next nearest centre, 0-based."""
    nearest, runner_up = np.empty(len(x), np.int64), np.empty(len(x), np.int64)
    find = partial(find_two_nearest, x, centres, nearest, runner_up)
    run_in_parallel(find, len(x), len(x) * centres.size, "kmeans")
    return nearest, runner_up


def finished_run(x: Floats, cluster: Ints, centres: Floats, iterations: int, iter_max: int) -> Run:
    """The end of Lloyd's or MacQueen's loop, which has failed if it counted past `iter_max`."""
    fault = rounds.OUT_OF_ITERATIONS if iterations > iter_max else None
    return Run(cluster, centres, within_sums(x, cluster, centres, False), iterations, fault)


def _transfer_rounds(x: Floats, state: Partition, iter_max: int, trace: int) -> tuple[int, int]:
    place, outcome = rounds.first_place(), rounds.RUNNING
    most_visits = 1 + PIECE_COST // state.centres.size
    while outcome == rounds.RUNNING:
        checkpoint()
        iteration, sweep, row, *_ = place.tolist()
        # A trace has a line for each pass, so the run must pause at the end of each.
        visits = min(most_visits, len(x) - row) if trace else most_visits
        outcome = rounds.visit_rows(x, state, place, iter_max, visits)
        if trace:
            _trace_pass(state, iteration, sweep, place, outcome, trace)
    return int(place[rounds.ITERATION]), outcome


def _trace_pass(
    state: Partition, iteration: int, sweep: int, place: Ints, outcome: int, level: int
) -> None:
    n, k = len(state.cluster), len(state.centres)
    has_moved_on = place[rounds.SWEEP] == sweep + 1
    if sweep == rounds.OPTIMAL and (has_moved_on or outcome != rounds.RUNNING):
        print(f"KMNS(*, k={k}): iter={iteration:3}, indx={place[rounds.QUIET]}")
    elif has_moved_on and outcome == rounds.RUNNING:
        changes = f", NCP[1:{k}]= {' '.join(map(str, state.changed_at))}" * (level > 1)
        print(f" QTRAN(): istep={(sweep + 1) * n}, icoun={place[rounds.QUICK_QUIET]}{changes}")


def runs_from_starts(
    run: Callable[[Floats], Run],
    x: Floats,
    centers: int | Floats,
    nstart: Any,
    iter_max: int,
    cost: float,
    rng: Rng | None,
) -> Iterator[Run]:
    """The run from given centres, or from each of R's random starts, with R's warnings."""
    if isinstance(centers, int):
        runs = _random_runs(run, x, centers, as_integer(nstart, "nstart", low=1), cost, rng)
    else:
        runs = iter([run(centers)])
    return (reported(each, iter_max) for each in runs)


def best_run(runs: Iterable[Run]) -> Run:
    """The one with the least sum of squares; as in R, the earliest of equals."""
    return min(runs, key=lambda run: extended_sum(run.withinss))


def kmeans_result(data: Matrix, run: Run, totss: float) -> Kmeans:
    """A run under the names of its data."""
    k, within = len(run.centres), extended_sum(run.withinss)
    return Kmeans(
        cluster=label_vector(run.cluster + 1, data.rows),
        centers=label_matrix(run.centres, None if data.rows is None else numbered(k), data.columns),
        totss=totss,
        withinss=run.withinss,
        tot_withinss=within,
        betweenss=totss - within,
        size=np.bincount(run.cluster, minlength=k),
        iter=run.iterations,
        ifault=run.fault,
    )


def finite_total_squares(x: Floats) -> float:
    """The sum of squares about the column means, or an error if it overflows."""
    totss = total_sum_of_squares(x, column_means(x))
    if not np.isfinite(totss):
        raise RError("the sum of squares of 'x' is infinite", "the data need rescaling")
    return totss


def _random_runs(
    run: Callable[[Floats], Run], x: Floats, k: int, nstart: int, cost: float, rng: Rng | None
) -> Iterator[Run]:
    """Each start's run, in order. Starts are drawn ahead so that they can run on threads."""
    starts, state = Starts(x, k, rng), stream_state(rng)
    if nstart == 1:
        yield run(x[starts.draw_only()])
        return
    for first in range(0, nstart, _STARTS_AT_ONCE):
        count = min(_STARTS_AT_ONCE, nstart - first)
        draws, states = zip(*((starts.draw(), state.copy()) for _ in range(count)), strict=True)
        runs = map_in_parallel(lambda rows: run(x[rows]), draws, cost * count, "kmeans")
        with closing(runs):  # type: ignore[type-var]
            for state_after_draw in states:
                state[:] = state_after_draw  # where R's stream is, should this run fail
                yield next(runs)


def reported(run: Run, iter_max: int) -> Run:
    """Give R's warnings about a run."""
    has_empty_cluster = np.count_nonzero(np.bincount(run.cluster)) < len(run.centres)
    if run.fault == rounds.OUT_OF_STEPS:
        steps = rounds.QUICK_SWEEPS * len(run.cluster)
        warn(f"Quick-TRANSfer stage steps exceeded maximum (= {steps})")
    if has_empty_cluster:
        warn(EMPTY_CLUSTER)
    if run.fault == rounds.OUT_OF_ITERATIONS:
        warn(f"did not converge in {iter_max} iteration{'s' * (iter_max > 1)}")
    if has_empty_cluster:
        warn(EMPTY_CLUSTER)  # R says it twice
    return run
