"""R's `sample.int` with equal probabilities. Each kernel fills `out` with 0-based items."""

import numpy as np

from rcompat._kernels.arrays import Ints
from rcompat._kernels.jit import kernel
from rcompat._kernels.uniform import next_index


@kernel
def draw_with_replacement(state: Ints, n: int, out: Ints) -> None:
    """Independent draws from n items."""
    for i in range(len(out)):
        out[i] = next_index(state, n)


@kernel
def draw_from_pool(state: Ints, pool: Ints, out: Ints) -> None:
    """Draw without replacement: the pool's last item fills the hole that each draw leaves."""
    for i in range(len(out)):
        remaining = len(pool) - i
        hole = next_index(state, remaining)
        out[i] = pool[hole]
        pool[hole] = pool[remaining - 1]


@kernel
def draw_discarding_repeats(state: Ints, n: int, seen: Ints, out: Ints) -> None:
    """Draw without replacement from very many items. `seen` is a roomy hash table full of -1."""
    drawn = 0
    while drawn < len(out):
        item = next_index(state, n)
        slot = item % len(seen)
        while seen[slot] >= 0 and seen[slot] != item:
            slot = (slot + 1) % len(seen)
        if seen[slot] < 0:
            seen[slot] = out[drawn] = item
            drawn += 1


@kernel
def without_repeats(drawn: Ints, n: int) -> Ints:
    """R's `unique` of some of n items. A hash table would take longer than drawing them did."""
    is_new, kept, count = np.ones(n, np.bool_), np.empty(len(drawn), np.int64), 0
    for item in drawn:
        kept[count] = item
        count += int(is_new[item])
        is_new[item] = False
    return kept[:count]
