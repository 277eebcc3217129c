"""Each kernel between the rows of `x` and those of `y`, or of `x` again if `y` is None."""

import math

import numpy as np

from rcompat._kernels.arrays import Floats
from rcompat._kernels.products import row_products
from rcompat._kernels.rounding import rounded
from rcompat.kernlab._pairwise import exp, inner_products, power, row_sums, squared_distances, tanh

_BESSEL_LIMIT_BELOW = 1e-4


def gaussian(x: Floats, y: Floats | None, sigma: float) -> Floats:
    """exp(-sigma |x - y|^2)."""
    exponents = squared_distances(x, y)
    exponents *= -sigma
    return exp(exponents)


def laplace(x: Floats, y: Floats | None, sigma: float) -> Floats:
    """exp(-sigma |x - y|)."""
    return exp(-sigma * _distances(x, y))


def linear(x: Floats, y: Floats | None) -> Floats:
    """<x, y>."""
    return inner_products(x, x if y is None else y)


def polynomial(x: Floats, y: Floats | None, degree: float, scale: float, offset: float) -> Floats:
    """(scale <x, y> + offset)^degree."""
    return power(scale * linear(x, y) + offset, degree)


def hyperbolic_tangent(x: Floats, y: Floats | None, scale: float, offset: float) -> Floats:
    """tanh(scale <x, y> + offset)."""
    return tanh(scale * linear(x, y) + offset)


def bessel(x: Floats, y: Floats | None, sigma: float, order: float, degree: float) -> Floats:
    """(J(t) / t^order)^degree at t = sigma |x - y|, scaled to be 1 at t = 0."""
    from scipy.special import jv

    t = sigma * _distances(x, y)
    scaled = jv(order, t) * power(t, -order) * (math.gamma(order + 1) * 2**order)
    return power(np.where(t < _BESSEL_LIMIT_BELOW, 1.0, scaled), degree)


def anova(x: Floats, y: Floats | None, sigma: float, degree: float) -> Floats:
    """The sum of a Gaussian kernel on each column, to the power `degree`."""
    others = x if y is None else y
    return power(np.array([row_sums(exp(-sigma * (row - others) ** 2)) for row in x]), degree)


def spline(x: Floats, y: Floats | None) -> Floats:
    """The product of a linear spline's kernel on each column."""
    others = x if y is None else y

    def of_row(row: Floats) -> Floats:
        product, least = row * others, np.minimum(row, others)
        return row_products(
            1 + product + product * least - (row + others) / 2 * least**2 + power(least, 3) / 3
        )

    return np.array([of_row(row) for row in x])


def _distances(x: Floats, y: Floats | None) -> Floats:
    """R rounds the squares to 9 decimals, which clears the small negative ones."""
    squares = squared_distances(x, y)
    return np.sqrt(rounded(squares.ravel(), np.array([9.0]))).reshape(squares.shape)
