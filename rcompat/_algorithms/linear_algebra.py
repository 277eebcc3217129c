"""Linear algebra with R's tolerances and errors."""

import numpy as np

from rcompat._core.conditions import RError
from rcompat._kernels.arrays import Floats

EPSILON = 2.0**-52
_WHY_SINGULAR = "a variable is constant or a combination of others, or there are too few rows"


def invert_covariance(cov: Floats, tol: float = EPSILON) -> Floats:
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
