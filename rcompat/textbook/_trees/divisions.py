"""What the methods that divide from the top share: their tie rule, and their form as a tree."""

from collections.abc import Iterable, Sequence

import numpy as np

from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.merges import lay_out, merge_from_pairs

#: Scores this close, relatively, are equal but for the order in which they were added up.
TIE = 1e-11


def first_best(scores: Floats) -> int:
    """The place of the first score that ties with the greatest, which must not be negative."""
    return int(np.argmax(scores >= scores.max() * (1 - TIE)))


def as_merges(
    divisions: Iterable[tuple[Sequence[int], float]], undivided: Iterable[Ints]
) -> tuple[Ints, Floats, Ints]:
    """An `Hclust`'s `merge`, `height` and `order`. Rows count from 0.

    Args:
        divisions: From the top down, the first row of each part, and the height of the division.
        undivided: The ascending rows of each final group. They join at height 0.
    """
    pairs, heights = [], []
    for firsts, height in [*divisions, *((rows.tolist(), 0.0) for rows in undivided)]:
        kept, *others = sorted(firsts)
        pairs += [(kept, other) for other in reversed(others)]
        heights += [height] * len(others)
    merge = merge_from_pairs(np.array(pairs[::-1]))
    return merge, np.array(heights[::-1]), lay_out(merge).leaves + 1
