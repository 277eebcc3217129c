"""The first centres of `kcca`."""

from typing import Any

import numpy as np

from rcompat._algorithms.sampling import draw_indices
from rcompat._algorithms.starts import distinct_candidates, kmeans_plus_plus
from rcompat._core.conditions import RError
from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.centres import CentersWording, read_centers
from rcompat._objects.clusters import read_labels
from rcompat._objects.rng import Rng
from rcompat._objects.tables import Matrix, numeric_matrix
from rcompat.flexclust._family import KccaFamily, centroids_of

_UNDECIDABLE = "missing value where TRUE/FALSE needed"
_TOO_FEW = "number of clusters must be at least 2"
_WORDING = CentersWording(
    argument="k",
    missing_count=_UNDECIDABLE,
    negative_count=_TOO_FEW,
    zero_count=_TOO_FEW,
    not_finite=_UNDECIDABLE,
    too_many="",
    wrong_columns="‘x’ and ‘centers’ must have the same number of columns",
    matrix_is_never_count=True,
)


def first_centres(
    data: Matrix, k: Any, family: KccaFamily, initcent: str, rng: Rng | None
) -> tuple[Floats, Ints | None]:
    """The centres that `k` gives or asks for, and the labels from 0 if it gives those."""
    x, given = data.values, numeric_matrix(k, "k")
    if given.is_vector and given.n != 1:
        given.require_finite(_UNDECIDABLE)
        cluster = _first_partition(k, len(x))
        return centroids_of(family, x, cluster), cluster
    count = read_centers(given, data, _WORDING)
    if not isinstance(count, int):
        return count, None
    if count == 1:
        raise RError(_TOO_FEW, "'k' is 1")
    if initcent == "kmeanspp":
        return kmeans_plus_plus(x, count, rng, euclidean=family._uses_means), None
    candidates = distinct_candidates(x, count)
    return candidates[draw_indices(len(candidates), count, rng)], None


def _first_partition(k: Any, n: int) -> Ints:
    labels = read_labels(k, "k", n)
    used = np.unique(labels)
    if used[0] != 1 or used[-1] != len(used):
        raise RError(
            "invalid initial clustering",
            f"the labels in 'k' must run from 1 without gaps, but {len(used)} of them span "
            f"{used[0]} to {used[-1]}",
        )
    return labels - 1
