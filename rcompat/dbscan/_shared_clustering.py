"""Clustering by shared nearest neighbours."""

from typing import Any, ClassVar

import numpy as np

from rcompat._algorithms.neighbours import Graph
from rcompat._core.changes import Change
from rcompat._core.conditions import RError
from rcompat._core.options import as_flag, as_number
from rcompat._kernels.arrays import Ints
from rcompat._objects.result import Result
from rcompat.dbscan._dbscan import cluster_graph, core_size
from rcompat.dbscan._input import as_given
from rcompat.dbscan._knn import KNN
from rcompat.dbscan._metric import WithMetric, metric_of
from rcompat.dbscan._report import parameters_line, size_lines, wrapped_fields_lines
from rcompat.dbscan._snn import neighbours_of, rows_of, shared_counts


class SnnParameters(Result):
    """The arguments of `sNNclust`.

    Attributes:
        k, eps, minPts, borderPoints: The arguments of those names.
    """

    k: float
    eps: float
    minPts: float
    borderPoints: bool


class JpParameters(Result):
    """The arguments of `jpclust`.

    Attributes:
        k, kt: The arguments of those names.
    """

    k: float
    kt: float


class GeneralClustering(WithMetric):
    """The result of `sNNclust` or `jpclust`. R: class `general_clustering`.

    Attributes:
        cluster: Each row's cluster, from 1; noise is 0.
        type: The name of the method.
        param: Its arguments.
        metric: The name of the distance; a component from dbscan 1.2 on.

    >>> from rcompat.dbscan import jpclust
    >>> fit = jpclust([0, 1, 2, 7, 8, 9], k=2, kt=2)
    >>> fit.type, fit.param.kt
    ('Jarvis-Patrick clustering', 2)
    """

    labels_field = "cluster"
    has_noise = True
    r_class = ("general_clustering",)
    shapes: ClassVar = {"cluster": "n"}

    cluster: Ints
    type: str
    param: SnnParameters | JpParameters

    def _lines(self) -> list[str]:
        if not Change.METRIC_COMPONENT.applies:
            return super()._lines()
        return [
            f"{self.type} for {len(self.cluster)} objects.",
            parameters_line(**dict(self.param.items())),
            *size_lines(self.cluster),
            *wrapped_fields_lines(self),
        ]


def sNNclust(
    x: Any, k: int, eps: float, minPts: int, borderPoints: bool = True, **options: Any
) -> GeneralClustering:
    """DBSCAN on the graph of shared neighbours. R: `dbscan::sNNclust(x, k, eps, minPts, ...)`.

    Args:
        x: A table of numbers, a `Dist` or a `KNN`.
        k: The number of neighbours of each point.
        eps: Two mutual neighbours are linked if they share at least this many.
        minPts: A core point has this many links, counting one to itself.
        borderPoints: Whether a point that is only linked to a core point joins its cluster.
        **options: The search options of `kNN`.

    Returns:
        A `GeneralClustering` whose `cluster` gives each row's cluster, with 0 for noise.

    >>> from rcompat.dbscan import sNNclust
    >>> sNNclust([0, 1, 2, 7, 8, 9, 30], k=2, eps=2, minPts=3).cluster
    array([1, 1, 1, 2, 2, 2, 0])
    """
    eps, least = as_given(eps, "eps"), core_size(minPts)
    if np.isnan(eps):
        raise RError("invalid 'eps' argument", "'eps' is missing (NaN)")
    borderPoints = as_flag(borderPoints, "borderPoints")
    nn = neighbours_of(x, k, **options)
    labels = cluster_graph(_links(nn, eps), least, None, borderPoints)
    param = SnnParameters(as_given(k, "k"), eps, as_given(minPts, "minPts"), borderPoints)
    metric = metric_of(None, 3)  # R says "euclidean" whatever the distance
    return GeneralClustering(labels, "SharedNN clustering", param, **metric)


def jpclust(
    x: Any, k: int | None = None, kt: int | None = None, **options: Any
) -> GeneralClustering:
    """Jarvis and Patrick's clustering, which has no noise. R: `dbscan::jpclust(x, k, kt, ...)`.

    Args:
        x: A table of numbers, a `Dist` or a `KNN`.
        k: The number of neighbours of each point; for a `KNN`, all of them by default.
        kt: Two mutual neighbours are in one cluster if they share at least this many. Required.
        **options: The search options of `kNN`.

    Returns:
        A `GeneralClustering` whose `cluster` gives each row's cluster.

    >>> from rcompat.dbscan import jpclust
    >>> jpclust([0, 1, 2, 7, 8, 9, 30], k=2, kt=2).cluster
    array([1, 1, 1, 2, 2, 2, 3])
    """
    out_of_range = "kt needs to be a threshold in range [1, k]."
    threshold = as_number(kt, "kt", out_of_range)
    nn = neighbours_of(x, k, **options)
    given_k = nn.k if k is None else as_given(k, "k")
    if not 1 <= threshold <= given_k:
        raise RError(out_of_range, f"'kt' is {threshold:g} and 'k' is {given_k}")
    labels = cluster_graph(_links(nn, int(threshold)), 1, None, border_points=True)
    param = JpParameters(given_k, as_given(kt, "kt"))
    return GeneralClustering(labels, "Jarvis-Patrick clustering", param, **metric_of(nn, 2))


def _links(nn: KNN, least_shared: float) -> Graph:
    rows = rows_of(nn)
    is_link = shared_counts(rows, mutual_only=True) >= least_shared
    offsets = np.concatenate([[0], np.cumsum(is_link.sum(axis=1))])
    return Graph(offsets, rows[is_link], np.empty(0))
