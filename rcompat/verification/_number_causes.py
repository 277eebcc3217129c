"""Why two sets of distances, heights or coordinates differ, as far as they show it themselves."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from rcompat._algorithms.distances import condensed_distances
from rcompat._kernels.arrays import Floats
from rcompat._objects.dist import Dist, dist_values, square_matrix
from rcompat.verification import _wording as wording
from rcompat.verification._label_causes import matching_rows
from rcompat.verification._numbers import close
from rcompat.verification._sides import Side

# Past this, the diagnoses that need a square matrix would be slow.
_MOST_OBJECTS = 2000
_AXES = ("points", "rotation", "x")


def magnitude_causes(a: Floats, b: Floats, n: int) -> Iterator[str]:
    """For numbers that should be equal, measured on n rows."""
    if a.shape != b.shape or close(a, b):
        return
    with np.errstate(all="ignore"):
        largest = np.where(np.isfinite(a), np.abs(a), 0).argmax()
        ratio = b.flat[largest] / a.flat[largest]
        if close(a * a, b) or close(a, b * b):
            yield wording.SQUARED
        elif 0 < ratio < np.inf and close(a * ratio, b):
            if n > 1 and close(max(ratio, 1 / ratio) ** 2, n / (n - 1)):
                yield wording.SCALED_BY_N
            else:
                yield f"other units: their numbers are {ratio:.7g} times ours"


def dist_causes(ours: Side, theirs: Side) -> Iterator[str]:
    """For two `Dist`s."""
    d, other = ours.value, theirs.value
    a, b = dist_values(d), dist_values(other)
    if d.method and other.method and d.method != other.method:
        yield wording.other_metric(d.method, other.method)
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
        yield wording.ROWS_REORDERED
    elif close(condensed_distances(a), theirs.value) or close(condensed_distances(b), ours.value):
        yield wording.SQUARE_AS_DATA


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
        yield wording.ROWS_REORDERED


def _are_alike(a: Any, b: Any) -> bool:
    is_numeric = all(np.asarray(x).dtype.kind in "iuf" and np.size(x) for x in (a, b))
    return is_numeric and np.ndim(a) == 2 and np.shape(a) == np.shape(b)


def _same_rows(a: Floats, b: Floats) -> bool:
    # Single precision keeps rounding noise from deciding the order.
    with np.errstate(over="ignore"):
        return close(*(x[np.lexsort(x.T.astype(np.float32))] for x in (a, b)))
