"""`kmeans` as an estimator."""

from typing import Any, Self

import numpy as np

from rcompat._core.frames import as_table
from rcompat._core.options import as_integer
from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.points import Wording, read_rows
from rcompat._objects.rng import Rng
from rcompat.sklearn._base import Clusterer, distances_to, stream_for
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
        """Cluster the rows of `X`.

        Args:
            X: A table of numbers, with a row for each sample.
            y: Not used; scikit-learn's pipelines pass it.

        Returns:
            The estimator, with `labels_` counted from 0.

        >>> from rcompat.sklearn import KMeans
        >>> KMeans(2, init=[[0], [9]]).fit([[0], [1], [2], [9]]).labels_
        array([0, 0, 0, 1])
        """
        x, k = self._training_rows(X), as_integer(self.n_clusters, "n_clusters")
        centers: Any = k
        rng = stream_for(self.random_state)
        if not (isinstance(self.init, str) and self.init == "random"):
            if isinstance(self.init, str) or np.shape(as_table(self.init)) != (k, x.shape[1]):
                raise ValueError("init must be 'random', or a matrix with a row for each cluster")
            centers = read_rows(
                self.init, Wording(not_finite="'init' must be finite"), "init"
            ).values
            if centers.size == 1:
                # kmeans would take it for a count. One cluster ends the same from any start.
                centers, rng = 1, Rng(1)
        self.result_ = kmeans(x, centers, self.max_iter, self.n_init, self.algorithm, rng=rng)
        self.labels_ = self.result_.cluster - 1
        self.cluster_centers_ = self.result_.centers
        self.inertia_, self.n_iter_ = self.result_.tot_withinss, self.result_.iter
        return self

    def predict(self, X: Any) -> Ints:
        """The nearest centre to each row, which is its label if the fit converged.

        Args:
            X: New rows, with the columns of the fit.

        Returns:
            A label for each row, counted from 0.

        >>> from rcompat.sklearn import KMeans
        >>> KMeans(2, init=[[0], [9]]).fit([[0], [1], [2], [9]]).predict([[3], [8]])
        array([0, 1])
        """
        return self._squares(X).argmin(axis=1)

    def score(self, X: Any, y: Any = None) -> float:
        """Minus the sum of squares to the nearest centres, which a grid search maximises.

        Args:
            X: New rows, with the columns of the fit.
            y: Not used; scikit-learn's pipelines pass it.

        Returns:
            A number of at most 0.

        >>> from rcompat.sklearn import KMeans
        >>> KMeans(2, init=[[0], [9]]).fit([[0], [1], [2], [9]]).score([[3], [8]])
        -5.0
        """
        return -float(self._squares(X).min(axis=1).sum())

    def _squares(self, X: Any) -> Floats:
        return distances_to(self._new_rows(X), self.cluster_centers_, "sqeuclidean")
