"""R's `partition` class: what the results of `pam`, `clara` and `fanny` have in common."""

import dataclasses
from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.labels import is_automatic, numbered
from rcompat._core.positions import indexed_by_position, with_r_row_names
from rcompat._core.robject import RObject
from rcompat._format import vector_lines
from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.from_r import with_counts
from rcompat.cluster._dissimilarities.dissimilarity import Dissimilarity
from rcompat.cluster._listing import Listing
from rcompat.cluster._partitioning.silinfo import Silinfo

#: 16 MB of distances. Any more would be a burden to hold, and too many for classical scaling.
_MOST_OBJECTS = 2000


class Partition(Listing):
    """A division of objects into clusters. Each subclass declares the fields, in R's order."""

    labels_field = "clustering"

    #: The dissimilarities that were given. R's result lacks them, and to plot it R evaluates the
    #: argument of its call again, which Python cannot.
    _given: Dissimilarity | None = dataclasses.field(default=None, kw_only=True)

    def __post_init__(self) -> None:
        super().__post_init__()
        if self._given is not None and self._given.size > _MOST_OBJECTS:
            self._given = None
        medoids, index = getattr(self, "medoids", None), getattr(self["clustering"], "index", None)
        if isinstance(medoids, pd.DataFrame) and is_automatic(index):
            object.__setattr__(self, "medoids", indexed_by_position(medoids, numbered=False))

    @property
    def cluster(self) -> Any:
        """The `clustering`, which R's `fit$cluster` finds by completing the name."""
        return self["clustering"]

    @cluster.setter
    def cluster(self, labels: Any) -> None:
        self["clustering"] = labels

    def _r_medoids(self) -> Any:
        """The medoids as R has them, where rows of the data lose pandas' default index."""
        return with_r_row_names(self["medoids"])

    @classmethod
    def _restore(cls, fields: dict[str, Any], x: RObject) -> dict[str, Any]:
        if "clusinfo" in fields:
            fields["clusinfo"] = with_counts(fields["clusinfo"])
        if "isolation" in fields:
            fields["isolation"].index = numbered(len(fields["isolation"]))
        return fields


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


def largest_by_cluster(values: Floats, clusters: Ints, floors: Floats) -> Floats:
    """Raise each cluster's floor to the largest of its values. Clusters count from 0."""
    np.maximum.at(floors, clusters, values)
    return floors
