"""The k-medoids of Park and Jun (2009)."""

from functools import partial
from typing import Any, ClassVar, NamedTuple

import numpy as np
import pandas as pd

from rcompat._algorithms.medoids import distance_sums, medoids_of
from rcompat._core.conditions import RError
from rcompat._core.labels import LabelledVector, Labels, label_vector, r_names
from rcompat._core.memory import require_memory
from rcompat._core.options import as_integer
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.sums import extended_sum
from rcompat._objects.dist import Dist, dist_values, square_matrix
from rcompat._objects.points import Wording, read_dist, read_square
from rcompat._objects.result import Result
from rcompat._objects.tables import integer_vector, numeric_matrix, numeric_vector

_EMPTY = "An empty cluster is present, change the number of clusters or initial medoids"
_MISSING = "Cannot handle missing values!"
_NOT_DISTANCES = "The distdata must be a matrix or a dist object!"
_WORDING = Wording(
    not_distances="The distdata is not an x n distance matrix!",
    missing_distance=_MISSING,
    infinite_distance=_MISSING,
)


class FastKmed(Result):
    """The result of `fastkmed`, a plain list in R.

    Attributes:
        cluster: Each row's cluster, from 1.
        medoid: Each cluster's medoid, as a row number from 1.
        minimum_distance: The sum of the distances to the medoids. As in R, it is too small by
            the number of clusters if the search took more than two steps, unless the distances
            were a matrix without names.

    >>> import rcompat as r
    >>> from rcompat.kmed import fastkmed
    >>> fastkmed(r.dist([0, 1, 2, 10, 11, 13]), 2).cluster
    array([1, 1, 1, 2, 2, 2])
    """

    labels_field = "cluster"
    r_spelling: ClassVar[dict[str, str]] = {"minimum_distance": "minimum_distance"}
    shapes: ClassVar = {"cluster": "n", "medoid": "k"}
    positions: ClassVar = {"medoid": "n"}

    cluster: LabelledVector
    medoid: Ints
    minimum_distance: float

    def _r_components(self) -> dict[str, Any]:
        # R names the rows 1..n if the distances do not.
        names = r_names(getattr(self.cluster, "index", None), len(self.cluster))
        return super()._r_components() | {"cluster": pd.Series(np.asarray(self.cluster), names)}


def fastkmed(distdata: Any, ncluster: int, iterate: int = 10, init: Any = None) -> FastKmed:
    """Move each medoid to the middle of its cluster until none moves. R: `kmed::fastkmed`.

    Args:
        distdata: A `Dist` or a square matrix.
        ncluster: The number of clusters.
        iterate: The most steps after the first two.
        init: The row numbers of the first medoids, from 1. By default, the most central rows.

    Returns:
        A `FastKmed` with each row's `cluster` and each cluster's `medoid`, counted from 1.

    >>> import rcompat as r
    >>> from rcompat.kmed import fastkmed
    >>> fastkmed(r.dist(r.scale(r.data("USArrests"))), 4).medoid
    array([47, 31, 16, 29])
    """
    columns, labels, has_names = _read_distances(distdata)
    k = as_integer(ncluster, "ncluster", low=1)
    iterate = as_integer(iterate, "iterate", low=1)
    start = _most_central(columns, k) if init is None else _read_init(init, k, len(columns))
    step = partial(_step, columns, pinned=has_names)
    second = step(step(start).medoids)
    if second.is_settled:
        medoids, pinned = second.medoids, False
    else:
        steps = [step(second.medoids)]
        while len(steps) < iterate and not steps[-1].is_settled:
            steps.append(step(steps[-1].medoids))
        medoids, pinned = min(steps, key=lambda each: each.cost_before).medoids, has_names
    cluster, cost = _assign(columns, medoids, pinned)
    return FastKmed(label_vector(cluster + 1, labels), medoids + 1, cost)


class _Step(NamedTuple):
    cost_before: float
    medoids: Ints
    is_settled: bool


def _step(columns: Floats, medoids: Ints, pinned: bool) -> _Step:
    cluster, cost = _assign(columns, medoids, pinned)
    sizes = np.bincount(cluster, minlength=len(medoids))
    if not sizes.all():
        raise RError(_EMPTY, f"no row is nearest to the medoid {medoids[sizes.argmin()] + 1}")
    moved = medoids_of(columns, cluster)
    return _Step(cost, moved, set(moved) == set(medoids))


def _assign(columns: Floats, medoids: Ints, pinned: bool) -> tuple[Ints, float]:
    """Each row's nearest medoid and the cost. R pins a medoid by putting it at -1 from itself."""
    to_medoids = columns[medoids]
    if pinned:
        to_medoids[np.arange(len(medoids)), medoids] = -1.0
    return to_medoids.argmin(axis=0), extended_sum(to_medoids.min(axis=0))


def _most_central(columns: Floats, k: int) -> Ints:
    scores = distance_sums(columns, np.arange(len(columns)), extended_sum(columns.ravel()))
    eligible = np.unique(scores, return_index=True)[1]  # of equal scores, only the first
    if len(eligible) < k:
        raise RError(_EMPTY, f"{k} were asked, but the rows have {len(eligible)} distinct sum(s)")
    return eligible[:k]


def _read_init(init: Any, k: int, n: int) -> Ints:
    numbers = numeric_vector(init, "init")
    if np.isnan(numbers).any():
        raise RError("The initial medoids consist of NA")
    if len(numbers) != k:
        raise RError(
            "The initial medoids must equal to the number of clusters",
            f"'init' has length {len(numbers)}, and 'ncluster' is {k}",
        )
    rows = integer_vector(numbers, "init")
    if rows.min() < 1 or rows.max() > n:
        raise RError("subscript out of bounds", f"'init' must hold row numbers from 1 to {n}")
    if len(set(rows)) < k:
        raise RError(_EMPTY, "'init' repeats a row")
    return rows - 1


def _read_distances(distdata: Any) -> tuple[Floats, Labels, bool]:
    """The matrix with its columns as rows, its labels, and whether both its sides bear them."""
    if isinstance(distdata, Dist):
        d = read_dist(distdata, _WORDING)
        return square_matrix(dist_values(d), d.size), d.labels, True
    given = numeric_matrix(distdata, "distdata", _NOT_DISTANCES)
    # Columns of several types make a DataFrame R's data frame rather than its matrix.
    is_frame = isinstance(distdata, pd.DataFrame) and distdata.dtypes.nunique() > 1
    if given.is_vector or (is_frame and given.n != given.p):
        raise RError(_NOT_DISTANCES, f"it is {given.n} x {given.p}; use dist(x) for rows of data")
    read_square(given, _WORDING, "distdata").require_rows(1, _WORDING.not_distances, "distdata")
    require_memory(given.values.nbytes, f"fastkmed on {given.n:,} objects")
    same_names = r_names(given.rows, given.n) == r_names(given.columns, given.n)
    return given.values.T.copy(), given.rows, given.columns is not None and same_names
