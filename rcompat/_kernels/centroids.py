"""Distances to centroids and the choice of the nearest, as flexclust makes them."""

import math

from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.extended import add, narrow, widen
from rcompat._kernels.jit import kernel
from rcompat._kernels.uniform import next_uniform

_TIE_TOLERANCE = 1e-5


@kernel
def fill_distances(
    x: Floats, centres: Floats, euclidean: bool, out: Floats, start: int, stop: int
) -> None:
    """Euclidean or Manhattan distances of rows start..stop-1, summed in 80 bits."""
    for i in range(start, stop):
        for centre in range(len(centres)):
            total = widen(0.0)
            for column in range(x.shape[1]):
                gap = abs(x[i, column] - centres[centre, column])
                total = add(total, widen(gap * gap if euclidean else gap))
            out[i, centre] = math.sqrt(narrow(total)) if euclidean else narrow(total)


@kernel
def choose_nearest(distances: Floats, state: Ints, out: Ints, start: int, stop: int) -> None:
    """R's `max.col(-distances)` for rows start..stop-1, which draws lots among near-ties."""
    for i in range(start, stop):
        largest = 0.0
        for distance in distances[i]:
            largest = max(largest, distance)
        tolerance = _TIE_TOLERANCE * largest
        reference, choice, tied = distances[i, 0], 0, 1
        for centre in range(1, distances.shape[1]):
            distance = distances[i, centre]
            if distance < reference - tolerance:
                reference, choice, tied = distance, centre, 1
            elif distance <= reference + tolerance:
                tied += 1
                if tied * next_uniform(state) < 1:
                    choice = centre
        out[i] = choice
