"""Indices from the centres of the clusters. All are Euclidean, whatever the distance of rows."""

import numpy as np

from rcompat._kernels.arrays import Floats
from rcompat.nbclust._study import Partition


def db(part: Partition) -> float:
    """Davies and Bouldin (1979), with root mean square radii; coincident centres are skipped."""
    radii = np.sqrt(part.cluster_ss.sum(axis=1) / part.sizes)
    ratios = np.add.outer(radii, radii) / part.centre_distances
    worst = np.where(np.isfinite(ratios), ratios, -np.inf).max(axis=1)
    defined = np.isfinite(worst)
    return worst[defined].sum() / defined.sum()


def sdindex(part: Partition) -> float:
    """Halkidi, Vazirgiannis and Batistakis (2000)."""
    weight = _separation(part.study.partition(part.study.ks[-1]))
    return weight * _scattering(part) + _separation(part)


def dindex(part: Partition) -> float:
    """Lebart, Morineau and Piron (2000): the mean distance of a row to its centre."""
    return _lengths(part.residuals).mean()


def sdbw(part: Partition) -> float:
    """Halkidi and Vazirgiannis (2001), leaving out pairs with no row near either centre."""
    radius = np.sqrt(_variance_norms(part).sum()) / part.k
    # Entry (a, b) counts the members of a near the midpoint of a and b, or for a = b its centre.
    near = np.empty((part.k, part.k))
    for other, centre in enumerate(part.centres):
        midpoints = (part.centres + centre) / 2
        is_near = _lengths(part.study.x - midpoints[part.cluster]) <= radius
        near[:, other] = np.bincount(part.cluster, is_near, part.k)
    denser = np.maximum.outer(near.diagonal(), near.diagonal())
    counted = (denser > 0) & ~np.eye(part.k, dtype=bool)
    density = ((near + near.T) / denser)[counted].sum() / (part.k * (part.k - 1))
    return _scattering(part) + density


def _lengths(rows: Floats) -> Floats:
    return np.linalg.norm(rows, axis=1)


def _variance_norms(part: Partition) -> Floats:
    return _lengths(part.cluster_ss / part.sizes[:, None])


def _scattering(part: Partition) -> float:
    return _variance_norms(part).mean() / np.linalg.norm(part.study.total_ss / part.n)


def _separation(part: Partition) -> float:
    apart = part.centre_distances[np.triu_indices(part.k, 1)]
    return apart.max() / apart.min() * (1 / part.centre_distances.sum(axis=1)).sum()
