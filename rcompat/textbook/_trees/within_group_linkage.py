"""Average linkage within groups."""

from functools import partial

import numpy as np

from rcompat._algorithms.linkage import singletons
from rcompat._core.conditions import RError
from rcompat._core.memory import require_memory
from rcompat._core.threads import run_in_order
from rcompat._kernels.within_group import merge_steps
from rcompat._objects.dist import Dist, finite_dist_values, require_dist
from rcompat._objects.hclust import Hclust
from rcompat._objects.merges import lay_out, merge_from_pairs


def within_group_linkage(d: Dist) -> Hclust:
    """Merge the two clusters whose union has the least mean distance (Anderberg 1973).

    The mean is over every pair in the union, where average linkage takes only the pairs across
    the two. It is the height of the merge, and never falls. On a tie the pair of clusters whose
    first observations come first in `d` is merged.

    Args:
        d: Distances, from `dist`, `as_dist` or `daisy`.

    Returns:
        An `Hclust`, for `cutree` and `plot`.

    >>> import rcompat as r
    >>> from rcompat.textbook import within_group_linkage
    >>> tree = within_group_linkage(r.dist([0, 1, 6, 8]))
    >>> tree.merge.tolist(), tree.height.round(3).tolist()
    ([[-1, -2], [-3, -4], [1, 2]], [1.0, 2.0, 4.833])
    """
    d = require_dist(d)
    n = d.size
    if n < 2:
        raise RError("must have n >= 2 objects to cluster", f"'d' describes {n}")
    values = finite_dist_values(d, "'d' must be finite")
    if max(values.max(), -values.min()) > np.finfo(float).max / (2 * len(d)):
        raise RError("the distances are too large to add up", "rescale the data")
    require_memory(16 * len(d), f"within_group_linkage on {n:,} objects")

    clusters = singletons(values.copy(), np.ones(n))
    pairs, heights = np.empty((n - 1, 2), np.int64), np.empty(n - 1)
    merge_some = partial(merge_steps, clusters, values.copy(), np.zeros(n), pairs, heights)
    run_in_order(merge_some, n - 1, 50 * n * n, "within_group_linkage")

    merge = merge_from_pairs(pairs)
    heights = np.maximum.accumulate(heights)  # a fall by rounding would forbid cutting by height
    order = lay_out(merge).leaves + 1
    call = "within_group_linkage(...)"
    return Hclust(
        merge,
        heights,
        order,
        d.labels,
        "within-group average",
        call,
        d.method,
        _distance_title=d._title,
    )
