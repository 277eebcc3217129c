"""Describe the clusters around the medoids that `pam` has found."""

from functools import partial

import numpy as np
import pandas as pd

from rcompat._core.labels import LabelledMatrix, is_automatic, label_vector, numbered
from rcompat._core.threads import run_in_parallel
from rcompat._kernels.arrays import Ints
from rcompat._kernels.medoids.state import Medoids, assign_objects
from rcompat._kernels.medoids.strips import cluster_reach
from rcompat.cluster._input import Objects
from rcompat.cluster._pam_class import Pam
from rcompat.cluster._partition import by_first_appearance, largest_by_cluster, medoid_rows
from rcompat.cluster._remembered import remembering
from rcompat.cluster._silinfo import silhouette_info

_ISOLATION = pd.CategoricalDtype(["no", "L", "L*"])
_PHASES = pd.Index(["build", "swap"])


def number_clusters(medoids: Medoids) -> tuple[Ints, Ints]:
    """Each object's cluster from 1, and each cluster's medoid from 0."""
    medoids.slots.sort()  # a tie goes to the medoid that comes first in the data
    assign_objects(medoids)
    groups = medoids.nearest.copy()
    groups[medoids.slots] = np.arange(len(medoids.slots))  # even if it duplicates another
    clustering, order = by_first_appearance(groups, len(medoids.slots))
    return clustering, medoids.slots[order]


def pam_result(
    objects: Objects,
    medoids: Medoids,
    objective: tuple[float, float],
    keep_diss: bool,
    keep_data: bool,
) -> Pam:
    """Every component of the result."""
    clustering, centres = number_clusters(medoids)
    clusinfo, isolation = _describe_clusters(medoids, clustering - 1, centres)
    has_widths = len(centres) > 1
    result = Pam(
        _name_medoids(objects, centres),
        centres + 1,
        label_vector(clustering, objects.labels),
        pd.Series(objective, _PHASES.copy()),
        isolation,
        clusinfo,
        silhouette_info(objects.distances, clustering, objects.labels) if has_widths else None,
        objects.kept_diss(keep_diss),
        "pam(...)",
        objects.kept_data(keep_data, names_scaling=False),
    )
    return remembering(result, objects.given)


def _name_medoids(objects: Objects, centres: Ints) -> LabelledMatrix | pd.Index:
    if objects.data is not None:
        return medoid_rows(objects.data, centres)
    if objects.labels is None or is_automatic(objects.labels):
        return centres + 1
    return objects.labels[centres]


def _describe_clusters(
    medoids: Medoids, clusters: Ints, centres: Ints
) -> tuple[pd.DataFrame, pd.Series]:
    n, k = len(clusters), len(centres)
    inside, outside = np.zeros(n), np.full(n, medoids.beyond if k > 1 else 0.0)
    reach = partial(cluster_reach, medoids.square, clusters, inside, outside)
    run_in_parallel(reach, n, n * n / 2, "pam")
    to_medoid = medoids.square[centres[clusters], np.arange(n)]
    sizes = np.bincount(clusters)
    diameter = largest_by_cluster(inside, clusters, np.zeros(k))
    separation = -largest_by_cluster(-outside, clusters, np.full(k, -np.inf))
    clusinfo = {
        "size": sizes,
        "max_diss": largest_by_cluster(to_medoid, clusters, np.zeros(k)),
        "av_diss": np.bincount(clusters, to_medoid) / sizes,
        "diameter": diameter,
        "separation": separation,
    }
    is_l_cluster = (np.bincount(clusters, inside >= outside) == 0) & (sizes > 1)
    codes = is_l_cluster * (1 + (diameter < separation))
    isolation = pd.Series(pd.Categorical.from_codes(codes, dtype=_ISOLATION), numbered(k))
    return pd.DataFrame(clusinfo), isolation
