"""The leading eigenvectors of a symmetric matrix, with the bits of R's `eigen`.

Well-separated groups give equal eigenvalues, so rounding alone chooses the width and the labels
in `specc`. SciPy's `eigh` rounds as its optimised BLAS does. So the stages that use a BLAS are done
here, in the block sizes and order of R's reference LAPACK, and the others are left to SciPy.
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
_SYMMETRY_TOLERANCE = 100 * 2.0**-52


def leading_eigenvectors(matrix: Floats, k: int, by_magnitude: bool = False) -> Floats:
    """Those of the k largest eigenvalues, as columns. Reads the upper triangle, and spoils it."""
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
    vectors = np.ascontiguousarray(vectors[ranking[::-1][:k]])
    block = (31 * n - 4160) // n  # what fits in the workspace that R provides
    if block < 2:
        undo_singly(reduction, vectors)
    else:
        for start in reversed(range(0, n - 1, block)):
            undo_block(reduction, vectors, start, min(start + block, n - 1))
    return vectors.T.copy()


def is_symmetric(matrix: Floats) -> bool:
    """R's `isSymmetric`: a lenient look at the first and last two rows, then a strict one."""
    return all(
        _nearly_equal(matrix[:, i], matrix[i], 8 * _SYMMETRY_TOLERANCE) for i in (0, 1, -2, -1)
    ) and _nearly_equal(matrix, matrix.T, _SYMMETRY_TOLERANCE)


def _nearly_equal(target: Floats, current: Floats, tolerance: float) -> bool:
    """R's `all.equal`, which averages over the entries that differ."""
    if not (differs := target != current).any():
        return True
    size = np.abs(target[differs]).mean()
    gap = np.abs(target[differs] - current[differs]).mean()
    return bool(gap <= tolerance * (size if size > tolerance else 1))


def _tridiagonal_eigen(diagonal: Floats, beside: Floats) -> tuple[Floats, Floats]:
    """Ascending values, and vectors as rows. All, since asking for a few changes their bits."""
    try:
        values, vectors = eigh_tridiagonal(diagonal, beside, lapack_driver="stemr")
    except np.linalg.LinAlgError:  # common with tightly clustered eigenvalues, in R too
        return _by_inverse_iteration(diagonal, beside)
    return values, vectors.T


def _by_inverse_iteration(diagonal: Floats, beside: Floats) -> tuple[Floats, Floats]:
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
                "an eigenvector did not converge; try another kernel width",
            )
        vectors[block, block] = found
    for i in range(n):  # a selection sort, which leaves equal eigenvalues in R's order
        pair = [i, i + values[i:].argmin()]
        values[pair], vectors[pair] = values[pair[::-1]], vectors[pair[::-1]]
    return values, vectors
