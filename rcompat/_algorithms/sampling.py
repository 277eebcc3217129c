"""Draw from the random stream as R does, for callers that have checked the arguments."""

from collections.abc import Callable
from typing import Any

import numpy as np

from rcompat._core.conditions import RError
from rcompat._core.memory import allocate, require_memory
from rcompat._core.threads import run_in_order
from rcompat._kernels import sampling, weighted_sampling
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.uniform import fill_uniform
from rcompat._objects.rng import Rng, stream_state
from rcompat._objects.tables import numeric_vector

HASHING_ABOVE = 10**7
_ALIAS_METHOD_ABOVE = 200


def standard_deviates(fill: Callable[[Ints, Floats], None], count: int, rng: Rng | None) -> Floats:
    """The next `count` values of `fill_uniform` or `fill_normal`."""
    state = stream_state(rng)
    out = allocate(count, f"drawing {count:,} numbers", advice="")
    run_in_order(lambda start, stop: fill(state, out[start:stop]), count, 20 * count, "drawing")
    return out


def draw_indices(
    n: int, size: int, rng: Rng | None, *, replace: bool = False, use_hash: bool | None = None
) -> Ints:
    """R's `sample.int(n, size) - 1`, for callers that have checked the arguments."""
    state, out = stream_state(rng), np.empty(size, np.int64)
    if use_hash is None:
        use_hash = n > HASHING_ABOVE and size <= n / 2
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


def read_prob(prob: Any, n: int, needed: int) -> Floats:
    """The `prob` of `sample` as shares of 1, of which `needed` must be positive."""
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


def draw_weighted(chances: Floats, size: int, replace: bool, rng: Rng | None) -> Ints:
    """R's `sample.int(n, size, replace, prob) - 1`."""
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
