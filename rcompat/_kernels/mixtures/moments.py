"""Weighted means and scatter. Every sum runs down the rows in order, as R's do."""

import numpy as np

from rcompat._kernels.arrays import Floats
from rcompat._kernels.jit import kernel

#: Rows handled at once, few enough for their intermediate values to stay in the fastest cache.
BLOCK = 256


@kernel
def add_products(left: Floats, right: Floats, length: int, out: Floats) -> None:
    """Add `left[:, :length] @ right[:, :length].T` to `out`.

    Four sums advance together, so that none waits for its own previous addition.
    The product of an array with itself is symmetric, and only its upper triangle is completed.
    """
    for a in range(0, len(left), 2):
        next_a = min(a + 1, len(left) - 1)
        for b in range(a if left is right else 0, len(right), 2):
            next_b = min(b + 1, len(right) - 1)
            top_left, top_right = out[a, b], out[a, next_b]
            low_left, low_right = out[next_a, b], out[next_a, next_b]
            for i in range(length):
                top_left += left[a, i] * right[b, i]
                top_right += left[a, i] * right[next_b, i]
                low_left += left[next_a, i] * right[b, i]
                low_right += left[next_a, i] * right[next_b, i]
            out[a, b], out[a, next_b] = top_left, top_right
            out[next_a, b], out[next_a, next_b] = low_left, low_right


@kernel
def add_squares(columns: Floats, z: Floats, means: Floats, out: Floats) -> None:
    """Add each component's weighted squared deviations to the G x d `out`."""
    d, n = columns.shape
    for k in range(len(z)):
        for j in range(d):
            total, mean = out[k, j], means[k, j]
            for i in range(n):
                deviation = columns[j, i] - mean
                total += z[k, i] * deviation * deviation
            out[k, j] = total


@kernel
def add_scatter(columns: Floats, z: Floats, means: Floats, out: Floats) -> None:
    """Add each component's weighted sums of squares and products to the G x d x d `out`."""
    d, n = columns.shape
    roots, deviations = np.empty(BLOCK), np.empty((d, BLOCK))
    for k in range(len(z)):
        for start in range(0, n, BLOCK):
            weights = z[k, start : start + BLOCK]
            for i in range(len(weights)):
                roots[i] = np.sqrt(weights[i])
            for j in range(d):
                values, mean = columns[j, start : start + BLOCK], means[k, j]
                for i in range(len(values)):
                    deviations[j, i] = roots[i] * (values[i] - mean)
            add_products(deviations, deviations, len(weights), out[k])
        for a in range(d):
            for b in range(a):
                out[k, a, b] = out[k, b, a]
