"""Read the data and the search options that every function of the package takes."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from rcompat._algorithms.neighbours import Search
from rcompat._core.conditions import RError
from rcompat._core.options import as_integer, as_number, match_option
from rcompat._kernels.density import splits
from rcompat._objects import points
from rcompat._objects.dist import Dist
from rcompat._objects.result import Result
from rcompat._objects.tables import LARGEST_SQUARABLE, Matrix, numeric_matrix
from rcompat.stats import dist

_SPLIT_RULES = {
    "STD": splits.STANDARD,
    "MIDPT": splits.MIDPOINT,
    "FAIR": splits.FAIR,
    "SL_MIDPT": splits.SLIDING_MIDPOINT,
    "SL_FAIR": splits.SLIDING_FAIR,
    "SUGGEST": splits.SLIDING_MIDPOINT,
}
_OPTIONS = ("search", "bucketSize", "splitRule", "approx")


@dataclass(frozen=True, kw_only=True)
class Wording(points.Wording):
    """What one of the package's functions says about input that it refuses."""

    wrong_type: str
    squares: bool = True
    #: Only `lof` takes a `Dist` that is marked to print with its diagonal or upper triangle.
    any_dist: bool = False


def search_options(
    search: str = "kdtree", bucketSize: int = 10, splitRule: str = "suggest", approx: float = 0
) -> Search:
    """Check the four options. R reads the two names in any case."""
    methods = ("kdtree", "linear", "dist")
    method = match_option(str(search).lower(), methods, "search", "Unknown NN search type!")
    rule = match_option(str(splitRule).upper(), _SPLIT_RULES, "splitRule", "Unknown splitRule!")
    error = as_number(approx, "approx")
    if not abs(error) < LARGEST_SQUARABLE:
        raise RError("invalid 'approx' argument", f"'approx' must be a finite number, not {error}")
    return Search(method, as_integer(bucketSize, "bucketSize", low=1), _SPLIT_RULES[rule], error)


def passed_on(options: Mapping[str, Any]) -> Search:
    """The search options in R's `...`, whose names may be shortened."""
    named = {
        match_option(name, _OPTIONS, "argument", f"Unknown parameter: {name}"): value
        for name, value in options.items()
    }
    return search_options(**named)


def read_data(x: Any, search: Search, wording: Wording) -> Matrix | Dist:
    """Finite coordinates, or distances with none missing."""
    if isinstance(x, Result):
        raise RError(wording.wrong_type, f"'x' is of type {type(x).__name__}")
    if search.method == "dist" and not isinstance(x, Dist):
        numeric_matrix(x, "x", wording.not_numeric)
        x = dist(x)
    if isinstance(x, Dist) and (x.diag or x.upper) and not wording.any_dist:
        raise RError(
            "x needs to be a dist object with attributes Diag and Upper set to FALSE. "
            "Use as.dist(x, diag = FALSE, upper = FALSE) fist."
        )
    return points.read_points(x, wording)


def read_query(query: Any, data: Matrix | Dist, needs_data: str, not_numeric: str) -> Matrix:
    """The points to search round, if they fit the data. The two texts are R's errors."""
    if isinstance(data, Dist):
        raise RError(needs_data, "distances cannot place new points")
    missing = "query cannot contain NAs!"
    wording = points.Wording(not_numeric=not_numeric, not_finite=missing, squares=True)
    rows = points.read_rows(query, wording, "query")
    if rows.p != data.p:
        raise RError(
            "x and query need to have the same number of columns!",
            f"the data have {data.p} and the new points {rows.p}",
        )
    return rows


def as_radius(eps: Any) -> float:
    """R's `eps`, which may be infinite."""
    radius = as_number(eps, "eps", "eps needs to be >=0.")
    if not radius >= 0:
        raise RError("eps needs to be >=0.", f"'eps' is {radius:g}")
    return radius


def as_given(value: Any, argument: str) -> float:
    """A count as a result records it: R truncates a fraction for use, but reports it whole."""
    number = as_number(value, argument)
    return int(number) if number.is_integer() else number
