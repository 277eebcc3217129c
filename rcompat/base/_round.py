"""Round as R does."""

import dataclasses
from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.attributes import (
    is_data_frame,
    marked_as_matrix,
    own_attributes,
    with_attributes,
)
from rcompat._core.conditions import RError
from rcompat._core.labels import label_vector
from rcompat._kernels.arrays import Floats
from rcompat._kernels.rounding import rounded
from rcompat._objects.elementwise import Elementwise
from rcompat._objects.tables import numeric_matrix, numeric_vector

_NOT_NUMERIC = "non-numeric argument to mathematical function"


def round(x: Any, digits: Any = 0) -> Any:
    """Round to a number of decimals, by the rule of R 4. R: `round(x, digits)`.

    Of the two candidates either side of a value, the nearer as a double wins, and the even one
    on a tie.

    Args:
        x: A number, vector, matrix, table or `Dist`.
        digits: The decimals to keep, negative for tens and hundreds. A vector is recycled.

    Returns:
        Doubles, with the shape, names and attributes of `x`.

    >>> import rcompat as r
    >>> r.round([0.15, 0.25, 0.35, 0.45], 1)
    array([0.1, 0.2, 0.3, 0.4])
    """
    if isinstance(x, Elementwise):
        return dataclasses.replace(x, values=round(x.values, digits))
    decimals = numeric_vector(digits, "digits", _NOT_NUMERIC)
    matrix = numeric_matrix(x, message=_refusal(x))
    cells = matrix.values.ravel(order="F")
    values = _round_recycling(cells, decimals)
    if len(values) > len(cells):
        return values
    if matrix.is_vector:
        return float(values[0]) if np.ndim(x) == 0 else label_vector(values, matrix.rows)
    result = matrix.like(np.ascontiguousarray(values.reshape(matrix.values.shape, order="F")))
    result = with_attributes(result, own_attributes(x))
    return result if is_data_frame(x) else marked_as_matrix(result)


def _round_recycling(values: Floats, digits: Floats) -> Floats:
    if len(values) and not len(digits):
        raise RError("invalid second argument of length 0", "'digits' is empty")
    return rounded(
        np.resize(values, len(digits)) if 0 < len(values) < len(digits) else values, digits
    )


def _refusal(x: Any) -> str:
    if not isinstance(x, pd.DataFrame):
        return _NOT_NUMERIC
    names = [str(name) for name, dtype in x.dtypes.items() if dtype.kind not in "biuf"]
    return f"non-numeric-alike variable(s) in data frame: {', '.join(names)}"
