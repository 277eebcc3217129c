"""The centres from which k-means starts, drawn as R draws them."""

from typing import Any

import numpy as np

from rcompat._core.coerce import Matrix, numeric_matrix
from rcompat._core.conditions import RError
from rcompat._core.options import as_integer
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.kmeans.distinct import distinct_rows
from rcompat.base._rng import Rng
from rcompat.base._sample import draw_indices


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


class Starts:
    """Draws the rows of `x` that serve as initial centres."""

    def __init__(self, x: Floats, k: int, rng: Rng | None) -> None:
        self._x, self._k, self._rng = x, k, rng
        self._distinct: Ints | None = None

    def draw_only(self) -> Ints:
        """For a single start, R tries all rows first, to spare the search for distinct ones."""
        if self._k > len(self._x):
            raise RError(
                "cannot take a sample larger than the population when 'replace = FALSE'",
                f"more cluster centers ({self._k}) than rows ({len(self._x)})",
            )
        rows = draw_indices(len(self._x), self._k, self._rng)
        return rows if len(distinct_rows(self._x[rows])) == self._k else self.draw()

    def draw(self) -> Ints:
        """A sample of the distinct rows."""
        if self._distinct is None:
            self._distinct = distinct_rows(self._x)
        if self._k > len(self._distinct):
            raise RError(
                "more cluster centers than distinct data points.",
                f"{self._k} centres were asked of {len(self._distinct)} distinct rows",
            )
        return self._distinct[draw_indices(len(self._distinct), self._k, self._rng)]
