"""Carry eigenvectors of the tridiagonal form back through the reflections that made it.

The arithmetic is that of LAPACK's `dormtr`, as R's `eigen` reaches it through `dsyevr`.
"""

import numpy as np

from rcompat._kernels.arrays import Floats
from rcompat._kernels.jit import kernel
from rcompat._kernels.spectral.tridiagonal import Reduction
from rcompat._kernels.spectral.vectors import add_multiple, dot


@kernel
def undo_singly(reduction: Reduction, vectors: Floats) -> None:
    """Undo every step on each row of `vectors`."""
    a = reduction.matrix
    for i in range(len(a) - 2, -1, -1):
        for row in range(len(vectors)):
            v, z = a[i, i + 1 :], vectors[row, i + 1 :]
            add_multiple(z, -reduction.scales[i] * dot(z, v), v)


@kernel
def undo_block(reduction: Reduction, vectors: Floats, start: int, stop: int) -> None:
    """Undo steps start..stop-1 at once, as I - V T V' (Schreiber and Van Loan 1989)."""
    size, reflectors = stop - start, reduction.matrix[start:stop]
    triangle, weights = _triangle(reduction, start, stop), np.empty(size)
    for row in range(len(vectors)):
        # V is triangular over the head of a vector, and full over its tail.
        head, tail = vectors[row, start + 1 : stop + 1], vectors[row, stop + 1 :]
        for step in range(size):
            weights[step] = dot(head[step:], reflectors[step, start + step + 1 : stop + 1])
            weights[step] += dot(tail, reflectors[step, stop + 1 :])
        for step in range(size):
            weights[step] = dot(triangle[step, step:], weights[step:])
        for step in range(size):
            add_multiple(tail, -weights[step], reflectors[step, stop + 1 :])
            change = 0.0
            for earlier in range(step, -1, -1):
                change += reflectors[earlier, start + step + 1] * weights[earlier]
            head[step] -= change


@kernel
def _triangle(reduction: Reduction, start: int, stop: int) -> Floats:
    """The upper triangle T, a column for each step, as in `dlarft`."""
    a, size = reduction.matrix, stop - start
    triangle, overlaps = np.zeros((size, size)), np.empty(size)
    for step in range(size):
        i, scale = start + step, reduction.scales[start + step]
        for earlier in range(step):
            v = a[start + earlier, i + 1 :]
            overlaps[earlier] = -scale * v[0] - scale * dot(v[1:], a[i, i + 2 :])
        for earlier in range(step):
            triangle[earlier, step] = dot(triangle[earlier, earlier:step], overlaps[earlier:step])
        triangle[step, step] = scale
    return triangle
