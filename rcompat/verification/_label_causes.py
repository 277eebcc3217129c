"""Why two partitions differ, as far as they show it themselves."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from rcompat.verification import _wording as wording
from rcompat.verification._numbers import close
from rcompat.verification._sides import Side

_MOST_PAIRS_SHOWN = 12


def same_partition(a: Any, b: Any) -> bool:
    """Whether two vectors of labels make the same groups."""
    return np.array_equal(pd.factorize(np.asarray(a))[0], pd.factorize(np.asarray(b))[0])


def matching_rows(ours: Side, theirs: Side) -> Any:
    """Where each of our rows is among theirs, if the names are the same in another order."""
    a, b = ours.row_names, theirs.row_names
    if (
        a is None
        or b is None
        or len(a) != len(b)
        or a.equals(b)
        or not (a.is_unique and b.is_unique)
    ):
        return None
    places = b.get_indexer(a)
    return places if (places >= 0).all() else None


def label_causes(ours: Side, theirs: Side) -> Iterator[str]:
    """For two sides with labels."""
    a, b = np.asarray(ours.groups), np.asarray(theirs.groups)
    are_kmeans = all(side.get("tot.withinss") is not None for side in (ours, theirs))
    if (places := matching_rows(ours, theirs)) is not None and same_partition(a, b[places]):
        yield wording.ROWS_REORDERED
    elif same_partition(a, b):
        yield from _numbering(a, b)
    elif (counts := (len(pd.unique(a)), len(pd.unique(b))))[0] != counts[1]:
        yield "another number of groups: {} against {}".format(*counts)
    elif are_kmeans:
        yield from _kmeans_causes(ours, theirs)
    if are_kmeans:
        less, more = sorted(map(_total_squares, (ours, theirs)))
        if less > 0 and close(less * len(a), more * (len(a) - 1)) and not close(less, more):
            yield wording.SCALED_BY_N


def _numbering(a: Any, b: Any) -> Iterator[str]:
    pairs = sorted(dict(zip(a.tolist(), b.tolist(), strict=True)).items(), key=str)
    if all(left == right for left, right in pairs):
        return
    if a.dtype.kind in "iuf" and b.dtype.kind in "iuf":
        shift = int(np.nanmin(a)) - int(np.nanmin(b))
        # Noise is 0 in R and -1 in scikit-learn.
        if abs(shift) == 1 and min(np.nanmin(a), np.nanmin(b)) in (0, -1):
            yield f"0-based labels: {'theirs' if shift > 0 else 'ours'} count from 0, R's from 1"
            if all(left - right == shift for left, right in pairs):
                return
    shown = ", ".join(f"{left} -> {right}" for left, right in pairs[:_MOST_PAIRS_SHOWN])
    more = ", ..." * (len(pairs) > _MOST_PAIRS_SHOWN)
    yield f"the same groups, numbered differently: {shown}{more}"


def _kmeans_causes(ours: Side, theirs: Side) -> Iterator[str]:
    a, b = (np.asarray(side.get("centers"), float) for side in (ours, theirs))
    if a.shape != b.shape or not close(_total_squares(ours), _total_squares(theirs)):
        return
    if close(np.sort(a, axis=0), np.sort(b, axis=0)):
        yield wording.ROWS_REORDERED
    elif ours.get("ifault") or theirs.get("ifault"):
        yield "a run of k-means stopped before it converged; raise iter_max"
    else:
        within = " against ".join(f"{side.get('tot.withinss'):.7g}" for side in (ours, theirs))
        yield f"{wording.LOCAL_OPTIMUM} (tot.withinss {within})"


def _total_squares(side: Side) -> float:
    """The data's sum of squares, which is the same at every optimum."""
    if side.get("totss") is not None:
        return side.get("totss")
    centres = np.asarray(side.get("centers"), float)[np.asarray(side.groups) - 1]
    return side.get("tot.withinss") + float(((centres - centres.mean(axis=0)) ** 2).sum())
