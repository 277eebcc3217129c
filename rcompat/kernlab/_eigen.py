"""The leading eigenvectors of a symmetric matrix, with the bits of R's `eigen`.

Well-separated groups give equal eigenvalues, so rounding alone chooses the width and the labels
in `specc`. SciPy's `eigh` rounds as its optimised BLAS does. So the two stages that use a BLAS are
done here, in the block sizes and order of R's reference LAPACK, and SciPy solves the one between.
"""

import numpy as np
from scipy.linalg import eigh_tridiagonal

from rcompat._core.threads import checkpoint
from rcompat._kernels.arrays import Floats
from rcompat._kernels.spectral.reflections import undo_block, undo_singly
from rcompat._kernels.spectral.tridiagonal import Reduction, reduce_panel, reduce_singly

_PANEL = 28
_TOO_FEW_FOR_A_PANEL = 32


def leading_eigenvectors(matrix: Floats, k: int) -> Floats:
    """Those of the k largest eigenvalues, as columns. Reads the upper triangle, and spoils it."""
    n = len(matrix)
    reduction = Reduction(matrix, np.zeros(n - 1), np.zeros(n - 1))
    done = 0
    while n - done > _TOO_FEW_FOR_A_PANEL:
        checkpoint()
        reduce_panel(reduction, done, done + _PANEL)
        done += _PANEL
    reduce_singly(reduction, done)
    vectors = _tridiagonal_eigenvectors(matrix.diagonal(), reduction.beside).T[::-1][:k].copy()
    block = (31 * n - 4160) // n  # what fits in the workspace that R provides
    if block < 2:
        undo_singly(reduction, vectors)
    else:
        for start in reversed(range(0, n - 1, block)):
            undo_block(reduction, vectors, start, min(start + block, n - 1))
    return vectors.T.copy()


def _tridiagonal_eigenvectors(diagonal: Floats, beside: Floats) -> Floats:
    """All of them, since asking for a few changes their bits."""
    vectors: Floats
    try:
        _, vectors = eigh_tridiagonal(diagonal, beside, lapack_driver="stemr")
    except np.linalg.LinAlgError:  # R too falls back on bisection and inverse iteration
        _, vectors = eigh_tridiagonal(diagonal, beside, lapack_driver="stebz")
    return vectors
