"""Sums and means with R's last bits, which NumPy's pairwise sums do not give."""

import math
from typing import Any

import numpy as np

from rcompat._core.coerce import Matrix, numeric_matrix
from rcompat._core.conditions import RError, warn
from rcompat._core.generics import as_matrix, has_method
from rcompat._core.labels import LabelledVector, label_vector
from rcompat._core.options import as_flag, as_integer, as_number
from rcompat._kernels.arrays import Floats
from rcompat._kernels.partial_sort import settle
from rcompat._kernels.sums import (
    column_totals,
    extended_sum,
    one_pass_mean,
    row_totals,
    two_pass_mean,
)


def sum(*values: Any, na_rm: bool = False) -> float:
    """The sum of all the numbers given. R: `sum(...)`.

    Args:
        *values: Numbers, vectors, `Dist`s, tables or matrices.
        na_rm: Whether to drop missing values.

    Returns:
        An int if every argument holds integers or booleans, otherwise a float.

    >>> import rcompat as r
    >>> r.sum([0.1] * 10), r.sum([True, False, True])
    (1.0, 2)
    """
    total, all_integer = 0.0, True
    for x in values:
        if x is not None:
            matrix = _read(x, "invalid 'type' (character) of argument")
            total += extended_sum(_cells(matrix, na_rm))
            all_integer &= matrix.is_integer
    return int(total) if all_integer and math.isfinite(total) else total


def mean(x: Any, trim: float = 0, na_rm: bool = False) -> float:
    """The mean of all the numbers in `x`. R: `mean(x)`.

    Args:
        x: A vector, a `Dist`, a table or a matrix. Text gives NaN and a warning, as in R.
        trim: The fraction to drop from each end; from 0.5 up, the result is the median.
        na_rm: Whether to drop missing values.

    >>> import rcompat as r
    >>> r.mean([1, 2, 3, 4, 100]), r.mean([1, 2, 3, 4, 100], trim=0.2)
    (22.0, 3.0)
    """
    try:
        matrix = _read(x, "argument is not numeric or logical: returning NA")
    except RError as error:  # R only warns, so that a table with a factor can be aggregated
        warn(str(error))
        return math.nan
    values = _cells(matrix, na_rm)
    trim = as_number(trim, "trim", "'trim' must be numeric of length one")
    if math.isnan(trim):
        raise RError("missing value where TRUE/FALSE needed", "'trim' is NaN")
    if trim > 0 and len(values):
        if np.isnan(values).any():
            return math.nan
        values = _trimmed(values, trim)
    return one_pass_mean(values) if matrix.is_integer else two_pass_mean(values)


def colSums(x: Any, na_rm: bool = False, dims: int = 1) -> LabelledVector:
    """The sum of each column. R: `colSums(x)`.

    Args:
        x: A table or matrix of numbers.
        na_rm: Whether to drop missing values.
        dims: Must be 1, as it must in R for a matrix.

    >>> import rcompat as r
    >>> r.colSums([[1, 2], [3, 4]])
    array([4., 6.])
    """
    matrix, skip_na = _read_table(x, na_rm, dims)
    return label_vector(column_totals(matrix.values, skip_na, False), matrix.columns)


def colMeans(x: Any, na_rm: bool = False, dims: int = 1) -> LabelledVector:
    """The mean of each column. R: `colMeans(x)`. The arguments are those of `colSums`.

    >>> import rcompat as r
    >>> r.colMeans([[1, 2], [3, 4]])
    array([2., 3.])
    """
    matrix, skip_na = _read_table(x, na_rm, dims)
    return label_vector(column_totals(matrix.values, skip_na, True), matrix.columns)


def rowSums(x: Any, na_rm: bool = False, dims: int = 1) -> LabelledVector:
    """The sum of each row. R: `rowSums(x)`. The arguments are those of `colSums`.

    >>> import rcompat as r
    >>> r.rowSums([[1, 2], [3, 4]])
    array([3., 7.])
    """
    matrix, skip_na = _read_table(x, na_rm, dims)
    return label_vector(row_totals(matrix.values, skip_na, False), matrix.rows)


def rowMeans(x: Any, na_rm: bool = False, dims: int = 1) -> LabelledVector:
    """The mean of each row. R: `rowMeans(x)`. The arguments are those of `colSums`.

    >>> import rcompat as r
    >>> r.rowMeans([[1, 2], [3, 4]])
    array([1.5, 3.5])
    """
    matrix, skip_na = _read_table(x, na_rm, dims)
    return label_vector(row_totals(matrix.values, skip_na, True), matrix.rows)


def _read(x: Any, message: str = "") -> Matrix:
    is_vector_in_r = has_method(as_matrix, x) and np.ndim(x) < 2  # such as a Dist
    return numeric_matrix(np.asarray(x) if is_vector_in_r else x, message=message)


def _read_table(x: Any, na_rm: bool, dims: int) -> tuple[Matrix, bool]:
    matrix = _read(x)
    if matrix.is_vector:
        raise RError("'x' must be an array of at least two dimensions", "it is a vector")
    as_integer(dims, "dims", "invalid 'dims'", low=1, high=1)
    return matrix, as_flag(na_rm, "na_rm", "invalid 'na.rm' argument")


def _cells(matrix: Matrix, na_rm: bool) -> Floats:
    values = matrix.values.ravel(order="F")
    return values[~np.isnan(values)] if as_flag(na_rm, "na_rm") else values


def _trimmed(values: Floats, trim: float) -> Floats:
    # R sorts only as far as it must, and the order that this leaves decides the last bit.
    n = len(values)
    first = (n - 1) // 2 if trim >= 0.5 else math.floor(n * trim)
    last = n - 1 - first
    values = values.copy()
    settle(values, first)
    if last > first:
        settle(values[first + 1 :], last - first - 1)
    return values[first : last + 1]
