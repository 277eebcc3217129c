"""The arguments of `cmeans`: initial centres, weights and settings."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from rcompat._core.conditions import RError
from rcompat._core.options import as_number
from rcompat._kernels.arrays import Floats
from rcompat._kernels.kmeans.distinct import distinct_rows
from rcompat._kernels.sums import extended_sum
from rcompat._objects.centres import CentersWording, read_centers
from rcompat._objects.rng import Rng
from rcompat._objects.tables import Matrix, name_non_finite, numeric_matrix
from rcompat.base import sample_int

_WORDING = CentersWording(
    not_numeric="Argument 'centers' must be a number or a matrix.",
    missing_count="invalid 'size' argument",
    zero_count="length of 'dimnames' [1] not equal to array extent",
    no_rows="dim(X) must have a positive length",
    not_distinct="Initial centers are not distinct.",
    too_many="More cluster centers than data points.",
    wrong_columns="Must have same number of columns in 'x' and 'centers'.",
)
_UNDECIDABLE = "missing value where TRUE/FALSE needed"
_DEFAULT_RELTOL = 2.0**-26


def initial_centres(centers: Any, data: Matrix, rng: Rng | None) -> Matrix:
    """The centres given, or as many rows drawn from the data, under their column names."""
    given = read_centers(centers, data, _WORDING)
    centres = numeric_matrix(centers)
    if isinstance(given, int):
        if given != centres.values.item():  # R goes on, and scrambles the memberships
            cause = f"a number of clusters must be whole, not {centres.values.item():g}"
            raise RError(_WORDING.not_numeric, cause)
        centres = Matrix(_drawn_centres(given, data.values, rng), None, data.columns)
    if centres.n < 2:
        raise RError(_WORDING.no_rows, "at least 2 centres are needed, not 1")
    return centres


def scaled_weights(weights: Any, n: int) -> Floats:
    """The weights, recycled or cut to n of them, and scaled to sum to 1."""
    given = numeric_matrix(weights, "weights")
    values = given.values.ravel(order="F")
    if (values < 0).any():
        first = int((values < 0).argmax())
        raise RError(
            "Argument 'weights' has negative elements.", f"element {first + 1} is {values[first]:g}"
        )
    if not np.isfinite(values).all():
        first = int(np.isfinite(values).argmin())
        raise RError(
            _UNDECIDABLE
            if np.isnan(values).any()
            else "NA/NaN/Inf in foreign function call (arg 6)",
            f"element {first + 1} of 'weights' is {name_non_finite(values[first])}",
        )
    values = np.resize(values, n)
    if not values.any():
        raise RError("Argument 'weights' has no positive elements.")
    return values / extended_sum(values)


def relative_tolerance(control: Mapping[str, Any] | None) -> float:
    """The one setting that `control` holds."""
    if control is not None and not isinstance(control, Mapping):
        raise RError("invalid 'control' argument", "it must be a dict, such as {'reltol': 1e-6}")
    if (given := (control or {}).get("reltol")) is None:
        return _DEFAULT_RELTOL
    if (reltol := as_number(given, "reltol")) <= 0:
        raise RError("Control parameter 'reltol' must be positive.", f"it is {reltol:g}")
    return finite_number(reltol, "reltol", _UNDECIDABLE)


def finite_number(value: Any, argument: str, message: str) -> float:
    """One number that is neither NaN nor infinite. `message` is R's error text."""
    if not math.isfinite(number := as_number(value, argument)):
        raise RError(message, f"'{argument}' is {name_non_finite(number)}")
    return number


def _drawn_centres(k: int, x: Floats, rng: Rng | None) -> Floats:
    centres = x[sample_int(len(x), k, rng=rng) - 1]
    if len(distinct_rows(centres)) == k:
        return centres
    if len(distinct := x[distinct_rows(x)]) < k:
        raise RError(
            "More cluster centers than distinct data points.",
            f"{k} centres were asked of {len(distinct)} distinct rows",
        )
    return distinct[sample_int(len(distinct), k, rng=rng) - 1]
