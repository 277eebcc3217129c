"""`kmeans` as an estimator."""

from typing import Any, Self

import numpy as np

from rcompat._core.options import as_integer
from rcompat._kernels.arrays import Ints
from rcompat.sklearn._base import Clusterer, nearest, stream_for
from rcompat.stats import kmeans


class KMeans(Clusterer):
    """K-means. R: `set.seed(random_state); kmeans(X, n_clusters, max_iter, n_init, algorithm)`.

    Args:
        n_clusters: The number of clusters.
        init: "random" rows, as R draws them, or the initial centres.
        n_init: The number of random starts.
        max_iter: The most iterations of one run.
        algorithm: "Hartigan-Wong", "Lloyd" or "MacQueen".
        random_state: R's seed, or None for the stream that `set_seed` controls.

    Attributes:
        labels_: Each row's cluster, from 0.
        cluster_centers_: Each cluster's mean.
        inertia_: The total sum of squares within clusters.
        n_iter_: The number of iterations.
        result_: The `Kmeans` itself.

    >>> import numpy as np, rcompat as r
    >>> from rcompat.sklearn import KMeans
    >>> np.bincount(KMeans(3, random_state=0).fit_predict(r.data("iris").iloc[:, :4]))
    array([38, 50, 62])
    """

    def __init__(
        self,
        n_clusters: int = 2,
        *,
        init: Any = "random",
        n_init: int = 1,
        max_iter: int = 10,
        algorithm: str = "Hartigan-Wong",
        random_state: Any = None,
    ) -> None:
        self.n_clusters = n_clusters
        self.init = init
        self.n_init = n_init
        self.max_iter = max_iter
        self.algorithm = algorithm
        self.random_state = random_state

    def fit(self, X: Any, y: Any = None) -> Self:
        """Cluster the rows of `X`."""
        x, centers = self._training_rows(X), as_integer(self.n_clusters, "n_clusters")
        if not (isinstance(self.init, str) and self.init == "random"):
            if np.shape(self.init) != (self.n_clusters, x.shape[1]):
                raise ValueError("init must be 'random', or a matrix with a row for each cluster")
            centers = self.init
        rng = stream_for(self.random_state)
        self.result_ = kmeans(x, centers, self.max_iter, self.n_init, self.algorithm, rng=rng)
        self.labels_ = self.result_.cluster - 1
        self.cluster_centers_ = self.result_.centers
        self.inertia_, self.n_iter_ = self.result_.tot_withinss, self.result_.iter
        return self

    def predict(self, X: Any) -> Ints:
        """The nearest centre to each row."""
        return nearest(self._new_rows(X), self.cluster_centers_, "sqeuclidean")

    def score(self, X: Any, y: Any = None) -> float:
        """Minus the sum of squares to the nearest centres, which a grid search maximises."""
        x = self._new_rows(X)
        centres = self.cluster_centers_[nearest(x, self.cluster_centers_, "sqeuclidean")]
        return -float(np.square(x - centres).sum())
