"""`hclust` and `cutree` as an estimator."""

from typing import Any, Self

import numpy as np

from rcompat._core.options import as_integer, as_number
from rcompat._objects.dist import Dist
from rcompat.sklearn._base import Clusterer
from rcompat.stats import cutree, dist, hclust


class HierarchicalClustering(Clusterer):
    """A tree, cut. R: `cutree(hclust(dist(X, metric), linkage), n_clusters)`.

    Args:
        n_clusters: The number of clusters, or None to cut at `distance_threshold`.
        metric: A method of `dist`, or "precomputed" for a `Dist` or a square matrix.
        linkage: A method of `hclust`. What scikit-learn calls "ward" is "ward.D2".
        distance_threshold: The height at which to cut.

    Attributes:
        labels_: Each row's cluster, from 0.
        n_clusters_: The number of clusters.
        n_leaves_: The number of rows.
        children_: What each step joined: a row from 0, or `n_leaves_` plus an earlier step.
        distances_: The height of each step.
        result_: The `Hclust` itself.

    >>> from rcompat.sklearn import HierarchicalClustering
    >>> HierarchicalClustering(2, linkage="average").fit_predict([[0], [1], [5], [7]])
    array([0, 0, 1, 1])
    """

    def __init__(
        self,
        n_clusters: int | None = 2,
        *,
        metric: str = "euclidean",
        linkage: str = "complete",
        distance_threshold: float | None = None,
    ) -> None:
        self.n_clusters = n_clusters
        self.metric = metric
        self.linkage = linkage
        self.distance_threshold = distance_threshold

    def fit(self, X: Any, y: Any = None) -> Self:
        """Cluster the rows of `X`.

        Args:
            X: A table of numbers; or, if `metric` is "precomputed", a square matrix or a `Dist`.
            y: Not used; scikit-learn's pipelines pass it.

        Returns:
            The estimator, with `labels_` counted from 0.

        >>> from rcompat.sklearn import HierarchicalClustering
        >>> HierarchicalClustering(2).fit([[0], [1], [2], [9]]).labels_
        array([0, 0, 0, 1])
        """
        k, h = self.n_clusters, self.distance_threshold
        if (k is None) == (h is None):
            raise ValueError("exactly one of n_clusters and distance_threshold must be None")
        if self.linkage == "ward":
            raise ValueError(
                "linkage='ward' is ambiguous: scikit-learn's is 'ward.D2', R's 'ward.D'"
            )
        x = self._training_points(X)
        d = x if isinstance(x, Dist) else dist(x, self.metric)
        self.result_ = hclust(d, self.linkage)
        if h is None:
            self.labels_ = cutree(self.result_, k=as_integer(k, "n_clusters")) - 1
        else:
            self.labels_ = cutree(self.result_, h=as_number(h, "distance_threshold")) - 1
        self.n_clusters_, self.n_leaves_ = int(self.labels_.max()) + 1, d.size
        self.children_ = self.result_.to_linkage()[:, :2].astype(np.int64)
        self.distances_ = self.result_.height
        return self
