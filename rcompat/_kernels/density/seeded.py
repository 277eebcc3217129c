"""fpc's DBSCAN, which differs from the dbscan package's at the boundary and in who counts."""

import numpy as np

from rcompat._kernels.arrays import Bools, Floats, Ints
from rcompat._kernels.extended import add, narrow, widen
from rcompat._kernels.jit import inline, kernel


@kernel
def fill_rooted_distances(
    x: Floats, offsets: Ints, rows: Ints, out: Floats, start: int, stop: int
) -> None:
    """The distances of rows start..stop-1 to their neighbours, summed in 80 bits."""
    for i in range(start, stop):
        for edge in range(offsets[i], offsets[i + 1]):
            total = widen(0.0)
            for column in range(x.shape[1]):
                difference = x[rows[edge], column] - x[i, column]
                total = add(total, widen(difference * difference))
            out[edge] = np.sqrt(narrow(total))


@kernel
def grow_from_seeds(offsets: Ints, rows: Ints, least: float) -> tuple[Ints, Bools]:
    """Each row's cluster, 0 for noise, and whether it is a seed."""
    n = len(offsets) - 1
    counts = offsets[1:] - offsets[:-1] + 1
    labels, is_seed = np.zeros(n, np.int64), np.zeros(n, np.bool_)
    members, cluster = np.empty(n, np.int64), 0
    for first in range(n):
        if labels[first] or counts[first] < least:
            continue
        cluster += 1
        labels[first], members[0], size, done = cluster, first, 1, 0
        while done < size:
            member, done = members[done], done + 1
            is_seed[member] = counts[member] >= least
            for other in rows[offsets[member] : offsets[member + 1] if is_seed[member] else 0]:
                if not labels[other]:
                    labels[other], members[size], size = cluster, other, size + 1
        _forget_earlier(offsets, rows, members[:size], counts)
    return labels, is_seed


@inline
def _forget_earlier(offsets: Ints, rows: Ints, members: Ints, counts: Ints) -> None:
    """R stops counting the members before a cluster's first seed, unless they are next to it."""
    first = members[0]
    for member in members:
        near = rows[offsets[member] : offsets[member + 1]]
        if member < first and not (near == first).any():
            for other in near:
                counts[other] -= 1
