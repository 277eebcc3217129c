"""Distances and similarities within one table or between two."""

import dataclasses
from collections.abc import Callable
from functools import partial
from typing import Any, overload

import numpy as np
import pandas as pd
from pandas.api.types import infer_dtype

from rcompat import stats
from rcompat._algorithms.distances import minkowski_power
from rcompat._core.attributes import is_data_frame
from rcompat._core.conditions import RError
from rcompat._core.memory import allocate
from rcompat._core.options import as_flag
from rcompat._kernels.arrays import Floats
from rcompat._objects.aliases import DistLike, TableLike
from rcompat._objects.dist import Dist, refuse_dist
from rcompat._objects.tables import Matrix, numeric_matrix
from rcompat.proxy._classes import Crossdist, Crosssimil, Simil
from rcompat.proxy._measures import SIMILARITIES, condensed, convert, find_measure

_Condensed = Callable[[Floats, int], Floats]
_MATCHED_AT_ONCE = 32


@overload
def dist(x: TableLike, y: str | None = None, method: str | None = None, **options: Any) -> Dist: ...
@overload
def dist(x: TableLike, y: TableLike, method: str | None = None, **options: Any) -> Any: ...
def dist(  # type: ignore[misc]  # the short overloads accept more than this does
    x: TableLike,
    y: TableLike | str | None = None,
    method: str | None = None,
    *,
    p: float | None = None,
    diag: bool = False,
    upper: bool = False,
    pairwise: bool = False,
    by_rows: bool = True,
    convert_similarities: bool = True,
) -> Dist | Crossdist | Floats:
    """The distances within `x`, or from `x` to `y`. R: `proxy::dist(x, y, method)`.

    The cosine distance is 1 - s, from 0 to 2. For the other similarities it is 1 - |s|, so rows
    with a correlation of -1 are at distance 0.

    Args:
        x: A table of numbers.
        y: A second table with as many columns. As in R, text here is taken for `method`.
        method: "cosine", "correlation", "Jaccard", "eJaccard", "Euclidean", "Manhattan",
            "supremum" or "Minkowski", in any case but not abbreviated. The default is Jaccard for
            logical data and otherwise Euclidean.
        p: The power of the Minkowski distance.
        diag: Whether to print the diagonal.
        upper: Whether to print the upper triangle.
        pairwise: Compare each row of `x` only with the same row of `y`.
        by_rows: False compares the columns instead.
        convert_similarities: False leaves a similarity as it is.

    Returns:
        A `Dist`; with `y` a `Crossdist`, or under `pairwise` a vector.

    Examples:
        >>> from rcompat import proxy
        >>> proxy.dist([[1, 0], [3, 4], [0, 2]], "cosine")
            1   2
        2 0.4
        3 1.0 0.2
    """
    converts = as_flag(convert_similarities, "convert_similarities")
    return _proximities(Dist, x, y, method, p, diag, upper, pairwise, by_rows, converts)


@overload
def simil(
    x: TableLike, y: str | None = None, method: str | None = None, **options: Any
) -> Simil: ...
@overload
def simil(x: TableLike, y: TableLike, method: str | None = None, **options: Any) -> Any: ...
def simil(  # type: ignore[misc]  # the short overloads accept more than this does
    x: TableLike,
    y: TableLike | str | None = None,
    method: str | None = None,
    *,
    p: float | None = None,
    diag: bool = False,
    upper: bool = False,
    pairwise: bool = False,
    by_rows: bool = True,
    convert_distances: bool = True,
) -> Simil | Crosssimil | Floats:
    """The similarities within `x`, or of `x` to `y`. R: `proxy::simil(x, y, method)`.

    Args:
        x: A table of numbers.
        y: A second table with as many columns. As in R, text here is taken for `method`.
        method: As for `proxy.dist`; a distance d becomes 1 / (1 + d). The default is Jaccard for a
            logical matrix and correlation for any other. R's default for a data frame is Gower's
            coefficient, which is not implemented here, so name the method.
        p: The power of the Minkowski distance.
        diag: Whether to print the diagonal.
        upper: Whether to print the upper triangle.
        pairwise: Compare each row of `x` only with the same row of `y`.
        by_rows: False compares the columns instead.
        convert_distances: False leaves a distance as it is.

    Returns:
        A `Simil`; with `y` a `Crosssimil`, or under `pairwise` a vector.

    Examples:
        >>> from rcompat import proxy
        >>> proxy.simil([[1, 1, 0], [1, 0, 0], [0, 1, 1]], "Jaccard")
                  1         2
        2 0.5000000
        3 0.3333333 0.0000000
    """
    converts = as_flag(convert_distances, "convert_distances")
    return _proximities(Simil, x, y, method, p, diag, upper, pairwise, by_rows, converts)


def as_dist(x: DistLike) -> Dist:
    """Turn similarities into distances. R: `proxy::as.dist(x)`.

    Args:
        x: A `Simil`. Anything else is handed to `r.as_dist`, which leaves the numbers alone.

    Returns:
        The `Dist` of 1 - s for the cosine, and of 1 - |s| for the other similarities. As in R, what
        was made from a distance becomes 1 / (1 + s), which is not that distance again.

    Examples:
        >>> from rcompat import proxy
        >>> proxy.as_dist(proxy.simil([[1, 0], [-1, 0]], "cosine")).values
        array([2.])
    """
    if not isinstance(x, Simil):
        return stats.as_dist(x)
    values = np.array(x.values, np.float64)
    convert(values, x.method)
    return Dist(values, x.size, x.labels, x.diag, x.upper, x.method)


def _proximities(
    kind: type[Dist], x: Any, y: Any, method: Any, p: Any, diag: bool, upper: bool,
    pairwise: bool, by_rows: bool, converts: bool,
) -> Any:  # fmt: skip
    if isinstance(y, str) and method is None:
        y, method = None, y
    by_rows, is_simil = as_flag(by_rows, "by_rows"), kind is Simil
    first = _read(x, "x", by_rows)
    measure = find_measure(_default_method(x, is_simil) if method is None else method)
    power = minkowski_power(p) if measure == "Minkowski" else 2.0
    compute = partial(condensed, measure=measure, power=power)
    result: Any
    if y is None:
        shown = as_flag(diag, "diag"), as_flag(upper, "upper")
        result = kind(compute(first.values, first.n), first.n, first.rows, *shown, measure)
    elif (second := _read(y, "y", by_rows)).p != first.p:
        raise RError("x and y must be conform in columns.", f"they have {first.p} and {second.p}")
    elif as_flag(pairwise, "pairwise"):
        result = _matched(first.values, second.values, compute)
    else:
        values = _crossed(first.values, second.values, compute)
        result = (Crosssimil if is_simil else Crossdist)(values, first.rows, second.rows, measure)
    if converts and is_simil != (measure in SIMILARITIES):
        convert(np.asarray(result), measure)
    return result


def _read(x: Any, argument: str, by_rows: bool) -> Matrix:
    refuse_dist(x, argument)
    table = numeric_matrix(x, argument)
    table.require_rows(1, argument=argument)
    table.require_finite(f"'{argument}' must be finite", allow_na=True)
    if by_rows:
        return table
    return dataclasses.replace(table, values=table.values.T.copy(), rows=table.columns)


def _default_method(x: Any, is_simil: bool) -> str:
    if is_simil and is_data_frame(x):
        return "Gower"
    if infer_dtype(pd.Series(np.ravel(x))) == "boolean":
        return "Jaccard"
    return "correlation" if is_simil else "Euclidean"


def _crossed(x: Floats, y: Floats, compute: _Condensed) -> Floats:
    """Stack the shorter table on the longer, so that at most a third of the pairs are wasted."""
    if len(x) > len(y):
        return _crossed(y, x, compute).T
    k, n = len(x), len(x) + len(y)
    pairs, end = compute(np.vstack([x, y]), k), 0
    out = allocate((k, len(y)), f"the distances of {k:,} rows to {len(y):,}", advice="")
    for i in range(k):
        end += n - 1 - i
        out[i] = pairs[end - len(y) : end]
    return out


def _matched(x: Floats, y: Floats, compute: _Condensed) -> Floats:
    if len(x) != len(y):
        raise RError("invalid number of rows for pairwise mode", f"they are {len(x)} and {len(y)}")
    pieces = [slice(i, i + _MATCHED_AT_ONCE) for i in range(0, len(x), _MATCHED_AT_ONCE)]
    return np.concatenate([_crossed(x[rows], y[rows], compute).diagonal() for rows in pieces])
