"""Distances between the rows of a table."""

import numpy as np

from rcompat._algorithms.distances import condensed_distances, match_dist_method, minkowski_power
from rcompat._core.conditions import warn
from rcompat._core.options import as_flag
from rcompat._kernels.arrays import Floats
from rcompat._objects.aliases import DistMethod, TableLike
from rcompat._objects.dist import Dist
from rcompat._objects.tables import numeric_matrix


def dist(
    x: TableLike,
    method: DistMethod = "euclidean",
    diag: bool = False,
    upper: bool = False,
    p: float = 2,
) -> Dist:
    """The distance of every pair of rows. R: `dist(x, method, diag, upper, p)`.

    A column that is missing in either row is left out of that pair, and the sum scaled up.

    Args:
        x: A table of numbers, or a vector as one column.
        method: "euclidean", "maximum", "manhattan", "canberra", "binary" or "minkowski".
        diag: Whether to print the diagonal.
        upper: Whether to print the upper triangle.
        p: The power of the Minkowski distance.

    Returns:
        A `Dist` of the n (n - 1) / 2 distances, labelled with the rows' names.

    >>> import rcompat as r
    >>> r.dist([[0, 0], [3, 4], [6, 0]], "manhattan").values
    array([7., 6., 7.])
    """
    method = match_dist_method(method)
    diag, upper = as_flag(diag, "diag"), as_flag(upper, "upper")
    power = minkowski_power(p) if method == "minkowski" else None
    data = numeric_matrix(x)
    data.require_rows(1)
    values = condensed_distances(data.values, method, power or 2.0)
    if method == "binary" and _compares_an_infinity(data.values):
        warn("treating non-finite values as NA")
    return Dist(values, data.n, data.rows, diag, upper, method, power)


def _compares_an_infinity(x: Floats) -> bool:
    return bool((np.isinf(x).any(axis=0) & ((~np.isnan(x)).sum(axis=0) > 1)).any())
