"""The change that a swap of `pam` makes, by the formulas that give each slot a sum of its own.

One pass over the objects serves all k slots: an object that stays away from the newcomer adds an
exact zero to every sum but that of its own medoid.
"""

import numpy as np

from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.jit import inline, kernel
from rcompat._kernels.medoids.state import Medoids

#: Kaufman and Rousseeuw's, Reynolds and others' (2006), and `clara`'s without `pamLike`.
ORIGINAL, REYNOLDS, CLARA = range(3)


@inline
def _own_term(formula: int, d: float, first: float, second: float) -> float:
    """An object's part in the swap that takes its nearest medoid away."""
    if formula == CLARA:  # it goes to the newcomer even if another medoid is nearer
        return d - first if second > first else 0.0
    return (d if d < second else second) - (second if formula == REYNOLDS else first)


@kernel
def swap_changes(medoids: Medoids, formula: int, own_term_first: bool, h: int) -> Floats:
    """The change in the total if object h took each slot."""
    square, _, slots, nearest, first, second, removal = medoids
    changes = removal.copy() if formula == REYNOLDS else np.zeros(len(slots))
    if own_term_first:
        for slot in range(len(slots)):
            changes[slot] -= second[h] if slot == nearest[h] else first[h]
    for j in range(len(square)):
        if own_term_first and j == h:
            continue
        d, near = square[h, j], first[j]
        own = changes[nearest[j]] + _own_term(formula, d, near, second[j])
        if d < near:
            spares_ties = formula == CLARA and second[j] == near
            for slot in range(len(slots)):
                if not (spares_ties and square[slots[slot], j] == near):
                    changes[slot] += d - near
        changes[nearest[j]] = own
    return changes


@kernel
def best_swaps(
    medoids: Medoids, formula: int, own_term_first: bool, candidates: Ints
) -> tuple[Floats, Ints]:
    """Each slot's least change with any of the candidates, and the first such candidate."""
    k = len(medoids.slots)
    best, newcomers = np.full(k, np.inf), np.zeros(k, np.int64)
    for h in candidates:
        changes = swap_changes(medoids, formula, own_term_first, h)
        for slot in range(k):
            if changes[slot] < best[slot]:
                best[slot], newcomers[slot] = changes[slot], h
    return best, newcomers
