"""R's `cov`, `var` and Pearson's `cor`, in their 80-bit arithmetic. Each variable is a row.

The kernels that fill `out` do rows `start` to `stop`; with `lower`, only up to the diagonal.
"""

from typing import Any

import numpy as np

from rcompat._kernels.arrays import Floats
from rcompat._kernels.extended import add, divide, multiply, narrow, square_root, subtract, widen
from rcompat._kernels.jit import inline, kernel
from rcompat._kernels.sums import two_pass_mean


@kernel
def means_and_deviations(x: Floats) -> tuple[Floats, Floats]:
    """Each variable's mean, and the standard deviation by which `cor(x, y)` divides."""
    means, deviations = np.empty(len(x)), np.empty(len(x))
    for i in range(len(x)):
        means[i] = two_pass_mean(x[i])
        deviations[i] = narrow(square_root(_covariance(x[i], x[i], means[i], means[i])))
    return means, deviations


@kernel
def variances(x: Floats) -> Floats:
    """The diagonal of `cov`."""
    out = np.empty(len(x))
    for i in range(len(x)):
        mean = two_pass_mean(x[i])
        out[i] = narrow(_covariance(x[i], x[i], mean, mean))
    return out


@kernel
def fill_covariances(
    x: Floats,
    y: Floats,
    x_means: Floats,
    y_means: Floats,
    lower: bool,
    out: Floats,
    start: int,
    stop: int,
) -> None:
    """The covariances over all observations."""
    for i in range(start, stop):
        for j in range(i + 1 if lower else len(y)):
            out[i, j] = narrow(_covariance(x[i], y[j], x_means[i], y_means[j]))


@kernel
def fill_pairwise(
    x: Floats, y: Floats, correlate: bool, lower: bool, out: Floats, start: int, stop: int
) -> bool:
    """Covariances or correlations over each pair's complete observations.

    Returns whether a correlation met a constant variable.
    """
    a, b = np.empty(x.shape[1]), np.empty(x.shape[1])
    met_constant = False
    for i in range(start, stop):
        for j in range(i + 1 if lower else len(y)):
            count = gather_complete(x[i], y[j], a, b)
            out[i, j], is_constant = _unrounded_moment(a[:count], b[:count], correlate)
            met_constant |= is_constant
    return met_constant


@inline
def gather_complete(x: Floats, y: Floats, x_out: Floats, y_out: Floats) -> int:
    """Copy the observations that both variables have to the front of the outputs; count them."""
    count = 0
    for k in range(len(x)):
        if not (np.isnan(x[k]) or np.isnan(y[k])):
            x_out[count], y_out[count] = x[k], y[k]
            count += 1
    return count


@inline
def covariance_and_divisor(x: Floats, y: Floats, x_mean: float, y_mean: float) -> Any:
    """The two doubles whose ratio is R's `cor(x, y)`."""
    x_deviation = narrow(square_root(_covariance(x, x, x_mean, x_mean)))
    y_deviation = narrow(square_root(_covariance(y, y, y_mean, y_mean)))
    return narrow(_covariance(x, y, x_mean, y_mean)), x_deviation * y_deviation


@inline
def _covariance(x: Floats, y: Floats, x_mean: float, y_mean: float) -> Any:
    if np.isnan(x_mean) or np.isnan(y_mean):  # arithmetic on NaN is very slow in 80 bits
        return widen(np.nan)
    return _mean_product(x, y, widen(x_mean), widen(y_mean))


@inline
def _mean_product(x: Floats, y: Floats, x_mean: Any, y_mean: Any) -> Any:
    total = widen(0.0)
    for k in range(len(x)):
        total = add(total, multiply(subtract(widen(x[k]), x_mean), subtract(widen(y[k]), y_mean)))
    return divide(total, widen(len(x) - 1))


@inline
def _unrounded_moment(x: Floats, y: Floats, correlate: bool) -> tuple[float, bool]:
    # Here R takes the means in one pass, and rounds nothing until the end.
    if len(x) < 2:
        return np.nan, False
    x_total, y_total = widen(0.0), widen(0.0)
    for k in range(len(x)):
        x_total, y_total = add(x_total, widen(x[k])), add(y_total, widen(y[k]))
    x_mean, y_mean = divide(x_total, widen(len(x))), divide(y_total, widen(len(x)))
    covariance = _mean_product(x, y, x_mean, y_mean)
    if not correlate:
        return narrow(covariance), False
    x_deviation = square_root(_mean_product(x, x, x_mean, x_mean))
    y_deviation = square_root(_mean_product(y, y, y_mean, y_mean))
    if narrow(x_deviation) == 0.0 or narrow(y_deviation) == 0.0:
        return np.nan, True
    return narrow(divide(covariance, multiply(x_deviation, y_deviation))), False
