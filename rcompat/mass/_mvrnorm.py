"""Multivariate normal samples, by the eigenvectors of the covariance."""

import numpy as np

from rcompat._algorithms.eigen import symmetric_eigen
from rcompat._algorithms.linear_algebra import product
from rcompat._algorithms.scaling import scale_columns
from rcompat._core.attributes import marked_as_matrix
from rcompat._core.conditions import RError
from rcompat._core.labels import (
    LabelledMatrix,
    LabelledVector,
    is_automatic,
    label_matrix,
    label_vector,
)
from rcompat._core.options import as_flag, as_integer, as_number
from rcompat._kernels.arrays import Floats
from rcompat._objects.aliases import TableLike
from rcompat._objects.rng import Rng
from rcompat._objects.tables import Matrix, numeric_matrix
from rcompat.base import rnorm

_NOT_CONFORMABLE = "non-conformable arguments"


def mvrnorm(
    n: int = 1,
    mu: TableLike | None = None,
    Sigma: TableLike | None = None,
    tol: float = 1e-6,
    empirical: bool = False,
    EISPACK: bool = False,
    *,
    rng: Rng | None = None,
) -> LabelledMatrix | LabelledVector:
    """Draw from a multivariate normal distribution. R: `MASS::mvrnorm(n, mu, Sigma)`.

    The sample depends on the signs of the eigenvectors. It is that of any R if `Sigma` is diagonal
    or 2 x 2, and otherwise that of an R with the reference BLAS.

    Args:
        n: The number of rows to draw.
        mu: The means.
        Sigma: The covariance matrix, of which the lower triangle is read.
        tol: How far below 0 an eigenvalue may be, relative to the largest.
        empirical: Whether the sample itself is to have exactly these means and covariances.
        EISPACK: Must be False, as in R.
        rng: A private stream to draw from.

    Returns:
        A row for each draw, or a vector if `n` is 1, named after `mu` or else `Sigma`.

    Examples:
        >>> import rcompat as r
        >>> from rcompat.mass import mvrnorm
        >>> mvrnorm(2, [0, 0], [[1, 0], [0, 1]], rng=r.Rng(1)).round(7)
        array([[ 0.8356286, -0.6264538],
               [-1.5952808,  0.1836433]])
    """
    if mu is None or Sigma is None:
        raise TypeError(f'argument "{"mu" if mu is None else "Sigma"}" is missing, with no default')
    means, covariance = numeric_matrix(mu, "mu"), numeric_matrix(Sigma, "Sigma")
    p = means.values.size
    if covariance.values.shape != (p, p):
        cause = f"'mu' has length {p}, and 'Sigma' is {covariance.n} x {covariance.p}"
        raise RError("incompatible arguments", cause)
    if as_flag(EISPACK, "EISPACK"):
        raise RError("'EISPACK' is no longer supported by R")
    values, vectors = symmetric_eigen(covariance.values, "Sigma")
    if values[-1] < -as_number(tol, "tol") * abs(values[0]):
        raise RError("'Sigma' is not positive definite", f"it has the eigenvalue {values[-1]:g}")
    n = as_integer(n, "n", _NOT_CONFORMABLE, low=1)
    draws = rnorm(n * p, rng=rng).reshape(p, n).T
    if as_flag(empirical, "empirical"):
        draws = _uncorrelated(draws)
    sample = product(draws, (vectors * np.sqrt(values.clip(min=0))).T) + means.values.ravel("F")
    names = covariance.rows if is_automatic(means.rows) or not means.is_vector else means.rows
    if n == 1:
        return label_vector(sample[0], names)
    return marked_as_matrix(label_matrix(sample, None, names))


def _uncorrelated(draws: Floats) -> Floats:
    """Rotate and scale the draws, so that their means are 0 and their covariance the identity."""
    n, p = draws.shape
    if n < p:
        raise RError(_NOT_CONFORMABLE, f"an empirical sample of {p} variables needs {p} rows")
    centred, _, _ = scale_columns(Matrix(draws.copy()), scale=False)
    _, _, axes = np.linalg.svd(centred, full_matrices=False)
    return scale_columns(Matrix(product(centred, axes.T)), center=False)[0]
