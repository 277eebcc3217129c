"""How tight the clusters of `kcca` are, and how near to each other."""

import numpy as np
import pandas as pd

from rcompat._core.groups import rows_by_cluster
from rcompat._core.labels import numbered
from rcompat._core.memory import require_memory
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.sums import extended_sum
from rcompat._objects.rng import Rng
from rcompat.base import runif


def two_nearest(distances: Floats, rng: Rng | None) -> Ints:
    """n x 2 centres, from 0. R's `rank` draws a number for every distance, tied or not."""
    require_memory(2 * distances.nbytes, "ranking the centres of kcca", "simple=True does not")
    lots = runif(distances.size, rng=rng).reshape(distances.shape)
    return np.lexsort((lots, distances))[:, :2]


def cluster_info(cluster: Ints, cldist: Floats) -> pd.DataFrame:
    """The slot `clusinfo`; with a second column in `cldist`, its long form."""
    groups = rows_by_cluster(cluster)
    columns = {
        "size": [len(rows) for rows in groups],
        "av_dist": [extended_sum(cldist[rows, 0]) / len(rows) for rows in groups],
    }
    if cldist.shape[1] > 1:
        columns["max_dist"] = [cldist[rows, 0].max() for rows in groups]
        columns["separation"] = [cldist[rows, 1].min() for rows in groups]
    return pd.DataFrame(columns, numbered(len(groups)))


def cluster_similarity(ranked: Ints, cldist: Floats, k: int) -> Floats:
    """The slot `clsim`: Leisch's (2006) shadow values, by first and second centre."""
    first, second = ranked.T
    with np.errstate(invalid="ignore"):
        shadows = cldist[:, 0] / (cldist[:, 0] + cldist[:, 1])
    sizes, similarity = np.bincount(first), np.eye(k)
    for rows in rows_by_cluster(first * k + second):
        own, other = ranked[rows[0]]
        similarity[own, other] = 2 * extended_sum(shadows[rows]) / sizes[own]
    return similarity
