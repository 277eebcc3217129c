"""Centre and scale columns as R's `scale` does."""

from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.conditions import RError
from rcompat._core.labels import LabelledVector, Labels, label_vector, name_position
from rcompat._core.memory import allocate
from rcompat._core.undefined import mark_undefined, marked_totals
from rcompat._kernels.arrays import Floats
from rcompat._kernels.sums import column_root_mean_squares, column_totals
from rcompat._objects.tables import Matrix, numeric_vector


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
