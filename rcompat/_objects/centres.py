"""The one reader of the centres from which a method starts, or of their number."""

from typing import Any, NamedTuple

import numpy as np

from rcompat._core.conditions import RError
from rcompat._core.options import as_integer
from rcompat._kernels.arrays import Floats
from rcompat._kernels.kmeans.distinct import distinct_rows
from rcompat._objects.tables import Matrix, numeric_matrix


class CentersWording(NamedTuple):
    """R's error messages, by default those of `kmeans`."""

    argument: str = "centers"
    not_numeric: str = "'centers' must be a number or a matrix"
    missing_count: str = "vector size cannot be NA/NaN"
    negative_count: str = "invalid 'size' argument"
    zero_count: str = "number of cluster centres must lie between 1 and nrow(x)"
    no_rows: str = ""
    not_finite: str = "NA/NaN/Inf in foreign function call (arg 4)"
    not_distinct: str = "initial centers are not distinct"
    #: Empty where there may be more centres than rows.
    too_many: str = "more cluster centers than data points"
    wrong_columns: str = "must have same number of columns in 'x' and 'centers'"
    #: Whether a 1 x 1 matrix is one centre, rather than a number of clusters.
    matrix_is_never_count: bool = False


_KMEANS = CentersWording()


def read_centers(centers: Any, data: Matrix, wording: CentersWording = _KMEANS) -> int | Floats:
    """The number of clusters, or the centres themselves if there is more than one number."""
    if centers is None:
        raise RError(wording.not_numeric)
    given = numeric_matrix(centers, wording.argument, wording.not_numeric)
    if given.values.size == 1 and (given.is_vector or not wording.matrix_is_never_count):
        message = wording.missing_count if np.isnan(given.values.item()) else wording.negative_count
        count = as_integer(given.values, wording.argument, message, low=0)
        if count == 0:
            raise RError(wording.zero_count, f"'{wording.argument}' is 0")
        return count
    given.require_rows(1, wording.no_rows, wording.argument)
    given.require_finite(wording.not_finite)
    if (distinct := len(distinct_rows(given.values))) < given.n:
        raise RError(wording.not_distinct, f"only {distinct} of the {given.n} are")
    if wording.too_many and given.n > data.n:
        raise RError(wording.too_many, f"{given.n} for {data.n} rows")
    if given.p != data.p:
        raise RError(wording.wrong_columns, f"they have {data.p} and {given.p}")
    return given.values
