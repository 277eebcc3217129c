"""clv's rules for a vector of cluster labels. The line breaks in the messages are R's."""

from typing import Any

import numpy as np

from rcompat._core.conditions import RError, warn
from rcompat._kernels.arrays import Ints
from rcompat._objects.clusters import LabelWording, given_labels
from rcompat._objects.tables import integer_vector, numeric_matrix


def labels_from_one(x: Any, argument: str) -> Ints:
    """Labels that count from 1."""
    not_a_vector = f"Bad usage: input '{argument}' should be vector type."
    given = numeric_matrix(
        given_labels(x, argument, LabelWording(not_a_vector)), argument, not_a_vector
    )
    if not given.is_vector or given.n == 0:
        raise RError(not_a_vector, "it is empty" if given.n == 0 else "it is a table")
    if not given.is_integer:
        warn(f"Vector '{argument}' should be an integer so it was coerced to integer type.")
    labels = integer_vector(
        np.trunc(given.values), argument, "missing value where TRUE/FALSE needed"
    )
    if labels.min() < 1:
        raise RError(
            f"Bad input data: vector '{argument}' contains numbers less than 1 \n"
            "\t\t\t  but cluster id should be a number from 1 to max(clust).",
            f"element {labels.argmin() + 1} is {labels.min()}",
        )
    if labels.max() > len(np.unique(labels)):
        warn(
            f"Vector '{argument}' contains empty clusters, one or more values \n"
            "\t\t\t\tfrom 1 to max(clust) do not appear in this vector."
        )
    return labels


def read_two_partitions(clust1: Any, clust2: Any) -> tuple[Ints, Ints]:
    """Two sets of labels for the same rows."""
    first, second = labels_from_one(clust1, "clust1"), labels_from_one(clust2, "clust2")
    if len(first) != len(second):
        raise RError(
            "Bad input data: both vectors should have the same length.",
            f"their lengths are {len(first)} and {len(second)}",
        )
    return first, second
