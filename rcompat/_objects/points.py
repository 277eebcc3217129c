"""Read objects that may come as rows of numbers or as their distances."""

from typing import Any

from rcompat._core.conditions import RError
from rcompat._objects.dist import Dist, finite_dist_values, name_pair
from rcompat._objects.tables import Matrix, numeric_matrix

_NOT_FINITE = "'x' must be finite"


def read_points(x: Any, least: int) -> Matrix | Dist:
    """At least `least` objects, whose distances are all finite and none negative."""
    points = x if isinstance(x, Dist) else read_coordinates(x, "x", "", _NOT_FINITE)
    if (n := row_count(points)) < least:
        raise RError("'x' has too little data", f"it has {n} row(s), and needs at least {least}")
    if isinstance(points, Dist) and ((d := finite_dist_values(points, _NOT_FINITE)) < 0).any():
        raise RError("invalid dissimilarities", f"{name_pair(points, int(d.argmin()))} is negative")
    return points


def read_coordinates(x: Any, argument: str, not_numeric: str, missing_value: str) -> Matrix:
    """A table of numbers whose squared distances are finite. The two texts are R's errors."""
    data = numeric_matrix(x, argument, not_numeric)
    if data.n and not data.p:
        data.require_rows(1, argument=argument)
    data.require_finite(missing_value)
    data.require_squarable(argument)
    return data


def row_count(data: Matrix | Dist) -> int:
    """The number of observations."""
    return data.size if isinstance(data, Dist) else data.n
