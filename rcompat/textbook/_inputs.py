"""Read measurements and presences, or say what is wrong with them."""

from typing import Any

import numpy as np

from rcompat._core.conditions import RError
from rcompat._objects.columns import Column, MixedTable, read_columns
from rcompat._objects.dist import refuse_dist
from rcompat._objects.tables import Matrix, numeric_matrix

_NOT_BINARY = "'x' must be binary (0 and 1, or False and True)"
_USABLE_CLASSES = ("numeric", "logical", "ordered", "factor", "character")


def read_measurements(x: Any, least: int = 1) -> Matrix:
    """At least `least` rows of finite numbers."""
    refuse_dist(x, "x")
    data = numeric_matrix(x)
    data.require_rows(least)
    data.require_finite("'x' must be finite")
    return data


def read_presences(x: Any, least: int = 1) -> Matrix:
    """At least `least` rows of 0, 1 and NaN."""
    data = numeric_matrix(x, message=_NOT_BINARY)
    data.require_rows(least)
    is_other = (data.values != 0) & (data.values != 1) & ~np.isnan(data.values)
    if is_other.any():
        row, column = divmod(int(is_other.argmax()), data.p)
        raise RError(
            _NOT_BINARY,
            f"{data.name_cell(row, column)} is {data.values[row, column]:g}; recode it, "
            "as with x > 0, x == 2 or pandas.get_dummies",
        )
    return data


def read_attributes(x: Any, least: int = 1) -> MixedTable:
    """At least `least` rows of numbers, categories or text, with nothing missing or infinite."""
    table = read_columns(x, "'x' must be a table")
    for column in table.columns:
        if column.r_class not in _USABLE_CLASSES:
            raise RError(
                "'x' must hold numbers, categories or text", f"{column.name} is {column.r_class}"
            )
    values = np.column_stack([column.values for column in table.columns])
    data = Matrix(values, table.rows, table.names)
    data.require_rows(least)
    data.require_finite("'x' must be complete and finite")
    return table


def is_nominal(column: Column) -> bool:
    """Whether its values have no order."""
    return column.r_class in ("factor", "character")
