"""Where each object stands with the current medoids of `pam`."""

from typing import NamedTuple

from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.jit import kernel


class Medoids(NamedTuple):
    """k medoids of n objects. A newcomer takes the slot of the medoid that it replaces.

    Attributes:
        square: The n x n dissimilarities.
        beyond: A number larger than any of them.
        slots: The k medoids.
        nearest: The slot of each object's nearest medoid, the lowest on a tie.
        first: Each object's dissimilarity to that medoid.
        second: The same to its next nearest medoid, or `beyond` if there is none.
        removal: What the total would gain if a slot's medoid left and none came.
    """

    square: Floats
    beyond: float
    slots: Ints
    nearest: Ints
    first: Floats
    second: Floats
    removal: Floats


@kernel
def assign_objects(medoids: Medoids) -> float:
    """Bring everything up to date with `slots`, and return the total dissimilarity."""
    square, beyond, slots, nearest, first, second, removal = medoids
    for j in range(len(square)):
        nearest[j], first[j], second[j] = 0, beyond, beyond
    for slot in range(len(slots)):
        removal[slot] = 0.0
        row = square[slots[slot]]
        for j in range(len(row)):
            if row[j] < first[j]:
                nearest[j], first[j], second[j] = slot, row[j], first[j]
            elif row[j] < second[j]:
                second[j] = row[j]
    total = 0.0
    for j in range(len(square)):
        total += first[j]
        removal[nearest[j]] += second[j] - first[j]
    return total
