"""Read objects that may come as rows of numbers or as their distances."""

from typing import Any

from rcompat._core.coerce import Matrix
from rcompat._core.conditions import RError
from rcompat.dbscan._input import read_coordinates, row_count
from rcompat.stats._as_dist import finite_dist_values, name_pair
from rcompat.stats._dist_class import Dist

_NOT_FINITE = "'x' must be finite"


def read_points(x: Any, least: int) -> Matrix | Dist:
    """At least `least` objects, whose distances are all finite and none negative."""
    points = x if isinstance(x, Dist) else read_coordinates(x, "x", "", _NOT_FINITE)
    if (n := row_count(points)) < least:
        raise RError("'x' has too little data", f"it has {n} row(s), and needs at least {least}")
    if isinstance(points, Dist) and ((d := finite_dist_values(points, _NOT_FINITE)) < 0).any():
        raise RError("invalid dissimilarities", f"{name_pair(points, int(d.argmin()))} is negative")
    return points
