"""What the estimators share."""

from typing import Any

import numpy as np

from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.dist import Dist, as_dist
from rcompat._objects.rng import Rng
from rcompat.stats import dist

try:
    from sklearn.base import BaseEstimator, ClusterMixin, OneToOneFeatureMixin, TransformerMixin
    from sklearn.utils.validation import check_is_fitted, validate_data
except ImportError as error:
    raise ImportError("rcompat.sklearn needs scikit-learn 1.6 or later; install it") from error


class Estimator(BaseEstimator):  # type: ignore[misc]
    """Checks input as scikit-learn does."""

    def _training_rows(self, X: Any, least: int = 2, **checks: Any) -> Floats:
        return validate_data(self, X, dtype=np.float64, ensure_min_samples=least, **checks)

    def _require_fitted(self) -> None:
        check_is_fitted(self)

    def _new_rows(self, X: Any, **checks: Any) -> Floats:
        self._require_fitted()
        return validate_data(self, X, dtype=np.float64, reset=False, **checks)


class Clusterer(ClusterMixin, Estimator):  # type: ignore[misc]
    """An estimator whose `metric`, if it has one, may be "precomputed"."""

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.pairwise = getattr(self, "metric", None) == "precomputed"
        return tags


class Transformer(OneToOneFeatureMixin, TransformerMixin, Estimator):  # type: ignore[misc]
    """An estimator that maps each column to one column."""


def distances(x: Floats, metric: str) -> Dist:
    """The distances between the rows, or those that a square matrix holds."""
    return as_dist(x) if metric == "precomputed" else dist(x, metric)


def stream_for(random_state: Any) -> Rng | None:
    """A seed starts R's stream afresh at each fit, and None uses the shared one."""
    if random_state is None or isinstance(random_state, Rng):
        return random_state
    if isinstance(random_state, np.random.RandomState):
        return Rng(random_state.randint(2**31 - 1))
    if isinstance(random_state, np.random.Generator):
        return Rng(int(random_state.integers(2**31 - 1)))
    return Rng(random_state)


def nearest(x: Floats, centres: Floats, metric: str) -> Ints:
    """The 0-based centre nearest to each row, the first of equals."""
    from scipy.spatial.distance import cdist

    scipy_name = {"manhattan": "cityblock"}.get(metric, metric)
    return cdist(x, centres, scipy_name).argmin(axis=1)
