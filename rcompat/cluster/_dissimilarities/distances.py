"""How the cluster package standardises data and measures the distances between its rows."""

from functools import partial

import numpy as np

from rcompat._algorithms.distances import condensed_distances
from rcompat._core.conditions import warn
from rcompat._core.memory import allocate
from rcompat._core.threads import run_in_parallel
from rcompat._kernels.arrays import Floats
from rcompat._kernels.shared_distances import fill_shared
from rcompat._kernels.sums import one_pass_mean, two_pass_mean
from rcompat._objects.tables import Matrix


def centres_and_spreads(data: Matrix) -> tuple[Floats, Floats]:
    """Each column's mean and mean absolute deviation, as `stand=True` takes them."""
    mean = one_pass_mean if data.is_integer else two_pass_mean
    columns = [column[~np.isnan(column)] for column in data.values.T]
    centres = [one_pass_mean(column) for column in columns]
    spreads = [two_pass_mean(np.abs(column - mean(column))) for column in columns]
    return np.array(centres), np.array(spreads)


def standardised(data: Matrix) -> Floats:
    """The values under `stand=True`. As in R, a constant column turns into missing values."""
    centres, spreads = centres_and_spreads(data)
    with np.errstate(all="ignore"):
        return (data.values - centres) / spreads


def as_r_reads_missing(x: Floats) -> Floats:
    """R marks a missing value by 1.1 times the largest size, which a real 0 or Inf can equal."""
    missing = np.isnan(x)
    if not missing.any():
        return x
    if missing.all():
        warn_of_no_range("every value is missing")
    marker = 1.1 * float(np.abs(x[~missing]).max(initial=0))
    return np.where((x == marker) & missing.any(axis=0), np.nan, x)


def warn_of_no_range(cause: str) -> None:
    """What R says when it takes the range of nothing."""
    warn("no non-missing arguments to min; returning Inf", cause)
    warn("no non-missing arguments to max; returning -Inf", cause)


def row_distances(x: Floats, metric: str) -> Floats:
    """The condensed "euclidean", "manhattan" or "SqEuclidean" distances; NaN where none exists."""
    if metric != "SqEuclidean" and np.isfinite(x).all():
        return condensed_distances(x, metric)
    n, p = x.shape
    out = allocate(n * (n - 1) // 2, f"finding the dissimilarities of {n:,} rows")
    columns = as_r_reads_missing(x).T.copy()
    fill = partial(fill_shared, columns, metric != "manhattan", metric == "euclidean", out)
    run_in_parallel(fill, n, (p + 2) * len(out), "dissimilarities")
    return out
