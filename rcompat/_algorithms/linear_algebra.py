"""Linear algebra with R's tolerances and errors."""

from functools import partial

import numpy as np

from rcompat._core.changes import Change
from rcompat._core.conditions import RError
from rcompat._core.memory import allocate
from rcompat._core.threads import run_in_parallel
from rcompat._kernels.arrays import Floats
from rcompat._kernels.spectral.affinities import fill_inner_products

EPSILON = 2.0**-52
_WHY_SINGULAR = "a variable is constant or a combination of others, or there are too few rows"


def product(left: Floats, right: Floats) -> Floats:
    """R's `left %*% right`, whose order of additions an optimised BLAS does not keep."""
    left, right = (np.require(side, np.float64, ["C", "W"]) for side in (left, right))
    out = allocate((len(left), right.shape[1]), "a matrix product", advice="")
    fill = partial(fill_inner_products, left, right, out)
    run_in_parallel(fill, len(out), out.size * len(right) / 2, "matrix product")
    return out


def all_equal(target: Floats, current: Floats, tolerance: float = 1.5e-8) -> bool:
    """R's `all.equal`, which averages over the entries that differ. It passes over NA."""
    if not (differs := (target < current) | (target > current)).any():
        return True
    size = np.abs(target[differs]).mean()
    gap = np.abs(target[differs] - current[differs]).mean()
    return bool(gap <= tolerance * (size if size > tolerance else 1))


def is_symmetric(matrix: Floats, tolerance: float = 100 * EPSILON) -> bool:
    """R's `isSymmetric`: a lenient look at the first and last two rows, then a strict one."""
    n = len(matrix)
    return (
        matrix.shape == (n, n)
        and all(all_equal(matrix[:, i % n], matrix[i % n], 8 * tolerance) for i in (0, 1, -2, -1))
        and all_equal(matrix, matrix.T, tolerance)
    )


def invert_covariance(cov: Floats, tol: float = EPSILON) -> Floats:
    """R's `solve`, which refuses a matrix that is singular to working precision."""
    from scipy.linalg import lapack

    rows, columns = cov.shape
    if rows == 0:
        raise RError("'a' is 0-diml", "the covariance matrix is empty")
    if rows != columns:
        raise RError(f"'a' ({rows} x {columns}) must be square", "it is the covariance matrix")
    too_near = "system is computationally singular: reciprocal condition number = {:g}"
    is_finite = np.isfinite(cov).all()
    if not is_finite and not Change.MAHALANOBIS_NA.applies:
        raise RError(too_near.format(0), "the covariance matrix has a missing or infinite value")
    factors, _, inverse, zero_pivot = lapack.dgesv(cov, np.eye(rows))
    if zero_pivot:
        where = f"U[{zero_pivot},{zero_pivot}] = 0"
        raise RError(f"Lapack routine dgesv: system is exactly singular: {where}", _WHY_SINGULAR)
    if is_finite and (condition := lapack.dgecon(factors, np.linalg.norm(cov, 1))[0]) < tol:
        raise RError(too_near.format(condition), _WHY_SINGULAR)
    return np.ascontiguousarray(inverse)


def inverse(matrix: Floats) -> Floats:
    """R's `solve` of a small, regular matrix, in an order of elimination that SciPy's lacks."""
    p = len(matrix)
    work = np.hstack([matrix, np.eye(p)])
    for k in range(p):
        pivot = k + int(np.abs(work[k:, k]).argmax())
        work[[k, pivot]] = work[[pivot, k]]
        work[k + 1 :, k + 1 :] -= np.outer(work[k + 1 :, k] * (1 / work[k, k]), work[k, k + 1 :])
    for k in reversed(range(p)):
        work[k, p:] /= work[k, k]
        work[:k, p:] -= np.outer(work[:k, k], work[k, p:])
    return work[:, p:]
