"""Why two runs of k-means differ."""

import math
from collections.abc import Iterator

import numpy as np
import pandas as pd

from rcompat._kernels.arrays import Floats, Ints
from rcompat.verification import _wording as wording
from rcompat.verification._label_causes import matching_rows, same_partition
from rcompat.verification._numbers import ROUNDING, close
from rcompat.verification._recipes import SCALINGS, scaled, scaling_cause
from rcompat.verification._sides import Side

# On many rows scikit-learn stops a little short, so its centres are not quite the groups' means.
_MANY_ROWS, _STOPPED_SHORT = 300, 5e-3


def is_kmeans(side: Side) -> bool:
    """Whether it has what a run of k-means gives."""
    parts = side.groups, side.get("centers"), side.get("tot.withinss")
    return all(part is not None for part in parts)


def kmeans_causes(ours: Side, theirs: Side) -> Iterator[str]:
    """For two runs, as far as they show it themselves."""
    n, (less, more) = len(ours.groups), sorted(map(_total_squares, (ours, theirs)))
    if less > 0 and close(less * n, more * (n - 1)) and not close(less, more):
        yield wording.SCALED_BY_N
        return
    a, b = (np.asarray(side.get("centers"), float) for side in (ours, theirs))
    is_same_data = math.isclose(less, more, rel_tol=max(map(_slack, (ours, theirs))))
    if a.shape != b.shape or not is_same_data or _have_same_groups(ours, theirs):
        return
    within = [side.get("tot.withinss") for side in (ours, theirs)]
    if close(np.sort(a, axis=0), np.sort(b, axis=0)) and close(*within):
        if ours.row_names is None or not ours.row_names.equals(theirs.row_names):
            yield wording.ROWS_REORDERED
    elif ours.get("ifault") or theirs.get("ifault"):
        yield "a run of k-means stopped before it converged; raise iter_max"
    else:
        yield f"{wording.LOCAL_OPTIMUM} (tot.withinss {within[0]:.7g} against {within[1]:.7g})"


def causes_in_data(ours: Side, theirs: Side, data: Floats) -> Iterator[str]:
    """For a run and any partition. No seed has to be found to see that each is an optimum."""
    a, b = (optimal_scalings(side, data) for side in (ours, theirs))
    if set(a) & set(b):
        if ours.group_count == theirs.group_count and not _have_same_groups(ours, theirs):
            yield wording.LOCAL_OPTIMUM
    elif a and b and is_kmeans(ours) and is_kmeans(theirs):
        yield scaling_cause(a[0], b[0])


def optimal_scalings(side: Side, data: Floats) -> list[str]:
    """The scalings of the data under which each row is in the group of the nearest mean."""
    codes, _ = pd.factorize(side.groups)
    return [name for name in SCALINGS if _is_optimum(side, codes, scaled(data, name))]


def _is_optimum(side: Side, codes: Ints, x: Floats) -> bool:
    from scipy.spatial.distance import cdist

    if codes.min() < 0 or not np.isfinite(x).all():
        return False
    squares = cdist(x, pd.DataFrame(x).groupby(codes).mean(), "sqeuclidean")
    within, least = squares[np.arange(len(x)), codes].sum(), squares.min(axis=1).sum()
    # At an optimum the sum is flat, so stopping short moves it only to second order.
    slack = max(ROUNDING, 4 * _slack(side) ** 2)
    stated = side.get("tot.withinss") if is_kmeans(side) else within
    return all(math.isclose(within, other, rel_tol=slack) for other in (least, stated))


def _slack(side: Side) -> float:
    may_be_scikit_learn = side.origin or not side.is_list
    return _STOPPED_SHORT if may_be_scikit_learn and len(side.groups) >= _MANY_ROWS else ROUNDING


def _have_same_groups(ours: Side, theirs: Side) -> bool:
    places = matching_rows(ours, theirs)
    return same_partition(ours.groups, theirs.groups if places is None else theirs.groups[places])


def _total_squares(side: Side) -> float:
    """The data's sum of squares, which is the same at every optimum."""
    if side.get("totss") is not None:
        return side.get("totss")
    centres = np.asarray(side.get("centers"), float)[side.groups - 1]
    return side.get("tot.withinss") + float(((centres - centres.mean(axis=0)) ** 2).sum())
