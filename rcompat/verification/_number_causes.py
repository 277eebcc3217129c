"""Why two sets of distances, heights or coordinates differ, as far as they show it themselves."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from rcompat._algorithms.distances import condensed_distances
from rcompat._kernels.arrays import Floats
from rcompat._objects.dist import Dist, dist_values, square_matrix
from rcompat.verification import _causes as causes
from rcompat.verification._label_causes import matching_rows
from rcompat.verification._numbers import SINGLE, close, is_single, relative_errors
from rcompat.verification._sides import Side

# Past this, the diagnoses that need a square matrix would be slow.
_MOST_OBJECTS = 2000
_AXES = ("points", "rotation", "x")
_EM_SLACK = 5e-3  # two programs stop EM at different points
_SIGN = (
    "opposite signs, as with the sign of BIC: mclust's is 2 loglik - df log(n), where higher is "
    "better, and that of GaussianMixture is its negative"
)


def magnitude_causes(a: Floats, b: Floats, n: int) -> Iterator[str]:
    """For numbers that should be equal, measured on n rows."""
    if a.shape != b.shape or close(a, b):
        return
    with np.errstate(all="ignore"):
        largest = np.where(np.isfinite(a), np.abs(a), 0).argmax()
        ratio = b.flat[largest] / a.flat[largest]
        if is_single(a) != is_single(b) and are_near(a, b):
            yield causes.FLOAT32
        elif close(a * a, b) or close(a, b * b):
            yield causes.SQUARED
        elif 0 < ratio < np.inf and np.unique(a[a != 0]).size > 1 and close(a * ratio, b):
            if n > 1 and close(max(ratio, 1 / ratio) ** 2, n / (n - 1)):
                yield causes.SCALED_BY_N
            else:
                yield f"other units, or another constant factor: theirs are {ratio:.7g} times ours"


def are_near(a: Floats, b: Floats) -> bool:
    """Whether they differ by no more than float32 would round the largest of them."""
    largest = np.max(np.abs(a), initial=0, where=np.isfinite(a))
    return a.shape == b.shape and np.allclose(a, b, 0, SINGLE * largest, equal_nan=True)


def sign_causes(ours: Side, theirs: Side) -> Iterator[str]:
    """For two numbers, or a number for each model."""
    if ours.array.dtype.kind != "f" or theirs.array.dtype.kind != "f":
        return
    a, b = ours.array.ravel(), theirs.array.ravel()
    is_something = a.shape == b.shape and np.nanmax(np.abs(a), initial=0) > 0
    if is_something and np.allclose(a, -b, _EM_SLACK, 0, equal_nan=True):
        rest = f"; the sizes also differ, by {np.nanmax(relative_errors(a, -b)):.2g}"
        yield _SIGN + rest * (not close(a, -b))


def dist_causes(ours: Side, theirs: Side) -> Iterator[str]:
    """For two `Dist`s."""
    d, other = ours.value, theirs.value
    a, b = dist_values(d), dist_values(other)
    yield from magnitude_causes(a, b, d.size)
    if d.size <= _MOST_OBJECTS and not close(a, b):
        yield from _square_causes(ours, theirs)


def _square_causes(ours: Side, theirs: Side) -> Iterator[str]:
    def square(d: Dist) -> Floats:
        return square_matrix(dist_values(d), d.size)

    a, b = square(ours.value), square(theirs.value)
    if (places := matching_rows(ours, theirs)) is not None:
        is_reordered = close(a, b[np.ix_(places, places)])
    else:
        is_reordered = _same_rows(np.sort(a), np.sort(b))
    if is_reordered:
        yield causes.ROWS_REORDERED
    elif close(condensed_distances(a), theirs.value) or close(condensed_distances(b), ours.value):
        yield causes.SQUARE_AS_DATA


def matrix_causes(ours: Side, theirs: Side) -> Iterator[str]:
    """For two matrices, or two results that hold axes, such as those of `prcomp`."""
    pairs = [(ours.get(name), theirs.get(name)) for name in _AXES] + [(ours.array, theirs.array)]
    matrices = [tuple(map(np.asarray, pair)) for pair in pairs if _are_alike(*pair)]
    if not matrices:
        return
    a, b = (np.asarray(matrix, float) for matrix in matrices[-1])  # the one with a row per object
    signs = np.where(np.nansum(a * b, axis=0) < 0, -1, 1)
    if close(a, b):
        return
    rescaled = list(magnitude_causes(a, b * signs, len(a)))
    if (signs < 0).any() and (rescaled or close(a, b * signs)):
        flipped = ", ".join(map(str, np.flatnonzero(signs < 0) + 1))
        yield f"flipped signs of axes: column {flipped}; the sign of an axis is arbitrary"
    yield from rescaled
    if _same_rows(a, b):
        yield causes.ROWS_REORDERED


def _are_alike(a: Any, b: Any) -> bool:
    is_numeric = all(np.asarray(x).dtype.kind in "iuf" and np.size(x) for x in (a, b))
    return is_numeric and np.ndim(a) == 2 and np.shape(a) == np.shape(b)


def _same_rows(a: Floats, b: Floats) -> bool:
    # Single precision keeps rounding noise from deciding the order.
    with np.errstate(over="ignore"):
        return close(*(x[np.lexsort(x.T.astype(np.float32))] for x in (a, b)))
