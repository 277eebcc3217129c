"""Why two runs of k-means differ."""

import itertools
import math

import numpy as np
import pandas as pd

from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.rng import Rng
from rcompat.stats import kmeans
from rcompat.verification import _causes as causes
from rcompat.verification._causes import Explanation, because
from rcompat.verification._label_causes import have_same_groups, same_partition
from rcompat.verification._numbers import ROUNDING, SINGLE, close, is_single
from rcompat.verification._sides import Side

# On many rows scikit-learn stops a little short, so its centres are not quite the groups' means.
_MANY_ROWS, _STOPPED_SHORT = 300, 5e-3
_SEEDS = (123, 1, 42, 0, 1234, 2, 10, 100, 12345)
# In rough nanoseconds, as for the other reruns.
_BUDGET, _START_COST = 3e9, 2e5
_STOPPED = "a run of k-means stopped before it converged; raise iter_max"


def is_kmeans(side: Side) -> bool:
    """Whether it has what a run of k-means gives."""
    parts = side.groups, side.get("centers"), side.get("tot.withinss")
    return all(part is not None for part in parts)


def kmeans_explanations(ours: Side, theirs: Side) -> list[Explanation]:
    """For two runs, as far as they show it themselves."""
    n, (less, more) = len(ours.groups), sorted(map(_total_squares, (ours, theirs)))
    if less > 0 and close(less * n, more * (n - 1)) and not close(less, more):
        return because(causes.SCALED_BY_N)
    a, b = (np.sort(np.asarray(side.get("centers"), float), axis=0) for side in (ours, theirs))
    is_same_data = math.isclose(less, more, rel_tol=max(map(_slack, (ours, theirs))))
    if a.shape != b.shape or not is_same_data:
        return []
    if have_same_groups(ours, theirs):
        return because(causes.FLOAT32) if is_single(a) != is_single(b) and not close(a, b) else []
    if close(a, b) and close(ours.get("tot.withinss"), theirs.get("tot.withinss")):
        is_unnamed = ours.row_names is None or theirs.row_names is None
        return because(causes.ROWS_REORDERED) if is_unnamed else []
    has_stopped = bool(ours.get("ifault") or theirs.get("ifault"))
    return because(_STOPPED) * has_stopped + because(_optimum(ours, theirs))


def is_optimum(side: Side, codes: Ints, x: Floats, may_be_short: bool = False) -> bool:
    """Whether each row is in the group of the nearest mean, at the cost that the side states."""
    from scipy.spatial.distance import cdist

    if not x.size or not np.isfinite(x).all():
        return False
    sums = np.stack([np.bincount(codes, column) for column in x.T], axis=1)
    squares = cdist(x, sums / np.bincount(codes)[:, None], "sqeuclidean")
    within, least = squares[np.arange(len(x)), codes].sum(), squares.min(axis=1).sum()
    # At an optimum the sum is flat, so stopping short moves it only to second order.
    slack = max(min(_slack(side), SINGLE), 4 * _slack(side) ** 2)
    stated = side.get("tot.withinss") if is_kmeans(side) else within
    others = (stated,) if may_be_short else (least, stated)
    return all(math.isclose(within, other, rel_tol=slack) for other in others)


def other_optimum(
    ours: Side, theirs: Side, x: Floats, code: str | None, seed: int | None
) -> Explanation:
    """For two optima on the same points, `x`, which `code` makes."""
    if have_same_groups(ours, theirs):
        return next(iter(kmeans_explanations(ours, theirs)), Explanation(()))
    # Hartigan-Wong can use up its iterations going round a tie, at an optimum all the same.
    stopped = [side for side in (ours, theirs) if side.get("ifault")]
    if not all(is_optimum(side, pd.factorize(side.groups)[0], x) for side in stopped):
        return because(_STOPPED)[0]
    for owner, other in ((theirs, ours), (ours, theirs)):
        start = owner.record.start
        if start is None or other.origin or not _gives(other, x, start, "Hartigan-Wong"):
            continue
        names = ["Hartigan-Wong", "Lloyd"][:: 1 if owner is theirs else -1]
        cause = "another algorithm from the same centres: {} against {}".format(*names)
        cause += f"{_costs(ours, theirs)}. R's default is Hartigan-Wong; scikit-learn's is Lloyd"
        gives_theirs = code and _gives(theirs, x, start, names[1])
        call = f"kmeans({code}, {np.asarray(start).tolist()}, 300, algorithm={names[1]!r})"
        return because(cause, call=call if gives_theirs else None)[0]
    return because(_optimum(ours, theirs), call=seeded_call(theirs, x, code, seed))[0]


def seeded_call(side: Side, x: Floats, code: str | None, seed: int | None) -> str | None:
    """A call that gives the side, if it can have been drawn from R's stream."""
    if code is None or side.origin or not (is_kmeans(side) or seed is not None):
        return None
    k, spent = side.group_count, 0.0
    choices = (
        ("Hartigan-Wong", "Lloyd", "MacQueen"), (1, 25, 10, 20, 50),
        _SEEDS if seed is None else (seed,), ("Rejection", "Rounding"),
    )  # fmt: skip
    for algorithm, nstart, tried, sampler in itertools.product(*choices):
        if (spent := spent + nstart * (_START_COST + 40 * x.size * k)) > _BUDGET:
            return None
        try:
            fit = kmeans(x, k, 10, nstart, algorithm, rng=Rng(tried, sample_kind=sampler))
        except ValueError:
            continue
        # Many seeds reach the same groups; the numbering tells them apart.
        if np.array_equal(fit.cluster, side.groups) and side.get("iter") in (None, fit.iter):
            seeding = f"set_seed({tried}" + ", sample_kind='Rounding'" * (sampler == "Rounding")
            option = f", algorithm={algorithm!r}" * (algorithm != "Hartigan-Wong")
            return f"{seeding}); kmeans({code}, {k}, nstart={nstart}{option})"
    return None


def _gives(side: Side, x: Floats, start: Floats, algorithm: str) -> bool:
    try:
        return same_partition(kmeans(x, start, 300, algorithm=algorithm).cluster, side.groups)
    except ValueError:  # such as an empty cluster
        return False


def _optimum(ours: Side, theirs: Side) -> str:
    """The advice names only what the records leave open."""
    sides = ours, theirs
    if any(side.record.start is not None for side in sides):
        advice = "one side was given its centres, and scikit-learn's algorithm is Lloyd's, while "
        advice += "R's default is Hartigan-Wong"
    elif any(side.origin for side in sides):
        advice = "scikit-learn draws other starts from the same seed, and its algorithm is Lloyd's"
    else:
        advice = "the starts or the algorithm differ. Random starts depend on the seed, nstart, "
        advice += "and whether R was older than 3.6 (RNGkind(sample_kind='Rounding'))"
    return f"{causes.LOCAL_OPTIMUM}{_costs(ours, theirs)}: {advice}"


def _costs(ours: Side, theirs: Side) -> str:
    a, b = ours.get("tot.withinss"), theirs.get("tot.withinss")
    return "" if a is None or b is None else f" (tot.withinss {a:.7g} against {b:.7g})"


def _slack(side: Side) -> float:
    may_be_scikit_learn = side.origin or not side.is_list
    if may_be_scikit_learn and len(side.groups) >= _MANY_ROWS:
        return _STOPPED_SHORT
    return SINGLE if getattr(side.get("centers"), "dtype", None) == np.float32 else ROUNDING


def _total_squares(side: Side) -> float:
    """The data's sum of squares, which is the same at every optimum."""
    if side.get("totss") is not None:
        return side.get("totss")
    centres = np.asarray(side.get("centers"), float)[side.groups - 1]
    return side.get("tot.withinss") + float(((centres - centres.mean(axis=0)) ** 2).sum())
