"""k-means clustering."""

from collections.abc import Callable
from functools import partial
from typing import Any

from rcompat._algorithms import kmeans as algorithms
from rcompat._algorithms.kmeans import (
    Run,
    best_run,
    finite_total_squares,
    kmeans_result,
    runs_from_starts,
)
from rcompat._core.options import as_integer, match_option
from rcompat._objects.aliases import KmeansAlgorithm, TableLike
from rcompat._objects.centres import read_centers
from rcompat._objects.kmeans import Kmeans
from rcompat._objects.rng import Rng
from rcompat._objects.tables import numeric_matrix

ALGORITHMS = ("Hartigan-Wong", "Lloyd", "Forgy", "MacQueen")
_TYPICAL_PASSES = 10


def kmeans(
    x: TableLike,
    centers: Any = None,
    iter_max: int = 10,
    nstart: int = 1,
    algorithm: KmeansAlgorithm = "Hartigan-Wong",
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

    Returns:
        A `Kmeans` for the best start, with each row's `cluster`, the `centers` and the sums of
        squares.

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


def _algorithm(name: str, k: int, trace: int) -> Callable[..., Run]:
    if name == "MacQueen" or k == 1:
        return algorithms.macqueen
    if name == "Hartigan-Wong":
        return partial(algorithms.hartigan_wong, trace=trace)
    return algorithms.lloyd
