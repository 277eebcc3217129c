"""The matrix of covariances or correlations of variables that are already checked."""

from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from rcompat._core.conditions import warn
from rcompat._core.memory import allocate
from rcompat._core.threads import run_in_parallel
from rcompat._kernels import covariance, ranks
from rcompat._kernels.arrays import Floats


@dataclass(frozen=True)
class Pairs:
    """Every variable of `x` with every variable of `y`, or with itself if `y` is `x`.

    Each variable is a row. R rounds `cor(x)` and `cor(x, x)` differently, so the two are kept
    apart by `is_symmetric`.
    """

    x: Floats
    y: Floats
    is_symmetric: bool

    def over_all(self, method: str, correlate: bool) -> Floats:
        """The moments over all observations: NaN for a variable that misses one."""
        if self.x.shape[1] < 2:
            return np.full((len(self.x), len(self.y)), np.nan)
        moments, x_deviations, y_deviations = self._covariances(method)
        if not correlate:
            return moments
        if self.is_symmetric:
            with np.errstate(invalid="ignore"):
                x_deviations = y_deviations = np.sqrt(moments.diagonal())
        self._divide(moments, x_deviations, y_deviations)
        return moments

    def over_complete_pairs(self, method: str, correlate: bool) -> Floats:
        """The moments over the observations that both variables of a pair have."""
        if method == "pearson":
            moments, met_constant = self._fill(covariance.fill_pairwise, self.x, self.y, correlate)
        else:
            x_orders, y_orders = self._each(_orders)
            arguments = self.x, x_orders, self.y, y_orders, method == "kendall"
            moments, met_constant = self._fill(ranks.fill_pairwise_ranked, *arguments)
        if met_constant:
            _warn_of_constant()
        return np.clip(moments, -1.0, 1.0, out=moments) if correlate else moments

    def _covariances(self, method: str) -> tuple[Floats, Floats, Floats]:
        """The covariances, then the standard deviations of each side."""
        if method == "kendall":
            (x, x_orders, x_deviations), (y, _, y_deviations) = self._each(_kendall_summary)
            moments, _ = self._fill(ranks.fill_kendall_scores, x, x_orders, y)
            moments[np.isnan(x_deviations)] = moments[:, np.isnan(y_deviations)] = np.nan
        else:
            summary = _spearman_summary if method == "spearman" else _pearson_summary
            (x, x_means, x_deviations), (y, y_means, y_deviations) = self._each(summary)
            moments, _ = self._fill(covariance.fill_covariances, x, y, x_means, y_means)
        return moments, x_deviations, y_deviations

    def _divide(self, moments: Floats, x_deviations: Floats, y_deviations: Floats) -> None:
        x_constant, y_constant = x_deviations == 0, y_deviations == 0
        # R looks at the variables of y only while it divides by a usable one of x.
        has_usable_x = not np.isnan(self.x).any(axis=1).all() if y_constant.any() else False
        if x_constant.any() or has_usable_x:
            _warn_of_constant()
        with np.errstate(all="ignore"):
            for row, deviation in zip(moments, x_deviations, strict=True):
                row /= deviation * y_deviations
        np.clip(moments, -1.0, 1.0, out=moments)
        moments[x_constant] = moments[:, y_constant] = np.nan
        if self.is_symmetric:
            np.fill_diagonal(moments, 1.0)

    def _each(self, summary: Any) -> tuple[Any, Any]:
        of_x = summary(self.x)
        return of_x, of_x if self.is_symmetric else summary(self.y)

    def _fill(self, fill: Any, *arguments: Any) -> tuple[Floats, bool]:
        rows, columns = len(self.x), len(self.y)
        moments = allocate((rows, columns), f"correlating {rows:,} variables", advice="")
        work = partial(fill, *arguments, self.is_symmetric, moments)
        met_constant = any(run_in_parallel(work, rows, 5 * self.x.size * columns, "cor"))
        if self.is_symmetric:
            for row in range(rows - 1):
                moments[row, row + 1 :] = moments[row + 1 :, row]
        return moments, met_constant


def _orders(x: Floats) -> Any:
    return np.argsort(x, axis=1).astype(np.int64, copy=False)


def _pearson_summary(x: Floats) -> tuple[Floats, Floats, Floats]:
    return x, *covariance.means_and_deviations(x)


def _spearman_summary(x: Floats) -> tuple[Floats, Floats, Floats]:
    return _pearson_summary(ranks.average_ranks(x, _orders(x)))


def _kendall_summary(x: Floats) -> tuple[Floats, Any, Floats]:
    orders = _orders(x)
    ranked = ranks.average_ranks(x, orders)
    deviations = ranks.kendall_deviations(ranked, orders)
    deviations[np.isnan(x).any(axis=1)] = np.nan
    return ranked, orders, deviations


def _warn_of_constant() -> None:
    warn("the standard deviation is zero", "a constant variable has no correlation, so it gets NaN")
