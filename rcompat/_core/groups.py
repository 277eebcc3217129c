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
