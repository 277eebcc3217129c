"""Variances, covariances and correlations."""

import math
from typing import Any

import numpy as np

from rcompat._core.attributes import marked_as_matrix
from rcompat._core.conditions import RError
from rcompat._core.labels import label_matrix
from rcompat._core.options import as_flag, match_option
from rcompat._kernels.arrays import Floats
from rcompat._objects.dist import Dist
from rcompat._objects.tables import Matrix, numeric_matrix, numeric_vector
from rcompat.stats._statistics.covariance import Pairs

METHODS = ("pearson", "kendall", "spearman")
_PAIRWISE = "pairwise.complete.obs"
USES = ("all.obs", "complete.obs", _PAIRWISE, "everything", "na.or.complete")


def cor(x: Any, y: Any = None, use: str = "everything", method: str = "pearson") -> Any:
    """The correlations of the columns of `x` with those of `y`. R: `cor(x, y)`.

    Args:
        x: A table, a matrix, a vector or a `Dist`, which counts as the vector of its pairs.
        y: The same, with as many rows; or None for `x` with itself.
        use: What a missing value does. "everything" makes its variable's results NaN; "all.obs"
            is an error; "complete.obs" drops its row, as does "na.or.complete", which gives NaN
            rather than an error if no row is left; "pairwise.complete.obs" drops its row only
            for the pairs of variables that it is in.
        method: "pearson", "kendall" (tau-b) or "spearman".

    Returns:
        A number for two vectors, otherwise a matrix.

    >>> import rcompat as r
    >>> d = r.dist(r.data("USArrests"))
    >>> round(r.cor(d, r.cophenetic(r.hclust(d, "average"))), 7)
    0.7658983
    """
    use, method = _match_use(use), match_option(method, METHODS, "method")
    return _moments(*_read_two_sides(x, y, None), use, method, correlate=True)


def cov(x: Any, y: Any = None, use: str = "everything", method: str = "pearson") -> Any:
    """The covariances of the columns of `x` with those of `y`. R: `cov(x, y)`.

    The arguments are those of `cor`. As in R, "kendall" gives an undivided count of ordered
    pairs, and only "pearson" can be used with "pairwise.complete.obs".

    Args:
        x: A table, a matrix, a vector or a `Dist`.
        y: The same, with as many rows; or None for `x` with itself.
        use: What a missing value does, as in `cor`.
        method: "pearson", "kendall" or "spearman".

    Returns:
        A number for two vectors, otherwise a matrix.

    >>> import rcompat as r
    >>> r.cov([[1, 2], [2, 6], [3, 4]])
    array([[1., 1.],
           [1., 4.]])
    """
    use, method = _match_use(use), match_option(method, METHODS, "method")
    sides = _read_two_sides(x, y, "is.numeric({0}) || is.logical({0}) is not TRUE")
    if use == _PAIRWISE and method != "pearson":
        raise RError(f"cannot handle '{_PAIRWISE}'", f"cov has it only for pearson, not {method}")
    return _moments(*sides, use, method, correlate=False)


def var(x: Any, y: Any = None, na_rm: bool = False, use: str | None = None) -> Any:
    """The variance of a vector, or the covariances of a matrix, over n - 1. R: `var(x)`.

    Args:
        x: A vector, a `Dist`, a table or a matrix.
        y: The same, with as many rows; or None for `x` with itself.
        na_rm: Whether to drop the rows with a missing value.
        use: As for `cor`; it overrides `na_rm`.

    Returns:
        A number for vectors, otherwise a matrix.

    >>> import rcompat as r
    >>> r.var([1, 2, 6, float("nan")], na_rm=True)
    7.0
    """
    if use is None:
        use = "na.or.complete" if as_flag(na_rm, "na_rm") else "everything"
    use = _match_use(use)
    return _moments(_read(x, "x"), None if y is None else _read(y, "y"), use, "pearson", False)


def sd(x: Any, na_rm: bool = False) -> float:
    """The standard deviation of all the values in `x`, over n - 1. R: `sd(x)`.

    Args:
        x: A vector, a `Dist`, a table or a matrix.
        na_rm: Whether to drop missing values.

    Returns:
        The standard deviation, or NaN if a value is missing and `na_rm` is False.

    >>> import rcompat as r
    >>> r.sd([1, 3, 5])
    2.0
    """
    return math.sqrt(var(numeric_vector(x), na_rm=na_rm))


def _match_use(use: str) -> str:
    return match_option(use, USES, "use", "invalid 'use' argument")


def _read(x: Any, argument: str, message: str = "") -> Matrix:
    if x is None:
        raise RError(f"'{argument}' is NULL")
    return numeric_matrix(x.values if isinstance(x, Dist) else x, argument, message)


def _read_two_sides(x: Any, y: Any, message: str | None) -> tuple[Matrix, Matrix | None]:
    left = _read(x, "x", (message or "").format("x"))
    if y is not None:
        return left, _read(y, "y", (message or "").format("y"))
    if left.is_vector:
        raise RError("supply both 'x' and 'y' or a matrix-like 'x'", "'x' is a single vector")
    return left, None


def _moments(x: Matrix, y: Matrix | None, use: str, method: str, correlate: bool) -> Any:
    sides = [x] if y is None else [x, y]
    _check_sizes(sides, use, method)
    if use == "all.obs":
        for argument, side in zip("xy", sides, strict=False):
            _refuse_missing(side, argument, method)
    variables = _usable_observations(sides, use)
    pairs = Pairs(variables[0], variables[-1], is_symmetric=y is None)
    compute = pairs.over_complete_pairs if use == _PAIRWISE else pairs.over_all
    moments = compute(method, correlate)
    if all(side.is_vector for side in sides):
        return float(moments[0, 0])
    return marked_as_matrix(label_matrix(moments, x.columns, sides[-1].columns))


def _check_sizes(sides: list[Matrix], use: str, method: str) -> None:
    x, y = sides[0], sides[-1]
    ranks_each_pair = use == _PAIRWISE and method != "pearson"
    if ranks_each_pair and len(sides) == 2 and 0 in (x.values.size, y.values.size):
        raise RError("both 'x' and 'y' must be non-empty")
    if x.n != y.n:
        message = "not all arguments have the same length" if ranks_each_pair else ""
        raise RError(
            message or "incompatible dimensions", f"'x' has {x.n} observations and 'y' has {y.n}"
        )
    is_empty = x.p == 0 if ranks_each_pair else x.values.size == 0
    if is_empty and use in ("all.obs", _PAIRWISE):
        raise RError("'x' is empty")


def _refuse_missing(side: Matrix, argument: str, method: str) -> None:
    if method != "pearson" and side.n == 1 and not side.is_vector:
        return  # R ranks the only row of a matrix without looking at it
    if len(missing := np.argwhere(np.isnan(side.values))):
        cause = f"{side.name_cell(*missing[0])} of '{argument}' is missing (NaN)"
        raise RError("missing observations in cov/cor", cause)


def _usable_observations(sides: list[Matrix], use: str) -> list[Floats]:
    """Each side with its variables as rows, and without the observations that `use` drops."""
    tables = [side.values for side in sides]
    if use in ("complete.obs", "na.or.complete"):
        complete = ~np.any([np.isnan(table).any(axis=1) for table in tables], axis=0)
        if use == "complete.obs" and not (complete.any() and tables[0].size):
            raise RError("no complete element pairs", "no row is free of missing values")
        tables = [table[complete] for table in tables]
    return [np.ascontiguousarray(table.T) for table in tables]
