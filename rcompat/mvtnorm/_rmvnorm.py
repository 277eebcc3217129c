"""Multivariate normal samples, by a root of the covariance."""

import math

import numpy as np

from rcompat._algorithms.eigen import symmetric_eigen
from rcompat._algorithms.linear_algebra import EPSILON, is_symmetric, product
from rcompat._core.attributes import marked_as_matrix
from rcompat._core.conditions import RError, warn
from rcompat._core.labels import LabelledMatrix, label_matrix
from rcompat._core.options import as_flag, as_integer, match_option
from rcompat._kernels.arrays import Floats
from rcompat._objects.aliases import TableLike
from rcompat._objects.rng import Rng
from rcompat._objects.tables import numeric_matrix, numeric_vector
from rcompat.base import rnorm

_TOLERANCE = math.sqrt(EPSILON)
_NOT_SEMIDEFINITE = "sigma is numerically not positive semidefinite"


def rmvnorm(
    n: int,
    mean: TableLike | None = None,
    sigma: TableLike | None = None,
    method: str = "eigen",
    pre0_9_9994: bool = False,
    checkSymmetry: bool = True,
    *,
    rng: Rng | None = None,
) -> LabelledMatrix:
    """Draw from a multivariate normal distribution. R: `mvtnorm::rmvnorm(n, mean, sigma)`.

    Args:
        n: The number of rows to draw.
        mean: The means; zeros by default.
        sigma: The covariance matrix; the identity by default.
        method: How to take the root of `sigma`: "eigen", "svd" or "chol".
        pre0_9_9994: Fill the draws in by columns, as mvtnorm did before that version.
        checkSymmetry: Whether to refuse a `sigma` that is not symmetric.
        rng: A private stream to draw from.

    Returns:
        A row for each draw, with columns named after `mean`.

    Examples:
        >>> import rcompat as r
        >>> from rcompat.mvtnorm import rmvnorm
        >>> rmvnorm(1, [10, 20], rng=r.Rng(1)).round(6)
        array([[ 9.373546, 20.183643]])
    """
    if mean is None and sigma is None:
        raise TypeError("give 'mean' or 'sigma', to say how many variables there are")
    size = numeric_vector(mean, "mean").size if sigma is None else 0
    covariance = numeric_matrix(np.eye(size) if sigma is None else sigma, "sigma")
    covariance.require_rows(1, argument="sigma")
    means = numeric_matrix(np.zeros(covariance.n) if mean is None else mean, "mean")
    p, is_checked = means.values.size, as_flag(checkSymmetry, "checkSymmetry")
    if is_checked and not is_symmetric(covariance.values, _TOLERANCE):
        raise RError("sigma must be a symmetric matrix")
    if covariance.values.shape != (p, p):
        cause = f"'mean' has length {p}, and 'sigma' is {covariance.n} x {covariance.p}"
        raise RError("mean and sigma have non-conforming size", cause)
    method = match_option(method, _ROOTS, "method")
    covariance.require_finite("infinite or missing values in 'x'")
    root = _ROOTS[method](covariance.values)
    n = as_integer(n, "n", "non-conformable arguments", low=1)
    order = "F" if as_flag(pre0_9_9994, "pre0_9_9994") else "C"
    draws = rnorm(n * p, rng=rng).reshape((n, p), order=order)  # type: ignore[call-overload]
    sample = product(draws, root) + means.values.ravel("F")
    return marked_as_matrix(label_matrix(sample, None, means.rows if means.is_vector else None))


def _root_by_eigen(sigma: Floats) -> Floats:
    values, vectors = symmetric_eigen(sigma, "sigma")
    if values[-1] < -_TOLERANCE * abs(values[0]):
        warn(_NOT_SEMIDEFINITE, f"it has the eigenvalue {values[-1]:g}")
    return product(vectors, (vectors * np.sqrt(values.clip(min=0))).T).T


def _root_by_svd(sigma: Floats) -> Floats:
    left, values, right = np.linalg.svd(sigma)
    return product(right.T, (left * np.sqrt(values)).T).T


def _root_by_cholesky(sigma: Floats) -> Floats:
    """LAPACK's pivoted `dpstf2`, written out because an optimised BLAS breaks ties otherwise."""
    p = len(sigma)
    rest = np.triu(sigma) + np.triu(sigma, 1).T
    root, explained, order = np.zeros((p, p)), np.zeros(p), np.arange(p)
    negligible = p * EPSILON / 2 * sigma.diagonal().max()
    for step in range(p):
        variances = (sigma.diagonal() - explained)[order[step:]]
        if variances.max() <= max(negligible, 0):
            warn("the matrix is either rank-deficient or not positive definite")
            # R goes on with what LAPACK has left unfinished.
            root[step:, order[step:]] = np.triu(rest[np.ix_(order[step:], order[step:])])
            root[step, order[step]] = variances.max()
            break
        swapped = [step, step + int(variances.argmax())]
        order[swapped] = order[swapped[::-1]]
        pivot, later = order[step], order[step + 1 :]
        root[step, pivot] = math.sqrt(variances.max())
        taken = product(root[:step, [pivot]].T, root[:step, later])[0]
        root[step, later] = (rest[pivot, later] - taken) * (1 / root[step, pivot])
        explained += root[step] * root[step]
    return root


_ROOTS = {"eigen": _root_by_eigen, "svd": _root_by_svd, "chol": _root_by_cholesky}
