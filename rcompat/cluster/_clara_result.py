"""Describe the clusters around the medoids that `clara` has found."""

import numpy as np
import pandas as pd

from rcompat._core.labels import is_automatic, label_vector
from rcompat._kernels.arrays import Floats, Ints
from rcompat.cluster._clara_class import Clara
from rcompat.cluster._clara_samples import Trial
from rcompat.cluster._dissimilarity import Dissimilarity
from rcompat.cluster._input import Objects
from rcompat.cluster._partition import largest_by_cluster, medoid_rows
from rcompat.cluster._silinfo import silhouette_info
from rcompat.stats._dist_class import square_matrix


def clara_result(
    objects: Objects, best: Trial, order: Ints, clustering: Ints, medoids_x: bool, keep_data: bool
) -> Clara:
    """Every component of the result. `order` lists the places in `best.medoids` by cluster."""
    assert objects.data is not None
    medoids, sample, labels = best.medoids[order], best.sample, objects.labels
    names = None if labels is None or is_automatic(labels) else labels[sample]
    has_widths = len(medoids) > 1
    return Clara(
        sample + 1 if names is None else names,
        medoid_rows(objects.data, medoids) if medoids_x else None,
        medoids + 1,
        label_vector(clustering, labels),
        best.score / objects.n,
        _describe_clusters(best, order, clustering),
        Dissimilarity(best.distances, len(sample), names, metric=objects.metric),
        "clara(...)",
        silhouette_info(best.distances, clustering[sample], labels, sample) if has_widths else None,
        objects.kept_data(keep_data, keeps_integers=True),
    )


def _describe_clusters(best: Trial, order: Ints, clustering: Ints) -> pd.DataFrame:
    """As in R, only the sizes are those of the final clustering."""
    k = len(order)
    counts = np.maximum(np.bincount(best.nearest, minlength=k), 1)
    radius = largest_by_cluster(np.fmax(best.to_medoid, 0.0), best.nearest, np.zeros(k))
    columns = {
        "size": np.bincount(clustering - 1),
        "max_diss": radius[order],
        "av_diss": (np.bincount(best.nearest, best.to_medoid, k) / counts)[order],
        "isolation": _isolation(best, radius)[order],
    }
    return pd.DataFrame(columns)


def _isolation(best: Trial, radius: Floats) -> Floats:
    """Each radius over the distance to the nearest other medoid, or -1 if that is 0."""
    places = np.searchsorted(best.sample, best.medoids)
    apart = square_matrix(best.distances, len(best.sample))[np.ix_(places, places)]
    np.fill_diagonal(apart, np.inf)
    gap = np.fmin.reduce(apart)
    return np.divide(radius, gap, out=np.full(len(gap), -1.0), where=gap != 0)
