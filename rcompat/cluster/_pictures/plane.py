"""Where `clusplot` puts each object: principal components, or classical scaling."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from rcompat._core.atomic import as_character
from rcompat._core.conditions import RError, message
from rcompat._core.labels import Labels, name_position, r_names
from rcompat._core.options import as_number
from rcompat._kernels.arrays import Floats
from rcompat._objects.columns import read_columns
from rcompat._objects.dist import Dist
from rcompat._objects.points import read_dist
from rcompat._objects.tables import Matrix, numeric_matrix, require_length
from rcompat.cluster._dissimilarities.input import Wording
from rcompat.stats import cmdscale

_NOT_DATA = "x is not a data matrix"
_NOT_DISTANCES = "Distances must be result of dist or a square matrix."
_WORDING = Wording(
    no_distance=_NOT_DISTANCES, missing_distance="NA-values are not allowed in dist-like 'x'."
)


class Plane(NamedTuple):
    """The objects' n x 2 coordinates, index and names, and the share of variability shown."""

    points: Floats
    rows: Labels
    names: list[str]
    explained: float

    def standardised(self) -> "Plane":
        """With mean 0 and variance 1 along both axes."""
        if not np.ptp(self.points, axis=0).all():
            raise RError(
                "NA/NaN/Inf in foreign function call (arg 1)",
                "stand=True cannot scale a component that is constant",
            )
        centred = self.points - self.points.mean(axis=0)
        return self._replace(points=centred / centred.std(axis=0, ddof=1))


def plane_of_data(x: Any) -> Plane:
    """One column as it is, two rotated, and more by the components of their correlations."""
    if isinstance(x, Dist):
        raise RError(_NOT_DATA, "for dissimilarities, pass diss=True")
    if not isinstance(x, Mapping) and np.asarray(x, dtype=object).ndim < 2:
        raise RError(_NOT_DATA, "it needs rows and columns, even if there is only one column")
    table = read_columns(x, _NOT_DATA)
    data = Matrix(np.column_stack([c.values for c in table.columns]), table.rows, table.names)
    data.require_finite("covariance matrix is not non-negative definite", allow_na=True)
    values = _filled_with_medians(data)
    _require_moderate_spread(values, data)
    points, explained = (values, 1.0) if data.p == 1 else _principal_components(values, data)
    return Plane(_two_columns(points), data.rows, r_names(data.rows, data.n), explained)


def plane_of_dissimilarities(x: Any) -> Plane:
    """Classical scaling, after adding the constant that makes the distances Euclidean."""
    if not isinstance(x, Dist):
        given = numeric_matrix(x)
        if not given.is_vector and given.n != given.p:
            raise RError(_NOT_DISTANCES, f"'x' is {given.n} by {given.p}")
    d = read_dist(x, _WORDING)
    fit = cmdscale(d, add=True)
    names = r_names(d.labels, d.size)
    return Plane(_two_columns(np.asarray(fit.points)), d.labels, names, float(fit.GOF[0]))


def given_plane(parts: Any) -> Plane:
    """The caller's own coordinates: R's `s.x.2d`."""
    if not isinstance(parts, Mapping) or not (
        {"x", "labs"} <= parts.keys() and {"var_dec", "var.dec"} & parts.keys()
    ):
        raise RError(
            'c("x", "labs", "var.dec") %in% names(s.x.2d) are not all TRUE',
            "pass {'x': coordinates, 'labs': names, 'var_dec': share}",
        )
    points = numeric_matrix(parts["x"], "s_x_2d")
    points.require_rows(1, argument="s_x_2d")
    points.require_finite()
    if points.p != 2:
        raise RError("invalid 's.x.2d' argument", f"its 'x' has {points.p} columns, not 2")
    labs = range(1, points.n + 1) if parts["labs"] is None else parts["labs"]
    names = [as_character(name) for name in labs]
    require_length(len(names), points.n, "labs")
    explained = as_number(parts.get("var_dec", parts.get("var.dec")), "var_dec")
    return Plane(points.values.copy(), points.rows, names, explained)


def _filled_with_medians(data: Matrix) -> Floats:
    missing = np.isnan(data.values)
    if not missing.any():
        return data.values
    for axis, kind, part, names in (
        (1, "objects", "row", data.rows),
        (0, "variables", "column", data.columns),
    ):
        if (empty := missing.all(axis=axis)).any():
            raise RError(
                f"one or more {kind} contain only missing values",
                f"{part} {name_position(names, int(empty.argmax()))} is the first",
            )
    message("Missing values were displaced by the median of the corresponding variable(s)")
    return np.where(missing, np.nanmedian(data.values, axis=0), data.values)


def _require_moderate_spread(values: Floats, data: Matrix) -> None:
    """An ellipse's determinant is a fourth power of the data, which a double must hold."""
    half_ranges = np.ptp(values / 2, axis=0)
    if (extreme := (half_ranges > 1e70) | ((half_ranges > 0) & (half_ranges < 1e-70))).any():
        name = name_position(data.columns, int(extreme.argmax()))
        raise RError("the data are too large or too small to draw", f"rescale column {name}")


def _principal_components(values: Floats, data: Matrix) -> tuple[Floats, float]:
    """As R's `princomp`: variances divide by n, and each first loading is positive."""
    if data.n < data.p:
        raise RError(
            "'princomp' can only be used with more units than variables",
            f"'x' has {data.n} rows and {data.p} columns; pass dist(x) and diss=True",
        )
    centred = values - values.mean(axis=0)
    if data.p > 2:
        if (constant := np.ptp(values, axis=0) == 0).any():
            raise RError(
                "cannot use 'cor = TRUE' with a constant variable",
                f"column {name_position(data.columns, int(constant.argmax()))} is constant",
            )
        centred /= centred.std(axis=0)
    variances, loadings = np.linalg.eigh(centred.T @ centred / data.n)
    leading = loadings[:, :-3:-1]
    explained = 1.0 if data.p == 2 else float(variances[-2:].sum() / variances.sum())
    return centred @ np.where(leading[0] < 0, -leading, leading), explained


def _two_columns(points: Floats) -> Floats:
    return np.pad(points, [(0, 0), (0, 2 - points.shape[1])])
