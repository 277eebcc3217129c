"""Park and Jun's k-medoids, from a random partition or from their own start."""

from typing import Any

import numpy as np

from rcompat._algorithms.distances import condensed_distances
from rcompat._algorithms.medoids import medoids_of
from rcompat._algorithms.sampling import draw_indices
from rcompat._core.conditions import RError, warn
from rcompat._core.options import as_integer, match_option
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.sums import extended_sum, row_totals
from rcompat._objects.clusters import read_labels
from rcompat._objects.dist import Dist, dist_values, square_matrix
from rcompat._objects.rng import Rng
from rcompat.textbook._partitioning.kmedoids import (
    KMedoids,
    kmedoids_result,
    nearest_medoids,
    read_problem,
)


def park_jun(
    x: Any,
    k: int,
    init: Any = "random",
    iter_max: int = 100,
    metric: str | None = None,
    *,
    rng: Rng | None = None,
) -> KMedoids:
    """Find each cluster's medoid and give each row to its nearest, while the total distance falls.

    The method is Park and Jun's (2009), "A simple and fast algorithm for K-medoids clustering". A
    medoid is the member with the least sum of distances to its cluster, the earliest row on a tie.
    It stays in its own cluster; any other row that is equally near two medoids joins the one that
    comes first in the data. Of partitions with equal totals the first is kept.

    Args:
        x: A table of numbers or a `Dist`.
        k: The number of clusters.
        init: "random" deals the rows into clusters of even size, as R's `sample(rep_len(1:k, n))`
            does. "central" is the paper's start, from the k rows j with the least sum over i of
            d(i, j) / sum(d(i, .)). A label from 1 to k for each row gives the first partition.
        iter_max: The most times that the rows are reassigned.
        metric: For a table, "euclidean" (the default) or "manhattan".
        rng: A private random stream.

    Returns:
        A `KMedoids` with the medoids and each row's cluster.

    >>> from rcompat.textbook import park_jun
    >>> fit = park_jun([0, 1, 2, 10, 11, 13], 2, init=[1, 2, 1, 2, 1, 2])
    >>> fit.id_med, fit.totals
    (array([2, 5]), array([23.,  5.,  5.]))
    """
    points, k, metric = read_problem(x, k, metric)
    iter_max = as_integer(iter_max, "iter_max", low=1)
    if isinstance(points, Dist):
        square = square_matrix(dist_values(points), points.size)
    else:
        square = square_matrix(condensed_distances(points.values, metric), points.n)
    cluster = _first_partition(square, k, init, rng)
    medoids, total = _medoids_and_total(square, cluster)
    totals = [total]
    for _ in range(iter_max):
        next_cluster = nearest_medoids(square[medoids], medoids)
        next_medoids, total = _medoids_and_total(square, next_cluster)
        totals.append(total)
        if not total < totals[-2]:
            break
        cluster, medoids = next_cluster, next_medoids
    else:
        warn(f"did not converge in {iter_max} iteration{'s' * (iter_max > 1)}")
    return kmedoids_result(points, medoids, cluster, totals)


def _first_partition(square: Floats, k: int, init: Any, rng: Rng | None) -> Ints:
    n = len(square)
    if not isinstance(init, str):
        labels = read_labels(init, "init", n)
        if not np.array_equal(np.unique(labels), np.arange(1, k + 1)):
            raise RError(
                "invalid 'init' argument", f"it must use each label 1 to {k}, and no other"
            )
        return labels - 1
    if match_option(init, ("random", "central"), "init") == "random":
        return draw_indices(n, n, rng) % k
    sums = row_totals(square, False, False)
    sums[sums == 0] = 1.0
    scores = [extended_sum(row / sums) for row in square]
    medoids = np.argsort(scores, kind="stable")[:k]
    return nearest_medoids(square[medoids], medoids)


def _medoids_and_total(square: Floats, cluster: Ints) -> tuple[Ints, float]:
    """Each cluster's medoid, and the total distance from the rows to their own."""
    medoids = medoids_of(square, cluster)
    return medoids, extended_sum(square[medoids[cluster], np.arange(len(square))])
