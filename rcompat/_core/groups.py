"""The members and the pairs of the groups that a vector of labels describes."""

import numpy as np

from rcompat._kernels.arrays import Ints


def rows_by_cluster(cluster: Ints) -> list[Ints]:
    """The rows of each cluster that has any, in the order of the labels, which count from 0."""
    sizes = np.bincount(cluster)
    return np.split(np.argsort(cluster, kind="stable"), np.cumsum(sizes[sizes > 0])[:-1])


def pairs_together(labels: Ints) -> int:
    """How many pairs of rows have the same label."""
    sizes = np.unique(labels, return_counts=True)[1]
    return int((sizes * (sizes - 1) // 2).sum())


def by_first_appearance(groups: Ints, k: int) -> tuple[Ints, Ints]:
    """Renumber groups 0..k-1 from 1 as they appear, empty ones last; and list the old numbers."""
    firsts = np.full(k, len(groups))
    np.minimum.at(firsts, groups, np.arange(len(groups)))
    order = np.argsort(firsts, kind="stable")
    return np.argsort(order)[groups] + 1, order
