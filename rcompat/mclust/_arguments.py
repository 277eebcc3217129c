"""The data, numbers of components and model names that a user gives."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.changes import Change
from rcompat._core.conditions import RError
from rcompat._kernels.arrays import Floats
from rcompat._objects.tables import NON_FINITE, Matrix, numeric_matrix, numeric_vector
from rcompat.mclust import _models as models

_MOST_COMPONENTS = 9


def read_rows(data: Any, argument: str = "data", message: str = NON_FINITE) -> Matrix:
    """Finite numbers."""
    return _finite(_data_matrix(data, argument), argument, message)


def _data_matrix(data: Any, argument: str) -> Matrix:
    """As in R's `data.matrix`, a factor column stands for its codes."""
    if isinstance(data, pd.DataFrame):
        data = data.copy(deep=False)
        for position, dtype in enumerate(data.dtypes):
            if isinstance(dtype, pd.CategoricalDtype):
                codes = data.iloc[:, position].cat.codes.to_numpy()
                data.isetitem(position, np.where(codes < 0, np.nan, codes + 1.0))
    return numeric_matrix(data, argument)


def _finite(matrix: Matrix, argument: str, message: str) -> Matrix:
    matrix.require_rows(1, argument=argument)
    matrix.require_finite(message)
    return matrix


def read_data(data: Any) -> Matrix:
    """The rows to be fitted."""
    matrix = _data_matrix(data, "data")
    if Change.MCLUST_DROPS.applies:
        matrix = _informative_part(matrix)
    matrix = _finite(matrix, "data", NON_FINITE)
    if Change.MCLUST_DROPS.is_watched and not _varies(matrix.values).all():
        Change.MCLUST_DROPS.report_drift()
    if matrix.p > 1:
        matrix.require_rows(2, argument="data")  # R would take one row for one variable
    with np.errstate(all="ignore"):
        if not np.isfinite(matrix.values.var(axis=0).sum() * matrix.n):
            raise RError("the sum of squares of 'data' is infinite", "the data need rescaling")
    return matrix


def _informative_part(matrix: Matrix) -> Matrix:
    """The complete rows, and the columns that vary among them."""
    matrix = matrix.complete_rows()
    columns = _varies(matrix.values)
    if not columns.any():
        cause = "every column is constant" if matrix.n else "no row is complete"
        raise RError("no available data for fitting", cause)
    return replace(
        matrix,
        values=np.ascontiguousarray(matrix.values[:, columns]),
        columns=None if matrix.columns is None else matrix.columns[columns],
    )


def _varies(values: Floats) -> Any:
    return (values != values[:1]).any(axis=0)


def read_counts(G: Any, n: int, *, noise: bool) -> list[int]:
    """The numbers of components to try: sorted, each once, and none above n."""
    least = 0 if noise else 1
    if G is None:
        return list(range(least, min(n, _MOST_COMPONENTS) + 1))
    counts = np.trunc(numeric_vector(G, "G"))
    if len(counts) == 0 or np.isnan(counts).any():
        raise RError("missing value where TRUE/FALSE needed", "'G' is empty or holds NaN")
    if counts.min() < least:
        raise RError(
            "No classification with the specified number of clusters",
            f"'G' must be at least {least}, not {counts.min():.0f}",
        )
    if counts.min() > n:
        raise RError(
            "missing value where TRUE/FALSE needed",
            f"'G' asks for {counts.min():.0f} or more groups, but there are only {n} rows",
        )
    return np.unique(counts[counts <= n]).astype(int).tolist()


def read_model_names(modelNames: Any, n: int, d: int, *, prior: bool) -> list[str]:
    """The models to try, in the order given. A prior rules out those that have none."""
    if modelNames is None:
        modelNames = (
            models.UNIVARIATE if d == 1 else models.MULTIVARIATE if n > d else models.DIAGONAL
        )
    names = np.ravel(np.array(modelNames, dtype=object)).tolist()
    for name in names:
        if not isinstance(name, str) or name not in models.DESCRIPTIONS:
            allowed = ", ".join(models.UNIVARIATE if d == 1 else models.MULTIVARIATE)
            raise RError("invalid model name", f"{name!r} is not one of {allowed}")
        if len(name) == 1 and d > 1:
            raise RError("data must be one dimensional", f"model {name!r} is for one variable")
        if len(name) > 1 and d == 1:
            raise RError("subscript out of bounds", f"one variable takes 'E' or 'V', not {name!r}")
    usable = [str(name) for name in names if not (prior and name in models.WITHOUT_PRIOR)]
    if not usable:
        cause = f"there is no prior for {', '.join(names)}" if names else "it is empty"
        raise RError("invalid 'modelNames' argument", cause)
    return usable
