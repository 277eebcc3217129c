"""How a partition changes when a column is left out (Datta and Datta 2003; Yeung et al. 2001)."""

import math

import numpy as np

from rcompat._core.groups import rows_by_cluster
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.sums import extended_sum, row_totals, two_pass_mean
from rcompat._kernels.validity.centroids import block_mean
from rcompat._objects.tables import Matrix
from rcompat.clvalid._methods import centroids

STABILITY = ("APN", "AD", "ADM", "FOM")


class Stability:
    """Compares other partitions with one of the whole table, whose distances are `square`."""

    def __init__(self, data: Matrix, square: Floats, labels: Ints) -> None:
        self._data, self._square = data, square
        self._cluster = np.unique(labels, return_inverse=True)[1]
        self._members, self._sizes = rows_by_cluster(self._cluster), np.bincount(self._cluster)
        self._centroids = centroids(data.values, self._cluster, data.is_integer)
        self._has_missing = bool(np.isnan(data.values).any())

    def terms(self, labels: Ints, column: int) -> Floats:
        """The four measures for the partition that was found without a column."""
        x, n, k = self._data.values, self._data.n, len(self._sizes)
        cluster = np.unique(labels, return_inverse=True)[1]
        members, centres = rows_by_cluster(cluster), centroids(x, cluster, self._data.is_integer)
        # The cells of the cross table that have rows, in the order that R sums them.
        cells, counts = np.unique(cluster * k + self._cluster, return_counts=True)
        new, old = np.divmod(cells, k)
        shared = counts.astype(np.float64)
        pairs = zip(old, new, strict=True)
        means = np.array([block_mean(self._square, self._members[i], members[j]) for i, j in pairs])
        squares = np.square(self._centroids[old] - centres[new])
        shifts = np.sqrt(row_totals(squares, True, self._has_missing))
        errors = np.square(x[:, column] - centres[cluster, column])
        with np.errstate(all="ignore"):
            merit = np.sqrt(two_pass_mean(errors[~np.isnan(errors)])) / math.sqrt((n - k) / n)
        return np.array(
            [
                1 - extended_sum(shared * shared / self._sizes[old]) / n,
                extended_sum(means * shared) / n,
                extended_sum(shared * shifts) / n,
                merit,
            ]
        )
