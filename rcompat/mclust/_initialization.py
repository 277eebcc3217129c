"""Where EM starts: which rows are clustered first, how, and which are taken for noise."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from rcompat._algorithms.sampling import draw_indices
from rcompat._core.conditions import RError
from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.result import Result
from rcompat._objects.rng import Rng
from rcompat._objects.tables import integer_vector, numeric_matrix, require_length
from rcompat.mclust._partitions import agglomerate, cut, quantile_classes, scaled_components

#: Of more rows than this, only a random sample of this size is clustered to make the start.
SUBSET_SIZE = 2000


class Initialization(Result):
    """The `initialization` argument, with what was left open filled in. Rows count from 1.

    Attributes:
        hcPairs: The merges of the hierarchy, 2 x (m - 1), over the m rows that it clusters.
        subset: Those rows, if they are not all but the noise.
        noise: The rows that start as noise.
    """

    hcPairs: Ints | None = None
    subset: Ints | None = None
    noise: Ints | None = None

    def rows(self, n: int) -> Ints:
        """The 0-based rows that the starting partitions cover."""
        if self.subset is not None:
            return self.subset - 1
        return np.arange(n) if self.noise is None else np.setdiff1d(np.arange(n), self.noise - 1)

    def with_hierarchy(self, x: Floats) -> "Initialization":
        """The same with merges. One variable needs none."""
        n, d = x.shape
        if self.hcPairs is not None or d == 1:
            return self
        return replace(self, hcPairs=agglomerate(scaled_components(x[self.rows(n)]), ward=n <= d))

    def partition(self, x: Floats, G: int) -> Ints:
        """The 0-based starting group of each of `rows`."""
        rows = self.rows(len(x))
        if G == 1:
            return np.zeros_like(rows)
        return quantile_classes(x[rows, 0], G) if self.hcPairs is None else cut(self.hcPairs, G)


def read_initialization(given: Any, n: int, rng: Rng | None) -> Initialization:
    """Check the argument, and draw the subset if there are many rows and it names none."""
    if given is not None and not isinstance(given, Mapping | Initialization):
        raise RError("invalid 'initialization' argument", "it must be a dict")
    parts = {} if given is None else dict(given.items())
    merges, subset, noise = (parts.pop(name, None) for name in ("hcPairs", "subset", "noise"))
    if parts:
        unknown = next(iter(parts))
        raise RError(f"unknown initialization {unknown!r}", "use 'hcPairs', 'subset' or 'noise'")
    subset, noise = _row_numbers(subset, n, "subset"), _row_numbers(noise, n, "noise")
    if subset is None and merges is None and n > SUBSET_SIZE:
        subset = draw_indices(n, SUBSET_SIZE, rng) + 1
    if subset is not None and noise is not None:
        subset = pd.unique(subset[~np.isin(subset, noise)])
    start = Initialization(None, subset, noise)
    if len(start.rows(n)) == 0:
        raise RError("invalid 'initialization' argument", "it leaves no rows to cluster")
    return start if merges is None else replace(start, hcPairs=_merges(merges, len(start.rows(n))))


def _row_numbers(given: Any, n: int, argument: str) -> Ints | None:
    """Rows given by their numbers or by one flag each."""
    if given is None:
        return None
    numbers = integer_vector(given, argument)
    if np.asarray(given).dtype == bool:
        require_length(len(numbers), n, argument)
        return np.flatnonzero(numbers) + 1
    if len(outside := numbers[(numbers < 1) | (numbers > n)]):
        raise RError(
            "subscript out of bounds", f"'{argument}' holds {outside[0]}; rows are 1 to {n}"
        )
    return numbers


def _merges(given: Any, count: int) -> Ints:
    if numeric_matrix(given, "hcPairs").values.shape != (2, count - 1):
        raise RError(
            "row dimension of z should equal data length",
            f"'hcPairs' must be 2 x {count - 1}, for the {count} rows that are clustered",
        )
    merges = np.sort(integer_vector(given, "hcPairs").reshape(-1, 2), axis=1)
    groups = set(range(1, count + 1))
    for step, (kept, absorbed) in enumerate(merges.tolist(), 1):
        if kept == absorbed or not {kept, absorbed} <= groups:
            raise RError("invalid 'hcPairs'", f"column {step} does not join two separate groups")
        groups.remove(absorbed)
    return merges.T
