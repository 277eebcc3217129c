"""Division of binary data, by one variable at a time, as in `mona`."""

import numpy as np

from rcompat._kernels.arrays import Bools, Ints
from rcompat._kernels.jit import kernel

NONE_VARIES = -1


@kernel
def _most_associated(x: Bools, members: Ints) -> int:
    """The first varying column with the greatest total association with the others."""
    m, p = len(members), x.shape[1]
    both = np.zeros((p, p), np.int32)
    for member in members:
        row = x[member]
        for a in range(p):
            if row[a]:
                counts = both[a]
                for b in range(p):
                    counts[b] += row[b]
    best, greatest = NONE_VARIES, -1
    for a in range(p):
        if 0 < both[a, a] < m:
            total = 0
            for b in range(p):  # n00 n11 - n01 n10, from the margins
                total += abs(m * both[a, b] - both[a, a] * both[b, b]) if b != a else 0
            if total > greatest:
                best, greatest = a, total
    return best


@kernel
def split_runs(
    x: Bools, order: Ints, runs: Ints, columns: Ints, middles: Ints, first: int, last: int
) -> None:
    """Split the runs first..last-1 of `order`, each a start and a stop, and say how and where."""
    for run in range(first, last):
        start, stop = runs[run, 0], runs[run, 1]
        members = order[start:stop].copy()
        columns[run] = column = _most_associated(x, members)
        if column == NONE_VARIES:
            continue
        place = start
        for is_leading in (True, False):
            middles[run] = place
            for member in members:
                if (x[member, column] == x[members[0], column]) == is_leading:
                    order[place] = member
                    place += 1
