"""Matrices with an entry for each pair of rows, in R's arithmetic."""

from collections.abc import Callable
from functools import partial

import numpy as np

from rcompat._algorithms.linear_algebra import product
from rcompat._core.changes import Change
from rcompat._core.memory import require_memory
from rcompat._core.threads import run_in_parallel
from rcompat._kernels.arrays import Floats
from rcompat._kernels.power import powers
from rcompat._kernels.spectral.affinities import apply_exp, apply_tanh
from rcompat._kernels.sums import row_totals

NYSTROM_ADVICE = "specc needs far less with nystrom_red=True and a small nystrom_sample"

_FUNCTION_COST = 10


def inner_products(x: Floats, y: Floats) -> Floats:
    """`x @ y.T`."""
    require_memory(8 * len(x) * len(y), f"a kernel matrix of {len(x):,} rows", NYSTROM_ADVICE)
    return product(x, y.T)


def squared_distances(x: Floats, y: Floats | None = None) -> Floats:
    """From inner products, as kernlab has them: they can be asymmetric, or just below 0.

    Without `y` they are those among the rows of `x`, whose two norms R takes in the other order.
    """
    out = inner_products(x, x if y is None else y)
    out -= row_sums(x * x) / 2 if y is None else row_sums(x * x)[:, None] / 2
    out -= row_sums(x * x)[:, None] / 2 if y is None else row_sums(y * y) / 2
    out *= -2
    return out


def row_sums(x: Floats) -> Floats:
    """R's `rowSums`."""
    return row_totals(x, False, False)


def exp(values: Floats) -> Floats:
    """R's `exp`, which may overwrite its argument."""
    return _applied(apply_exp, values)


def tanh(values: Floats) -> Floats:
    """R's `tanh`, which may overwrite its argument."""
    return _applied(apply_tanh, values)


def power(values: Floats, exponent: float) -> Floats:
    """R's `^`."""
    exponents = np.array([exponent], float)
    return powers(values.ravel(), exponents, Change.SMALL_POWERS.applies).reshape(values.shape)


def _applied(function: Callable[[Floats, int, int], None], values: Floats) -> Floats:
    flat = values.ravel()
    run_in_parallel(partial(function, flat), len(flat), _FUNCTION_COST * len(flat), "affinities")
    return flat.reshape(values.shape)
