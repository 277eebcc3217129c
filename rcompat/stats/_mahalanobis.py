"""Squared Mahalanobis distances from a centre."""

from typing import Any

import numpy as np

from rcompat._core.coerce import numeric_matrix, numeric_vector
from rcompat._core.conditions import RError
from rcompat._core.labels import LabelledVector, label_vector
from rcompat._core.options import as_flag, as_number
from rcompat._kernels.arrays import Floats
from rcompat._kernels.sums import row_totals

_EPSILON = 2.0**-52
_WHY_SINGULAR = "a variable is constant or a combination of others, or there are too few rows"


def mahalanobis(
    x: Any, center: Any, cov: Any, inverted: bool = False, tol: float = _EPSILON
) -> LabelledVector:
    """The squared Mahalanobis distance of each row from a centre. R: `mahalanobis(x, center, cov)`.

    Args:
        x: A table or matrix of numbers; a vector is one row.
        center: A number for each column, or False for the origin.
        cov: The covariance matrix.
        inverted: Whether `cov` is already the inverse.
        tol: The least reciprocal condition number that `cov` may have.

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


def invert_covariance(cov: Floats, tol: float = _EPSILON) -> Floats:
    """R's `solve`, which refuses a matrix that is singular to working precision."""
    from scipy.linalg import lapack

    rows, columns = cov.shape
    if rows == 0:
        raise RError("'a' is 0-diml", "the covariance matrix is empty")
    if rows != columns:
        raise RError(f"'a' ({rows} x {columns}) must be square", "it is the covariance matrix")
    too_near = "system is computationally singular: reciprocal condition number = {:g}"
    if not np.isfinite(cov).all():
        raise RError(too_near.format(0), "the covariance matrix has a missing or infinite value")
    factors, _, inverse, zero_pivot = lapack.dgesv(cov, np.eye(rows))
    if zero_pivot:
        where = f"U[{zero_pivot},{zero_pivot}] = 0"
        raise RError(f"Lapack routine dgesv: system is exactly singular: {where}", _WHY_SINGULAR)
    condition, _ = lapack.dgecon(factors, np.linalg.norm(cov, 1))
    if condition < tol:
        raise RError(too_near.format(condition), _WHY_SINGULAR)
    return np.ascontiguousarray(inverse)
