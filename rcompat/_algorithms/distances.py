"""The distances of `dist`, and their extremes within and between groups."""

from collections.abc import Collection
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from rcompat._core.changes import Change
from rcompat._core.conditions import RError
from rcompat._core.memory import allocate
from rcompat._core.options import as_number, match_option
from rcompat._core.threads import run_in_parallel
from rcompat._kernels import blocked_distances, pair_distances
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.validity import pairs

_BLOCKED_METHODS = {
    "euclidean": blocked_distances.EUCLIDEAN,
    "maximum": blocked_distances.MAXIMUM,
    "manhattan": blocked_distances.MANHATTAN,
}
# About a tenth of a millisecond of NumPy's work.
_TOO_FEW_TO_COMPILE, _COLUMN_OVERHEAD = 60_000, 3_000
DIST_METHODS = _BLOCKED_METHODS | {
    "canberra": pair_distances.CANBERRA,
    "binary": pair_distances.BINARY,
    "minkowski": pair_distances.MINKOWSKI,
}
_BY_PRODUCTS = pair_distances.MINKOWSKI_BY_PRODUCTS


def match_dist_method(method: str, choices: Collection[str] = DIST_METHODS) -> str:
    """The full name of one of `dist`'s methods, or of others that are matched alike."""
    if isinstance(method, str) and method and "euclidian".startswith(method):
        return "euclidean"
    return match_option(method, choices, "method", "invalid distance method")


def condensed_distances(
    x: Floats, method: str = "euclidean", power: float = 2.0, rows: int | None = None
) -> Floats:
    """The values of `dist`, for a `Matrix.values` and a method's full name.

    With `rows`, only the start of that vector: the pairs of the first `rows` rows.
    """
    n, p = x.shape
    rows = n if rows is None else rows
    out = allocate(rows * (2 * n - rows - 1) // 2, f"dist on {n:,} rows")
    has_changed = method == "minkowski" and bool({power, 1 / power} & {3, 4})
    # The extremes are finite only if everything is, and finding them takes no memory.
    if method in _BLOCKED_METHODS and x.size and np.isfinite(x.min()) and np.isfinite(x.max()):
        if p * (n * n + _COLUMN_OVERHEAD) <= _TOO_FEW_TO_COMPILE:
            return blocked_distances.few_distances(x, DIST_METHODS[method])[: len(out)]
        fill, cost = partial(blocked_distances.fill_blocked, x, DIST_METHODS[method]), 2 + p / 4
    else:
        code = _BY_PRODUCTS if has_changed and Change.SMALL_POWERS.applies else DIST_METHODS[method]
        fill = partial(pair_distances.fill_pairs, x, code, power)
        cost = (p + 1) * (20 if method == "minkowski" else 2)
    run_in_parallel(partial(fill, out), rows, cost * len(out), "dist")
    if has_changed and Change.SMALL_POWERS.is_watched and _products_differ(x, power, out, rows):
        Change.SMALL_POWERS.report_drift()
    return out


def _products_differ(x: Floats, power: float, distances: Floats, rows: int) -> bool:
    """Whether R 4.6 has other Minkowski distances. If so, the first rows nearly always show it."""
    if power > 1 and np.array_equal(x, np.round(x * 256) / 256, equal_nan=True):
        return False  # both ways are exact
    n, count = len(x), 1
    while True:
        count = min(8 * count, rows)
        others = np.empty(count * (2 * n - count - 1) // 2)
        fill = partial(pair_distances.fill_pairs, x, _BY_PRODUCTS, power, others)
        run_in_parallel(fill, count, 20 * x.shape[1] * len(others), "dist")
        differs = not np.array_equal(others, distances[: len(others)], equal_nan=True)
        if differs or count == rows:
            return differs


def minkowski_power(p: Any) -> float:
    """The power of a Minkowski distance, checked."""
    power = as_number(p, "p", "distance(): invalid p")
    if not 0 < power < np.inf:
        raise RError("distance(): invalid p", f"'p' must be finite and above 0, not {power}")
    return power


class Extremes(NamedTuple):
    """The extreme distances of a partition; infinite where there is no such pair."""

    least_within: float
    greatest_within: float
    least_between: float
    has_nan: bool


def extremes(d: Floats, labels: Ints) -> Extremes:
    """Scan a condensed vector. Rows with a label below 1 are left out."""
    pieces = run_in_parallel(partial(pairs.extremes, d, labels), len(labels), len(d), "dunn")
    least_within, greatest_within, least_between, has_nan = zip(*pieces, strict=True)
    return Extremes(min(least_within), max(greatest_within), min(least_between), any(has_nan))
