"""Indices from sums of squares and scatter matrices.

Where NbClust departs from the published formula, these follow NbClust and say so.
"""

import numpy as np

from rcompat._kernels.arrays import Floats
from rcompat.nbclust._study import Partition


def kl(part: Partition) -> float:
    """Krzanowski and Lai (1988)."""

    def drop(fine: Partition) -> float:
        before = (fine.k - 1) ** (2 / part.p) * fine.coarser.pooled_ss.sum()
        return before - fine.k ** (2 / part.p) * fine.pooled_ss.sum()

    return abs(drop(part) / drop(part.finer))


def ch(part: Partition) -> float:
    """Calinski and Harabasz (1974)."""
    within = part.pooled_ss.sum()
    return (part.study.total_ss.sum() - within) / (part.k - 1) / (within / (part.n - part.k))


def hartigan(part: Partition) -> float:
    """Hartigan (1975), with n - k for his n - k - 1."""
    return (part.pooled_ss.sum() / part.finer.pooled_ss.sum() - 1) * (part.n - part.k)


def ccc(part: Partition) -> float:
    """Sarle's (1983) cubic clustering criterion, on data that are not centred."""
    n, k, axes = part.n, part.k, np.sqrt(part.study.eigenvalues)

    def cubes_along_axes(dimension: int) -> Floats:
        return axes / (axes[:dimension].prod() / k) ** (1 / dimension)

    q = min(k - 1, int(np.count_nonzero(cubes_along_axes(part.p) >= 1))) or part.p
    u = cubes_along_axes(q)
    unexplained = (1 / (n + u[:q])).sum() + (u[q:] ** 2 / (n + u[q:])).sum()
    expected = 1 - unexplained / (u**2).sum() * (n - k) ** 2 / n * (1 + 4 / n)
    log_ratio = np.log((1 - expected) * rubin(part))  # Rubin's index is 1 / (1 - R^2)
    return log_ratio * np.sqrt(n * q / 2) / (0.001 + expected) ** 1.2


def scott(part: Partition) -> float:
    """Scott and Symons (1971), on data that are not centred."""
    return part.n * np.log(np.linalg.det(part.study.cross_product) / np.linalg.det(part.scatter))


def marriot(part: Partition) -> float:
    """Marriott (1971)."""
    return part.k**2 * np.linalg.det(part.scatter)


def trcovw(part: Partition) -> float:
    """Milligan and Cooper (1985), read as the trace of the covariance of W's own columns."""
    return np.square(part.scatter - part.scatter.mean(axis=0)).sum() / (part.p - 1)


def tracew(part: Partition) -> float:
    """The sum of squares within clusters."""
    return part.scatter_trace


def friedman(part: Partition) -> float:
    """Friedman and Rubin's (1967) trace of B over W, but from the diagonals alone."""
    return (part.inverse_scatter.diagonal() * part.between_scatter.diagonal()).sum()


def rubin(part: Partition) -> float:
    """Friedman and Rubin's (1967) T over W, with traces for their determinants."""
    return np.trace(part.study.cross_product) / part.scatter_trace


def ratkowsky(part: Partition) -> float:
    """Ratkowsky and Lance (1978)."""
    total = part.study.total_ss
    between = total - part.pooled_ss
    if part.p > 1:  # about true centres only rounding can make it negative
        between = np.maximum(between, 0.0)
    return np.sqrt(between / total).mean() / np.sqrt(part.k)


def ball(part: Partition) -> float:
    """Ball and Hall (1965)."""
    return part.pooled_ss.sum() / part.k
