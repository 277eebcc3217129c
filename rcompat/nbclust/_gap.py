"""NbClust's version of the gap statistic of Tibshirani, Walther and Hastie (2001)."""

from functools import cached_property, partial

import numpy as np

from rcompat._kernels.arrays import Floats
from rcompat.base._distributions import runif
from rcompat.nbclust._clusterer import Clusterer, reseed
from rcompat.nbclust._partition import Partition
from rcompat.stats._dist import dist

_REPEATS = 10
_KMEANS_ITERATIONS = 100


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
            weights = [sizes - 1] + [sizes if k > 1 else sizes - 1] * (_REPEATS - 1)
            self._known[k] = np.log(np.dot(weights, variances) / (len(points) - k))
        return self._known[k]


def gap(part: Partition) -> float:
    """How far the log dispersion lies below that of the reference."""
    expected = part.study.gap_reference.log_dispersions(part.k).mean()
    return expected - np.log(part.within_ss / (part.n - part.k))


def gap_critical(part: Partition) -> float:
    """Not below 0 when one more cluster gains less than a standard error."""
    spread = part.study.gap_reference.log_dispersions(part.k + 1).std()
    return gap(part) - gap(part.finer) + np.sqrt(1 + 1 / _REPEATS) * spread


def _variance(members: Floats) -> float:
    if len(members) > 1:
        return members.var(axis=0, ddof=1).sum()
    # NbClust reads a single row as a column, and rounds its variance down.
    return np.floor(members.var(ddof=1)) if members.size > 1 else 0.0
