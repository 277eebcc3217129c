"""Distances, including those from correlations."""

from typing import Any

from rcompat._core.labels import label_matrix
from rcompat._objects.dist import Dist, as_dist
from rcompat._objects.tables import numeric_matrix
from rcompat.factoextra._standardise import standardised
from rcompat.stats import cor, dist

_CORRELATIONS = ("pearson", "spearman", "kendall")


def get_dist(x: Any, method: str = "euclidean", stand: bool = False, **options: Any) -> Dist:
    """The distance of every pair of rows. R: `get_dist(x, method, stand, ...)`.

    Args:
        x: A table or matrix of numbers.
        method: One of `dist`'s; or, written in full, "pearson", "spearman" or "kendall" for 1
            minus the correlation of the two rows.
        stand: Whether to `scale` the columns first.
        options: `diag` and `upper`, and `p` for the Minkowski distance.

    Returns:
        A `Dist`, labelled with the rows' names.

    >>> from rcompat.factoextra import get_dist
    >>> get_dist([[1, 2, 3], [2, 4, 9], [3, 2, 1]], "kendall").values
    array([0., 2., 2.])
    """
    x = standardised(x, stand)
    if not (isinstance(method, str) and method in _CORRELATIONS):
        return dist(x, method, **options)
    data = numeric_matrix(x)
    data.require_rows(1)
    square = 1 - cor(data.values.T, method=method)
    return as_dist(label_matrix(square, data.rows, data.rows), **options)
