"""Principal components."""

import math
from collections.abc import Mapping
from typing import Any, ClassVar, Literal

import numpy as np
import pandas as pd

from rcompat._algorithms.scaling import refuse_constant, scale_columns
from rcompat._core.attributes import marked_as_matrix
from rcompat._core.conditions import RError
from rcompat._core.labels import LabelledVector, Labels, is_automatic
from rcompat._core.options import as_flag, as_integer, as_number
from rcompat._core.robject import RObject
from rcompat._format import matrix_lines, print_options, vector_lines
from rcompat._kernels.arrays import Floats
from rcompat._kernels.sums import cumulative_sums, extended_sum
from rcompat._objects.from_r import from_r_object, parts_of
from rcompat._objects.generics import predict, summary
from rcompat._objects.result import Result
from rcompat._objects.tables import Matrix, not_numeric, numeric_matrix
from rcompat.base import round as r_round
from rcompat.stats._formula import model_frame

IMPORTANCE = ["Standard deviation", "Proportion of Variance", "Cumulative Proportion"]
_NOT_FINITE = "infinite or missing values in 'x'"


class Prcomp(Result):
    """Principal components. R: class `prcomp`. It has methods for `summary` and `predict`.

    Attributes:
        sdev: The standard deviation of every component, even those that `rotation` leaves out.
        rotation: The loadings: a row for each variable and a column for each component.
        center: The centres subtracted, or False.
        scale: The scales divided by, or False.
        x: The scores of the rows, if `retx`.

    >>> import rcompat as r
    >>> r.prcomp(r.data("USArrests"), scale_=True).sdev.round(4)
    array([1.5749, 0.9949, 0.5971, 0.4164])
    """

    r_class = ("prcomp",)
    r_optional = ("x",)
    shapes: ClassVar = {"sdev": "s", "rotation": "pk", "x": "nj"}

    sdev: Floats
    rotation: pd.DataFrame
    center: LabelledVector | Literal[False]
    scale: LabelledVector | Literal[False]
    x: pd.DataFrame | None

    def _check(self) -> None:
        super()._check()
        if len(self.sdev) < self.rotation.shape[1]:
            raise self._damaged("its 'sdev' is shorter than 'rotation' is wide")

    def _lines(self, print_x: bool = False) -> list[str]:
        lines = [f"Standard deviations (1, .., p={len(self.sdev)}):", *vector_lines(self.sdev), ""]
        lines += ["Rotation (n x k) = ({} x {}):".format(*self.rotation.shape)]
        lines += matrix_lines(self.rotation)
        if print_x and self.x is not None:
            lines += ["", "Rotated variables:", *matrix_lines(self.x)]
        return lines

    @classmethod
    def _restore(cls, fields: dict[str, Any], x: RObject) -> dict[str, Any]:
        unused = [name for name in ("center", "scale") if from_r_object(parts_of(x)[name]) is False]
        return fields | dict.fromkeys(unused, False)


class PrcompSummary(Prcomp):
    """A `Prcomp` with the importance of its components.

    Attributes:
        importance: Each component's standard deviation, share of the variance and running share.
    """

    r_class = ("summary.prcomp",)

    importance: pd.DataFrame

    def _lines(self, digits: int | None = None) -> list[str]:
        k, p = self.rotation.shape[1], len(self.sdev)
        which = f"first k={k} (out of {p}) " if k < p else ""
        digits = max(3, print_options().digits - 3) if digits is None else digits
        table = matrix_lines(self.importance.iloc[:, :k], digits=digits, na_print="NaN")
        return [f"Importance of {which}components:", *table]


def prcomp(
    x: Any,
    retx: bool = True,
    center: Any = True,
    scale_: Any = False,
    tol: float | None = None,
    rank_: int | None = None,
    *,
    data: Any = None,
) -> Prcomp:
    """Principal components, by a singular value decomposition. R: `prcomp(x, scale. = TRUE)`.

    Args:
        x: A table or matrix of numbers. Or a formula of column names, such as "~ a + b" or "~ .";
            rows that miss any of its variables are dropped.
        retx: Whether to return the scores.
        center: As for `scale`.
        scale_: As the `scale` argument of `scale`.
        tol: Keep only the components whose deviation exceeds this fraction of the first's.
        rank_: The most components to keep.
        data: The table of a formula.

    Returns:
        A `Prcomp` with the standard deviations `sdev`, the loadings `rotation` and the scores `x`.

    >>> import rcompat as r
    >>> r.summary(r.prcomp(r.data("USArrests"), scale_=True, rank_=2))
    Importance of first k=2 (out of 4) components:
                              PC1    PC2
    Standard deviation     1.5749 0.9949
    Proportion of Variance 0.6201 0.2474
    Cumulative Proportion  0.6201 0.8675
    """
    matrix, retx = read_data(x, data), as_flag(retx, "retx")
    values, centres, scales = scale_columns(matrix, center, scale_)
    _check_scaled(matrix, values, scales)
    _, singular_values, directions = np.linalg.svd(values, full_matrices=False)
    sdev = singular_values / math.sqrt(max(1, matrix.n - 1))
    loadings = directions[: _count_kept(sdev, tol, rank_)].T
    names = [f"PC{j + 1}" for j in range(loadings.shape[1])]
    return Prcomp(
        sdev,
        pd.DataFrame(loadings, matrix.columns, names),
        False if centres is None else centres,
        False if scales is None else scales,
        pd.DataFrame(values @ loadings, matrix.rows, names) if retx else None,
    )


def read_data(x: Any, data: Any, message: str = "") -> Matrix:
    """The table, or the columns of `data` that a formula names. `message` is R's for text."""
    if not isinstance(x, str):
        if data is not None:
            raise RError("invalid 'data' argument", "it goes with a formula, such as '~ a + b'")
        return numeric_matrix(x, "x", message or not_numeric())
    response, variables = model_frame(x, data)
    if not response.columns.empty:
        raise RError("response not allowed in formula", "begin it with '~'")
    return numeric_matrix(variables, "data", "PCA applies only to numerical variables")


def _check_scaled(matrix: Matrix, scaled: Floats, scales: LabelledVector | None) -> None:
    if scales is not None:
        refuse_constant(scales, matrix.columns)
    matrix.require_finite(_NOT_FINITE)
    Matrix(scaled, matrix.rows, matrix.columns).require_finite(_NOT_FINITE)
    matrix.require_rows(1, "a dimension is zero")


def _count_kept(sdev: Floats, tol: float | None, rank: int | None) -> int:
    count = len(sdev)
    if rank is not None:
        count = min(count, as_integer(rank, "rank_", "as.integer(rank.) > 0 is not TRUE", low=1))
    if tol is not None:
        count = min(count, int(np.sum(sdev > sdev[0] * as_number(tol, "tol"))))
    if count == 0:
        raise RError(
            "length of 'dimnames' [2] not equal to array extent", f"tol={tol} keeps no component"
        )
    return count


@summary.register
def _summarise(object: Prcomp) -> PrcompSummary:
    variances = object.sdev * object.sdev
    with np.errstate(invalid="ignore"):
        shares = variances / extended_sum(variances)
    importance = pd.DataFrame(
        [object.sdev, r_round(shares, 5), r_round(cumulative_sums(shares), 5)],
        IMPORTANCE,
        [*object.rotation.columns, *[""] * (len(shares) - object.rotation.shape[1])],
    )
    components = object.sdev, object.rotation, object.center, object.scale, object.x
    return PrcompSummary(*components, importance)


@predict.register
def _project(object: Prcomp, newdata: Any = None) -> pd.DataFrame:
    if newdata is None:
        if object.x is None:
            raise RError("no scores are available: refit with 'retx=TRUE'")
        return object.x
    matrix = read_newdata(newdata, object.rotation.index, len(object.rotation))
    values, _, _ = scale_columns(matrix, object.center, object.scale)
    with np.errstate(invalid="ignore"):
        scores = values @ object.rotation.to_numpy()
    return marked_as_matrix(pd.DataFrame(scores, matrix.rows, object.rotation.columns))


def read_newdata(newdata: Any, variables: Labels, p: int) -> Matrix:
    """The columns that a fit was made from: by name, if they had names."""
    if isinstance(newdata, Mapping):
        newdata = pd.DataFrame(newdata)
    if np.ndim(newdata) != 2:
        raise RError("'newdata' must be a matrix or data frame")
    if variables is None or is_automatic(variables):
        if (found := np.shape(newdata)[1]) != p:
            raise RError(
                "'newdata' does not have the correct number of columns",
                f"it has {found}, not {p}",
            )
        return numeric_matrix(newdata, "newdata")
    if len(absent := variables[~variables.isin(getattr(newdata, "columns", []))]):
        raise RError(
            "'newdata' does not have named columns matching one or more of the original columns",
            f"it lacks {absent[0]!r}",
        )
    return numeric_matrix(newdata.loc[:, ~newdata.columns.duplicated()][variables], "newdata")
