"""Give new points the clusters of old ones, for the methods of `predict`."""

from typing import Any

import numpy as np

from rcompat._algorithms.neighbours import Search, Space
from rcompat._core.conditions import RError
from rcompat._core.labels import LabelledVector, label_vector
from rcompat._kernels.arrays import Ints
from rcompat._objects.dist import Dist
from rcompat._objects.points import read_rows
from rcompat._objects.tables import Matrix, require_length
from rcompat.dbscan._frnn import FRNN_WORDING

_BATCH_PAIRS = 2**22


def read_old_and_new(data: Any, newdata: Any, n: int, other_columns: str) -> tuple[Matrix, Matrix]:
    """The n rows that were clustered, and the new ones. `other_columns` is R's error text."""
    if isinstance(data, Dist) or isinstance(newdata, Dist):
        raise RError("predict needs coordinates", "'data' and 'newdata' cannot be a Dist")
    old = read_rows(data, FRNN_WORDING, "data")
    new = read_rows(newdata, FRNN_WORDING, "newdata")
    if old.p != new.p:
        raise RError(other_columns, f"'data' has {old.p} and 'newdata' has {new.p}")
    other_rows = "clustering does not agree with the number of data points in data."
    require_length(old.n, n, "data", other_rows)
    return old, new


def label_within_radius(
    newdata: Any, data: Any, clusters: Ints, eps: float, search: Search
) -> LabelledVector:
    """The cluster of the nearest clustered row within `eps`, the earliest on a tie, or else 0."""
    other_columns = "Number of columns in data and newdata do not agree!"
    old, new = read_old_and_new(data, newdata, len(clusters), other_columns)
    if search.method == "dist":
        raise RError("query can only be used if x contains the data.", "search='dist' has none")
    labels, members = np.zeros(new.n, np.int64), np.flatnonzero(clusters)
    if len(members) and new.n:
        space = Space(Matrix(old.values[members]), search, "predict")
        pairs_so_far = np.cumsum(space.weigh(eps, new))
        ends = np.flatnonzero(np.diff(pairs_so_far // _BATCH_PAIRS)) + 1
        for batch in np.split(np.arange(new.n), ends):  # a large eps must not fill the memory
            graph = space.within(eps, Matrix(new.values[batch])).sorted_in_place()
            is_near = np.diff(graph.offsets) > 0
            labels[batch[is_near]] = clusters[members[graph.rows[graph.offsets[:-1][is_near]]]]
    return label_vector(labels, new.rows)
