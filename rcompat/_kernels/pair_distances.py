"""The six distances of R's `dist`, a pair at a time, with its rules for NA and Inf."""

import math
import sys

import numpy as np

from rcompat._kernels.arrays import Floats
from rcompat._kernels.blocked_distances import EUCLIDEAN, MAXIMUM
from rcompat._kernels.condensed import later_pairs
from rcompat._kernels.jit import inline, kernel
from rcompat._kernels.power import power, power_by_products

CANBERRA, BINARY, MINKOWSKI, MINKOWSKI_BY_PRODUCTS = range(3, 7)

_SMALLEST_NORMAL = sys.float_info.min


@kernel
def fill_pairs(x: Floats, method: int, p: float, out: Floats, start: int, stop: int) -> None:
    """Fill the pairs (i, j > i) for the rows i in start..stop-1. `p` is Minkowski's power."""
    for i in range(start, stop):
        row = later_pairs(out, len(x), i)
        for pair in range(len(row)):
            j = i + 1 + pair
            row[pair] = _binary(x, i, j) if method == BINARY else _numeric(x, i, j, method, p)


@inline
def _numeric(x: Floats, i: int, j: int, method: int, p: float) -> float:
    total, usable = 0.0, 0
    for column in range(x.shape[1]):
        term = _term(x[i, column], x[j, column], method, p)
        if not math.isnan(term):
            total = max(total, term) if method == MAXIMUM else total + term
            usable += 1
    if usable == 0:
        return np.nan
    if method != MAXIMUM:
        total /= usable / x.shape[1]  # multiplying by the inverse would round differently
    if method == EUCLIDEAN:
        return math.sqrt(total)
    if method == MINKOWSKI_BY_PRODUCTS:
        return power_by_products(total, 1.0 / p)
    return power(total, 1.0 / p) if method == MINKOWSKI else total


@inline
def _term(a: float, b: float, method: int, p: float) -> float:
    """One column's part in a distance, or NaN if the column is to be left out."""
    gap = abs(a - b)
    if method == EUCLIDEAN:
        return gap * gap
    if method == MINKOWSKI:
        return power(gap, p)
    if method == MINKOWSKI_BY_PRODUCTS:
        return power_by_products(gap, p)
    if method == CANBERRA:
        if math.isinf(gap):
            return 1.0
        size = abs(a) + abs(b)
        return gap / size if size > _SMALLEST_NORMAL else np.nan
    return gap


@inline
def _binary(x: Floats, i: int, j: int) -> float:
    usable = either = just_one = 0
    for column in range(x.shape[1]):
        a, b = x[i, column], x[j, column]
        is_usable = math.isfinite(a) & math.isfinite(b)
        usable += is_usable
        either += is_usable & ((a != 0) | (b != 0))
        just_one += is_usable & ((a != 0) ^ (b != 0))
    return just_one / max(either, 1) if usable else np.nan
