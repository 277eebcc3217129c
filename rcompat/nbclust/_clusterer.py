"""Partitions of one data set for any number of clusters."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from rcompat._kernels.arrays import Floats, Ints
from rcompat.base._rng import Rng, stream
from rcompat.stats._cutree import cutree
from rcompat.stats._dist_class import Dist
from rcompat.stats._hclust import LINKAGES, hclust
from rcompat.stats._kmeans import kmeans
from rcompat.stats._tree import Hclust

METHODS = (*LINKAGES, "kmeans")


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
