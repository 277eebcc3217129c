"""Principal components from the eigenvectors of the covariance matrix."""

import math
from collections.abc import Mapping
from typing import Any, ClassVar, NamedTuple

import numpy as np
import pandas as pd

from rcompat._algorithms.eigen import symmetric_eigen
from rcompat._algorithms.linear_algebra import EPSILON, product
from rcompat._algorithms.scaling import scale_columns
from rcompat._core.attributes import marked_as_matrix
from rcompat._core.conditions import RError, warn
from rcompat._core.labels import LabelledVector, Labels, label_vector, name_position
from rcompat._core.options import as_flag, as_integer, as_number
from rcompat._format import format_number, matrix_lines, vector_lines
from rcompat._kernels.arrays import Floats
from rcompat._kernels.sums import column_totals, cumulative_sums, extended_sum
from rcompat._objects.aliases import TableLike
from rcompat._objects.generics import predict, summary
from rcompat._objects.result import Result
from rcompat._objects.tables import Matrix, integer_vector, numeric_matrix, numeric_vector
from rcompat.stats._ordination.prcomp import IMPORTANCE, read_data, read_newdata
from rcompat.stats._ordination.varimax import Loadings

_NOT_FINITE = "'x' must contain finite values only"


class Princomp(Result):
    """Principal components. R: class `princomp`. It has `summary`, `predict` and `plot` methods.

    Attributes:
        sdev: The standard deviation of each component, with n as the divisor.
        loadings: A row for each variable and a column for each component.
        center: The means subtracted, or NaN if they are not known.
        scale: The standard deviations divided by under `cor`, and otherwise 1.
        n_obs: The number of rows, or NaN if it is not known.
        scores: The rows on the components, if they were asked for.
        call: The text "princomp(...)".

    Examples:
        >>> import rcompat as r
        >>> fit = r.princomp(r.data("USArrests"), cor=True)
        >>> fit.sdev.round(4).tolist()
        [1.5749, 0.9949, 0.5971, 0.4164]
    """

    r_class = ("princomp",)
    shapes: ClassVar = {"sdev": "k", "center": "p", "scale": "p", "scores": "nk"}

    sdev: pd.Series
    loadings: Loadings
    center: LabelledVector
    scale: LabelledVector
    n_obs: int | float
    scores: pd.DataFrame | None
    call: str

    def _lines(self) -> list[str]:
        sizes = f" {len(self.scale)}  variables and  {format_number(self.n_obs)} observations."
        return ["Call:", self.call, "", "Standard deviations:", *vector_lines(self.sdev), "", sizes]


class SummaryPrincomp(Princomp):
    """A `Princomp` that prints each component's share of the variance. R: `summary.princomp`.

    Attributes:
        cutoff: The size below which a loading is left blank.
        print_loadings: Whether the loadings are printed.

    Examples:
        >>> import rcompat as r
        >>> shares = r.summary(r.princomp(r.data("USArrests")), loadings=True)
        >>> shares.cutoff
        0.1
    """

    r_class = ("summary.princomp",)

    cutoff: float
    print_loadings: bool

    def _lines(
        self, digits: int = 3, loadings: bool | None = None, cutoff: float | None = None
    ) -> list[str]:
        sdev = np.asarray(self.sdev)
        with np.errstate(invalid="ignore"):
            shares = sdev * sdev / extended_sum(sdev * sdev)
        table = np.array([sdev, shares, cumulative_sums(shares)])
        lines = matrix_lines(table, IMPORTANCE, self.loadings.columns, na_print="NaN")
        if self.print_loadings if loadings is None else loadings:
            lines += self.loadings._table_lines(digits, self.cutoff if cutoff is None else cutoff)
        return ["Importance of components:", *lines]


class _Moments(NamedTuple):
    covariance: Floats
    variables: Labels
    center: LabelledVector
    n: int | float


def princomp(
    x: TableLike | str | None = None,
    cor: bool = False,
    scores: bool = True,
    covmat: TableLike | None = None,
    subset: TableLike | None = None,
    fix_sign: bool = True,
    *,
    data: TableLike | None = None,
    **disregarded: Any,
) -> Princomp:
    """Principal components, by the eigenvectors of the covariance. R: `princomp(x, cor = TRUE)`.

    Args:
        x: A table of numbers. Or a formula of column names, as for `prcomp`.
        cor: Whether to use the correlations, which is to scale the columns.
        scores: Whether to return the scores.
        covmat: A covariance matrix to use in place of that of `x`, or a mapping with "cov",
            "n.obs" and perhaps "center".
        subset: The rows to use, as 1-based numbers or as True and False.
        fix_sign: Whether to make the first loading of each component positive.
        data: The table of a formula.
        disregarded: As in R, any other argument, such as `scale`, only brings a warning.

    Returns:
        A `Princomp`.

    Examples:
        >>> import rcompat as r
        >>> r.summary(r.princomp(r.data("USArrests")[["Murder", "Rape"]], cor=True))
        Importance of components:
                                  Comp.1    Comp.2
        Standard deviation     1.2504315 0.6606218
        Proportion of Variance 0.7817894 0.2182106
        Cumulative Proportion  0.7817894 1.0000000
    """
    for name in disregarded:
        advice = "use cor=True to scale the columns" if name.startswith("scale") else ""
        warn(f"extra argument ‘{name}’ will be disregarded", advice)
    if x is None and covmat is None:
        raise TypeError("give the rows as 'x', or their covariances as 'covmat'")
    rows = None if x is None else _chosen_rows(read_data(x, data, _NOT_FINITE), subset)
    moments = _moments_of(rows) if rows is not None and covmat is None else _given(covmat, rows)
    if rows is not None and covmat is not None and not isinstance(covmat, Mapping):
        warn("both 'x' and 'covmat' were supplied: 'x' will be ignored")
        scores = False
    scale = _scales(moments) if as_flag(cor, "cor") else np.ones(len(moments.covariance))
    variances, vectors = symmetric_eigen(moments.covariance / np.outer(scale, scale), "covmat")
    if variances[-1] < -9 * EPSILON * variances[0]:
        cause = f"it has the eigenvalue {variances[-1]:g}"
        raise RError("covariance matrix is not non-negative definite", cause)
    if as_flag(fix_sign, "fix_sign"):
        vectors = np.where(vectors[0] < 0, -vectors, vectors)
    names = pd.Index([f"Comp.{j + 1}" for j in range(len(variances))])
    fit = Princomp(
        pd.Series(np.sqrt(variances.clip(min=0)), names),
        Loadings(vectors, moments.variables, names),
        moments.center,
        label_vector(scale, moments.variables),
        moments.n,
        None,
        "princomp(...)",
    )
    if as_flag(scores, "scores") and rows is not None:
        fit.scores = _scores(fit, rows)
    return fit


def loadings(x: Result | Mapping[str, Any]) -> Loadings | None:
    """The loadings of a `princomp` or `varimax` result. R: `loadings(x)`.

    Args:
        x: The result.

    Returns:
        Its `loadings`. As in R it is None for `prcomp`, which calls them `rotation`.

    Examples:
        >>> import rcompat as r
        >>> r.as_matrix(r.loadings(r.princomp(r.data("USArrests")))).shape
        (4, 4)
    """
    if not isinstance(x, Result | Mapping):
        raise RError("$ operator is invalid for atomic vectors", "pass the result of princomp")
    return x.get("loadings")


def _chosen_rows(table: Matrix, subset: Any) -> Matrix:
    if subset is None:
        return table
    places = integer_vector(subset, "subset")
    if np.asarray(subset).dtype == bool and len(places) == table.n:
        places = np.flatnonzero(places) + 1
    elif np.asarray(subset).dtype == bool or not np.isin(places, range(1, table.n + 1)).all():
        cause = f"'subset' must hold row numbers from 1 to {table.n}, or as many flags"
        raise RError("subscript out of bounds", cause)
    rows = None if table.rows is None else table.rows[places - 1]
    return Matrix(table.values[places - 1], rows, table.columns)


def _moments_of(table: Matrix) -> _Moments:
    """R's `cov.wt` with equal weights, turned back to the divisor n."""
    n, p = table.values.shape
    if n < p:
        cause = f"'x' has {n} rows and {p} columns; prcomp has no such limit"
        raise RError("'princomp' can only be used with more units than variables", cause)
    table.require_finite(_NOT_FINITE)
    table.require_rows(2, "infinite or missing values in 'x'")
    weight = 1 / n
    center = column_totals(weight * table.values, False, False)
    deviations = math.sqrt(weight) * (table.values - center)
    unbiased = product(deviations.T, deviations) / (1 - extended_sum(np.full(n, weight * weight)))
    return _Moments(unbiased * (1 - 1 / n), table.columns, label_vector(center, table.columns), n)


def _given(covmat: Any, rows: Matrix | None) -> _Moments:
    parts = covmat if isinstance(covmat, Mapping) else {"cov": covmat, "n.obs": None}
    if not {"cov", "n.obs"} <= parts.keys():
        raise RError("'covmat' is not a valid covariance list", "it needs 'cov' and 'n.obs'")
    square = numeric_matrix(parts["cov"], "covmat")
    if square.is_vector or square.n != square.p:
        message = (
            "'covmat' is of unknown type" if square.is_vector else "non-square matrix in 'eigen'"
        )
        raise RError(message, "'covmat' must be a square matrix")
    if rows is not None and rows.p != square.p:
        cause = f"'x' has {rows.p} columns, and 'covmat' has {square.p}"
        raise RError("length of 'dimnames' [1] not equal to array extent", cause)
    center: LabelledVector = np.full(square.p, np.nan)
    if parts.get("center") is not None:
        center = label_vector(numeric_vector(parts["center"], "center"), square.columns)
    n = np.nan if parts["n.obs"] is None else as_integer(parts["n.obs"], "n.obs", low=1)
    return _Moments(square.values, (rows or square).columns, center, n)


def _scales(moments: _Moments) -> Floats:
    variances = moments.covariance.diagonal()
    if (variances <= 0).any():
        cause = f"see column {name_position(moments.variables, int(variances.argmin()))}"
        raise RError("cannot use 'cor = TRUE' with a constant variable", cause)
    return np.sqrt(variances)


def _scores(fit: Princomp, table: Matrix) -> pd.DataFrame:
    standardised, _, _ = scale_columns(table, fit.center, fit.scale)
    values = product(standardised, fit.loadings.values)
    return marked_as_matrix(pd.DataFrame(values, table.rows, fit.loadings.columns))


@summary.register
def _summarise(object: Princomp, loadings: bool = False, cutoff: float = 0.1) -> SummaryPrincomp:
    shown = as_number(cutoff, "cutoff"), as_flag(loadings, "loadings")
    return SummaryPrincomp(*[object[name] for name in Princomp._names()] + [*shown])


@predict.register
def _project(object: Princomp, newdata: Any = None) -> pd.DataFrame | None:
    if newdata is None:
        return object.scores
    return _scores(object, read_newdata(newdata, object.loadings.rows, len(object.scale)))
