"""Partitions of one data set for any number of clusters."""

from collections.abc import Callable
from functools import cached_property, partial

import numpy as np

from rcompat._algorithms.linkage import LINKAGES
from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.dist import Dist
from rcompat._objects.hclust import Hclust
from rcompat._objects.rng import Rng, stream
from rcompat.base import runif
from rcompat.stats import cutree, dist, hclust, kmeans

METHODS = (*LINKAGES, "kmeans")

GAP_REPEATS = 10
_KMEANS_ITERATIONS = 100


def reseed(rng: Rng | None) -> None:
    """R's `set.seed(1)`, which NbClust calls before everything that it draws."""
    stream(rng).random_seed = Rng(1, sample_kind=stream(rng).sample_kind).random_seed


class Clusterer:
    """Cuts one tree, or runs k-means afresh. The distances are computed only if they are needed."""

    def __init__(
        self,
        x: Floats,
        make_dist: Callable[[], Dist],
        method: str,
        rng: Rng | None,
        iter_max: int = 10,
    ) -> None:
        self.x, self.method, self.rng = x, method, rng
        self._make_dist, self._iter_max = make_dist, iter_max

    @cached_property
    def dist(self) -> Dist:
        """The distances of the rows."""
        return self._make_dist()

    @cached_property
    def _tree(self) -> Hclust:
        return hclust(self.dist, self.method)

    def labels(self, k: int) -> Ints:
        """Each row's cluster, from 1."""
        if self.method != "kmeans":
            return np.asarray(cutree(self._tree, k))
        reseed(self.rng)
        return np.asarray(kmeans(self.x, k, self._iter_max, rng=self.rng).cluster)


class GapReference:
    """The uniform data with which the dispersion is compared.

    NbClust reseeds before each column of each of its ten reference sets, so all ten are one set,
    whose points lie on the diagonal of the data's bounding box.
    """

    def __init__(self, original: Clusterer) -> None:
        self._original = original
        self._known: dict[int, Floats] = {}

    @cached_property
    def _clusterer(self) -> Clusterer:
        x, method, rng = self._original.x, self._original.method, self._original.rng
        points = np.empty_like(x)
        for column, values in enumerate(x.T):
            reseed(rng)
            points[:, column] = runif(len(x), values.min(), values.max(), rng=rng)
        return Clusterer(points, partial(dist, points), method, rng, _KMEANS_ITERATIONS)

    def log_dispersions(self, k: int) -> Floats:
        """The ten values for k clusters, which differ only in how they weigh the clusters."""
        if k not in self._known:
            points = self._clusterer.x
            labels = self._clusterer.labels(k) if k > 1 else np.ones(len(points), np.int64)
            sizes = np.bincount(labels)[1:]
            variances = [_variance(points[labels == label]) for label in range(1, k + 1)]
            weights = [sizes - 1] + [sizes if k > 1 else sizes - 1] * (GAP_REPEATS - 1)
            self._known[k] = np.log(np.dot(weights, variances) / (len(points) - k))
        return self._known[k]


def _variance(members: Floats) -> float:
    if len(members) > 1:
        return members.var(axis=0, ddof=1).sum()
    # NbClust reads a single row as a column, and rounds its variance down.
    return np.floor(members.var(ddof=1)) if members.size > 1 else 0.0
