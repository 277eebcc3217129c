"""The first centres of `kcca`."""

from typing import Any

import numpy as np

from rcompat._algorithms.sampling import draw_indices
from rcompat._algorithms.starts import distinct_candidates, kmeans_plus_plus
from rcompat._core.conditions import RError
from rcompat._core.options import as_integer
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.kmeans.distinct import distinct_rows
from rcompat._objects.rng import Rng
from rcompat._objects.tables import cluster_labels, numeric_matrix
from rcompat.flexclust._family import KccaFamily, centroids_of


def first_centres(
    x: Floats, k: Any, family: KccaFamily, initcent: str, rng: Rng | None
) -> tuple[Floats, Ints | None]:
    """The centres that `k` gives or asks for, and the labels from 0 if it gives those."""
    given = numeric_matrix(k, "k")
    given.require_finite("missing value where TRUE/FALSE needed")
    if not given.is_vector:
        given.require_rows(1, argument="k")
        if len(distinct_rows(given.values)) < given.n:
            raise RError("initial centers are not distinct", "'k' repeats a row")
        return given.values, None
    if given.n != 1:
        cluster = _read_labels(k, len(x))
        return centroids_of(family, x, cluster), cluster
    count = as_integer(given.values, "k", "number of clusters must be at least 2", low=2)
    if initcent == "kmeanspp":
        return kmeans_plus_plus(x, count, rng, euclidean=family._uses_means), None
    candidates = distinct_candidates(x, count)
    return candidates[draw_indices(len(candidates), count, rng)], None


def _read_labels(k: Any, n: int) -> Ints:
    labels = cluster_labels(k, n, "k")
    used = np.unique(labels)
    if used[0] != 1 or used[-1] != len(used):
        raise RError(
            "invalid initial clustering",
            f"the labels in 'k' must run from 1 without gaps, but {len(used)} of them span "
            f"{used[0]} to {used[-1]}",
        )
    return labels - 1
