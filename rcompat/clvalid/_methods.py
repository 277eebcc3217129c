"""The eight clustering methods of `clValid`, on the whole table or without one of its columns."""

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from rcompat._core.conditions import RError
from rcompat._core.groups import rows_by_cluster
from rcompat._core.labels import label_matrix
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.kmeans.distinct import distinct_rows
from rcompat._kernels.rounding import rounded
from rcompat._kernels.validity.centroids import cluster_means
from rcompat._objects.dist import Dist, as_dist
from rcompat._objects.rng import Rng
from rcompat._objects.tables import Matrix
from rcompat.base import runif
from rcompat.cluster import agnes, clara, diana, fanny, pam
from rcompat.stats import cor, cutree, dist, hclust, kmeans

TREES = ("hierarchical", "agnes", "diana")


@dataclass
class Clusterer:
    """Clusters one table by any method, and keeps what several methods or sizes share.

    Attributes:
        data: The whole table.
        without: The 0-based column that is left out, if any.
        keeps_distances: Whether there is room to keep them.
    """

    data: Matrix
    metric: str
    linkage: str
    options: dict[str, Any]
    rng: Rng | None
    without: int | None = None
    keeps_distances: bool = True
    _distances: Dist | None = field(default=None, init=False)
    _trees: dict[str, Any] = field(default_factory=dict, init=False)
    _cuts: dict[tuple[str, int], Ints] = field(default_factory=dict, init=False)

    def distances(self) -> Dist:
        """Those of the rows, by the metric."""
        if self._distances is not None:
            return self._distances
        if self.metric == "correlation":
            square = 1 - cor(self._values().T, use="pairwise.complete.obs")
            d = as_dist(label_matrix(square, self.data.rows, self.data.rows))
        else:
            d = dist(self._table(), self.metric)
        self._distances = d if self.keeps_distances else None
        return d

    def fit(self, method: str, k: int) -> tuple[Any, Ints]:
        """The method's result, and each row's cluster from 1."""
        if method in TREES:
            if (method, k) not in self._cuts:
                self._cuts[method, k] = np.asarray(cutree(self._tree(method), k))
            return self._tree(method), self._cuts[method, k]
        if method == "kmeans":
            fit: Any = kmeans(self._table(), self._centres(k), rng=self.rng, **self.options)
            return fit, np.asarray(fit.cluster)
        if method == "model":
            from rcompat.mclust import Mclust

            options: dict[str, Any] = {"verbose": False} | self.options
            fit = Mclust(self._table(), k, rng=self.rng, **options)
            return fit, np.asarray([] if fit is None else fit.classification, np.int64)
        if method == "clara":
            metric = "euclidean" if self.metric == "correlation" else self.metric
            fit = clara(self._table(), k, metric, rng=self.rng, **self.options)
        elif method == "pam":
            fit = pam(self.distances(), k, rng=self.rng, **self.options)
        else:
            fit = fanny(self.distances(), k, **self.options)
        return fit, np.asarray(getattr(fit, "clustering", fit))

    def labels(self, method: str, k: int) -> Ints:
        """The labels alone, which spares some work."""
        if method == "pam":
            options = self.options | {"cluster_only": True}
            return np.asarray(pam(self.distances(), k, rng=self.rng, **options))
        return self.fit(method, k)[1] if k > 1 else np.ones(self.data.n, np.int64)

    def _values(self) -> Floats:
        values = self.data.values
        return values if self.without is None else np.delete(values, self.without, axis=1)

    def _table(self) -> Any:
        return self.data.like(self.data.values) if self.without is None else self._values()

    def _tree(self, method: str) -> Any:
        if method not in self._trees:
            d = self.distances()
            if method == "hierarchical":
                self._trees[method] = hclust(d, self.linkage.replace("ward", "ward.D"))
            elif method == "agnes":
                self._trees[method] = agnes(d, method=self.linkage, **self.options)
            else:
                self._trees[method] = diana(d, **self.options)
        return self._trees[method]

    def _centres(self, k: int) -> Floats:
        """k-means starts from the means of the tree's groups."""
        groups = self.fit("hierarchical", k)[1] - 1
        centres = centroids(self._values(), groups, self.data.is_integer)
        if centres.size == 1:
            raise RError("k-means needs two clusters or two columns", "'nClust' includes 1")
        for row in np.setdiff1d(np.arange(k), distinct_rows(centres)):
            # R means to nudge a repeated centre, but adds it to itself as well.
            centres[row] += _jittered(centres[row], self.rng)
        return centres


def centroids(x: Floats, cluster: Ints, is_integer: bool) -> Floats:
    """Each cluster's `mean` of each column, skipping NA, for clusters from 0 with none empty."""
    order = np.concatenate(rows_by_cluster(cluster))
    return cluster_means(x, order, np.bincount(cluster), is_integer)


def _jittered(x: Floats, rng: Rng | None) -> Floats:
    """R's `jitter`: uniform noise of a fifth of the least gap between values that differ."""
    size = np.ptp(x) or abs(x[0]) or 1.0
    if not math.isfinite(size):
        return x
    levels = np.unique(rounded(x.copy(), np.array([3.0 - math.floor(math.log10(size))])))
    gap = np.diff(levels).min() if len(levels) > 1 else (levels[0] or size) / 10
    return x + runif(len(x), -0.2 * abs(gap), 0.2 * abs(gap), rng=rng)
