"""Silhouette widths, computed from labels and dissimilarities or taken from a partition."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.coerce import NON_FINITE, integer_vector, numeric_matrix, require_length
from rcompat._core.conditions import RError
from rcompat._core.generics import generic
from rcompat._core.labels import Labels, label_vector
from rcompat._kernels.arrays import Floats, Ints
from rcompat.cluster._partition import Partition
from rcompat.cluster._silhouette_class import Silhouette
from rcompat.cluster._silinfo import COLUMNS, average_dissimilarities
from rcompat.stats._as_dist import as_dist, finite_dist_values
from rcompat.stats._dist_class import Dist, dist_values

_BAD_DMATRIX = "'dmatrix' is not a dissimilarity matrix compatible to 'x'"


@generic
def silhouette(x: Any, dist: Any = None, dmatrix: Any = None) -> Any:
    """Compare each object's own cluster with the next nearest. R: `silhouette(x, dist, dmatrix)`.

    The result of `pam`, `clara` or `fanny` gives the widths that it holds, as in R, whatever the
    dissimilarities. Those of `clara` are for its best sample, unless it is called as
    `silhouette(x, full=False, subset=None, *, rng=None)` with `full=True` for all rows, a fraction
    for a random sample of them, or the row numbers from 1 in `subset`.

    Args:
        x: Whole-number labels, anything with a `clustering` component, or a partition.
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
    labels, index = _read_labels(x)
    codes, clusters, sizes = np.unique(labels, return_inverse=True, return_counts=True)
    if not 1 < len(codes) < len(labels):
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
def stored_silhouette(x: Partition, dist: Any = None, dmatrix: Any = None) -> Silhouette:
    """The widths that a partition holds."""
    if (silinfo := x["silinfo"]) is None:
        raise RError("invalid partition object", "it has one cluster, and so no silhouette")
    widths = silinfo.widths
    names = widths.index if silinfo._row_names is None else silinfo._row_names
    cluster, neighbor, width = (widths[name].copy() for name in COLUMNS)
    return Silhouette(cluster, neighbor, width, True, x["call"], row_names=names)


def _read_labels(x: Any) -> tuple[Ints, Labels]:
    if isinstance(x, Mapping) or hasattr(x, "keys") and not isinstance(x, pd.Series):
        if "clustering" in x.keys():
            x = x["clustering"]
        elif not isinstance(x, pd.DataFrame):
            raise RError(
                "non-numeric argument to mathematical function",
                "'x' has no component 'clustering'; pass the labels themselves, as in x.cluster",
            )
    if isinstance(getattr(x, "dtype", None), pd.CategoricalDtype):
        raise RError("‘round’ not meaningful for factors", "pass the codes of the categories")
    values = numeric_matrix(x, "x", "non-numeric argument to mathematical function")
    values.require_finite("missing value where TRUE/FALSE needed")
    labels = integer_vector(values.values, "x", "'x' must only have integer codes")
    return labels, values.rows if values.p == 1 else None


def _read_dist(d: Dist, n: int) -> tuple[Floats, Labels]:
    require_length(n, d.size, "x", "clustering 'x' and dissimilarity 'dist' are incompatible")
    return dist_values(d), d.labels


def _read_square(dmatrix: Any, n: int) -> tuple[Floats, Labels]:
    if dmatrix is None:
        raise RError("Need either a dissimilarity 'dist' or diss.matrix 'dmatrix'")
    if isinstance(dmatrix, Dist):
        raise RError(_BAD_DMATRIX, "pass a Dist as 'dist'")
    matrix = numeric_matrix(dmatrix, "dmatrix", _BAD_DMATRIX)
    if matrix.values.shape != (n, n):
        raise RError(_BAD_DMATRIX, f"it is {matrix.n} x {matrix.p}, and 'x' has {n} labels")
    # The extremes are finite only if everything is, and finding them takes no memory.
    if not (np.isfinite(matrix.values.min()) and np.isfinite(matrix.values.max())):
        matrix.require_finite()
    return matrix.values, matrix.rows
