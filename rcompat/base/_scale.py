"""Centre and scale the columns of a matrix."""

from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.attributes import with_attributes
from rcompat._core.coerce import Matrix, numeric_matrix, numeric_vector
from rcompat._core.conditions import RError
from rcompat._core.labels import LabelledMatrix, LabelledVector, Labels, label_vector, name_position
from rcompat._core.memory import allocate
from rcompat._core.undefined import mark_undefined, marked_totals
from rcompat._kernels.arrays import Floats
from rcompat._kernels.sums import column_root_mean_squares, column_totals


def scale(x: Any, center: Any = True, scale: Any = True) -> LabelledMatrix:
    """Subtract a centre from each column, then divide it by a scale. R: `scale(x)`.

    Missing values stay missing and count for neither. As in R, a constant column becomes NaN.

    Args:
        x: A table or matrix of numbers, or a vector, which is one column.
        center: True for the column means, False for none, or a number for each column.
        scale: True for the root mean squares after centring, which with the means are the
            standard deviations; False for none; or a number for each column.

    Returns:
        A matrix like `x`, with the attributes "scaled:center" and "scaled:scale".

    >>> import rcompat as r
    >>> z = r.scale([[1, 10], [2, 30], [3, 50]])
    >>> z
    array([[-1., -1.],
           [ 0.,  0.],
           [ 1.,  1.]])
    >>> r.attr(z, "scaled:center"), r.attr(z, "scaled:scale")
    (array([ 2., 30.]), array([ 1., 20.]))
    """
    matrix = numeric_matrix(x)
    values, centres, scales = scale_columns(matrix, center, scale)
    used = {"scaled:center": centres, "scaled:scale": scales}
    return with_attributes(matrix.like(values), {k: v for k, v in used.items() if v is not None})


def scale_columns(
    matrix: Matrix, center: Any = True, scale: Any = True
) -> tuple[Floats, LabelledVector | None, LabelledVector | None]:
    """The work of `scale`: new values, then the centres and the scales, each None if unused."""
    values = allocate(matrix.values.shape, f"scaling {matrix.n:,} rows", advice="")
    if _is_flag(center) and center:
        means = marked_totals(column_totals(matrix.values, True, True), matrix.values, 0, True)
        centres: Any = label_vector(means, matrix.columns)
    else:
        centres = _given(center, "center", matrix.p)
    with np.errstate(all="ignore"):
        np.subtract(matrix.values, 0.0 if centres is None else np.asarray(centres), out=values)
        if _is_flag(scale) and scale:
            scales: Any = label_vector(column_root_mean_squares(values), matrix.columns)
        else:
            scales = _given(scale, "scale", matrix.p)
        if scales is not None:
            values /= np.asarray(scales)
    if scales is not None and not np.all(scales):
        mark_undefined(values, matrix.values)
    return values, centres, scales


def refuse_constant(scales: Any, columns: Labels) -> None:
    """Stop at the first column whose scale is 0, which `scale` turns into NaN."""
    if len(constant := np.flatnonzero(np.asarray(scales) == 0)):
        raise RError(
            "cannot rescale a constant/zero column to unit variance",
            f"column {name_position(columns, constant[0])} is constant, or has a scale of 0",
        )


def _is_flag(value: Any) -> bool:
    # As in R, 1 and 0 are numbers to subtract or divide by.
    return isinstance(value, bool | np.bool_)


def _given(value: Any, argument: str, p: int) -> LabelledVector | None:
    if _is_flag(value):
        return None
    wrong_length = f"length of '{argument}' must equal the number of columns of 'x'"
    numbers = np.empty(0) if value is None else numeric_vector(value, argument).copy()
    if len(numbers) != p:
        raise RError(
            wrong_length, f"give True, False or {p} number(s), not {len(numbers)} number(s)"
        )
    return label_vector(numbers, value.index if isinstance(value, pd.Series) else None)
