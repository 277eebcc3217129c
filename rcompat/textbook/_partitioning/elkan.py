"""Lloyd's k-means with Elkan's shortcuts."""

from functools import partial
from typing import Any

import numpy as np

from rcompat._algorithms.kmeans import (
    Run,
    best_run,
    finished_run,
    finite_total_squares,
    kmeans_result,
    macqueen,
    runs_from_starts,
)
from rcompat._core.memory import require_memory
from rcompat._core.options import as_integer
from rcompat._core.threads import run_in_parallel
from rcompat._kernels.arrays import Floats
from rcompat._kernels.kmeans.centres import fresh_means
from rcompat._kernels.kmeans.elkan import Bounds, follow_centres, reassign
from rcompat._objects.centres import read_centers
from rcompat._objects.kmeans import Kmeans
from rcompat._objects.rng import Rng
from rcompat.textbook._inputs import read_measurements


def elkan_kmeans(
    x: Any, centers: Any, iter_max: int = 10, nstart: int = 1, *, rng: Rng | None = None
) -> Kmeans:
    """The answer of `kmeans(..., algorithm="Lloyd")`, bit for bit, from fewer distances.

    The method is Elkan's (2003), "Using the triangle inequality to accelerate k-means". It keeps
    a bound for every row and centre, and gains most with many columns, centres and iterations. A
    row that is equally near two centres goes to the lower-numbered.

    Args:
        x: A table of numbers, or a vector as one column.
        centers: The number of clusters, or their initial centres as rows.
        iter_max: The most iterations of one run.
        nstart: The number of random starts, drawn as `kmeans` draws them.
        rng: A private random stream.

    Returns:
        A `Kmeans`, with the components of `kmeans`'s result.

    >>> from rcompat.textbook import elkan_kmeans
    >>> elkan_kmeans([1, 2, 3, 10, 12], centers=[1, 2]).centers.ravel()
    array([ 2., 11.])
    """
    data = read_measurements(x)
    centers = read_centers(centers, data)
    iter_max = as_integer(iter_max, "iter_max", "'iter.max' must be positive", low=1)
    nstart = as_integer(nstart, "nstart", low=1)
    totss = finite_total_squares(data.values)
    run = partial(_elkan, data.values, iter_max=iter_max)
    # At no stated cost the runs take turns, so that only one table of bounds is held.
    runs = runs_from_starts(run, data.values, centers, nstart, iter_max, 0, rng)
    return kmeans_result(data, best_run(runs), totss)


def _elkan(x: Floats, centres: Floats, iter_max: int) -> Run:
    n, k = len(x), len(centres)
    if k == 1:  # as R does for every algorithm
        return macqueen(x, centres, iter_max)
    advice = 'kmeans(algorithm="Lloyd") gives the same answer without a table of bounds'
    require_memory(8 * k * (n + k), f"elkan_kmeans with {n:,} rows and {k:,} centres", advice)
    bounds = Bounds(
        cluster=np.zeros(n, np.int64), upper=np.full(n, np.inf), lower=np.zeros((n, k)),
        travelled=np.zeros(k), half_gaps=np.empty((k, k)),
    )  # fmt: skip
    before, iterations = centres, 1
    while iterations <= iter_max:
        follow_centres(before, centres, bounds)
        step = partial(reassign, x, centres, bounds, np.fmin.reduce(bounds.half_gaps))
        if not any(run_in_parallel(step, n, n * centres.size, "elkan_kmeans")) and iterations > 1:
            break
        before, (centres, _) = centres, fresh_means(x, bounds.cluster, k)
        iterations += 1
    return finished_run(x, bounds.cluster, centres, iterations, iter_max)
