"""Random samples and permutations."""

import math
import numbers
from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.arguments import abbreviable
from rcompat._core.coerce import numeric_vector
from rcompat._core.conditions import RError
from rcompat._core.memory import require_memory
from rcompat._core.options import as_flag, as_integer, as_number
from rcompat._core.threads import run_in_order
from rcompat._kernels import sampling, weighted_sampling
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.uniform import fill_uniform
from rcompat.base._distributions import standard_deviates
from rcompat.base._rng import Rng, stream_state

_LARGEST_POPULATION = 4.5e15
_HASHING_ABOVE = 10**7
_ALIAS_METHOD_ABOVE = 200


@abbreviable
def sample(
    x: Any, size: Any = None, replace: bool = False, prob: Any = None, *, rng: Rng | None = None
) -> Any:
    """A random sample of the elements of `x`. R: `sample(x, size, replace, prob)`.

    As in R, a single number of at least 1 stands for 1..x, and a DataFrame for its columns.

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

    >>> import rcompat as r
    >>> r.sample_int(4, 5, replace=True, prob=[4, 3, 2, 1], rng=r.Rng(1))
    array([1, 1, 2, 4, 1])
    """
    replace = as_flag(replace, "replace")
    population = as_integer(n, "n", "invalid first argument", low=0, high=_LARGEST_POPULATION)
    size = population if size is None else as_integer(size, "size", low=0, high=2**52)
    if population == 0 and size > 0:
        raise RError("invalid first argument", "there is nothing to sample from")
    chances = None if prob is None else _chances(prob, population, 1 if replace else size)
    if size > population and not replace:
        raise RError(
            "cannot take a sample larger than the population when 'replace = FALSE'",
            f"{size} were asked of {population}",
        )
    require_memory(24 * size, f"a sample of {size:,}", advice="")
    may_hash = not replace and prob is None and size <= population / 2
    if useHash is None:
        useHash = may_hash and as_number(n, "n") > _HASHING_ABOVE
    elif as_flag(useHash, "useHash") and not may_hash:
        raise RError("This algorithm is for size <= n/2", "useHash also excludes replace and prob")
    if chances is not None:
        return _draw_weighted(chances, size, replace, rng) + 1
    return draw_indices(population, size, rng, replace=replace, use_hash=useHash) + 1


def draw_indices(
    n: int, size: int, rng: Rng | None, *, replace: bool = False, use_hash: bool | None = None
) -> Ints:
    """R's `sample.int(n, size) - 1`, for callers that have checked the arguments."""
    state, out = stream_state(rng), np.empty(size, np.int64)
    if use_hash is None:
        use_hash = n > _HASHING_ABOVE and size <= n / 2
    if replace:
        run_in_order(
            lambda start, stop: sampling.draw_with_replacement(state, n, out[start:stop]),
            size, 30 * size, "sample",
        )  # fmt: skip
    elif use_hash:
        sampling.draw_discarding_repeats(state, n, np.full(2 * size + 1, -1), out)
    else:
        require_memory(8 * n, f"sampling from {n:,} items", advice="")
        pool = np.arange(n)
        run_in_order(
            lambda start, stop: sampling.draw_from_pool(state, pool[: n - start], out[start:stop]),
            size, 50 * size, "sample",
        )  # fmt: skip
    return out


def _is_count(value: Any) -> bool:
    return isinstance(value, numbers.Real) and math.isfinite(value) and float(value) >= 1


def _chances(prob: Any, n: int, needed: int) -> Floats:
    weights = numeric_vector(prob, "prob")
    if len(weights) != n:
        raise RError("incorrect number of probabilities", f"{len(weights)} for {n} items")
    bad = ~np.isfinite(weights) | (weights < 0)
    if bad.any():
        first = int(bad.argmax())
        message = (
            "negative probability" if np.isfinite(weights[first]) else "NA in probability vector"
        )
        raise RError(message, f"element {first + 1} of 'prob' is {weights[first]}")
    positive = np.count_nonzero(weights)
    if positive == 0 or positive < needed <= n:
        raise RError("too few positive probabilities", f"{positive} of {n} are above zero")
    return weights / np.cumsum(weights)[-1]  # cumsum adds in order, as R does here


def _draw_weighted(chances: Floats, size: int, replace: bool, rng: Rng | None) -> Ints:
    state, out, n = stream_state(rng), np.empty(size, np.int64), len(chances)
    if replace and np.count_nonzero(n * chances > 0.1) > _ALIAS_METHOD_ABOVE:
        weighted_sampling.draw_by_alias(state, chances, out)
        return out
    items = weighted_sampling.heapsort_decreasing(chances)
    chances = chances[items]
    if replace:
        uniforms = standard_deviates(fill_uniform, size, rng)
        return items[np.searchsorted(np.cumsum(chances)[:-1], uniforms)]
    mass = np.ones(1)
    run_in_order(
        lambda *piece: weighted_sampling.draw_and_remove(state, chances, items, mass, out, *piece),
        size, 2 * n * size, "sample",
    )  # fmt: skip
    return out
