"""Counts of the pairs of rows on which two partitions agree."""

from typing import NamedTuple

import numpy as np

from rcompat._core.groups import pairs_together
from rcompat._core.undefined import nan_as_undefined
from rcompat._kernels.arrays import Ints


class PairCounts(NamedTuple):
    """How many pairs of rows share a cluster, and how many pairs there are."""

    in_first: float
    in_second: float
    in_both: float
    total: float

    def adjusted_rand(self) -> float:
        """Hubert and Arabie's index. As in R, it is NaN if both partitions are trivial."""
        first, second, both, total = np.array(self, np.float64)
        with np.errstate(invalid="ignore"):
            expected = first * second / total
            return nan_as_undefined((both - expected) / ((first + second) / 2 - expected))


def count_pairs(first: Ints, second: Ints) -> PairCounts:
    """The counts for two vectors of labels that run from 0."""
    cells = first * (second.max(initial=0) + 1) + second
    return PairCounts(*map(pairs_together, (first, second, cells, np.zeros_like(first))))
