"""A partition's distances, sorted into those within clusters and those between them."""

from typing import NamedTuple

import numpy as np

from rcompat._core.groups import rows_by_cluster
from rcompat._core.memory import allocate
from rcompat._core.threads import map_in_parallel
from rcompat._core.undefined import UNDEFINED
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.sums import two_pass_mean
from rcompat._kernels.validity.blocks import gather_block, gather_pairs, run_means, sum_of_squares
from rcompat._objects.dist import Dist, dist_values
from rcompat.stats import hclust


def distances_among(d: Dist, rows: Ints) -> Dist:
    """The distances of some 0-based rows, which may repeat and be in any order."""
    values = allocate(len(rows) * (len(rows) - 1) // 2, f"the distances of {len(rows):,} rows")
    gather_pairs(dist_values(d), d.size, rows, values)
    return Dist(values, len(rows), None if d.labels is None else d.labels[rows])


class Within(NamedTuple):
    """Summaries of the distances within one cluster, or a vector of each for all clusters."""

    diameter: Floats
    mean: Floats
    median: Floats
    squares: Floats
    widest_gap: Floats


class SortedDistances:
    """R's means round by the order of their terms, so each set is gathered in R's order.

    Args:
        d: Finite distances.
        cluster: Each row's cluster, from 0, with none empty.
        proper: How many of the clusters, the first ones, are not noise.
        gaps: Whether to find the widest gaps.

    Attributes:
        joined: The distances within each proper cluster, and then those between each two.
        n_within: How many of them lie within clusters.
        within: Each cluster's summaries.
        least, mean: The least and the mean distance of each two clusters.
        to_others: Each cluster's mean distance to the rows outside it.
        nearest: Each row's least distance to another cluster.
        nearest_proper: The same, to another proper cluster.
    """

    def __init__(self, d: Dist, cluster: Ints, proper: int, gaps: bool) -> None:
        self._d, self._proper, self._gaps = d, proper, gaps
        self._members, self._sizes = rows_by_cluster(cluster), np.bincount(cluster)
        k, sizes = len(self._sizes), self._sizes[:proper]
        counts = [0], sizes * (sizes - 1) // 2, sizes * (sizes.sum() - sizes.cumsum())
        self._edges = np.cumsum(np.concatenate(counts))
        work = f"cluster_stats on {d.size:,} rows and {k:,} clusters"
        self.joined, self.n_within = allocate(int(self._edges[-1]), work), int(self._edges[proper])
        self.least, self.mean = allocate((2, k, k), work)
        self.to_others = np.full(k, UNDEFINED)
        self.nearest, self.nearest_proper = np.full((2, d.size), np.inf)
        summaries = map_in_parallel(self._visit, range(k), 20 * len(d), "cluster_stats")
        self.within = Within(*np.array(list(summaries)).T.copy())

    def _visit(self, i: int) -> tuple[float, ...]:
        self.least[i, i] = self.mean[i, i] = 0.0
        if len(self._sizes) > 1:
            self._look_outward(i)
        if self._sizes[i] == 1:
            return np.nan, UNDEFINED, np.nan, 0.0, 0.0
        own = distances_among(self._d, self._members[i])
        values, is_proper = own.values, i < self._proper
        if is_proper:
            self.joined[self._edges[i] : self._edges[i + 1]] = values
        gap = hclust(own, "single").height.max() if self._gaps and is_proper else 0.0
        mean, squares = two_pass_mean(values), sum_of_squares(values)
        return values.max(), mean, _median_in_place(values), squares, gap

    def _look_outward(self, i: int) -> None:
        rows, later_sizes = self._members[i], self._sizes[i + 1 :]
        others = np.concatenate(self._members[:i] + self._members[i + 1 :])
        block = allocate((len(others), len(rows)), f"cluster_stats on {self._d.size:,} rows")
        gather_block(dist_values(self._d), self._d.size, rows, others, block)
        self.to_others[i] = two_pass_mean(block.ravel())
        self.nearest[rows] = block.min(axis=0)
        if len(later_sizes):
            later, lengths = block[self._sizes[:i].sum() :].ravel(), later_sizes * len(rows)
            least = np.minimum.reduceat(later, lengths.cumsum() - lengths)
            self.least[i, i + 1 :] = self.least[i + 1 :, i] = least
            self.mean[i, i + 1 :] = self.mean[i + 1 :, i] = run_means(later, lengths)
        if i < self._proper:
            to_proper = block[: len(block) - self._sizes[self._proper :].sum()]
            self.nearest_proper[rows] = to_proper.min(axis=0, initial=np.inf)
            start, stop = self._edges[self._proper + i :][:2]
            self.joined[start:stop] = to_proper[self._sizes[:i].sum() :].ravel()


def _median_in_place(values: Floats) -> float:
    half = len(values) // 2
    values.partition(half)
    if len(values) % 2:
        return float(values[half])
    return two_pass_mean(np.array([values[:half].max(), values[half]]))
