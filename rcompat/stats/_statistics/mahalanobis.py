"""Squared Mahalanobis distances from a centre."""

from typing import Any

import numpy as np

from rcompat._algorithms.linear_algebra import EPSILON, invert_covariance
from rcompat._core.conditions import RError
from rcompat._core.labels import LabelledVector, label_vector
from rcompat._core.options import as_flag, as_number
from rcompat._kernels.sums import row_totals
from rcompat._objects.tables import numeric_matrix, numeric_vector


def mahalanobis(
    x: Any, center: Any, cov: Any, inverted: bool = False, tol: float = EPSILON
) -> LabelledVector:
    """The squared Mahalanobis distance of each row from a centre. R: `mahalanobis(x, center, cov)`.

    Args:
        x: A table or matrix of numbers; a vector is one row.
        center: A number for each column, or False for the origin.
        cov: The covariance matrix.
        inverted: Whether `cov` is already the inverse.
        tol: The least reciprocal condition number that `cov` may have.

    Returns:
        A squared distance for each row: a Series if `x` is a DataFrame, and otherwise an array.

    >>> import rcompat as r
    >>> r.mahalanobis([[2, 0], [0, 2]], [0, 0], [[4, 0], [0, 1]])
    array([1., 4.])
    """
    matrix = numeric_matrix(x)
    points, rows = (matrix.values.T, None) if matrix.is_vector else (matrix.values, matrix.rows)
    p = points.shape[1]
    centre = numeric_vector(center, "center")
    if len(centre) == 0 or p % len(centre):
        raise RError("invalid 'center' argument", f"it has {len(centre)} values for {p} columns")
    weights = numeric_matrix(cov, "cov").values
    if not as_flag(inverted, "inverted"):
        weights = invert_covariance(weights, as_number(tol, "tol"))
    if weights.shape != (p, p):
        shape = "{} by {}".format(*weights.shape)
        raise RError("non-conformable arguments", f"'cov' is {shape}, but 'x' has {p} columns")
    with np.errstate(all="ignore"):
        deviations = points - np.resize(centre, p)
        terms = np.ascontiguousarray(deviations @ weights * deviations)
    return label_vector(row_totals(terms, False, False), rows)
