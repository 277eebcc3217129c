"""`pam` and `clara` as estimators."""

from typing import Any, Self

import numpy as np

from rcompat._core.options import match_option
from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.dist import Dist
from rcompat.cluster import clara, pam
from rcompat.sklearn._base import Clusterer, distances_to, stream_for

_METRICS = ("euclidean", "manhattan")


class _Medoids(Clusterer):
    metric: str

    def _keep(self, result: Any, x: Floats | Dist, medoids: Ints, mean_distance: float) -> Self:
        self.result_ = result
        self.labels_ = result.clustering - 1
        self.medoid_indices_ = medoids - 1
        self.cluster_centers_ = None if isinstance(x, Dist) else x[self.medoid_indices_]
        self.inertia_ = mean_distance * len(self.labels_)
        return self

    def _tie_order(self) -> Ints:
        """The clusters, in the order in which they win ties."""
        return np.arange(len(self.medoid_indices_))

    def predict(self, X: Any) -> Ints:
        """The nearest medoid to each row. Ties go the way they went in the fit.

        Args:
            X: New rows; or, if `metric` is "precomputed", their distances to the rows of the fit.

        Returns:
            A label for each row, counted from 0.

        >>> from rcompat.sklearn import PAM
        >>> PAM(2).fit([[0], [1], [2], [9]]).predict([[3], [8]])
        array([0, 1])
        """
        x = self._new_rows(X)
        order = self._tie_order()
        if self.cluster_centers_ is None:
            distances = x[:, self.medoid_indices_[order]]
        else:
            metric = match_option(self.metric, _METRICS, "metric")
            distances = distances_to(x, self.cluster_centers_[order], metric)
        return order[distances.argmin(axis=1)]


class PAM(_Medoids):
    """Partitioning around medoids. R: `pam(X, n_clusters, metric = metric)`.

    Args:
        n_clusters: The number of clusters.
        metric: "euclidean", "manhattan", or "precomputed" for a `Dist` or a square matrix.
        n_init: How many random starts to try, or None for the BUILD phase.
        variant: One of `pam`'s variants of the SWAP phase.
        random_state: R's seed, or None for the stream that `set_seed` controls.

    Attributes:
        labels_: Each row's cluster, from 0.
        medoid_indices_: The medoids' rows, from 0.
        cluster_centers_: The medoids; None for precomputed distances.
        inertia_: The sum of the distances to them.
        result_: The `Pam` itself.

    >>> import rcompat as r
    >>> from rcompat.sklearn import PAM
    >>> PAM(4).fit(r.data("ruspini")).medoid_indices_
    array([ 9, 31, 51, 69])
    """

    def __init__(
        self,
        n_clusters: int = 2,
        *,
        metric: str = "euclidean",
        n_init: int | None = None,
        variant: str = "original",
        random_state: Any = None,
    ) -> None:
        self.n_clusters = n_clusters
        self.metric = metric
        self.n_init = n_init
        self.variant = variant
        self.random_state = random_state

    def fit(self, X: Any, y: Any = None) -> Self:
        """Cluster the rows of `X`.

        Args:
            X: A table of numbers; or, if `metric` is "precomputed", a square matrix or a `Dist`.
            y: Not used; scikit-learn's pipelines pass it.

        Returns:
            The estimator, with `labels_` counted from 0.

        >>> from rcompat.sklearn import PAM
        >>> PAM(2).fit([[0], [1], [2], [9]]).labels_
        array([0, 0, 0, 1])
        """
        x = self._training_points(X)
        result = pam(
            x,
            self.n_clusters,
            metric=self.metric,
            nstart=self.n_init,
            variant=self.variant,
            rng=stream_for(self.random_state),
        )
        return self._keep(result, x, result.id_med, result.objective["swap"])

    def _tie_order(self) -> Ints:
        return self.medoid_indices_.argsort()  # pam prefers the medoid that is first in the data


class CLARA(_Medoids):
    """Medoids for large data, from samples. R: `clara(X, n_clusters, metric, ...)`.

    Args:
        n_clusters: The number of clusters.
        metric: "euclidean" or "manhattan".
        n_samples: The number of samples.
        sample_size: The rows in each; by default 40 + 2 * n_clusters.
        pam_like: Whether to swap medoids as `pam` does.
        random_state: R's seed, which implies `rngR = TRUE`; or None for `clara`'s own generator.

    Attributes:
        labels_: Each row's cluster, from 0.
        medoid_indices_: The medoids' rows, from 0.
        cluster_centers_: The medoids.
        inertia_: The sum of the distances to them.
        result_: The `Clara` itself.

    >>> import rcompat as r
    >>> from rcompat.sklearn import CLARA
    >>> CLARA(2).fit([[1], [2], [3], [10], [11], [12]]).predict([[0], [20]])
    array([0, 1])
    """

    def __init__(
        self,
        n_clusters: int = 2,
        *,
        metric: str = "euclidean",
        n_samples: int = 5,
        sample_size: int | None = None,
        pam_like: bool = False,
        random_state: Any = None,
    ) -> None:
        self.n_clusters = n_clusters
        self.metric = metric
        self.n_samples = n_samples
        self.sample_size = sample_size
        self.pam_like = pam_like
        self.random_state = random_state

    def fit(self, X: Any, y: Any = None) -> Self:
        """Cluster the rows of `X`.

        Args:
            X: A table of numbers, with a row for each sample.
            y: Not used; scikit-learn's pipelines pass it.

        Returns:
            The estimator, with `labels_` counted from 0.

        >>> from rcompat.sklearn import CLARA
        >>> CLARA(2).fit([[0], [1], [2], [9]]).labels_
        array([0, 0, 0, 1])
        """
        x = self._training_rows(X)
        result = clara(
            x,
            self.n_clusters,
            match_option(self.metric, _METRICS, "metric"),
            samples=self.n_samples,
            sampsize=self.sample_size,
            rngR=self.random_state is not None,
            pamLike=self.pam_like,
            rng=stream_for(self.random_state),
        )
        return self._keep(result, x, result.i_med, result.objective)
