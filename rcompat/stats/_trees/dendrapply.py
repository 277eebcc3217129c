"""Visit the nodes of a dendrogram, and join two dendrograms."""

from collections.abc import Callable
from typing import Any

import pandas as pd

from rcompat._core.conditions import RError
from rcompat._core.options import as_number, match_option
from rcompat._objects.dendrogram import Dendrogram, order_dendrogram
from rcompat._objects.nodes import Node, branch, recentred


def is_leaf(object: Any) -> bool:
    """Whether it is a dendrogram without branches. R: `is.leaf(object)`.

    Args:
        object: A dendrogram, or one of its branches. Anything else is no leaf.

    Returns:
        True or False.

    Examples:
        >>> import rcompat as r
        >>> d = r.as_dendrogram(r.hclust(r.dist([0, 1, 5])))
        >>> r.is_leaf(d[1]), r.is_leaf(d[2])
        (True, False)
    """
    return isinstance(object, Dendrogram) and object.nodes[0].is_leaf


def dendrapply(
    X: Dendrogram, FUN: Callable[..., Dendrogram], *args: Any, **options: Any
) -> Dendrogram:
    """Change the attributes of every node with a function. R: `dendrapply(X, FUN, ...)`.

    Args:
        X: A dendrogram, which is not changed.
        FUN: Takes a node, sets some of its `attrs`, and returns it. It meets a fork first, then its
            whole left branch, then its right. As in R, it cannot turn or prune the tree.
        args, options: Further arguments of `FUN`.

    Returns:
        The dendrogram with the new attributes.

    Examples:
        >>> import rcompat as r
        >>> def paint(node):
        ...     if r.is_leaf(node):
        ...         node.attrs["nodePar"] = {"lab.col": "red", "pch": None}
        ...     return node
        >>> d = r.dendrapply(r.as_dendrogram(r.hclust(r.dist([0, 1, 5]))), paint)
        >>> r.attr(d[1], "nodePar")["lab.col"]
        'red'
    """
    if not isinstance(X, Dendrogram):
        raise RError("'X' is not a dendrogram", "convert a tree with as_dendrogram")
    nodes = []
    for place, node in enumerate(X.nodes):
        changed = FUN(Dendrogram(branch(X.nodes, place), X.index), *args, **options)
        if not isinstance(changed, Dendrogram):
            cause = f"it returned a {type(changed).__name__}; end it with `return node`"
            raise RError("'FUN' must return the node", cause)
        if changed.nodes[0].members != node.members:
            raise RError("'FUN' must return the node", "it returned one with other leaves")
        nodes.append(changed.nodes[0])
    return Dendrogram(nodes, X.index)


def merge(
    x: Dendrogram, y: Dendrogram, *more: Any, height: float | None = None, adjust: str = "auto"
) -> Dendrogram:
    """Join two dendrograms under a new root. R: `merge(x, y, height =, adjust =)`.

    Args:
        x, y: The left and the right branch.
        more: Not implemented, because a fork has two branches here. Merge two trees at a time.
        height: The root's height; by default 1.1 times that of the higher branch.
        adjust: "add.max" numbers the leaves of `y` after those of `x`, and "none" leaves them.
            "auto" does so if both trees have a leaf number 1.

    Returns:
        The joined dendrogram.

    Examples:
        >>> import rcompat as r
        >>> d = r.as_dendrogram(r.hclust(r.dist([0, 1, 5])))
        >>> r.merge(d, d, height=8)
        'dendrogram' with 2 branches and 6 members total, at height 8
    """
    if isinstance(x, pd.DataFrame):
        raise NotImplementedError("merge takes dendrograms; for tables, use DataFrame.merge")
    for name, tree in (("x", x), ("y", y)):
        if not isinstance(tree, Dendrogram):
            cause = "convert a tree with as_dendrogram"
            raise RError(f'inherits({name}, "dendrogram") is not TRUE', cause)
    if more:
        raise NotImplementedError(
            "a fork of three or more branches is not implemented; "
            "merge(merge(x, y, height=h), z, height=h) has the same leaves and heights"
        )
    highest = max(x.nodes[0].height, y.nodes[0].height)
    top = 1.1 * highest if height is None else as_number(height, "height")
    if not top >= highest:
        raise RError(f"'height' must be at least {highest:g}, the maximal height of its components")
    adjust = match_option(adjust, ("auto", "add.max", "none"), "adjust")
    first, second = order_dendrogram(x), order_dendrogram(y)
    renumbers = adjust == "add.max" or (adjust == "auto" and first.min() == second.min() == 1)
    shift = int(first.max()) * bool(renumbers)
    right = [n._replace(observation=n.observation + shift) if n.is_leaf else n for n in y.nodes]
    return Dendrogram(
        recentred([Node(len(first) + len(second), top, {}), *x.nodes, *right]), x.index
    )
