"""R's `partition` class: what the results of `pam`, `clara` and `fanny` have in common."""

from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.coerce import Matrix
from rcompat._core.labels import LabelledMatrix, is_automatic, label_matrix
from rcompat._format import vector_lines
from rcompat._format.positions import indexed_by_position, with_r_row_names
from rcompat._kernels.arrays import Floats, Ints
from rcompat.cluster._listing import Listing
from rcompat.cluster._silinfo import Silinfo


class Partition(Listing):
    """A division of objects into clusters. Each subclass declares the fields, in R's order."""

    def __post_init__(self) -> None:
        super().__post_init__()
        medoids, index = getattr(self, "medoids", None), getattr(self["clustering"], "index", None)
        if isinstance(medoids, pd.DataFrame) and is_automatic(index):
            object.__setattr__(self, "medoids", indexed_by_position(medoids, numbered=False))

    @property
    def cluster(self) -> Any:
        """The `clustering`, which R's `fit$cluster` finds by completing the name."""
        return self["clustering"]

    def _r_medoids(self) -> Any:
        """The medoids as R has them, where rows of the data lose pandas' default index."""
        return with_r_row_names(self["medoids"])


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
