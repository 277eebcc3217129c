"""SciPy's trees as R's."""

from typing import Any

import numpy as np

from rcompat._core.conditions import RError
from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.hclust import Hclust, checked_tree
from rcompat._objects.merges import lay_out
from rcompat._objects.tables import numeric_matrix

_INVALID = "invalid linkage matrix"


def from_linkage(
    Z: Any, labels: Any = None, *, method: str | None = None, dist_method: str | None = None
) -> Hclust:
    """A linkage matrix of SciPy or fastcluster as an `Hclust`: the inverse of `to_linkage`.

    No branch is turned, so the leaves stay in the order in which SciPy draws them.

    R has no such function.

    Args:
        Z: A row for each merge: the two clusters (0-based), the height and the number of leaves.
        labels: The observations' names, such as the index of the data.
        method: The linkage, which a linkage matrix does not record.
        dist_method: The distance, likewise.

    Returns:
        An `Hclust` with the same merges and heights.

    >>> import rcompat as r
    >>> tree = r.from_linkage([[0, 1, 1.0, 2], [2, 3, 5.0, 3]])
    >>> tree.merge.tolist(), tree.order
    ([[-1, -2], [-3, 1]], array([3, 1, 2]))
    """
    matrix = numeric_matrix(Z, "Z", _INVALID)
    if matrix.n < 1 or matrix.p != 4:
        raise RError(_INVALID, f"'Z' is {matrix.n} x {matrix.p}, but must be (n - 1) x 4")
    matrix.require_finite(_INVALID)
    merge = _merge_from_clusters(matrix.values[:, :2])
    layout, counts = lay_out(merge), matrix.values[:, 3]
    if (wrong := counts != layout.sizes).any():
        row = int(wrong.argmax())
        found = f"joins {layout.sizes[row]} leaves, but its last column says {counts[row]:g}"
        raise RError(_INVALID, f"Z[{row}] {found}")
    height, call = matrix.values[:, 2].copy(), "from_linkage(...)"
    return checked_tree(Hclust(merge, height, layout.leaves + 1, labels, method, call, dist_method))


def _merge_from_clusters(clusters: Floats) -> Ints:
    n = len(clusters) + 1
    unused = set(range(n))
    for row, pair in enumerate(clusters.tolist()):
        for cluster in pair:
            if cluster not in unused:
                problem = "which does not exist yet or was merged before"
                raise RError(_INVALID, f"Z[{row}] names cluster {cluster:g}, {problem}")
            unused.remove(cluster)
        unused.add(n + row)
    return np.where(clusters < n, -clusters - 1, clusters - n + 1).astype(np.int64)
