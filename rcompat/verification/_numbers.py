"""How far apart two arrays of numbers are."""

import numpy as np

from rcompat._kernels.arrays import Floats

#: What the diagnoses take for rounding, whatever tolerance the verdict uses.
ROUNDING = 1e-9
#: The same for float32.
SINGLE = 1e-5
# A value that should be zero is rounding noise, and has no relative error of its own.
_NEAR_ZERO = 1e-4


def relative_errors(a: Floats, b: Floats) -> Floats:
    """Each element's error; infinite where only one side is missing or infinite."""
    with np.errstate(all="ignore"):
        sizes = np.maximum(np.abs(a), np.abs(b))
        largest_in_column = np.max(sizes, axis=0, initial=0, where=np.isfinite(sizes))
        errors = np.abs(a - b) / np.maximum(sizes, _NEAR_ZERO * largest_in_column)
    errors[np.isnan(errors)] = np.inf
    errors[(a == b) | (np.isnan(a) & np.isnan(b))] = 0
    return errors


def close(a: object, b: object) -> bool:
    """Whether they have one shape and differ by rounding at most."""
    left, right = (np.atleast_1d(np.asarray(x, np.float64)) for x in (a, b))
    return left.shape == right.shape and bool((relative_errors(left, right) <= ROUNDING).all())


def is_single(x: Floats) -> bool:
    """Whether float32 holds every number exactly."""
    with np.errstate(over="ignore"):
        return np.array_equal(x.astype(np.float32), x, equal_nan=True)


def is_distance_matrix(x: Floats) -> bool:
    """Whether it is square and symmetric, with zeros on the diagonal."""
    is_square = x.ndim == 2 and x.shape[0] == x.shape[1]
    return is_square and not x.diagonal().any() and np.allclose(x, x.T, 1e-12, 0, equal_nan=True)
