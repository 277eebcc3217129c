"""The kd-tree of `dbscan::kNN`. SciPy's would find other neighbours among tied ones."""

from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.density.splits import split
from rcompat._kernels.jit import kernel

#: A cell holds the places start..stop-1. Unless it is a leaf, whose `child` is 0, it is cut into
#: the nodes `child` and `child + 1`, and reaches from `low` to `high` in the column that is cut.
NODE = np.dtype(
    [(name, np.float64) for name in ("cut", "low", "high")]
    + [(name, np.int32) for name in ("column", "child", "parent", "depth", "start", "stop")]
)
Records: TypeAlias = NDArray[Any]

_MOST_UNCUT = 64  # enough for any size, because the smaller side is cut first


class Tree(NamedTuple):
    """What a search needs. A `Dist` is a tree of one leaf whose points have no columns.

    Attributes:
        points: The rows in the order of the leaves. A position in it is called a place.
        rows: The row at each place.
        nodes: The cells, with the root first.
        box: The least and the greatest value of each column.
        distances: The values of a `Dist`; otherwise empty.
        depth: The longest path from the root.
        slack: A cell is treated as this many times farther, in squares, than it is.
    """

    points: Floats
    rows: Ints
    nodes: Records
    box: Floats
    distances: Floats
    depth: int
    slack: float


@kernel
def build(
    points: Floats, rows: Ints, nodes: Records, box: Floats, bucket_size: int, rule: int
) -> int:
    """Cut the root in zeroed `nodes`, rearranging `points` and `rows`.

    Returns the number of nodes, or 0 if there is no room for them all or the cuts would never end.
    """
    p = points.shape[1]
    uncut, cells = np.zeros(_MOST_UNCUT, np.int64), np.empty((_MOST_UNCUT, 2, p))
    for j in range(p):
        cells[0, 0, j], cells[0, 1, j] = box[0, j], box[1, j]
    top, count = 0, 1
    while top >= 0:
        index = uncut[top]
        node, low, high = nodes[index], cells[top, 0], cells[top, 1]
        start, stop = node["start"], node["stop"]
        if stop - start <= bucket_size:
            top -= 1
            continue
        if count + 2 > len(nodes):
            return 0
        column, cut, lower_size = split(points[start:stop], rows[start:stop], low, high, rule)
        if (lower_size, cut) == (0, low[column]) or (lower_size, cut) == (
            stop - start,
            high[column],
        ):
            return 0
        node["column"], node["cut"], node["child"] = column, cut, count
        node["low"], node["high"] = low[column], high[column]
        for j in range(p):
            cells[top + 1, 0, j], cells[top + 1, 1, j] = low[j], high[j]
        ends, larger = (start + 0, start + lower_size, stop + 0), 2 * lower_size < stop - start
        for side in range(2):
            child, slot = nodes[count + side], top + (side != larger)
            child["parent"], child["depth"] = index, node["depth"] + 1
            child["start"], child["stop"] = ends[side], ends[side + 1]
            uncut[slot], cells[slot, 1 - side, column] = count + side, cut
        top, count = top + 1, count + 2
    return count
