"""Fill a matrix column by column."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from rcompat._core.attributes import marked_as_matrix
from rcompat._core.conditions import RError, warn
from rcompat._core.labels import LabelledMatrix, Labels, label_matrix
from rcompat._core.memory import require_memory
from rcompat._core.options import as_flag, as_integer, as_number


def matrix(
    data: Any = math.nan,
    nrow: int | None = None,
    ncol: int | None = None,
    byrow: bool = False,
    dimnames: Any = None,
) -> LabelledMatrix:
    """Lay values out as a matrix, by columns unless told otherwise. R: `matrix(data, nrow)`.

    Args:
        data: The values, repeated if too few. A matrix is read column by column.
        nrow: The number of rows; by default as many as the data need.
        ncol: The number of columns; by default as many as the data need, or 1 without `nrow`.
        byrow: Whether to fill row by row.
        dimnames: The row names and the column names, either of which may be None. A dict also
            names the two axes.

    Returns:
        A DataFrame if there are names, otherwise an array.

    >>> import rcompat as r
    >>> r.matrix([1, 2, 3, 4, 5, 6], nrow=2)
    array([[1, 3, 5],
           [2, 4, 6]])
    """
    values = _values(data)
    byrow = as_flag(byrow, "byrow")
    rows, columns = _shape(len(values), _extent(nrow, "nrow"), _extent(ncol, "ncol"))
    _warn_of_misfit(len(values), rows, columns)
    require_memory(16 * rows * columns, f"a matrix of {rows:,} by {columns:,}", advice="")
    cells = np.resize(values if len(values) else np.array([np.nan]), rows * columns)
    filled = np.ascontiguousarray(cells.reshape((rows, columns), order="C" if byrow else "F"))
    return marked_as_matrix(label_matrix(filled, *_axes(dimnames, (rows, columns))))


def _values(data: Any) -> NDArray[Any]:
    if data is None:
        raise RError("'data' must be of a vector type, was 'NULL'")
    try:
        values = np.asarray(data).ravel(order="F")
    except ValueError:
        raise RError("'data' must be of a vector type", "its rows differ in length") from None
    if values.dtype == object:  # numbers among None or pd.NA
        values = pd.Series(np.where(pd.isna(values), np.nan, values)).infer_objects().to_numpy()
    return values


def _extent(value: Any, argument: str) -> int | None:
    if value is None:
        return None
    number = as_number(value, argument, "non-numeric matrix extent")
    problem = "< 0" if -(2**31) < number < 0 else "too large or NA"
    return as_integer(number, argument, f"invalid '{argument}' value ({problem})", low=0)


def _shape(length: int, rows: int | None, columns: int | None) -> tuple[int, int]:
    if rows is None:
        columns = 1 if columns is None else columns
        return _enough(length, columns), columns
    return rows, _enough(length, rows) if columns is None else columns


def _enough(length: int, other_extent: int) -> int:
    if length and not other_extent:
        raise RError("data is too long", f"a matrix with no cells cannot hold {length} value(s)")
    return -(-length // max(other_extent, 1))


def _warn_of_misfit(length: int, rows: int, columns: int) -> None:
    if length <= 1:
        return
    if rows * columns == 0:
        warn("non-empty data for zero-extent matrix")
    elif rows * columns % length:
        for name, extent in (("rows", rows), ("columns", columns)):
            if max(length, extent) % min(length, extent):
                warn(
                    f"data length [{length}] is not a sub-multiple or multiple "
                    f"of the number of {name} [{extent}]"
                )
                return
        warn(f"data length differs from size of matrix: [{length} != {rows} x {columns}]")


def _axes(dimnames: Any, shape: tuple[int, int]) -> list[Labels]:
    if dimnames is None:
        return [None, None]
    if isinstance(dimnames, Mapping):
        given = list(dimnames.items())
    elif isinstance(dimnames, list | tuple):
        given = [(getattr(names, "name", None), names) for names in dimnames]
    else:
        raise RError("'dimnames' must be a list", "give [row_names, column_names]")
    if len(given) > 2:
        raise RError(f"length of 'dimnames' [{len(given)}] must match that of 'dims' [2]")
    axes: list[Labels] = [None, None]
    for axis, (title, names) in enumerate(given):
        if names is None or np.size(names) == 0:
            continue
        labels = pd.Index([names] if np.ndim(names) == 0 else list(names), name=title)
        if len(labels) != shape[axis]:
            raise RError(
                f"length of 'dimnames' [{axis + 1}] not equal to array extent",
                f"{len(labels)} name(s) for {shape[axis]} {('row', 'column')[axis]}(s)",
            )
        axes[axis] = labels
    return axes
