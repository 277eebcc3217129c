"""The similarities of `proxy::simil` that come from inner products, in its order of arithmetic.

Each kernel fills the pairs (i, j > i) for the rows i in start..stop-1.
"""

import math

import numpy as np

from rcompat._kernels.arrays import Floats
from rcompat._kernels.blocked_distances import fill_blocked_sums
from rcompat._kernels.condensed import later_pairs
from rcompat._kernels.jit import inline, kernel


@kernel
def fill_cosines(
    x: Floats, squares: Floats, centred: bool, undefined: float, out: Floats, start: int, stop: int
) -> None:
    """Cosines, or correlations of `centred` rows, in blocks. `squares` has each row's sum."""
    fill_blocked_sums(x, True, out, start, stop)
    for i in range(start, stop):
        row, later = later_pairs(out, len(x), i), squares[i + 1 :]
        for pair in range(len(row)):
            if centred:
                sizes = squares[i] * later[pair]
                row[pair] = undefined if sizes == 0 else row[pair] / math.sqrt(sizes)
            else:
                row[pair] = _cosine(row[pair], squares[i], later[pair])


@kernel
def fill_over_shared_columns(x: Floats, jaccard: bool, out: Floats, start: int, stop: int) -> None:
    """Cosines, or extended Jaccard coefficients, over the columns that both rows have."""
    for i in range(start, stop):
        row = later_pairs(out, len(x), i)
        for pair in range(len(row)):
            products = differences = first = second = 0.0
            shared = 0
            for column in range(x.shape[1]):
                a, b = x[i, column], x[i + 1 + pair, column]
                if not (math.isnan(a) or math.isnan(b)):
                    products, differences = products + a * b, differences + (a - b) * (a - b)
                    first, second, shared = first + a * a, second + b * b, shared + 1
            if shared == 0:
                row[pair] = np.nan
            elif jaccard:
                union = differences + products
                row[pair] = 1.0 if union == 0 else products / union
            else:
                row[pair] = _cosine(products, first, second)


@inline
def _cosine(products: float, first: float, second: float) -> float:
    if first == 0 or second == 0:
        return 1.0 if first == second else 0.0
    return products / (math.sqrt(first) * math.sqrt(second))
