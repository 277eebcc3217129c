"""Means of clusters, and of the distances between two, that skip missing values."""

import numpy as np

from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.jit import kernel
from rcompat._kernels.sums import one_pass_mean, two_pass_mean


@kernel
def cluster_means(x: Floats, order: Ints, sizes: Ints, is_integer: bool) -> Floats:
    """R's `mean` of each column in each cluster. `order` lists the rows cluster by cluster."""
    means, present, start = np.empty((len(sizes), x.shape[1])), np.empty(len(x)), 0
    for cluster in range(len(sizes)):
        for column in range(x.shape[1]):
            count = 0
            for row in order[start : start + sizes[cluster]]:
                present[count] = x[row, column]
                count += int(not np.isnan(x[row, column]))
            values = present[:count]
            means[cluster, column] = one_pass_mean(values) if is_integer else two_pass_mean(values)
        start += sizes[cluster]
    return means


@kernel
def block_mean(square: Floats, rows: Ints, columns: Ints) -> float:
    """R's `mean` of a block of a symmetric matrix, which it reads column by column."""
    present, count = np.empty(len(rows) * len(columns)), 0
    for column in columns:
        line = square[column]
        for row in rows:
            present[count] = line[row]
            count += int(not np.isnan(line[row]))
    return two_pass_mean(present[:count])
