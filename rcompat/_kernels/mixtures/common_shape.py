"""The shape that components of different volumes share (Celeux and Govaert 1995)."""

import numpy as np

from rcompat._kernels.arrays import Floats
from rcompat._kernels.jit import kernel


@kernel
def improve_shape(
    squares: Floats,
    divisors: Floats,
    volumes: Floats,
    shape: Floats,
    passes: int,
    tolerance: float,
    threshold: float,
) -> float:
    """Alternate between the `volumes` and the `shape` that fit G x d sums of squares.

    Returns the largest relative change in the last pass, or NaN if a value falls to `threshold`.
    """
    components, d = squares.shape
    pooled, change = np.empty(d), np.inf
    for _ in range(passes):
        change = 0.0
        for k in range(components):
            volume = 0.0
            for j in range(d):
                volume += squares[k, j] / shape[j]
            volume /= divisors[k]
            if not volume > threshold:
                return np.nan
            change, volumes[k] = max(change, abs(volume - volumes[k]) / (1 + volume)), volume
        log_size = 0.0
        for j in range(d):
            pooled[j] = 0.0
            for k in range(components):
                pooled[j] += squares[k, j] / volumes[k]
            log_size += np.log(pooled[j])
        size = np.exp(log_size / d)
        for j in range(d):
            entry = pooled[j] / size
            if not entry > threshold:
                return np.nan
            change, shape[j] = max(change, abs(entry - shape[j]) / (1 + entry)), entry
        if change <= tolerance:
            break
    return change
