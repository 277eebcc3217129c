"""Turn, prune and stretch dendrograms."""

import dataclasses
from collections import Counter
from collections.abc import Collection
from itertools import compress
from typing import Any, TypeVar

import numpy as np

from rcompat._core.atomic import as_character
from rcompat._core.conditions import RError, warn
from rcompat._core.options import as_flag
from rcompat._core.recycling import as_list
from rcompat._objects.dendrogram import Dendrogram, as_dendrogram, order_dendrogram
from rcompat._objects.hclust import Hclust, as_hclust
from rcompat._objects.nodes import (
    Nodes,
    RowNumber,
    forks_downward,
    forks_upward,
    recentred,
    recounted,
    with_branches_swapped,
)
from rcompat._objects.rng import Rng
from rcompat._objects.tables import integer_vector
from rcompat.base import sample_int
from rcompat.dendextend._entanglement import leaf_keys
from rcompat.stats import reorder, rev

Tree = TypeVar("Tree", Dendrogram, Hclust)
HANG = 0.1  # of the root's height
_NOT_ALL_LABELS = (
    "'order' is neither numeric nor a vector with ALL of the labels "
    "(in the order you want them to be)"
)


def rotate(x: Tree, order: Any = None) -> Tree:
    """Turn the branches to bring the leaves near an order. R: `dendextend::rotate(x, order)`.

    Args:
        x: A dendrogram or an `hclust`.
        order: Every label, as text, in the order that is wanted. Or numbers, which are the leaves'
            present positions from the left and not their rows.

    Returns:
        A tree of the same class.

    Examples:
        >>> import rcompat as r
        >>> from rcompat.dendextend import rotate
        >>> d = r.as_dendrogram(r.hclust(r.dist(r.data("USArrests").head(3))))
        >>> r.labels(rotate(d, ["Alaska", "Alabama", "Arizona"])).tolist()
        ['Alaska', 'Alabama', 'Arizona']
    """
    tree = as_dendrogram(x)
    if order is None:
        warn("'order' parameter is missing, returning the tree as it was.")
        return x
    rows = order_dendrogram(tree)
    weights = np.zeros(rows.max())
    weights[rows[_positions(order, leaf_keys(tree.nodes))] - 1] = np.arange(1, len(rows) + 1)
    return _like(x, reorder(tree, weights, "mean"))


def _positions(order: Any, labels: list[str]) -> Any:
    """The 0-based present position of each leaf that `order` names."""
    if any(isinstance(each, str) for each in as_list(order)):
        given, position = (
            list(map(as_character, as_list(order))),
            dict(zip(labels, range(len(labels)), strict=True)),
        )
        if absent := sorted({*labels} ^ {*given}):
            raise RError(_NOT_ALL_LABELS, f"only one of 'order' and the tree has {absent[0]!r}")
        positions = np.array([position[label] for label in given])
    else:
        positions = integer_vector(order, "order") - 1
    if sorted(positions) != list(range(len(labels))):
        raise RError(
            "invalid 'order' argument", f"it must name each of the {len(labels)} leaves once"
        )
    return positions


def _like(model: Any, tree: Dendrogram) -> Any:
    """The dendrogram in the class that the caller gave, with an `hclust`'s call and methods."""
    if not isinstance(model, Hclust):
        return tree
    made_by = {name: getattr(model, name) for name in ("call", "method", "dist_method")}
    return dataclasses.replace(as_hclust(tree), **made_by)


def shuffle(dend: Tree, *, rng: Rng | None = None) -> Tree:
    """Turn the branches at random. R: `dendextend::shuffle(dend)`.

    Args:
        dend: A dendrogram or an `hclust`.
        rng: A private stream to draw from.

    Returns:
        A tree of the same class.

    Examples:
        >>> import rcompat as r
        >>> from rcompat.dendextend import shuffle
        >>> shuffle(r.hclust(r.dist([0, 1, 5])), rng=r.Rng(1)).order
        array([3, 1, 2])
    """
    return rotate(dend, sample_int(as_dendrogram(dend).nodes[0].members, rng=rng))


def ladderize(x: Dendrogram, right: bool = True) -> Dendrogram:
    """Put the larger branch of every fork on the left. R: `dendextend::ladderize(x, right)`.

    Args:
        x: A dendrogram.
        right: False gives the mirror image of that.

    Returns:
        The turned dendrogram.

    Examples:
        >>> import rcompat as r
        >>> from rcompat.dendextend import ladderize
        >>> r.order_dendrogram(ladderize(r.as_dendrogram(r.hclust(r.dist([0, 1, 5])))))
        array([1, 2, 3])
    """
    tree = as_dendrogram(x)
    nodes = tree.nodes
    forks = {fork for fork, a, b in forks_upward(nodes) if nodes[a].members < nodes[b].members}
    turned = Dendrogram(with_branches_swapped(nodes, forks), tree.index)
    return turned if as_flag(right, "right") else rev(turned)


def prune(dend: Tree, leaves: Any, reindex_dend: bool = True) -> Tree:
    """Remove leaves from a tree. R: `dendextend::prune(dend, leaves)`.

    Args:
        dend: A dendrogram or an `hclust`.
        leaves: The labels to remove. The last leaf is never removed.
        reindex_dend: Whether to number the remaining leaves 1, 2, ... in the order of their rows.

    Returns:
        A tree of the same class, in which a removed leaf's sibling has replaced their fork.

    Examples:
        >>> import rcompat as r
        >>> from rcompat.dendextend import prune
        >>> d = r.as_dendrogram(r.hclust(r.dist(r.data("USArrests").head(3))))
        >>> r.labels(prune(d, "Alaska")).tolist()
        ['Arizona', 'Alabama']
    """
    tree = as_dendrogram(dend)
    labels = Counter(leaf_keys(tree.nodes))
    for label in map(as_character, as_list(leaves)):
        if label not in labels:
            warn(
                f"There is no leaf with the label {label} in the tree you supplied \n"
                " Returning original tree \n"
            )
        elif labels[label] > 1:
            raise RError("the labels are not unique", f"{labels[label]} leaves are {label!r}")
        elif len(labels) > 1:
            del labels[label]
    nodes = _pruned(tree.nodes, labels)
    if as_flag(reindex_dend, "reindex_dend"):
        rows = sorted(node.observation for node in nodes if node.is_leaf)
        rank = {row: rank for rank, row in enumerate(rows, start=1)}
        nodes = [node._replace(observation=rank.get(node.observation, 0)) for node in nodes]
    return _like(dend, Dendrogram(nodes, tree.index))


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
    return recentred(
        recounted([node.with_extra("x.member", None) for node in compress(nodes, is_kept)])
    )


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


def hung(nodes: Nodes, hang: float = HANG) -> Nodes:
    """The tree with each leaf a little below its fork."""
    moved = list(nodes)
    for fork, *pair in forks_downward(nodes):
        for place in pair:
            if nodes[place].is_leaf:
                height = nodes[fork].height - hang * nodes[0].height
                moved[place] = nodes[place]._replace(height=height)
    return moved
