"""R's `sample.int` with `prob`. Probabilities sum to 1; `out` gets 0-based items."""

import numpy as np

from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.jit import inline, kernel
from rcompat._kernels.uniform import KIND, ROUNDING_KIND, next_index, next_uniform


@inline
def _sift_down(keys: Floats, heap: Ints, position: int, size: int) -> None:
    item = heap[position]
    while 2 * position + 1 < size:
        child = 2 * position + 1
        if child + 1 < size and keys[heap[child + 1]] < keys[heap[child]]:
            child += 1
        if not keys[heap[child]] < keys[item]:
            break
        heap[position] = heap[child]
        position = child
    heap[position] = item


@kernel
def heapsort_decreasing(keys: Floats) -> Ints:
    """The items by decreasing key. R's heapsort is not stable, and its order of ties shows."""
    heap = np.arange(len(keys))
    for position in range(len(keys) // 2 - 1, -1, -1):
        _sift_down(keys, heap, position, len(keys))
    for size in range(len(keys) - 1, 0, -1):
        heap[0], heap[size] = heap[size], heap[0]
        _sift_down(keys, heap, 0, size)
    return heap


@kernel
def draw_and_remove(
    state: Ints, chances: Floats, items: Ints, mass: Floats, out: Ints, start: int, stop: int
) -> None:
    """Draws start..stop without replacement from sorted items. `mass[0]` is what remains of 1."""
    for draw in range(start, stop):
        last = len(items) - draw - 1
        target = mass[0] * next_uniform(state)
        chosen, running = 0, chances[0]
        while chosen < last and target > running:
            chosen += 1
            running += chances[chosen]
        out[draw] = items[chosen]
        mass[0] -= chances[chosen]
        for i in range(chosen, last):
            chances[i], items[i] = chances[i + 1], items[i + 1]


@kernel
def _alias_table(chances: Floats) -> tuple[Floats, Ints]:
    n = len(chances)
    shares, aliases, line = np.empty(n), np.arange(n), np.empty(n, np.int64)
    needy = 0
    for item in range(n):
        shares[item] = chances[item] * n
        if shares[item] < 1.0:
            line[needy] = item
            needy += 1
        else:
            line[n - 1 - (item - needy)] = item
    donor = needy
    for place in range(n - 1 if needy else 0):
        if donor >= n:
            break
        aliases[line[place]] = line[donor]
        shares[line[donor]] += shares[line[place]] - 1.0
        if shares[line[donor]] < 1.0:
            donor += 1
    return shares, aliases


@kernel
def draw_by_alias(state: Ints, chances: Floats, out: Ints) -> None:
    """Draw with replacement by Walker's alias method."""
    shares, aliases = _alias_table(chances)
    for i in range(len(out)):
        if state[KIND] == ROUNDING_KIND:
            value = next_uniform(state) * len(chances)
            cell = int(value)
        else:
            cell = next_index(state, len(chances))
            value = cell + next_uniform(state)
        out[i] = cell if value < shares[cell] + cell else aliases[cell]
