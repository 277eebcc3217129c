"""The centring of classical scaling, in the order of R's `cmdscale`."""

import numpy as np

from rcompat._kernels.arrays import Floats
from rcompat._kernels.jit import kernel


@kernel
def double_centre(x: Floats) -> None:
    """Subtract the row means of a square matrix in place, then the column means of the result.

    Here R sums in plain doubles, in order.
    """
    n = len(x)
    column_sums = np.zeros(n)
    for i in range(n):
        row_sum = 0.0
        for j in range(n):
            row_sum += x[i, j]
        for j in range(n):
            x[i, j] -= row_sum / n
            column_sums[j] += x[i, j]
    for i in range(n):
        for j in range(n):
            x[i, j] -= column_sums[j] / n
