"""The cluster package's distances, over the columns that two rows share.

With missing values its scaling rounds differently from that of `dist`.
"""

import math

import numpy as np

from rcompat._kernels.arrays import Floats
from rcompat._kernels.condensed import later_pairs
from rcompat._kernels.jit import kernel


@kernel
def fill_shared(
    columns: Floats, squares: bool, takes_root: bool, out: Floats, start: int, stop: int
) -> None:
    """Fill the pairs (i, j > i) for i in start..stop-1, from data with one row per variable."""
    p, n = columns.shape
    shared = np.empty(n)
    for i in range(start, stop):
        totals = later_pairs(out, n, i)
        for pair in range(len(totals)):
            totals[pair] = shared[pair] = 0.0
        for column in range(p):
            own, others = columns[column, i], columns[column, i + 1 :]
            if math.isnan(own):
                continue
            for pair in range(len(totals)):
                gap = abs(own - others[pair])
                is_present = not math.isnan(others[pair])
                totals[pair] += (gap * gap if squares else gap) if is_present else 0.0
                shared[pair] += is_present
        for pair in range(len(totals)):
            total = totals[pair] * (p / shared[pair])  # NaN if nothing is shared
            totals[pair] = math.sqrt(total) if takes_root else total
