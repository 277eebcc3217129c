"""Uniform and normal random numbers."""

from collections.abc import Callable
from typing import Any

import numpy as np

from rcompat._algorithms.sampling import standard_deviates
from rcompat._core.conditions import warn
from rcompat._core.memory import allocate
from rcompat._core.options import as_integer
from rcompat._kernels.arrays import Bools, Floats, Ints
from rcompat._kernels.normal import fill_normal
from rcompat._kernels.uniform import fill_uniform
from rcompat._objects.rng import Rng
from rcompat._objects.tables import numeric_vector

_INVALID = "invalid arguments"


def runif(n: Any, min: Any = 0, max: Any = 1, *, rng: Rng | None = None) -> Floats:
    """Uniform random numbers. R: `runif(n, min, max)`.

    `min` and `max` are recycled. If `n` is a vector, its length is used.

    Args:
        n: How many numbers to draw.
        min, max: The ends of the interval, as numbers or vectors.
        rng: A private random stream.

    Returns:
        An array of `n` numbers.

    >>> import rcompat as r
    >>> r.runif(2, 0, 10, rng=r.Rng(1)).round(6)
    array([2.655087, 3.721239])
    """
    count = _count(n)
    low, high = _parameter(min, "min", count), _parameter(max, "max", count)
    valid = np.isfinite(low) & np.isfinite(high) & (low <= high)
    with np.errstate(all="ignore"):
        return _deviates(fill_uniform, count, low, high - low, valid, low != high, rng)


def rnorm(n: Any, mean: Any = 0, sd: Any = 1, *, rng: Rng | None = None) -> Floats:
    """Normal random numbers. R: `rnorm(n, mean, sd)`.

    `mean` and `sd` are recycled. If `n` is a vector, its length is used.

    Args:
        n: How many numbers to draw.
        mean, sd: The mean and the standard deviation, as numbers or vectors.
        rng: A private random stream.

    Returns:
        An array of `n` numbers.

    >>> import rcompat as r
    >>> r.rnorm(2, rng=r.Rng(123)).round(7)
    array([-0.5604756, -0.2301775])
    """
    count = _count(n)
    centre, spread = _parameter(mean, "mean", count), _parameter(sd, "sd", count)
    valid = ~np.isnan(centre) & np.isfinite(spread) & (spread >= 0)
    varies = (spread != 0) & np.isfinite(centre)
    with np.errstate(all="ignore"):
        return _deviates(fill_normal, count, centre, spread, valid, varies, rng)


def _deviates(
    fill: Callable[[Ints, Floats], None],
    count: int,
    location: Floats,
    scale: Floats,
    valid: Bools,
    varies: Bools,
    rng: Rng | None,
) -> Floats:
    if (valid & varies).all():
        values = standard_deviates(fill, count, rng)
        values *= scale
        values += location
        return values
    # R draws nothing for an element that is invalid or has no spread.
    values = allocate(count, f"drawing {count:,} numbers", advice="")
    values[:] = np.where(valid, location, np.nan)
    drawn = np.broadcast_to(valid & varies, count)
    deviates = standard_deviates(fill, int(drawn.sum()), rng)
    values[drawn] += np.broadcast_to(scale, count)[drawn] * deviates
    if count and not valid.all():
        warn("NAs produced")
    return values


def _count(n: Any) -> int:
    return len(n) if np.ndim(n) and len(n) != 1 else as_integer(n, "n", _INVALID, low=0, high=2**52)


def _parameter(value: Any, argument: str, count: int) -> Floats:
    """One value, or `count` values by recycling."""
    values = numeric_vector(value, argument, _INVALID)
    if len(values) == 0:
        return np.array([np.nan])
    return values if len(values) == 1 else np.resize(values, count)
