"""What `clarans` and `park_jun` share: their input, their assignment rule and their result."""

from typing import Any, ClassVar

import numpy as np

from rcompat._algorithms.medoids import medoid_rows
from rcompat._core.conditions import RError
from rcompat._core.groups import by_first_appearance
from rcompat._core.labels import LabelledMatrix, LabelledVector, label_vector, r_names
from rcompat._core.options import as_integer, match_option
from rcompat._format import format_number, matrix_lines, vector_lines
from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.dist import Dist
from rcompat._objects.points import read_points, row_count, row_labels
from rcompat._objects.result import Result
from rcompat._objects.tables import Matrix


class KMedoids(Result):
    """The result of `clarans` or `park_jun`. What `pam` also gives has the same name.

    Attributes:
        medoids: The medoids' rows of the data, or None for a `Dist`.
        id_med: Their row numbers, from 1.
        clustering: Each row's cluster, numbered from 1 in order of appearance.
        size: The number of rows in each cluster.
        total: The sum of the distances from the rows to their medoids; `pam` gives their mean.
        totals: That sum for each partition that was compared: each local minimum of `clarans`,
            or each step of `park_jun`.

    >>> from rcompat.textbook import park_jun
    >>> park_jun([0, 1, 2, 10, 11, 13], 2).total
    5.0
    """

    labels_field = "clustering"
    shapes: ClassVar = {"id_med": "k", "clustering": "n", "size": "k"}
    positions: ClassVar = {"id_med": "n"}

    medoids: LabelledMatrix | None
    id_med: Ints
    clustering: LabelledVector
    size: Ints
    total: float
    totals: Floats

    def _lines(self) -> list[str]:
        sizes = ", ".join(map(str, self.size))
        names = r_names(getattr(self.clustering, "index", None), len(self.clustering))
        chosen = [names[row - 1] for row in self.id_med]
        if self.medoids is None:
            medoids = vector_lines(
                self.id_med, chosen if hasattr(self.clustering, "index") else None
            )
        else:
            medoids = matrix_lines(self.medoids, chosen)
        return [
            f"K-medoids clustering with {len(self.size)} clusters of sizes {sizes}",
            "",
            "Medoids:",
            *medoids,
            "",
            "Clustering vector:",
            *vector_lines(self.clustering),
            "",
            f"Total distance to the medoids: {format_number(self.total)}",
        ]


def read_problem(x: Any, k: Any, metric: str | None) -> tuple[Matrix | Dist, int, str]:
    """The objects, the number of clusters and the metric's full name."""
    points = read_points(x, least=1)
    if isinstance(points, Dist) and metric is not None:
        raise RError("invalid 'metric' argument", "'x' holds distances already")
    metrics = ("euclidean", "manhattan")
    metric = metrics[0] if metric is None else match_option(metric, metrics, "metric")
    return points, as_integer(k, "k", low=1, high=row_count(points)), metric


def nearest_medoids(to_medoids: Floats, medoids: Ints) -> Ints:
    """Each row's cluster from the k x n distances. No cluster is empty, even among duplicates."""
    by_row = np.argsort(medoids)
    cluster = by_row[to_medoids[by_row].argmin(axis=0)]
    cluster[medoids] = np.arange(len(medoids))
    return cluster


def kmedoids_result(
    points: Matrix | Dist, medoids: Ints, cluster: Ints, totals: list[float]
) -> KMedoids:
    """The best partition under the names of its data. `medoids` and `cluster` are 0-based."""
    clustering, order = by_first_appearance(cluster, len(medoids))
    labels = row_labels(points)
    return KMedoids(
        medoids=None if isinstance(points, Dist) else medoid_rows(points, medoids[order]),
        id_med=medoids[order] + 1,
        clustering=label_vector(clustering, labels),
        size=np.bincount(clustering)[1:],
        total=min(totals),
        totals=np.array(totals),
    )
