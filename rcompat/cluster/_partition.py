"""R's `partition` class: what the results of `pam`, `clara` and `fanny` have in common."""

from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.coerce import Matrix
from rcompat._core.generics import summary
from rcompat._core.labels import LabelledMatrix, is_automatic, label_matrix
from rcompat._format import vector_lines
from rcompat._format.objects import component
from rcompat._kernels.arrays import Floats, Ints
from rcompat.cluster._dissimilarity import Dissimilarity
from rcompat.cluster._listing import Listing
from rcompat.cluster._silinfo import Silinfo


class Partition(Listing):
    """A division of objects into clusters. Each subclass declares the fields, in R's order."""

    def _r_medoids(self) -> Any:
        """The medoids as R has them, where rows of the data lose pandas' default index."""
        medoids, index = self["medoids"], getattr(self["clustering"], "index", None)
        is_unnamed = isinstance(medoids, pd.DataFrame) and is_automatic(index)
        return medoids.reset_index(drop=True) if is_unnamed else medoids

    def _r_components(self) -> dict[str, Any]:
        parts = super()._r_components()
        return parts | {"medoids": component(self._r_medoids())} if "medoids" in parts else parts


def silhouette_lines(silinfo: Silinfo | None) -> list[str]:
    """The silhouette part of the summaries of `pam` and `fanny`."""
    if silinfo is None:
        return []
    return [
        "",
        "Silhouette plot information:",
        *silinfo.width_lines(),
        "Average silhouette width per cluster:",
        *vector_lines(silinfo.clus_avg_widths),
        "Average silhouette width of total data set:",
        *vector_lines([silinfo.avg_width]),
    ]


def dissimilarity_lines(diss: Dissimilarity | None) -> list[str]:
    """The part of a summary that describes the kept dissimilarities."""
    return [] if diss is None else ["", *summary(diss)._lines()]


def by_first_appearance(groups: Ints, k: int) -> tuple[Ints, Ints]:
    """Renumber groups 0..k-1 from 1 as they appear, empty ones last; and list the old numbers."""
    firsts = np.full(k, len(groups))
    np.minimum.at(firsts, groups, np.arange(len(groups)))
    order = np.argsort(firsts, kind="stable")
    return np.argsort(order)[groups] + 1, order


def largest_by_cluster(values: Floats, clusters: Ints, floors: Floats) -> Floats:
    """Raise each cluster's floor to the largest of its values. Clusters count from 0."""
    np.maximum.at(floors, clusters, values)
    return floors


def medoid_rows(data: Matrix, medoids: Ints) -> LabelledMatrix:
    """The 0-based rows of the data, as the caller gave them."""
    values = data.values[medoids]
    if data.is_integer and not np.isnan(values).any():
        values = values.astype(np.int64)
    return label_matrix(values, None if data.rows is None else data.rows[medoids], data.columns)
