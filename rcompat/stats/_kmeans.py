"""k-means clustering."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from functools import partial
from typing import Any

import numpy as np

from rcompat._core.arguments import abbreviable
from rcompat._core.coerce import Matrix, numeric_matrix
from rcompat._core.conditions import RError, warn
from rcompat._core.labels import label_matrix, label_vector, numbered
from rcompat._core.options import as_integer, match_option
from rcompat._core.threads import map_in_parallel
from rcompat._kernels.arrays import Floats
from rcompat._kernels.kmeans import rounds
from rcompat._kernels.kmeans.centres import total_sum_of_squares
from rcompat._kernels.sums import column_means, extended_sum
from rcompat.base._rng import Rng, stream_state
from rcompat.stats import _kmeans_algorithms as algorithms
from rcompat.stats._kmeans_algorithms import Run
from rcompat.stats._kmeans_class import Kmeans
from rcompat.stats._kmeans_starts import Starts, read_centers

ALGORITHMS = ("Hartigan-Wong", "Lloyd", "Forgy", "MacQueen")

_STARTS_AT_ONCE = 256
_TYPICAL_PASSES = 10


@abbreviable
def kmeans(
    x: Any,
    centers: Any = None,
    iter_max: int = 10,
    nstart: int = 1,
    algorithm: str = "Hartigan-Wong",
    trace: int = False,
    *,
    rng: Rng | None = None,
) -> Kmeans:
    """Split the rows into groups of small sum of squares. R: `kmeans(x, centers, ...)`.

    Args:
        x: A table of numbers, or a vector as one column.
        centers: The number of clusters, or their initial centres as rows.
        iter_max: The most iterations of one run.
        nstart: The number of random starts, of which the best is kept.
        algorithm: "Hartigan-Wong", "Lloyd" (also called "Forgy") or "MacQueen".
        trace: 1 or 2 prints the progress of Hartigan-Wong.
        rng: A private random stream.

    >>> import rcompat as r
    >>> r.set_seed(0)
    >>> r.kmeans(r.data("iris").iloc[:, :4], 3).size
    array([38, 50, 62])
    """
    algorithm = match_option(algorithm, ALGORITHMS, "algorithm")
    data = numeric_matrix(x, message="NA/NaN/Inf in foreign function call (arg 1)")
    data.require_rows(1)
    data.require_finite()
    centers = read_centers(centers, data)
    iter_max = as_integer(iter_max, "iter_max", "'iter.max' must be positive", low=1)
    trace = as_integer(trace, "trace", low=0)
    totss = finite_total_squares(data.values)
    k = centers if isinstance(centers, int) else len(centers)
    run = partial(_algorithm(algorithm, k, trace), data.values, iter_max=iter_max)
    cost = 0 if trace else _TYPICAL_PASSES * data.values.size * k  # traces must not interleave
    runs = runs_from_starts(run, data.values, centers, nstart, iter_max, cost, rng)
    return kmeans_result(data, best_run(runs), totss)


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
    return (_reported(each, iter_max) for each in runs)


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


def _algorithm(name: str, k: int, trace: int) -> Callable[..., Run]:
    if name == "MacQueen" or k == 1:
        return algorithms.macqueen
    if name == "Hartigan-Wong":
        return partial(algorithms.hartigan_wong, trace=trace)
    return algorithms.lloyd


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


def _reported(run: Run, iter_max: int) -> Run:
    """Give R's warnings about a run."""
    has_empty_cluster = np.count_nonzero(np.bincount(run.cluster)) < len(run.centres)
    if run.fault == rounds.OUT_OF_STEPS:
        steps = rounds.QUICK_SWEEPS * len(run.cluster)
        warn(f"Quick-TRANSfer stage steps exceeded maximum (= {steps})")
    if has_empty_cluster:
        warn(algorithms.EMPTY_CLUSTER)
    if run.fault == rounds.OUT_OF_ITERATIONS:
        warn(f"did not converge in {iter_max} iteration{'s' * (iter_max > 1)}")
    if has_empty_cluster:
        warn(algorithms.EMPTY_CLUSTER)  # R says it twice
    return run
