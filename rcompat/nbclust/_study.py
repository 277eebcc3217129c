"""What the indices need to know of the data as a whole, each computed once and on demand."""

from functools import cached_property

import numpy as np

from rcompat._core.memory import require_memory
from rcompat._kernels.arrays import Floats
from rcompat._kernels.spectral.tridiagonal import Reduction, reduce_singly
from rcompat.nbclust._clusterer import Clusterer
from rcompat.nbclust._gap import GapReference
from rcompat.nbclust._partition import Partition, distance_sums
from rcompat.stats._as_dist import finite_dist_values

# The partitions for k - 1, k, k + 1 and the largest k, and one to spare.
_PARTITIONS_KEPT = 5


class Study:
    """One call's data, distances and partitions.

    Attributes:
        x: n x p; it has no columns if only distances were given.
        ks: The numbers of clusters considered.
    """

    def __init__(self, clusterer: Clusterer, ks: range) -> None:
        self.clusterer, self.ks, self.x = clusterer, ks, clusterer.x
        self.n, self.p = self.x.shape
        self.pairs = self.n * (self.n - 1) // 2
        self.gap_reference = GapReference(clusterer)
        self._recent: dict[int, Partition] = {}

    def partition(self, k: int) -> Partition:
        """The partition into k clusters."""
        found = self._recent.pop(k, None)
        if found is None:
            labels = np.ones(self.n, np.int64) if k == 1 else self.clusterer.labels(k)
            found = Partition(self, labels - 1, k)
        self._recent[k] = found
        if len(self._recent) > _PARTITIONS_KEPT:
            del self._recent[next(iter(self._recent))]
        return found

    def release(self) -> None:
        """Drop the partitions, whose references back to this would keep the distances alive."""
        self._recent.clear()

    @cached_property
    def total_ss(self) -> Floats:
        """Each column's sum of squares about its mean."""
        return np.square(self.x - self.x.mean(axis=0)).sum(axis=0)

    @cached_property
    def cross_product(self) -> Floats:
        """X'X, which NbClust takes for the total scatter though it is not centred."""
        # Each sum runs down the rows, as in R's BLAS.
        return np.array(
            [np.cumsum(self.x * column[:, None], axis=0)[-1].copy() for column in self.x.T]
        )

    @cached_property
    def eigenvalues(self) -> Floats:
        """Those of X'X / (n - 1), largest first, by the steps of R's `eigen`.

        With collinear columns the last is rounding noise, whose sign chooses R's error.
        """
        from scipy.linalg import eigh_tridiagonal

        matrix = self.cross_product / (self.n - 1)
        if self.p == 1:
            return matrix[0]
        reduction = Reduction(matrix, np.zeros(self.p - 1), np.zeros(self.p - 1))
        reduce_singly(reduction, 0)
        try:
            values, _ = eigh_tridiagonal(matrix.diagonal(), reduction.beside, lapack_driver="stemr")
        except np.linalg.LinAlgError:  # R too falls back on bisection
            values, _ = eigh_tridiagonal(matrix.diagonal(), reduction.beside, lapack_driver="stebz")
        return values[::-1]

    @cached_property
    def d(self) -> Floats:
        """The condensed distances."""
        return finite_dist_values(self.clusterer.dist, "missing value where TRUE/FALSE needed")

    @cached_property
    def sorted_d(self) -> Floats:
        """The same in ascending order."""
        # Counting Gamma's pairs takes room for two more such vectors.
        require_memory(3 * self.d.nbytes, f"Gamma, Gplus and Tau on {self.n:,} rows", advice="")
        return np.sort(self.d)

    @cached_property
    def d_sd(self) -> float:
        """The sample standard deviation of the distances."""
        require_memory(self.d.nbytes, f"Ptbiserial on {self.n:,} rows", advice="")
        return self.d.std(ddof=1)

    @cached_property
    def d_column_variances(self) -> Floats:
        """The population variance of each column of the square matrix of distances."""
        require_memory(self.d.nbytes, f"Hubert on {self.n:,} rows", advice="")
        together = np.zeros(self.n, np.int64)
        means = distance_sums(self.d, together, 1)[0] / self.n
        return distance_sums(np.square(self.d), together, 1)[0] / self.n - np.square(means)
