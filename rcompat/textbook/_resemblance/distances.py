"""Distances between rows of numbers that R's `dist` lacks."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from rcompat._algorithms.distances import condensed_distances, minkowski_power
from rcompat._algorithms.linear_algebra import invert_covariance
from rcompat._core.conditions import RError
from rcompat._core.labels import name_position
from rcompat._core.memory import allocate
from rcompat._core.threads import run_in_order
from rcompat._kernels.arrays import Floats
from rcompat._objects.dist import Dist
from rcompat._objects.tables import Matrix, numeric_vector
from rcompat.textbook._inputs import read_measurements

_SINGULAR = "the covariance matrix is singular"
# Rounding leaves exactly collinear columns with a reciprocal condition number of up to about 1e-15.
_LEAST_CONDITION = 1e-13


def mahalanobis_dist(x: Any) -> Dist:
    """The distance of Mahalanobis (1936) for every pair of rows: sqrt((u - v)' S^-1 (u - v)).

    S is the sample covariance of all the rows, so units and correlations make no difference. Some
    texts, and R's `mahalanobis`, give the square, which is `d**2`. Identical rows are at exactly
    0; other ties hold only to rounding.

    Args:
        x: A table of numbers, with more rows than columns and no column that the others determine.

    Returns:
        A `Dist`, labelled with the rows' names.

    >>> from rcompat.textbook import mahalanobis_dist
    >>> (mahalanobis_dist([[0, 0], [1, 0], [0, 100], [1, 100]]) ** 2).values.round(9)
    array([3., 3., 6., 6., 3., 3.])
    """
    data = read_measurements(x)
    return Dist(condensed_distances(_whitened(data)), data.n, data.rows, method="mahalanobis")


def cosine_dist(x: Any) -> Dist:
    """1 less the cosine of the angle of every pair of rows: 1 - u'v / (|u| |v|), from 0 to 2.

    The cosine is the similarity of Salton and McGill (1983). Identical rows are at exactly 0;
    other ties hold only to rounding.

    Args:
        x: A table of numbers, with no row of zeros.

    Returns:
        A `Dist`, labelled with the rows' names.

    >>> from rcompat.textbook import cosine_dist
    >>> cosine_dist([[1, 0], [0, 5], [-2, 0]]).values.round(9)
    array([1., 2., 1.])
    """
    data = read_measurements(x)
    largest = np.abs(data.values).max(axis=1, keepdims=True)
    if not largest.all():
        row = name_position(data.rows, int(largest.argmin()))
        raise RError("the cosine is undefined", f"row {row} is all zeros, so it has no direction")
    scaled = data.values / largest  # so that the squares neither overflow nor vanish
    # Half the squared chord is 1 - cos, without the cancellation at small angles.
    chords = condensed_distances(scaled / np.linalg.norm(scaled, axis=1, keepdims=True))
    chords *= chords
    chords /= 2
    return Dist(chords.clip(max=2, out=chords), data.n, data.rows, method="cosine")


def weighted_minkowski_dist(x: Any, weights: Any, p: float = 2) -> Dist:
    """Minkowski's distance with a weight for each column: (sum of w |u - v|^p)^(1/p).

    This is the form in Zhou's Machine Learning (2016) and in SciPy: the weights are neither raised
    to the power nor normalised. Pairs with the same differences tie exactly.

    Args:
        x: A table of numbers.
        weights: One for each column, none negative. A Series of the columns' names goes by name.
        p: The power; 1 is Manhattan and 2 is Euclidean.

    Returns:
        A `Dist`, labelled with the rows' names.

    >>> from rcompat.textbook import weighted_minkowski_dist
    >>> weighted_minkowski_dist([[0, 0], [3, 2]], [1, 4], p=2).values
    array([5.])
    """
    from scipy.spatial.distance import cdist

    data, p = read_measurements(x), minkowski_power(p)
    rows, w = data.values, _read_weights(weights, data)

    def to_later_rows(i: int) -> Floats:
        return cdist(rows[i : i + 1], rows[i + 1 :], "minkowski", p=p, w=w)[0]

    values = row_by_row(to_later_rows, data.n, data.p, "weighted_minkowski_dist")
    return Dist(values, data.n, data.rows, method="weighted minkowski", p=p)


def row_by_row(to_later_rows: Callable[[int], Floats], n: int, columns: int, title: str) -> Floats:
    """A condensed vector, from a function that gives a row's distances to the rows after it."""
    values = allocate(n * (n - 1) // 2, f"{title} on {n:,} rows")
    rows = np.split(values, np.cumsum(np.arange(n - 1, 0, -1)))

    def fill(start: int, stop: int) -> None:
        for i in range(start, stop):
            with np.errstate(over="ignore"):
                rows[i][:] = to_later_rows(i)
            if not np.isfinite(rows[i]).all():
                cause = f"a distance from row {i + 1} overflows; rescale the data or lower 'p'"
                raise RError("'x' needs rescaling", cause)

    run_in_order(fill, n - 1, 10 * columns * len(values), title)
    return values


def _whitened(data: Matrix) -> Floats:
    """The rows, in coordinates where their covariance is the identity."""
    if data.n <= data.p:
        raise RError(_SINGULAR, f"{data.p} column(s) need more than {data.n} row(s)")
    ranges = np.ptp(data.values, axis=0)
    if not ranges.all():
        column = name_position(data.columns, int(ranges.argmin()))
        raise RError(_SINGULAR, f"column {column} is constant")
    scaled = (data.values - data.values.mean(axis=0)) / ranges  # units must not look like rank
    try:
        inverse = invert_covariance(np.atleast_2d(np.cov(scaled.T)), _LEAST_CONDITION)
        root = np.linalg.cholesky((inverse + inverse.T) / 2)
    except (RError, np.linalg.LinAlgError):
        raise RError(_SINGULAR, "a column is a linear combination of others; drop it") from None
    # BLAS may round identical rows differently, depending on where they lie.
    return np.einsum("ij,jk->ik", scaled, root, order="C")


def _read_weights(weights: Any, data: Matrix) -> Floats:
    has_names = isinstance(weights, pd.Series) and weights.index.is_unique
    if has_names and data.columns is not None and set(weights.index) == set(data.columns):
        weights = weights.reindex(data.columns)
    values = numeric_vector(weights, "weights")
    if len(values) != data.p:
        raise RError("invalid 'weights'", f"there are {len(values)} for {data.p} columns")
    is_valid = np.isfinite(values) & (values >= 0)
    if not is_valid.all():
        first = int(is_valid.argmin())
        raise RError(
            "'weights' must be finite and not negative", f"element {first + 1} is {values[first]:g}"
        )
    return values
