"""What the indices need to know of the data and of each partition, computed once and on demand."""

from functools import cached_property, partial
from typing import Literal

import numpy as np

from rcompat._algorithms.distances import Extremes, condensed_distances, extremes
from rcompat._algorithms.linear_algebra import invert_covariance, product
from rcompat._core.conditions import RError
from rcompat._core.groups import pairs_together
from rcompat._core.memory import require_memory
from rcompat._core.threads import run_in_order
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.spectral.tridiagonal import Reduction, reduce_singly
from rcompat._kernels.sums import extended_sum
from rcompat._kernels.validity import pairs
from rcompat._objects.dist import finite_dist_values, square_matrix
from rcompat.nbclust._clusterer import Clusterer, GapReference
from rcompat.nbclust._report import print_division_by_zero

# The partitions for k - 1, k, k + 1 and the largest k, and one to spare.
_PARTITIONS_KEPT = 5

_SIDES: tuple[Literal["left", "right"], ...] = ("left", "right")
_WHY_INVERTED = (
    "CCC to Rubin invert the scatter within {} clusters; drop constant or collinear columns, "
    "scale the data, lower max_nc or choose another index"
)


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

    def partition(self, k: int) -> "Partition":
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
        return product(self.x.T, self.x)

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


def distance_sums(d: Floats, cluster: Ints, k: int) -> Floats:
    """k x n: the sum of each row's distances to the members of each cluster."""
    sums = np.zeros((k, len(cluster)))
    add = partial(pairs.add_to_cluster_sums, d, cluster, sums)
    run_in_order(add, len(cluster), 3 * len(d), "NbClust")
    return sums


class Partition:
    """The rows of a study in k clusters; `cluster` counts from 0."""

    def __init__(self, study: Study, cluster: Ints, k: int) -> None:
        self.study, self.cluster, self.k = study, cluster, k
        self.n, self.p = study.n, study.p
        self.sizes = np.bincount(cluster, minlength=k)
        self.pairs_within = pairs_together(cluster)
        self.pairs_between = study.pairs - self.pairs_within

    @property
    def coarser(self) -> "Partition":
        """The partition with one cluster fewer."""
        return self.study.partition(self.k - 1)

    @property
    def finer(self) -> "Partition":
        """The partition with one cluster more."""
        return self.study.partition(self.k + 1)

    def cluster_totals(self, values: Floats) -> Floats:
        """The rows of a matrix, summed by cluster."""
        return np.column_stack([np.bincount(self.cluster, column, self.k) for column in values.T])

    @cached_property
    def centres(self) -> Floats:
        """k x p means, corrected as R's are, so that identical rows have no scatter at all."""
        x, sizes = self.study.x, self.sizes[:, None]
        rough = self.cluster_totals(x) / sizes
        return rough + self.cluster_totals(x - rough[self.cluster]) / sizes

    @cached_property
    def centre_distances(self) -> Floats:
        """k x k, Euclidean whatever the distance of the rows."""
        return square_matrix(condensed_distances(self.centres), self.k)

    @cached_property
    def residuals(self) -> Floats:
        """Each row less its centre."""
        return self.study.x - self.centres[self.cluster]

    @cached_property
    def cluster_ss(self) -> Floats:
        """k x p sums of squared residuals."""
        return self.cluster_totals(np.square(self.residuals))

    @cached_property
    def within_ss(self) -> float:
        """Their total."""
        return self.cluster_ss.sum()

    @cached_property
    def pooled_ss(self) -> Floats:
        """Each column's sum of squares within clusters, as KL, CH and their kin take it.

        With one column NbClust takes each cluster's first member for its centre.
        """
        if self.p > 1:
            return self.cluster_ss.sum(axis=0)
        first_members = self.study.x[np.unique(self.cluster, return_index=True)[1]]
        return np.square(self.study.x - first_members[self.cluster]).sum(axis=0)

    @cached_property
    def between_scatter(self) -> Floats:
        """B, not centred, by Sarle's (1983) matrix algebra, whose rounding shows in R's results."""
        means = self.cluster_totals(self.study.x * (1 / self.sizes)[self.cluster, None])
        return product(means.T * self.sizes, means)

    @cached_property
    def scatter(self) -> Floats:
        """W, the p x p scatter within clusters."""
        return self.study.cross_product - self.between_scatter

    @cached_property
    def scatter_trace(self) -> float:
        """`within_ss`, but for that rounding."""
        return extended_sum(self.scatter.diagonal().copy())

    @cached_property
    def inverse_scatter(self) -> Floats:
        """The inverse of W, or the error of R's `solve`."""
        try:
            return invert_covariance(self.scatter)
        except RError as error:
            raise RError(f"{error}.", _WHY_INVERTED.format(self.k)) from None

    def require_full_rank(self) -> None:
        """R computes CCC to Rubin together, so each fails wherever one of them would."""
        if self.study.eigenvalues[-1] < 0:
            raise RError(
                "The TSS matrix is indefinite. There must be too many missing values. "
                "The index cannot be calculated.",
                "the columns of 'data' are collinear",
            )
        if np.linalg.det(self.scatter) == 0:
            print_division_by_zero()
        self.inverse_scatter  # noqa: B018

    @cached_property
    def sums_to_clusters(self) -> Floats:
        """k x n: the sum of each row's distances to the members of each cluster."""
        return distance_sums(self.study.d, self.cluster, self.k)

    @cached_property
    def block_sums(self) -> Floats:
        """k x k sums over the square matrix of distances, so each pair counts twice in all."""
        return self.cluster_totals(self.sums_to_clusters.T)

    @cached_property
    def mean_within(self) -> float:
        """The mean distance of two rows in one cluster."""
        return np.trace(self.block_sums) / (2 * self.pairs_within)

    @cached_property
    def mean_between(self) -> float:
        """The mean distance of two rows in different clusters."""
        return np.triu(self.block_sums, 1).sum() / self.pairs_between

    @cached_property
    def extremes(self) -> Extremes:
        """The least and greatest distances."""
        return extremes(self.study.d, self.cluster + 1)

    @cached_property
    def concordance(self) -> tuple[float, float]:
        """How often a distance within clusters is below one between, and how often above."""
        everything, within = self.study.sorted_d, np.empty(self.pairs_within)
        pairs.gather_within(self.study.d, self.cluster, within)
        within.sort()

        # Searching all the distances counts those within clusters too, so they are taken off.
        above, not_below = (
            everything.searchsorted(within, side).sum() - within.searchsorted(within, side).sum()
            for side in _SIDES
        )
        return np.float64(self.pairs_within * self.pairs_between - not_below), np.float64(above)
