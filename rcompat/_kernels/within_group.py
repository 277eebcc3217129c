"""Agglomeration by the mean distance within the union of two clusters.

`Clusters` holds that mean for each pair of clusters. The sums behind the means are kept beside
it, so that whole-number distances tie exactly.
"""

import numpy as np

from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.condensed import row_offset
from rcompat._kernels.jit import kernel
from rcompat._kernels.linkage import Clusters, choose_partners


@kernel
def merge_steps(
    clusters: Clusters,
    across: Floats,
    within: Floats,
    pairs: Ints,
    heights: Floats,
    start: int,
    stop: int,
) -> None:
    """Make the merges start..stop-1. The distances are summed `across` and `within` clusters."""
    means, size, _, _, floor, partner, gap, _ = clusters
    n = len(size)
    for step in range(start, stop):
        i = int(np.argmin(gap))
        j = partner[i]
        pairs[step, 0], pairs[step, 1], heights[step] = i, j, gap[i]
        within[i] += within[j] + across[row_offset(n, i) + j]
        size[i] += size[j]
        floor[j] = gap[j] = np.inf
        for k in range(n):
            if k == i or floor[k] == np.inf:
                continue
            ik = row_offset(n, min(i, k)) + max(i, k)
            across[ik] += across[row_offset(n, min(j, k)) + max(j, k)]
            members = size[i] + size[k]
            means[ik] = (within[i] + within[k] + across[ik]) / (members * (members - 1) / 2)
            if partner[k] == i or partner[k] == j:
                choose_partners(clusters, k, k + 1)
            elif k < i and (means[ik], i) < (gap[k], partner[k]):
                partner[k], gap[k] = i, means[ik]
        choose_partners(clusters, i, i + 1)
