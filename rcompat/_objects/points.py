"""The one reader of objects that come as rows of numbers or as their distances."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from rcompat._core.conditions import RError
from rcompat._core.labels import Labels
from rcompat._kernels.arrays import Floats
from rcompat._objects.dist import Dist, dist_of_matrix, finite_dist_values, name_pair
from rcompat._objects.tables import Matrix, numeric_matrix


@dataclass(frozen=True, kw_only=True)
class Wording:
    """What one of R's functions says about input that it refuses.

    Missing, infinite and negative numbers are let through where their text is empty.
    """

    not_numeric: str = ""
    #: For a missing or an infinite value in rows, and for an infinite one where NA is allowed.
    not_finite: str = ""
    infinite_value: str = ""
    #: Whether to refuse values whose squares overflow.
    squares: bool = False
    #: For distances that are not numbers, and for those of the wrong shape.
    not_distances: str = ""
    missing_distance: str = ""
    infinite_distance: str = ""
    negative_distance: str = ""
    #: Our own advice for a matrix that is not square.
    for_rows: str = "use dist(x) for rows of data"


#: For methods that R lacks: everything is finite, and no distance is negative.
FINITE = Wording(
    not_finite="'x' must be finite",
    squares=True,
    missing_distance="'x' must be finite",
    infinite_distance="'x' must be finite",
    negative_distance="invalid dissimilarities",
)


def read_points(x: Any, wording: Wording = FINITE, least: int = 0) -> Matrix | Dist:
    """At least `least` objects: distances if `x` is a `Dist`, and otherwise rows."""
    points = read_dist(x, wording) if isinstance(x, Dist) else read_rows(x, wording)
    if (n := row_count(points)) < least:
        raise RError("'x' has too little data", f"it has {n} row(s), and needs at least {least}")
    return points


def read_rows(x: Any, wording: Wording, argument: str = "x", least: int = 0) -> Matrix:
    """A table of numbers with at least `least` rows."""
    data = numeric_matrix(x, argument, wording.not_numeric)
    if data.n < least or (data.n and not data.p):
        data.require_rows(max(least, 1), argument=argument)
    if wording.not_finite:
        data.require_finite(wording.not_finite)
    if wording.infinite_value:
        data.require_finite(wording.infinite_value, allow_na=True)
    if wording.squares:
        data.require_squarable(argument)
    return data


def read_dist(x: Any, wording: Wording, argument: str = "x") -> Dist:
    """A `Dist`, or one made from a condensed vector or a square matrix's lower triangle."""
    if isinstance(x, Dist):
        d = x
    else:
        d = dist_of_matrix(_without_missing(x, wording, argument), argument, wording.not_distances)
    if not wording.infinite_distance:
        _refuse_missing(d, wording.missing_distance)
    else:
        try:
            finite_dist_values(d, wording.infinite_distance)
        except RError:  # R looks for NA first; looking last saves good input a pass
            _refuse_missing(d, wording.missing_distance)
            raise
    if wording.negative_distance and _least(d.values) < 0:
        pair = name_pair(d, int(d.values.argmin()))
        raise RError(wording.negative_distance, f"{pair} is negative")
    return d


def read_square(x: Any, wording: Wording, argument: str) -> Matrix:
    """Distances as a square matrix, for the methods that read both of its triangles."""
    square = _without_missing(x, wording, argument)
    if square.n != square.p:
        raise RError(
            wording.not_distances,
            f"'{argument}' is {square.n} x {square.p}; {wording.for_rows}, or use "
            "as_dist(m) for a condensed vector",
        )
    # The extremes show whether there is any, and finding them takes no memory.
    if (
        wording.infinite_distance
        and np.isinf([_least(square.values), square.values.max(initial=0)]).any()
    ):
        square.require_finite(wording.infinite_distance, allow_na=True)
    return square


def row_count(data: Matrix | Dist) -> int:
    """The number of observations."""
    return data.size if isinstance(data, Dist) else data.n


def row_labels(data: Matrix | Dist) -> Labels:
    """The observations' names."""
    return data.labels if isinstance(data, Dist) else data.rows


def _refuse_missing(d: Dist, message: str) -> None:
    if message and np.isnan(_least(d.values)):
        pair = name_pair(d, int(d.values.argmin()))
        raise RError(message, f"{pair} is missing (NaN)") from None


def _without_missing(x: Any, wording: Wording, argument: str) -> Matrix:
    matrix = numeric_matrix(x, argument, wording.not_distances)
    # R looks on and above the diagonal too.
    if wording.missing_distance and np.isnan(_least(matrix.values)):
        cell = matrix.name_cell(*divmod(int(matrix.values.argmin()), matrix.p))
        raise RError(wording.missing_distance, f"{cell} is missing (NaN)")
    return matrix


def _least(values: Floats) -> float:
    """NaN if any value is, which takes no memory to find out."""
    return float(values.min()) if values.size else np.inf
