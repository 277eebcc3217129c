"""R's `sum`, `cumsum`, `mean`, `colSums` and their kin, term by term in 80 bits.

NumPy's pairwise sums give other last bits.
"""

import numpy as np

from rcompat._kernels.arrays import Floats
from rcompat._kernels.extended import add, divide, narrow, subtract, widen
from rcompat._kernels.jit import inline, kernel

_LARGEST = float(np.finfo(np.float64).max)


@kernel
def extended_sum(values: Floats) -> float:
    """R's `sum`."""
    total = widen(0.0)
    for value in values:
        total = add(total, widen(value))
    rounded = narrow(total)
    if abs(rounded) == _LARGEST and narrow(subtract(total, widen(rounded))) * rounded > 0:
        return rounded * np.inf  # R overflows before it rounds
    return rounded


@kernel
def cumulative_sums(values: Floats) -> Floats:
    """R's `cumsum`."""
    sums, total = np.empty(len(values)), widen(0.0)
    for i in range(len(values)):
        total = add(total, widen(values[i]))
        sums[i] = narrow(total)
    return sums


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


@kernel
def column_totals(x: Floats, skip_na: bool, average: bool) -> Floats:
    """R's `colSums`, or with `average` its `colMeans`."""
    totals = np.empty(x.shape[1])
    for column in range(len(totals)):
        totals[column] = _total(x[:, column], skip_na, average)
    return totals


@kernel
def row_totals(x: Floats, skip_na: bool, average: bool) -> Floats:
    """R's `rowSums`, or with `average` its `rowMeans`."""
    totals = np.empty(len(x))
    for row in range(len(totals)):
        totals[row] = _total(x[row], skip_na, average)
    return totals


@kernel
def column_root_mean_squares(x: Floats) -> Floats:
    """The divisors of R's `scale`. Unlike `sd`, it rounds each square and the sum to doubles."""
    n, p = x.shape
    roots = np.empty(p)
    for column in range(p):
        total, count = widen(0.0), 0
        for row in range(n):
            value = x[row, column]
            if not np.isnan(value):
                total = add(total, widen(value * value))
                count += 1
        roots[column] = np.sqrt(narrow(total) / max(1, count - 1))
    return roots


@inline
def _total(values: Floats, skip_na: bool, average: bool) -> float:
    total, count = widen(0.0), 0
    for i in range(len(values)):
        if not np.isnan(values[i]):
            total = add(total, widen(values[i]))
            count += 1
        elif not skip_na:
            return np.nan
    return narrow(divide(total, widen(count)) if average else total)
