"""Passes over a condensed vector that tell pairs within a cluster from pairs between two."""

import numpy as np

from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.condensed import later_pairs, row_offset
from rcompat._kernels.jit import kernel


@kernel
def extremes(d: Floats, labels: Ints, start: int, stop: int) -> tuple[float, float, float, bool]:
    """The least and greatest distance within clusters, the least between, and whether any is NaN.

    Looks at the pairs (i, j > i) for i in start..stop-1, leaving out rows with a label below 1.
    """
    n = len(labels)
    # One running extreme for each partner, since a single one would keep the loop from vectorising.
    tightest, widest, nearest = np.full(n, np.inf), np.full(n, -np.inf), np.full(n, np.inf)
    has_nan = False
    for i in range(start, stop):
        own, row, others = labels[i], later_pairs(d, n, i), labels[i + 1 :]
        for j in range(len(row) if own > 0 else 0):
            value, is_within = row[j], others[j] == own
            is_between = (others[j] > 0) & (not is_within)
            tightest[j] = value if is_within & (value < tightest[j]) else tightest[j]
            widest[j] = value if is_within & (value > widest[j]) else widest[j]
            nearest[j] = value if is_between & (value < nearest[j]) else nearest[j]
            has_nan |= value != value
    least_within, greatest_within, least_between = np.inf, -np.inf, np.inf
    for j in range(n):
        least_within = min(least_within, tightest[j])
        greatest_within = max(greatest_within, widest[j])
        least_between = min(least_between, nearest[j])
    return least_within, greatest_within, least_between, has_nan


@kernel
def add_to_cluster_sums(d: Floats, cluster: Ints, sums: Floats, start: int, stop: int) -> None:
    """Add the pairs of rows start..stop-1 to `sums[c, i]`, row i's distances to cluster c."""
    n = len(cluster)
    for i in range(start, stop):
        row, from_own = later_pairs(d, n, i), sums[cluster[i], i + 1 :]
        for j in range(len(row)):
            from_own[j] += row[j]
        for j in range(len(row)):
            sums[cluster[i + 1 + j], i] += row[j]


@kernel
def gather_rows(d: Floats, rows: Ints, out: Floats) -> None:
    """Fill `out` with some rows of the symmetric matrix."""
    n = out.shape[1]
    for j in range(n):  # j first, so that neighbouring rows share what the cache has loaded
        offset = row_offset(n, j)
        for place, i in enumerate(rows):
            if j < i:
                out[place, j] = d[offset + i]
    for place, i in enumerate(rows):
        out[place, i] = 0.0
        source, target = later_pairs(d, n, i), out[place, i + 1 :]
        for j in range(len(source)):
            target[j] = source[j]


@kernel
def gather_within(d: Floats, cluster: Ints, out: Floats) -> None:
    """Fill `out`, which has a place for each, with the distances within clusters."""
    n, count = len(cluster), 0
    for i in range(n):
        row = later_pairs(d, n, i)
        for j in range(len(row)):
            if cluster[i + 1 + j] == cluster[i]:
                out[count] = row[j]
                count += 1
