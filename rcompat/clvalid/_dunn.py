"""Dunn's (1974) index."""

from typing import Any

import numpy as np

from rcompat._algorithms.distances import extremes
from rcompat._core.conditions import PitfallWarning, RError, warn
from rcompat._kernels.arrays import Ints
from rcompat._objects.aliases import DistLike, LabelsLike, TableLike
from rcompat._objects.clusters import LabelWording, has_noise, read_labels
from rcompat._objects.tables import require_length
from rcompat.clvalid._distances import Distances, read_distances

_EMPTY_MIN = "no non-missing arguments to min; returning Inf"
_EMPTY_MAX = "no non-missing arguments to max; returning -Inf"
_WORDING = LabelWording(
    not_numbers="non-numeric matrix extent",
    fraction="invalid 'nrow' value (too large or NA)",
    factor="‘max’ not meaningful for factors",
)


def dunn(
    distance: DistLike | None = None,
    clusters: LabelsLike | None = None,
    Data: TableLike | None = None,
    method: str = "euclidean",
) -> float:
    """The least distance between clusters over the greatest within one. R: `clValid::dunn`.

    Larger is better. A missing distance within a cluster gives NaN; one between two clusters
    leaves that pair of clusters out.

    Args:
        distance: A `Dist` or a square matrix.
        clusters: Each row's cluster, numbered from 1, or a result that holds them. As in R, rows
            labelled 0 are left out as noise. That gives a `PitfallWarning`, unless they come in a
            result such as `dbscan`'s. Add 1 to labels that count from 0.
        Data: The rows themselves, used if `distance` is None.
        method: The distance for `Data`, as in `dist`.

    Returns:
        The index, a number of at least 0.

    >>> import rcompat as r
    >>> r.dunn(r.dist([0, 1, 5, 7]), [1, 1, 2, 2])
    2.0
    """
    distances = read_distances(distance, Data, method)
    labels = _clustered_labels(clusters, distances.n)
    separation, diameter = _separation_and_diameter(distances, labels)
    _warn_of_empty_sets(np.unique(labels[labels > 0]), separation)
    with np.errstate(all="ignore"):
        return float(np.divide(np.inf if np.isnan(separation) else separation, diameter))


def _clustered_labels(clusters: Any, n: int) -> Ints:
    labels = read_labels(clusters, "clusters", wording=_WORDING)
    # With too few labels R would silently leave out the last rows.
    require_length(len(labels), n, "clusters", "subscript out of bounds" * (len(labels) > n))
    if not (labels > 0).any():
        raise RError("there are no clusters", "no label in 'clusters' is 1 or more")
    if (zeros := np.count_nonzero(labels == 0)) and not has_noise(clusters):
        warn(
            f"the {zeros} row(s) labelled 0 are left out as noise, as in R",
            "if the labels count from 0, as scikit-learn's do, add 1 to them",
            PitfallWarning,
        )
    return labels


def _separation_and_diameter(distances: Distances, labels: Ints) -> tuple[float, float]:
    """The separation is NaN if no two clusters have one."""
    if distances.condensed is not None:
        found = extremes(distances.condensed, labels)
        if not found.has_nan and found.least_between < np.inf:
            return found.least_between, max(found.greatest_within, 0.0)
    return _cluster_by_cluster(distances, labels)


def _cluster_by_cluster(distances: Distances, labels: Ints) -> tuple[float, float]:
    """Slower, but keeps pairs of clusters apart, as missing and asymmetric distances need."""
    rows = np.argsort(labels, kind="stable")[np.count_nonzero(labels < 1) :]
    starts = np.unique(labels[rows], return_index=True)[1]
    separation, diameter = np.nan, -np.inf
    for cluster, members in enumerate(np.split(rows, starts[1:])):
        nearest = np.full(distances.n, np.inf)
        for block in distances.blocks(members):
            nearest = np.minimum(nearest, block.min(axis=0))
            diameter = np.maximum(diameter, block[:, members].max())
        to_later_clusters = np.minimum.reduceat(nearest[rows], starts)[cluster + 1 :]
        separation = np.fmin.reduce(to_later_clusters, initial=separation)
    return separation, diameter


def _warn_of_empty_sets(used: Ints, separation: float) -> None:
    """R's warnings in R's order, but once each rather than for every unused label."""
    if used[-1] > len(used):
        unused = int(np.argmax(used != np.arange(1, len(used) + 1))) + 1
        for text in (_EMPTY_MAX, _EMPTY_MIN) if unused == 1 else (_EMPTY_MIN, _EMPTY_MAX):
            warn(text, f"no row has the label {unused}, which does not affect the index")
    elif len(used) == 1:
        warn(_EMPTY_MIN, "there is only one cluster")
    elif np.isnan(separation):
        warn(_EMPTY_MIN, "a distance is missing between every two clusters")
