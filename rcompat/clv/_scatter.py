"""The diameters of clusters and the distances between them."""

from functools import partial
from typing import Any, ClassVar

import numpy as np
import pandas as pd

from rcompat._core.conditions import RError
from rcompat._core.labels import name_position
from rcompat._core.memory import require_memory
from rcompat._core.options import match_option
from rcompat._core.threads import run_in_order
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.validity import scatter
from rcompat._objects.dist import refuse_dist
from rcompat._objects.result import Result
from rcompat._objects.tables import Matrix, numeric_matrix, require_length
from rcompat.clv._labels import labels_from_one

_DISTANCES = {
    "euclidean": scatter.EUCLIDEAN,
    "manhattan": scatter.MANHATTAN,
    "correlation": scatter.COSINE,
}
_UNKNOWN_DISTANCE = (
    "Bad usage: input 'NA' is not supported, \n"
    "\t\t\t available are: euclidean | manhattan | correlation. "
)
_WRONG_LENGTH = (
    "Bad input data: number of 'data' objects do not agree with length of vector 'clust'."
)


class ClsList(Result):
    """Three diameters of each cluster and six distances between clusters. R: class `cls.list`.

    Clusters are named c1, c2, ... by label. With one cluster each `intercls_` component is NaN.

    Attributes:
        intracls_complete: 1 x k, the largest distance between members.
        intracls_average: The mean distance between members.
        intracls_centroid: The mean distance from the members to their centre.
        intercls_single: k x k, the least distance between members of two clusters.
        intercls_complete: The largest.
        intercls_average: The mean.
        intercls_centroid: The distance of their centres.
        intercls_ave_to_cent: The mean distance of their members to the other cluster's centre.
        intercls_hausdorff: How far a member of the row's cluster can be from the column's.
        cluster_center: k x p means.
        cluster_size: The size for each label up to the largest, unused ones included.

    >>> from rcompat.clv import cls_scatt_data
    >>> cls_scatt_data([0, 1, 5, 7], [1, 1, 2, 2]).cluster_size
    array([2, 2])
    """

    r_class: ClassVar[tuple[str, ...]] = ("cls.list",)
    r_spelling: ClassVar[dict[str, str]] = {"intercls_ave_to_cent": "intercls.ave_to_cent"}

    intracls_complete: pd.DataFrame
    intracls_average: pd.DataFrame
    intracls_centroid: pd.DataFrame
    intercls_single: pd.DataFrame | float
    intercls_complete: pd.DataFrame | float
    intercls_average: pd.DataFrame | float
    intercls_centroid: pd.DataFrame | float
    intercls_ave_to_cent: pd.DataFrame | float
    intercls_hausdorff: pd.DataFrame | float
    cluster_center: pd.DataFrame
    cluster_size: Ints


def cls_scatt_data(data: Any, clust: Any, dist: str = "euclidean") -> ClsList:
    """Measure the scatter within and between clusters. R: `clv::cls.scatt.data(data, clust)`.

    Args:
        data: A table of numbers. Unlike R, whole numbers will do.
        clust: Each row's label, from 1.
        dist: "euclidean", "manhattan" or "correlation", which is 1 minus the cosine of two rows
            once the columns are centred.

    Returns:
        A `ClsList` of diameters and separations, for `clv_Dunn` and `clv_Davies_Bouldin`.

    >>> from rcompat.clv import cls_scatt_data
    >>> cls_scatt_data([0, 1, 5, 7], [1, 1, 2, 2]).intercls_single
         c1   c2
    c1  0.0  4.0
    c2  4.0  0.0
    """
    refuse_dist(data, "data")
    table = numeric_matrix(data, "data", "Bad usage: input 'data' is not double type.")
    table.require_rows(1, argument="data")
    table.require_finite("Bad input data: 'data' should be finite.")
    table.require_squarable("data")
    labels = labels_from_one(clust, "clust")
    require_length(len(labels), table.n, "clust", _WRONG_LENGTH)
    method = _DISTANCES[match_option(dist, _DISTANCES, "dist", _UNKNOWN_DISTANCE)]
    used, cluster = np.unique(labels, return_inverse=True)
    k = len(used)
    needed = 8 * (6 * table.n * k + 12 * k * k + int(used[-1]))
    require_memory(needed, f"the scatter of clusters numbered up to {used[-1]:,}", advice="")
    centres = _means(table.values, cluster)
    origin = _origin(table) if method == scatter.COSINE else 0.0
    within, between = _measure(table.values - origin, cluster, centres - origin, method)
    names = pd.Index([f"c{label}" for label in used])
    parts: list[Any] = [pd.DataFrame([row], columns=names) for row in within]
    parts += [pd.DataFrame(square, names, names) if k > 1 else np.nan for square in between]
    parts += [pd.DataFrame(centres, names), np.bincount(labels - 1)]
    return ClsList(*parts)


def _means(x: Floats, cluster: Ints) -> Floats:
    # clv divides each term first, and adds in the order of the rows, as `bincount` does.
    sizes = np.bincount(cluster)[cluster]
    return np.column_stack([np.bincount(cluster, column / sizes) for column in x.T])


def _origin(table: Matrix) -> Floats:
    """The column means, from which the correlation distance measures angles."""
    means = _means(table.values, np.zeros(table.n, np.int64))
    at_origin = (table.values == means).all(axis=1)
    if at_origin.any():
        row = name_position(table.rows, int(at_origin.argmax()))
        raise RError("the correlation distance is undefined", f"row {row} equals the column means")
    return means


def _measure(
    x: Floats, cluster: Ints, centres: Floats, method: int
) -> tuple[list[Floats], list[Floats]]:
    """The three diameters and the six distances, in the order of `ClsList`."""
    k = len(centres)
    mean, greatest, nearest = _pair_totals(x, cluster, method)
    to_centres = _mean_to_centres(_cross_distances(x, centres, method), cluster)
    least, hausdorff = np.full((k, k), np.inf), np.zeros((k, k))
    np.minimum.at(least, cluster, nearest)
    np.maximum.at(hausdorff, cluster, nearest)
    between = [
        least,
        greatest + greatest.T,
        mean + mean.T,
        _cross_distances(centres, centres, method),
        to_centres + to_centres.T,
        hausdorff,
    ]
    for square in between:
        np.fill_diagonal(square, 0.0)
    return [greatest.diagonal(), mean.diagonal(), to_centres.diagonal()], between


def _pair_totals(x: Floats, cluster: Ints, method: int) -> scatter.PairTotals:
    sizes = np.bincount(cluster).astype(np.float64)
    (n, p), k = x.shape, len(sizes)
    counts = np.outer(sizes, sizes)
    np.fill_diagonal(counts, sizes * (sizes - 1) / 2)
    totals = scatter.PairTotals(np.zeros((k, k)), np.zeros((k, k)), np.full((n, k), np.inf))
    add = partial(scatter.add_pairs, x, cluster, method, counts, totals)
    run_in_order(add, n, n * n * (p + 5), "cls_scatt_data")
    return totals


def _cross_distances(x: Floats, y: Floats, method: int) -> Floats:
    out = np.empty((len(x), len(y)))
    fill = partial(scatter.fill_cross_distances, x, y, method, out)
    run_in_order(fill, len(x), x.size * len(y), "cls_scatt_data")
    return out


def _mean_to_centres(distances: Floats, cluster: Ints) -> Floats:
    """Upper triangle: each of two clusters' rows to the other's centre. Diagonal: to their own."""
    sizes = np.bincount(cluster)
    counts = np.add.outer(sizes, sizes) - np.diag(sizes)
    own, other = cluster[:, None], np.arange(len(sizes))
    means = np.zeros(counts.shape)
    np.add.at(means, (np.minimum(own, other), np.maximum(own, other)), distances / counts[cluster])
    return means
