"""The agreement of two partitions, by counting rows or pairs of rows."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from rcompat._core.conditions import RError
from rcompat._core.groups import pairs_together
from rcompat._core.memory import require_memory
from rcompat._core.undefined import UNDEFINED
from rcompat._kernels.arrays import Ints
from rcompat._objects.result import Result
from rcompat._objects.tables import numeric_vector
from rcompat.clv._labels import read_two_partitions

_KINDS_OF_PAIR = ("SS", "SD", "DS", "DD")


class ExternalCounts(Result):
    """How many pairs of rows two partitions put in the Same or in Different clusters.

    Attributes:
        SS: Together in both.
        SD: Together in the first only.
        DS: Together in the second only.
        DD: Apart in both.

    >>> from rcompat.clv import std_ext
    >>> std_ext([1, 1, 2], [1, 1, 1]).DS
    2.0
    """

    SS: float
    SD: float
    DS: float
    DD: float


def confusion_matrix(clust1: Any, clust2: Any) -> Ints:
    """How many rows have each pair of labels. R: `clv::confusion.matrix(clust1, clust2)`.

    Args:
        clust1: Labels from 1, which give the rows of the result.
        clust2: Other labels of the same objects, which give its columns.

    Returns:
        A matrix of counts, with a row for each label of `clust1` and a column for each of `clust2`.

    >>> from rcompat.clv import confusion_matrix
    >>> confusion_matrix([1, 1, 2], [1, 2, 2]).tolist()
    [[1, 1], [0, 1]]
    """
    first, second = read_two_partitions(clust1, clust2)
    rows, columns = int(first.max()), int(second.max())
    work = f"a confusion matrix of {rows:,} x {columns:,}"
    require_memory(8 * rows * columns, work, "number the clusters without gaps")
    cells = (first - 1) * columns + second - 1
    return np.bincount(cells, minlength=rows * columns).reshape(rows, columns)


def std_ext(clust1: Any, clust2: Any) -> ExternalCounts:
    """Count the pairs of rows on which two partitions agree. R: `clv::std.ext(clust1, clust2)`.

    Args:
        clust1: Labels from 1.
        clust2: Other labels of the same objects.

    Returns:
        An `ExternalCounts` with the four counts `SS`, `SD`, `DS` and `DD`.

    >>> from rcompat.clv import std_ext
    >>> dict(std_ext([1, 1, 2, 2], [1, 1, 1, 2]))
    {'SS': 1.0, 'SD': 1.0, 'DS': 2.0, 'DD': 2.0}
    """
    partitions = read_two_partitions(clust1, clust2)
    first, second = (np.unique(labels, return_inverse=True)[1] for labels in partitions)
    n = len(first)
    in_first, in_second, in_both = map(pairs_together, (first, second, first * n + second))
    in_neither = n * (n - 1) // 2 - in_first - in_second + in_both
    counts = in_both, in_first - in_both, in_second - in_both, in_neither
    return ExternalCounts(*map(float, counts))


def clv_Rand(external_ind: Any) -> float:
    """The share of pairs on which two partitions agree. R: `clv::clv.Rand(external.ind)`.

    Args:
        external_ind: From `std_ext`, or the four counts SS, SD, DS and DD.

    Returns:
        A number from 0 to 1, which is 1 for equal partitions.

    >>> from rcompat.clv import clv_Rand, std_ext
    >>> clv_Rand(std_ext([1, 1, 2, 2], [1, 1, 1, 2]))
    0.5
    """
    ss, sd, ds, dd = _read_counts(external_ind)
    return _share(ss + dd, ss + sd + ds + dd)


def clv_Jaccard(external_ind: Any) -> float:
    """Of the pairs together in either partition, the share in both. R: `clv::clv.Jaccard`.

    Args:
        external_ind: From `std_ext`, or the four counts SS, SD, DS and DD.

    Returns:
        A number from 0 to 1, which is 1 for equal partitions.

    >>> from rcompat.clv import clv_Jaccard
    >>> clv_Jaccard([10, 4, 6, 25])
    0.5
    """
    ss, sd, ds, _ = _read_counts(external_ind)
    return _share(ss, ss + sd + ds)


def clv_Folkes_Mallows(external_ind: Any) -> float:
    """The geometric mean of the pairs' precision and recall. R: `clv::clv.Folkes.Mallows`.

    Args:
        external_ind: From `std_ext`, or the four counts SS, SD, DS and DD.

    Returns:
        A number from 0 to 1, which is 1 for equal partitions.

    >>> from rcompat.clv import clv_Folkes_Mallows
    >>> clv_Folkes_Mallows([1, 3, 0, 6])
    0.5
    """
    ss, sd, ds, _ = _read_counts(external_ind)
    return math.sqrt(_share(ss, ss + sd) * _share(ss, ss + ds))


def _read_counts(given: Any) -> list[float]:
    """Doubles, where R's 32-bit integers overflow from about 65,000 rows."""
    message = "Bad usage: input 'external.ind' should be the result of 'std.ext' or four counts."
    if isinstance(given, ExternalCounts | Mapping):
        given = [given[name] for name in _KINDS_OF_PAIR if name in given]
    counts = numeric_vector(given, "external_ind", message)
    if len(counts) != len(_KINDS_OF_PAIR):
        raise RError(message, f"it holds {len(counts)} of SS, SD, DS and DD")
    if (counts < 0).any():
        raise RError(message, f"{_KINDS_OF_PAIR[counts.argmin()]} is negative")
    return counts.tolist()


def _share(part: float, whole: float) -> float:
    return part / whole if whole else UNDEFINED
