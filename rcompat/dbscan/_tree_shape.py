"""Where a plot puts the clusters of a condensed tree. The unit across is one point."""

import numpy as np

from rcompat._kernels.arrays import Floats
from rcompat.dbscan._condensed_tree import CondensedTree

# The white between the branches, over their own width. With less, the tree is one blob.
_WHITE = 3.5


def gap(tree: CondensedTree) -> float:
    """The space between the lowest branches."""
    return _WHITE * int(tree.size[0]) / int((tree.left == 0).sum())


def top(tree: CondensedTree) -> float:
    """The root begins a little over its split, as in R: one outlier could make it very tall."""
    return float(1.1 * tree.death[0] if tree.left[0] else tree.birth[0]) or 1


def lanes(tree: CondensedTree) -> tuple[Floats, Floats]:
    """The centre and width of each cluster's lane, which holds those of its children."""
    widths = tree.size.astype(np.float64) + gap(tree)
    for parent, left, right in tree.parents_from_below():
        widths[parent] = max(widths[parent], widths[left] + widths[right])
    centres = np.zeros(len(widths))
    for parent, left, right in reversed(tree.parents_from_below()):
        centres[left] = centres[parent] - widths[right] / 2
        centres[right] = centres[parent] + widths[left] / 2
    return centres, widths


def tapers(tree: CondensedTree, centres: Floats, point_width: float) -> tuple[Floats, Floats]:
    """A box for each spell between a cluster's losses of points, and how many it then has.

    A box is a row of left, right, bottom and top.
    """
    by_cluster = np.lexsort((-tree.exit_height, tree.exit_cluster))
    ends = np.cumsum(np.bincount(tree.exit_cluster, minlength=len(centres)))
    boxes, counts = [], []
    for cluster, exits in enumerate(np.split(tree.exit_height[by_cluster], ends[:-1])):
        last = [tree.death[cluster]] if tree.left[cluster] else []
        levels = np.concatenate([[tree.birth[cluster] if cluster else top(tree)], exits, last])
        levels = levels.clip(max=top(tree))
        remaining = tree.size[cluster] - np.arange(len(levels) - 1.0)
        sides = centres[cluster] + np.outer(remaining, [-point_width / 2, point_width / 2])
        boxes.append(np.column_stack([sides, levels[1:], levels[:-1]]))
        counts.append(remaining)
    return np.concatenate(boxes), np.concatenate(counts)


def forks(tree: CondensedTree, centres: Floats) -> tuple[Floats, Floats]:
    """The two ends of the line that joins the children at each split."""
    left = tree.left[tree.left > 0]
    return np.c_[centres[left], tree.birth[left]], np.c_[centres[left + 1], tree.birth[left]]
