"""Take distances from a user: as a matrix, a vector or a `Dist` to be checked."""

import dataclasses
import math
from typing import Any

import numpy as np

from rcompat._core.coerce import Matrix, name_non_finite, numeric_matrix
from rcompat._core.conditions import RError
from rcompat._core.labels import is_automatic, name_position
from rcompat._core.memory import allocate
from rcompat._core.options import as_flag
from rcompat._core.threads import run_in_parallel
from rcompat._kernels.arrays import Floats
from rcompat.stats._dist_class import Dist, dist_values

_PIECE = 2**16


def as_dist(m: Any, diag: bool | None = None, upper: bool | None = None) -> Dist:
    """A `Dist` from a square matrix or a condensed vector. R: `as.dist(m, diag, upper)`.

    As in R, only the lower triangle is read. `diag` and `upper` affect printing alone.

    >>> import rcompat as r
    >>> r.as_dist([[0, 9, 9], [1, 0, 9], [2, 3, 0]]).values
    array([1, 2, 3])
    """
    d = m if isinstance(m, Dist) else _from_matrix(numeric_matrix(m, "m"))
    return dataclasses.replace(
        d,
        diag=d.diag if diag is None else as_flag(diag, "diag"),
        upper=d.upper if upper is None else as_flag(upper, "upper"),
    )


def require_dist(d: Any, argument: str = "d", message: str = "invalid dissimilarities") -> Dist:
    """Refuse anything but a `Dist`, and say how to make one. `message` is R's error text."""
    if isinstance(d, Dist):
        return d
    raise RError(
        message,
        f"'{argument}' must be a Dist, not of type {type(d).__name__}; use dist(x) for rows of "
        "data, or as_dist(m) for distances in a square matrix or a condensed vector",
    )


def finite_dist_values(d: Dist, message: str) -> Floats:
    """`dist_values`, refusing NaN and Inf by the pair's names. `message` is R's error text."""
    values = dist_values(d)

    def check(start: int, stop: int) -> None:
        for first in range(start, stop, _PIECE):  # in pieces, to take no quadratic memory
            finite = np.isfinite(values[first : min(first + _PIECE, stop)])
            if not finite.all():
                place = first + int(finite.argmin())
                raise RError(message, f"{name_pair(d, place)} is {name_non_finite(values[place])}")

    run_in_parallel(check, len(values), len(values) / 2, "checking distances")
    return values


def name_pair(d: Dist, place: int) -> str:
    """How an error message names the distance at a 0-based place of the vector."""
    row_ends = np.cumsum(np.arange(d.size - 1, 0, -1))
    i = int(np.searchsorted(row_ends, place, side="right"))
    j = d.size - int(row_ends[i] - place)
    return f"the distance of rows {name_position(d.labels, i)} and {name_position(d.labels, j)}"


def _from_matrix(matrix: Matrix) -> Dist:
    n = matrix.n
    if matrix.is_vector:
        n, values, labels = _objects_for(n), matrix.values.flatten(), None
    elif matrix.p != n:
        # R warns and goes on, reading whatever lies under the diagonal.
        raise RError("non-square matrix", f"'m' is {n} x {matrix.p}; use dist(x) for rows of data")
    else:
        values = allocate(n * (n - 1) // 2, f"as_dist on {n:,} rows")
        np.concatenate([np.empty(0), *(matrix.values[i + 1 :, i] for i in range(n))], out=values)
        by_columns = is_automatic(matrix.rows) and not is_automatic(matrix.columns)
        labels = matrix.columns if by_columns else matrix.rows
    keeps_integers = matrix.is_integer and not np.isnan(values).any()
    return Dist(values.astype(np.int64) if keeps_integers else values, n, labels)


def _objects_for(pairs: int) -> int:
    n = (1 + math.isqrt(1 + 8 * pairs)) // 2
    if n * (n - 1) // 2 != pairs:
        raise RError(
            "dissimilarities of improper length",
            f"{pairs} values are not the n(n-1)/2 pairs of any number of objects",
        )
    return n


def refuse_dist(x: Any, argument: str, advice: str = "pass the rows themselves") -> None:
    """Stop a `Dist` from being read as n rows of n measurements."""
    if isinstance(x, Dist):
        raise RError(f"'{argument}' is a Dist", advice)
