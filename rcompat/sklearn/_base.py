"""What the estimators share."""

from typing import Any

import numpy as np
from scipy.sparse import issparse

from rcompat._core.frames import as_table
from rcompat._kernels.arrays import Floats
from rcompat._objects.dist import Dist, as_dist, dist_values, refuse_dist, square_matrix
from rcompat._objects.rng import Rng

try:
    from sklearn.base import BaseEstimator, ClusterMixin, OneToOneFeatureMixin, TransformerMixin
    from sklearn.utils.validation import check_is_fitted, validate_data
except ImportError as error:
    raise ImportError("rcompat.sklearn needs scikit-learn 1.6 or later; install it") from error


class Estimator(BaseEstimator):  # type: ignore[misc]
    """Checks input as scikit-learn does."""

    def _training_rows(self, X: Any, least: int = 2, **checks: Any) -> Floats:
        return self._checked(X, ensure_min_samples=least, **checks)

    def _require_fitted(self) -> None:
        check_is_fitted(self)

    def _new_rows(self, X: Any, **checks: Any) -> Floats:
        self._require_fitted()
        return self._checked(X, reset=False, **checks)

    def _checked(self, X: Any, **checks: Any) -> Floats:
        if not self._is_pairwise():
            refuse_dist(X, "X", "pass the rows, or use metric='precomputed' where there is one")
            X = as_table(X)
        elif isinstance(X, Dist):
            X = square_matrix(dist_values(X), X.size)
        elif not issparse(X):  # which is refused, since a distance that it omits is not 0
            X = as_table(X)
        if np.ma.is_masked(X):  # scikit-learn would read what lies under the mask
            X = X.astype(np.float64).filled(np.nan)
        return validate_data(self, X, dtype=np.float64, **checks)

    def _is_pairwise(self) -> bool:
        return getattr(self, "metric", None) == "precomputed"

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.pairwise = self._is_pairwise()
        tags.input_tags.sparse = not self._is_pairwise()
        return tags


class Clusterer(ClusterMixin, Estimator):  # type: ignore[misc]
    """An estimator whose `metric`, if it has one, may be "precomputed"."""

    def _training_points(self, X: Any) -> Floats | Dist:
        """The rows, or the distances if they are precomputed."""
        if not self._is_pairwise():
            return self._training_rows(X)
        if not isinstance(X, Dist):
            return as_dist(self._training_rows(X))
        # The square matrix would take twice the memory, so record what it would have told.
        self.n_features_in_ = X.size
        if hasattr(self, "feature_names_in_"):
            del self.feature_names_in_
        return X


class Transformer(OneToOneFeatureMixin, TransformerMixin, Estimator):  # type: ignore[misc]
    """An estimator that maps each column to one column."""


def stream_for(random_state: Any) -> Rng | None:
    """A seed starts R's stream afresh at each fit, and None uses the shared one."""
    if random_state is None or isinstance(random_state, Rng):
        return random_state
    if isinstance(random_state, np.random.RandomState):
        return Rng(random_state.randint(2**31 - 1))
    if isinstance(random_state, np.random.Generator):
        return Rng(int(random_state.integers(2**31 - 1)))
    return Rng(random_state)


def distances_to(x: Floats, centres: Floats, metric: str) -> Floats:
    """The distance of each row to each centre."""
    from scipy.spatial.distance import cdist

    return cdist(x, centres, {"manhattan": "cityblock"}.get(metric, metric))
