"""The medoids of given clusters."""

from functools import partial

import numpy as np

from rcompat._core.groups import rows_by_cluster
from rcompat._core.labels import LabelledMatrix, label_matrix
from rcompat._core.threads import run_in_parallel
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.medoid_scores import fill_scores
from rcompat._objects.tables import Matrix


def medoid_rows(data: Matrix, medoids: Ints) -> LabelledMatrix:
    """The 0-based rows of the data, as the caller gave them."""
    values = data.values[medoids]
    if data.is_integer and not np.isnan(values).any():
        values = values.astype(np.int64)
    return label_matrix(values, None if data.rows is None else data.rows[medoids], data.columns)


def medoids_of(columns: Floats, cluster: Ints) -> Ints:
    """Each cluster's member with the least sum of distances to the others; the first of equals."""
    return np.array(
        [rows[distance_sums(columns, rows).argmin()] for rows in rows_by_cluster(cluster)]
    )


def distance_sums(columns: Floats, members: Ints, divisor: float = 1.0) -> Floats:
    """Each member's sum of distances to the others, every term divided by `divisor`."""
    scores = np.empty(len(members))
    fill = partial(fill_scores, columns, members, divisor, scores)
    run_in_parallel(fill, len(members), 2 * len(members) ** 2, "fastkmed")
    return scores
