"""How well two labellings of the same rows agree."""

from typing import Any

import numpy as np

from rcompat._algorithms.agreement import count_pairs
from rcompat._core.conditions import RError
from rcompat._kernels.arrays import Bools, Ints
from rcompat._objects.clusters import read_groups
from rcompat._objects.result import Result


class ClassError(Result):
    """The result of `classError`.

    Attributes:
        misclassified: The rows that are in error, from 1.
        errorRate: Their share of all rows.

    >>> from rcompat.mclust import classError
    >>> classError([1, 1, 2, 2], ["a", "a", "a", "b"])["errorRate"]
    0.25
    """

    misclassified: Ints
    errorRate: float


def adjustedRandIndex(x: Any, y: Any) -> float:
    """Hubert and Arabie's index: 1 for equal partitions, 0 by chance. R: `adjustedRandIndex(x, y)`.

    Args:
        x, y: Labels of any type. A row that lacks either is left out.

    Returns:
        The index, which is at most 1 and can be negative.

    >>> from rcompat.mclust import adjustedRandIndex
    >>> adjustedRandIndex([1, 1, 2, 2], ["b", "b", "a", "a"])
    1.0
    """
    first, second = _codes("arguments must be vectors of the same length", x=x, y=y)
    if first.max(initial=-1) == second.max(initial=-1) == 0:
        return 1.0
    complete = (first >= 0) & (second >= 0)
    return count_pairs(first[complete], second[complete]).adjusted_rand()


def classError(classification: Any, class_: Any) -> ClassError:
    """The rows that a clustering puts in the wrong class. R: `classError(classification, class)`.

    Each cluster is matched with its commonest class, and each class with its commonest cluster.
    The matching that makes more errors is reported.

    Args:
        classification: The predicted labels. Missing ones form a cluster of their own.
        class_: The true labels.

    Returns:
        A `ClassError` with the `misclassified` rows, counted from 1, and the `errorRate`.

    >>> from rcompat.mclust import classError
    >>> classError([1, 1, 2, 2, 3], [2, 2, 1, 3, 3]).misclassified
    array([5])
    """
    predicted, true = _codes("unequal lengths", classification=classification, class_=class_)
    if len(true) == 0 or true.min() < 0:
        raise RError("invalid 'class' argument", "it is empty or has a missing label")
    predicted = np.where(predicted < 0, predicted.max() + 1, predicted)
    by_class, by_cluster = _in_minority(true, predicted), _in_minority(predicted, true)
    wrong = by_cluster if by_cluster.sum() > by_class.sum() else by_class
    return ClassError(np.flatnonzero(wrong) + 1, float(wrong.mean()))


def _codes(message: str, **labellings: Any) -> tuple[Ints, Ints]:
    """Two labellings as ranks among their distinct labels, with -1 for a missing one."""
    first, second = (
        read_groups(labels, name, allow_missing=True, allow_matrix=True).codes.astype(np.int64)
        for name, labels in labellings.items()
    )
    if len(first) != len(second):
        raise RError(message, f"they have {len(first)} and {len(second)} labels")
    return first, second


def _in_minority(groups: Ints, labels: Ints) -> Bools:
    """Whether a row's label is not the commonest in its group, the first of them on a tie."""
    cells, counts = np.unique(np.column_stack([groups, labels]), axis=0, return_counts=True)
    ranked = cells[np.lexsort((-counts, cells[:, 0]))]
    commonest = ranked[np.searchsorted(ranked[:, 0], groups), 1]
    return labels != commonest
