"""Sample quantiles by the nine definitions of Hyndman and Fan (1996).

NumPy has all nine, but interpolates in another order and so gives other last bits.
"""

import math
from collections.abc import Sequence

import numpy as np

from rcompat._kernels.arrays import Floats

# The plotting position of the k-th of n values is (k - a) / (n + 1 - a - b).
_POSITIONS = {4: (0, 1), 5: (0.5, 0.5), 6: (0, 0), 8: (1 / 3, 1 / 3), 9: (3 / 8, 3 / 8)}
_FUZZ = 4 * 2.0**-52


def quantiles(values: Floats, probabilities: Sequence[float], kind: int = 7) -> list[float]:
    """R's `quantile(values, probabilities, type = kind)`, of values without NaN."""
    n = len(values)
    if n == 0:
        return [math.nan] * len(probabilities)
    ranks = [_rank(n, probability, kind) for probability in probabilities]
    places = np.clip([(rank - 1, rank) for rank, _ in ranks], 0, n - 1)
    neighbours = np.partition(values, np.unique(places))[places].tolist()
    weights = [weight for _, weight in ranks]
    return [_interpolate(a, b, weight) for (a, b), weight in zip(neighbours, weights, strict=True)]


def _rank(n: int, probability: float, kind: int) -> tuple[int, float]:
    """The 1-based rank at or below the quantile, and the weight of the value after it."""
    if kind == 7:
        place = 1 + (n - 1) * probability
        return math.floor(place), place - math.floor(place)
    if kind in _POSITIONS:
        a, b = _POSITIONS[kind]
        place = a + probability * (n + 1 - a - b)
        rank = math.floor(place + _FUZZ)
        return rank, 0 if abs(place - rank) < _FUZZ else place - rank
    place = n * probability - (0.5 if kind == 3 else 0)
    rank = math.floor(place)
    return rank, 1 if place > rank else {1: 0, 2: 0.5, 3: rank % 2}[kind]


def _interpolate(low: float, high: float, weight: float) -> float:
    if weight <= 0 or low == high:
        return low
    return high if weight == 1 else (1 - weight) * low + weight * high
