"""CLARANS: k-medoids by random swaps."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from scipy.spatial.distance import cdist

from rcompat._algorithms.sampling import draw_indices
from rcompat._core.memory import require_memory
from rcompat._core.options import as_integer
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.uniform import next_index
from rcompat._objects.dist import Dist, dist_values, square_matrix
from rcompat._objects.points import row_count
from rcompat._objects.rng import Rng, stream_state
from rcompat._objects.tables import Matrix
from rcompat.textbook._partitioning.kmedoids import (
    KMedoids,
    kmedoids_result,
    nearest_medoids,
    read_problem,
)

#: The distances from some rows to all n.
_Measure: TypeAlias = Callable[[Ints], Floats]

# Ng and Han's advice on how many swaps to try.
_LEAST_TRIES, _SHARE_TO_TRY = 250, 0.0125


def clarans(
    x: Any,
    k: int,
    numlocal: int = 2,
    maxneighbor: int | None = None,
    metric: str | None = None,
    *,
    rng: Rng | None = None,
) -> KMedoids:
    """Find k medoids by swapping a random medoid for a random other row whenever that helps.

    The method is Ng and Han's (2002), "CLARANS: a method for clustering objects for spatial data
    mining". A table needs no matrix of distances. A swap that leaves the total as it is fails, and
    of equally good searches the first is kept. A medoid is in its own cluster; any other row that
    is equally near two medoids joins the one that comes first in the data.

    Args:
        x: A table of numbers or a `Dist`.
        k: The number of clusters.
        numlocal: The number of searches, each from k random rows.
        maxneighbor: How many swaps in a row must fail for a search to end. By default 1.25% of
            the k (n - k) that are possible, and at least 250.
        metric: For a table, "euclidean" (the default) or "manhattan".
        rng: A private random stream.

    Returns:
        A `KMedoids` with the medoids and each row's cluster.

    >>> import rcompat as r
    >>> from rcompat.textbook import clarans
    >>> clarans(r.data("ruspini"), 4, rng=r.Rng(1)).size
    array([20, 23, 17, 15])
    """
    points, k, metric = read_problem(x, k, metric)
    n, measure = row_count(points), _measure(points, metric)
    numlocal = as_integer(numlocal, "numlocal", low=1)
    if maxneighbor is None:
        maxneighbor = max(_LEAST_TRIES, int(_SHARE_TO_TRY * k * (n - k)))
    tries = as_integer(maxneighbor, "maxneighbor", low=1)
    require_memory(32 * n * k, f"clarans with {n:,} rows and {k:,} medoids")
    minima = [_search(measure, n, k, tries, rng) for _ in range(numlocal)]
    best = min(minima, key=lambda minimum: minimum.total).medoids
    cluster = nearest_medoids(measure(best), best)
    return kmedoids_result(points, best, cluster, [minimum.total for minimum in minima])


class _Minimum(NamedTuple):
    medoids: Ints
    total: float


def _measure(points: Matrix | Dist, metric: str) -> _Measure:
    if isinstance(points, Dist):
        return square_matrix(dist_values(points), points.size).__getitem__
    name = "cityblock" if metric == "manhattan" else metric
    return lambda rows: cdist(points.values[rows], points.values, name)


def _search(measure: _Measure, n: int, k: int, tries: int, rng: Rng | None) -> _Minimum:
    medoids, state = draw_indices(n, k, rng), stream_state(rng)
    others, to_medoids = np.setdiff1d(np.arange(n), medoids), measure(medoids)
    total, without = float(to_medoids.min(axis=0).sum()), _without_each(to_medoids)
    failures = 0
    while failures < tries and k < n:
        slot, place = next_index(state, k), next_index(state, n - k)
        to_newcomer = measure(others[place : place + 1])[0]
        # The whole total rather than its change, so that rounding cannot lead round in a circle.
        swapped = float(np.minimum(without[slot], to_newcomer).sum())
        if swapped < total:
            medoids[slot], others[place] = others[place], medoids[slot]
            to_medoids[slot] = to_newcomer
            total, without, failures = swapped, _without_each(to_medoids), 0
        else:
            failures += 1
    return _Minimum(medoids, total)


def _without_each(to_medoids: Floats) -> Floats:
    """For each medoid, the distance from every row to the nearest of the other medoids."""
    nearest = to_medoids.argmin(axis=0), np.arange(to_medoids.shape[1])
    without, rest = np.empty_like(to_medoids), to_medoids.copy()
    rest[nearest] = np.inf
    without[:] = to_medoids[nearest]
    without[nearest] = rest.min(axis=0)
    return without
