"""The five ways in which `clusterboot` disturbs the data (Hennig 2007)."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from rcompat._algorithms.eigen import symmetric_eigen
from rcompat._algorithms.linear_algebra import inverse, product
from rcompat._algorithms.quantiles import quantiles
from rcompat._algorithms.sampling import draw_indices, draw_weighted
from rcompat._core.conditions import RError
from rcompat._core.options import as_integer, as_number
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.sampling import without_repeats
from rcompat._kernels.sums import column_means
from rcompat._objects.points import Wording, read_rows
from rcompat._objects.rng import Rng
from rcompat._objects.tables import numeric_vector
from rcompat.base import rnorm, runif
from rcompat.stats import cov

#: In the order of R's components, each with its name in R's report.
SCHEMES = {
    "boot": "bootstrap",
    "jitter": "jittering",
    "subset": "subsetting",
    "bojit": "bootstrap/jittering",
    "noise": "replacement by noise",
}


class Resample(NamedTuple):
    """One disturbed copy of the data.

    Attributes:
        rows: The 0-based rows of the data that it has.
        values: Their new values, if those were changed.
        compared: The places among them that count in the Jaccard values.
    """

    rows: Ints
    values: Floats | None = None
    compared: Any = slice(None)


@dataclass
class Resampler:
    """Draws resamples of `table`, which is a square matrix if `distances`."""

    table: Any
    distances: bool
    multipleboot: bool
    jittertuning: Any
    noisetuning: Any
    subtuning: Any
    rng: Rng | None

    def draw(self, scheme: str) -> Resample:
        """The next resample of a scheme."""
        n = len(self.table)
        if scheme == "subset":
            size = n // 2 if self.subtuning is None else self.subtuning
            return Resample(draw_indices(n, as_integer(size, "subtuning", low=1, high=n), self.rng))
        if scheme == "noise":
            return self._with_noise()
        rows = np.arange(n) if scheme == "jitter" else draw_indices(n, n, self.rng, replace=True)
        if scheme == "boot":
            return Resample(rows if self.multipleboot else without_repeats(rows, n))
        steps = rnorm(self._x.size, 0, np.repeat(self._jitter_sizes, n), rng=self.rng)
        return Resample(rows, self._x[rows] + self._from_axes(steps))

    def data_of(self, resample: Resample) -> Any:
        """What the clustering method is given, in the form that the data came in."""
        rows, values, _ = resample
        if not isinstance(self.table, pd.DataFrame):
            chosen = np.ix_(rows, rows) if self.distances else rows
            return self.table[chosen] if values is None else values
        if values is not None:
            return pd.DataFrame(values, self.table.index[rows], self.table.columns)
        return self.table.iloc[rows, rows] if self.distances else self.table.iloc[rows]

    def _with_noise(self) -> Resample:
        tuning = numeric_vector(self.noisetuning, "noisetuning")
        if len(tuning) != 2 or not (0 <= tuning[0] <= 1 and 0 <= tuning[1] < np.inf):
            raise RError("invalid 'noisetuning' argument", "it must be a probability and a width")
        n, chances = len(self._x), np.array([tuning[0], 1 - tuning[0]])
        is_kept = draw_weighted(chances, n, True, self.rng) == 1
        # Rounding can leave a variance just below 0.
        reach = np.repeat(tuning[1] * np.sqrt(self._axes[0].clip(0)), n - is_kept.sum())
        values = self._x.copy()
        if len(reach):
            noise = runif(len(reach), -reach, reach, rng=self.rng)
            values[~is_kept] = self._from_axes(noise) + column_means(self._x)
        return Resample(np.arange(n), values, is_kept)

    def _from_axes(self, by_column: Floats) -> Floats:
        """Coordinates on the principal axes, in the data's own."""
        return product(by_column.reshape(self._x.shape[1], -1).T, self._axes[1].T)

    @cached_property
    def _x(self) -> Floats:
        wording = Wording(not_finite="infinite or missing values in 'x'", squares=True)
        return read_rows(self.table, wording, "data").values

    @cached_property
    def _axes(self) -> tuple[Floats, Floats]:
        return symmetric_eigen(np.asarray(cov(self._x)), "data")

    @cached_property
    def _jitter_sizes(self) -> Floats:
        """On each principal axis, a quantile of the gaps between neighbouring rows that differ."""
        if not 0 <= (share := as_number(self.jittertuning, "jittertuning")) <= 1:
            raise RError("'probs' outside [0,1]", f"'jittertuning' is {share}")
        projected = product(self._x, inverse(self._axes[1].T))
        gaps = np.diff(np.sort(projected, axis=0), axis=0).T
        # A constant axis has no gaps, and gets no jitter.
        return np.nan_to_num([quantiles(each[each > 0], [share])[0] for each in gaps])
