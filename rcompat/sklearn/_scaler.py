"""`scale` as a transformer."""

from typing import Any, Self

import numpy as np

from rcompat._algorithms.scaling import scale_columns
from rcompat._core.options import as_flag
from rcompat._kernels.arrays import Floats
from rcompat._objects.tables import numeric_matrix
from rcompat.sklearn._base import Transformer

_MISSING_IS_ALLOWED: dict[str, Any] = {"ensure_all_finite": "allow-nan"}


class Scaler(Transformer):
    """Standardise columns, dividing by n - 1 where scikit-learn divides by n. R: `scale(X)`.

    A constant column is left unscaled, as scikit-learn's convention is; R would give NaN.

    Args:
        with_mean: Whether to subtract each column's mean.
        with_std: Whether to divide by its root mean square after that.

    Attributes:
        mean_: What is subtracted.
        scale_: What the rest is divided by.

    >>> from rcompat.sklearn import Scaler
    >>> Scaler().fit_transform([[1], [2], [3]]).ravel()
    array([-1.,  0.,  1.])
    """

    def __init__(self, *, with_mean: bool = True, with_std: bool = True) -> None:
        self.with_mean = with_mean
        self.with_std = with_std

    def fit(self, X: Any, y: Any = None) -> Self:
        """Find each column's centre and scale.

        Args:
            X: A table of numbers, which may have missing values.
            y: Not used; scikit-learn's pipelines pass it.

        Returns:
            The transformer, with `mean_` and `scale_`.

        >>> from rcompat.sklearn import Scaler
        >>> Scaler().fit([[1], [3], [5]]).scale_
        array([2.])
        """
        x = numeric_matrix(self._training_rows(X, least=1, **_MISSING_IS_ALLOWED))
        _, centres, scales = scale_columns(
            x, as_flag(self.with_mean, "with_mean"), as_flag(self.with_std, "with_std")
        )
        self.mean_ = np.zeros(x.p) if centres is None else centres
        self.scale_ = np.ones(x.p) if scales is None else np.where(scales > 0, scales, 1.0)
        return self

    def transform(self, X: Any) -> Floats:
        """Standardise rows.

        Args:
            X: Rows with the columns of the fit.

        Returns:
            An array of the same shape.

        >>> from rcompat.sklearn import Scaler
        >>> Scaler().fit([[1], [3], [5]]).transform([[7]])
        array([[2.]])
        """
        return (self._new_rows(X, **_MISSING_IS_ALLOWED) - self.mean_) / self.scale_

    def inverse_transform(self, X: Any) -> Floats:
        """Return standardised rows to their units.

        Args:
            X: Rows with the columns of the fit.

        Returns:
            An array of the same shape.

        >>> from rcompat.sklearn import Scaler
        >>> Scaler().fit([[1], [3], [5]]).inverse_transform([[2]])
        array([[7.]])
        """
        self._require_fitted()
        if (x := numeric_matrix(X, "X")).p != len(self.scale_):
            raise ValueError(f"X has {x.p} features, but Scaler is expecting {len(self.scale_)}")
        return x.values * self.scale_ + self.mean_

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.allow_nan = True
        return tags
