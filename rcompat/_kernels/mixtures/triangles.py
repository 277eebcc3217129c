"""Upper triangular factors U of scatter matrices U'U."""

import numpy as np

from rcompat._kernels.arrays import Floats
from rcompat._kernels.jit import inline, kernel


@kernel
def cholesky(matrix: Floats) -> float:
    """Replace the upper triangle by the factor; return the determinant, or 0 if there is none.

    Whether a singular matrix has a factor is up to rounding, and decides whether R fits VEE. So
    the sums are grouped as in LAPACK's `dpotrf2`, which factors by halves (Gustavson 1997).
    """
    d = len(matrix)
    determinant = 1.0
    for j in range(d):
        if not matrix[j, j] > 0:
            return 0.0
        determinant *= matrix[j, j]
        matrix[j, j] = np.sqrt(matrix[j, j])
        if j + 1 < d:
            _eliminate_half(matrix, j + 1)
    return determinant


@inline
def _eliminate_half(matrix: Floats, middle: int) -> None:
    """In the block that is halved at `middle`, take the factored first half from the second."""
    start, stop = 0, len(matrix)
    while (start + stop) // 2 != middle:
        if middle < (start + stop) // 2:
            stop = (start + stop) // 2
        else:
            start = (start + stop) // 2
    for b in range(middle, stop):
        for a in range(start, middle):
            for k in range(start, a):
                matrix[a, b] -= matrix[k, a] * matrix[k, b]
            matrix[a, b] /= matrix[a, a]
        for a in range(middle, b + 1):
            total = 0.0
            for k in range(start, middle):
                total += matrix[k, a] * matrix[k, b]
            matrix[a, b] -= total


@kernel
def factor_each(matrices: Floats, kept: Floats) -> None:
    """Replace each matrix by its Cholesky factor.

    `kept` receives the least share of a diagonal entry that is left in its pivot, and 0 where
    there is no factor.
    """
    count, d, _ = matrices.shape
    diagonal = np.empty(d)
    for k in range(count):
        for a in range(d):
            diagonal[a] = matrices[k, a, a]
            for b in range(a):
                matrices[k, a, b] = 0.0
        cholesky(matrices[k])
        kept[k] = 1.0
        for a in range(d):
            pivot = matrices[k, a, a]
            kept[k] = min(kept[k], pivot * pivot / diagonal[a]) if pivot > 0 else 0.0


@kernel
def rotate_in(rows: Floats, factor: Floats) -> None:
    """Add the outer product of each row to U'U by Givens rotations, using up `rows`.

    A pivot takes the sign of the larger of the two entries it comes from. That is the convention
    of the BLAS's `drotg`, and gives the signs that R reports.
    """
    n, d = rows.shape
    for i in range(n):
        for j in range(d):
            pivot, entry = factor[j, j], rows[i, j]
            if entry == 0:
                continue
            larger = pivot if abs(pivot) > abs(entry) else entry
            length = larger * np.sqrt((pivot / larger) ** 2 + (entry / larger) ** 2)
            cosine, sine = pivot / length, entry / length
            factor[j, j] = length
            for b in range(j + 1, d):
                above, below = factor[j, b], rows[i, b]
                factor[j, b] = cosine * above + sine * below
                rows[i, b] = cosine * below - sine * above
