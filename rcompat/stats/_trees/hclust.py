"""Agglomerative hierarchical clustering."""

from typing import Any

import numpy as np

from rcompat._algorithms.linkage import LINKAGES, singletons
from rcompat._core.conditions import RError, message
from rcompat._core.memory import allocate
from rcompat._core.options import match_option
from rcompat._core.threads import run_in_order, run_in_parallel
from rcompat._kernels import linkage
from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.aliases import HclustMethod
from rcompat._objects.dist import Dist, finite_dist_values, require_dist
from rcompat._objects.hclust import Hclust
from rcompat._objects.merges import lay_out, merge_from_pairs
from rcompat._objects.tables import name_non_finite, numeric_vector, require_length


def hclust(d: Dist, method: HclustMethod = "complete", members: Any = None) -> Hclust:
    """Merge the two nearest clusters until one is left. R: `hclust(d, method, members)`.

    Args:
        d: Distances, from `dist`, `as_dist` or `daisy`.
        method: "ward.D", "ward.D2", "single", "complete", "average", "mcquitty", "median" or
            "centroid". Only "ward.D2" squares the distances; give the last two `d**2` yourself.
        members: The size of each object, when the objects are themselves clusters.

    Returns:
        An `Hclust` with each `merge`, its `height` and the `order` of the leaves.

    >>> import rcompat as r
    >>> tree = r.hclust(r.dist([0, 1, 5, 7]), "average")
    >>> tree.merge.tolist(), tree.height.tolist()
    ([[-1, -2], [-3, -4], [1, 2]], [1.0, 2.0, 5.5])
    """
    method = _match_linkage(method)
    d = require_dist(d)
    if d.size < 2:
        raise RError("must have n >= 2 objects to cluster", f"'d' describes {d.size}")
    weights = _weights(members, d.size)
    distances = _working_copy(d, squared=method == "ward.D2")
    pairs, height = _agglomerate(distances, weights, LINKAGES[method])
    merge = merge_from_pairs(pairs)
    if method == "ward.D2":
        with np.errstate(invalid="ignore"):
            height = np.sqrt(height)
    order = lay_out(merge).leaves + 1
    return Hclust(
        merge, height, order, d.labels, method, "hclust(...)", d.method, _distance_title=d._title
    )


def _match_linkage(method: str) -> str:
    if isinstance(method, str) and method == "ward":
        message('The "ward" method has been renamed to "ward.D"; note new "ward.D2"')
        return "ward.D"
    return match_option(method, LINKAGES, "method", f"invalid clustering method {method}")


def _weights(members: Any, n: int) -> Floats:
    if members is None:
        return np.ones(n)
    weights = numeric_vector(members, "members").copy()
    require_length(len(weights), n, "members", "invalid length of members")
    if not np.isfinite(weights).all():
        first = int(np.isfinite(weights).argmin())
        raise RError(
            "NA/NaN/Inf in foreign function call (arg 7)",
            f"element {first + 1} of 'members' is {name_non_finite(weights[first])}",
        )
    return weights


def _working_copy(d: Dist, squared: bool) -> Floats:
    copy = allocate(len(d), f"hclust on {d.size:,} objects")
    values = finite_dist_values(d, "NA/NaN/Inf in foreign function call (arg 10)")
    transform = np.square if squared else np.positive

    def fill(start: int, stop: int) -> None:
        with np.errstate(over="ignore"):
            transform(values[start:stop], out=copy[start:stop])

    run_in_parallel(fill, len(d), len(d), "hclust")
    return copy


def _agglomerate(distances: Floats, weights: Floats, method: int) -> tuple[Ints, Floats]:
    n = len(weights)
    clusters = singletons(distances, weights)
    pairs, heights = np.empty((n - 1, 2), np.int64), np.empty(n - 1)

    def merge(start: int, stop: int) -> None:
        if not linkage.merge_steps(clusters, method, pairs, heights, start, stop):
            raise RError(
                "the distances between clusters are no longer finite",
                "the data are too large and need rescaling, or 'members' sum to zero",
            )

    run_in_order(merge, n - 1, 20 * n * n, "hclust")
    return pairs, heights
