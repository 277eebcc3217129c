"""Read the centres from which a method starts, or their number."""

from typing import Any

import numpy as np

from rcompat._core.conditions import RError
from rcompat._core.options import as_integer
from rcompat._kernels.arrays import Floats
from rcompat._kernels.kmeans.distinct import distinct_rows
from rcompat._objects.tables import Matrix, numeric_matrix


def read_centers(centers: Any, data: Matrix) -> int | Floats:
    """The number of clusters, or the centres themselves if there is more than one number."""
    if centers is None:
        raise RError("'centers' must be a number or a matrix")
    given = numeric_matrix(centers, "centers", "'centers' must be a number or a matrix")
    if given.values.size == 1:
        is_missing = np.isnan(given.values.item())
        message = "vector size cannot be NA/NaN" if is_missing else "invalid 'size' argument"
        count = as_integer(given.values, "centers", message, low=0)
        if count == 0:
            raise RError("number of cluster centres must lie between 1 and nrow(x)", "not 0")
        return count
    given.require_rows(1, argument="centers")
    given.require_finite("NA/NaN/Inf in foreign function call (arg 4)")
    if (distinct := len(distinct_rows(given.values))) < given.n:
        raise RError("initial centers are not distinct", f"only {distinct} of the {given.n} are")
    if given.n > data.n:
        raise RError("more cluster centers than data points", f"{given.n} for {data.n} rows")
    if given.p != data.p:
        raise RError(
            "must have same number of columns in 'x' and 'centers'", f"{data.p} and {given.p}"
        )
    return given.values
