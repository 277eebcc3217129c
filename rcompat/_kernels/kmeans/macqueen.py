"""MacQueen's (1967) algorithm in R's `kmeans`, where both centres follow a point that moves."""

import numpy as np

from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.jit import kernel
from rcompat._kernels.kmeans.centres import squared_distances


@kernel
def move_to_nearest(
    x: Floats, centres: Floats, sizes: Floats, cluster: Ints, start: int, stop: int
) -> bool:
    """Visit rows start..stop-1, and say whether any moved."""
    distances = np.empty(len(centres))
    moved = False
    for i in range(start, stop):
        squared_distances(x, i, centres, distances)
        source, target, least = cluster[i], cluster[i], np.inf
        for candidate in range(len(centres)):
            if distances[candidate] < least:  # the lower index wins, even against the point's own
                target, least = candidate, distances[candidate]
        if target != source:
            moved, cluster[i] = True, target
            sizes[source] -= 1
            sizes[target] += 1
            for column in range(x.shape[1]):
                centres[source, column] += (centres[source, column] - x[i, column]) / sizes[source]
                centres[target, column] += (x[i, column] - centres[target, column]) / sizes[target]
    return moved
