"""Sums and means with R's last bits, which NumPy's pairwise sums do not give."""

import math
from typing import Any

import numpy as np

from rcompat._core.conditions import RError, warn
from rcompat._core.labels import LabelledVector, label_vector
from rcompat._core.options import as_flag, as_integer, as_number
from rcompat._core.undefined import marked_totals
from rcompat._kernels.arrays import Floats
from rcompat._kernels.partial_sort import partial_sort
from rcompat._kernels.sums import (
    column_totals,
    extended_sum,
    one_pass_mean,
    row_totals,
    two_pass_mean,
)
from rcompat._objects.generics import has_method
from rcompat._objects.tables import Matrix, as_matrix, not_numeric, numeric_matrix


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
            cells = _cells(matrix, na_rm)
            total += float(marked_totals(extended_sum(cells), cells, None, na_rm))
            all_integer &= matrix.is_integer
    return int(total) if all_integer and math.isfinite(total) else total


def mean(x: Any, trim: float = 0, na_rm: bool = False) -> float:
    """The mean of all the numbers in `x`. R: `mean(x)`.

    Args:
        x: A vector, a `Dist`, a table or a matrix. Text gives NaN and a warning, as in R.
        trim: The fraction to drop from each end; from 0.5 up, the result is the median.
        na_rm: Whether to drop missing values.

    Returns:
        The mean, or NaN if a value is missing and `na_rm` is False.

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
    average = one_pass_mean(values) if matrix.is_integer else two_pass_mean(values)
    return float(marked_totals(average, values, None, na_rm))


def colSums(x: Any, na_rm: bool = False, dims: int = 1) -> LabelledVector:
    """The sum of each column. R: `colSums(x)`.

    Args:
        x: A table or matrix of numbers.
        na_rm: Whether to drop missing values.
        dims: Must be 1, as it must in R for a matrix.

    Returns:
        A number for each column: a Series if `x` is a DataFrame, and otherwise an array.

    >>> import rcompat as r
    >>> r.colSums([[1, 2], [3, 4]])
    array([4., 6.])
    """
    return _totals(x, na_rm, dims, axis=0, averages=False)


def colMeans(x: Any, na_rm: bool = False, dims: int = 1) -> LabelledVector:
    """The mean of each column. R: `colMeans(x)`. The arguments are those of `colSums`.

    Args:
        x: A table or matrix of numbers.
        na_rm: Whether to drop missing values.
        dims: Must be 1, as it must in R for a matrix.

    Returns:
        A number for each column: a Series if `x` is a DataFrame, and otherwise an array.

    >>> import rcompat as r
    >>> r.colMeans([[1, 2], [3, 4]])
    array([2., 3.])
    """
    return _totals(x, na_rm, dims, axis=0, averages=True)


def rowSums(x: Any, na_rm: bool = False, dims: int = 1) -> LabelledVector:
    """The sum of each row. R: `rowSums(x)`. The arguments are those of `colSums`.

    Args:
        x: A table or matrix of numbers.
        na_rm: Whether to drop missing values.
        dims: Must be 1, as it must in R for a matrix.

    Returns:
        A number for each row: a Series if `x` is a DataFrame, and otherwise an array.

    >>> import rcompat as r
    >>> r.rowSums([[1, 2], [3, 4]])
    array([3., 7.])
    """
    return _totals(x, na_rm, dims, axis=1, averages=False)


def rowMeans(x: Any, na_rm: bool = False, dims: int = 1) -> LabelledVector:
    """The mean of each row. R: `rowMeans(x)`. The arguments are those of `colSums`.

    Args:
        x: A table or matrix of numbers.
        na_rm: Whether to drop missing values.
        dims: Must be 1, as it must in R for a matrix.

    Returns:
        A number for each row: a Series if `x` is a DataFrame, and otherwise an array.

    >>> import rcompat as r
    >>> r.rowMeans([[1, 2], [3, 4]])
    array([1.5, 3.5])
    """
    return _totals(x, na_rm, dims, axis=1, averages=True)


def _read(x: Any, message: str = "") -> Matrix:
    is_vector_in_r = has_method(as_matrix, x) and np.ndim(x) < 2  # such as a Dist
    return numeric_matrix(np.asarray(x) if is_vector_in_r else x, message=message or not_numeric())


def _totals(x: Any, na_rm: bool, dims: int, axis: int, averages: bool) -> LabelledVector:
    matrix = _read(x)
    if matrix.is_vector:
        raise RError("'x' must be an array of at least two dimensions", "it is a vector")
    as_integer(dims, "dims", "invalid 'dims'", low=1, high=1)
    skips_na = as_flag(na_rm, "na_rm", "invalid 'na.rm' argument")
    add, labels = (row_totals, matrix.rows) if axis else (column_totals, matrix.columns)
    totals = add(matrix.values, skips_na, averages)
    return label_vector(marked_totals(totals, matrix.values, axis, skips_na), labels)


def _cells(matrix: Matrix, na_rm: bool) -> Floats:
    values = matrix.values.ravel(order="F")
    return values[~np.isnan(values)] if as_flag(na_rm, "na_rm") else values


def _trimmed(values: Floats, trim: float) -> Floats:
    # R sorts only as far as it must, and the order that this leaves decides the last bit.
    n = len(values)
    first = (n - 1) // 2 if trim >= 0.5 else math.floor(n * trim)
    last = n - 1 - first
    values = values.copy()
    partial_sort(values, first)
    if last > first:
        partial_sort(values[first + 1 :], last - first - 1)
    return values[first : last + 1]
