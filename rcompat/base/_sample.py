"""Random samples and permutations."""

import math
import numbers
from typing import Any

import numpy as np
import pandas as pd

from rcompat._algorithms.sampling import HASHING_ABOVE, draw_indices, draw_weighted, read_prob
from rcompat._core.conditions import RError
from rcompat._core.memory import require_memory
from rcompat._core.options import as_flag, as_integer, as_number
from rcompat._kernels.arrays import Ints
from rcompat._objects.rng import Rng

_LARGEST_POPULATION = 4.5e15


def sample(
    x: Any, size: Any = None, replace: bool = False, prob: Any = None, *, rng: Rng | None = None
) -> Any:
    """A random sample of the elements of `x`. R: `sample(x, size, replace, prob)`.

    As in R, a single number of at least 1 stands for 1..x, and a DataFrame for its columns.

    Args:
        x: The vector to draw from.
        size: How many elements to draw; by default all of them, which shuffles `x`.
        replace: Whether an element may be drawn more than once.
        prob: A weight for each element; by default they are equal.
        rng: A private random stream.

    Returns:
        The elements in the order drawn. A pandas object keeps its type and labels.

    >>> import rcompat as r
    >>> r.set_seed(123)
    >>> r.sample(10, 3)
    array([ 3, 10,  2])
    """
    if isinstance(x, pd.DataFrame):
        return x.iloc[:, sample_int(x.shape[1], size, replace, prob, rng=rng) - 1]
    if not isinstance(x, pd.Series | pd.Index | pd.Categorical):
        x = np.ravel(x, order="F")
    if len(x) == 1 and _is_count(only := np.asarray(x)[0]) and x.dtype.name != "category":
        return sample_int(only, size, replace, prob, rng=rng)
    return x.take(sample_int(len(x), size, replace, prob, rng=rng) - 1)


def sample_int(
    n: Any,
    size: Any = None,
    replace: bool = False,
    prob: Any = None,
    useHash: bool | None = None,
    *,
    rng: Rng | None = None,
) -> Ints:
    """A random sample of 1..n. R: `sample.int(n, size, replace, prob, useHash)`.

    Args:
        n: The largest number that can be drawn.
        size: How many numbers to draw; by default `n`.
        replace: Whether a number may be drawn more than once.
        prob: A weight for each number; by default they are equal.
        useHash: Whether to use R's algorithm for a few numbers out of very many, which draws other
            numbers. By default the choice is R's.
        rng: A private random stream.

    Returns:
        An array of the numbers in the order drawn.

    >>> import rcompat as r
    >>> r.sample_int(4, 5, replace=True, prob=[4, 3, 2, 1], rng=r.Rng(1))
    array([1, 1, 2, 4, 1])
    """
    replace = as_flag(replace, "replace")
    population = as_integer(n, "n", "invalid first argument", low=0, high=_LARGEST_POPULATION)
    size = population if size is None else as_integer(size, "size", low=0, high=2**52)
    if population == 0 and size > 0:
        raise RError("invalid first argument", "there is nothing to sample from")
    chances = None if prob is None else read_prob(prob, population, 1 if replace else size)
    if size > population and not replace:
        raise RError(
            "cannot take a sample larger than the population when 'replace = FALSE'",
            f"{size} were asked of {population}",
        )
    require_memory(24 * size, f"a sample of {size:,}", advice="")
    may_hash = not replace and prob is None and size <= population / 2
    if useHash is None:
        useHash = may_hash and as_number(n, "n") > HASHING_ABOVE
    elif as_flag(useHash, "useHash") and not may_hash:
        raise RError("This algorithm is for size <= n/2", "useHash also excludes replace and prob")
    if chances is not None:
        return draw_weighted(chances, size, replace, rng) + 1
    return draw_indices(population, size, rng, replace=replace, use_hash=useHash) + 1


def _is_count(value: Any) -> bool:
    return isinstance(value, numbers.Real) and math.isfinite(value) and float(value) >= 1
