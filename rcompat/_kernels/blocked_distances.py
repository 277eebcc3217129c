"""Distances of finite data, many pairs at a time.

Each pair still takes its columns one by one and in order, so the bits are those of a plain loop.
"""

import math

import numpy as np

from rcompat._kernels.arrays import Floats
from rcompat._kernels.condensed import row_offset
from rcompat._kernels.jit import inline, kernel

EUCLIDEAN, MAXIMUM, MANHATTAN = range(3)
_SUMS, _PRODUCTS = -1, -2

_BLOCK_ROWS, _BLOCK_COLUMNS = 512, 32
_UNROLLED = 4


@inline
def _include(method: int, total: float, x: float, y: float) -> float:
    if method < 0:
        return total + (x + y if method == _SUMS else x * y)
    difference = x - y
    if method == EUCLIDEAN:
        return total + difference * difference
    size = abs(difference)
    return total + size if method == MANHATTAN else (size if size > total else total)


@kernel
def fill_blocked(x: Floats, method: int, out: Floats, start: int, stop: int) -> None:
    """Fill the pairs (i, j > i) for the rows i in start..stop-1."""
    _fill(x, max(method, 0), out, start, stop)  # the compiler vectorises three cases, but not five


@kernel
def fill_blocked_sums(x: Floats, multiply: bool, out: Floats, start: int, stop: int) -> None:
    """The same for the sum of x + y, or of x * y, which Bray-Curtis and the cosine need."""
    _fill(x, _PRODUCTS if multiply else _SUMS, out, start, stop)


@inline
def _fill(x: Floats, method: int, out: Floats, start: int, stop: int) -> None:
    n, p = x.shape
    block = np.empty((_BLOCK_COLUMNS, _BLOCK_ROWS))
    own = np.empty(_BLOCK_COLUMNS)
    for top in range(start + 1, n, _BLOCK_ROWS):
        bottom = min(top + _BLOCK_ROWS, n)
        for left in range(0, p, _BLOCK_COLUMNS):
            width = min(_BLOCK_COLUMNS, p - left)
            # Columns of zeros fill the last group of four, and change no distance.
            padded = (width + _UNROLLED - 1) // _UNROLLED * _UNROLLED
            for j in range(top, bottom):
                for column in range(padded):
                    block[column, j - top] = x[j, left + column] if column < width else 0.0
            for i in range(start, min(stop, bottom - 1)):
                for column in range(padded):
                    own[column] = x[i, left + column] if column < width else 0.0
                first, offset = max(top, i + 1), row_offset(n, i)
                totals = out[offset + first : offset + bottom]
                skipped = np.uint64(first - top)  # unsigned, or the test for < 0 stops vectorising
                for column in range(0, padded, _UNROLLED):
                    is_first = left + column == 0
                    a, b, c, d = own[column], own[column + 1], own[column + 2], own[column + 3]
                    for pair in range(len(totals)):
                        at = skipped + np.uint64(pair)
                        total = 0.0 if is_first else totals[pair]
                        total = _include(method, total, a, block[column, at])
                        total = _include(method, total, b, block[column + 1, at])
                        total = _include(method, total, c, block[column + 2, at])
                        totals[pair] = _include(method, total, d, block[column + 3, at])
                if method == EUCLIDEAN and left + width == p:
                    for pair in range(len(totals)):
                        totals[pair] = math.sqrt(totals[pair])


def few_distances(x: Floats, method: int) -> Floats:
    """The same bits from NumPy, for a table so small that compiling would be the only wait."""
    first, second = np.triu_indices(len(x), 1)
    totals = np.zeros(len(first))
    with np.errstate(over="ignore"):
        for column in x.T:
            sizes = np.abs(column[first] - column[second])
            if method == MAXIMUM:
                np.maximum(totals, sizes, out=totals)
            else:
                totals += sizes * sizes if method == EUCLIDEAN else sizes
    return np.sqrt(totals) if method == EUCLIDEAN else totals
