"""Distances between the rows of a table."""

from functools import partial
from typing import Any

import numpy as np

from rcompat._core.coerce import numeric_matrix
from rcompat._core.conditions import RError, warn
from rcompat._core.memory import allocate
from rcompat._core.options import as_flag, as_number, match_option
from rcompat._core.threads import run_in_parallel
from rcompat._kernels import blocked_distances, pair_distances
from rcompat._kernels.arrays import Floats
from rcompat.stats._dist_class import Dist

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


def dist(
    x: Any, method: str = "euclidean", diag: bool = False, upper: bool = False, p: float = 2
) -> Dist:
    """The distance of every pair of rows. R: `dist(x, method, diag, upper, p)`.

    A column that is missing in either row is left out of that pair, and the sum scaled up.

    Args:
        x: A table of numbers, or a vector as one column.
        method: "euclidean", "maximum", "manhattan", "canberra", "binary" or "minkowski".
        diag: Whether to print the diagonal.
        upper: Whether to print the upper triangle.
        p: The power of the Minkowski distance.

    >>> import rcompat as r
    >>> r.dist([[0, 0], [3, 4], [6, 0]], "manhattan").values
    array([7., 6., 7.])
    """
    method = match_dist_method(method)
    diag, upper = as_flag(diag, "diag"), as_flag(upper, "upper")
    power = minkowski_power(p) if method == "minkowski" else None
    data = numeric_matrix(x)
    data.require_rows(1)
    values = condensed_distances(data.values, method, power or 2.0)
    if method == "binary" and _compares_an_infinity(data.values):
        warn("treating non-finite values as NA")
    return Dist(values, data.n, data.rows, diag, upper, method, power)


def match_dist_method(method: str) -> str:
    """The full name of one of `dist`'s methods."""
    if isinstance(method, str) and method and "euclidian".startswith(method):
        return "euclidean"
    return match_option(method, DIST_METHODS, "method", "invalid distance method")


def condensed_distances(
    x: Floats, method: str = "euclidean", power: float = 2.0, rows: int | None = None
) -> Floats:
    """The values of `dist`, for a `Matrix.values` and a method's full name.

    With `rows`, only the start of that vector: the pairs of the first `rows` rows.
    """
    n, p = x.shape
    rows = n if rows is None else rows
    out = allocate(rows * (2 * n - rows - 1) // 2, f"dist on {n:,} rows")
    # The extremes are finite only if everything is, and finding them takes no memory.
    if method in _BLOCKED_METHODS and x.size and np.isfinite(x.min()) and np.isfinite(x.max()):
        if p * (n * n + _COLUMN_OVERHEAD) <= _TOO_FEW_TO_COMPILE:
            return blocked_distances.few_distances(x, DIST_METHODS[method])[: len(out)]
        fill, cost = partial(blocked_distances.fill_blocked, x, DIST_METHODS[method]), 2 + p / 4
    else:
        fill = partial(pair_distances.fill_pairs, x, DIST_METHODS[method], power)
        cost = (p + 1) * (20 if method == "minkowski" else 2)
    run_in_parallel(partial(fill, out), rows, cost * len(out), "dist")
    return out


def minkowski_power(p: Any) -> float:
    """The power of a Minkowski distance, checked."""
    power = as_number(p, "p", "distance(): invalid p")
    if not 0 < power < np.inf:
        raise RError("distance(): invalid p", f"'p' must be finite and above 0, not {power}")
    return power


def _compares_an_infinity(x: Floats) -> bool:
    return bool((np.isinf(x).any(axis=0) & ((~np.isnan(x)).sum(axis=0) > 1)).any())
