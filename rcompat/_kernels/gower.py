"""Gower's coefficient as `daisy` sums it: the weighted mean over the usable columns."""

import math

import numpy as np

from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.condensed import later_pairs
from rcompat._kernels.jit import kernel

GRADED, NOMINAL, ASYMMETRIC = range(3)


@kernel
def fill_gower(
    columns: Floats, kinds: Ints, weights: Floats, out: Floats, start: int, stop: int
) -> None:
    """Fill the pairs (i, j > i) for i in start..stop-1, from data with one row per variable."""
    p, n = columns.shape
    usable_weight = np.empty(n)
    for i in range(start, stop):
        totals = later_pairs(out, n, i)
        for pair in range(len(totals)):
            totals[pair] = usable_weight[pair] = 0.0
        for column in range(p):
            own, others = columns[column, i], columns[column, i + 1 :]
            if math.isnan(own):
                continue
            weight, is_graded = weights[column], kinds[column] == GRADED
            # That two objects both lack a rare trait does not make them alike.
            ignores_match = kinds[column] == ASYMMETRIC and own == 0.0
            for pair in range(len(totals)):
                gap = abs(own - others[pair])
                is_usable = gap > 0.0 if ignores_match else gap >= 0.0  # neither holds for NaN
                term = weight * gap if is_graded else (weight if gap > 0.0 else 0.0)
                totals[pair] += term if is_usable else 0.0
                usable_weight[pair] += weight if is_usable else 0.0
        for pair in range(len(totals)):
            totals[pair] = totals[pair] / usable_weight[pair] if usable_weight[pair] else np.nan


@kernel
def common_logarithms(values: Floats) -> Floats:
    """The C library's `log10`, from which NumPy's can differ in the last bit."""
    logarithms = np.empty(len(values))
    for i in range(len(values)):
        logarithms[i] = math.log10(values[i])
    return logarithms
