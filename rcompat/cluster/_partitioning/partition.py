"""R's `partition` class: what the results of `pam`, `clara` and `fanny` have in common."""

from typing import Any, TypeVar
from weakref import WeakKeyDictionary

import numpy as np
import pandas as pd

from rcompat._core.labels import is_automatic
from rcompat._core.positions import indexed_by_position, with_r_row_names
from rcompat._format import vector_lines
from rcompat._kernels.arrays import Floats, Ints
from rcompat.cluster._dissimilarities.dissimilarity import Dissimilarity
from rcompat.cluster._listing import Listing
from rcompat.cluster._partitioning.silinfo import Silinfo


class Partition(Listing):
    """A division of objects into clusters. Each subclass declares the fields, in R's order."""

    labels_field = "clustering"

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


def largest_by_cluster(values: Floats, clusters: Ints, floors: Floats) -> Floats:
    """Raise each cluster's floor to the largest of its values. Clusters count from 0."""
    np.maximum.at(floors, clusters, values)
    return floors


# A result does not keep dissimilarities that it was given. To plot one, R evaluates the argument
# of its call again, which Python cannot. So they are held aside for as long as the result lives.
Fit = TypeVar("Fit", bound=Partition)

# 16 MB of distances. Any more would be a burden to hold, and too many for classical scaling.
_MOST_OBJECTS = 2000
_GIVEN: WeakKeyDictionary[Partition, Dissimilarity] = WeakKeyDictionary()


def remembering(fit: Fit, given: Dissimilarity | None) -> Fit:
    """Hold the dissimilarities aside, if there are any, and pass the result on."""
    if given is not None and given.size <= _MOST_OBJECTS:
        _GIVEN[fit] = given
    return fit


def dissimilarities_of(fit: Partition) -> Dissimilarity | None:
    """Those that the result has kept, or else was given."""
    return _GIVEN.get(fit) if fit["diss"] is None else fit["diss"]
