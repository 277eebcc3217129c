"""Rectangles round the groups of a dendrogram."""

from typing import TYPE_CHECKING, Any

import numpy as np

from rcompat._core.conditions import RError, warn
from rcompat._core.labels import LabelledVector, label_vector
from rcompat._core.options import as_flag, as_integer, as_number
from rcompat._core.recycling import as_list, recycled
from rcompat._objects.branches import chosen_groups, group_edges
from rcompat._objects.clusters import read_labels
from rcompat._objects.dendrogram import Dendrogram, data_labels, renumbered_tree
from rcompat.dendextend._cutree import cutree

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def rect_dendrogram(
    tree: Dendrogram,
    k: int | None = None,
    which: Any = None,
    x: Any = None,
    h: float | None = None,
    border: Any = 2,
    cluster: Any = None,
    horiz: bool = False,
    *,
    text: Any = None,
    lower_rect: float | None = None,
    upper_rect: float = 0,
    prop_k_height: float = 0.5,
    col: Any = None,
    lty: Any = 1,
    lwd: float = 1,
    ax: "Axes | None" = None,
) -> list[LabelledVector]:
    """Frame the groups of a plotted dendrogram. R: `dendextend::rect.dendrogram(tree, k)`.

    Args:
        tree: A dendrogram.
        k: The number of groups.
        which: The groups to frame, counted from the left. By default, all.
        x: Or places along the leaves, whose groups are framed.
        h: The height of the cut, in place of `k`.
        border: The frames' colours.
        cluster: The result of `cutree(tree, k)`, if it is at hand.
        horiz: Whether the tree was drawn on its side.
        text: A text for each frame.
        lower_rect: The height at which the frames begin. By default, below the labels.
        upper_rect: A height to add to their tops.
        prop_k_height: The tops' place, from 0 at the cut into k + 1 groups to 1 at that into k.
        col, lty, lwd: The frames' filling, line type and line width.
        ax: Where the tree is drawn: by default the current axes. On empty ones it is drawn first.

    Returns:
        For each frame, the 1-based rows of the observations in it.

    Examples:
        >>> import rcompat as r
        >>> from rcompat.dendextend import rect_dendrogram
        >>> d = r.as_dendrogram(r.hclust(r.dist([0, 1, 5, 7, 20])))
        >>> rect_dendrogram(d, k=3, ax=r.plot(d))
        [array([5]), array([1, 2]), array([3, 4])]
    """
    from rcompat._plots.parameters import magnification
    from rcompat._plots.r_graphics import colours, line_type
    from rcompat._plots.tree import Side, axes_with_tree, draw_box

    if not isinstance(tree, Dendrogram):
        raise RError("x is not a dendrogram object.", "use as_dendrogram, or rect_hclust")
    steps = renumbered_tree(tree)
    levels = _levels(steps.height)
    count = _count(levels, k, h)
    given = cutree(tree, count) if cluster is None else cluster
    groups = read_labels(given, "cluster", len(steps.order))
    numbers, edges = group_edges(groups[steps.order - 1])
    chosen = chosen_groups(edges, which, x)
    share, level = as_number(prop_k_height, "prop_k_height"), levels.get(count, np.nan)
    top = level * share + levels.get(count + 1, level) * (1 - share)
    top += as_number(upper_rect, "upper_rect")
    bottom = None if lower_rect is None else as_number(lower_rect, "lower_rect")
    side: Side = "right" if as_flag(horiz, "horiz") else "bottom"
    pen = {"linestyle": line_type(lty), "linewidth": magnification(lwd, "lwd")}
    looks = zip(
        colours(border, len(chosen)), colours(0 if col is None else col, len(chosen)),
        recycled(as_list(text), len(chosen)), strict=True,
    )  # fmt: skip

    ax = axes_with_tree(ax, tree, horiz=horiz)
    for group, (ink, fill, label) in zip(chosen, looks, strict=True) if count in levels else ():
        places = edges[group] + 1, edges[group + 1]
        draw_box(ax, places, top, bottom, side, label, edgecolor=ink, facecolor=fill, **pen)
    members, names = [np.flatnonzero(groups == each) for each in numbers[chosen]], data_labels(tree)
    return [label_vector(rows + 1, None if names is None else names[rows]) for rows in members]


def _levels(heights: Any) -> dict[int, float]:
    """For each number of groups that a height can give, a height a little below its fork."""
    distinct = np.unique(heights)
    margin = np.diff(distinct).min() / 2 if len(distinct) > 1 else distinct[0] / 2
    counts = len(heights) + 1 - np.searchsorted(np.sort(heights), distinct)
    return {1: distinct[-1] + margin} | dict(zip(counts.tolist(), distinct - margin, strict=True))


def _count(levels: dict[int, float], k: Any, h: Any) -> int:
    if (k is None) == (h is None):
        raise RError("specify exactly one of 'k' and 'h'")
    if k is None:
        k = max([2, *(count for count, level in levels.items() if level > as_number(h, "h"))])
    if not 2 <= (count := as_integer(k, "k")) <= len(levels):
        warn(f"k must be between 2 and {len(levels)}")
    return count
