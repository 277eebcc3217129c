"""Rectangles round the groups of a tree."""

from typing import TYPE_CHECKING, Any

import numpy as np

from rcompat._core.conditions import RError
from rcompat._core.labels import LabelledVector, label_vector
from rcompat._kernels.arrays import Floats
from rcompat._objects.branches import chosen_groups, cut_height, group_edges, require_frames
from rcompat._objects.clusters import read_labels
from rcompat._objects.hclust import checked_tree
from rcompat._objects.tables import numeric_vector
from rcompat.stats._trees.cutree import cutree

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def rect_hclust(
    tree: Any,
    k: int | None = None,
    which: Any = None,
    x: Any = None,
    h: float | None = None,
    border: Any = 2,
    cluster: Any = None,
    *,
    ax: "Axes | None" = None,
) -> list[LabelledVector]:
    """Frame the groups of a plotted tree, and return their members. R: `rect.hclust(tree, k)`.

    Args:
        tree: From `hclust`, `agnes` or `diana`.
        k: The number of groups.
        which: The groups to frame, counted from the left. By default, all.
        x: Or places along the leaves, whose groups are framed.
        h: The height of the cut, in place of `k`.
        border: The frames' colours, as R names or numbers them. None gives each its cluster's.
        cluster: The result of `cutree(tree, k)`, if it is at hand.
        ax: Where the tree is drawn: by default the current axes. On empty ones it is drawn first.

    Returns:
        For each frame, the 1-based rows of the observations in it.

    >>> import rcompat as r
    >>> tree = r.hclust(r.dist([0, 1, 5, 7, 20]))
    >>> r.rect_hclust(tree, k=3, ax=r.plot(tree))
    [array([5]), array([1, 2]), array([3, 4])]
    """
    from rcompat._plots.r_graphics import colours
    from rcompat._plots.style import cluster_colour
    from rcompat._plots.tree import axes_with_tree, draw_box

    tree = checked_tree(tree)
    count = _count(tree.height, k, h)
    given = cutree(tree, count) if cluster is None else cluster
    groups = read_labels(given, "cluster", len(tree.order))
    numbers, edges = group_edges(groups[tree.order - 1])
    if len(numbers) != count:
        raise RError("invalid 'cluster' argument", f"it has {len(numbers)} groups, not {count}")
    chosen = chosen_groups(edges, which, x)
    own_colours = [cluster_colour(number) for number in numbers[chosen]]
    borders = own_colours if border is None else colours(border, len(chosen))

    ax, top = axes_with_tree(ax, tree), cut_height(tree.height, count)
    for group, colour in zip(chosen, borders, strict=True):
        draw_box(ax, (edges[group] + 1, edges[group + 1]), top, edgecolor=colour, fill=False)
    members = [np.flatnonzero(groups == number) for number in numbers[chosen]]
    names = tree.labels
    return [label_vector(rows + 1, None if names is None else names[rows]) for rows in members]


def _count(heights: Floats, k: Any, h: Any) -> int:
    given = [
        numeric_vector(value, name) for name, value in (("k", k), ("h", h)) if value is not None
    ]
    if any(len(values) != 1 for values in given):
        raise RError("'k' and 'h' must be a scalar")
    if len(given) != 1:
        raise RError("specify exactly one of 'k' and 'h'")
    count = given[0][0]
    if h is not None:
        is_below = heights[::-1] < given[0][0]
        count = max(is_below.argmax() + 1, 2) if is_below.any() else np.inf
    require_frames(count, heights)
    return int(count)
