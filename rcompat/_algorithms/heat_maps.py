"""The arithmetic that R's heat maps share: ordering, scaling, and the bins of the colours."""

from collections.abc import Callable
from typing import Any

import numpy as np

from rcompat._core.conditions import PitfallWarning, RError, warn
from rcompat._core.labels import LabelledVector, label_vector, name_position
from rcompat._core.undefined import mark_undefined
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.covariance import means_and_deviations, variances
from rcompat._kernels.sums import row_totals
from rcompat._objects.dendrogram import Dendrogram, as_dendrogram
from rcompat._objects.tables import Matrix, numeric_matrix, numeric_vector

UNEVEN_BREAKS = "must have one more break than colour"


def read_cells(x: Any, name: str) -> Matrix:
    """The data of `heatmap` or `heatmap.2`; `name` is how that one's messages quote it."""
    matrix = numeric_matrix(x, message=f"{name} must be a numeric matrix")
    if matrix.is_vector:
        raise RError(f"{name} must be a numeric matrix", "it is a vector")
    if min(matrix.n, matrix.p) < 2:
        cause = f"it is {matrix.n} x {matrix.p}"
        raise RError(f"{name} must have at least 2 rows and 2 columns", cause)
    return matrix


def transposed(x: Matrix) -> Matrix:
    """R's `t`."""
    return Matrix(np.ascontiguousarray(x.values.T), x.columns, x.rows, x.is_integer)


def permuted(x: Matrix, rows: Ints | None = None, columns: Ints | None = None) -> Matrix:
    """The rows and columns at 0-based places, with their names."""
    rows = np.arange(x.n) if rows is None else rows
    columns = np.arange(x.p) if columns is None else columns
    return Matrix(
        x.values[np.ix_(rows, columns)],
        None if x.rows is None else x.rows[rows],
        None if x.columns is None else x.columns[columns],
        x.is_integer,
    )


def row_means(x: Matrix, na_rm: bool) -> LabelledVector:
    """The weights by which branches are turned, unless others are given."""
    return label_vector(row_totals(x.values, na_rm, True), x.rows)


def row_tree(
    x: Matrix, weights: Any, argument: str, functions: tuple[Callable[..., Any], ...]
) -> Dendrogram:
    """Cluster the rows with `distfun`, `hclustfun` and, if there are weights, `reorderfun`."""
    for name, function in zip(("distfun", "hclustfun", "reorderfun"), functions, strict=True):
        if not callable(function):
            raise RError(f'could not find function "{name}"', f"{function!r} is not a function")
    distfun, hclustfun, reorderfun = functions
    tree = as_dendrogram(hclustfun(distfun(x.like(x.values.copy()))))
    if weights is None:
        return tree
    if len(values := numeric_vector(weights, argument)) != x.n:
        if weights is not True:
            cause = f"{len(values)} are given for {x.n} leaves"
            warn(f"'{argument}' has the wrong number of weights", cause, PitfallWarning)
        weights = np.append(values, np.full(x.n, np.nan))[: x.n]
    if not isinstance(turned := reorderfun(tree, weights), Dendrogram):
        raise RError("'order.dendrogram' requires a dendrogram", "'reorderfun' must return one")
    return turned


def row_moments(values: Floats) -> tuple[Floats, Floats]:
    """R's `mean` and `sd` of each row, without its missing values."""
    means, sds = np.full((2, len(values)), np.nan)
    known = ~np.isnan(values)
    counts = known.sum(axis=1)
    for count in np.unique(counts[counts > 0]):
        rows = counts == count
        present = values[rows][known[rows]].reshape(-1, count)
        if count == 1:
            means[rows] = present[:, 0]
        else:
            # The deviations of that kernel are `cor`'s, which are rounded once less than `sd`'s.
            means[rows], sds[rows] = means_and_deviations(present)[0], np.sqrt(variances(present))
    return means, sds


def standardised(
    x: Matrix, scale: str, na_rm: bool = True, *, centre_first: bool = True
) -> tuple[Matrix, Floats, Floats]:
    """Each "row" or "column" less its mean and over its deviation, and those two.

    `heatmap` takes the deviation of the centred values, and pheatmap that of the given ones. The
    last bits differ between them, and from those of `scale`.
    """
    lines = x if scale == "row" else transposed(x)
    means = row_totals(lines.values, na_rm, True)
    with np.errstate(all="ignore"):
        if centre_first:
            sds = row_moments(lines.values - means[:, None])[1]
        else:
            two_pass, sds = row_moments(lines.values)
            means = means if x.is_integer else two_pass
        values = (lines.values - means[:, None]) / sds[:, None]
    if (sds == 0).any():
        mark_undefined(values, lines.values)
    scaled = Matrix(values, lines.rows, lines.columns)
    return scaled if scale == "row" else transposed(scaled), means, sds


def name_constant(x: Matrix, scale: str, places: Ints) -> str:
    """Say which rows or columns, at 0-based places, scaling has made NaN. Empty if none."""
    if not len(places):
        return ""
    name = name_position(x.rows if scale == "row" else x.columns, int(places.min()))
    others = f" (as are {len(places) - 1:,} more)" * (len(places) > 1)
    return f"{scale} {name} is constant{others}, so scaling makes it NaN"


def warn_of_constant(cause: str) -> None:
    """Pass on what `name_constant` said."""
    if cause:
        warn("some cells have no colour", cause, PitfallWarning)


def read_breaks(breaks: Any, repeated: str) -> Floats:
    """The limits of the colours' bins. `repeated` is R's error text if two are equal."""
    limits = numeric_vector(breaks, "breaks").copy()
    if len(limits) < 2 or not np.isfinite(limits).all():
        raise RError("'breaks' must all be finite", "give two or more finite numbers")
    if repeated and len(np.unique(limits)) < len(limits):
        raise RError(repeated, "two of them are equal")
    return limits


def bins(values: Floats, breaks: Floats) -> Ints:
    """Each value's 0-based bin, closed on the right and the first on both sides, or else -1."""
    found = np.searchsorted(breaks[1:], values)
    return np.where((values >= breaks[0]) & (values <= breaks[-1]), found, -1)
