"""Silhouette widths, computed from labels and dissimilarities or taken from a partition."""

import dataclasses
from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.conditions import RError
from rcompat._core.labels import Labels, label_vector
from rcompat._core.options import as_number
from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.aliases import DistLike
from rcompat._objects.clusters import LabelWording, given_labels, read_labels
from rcompat._objects.dist import Dist, as_dist, dist_values, finite_dist_values
from rcompat._objects.generics import generic
from rcompat._objects.points import Wording, read_square
from rcompat._objects.rng import Rng
from rcompat._objects.tables import NON_FINITE, integer_vector, numeric_matrix, require_length
from rcompat.base import sample_int
from rcompat.cluster._partitioning.clara import Clara
from rcompat.cluster._partitioning.partition import Partition
from rcompat.cluster._partitioning.silinfo import COLUMNS, average_dissimilarities
from rcompat.cluster._validation.silhouette_class import Silhouette

_NOT_NUMBERS = "non-numeric argument to mathematical function"
_BAD_FULL = "'full' must be FALSE, TRUE, or a number in [0, 1]"
_BAD_DMATRIX = "'dmatrix' is not a dissimilarity matrix compatible to 'x'"
_LABEL_WORDING = LabelWording(
    absent=_NOT_NUMBERS,
    missing="missing value where TRUE/FALSE needed",
    not_numbers=_NOT_NUMBERS,
    fraction="'x' must only have integer codes",
    factor="‘round’ not meaningful for factors",
)
_WORDING = Wording(
    not_distances=_BAD_DMATRIX, missing_distance=NON_FINITE, infinite_distance=NON_FINITE
)


@generic
def silhouette(
    x: Any, dist: DistLike | None = None, dmatrix: DistLike | None = None
) -> Silhouette | Any:
    """Compare each object's own cluster with the next nearest. R: `silhouette(x, dist, dmatrix)`.

    The result of `pam`, `clara` or `fanny` gives the widths that it holds, as in R, whatever the
    dissimilarities. Those of `clara` are for its best sample, unless it is called as
    `silhouette(x, full=False, subset=None, *, rng=None)` with `full=True` for all rows, a fraction
    for a random sample of them, or the row numbers from 1 in `subset`. Given a `Dist`, they are
    for all rows too.

    Args:
        x: Whole-number labels, anything with a `clustering` component, or a partition. Unlike
            R, also any other result that holds clusters, such as that of `kmeans`; noise then
            counts as one more cluster.
        dist: A `Dist`, or anything that `as_dist` takes.
        dmatrix: Otherwise a square matrix, of which the lower triangle is used.

    Returns:
        A `Silhouette`; or NaN, R's NA, if there is one cluster or one for each object.

    >>> import rcompat as r
    >>> d = r.dist(r.data("USArrests"))
    >>> sil = r.silhouette(r.cutree(r.hclust(d), 2), d)
    >>> round(r.mean(sil["sil_width"]), 4)
    0.5763
    """
    given = given_labels(x, "x", _LABEL_WORDING)
    labels = read_labels(given, "x", wording=_LABEL_WORDING)
    index = (
        given.index
        if isinstance(given, pd.Series | pd.DataFrame) and len(given) == len(labels)
        else None
    )
    codes, clusters, sizes = np.unique(labels, return_inverse=True, return_counts=True)
    if not 1 < len(codes) < len(labels):
        if isinstance(dist, Dist):  # R's NA would hide labels of the wrong length
            _read_dist(dist, len(labels))
        return np.nan
    d = None if dist is None else as_dist(dist)
    values, names = _read_square(dmatrix, len(labels)) if d is None else _read_dist(d, len(labels))
    (within, between, neighbor), is_finite = average_dissimilarities(values, clusters, sizes)
    if not is_finite:  # the sums show it, which saves a pass over the distances
        if d is not None:
            finite_dist_values(d, NON_FINITE)
        raise RError("the sums of the dissimilarities overflow", "rescale the data")
    with np.errstate(all="ignore"):
        widths = (between - within) / np.maximum(within, between)
    widths[(within == between) | (sizes[clusters] == 1)] = 0.0
    index = names if index is None else index
    cluster, neighbor, width = (label_vector(v, index) for v in (labels, codes[neighbor], widths))
    is_standard = codes[0] == 1 and codes[-1] == len(codes)
    call = "silhouette.default(...)"
    return Silhouette(cluster, neighbor, width, False, call, None if is_standard else codes)


@silhouette.register
def _of_partition(x: Partition, dist: Any = None, dmatrix: Any = None) -> Silhouette:
    if (silinfo := x["silinfo"]) is None:
        raise RError("invalid partition object", "it has one cluster, and so no silhouette")
    widths = silinfo.widths
    names = widths.index if silinfo._row_names is None else silinfo._row_names
    cluster, neighbor, width = (widths[name].copy() for name in COLUMNS)
    return Silhouette(cluster, neighbor, width, True, x["call"], row_names=names)


@silhouette.register
def _of_clara(
    x: Clara, full: Any = False, subset: Any = None, *, dist: Any = None, rng: Rng | None = None
) -> Any:
    from rcompat.cluster._dissimilarities.daisy import daisy

    if dist is not None or isinstance(full, Dist):  # R takes none, unlike for any other result
        return silhouette(x.clustering, full if dist is None else dist)
    n, is_flag = len(x.clustering), isinstance(full, bool | np.bool_)
    share = as_number(full, "full", _BAD_FULL)
    if not 0 <= share <= 1:
        raise RError(_BAD_FULL, f"it is {share}")
    if subset is None and (not full if is_flag else share * n < len(x.sample)):
        return _of_partition(x)
    if x.data is None:
        raise RError(
            "full silhouette is only available for results of 'clara(*, keep.data = TRUE)'"
        )
    if share == 0:
        rows = _read_subset(subset, n)
    else:
        rows = np.arange(n) if is_flag else sample_int(n, share * n, rng=rng) - 1
    # R measures Euclidean distances here, whatever the metric was.
    widths = silhouette(x.clustering.take(rows), daisy(np.asarray(x.data)[rows]))
    is_defined = isinstance(widths, Silhouette)
    return dataclasses.replace(widths, call="silhouette.clara(...)") if is_defined else widths


def _read_subset(subset: Any, n: int) -> Ints:
    rows = integer_vector(subset, "subset")
    if (outside := (rows < 1) | (rows > n)).any():
        raise RError(
            "subscript out of bounds", f"'subset' holds {rows[outside][0]}; the rows are 1 to {n}"
        )
    return rows - 1


def _read_dist(d: Dist, n: int) -> tuple[Floats, Labels]:
    require_length(n, d.size, "x", "clustering 'x' and dissimilarity 'dist' are incompatible")
    return dist_values(d), d.labels


def _read_square(dmatrix: Any, n: int) -> tuple[Floats, Labels]:
    if dmatrix is None:
        raise RError("Need either a dissimilarity 'dist' or diss.matrix 'dmatrix'")
    if isinstance(dmatrix, Dist):
        raise RError(_BAD_DMATRIX, "pass a Dist as 'dist'")
    matrix = numeric_matrix(dmatrix, "dmatrix", _BAD_DMATRIX)
    if matrix.n != n:
        raise RError(_BAD_DMATRIX, f"it is {matrix.n} x {matrix.p}, and 'x' has {n} labels")
    read_square(matrix, _WORDING, "dmatrix")
    return matrix.values, matrix.rows
