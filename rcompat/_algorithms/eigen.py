"""The eigenvalues and vectors of a symmetric matrix, with the bits of R's `eigen`.

Rounding alone chooses the vectors' signs, and their basis among equal eigenvalues, and with them
the labels of `specc` and the sample of `mvrnorm`. SciPy's `eigh` rounds as its optimised BLAS does.
So the stages that use a BLAS are done here, in the block sizes and order of the reference LAPACK's
`dsyevr`, and the others are left to SciPy.
"""

from itertools import pairwise

import numpy as np
from scipy.linalg import eigh_tridiagonal, lapack

from rcompat._core.conditions import RError
from rcompat._core.threads import checkpoint
from rcompat._kernels.arrays import Floats
from rcompat._kernels.spectral.inverse_iteration import FIRST_SEED, fill_eigenvectors
from rcompat._kernels.spectral.reflections import undo_block, undo_singly
from rcompat._kernels.spectral.tridiagonal import Reduction, reduce_panel, reduce_singly

_PANEL = 28
_TOO_FEW_FOR_A_PANEL = 32


def symmetric_eigen(matrix: Floats, argument: str) -> tuple[Floats, Floats]:
    """R's `eigen(symmetric = TRUE)`: falling values, and vectors. Reads the lower triangle."""
    if not np.isfinite(matrix).all():
        raise RError("infinite or missing values in 'x'", f"'{argument}' must be finite")
    if len(matrix) == 0:
        raise RError("0 x 0 matrix", f"'{argument}' is empty")
    if len(matrix) == 1:
        return matrix[0].copy(), np.ones((1, 1))
    return leading_eigenpairs(matrix.T.copy(), len(matrix))


def leading_eigenpairs(matrix: Floats, k: int, by_magnitude: bool = False) -> tuple[Floats, Floats]:
    """The k largest values, and vectors as columns. Reads the upper triangle, and spoils it."""
    n = len(matrix)
    reduction = Reduction(matrix, np.zeros(n - 1), np.zeros(n - 1))
    done = 0
    while n - done > _TOO_FEW_FOR_A_PANEL:
        checkpoint()
        reduce_panel(reduction, done, done + _PANEL)
        done += _PANEL
    reduce_singly(reduction, done)
    values, vectors = _tridiagonal_eigen(matrix.diagonal().copy(), reduction.beside)
    ranking = np.argsort(np.abs(values), kind="stable") if by_magnitude else np.arange(n)
    kept = ranking[::-1][:k]
    vectors = np.ascontiguousarray(vectors[kept])
    block = (31 * n - 4160) // n  # what fits in the workspace that R provides
    if block < 2:
        undo_singly(reduction, vectors)
    else:
        for start in reversed(range(0, n - 1, block)):
            undo_block(reduction, vectors, start, min(start + block, n - 1))
    return values[kept], vectors.T.copy()


def _tridiagonal_eigen(diagonal: Floats, beside: Floats) -> tuple[Floats, Floats]:
    """Ascending values, and vectors as rows. All, since asking for a few changes their bits."""
    try:
        values, vectors = eigh_tridiagonal(diagonal, beside, lapack_driver="stemr")
    except np.linalg.LinAlgError:  # common with tightly clustered eigenvalues, in R too
        return by_inverse_iteration(diagonal, beside)
    return values, vectors.T


def by_inverse_iteration(diagonal: Floats, beside: Floats) -> tuple[Floats, Floats]:
    """R's fallback, on each of the blocks into which negligible entries split the matrix."""
    n = len(diagonal)
    _, values, blocks, ends, _ = lapack.dstebz(diagonal, beside, 0, 0, 0, 0, 0, tol=0, order="B")
    vectors, seed = np.zeros((n, n)), np.array([FIRST_SEED], np.int64)
    for start, stop in pairwise([0, *ends[: blocks.max()]]):
        block, found = slice(start, stop), np.ones((stop - start, stop - start))
        bands = diagonal[block], beside[start : stop - 1]
        if len(found) > 1 and not fill_eigenvectors(*bands, values[block], seed, found):
            raise RError(
                "error code 1 from Lapack routine 'dsyevr'",
                "an eigenvector did not converge",
            )
        vectors[block, block] = found
    for i in range(n):  # a selection sort, which leaves equal eigenvalues in R's order
        pair = [i, i + values[i:].argmin()]
        values[pair], vectors[pair] = values[pair[::-1]], vectors[pair[::-1]]
    return values, vectors
