"""R's sums and means, term by term in 80 bits. NumPy's pairwise sums give other last bits."""

import numpy as np

from rcompat._kernels.arrays import Floats
from rcompat._kernels.extended import add, divide, narrow, subtract, widen
from rcompat._kernels.jit import kernel


@kernel
def extended_sum(values: Floats) -> float:
    """R's `sum`."""
    total = widen(0.0)
    for value in values:
        total = add(total, widen(value))
    return narrow(total)


@kernel
def one_pass_mean(values: Floats) -> float:
    """R's `colMeans` of one column, and its `mean` of integers."""
    total = widen(0.0)
    for value in values:
        total = add(total, widen(value))
    return narrow(divide(total, widen(len(values))))


@kernel
def two_pass_mean(values: Floats) -> float:
    """R's `mean` of doubles, which corrects the first estimate by the mean deviation from it."""
    count = widen(len(values))
    total = widen(0.0)
    for value in values:
        total = add(total, widen(value))
    mean = divide(total, count)
    if not np.isfinite(narrow(mean)):
        return narrow(mean)
    deviation = widen(0.0)
    for value in values:
        deviation = add(deviation, subtract(widen(value), mean))
    return narrow(add(mean, divide(deviation, count)))


@kernel
def column_means(x: Floats) -> Floats:
    """R's `colMeans`, with NaN for a column that holds one."""
    n, p = x.shape
    means = np.empty(p)
    for column in range(p):
        total = widen(0.0)
        for row in range(n):
            total = add(total, widen(x[row, column]))
        means[column] = narrow(divide(total, widen(n)))
    return means
