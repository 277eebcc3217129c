"""Tests of the split that leads from k clusters to k + 1, and their critical values."""

from typing import NamedTuple

import numpy as np

from rcompat._core.conditions import warn
from rcompat.nbclust._study import Partition

# The normal score that did best in Milligan and Cooper's (1985) simulations.
_DUDA_SCORE = 3.2


class _Split(NamedTuple):
    """Sums of squares and numbers of rows, of the cluster that splits and of its two parts."""

    ss_before: float
    ss_after: float
    rows_before: float
    rows_after: float


def duda(part: Partition) -> float:
    """Duda and Hart (1973)."""
    split = _guess_split(part)
    return split.ss_after / split.ss_before


def duda_critical(part: Partition) -> float:
    """The least value of Duda's index at which the cluster stays whole."""
    p, rows = part.p, _guess_split(part).rows_before
    return 1 - 2 / (np.pi * p) - _DUDA_SCORE * np.sqrt(2 * (1 - 8 / (np.pi**2 * p)) / (rows * p))


def pseudot2(part: Partition) -> float:
    """Duda and Hart's (1973) pseudo t squared."""
    split = _guess_split(part)
    return (split.ss_before - split.ss_after) / (split.ss_after / (split.rows_after - 2))


def pseudot2_critical(part: Partition) -> float:
    """The greatest value of it at which the cluster stays whole."""
    bound = duda_critical(part)
    return (1 - bound) / bound * (_guess_split(part).rows_after - 2)


def beale(part: Partition) -> float:
    """Beale's (1969) F, but subtracting the 1 before the factor (n - 1) / (n - 2), not after."""
    split = _guess_split(part)
    expected = (split.rows_before - 1) / (split.rows_before - 2) * (2 ** (2 / part.p) - 1)
    return (split.ss_before - split.ss_after) / split.ss_after / expected


def beale_p_value(part: Partition) -> float:
    """The upper tail of Beale's F."""
    from scipy.special import fdtrc

    statistic, rows = beale(part), _guess_split(part).rows_before
    if np.isnan(statistic):
        return np.nan
    if rows <= 2:
        warn("NaNs produced", f"Beale's test at k = {part.k} splits a cluster of {rows:.0f} row(s)")
        return np.nan
    return fdtrc(part.p, (rows - 2) * part.p, max(statistic, 0.0))


def _guess_split(part: Partition) -> _Split:
    """NbClust finds the split from the clusters' sizes alone, and so may pick the wrong ones."""
    finer = part.finer
    first = int(np.argmax(np.append(part.sizes, 0) != finer.sizes))
    changed = np.flatnonzero(part.sizes != finer.sizes[1:])
    second = int(changed[-1]) + 1 if len(changed) else 0
    return _Split(
        _sum_of_squares(part, first),
        _sum_of_squares(finer, first) + _sum_of_squares(finer, second),
        np.float64(part.sizes[first]),
        np.float64(finer.sizes[first] + finer.sizes[second]),
    )


def _sum_of_squares(part: Partition, cluster: int) -> float:
    if part.sizes[cluster] > 1:
        return part.cluster_ss[cluster].sum()
    coordinates = part.centres[cluster]  # NbClust reads a single row as a column
    return np.square(coordinates - coordinates.mean()).sum()
