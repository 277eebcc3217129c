"""The linkages of `hclust`, and the state from which merging starts."""

import numpy as np

from rcompat._core.threads import run_in_parallel
from rcompat._kernels import linkage
from rcompat._kernels.arrays import Floats

LINKAGES = {
    "ward.D": linkage.WARD,
    "single": linkage.SINGLE,
    "complete": linkage.COMPLETE,
    "average": linkage.AVERAGE,
    "mcquitty": linkage.MCQUITTY,
    "median": linkage.MEDIAN,
    "centroid": linkage.CENTROID,
    "ward.D2": linkage.WARD,
}


def singletons(distances: Floats, weights: Floats) -> linkage.Clusters:
    """Every object as a cluster that knows its partner. Merging overwrites both arrays."""
    n, live = len(weights), np.arange(len(weights))
    rows = live * (2 * n - live - 3) // 2 - 1
    clusters = linkage.Clusters(
        distances, weights, live, rows, floor=np.full(n, -np.inf),
        partner=np.zeros(n, np.int64), gap=np.empty(n), is_first=np.empty(n, bool),
    )  # fmt: skip
    run_in_parallel(lambda *rows: linkage.choose_partners(clusters, *rows), n, n * n / 2, "hclust")
    return clusters
