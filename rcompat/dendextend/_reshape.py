"""The changes that `tanglegram` can make to a tree before drawing it."""

from collections.abc import Collection
from itertools import compress

import numpy as np

from rcompat._core.conditions import RError, warn
from rcompat._objects.dendrogram import Dendrogram, order_dendrogram
from rcompat._objects.nodes import (
    Nodes,
    RowNumber,
    forks_downward,
    forks_upward,
    recentred,
    recounted,
)
from rcompat.dendextend._entanglement import leaf_keys
from rcompat.stats import reorder

_HANG = 0.1  # of the root's height


def intersected(first: Nodes, second: Nodes) -> tuple[Nodes, Nodes]:
    """Both trees with only the labels that they share."""
    labels = set(leaf_keys(first)), set(leaf_keys(second))
    if labels[0] == labels[1]:
        return first, second
    if len(shared := labels[0] & labels[1]) < 2:
        raise RError("The two trees had no common labels!", "at least 2 are needed")
    warn("The labels in both tree had different values - trees were pruned.")
    return _pruned(first, shared), _pruned(second, shared)


def _pruned(nodes: Nodes, labels: Collection[str]) -> Nodes:
    is_kept = np.array([node.is_leaf for node in nodes])
    is_kept[is_kept.copy()] = [key in labels for key in leaf_keys(nodes)]
    has_leaves = is_kept.copy()
    for fork, left, right in forks_upward(nodes):
        is_kept[fork] = has_leaves[left] and has_leaves[right]
        has_leaves[fork] = has_leaves[left] or has_leaves[right]
    return recentred(recounted([node._replace(extras={}) for node in compress(nodes, is_kept)]))


def sorted_by_label(nodes: Nodes) -> Nodes:
    """The tree turned to come close to the order of its labels."""
    tree = Dendrogram(nodes)
    rows = order_dendrogram(tree)
    keys = rows if isinstance(nodes[-1].label, RowNumber) else np.array(leaf_keys(nodes))
    ranks = np.zeros(rows.max())
    ranks[rows[np.argsort(keys, kind="stable")] - 1] = np.arange(len(rows))
    return reorder(tree, ranks, "mean").nodes


def ranked(nodes: Nodes) -> Nodes:
    """The tree with each fork one unit above the higher of its branches."""
    heights = [0.0] * len(nodes)
    for fork, left, right in forks_upward(nodes):
        heights[fork] = max(heights[left], heights[right]) + 1
    return [node._replace(height=height) for node, height in zip(nodes, heights, strict=True)]


def hung(nodes: Nodes) -> Nodes:
    """The tree with each leaf a little below its fork."""
    moved = list(nodes)
    for fork, *pair in forks_downward(nodes):
        for place in pair:
            if nodes[place].is_leaf:
                height = nodes[fork].height - _HANG * nodes[0].height
                moved[place] = nodes[place]._replace(height=height)
    return moved
