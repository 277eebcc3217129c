"""Where a plot puts the clusters of a condensed tree. The unit across is one point."""

import numpy as np

from rcompat._kernels.arrays import Floats
from rcompat.dbscan._condensed_tree import CondensedTree

_PADDING = 0.04


def lanes(tree: CondensedTree) -> tuple[Floats, Floats]:
    """The centre and width of each cluster's lane, which holds those of its children."""
    widths = tree.size + _PADDING * tree.size[0]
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
        levels = np.concatenate([[tree.birth[cluster]], exits, last])
        remaining = tree.size[cluster] - np.arange(len(levels) - 1.0)
        sides = centres[cluster] + np.outer(remaining, [-point_width / 2, point_width / 2])
        boxes.append(np.column_stack([sides, levels[1:], levels[:-1]]))
        counts.append(remaining)
    return np.concatenate(boxes), np.concatenate(counts)


def forks(tree: CondensedTree, centres: Floats) -> tuple[Floats, Floats]:
    """The two ends of the line that joins the children at each split."""
    left = tree.left[tree.left > 0]
    return np.c_[centres[left], tree.birth[left]], np.c_[centres[left + 1], tree.birth[left]]
