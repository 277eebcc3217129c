"""Colour the branches and labels of a dendrogram, and read its nodes' attributes."""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from rcompat._algorithms.palettes import rainbow_hcl
from rcompat._core.atomic import as_character
from rcompat._core.conditions import RError, warn
from rcompat._core.options import as_flag
from rcompat._core.recycling import as_list, recycled
from rcompat._kernels.arrays import Ints
from rcompat._objects.branches import dendrogram_branches, leaf_texts
from rcompat._objects.clusters import read_labels
from rcompat._objects.dendrogram import Dendrogram, as_dendrogram
from rcompat._objects.nodes import Node, Nodes, leaves, styled, styled_leaves
from rcompat._objects.tables import integer_vector
from rcompat.dendextend._cutree import leaf_groups

#: Colours as R names or numbers them, or a function that gives so many.
Colours: TypeAlias = Sequence[Any] | np.ndarray[Any, Any] | str | int | Callable[[int], Any] | None
_TOO_FEW = "shorter than the number of clusters - color vector was recycled"
_TOO_MANY = "longer than the number of clusters - first k elements are used"


def color_branches(
    dend: Any,
    k: int | None = None,
    h: float | None = None,
    col: Colours = None,
    groupLabels: Any = None,
    clusters: Any = None,
) -> Dendrogram:
    """Give the edges of each group a colour. R: `dendextend::color_branches(dend, k, h, col)`.

    The first colour goes to the leftmost group, which need not be `cutree`'s group 1.

    Args:
        dend: A dendrogram, or any other tree.
        k, h: The number of groups, or the height of the cut. With neither, each leaf is a group.
        col: The groups' colours, or a function of their number. The default is dendextend's.
        groupLabels: A text for the top edge of each group, a function of their number, or True
            for 1, 2, and so on.
        clusters: In place of `k`, each leaf's group from left to right; 0 stays uncoloured.

    Returns:
        A copy whose nodes have the attribute "edgePar", which plots follow.

    Examples:
        >>> import rcompat as r
        >>> from rcompat.dendextend import color_branches, get_leaves_branches_col
        >>> d = color_branches(r.hclust(r.dist([0, 1, 5])), k=2, col=["red", "blue"])
        >>> get_leaves_branches_col(d).tolist()
        ['red', 'blue', 'blue']
    """
    tree = as_dendrogram(dend)
    n = tree.nodes[0].members
    if clusters is None:
        groups = leaf_groups(tree.nodes, n if k is None and h is None else k, h)
        palette = _palette(col, int(groups.max()), warns=True)
    else:
        given = read_labels(clusters, "clusters", n)
        groups = pd.factorize(np.where(given == 0, np.nan, given))[0] + 1
        palette = _palette(col, len(np.unique(given)), warns=False)
    nodes = with_group_edges(tree.nodes, groups, "col", palette)
    if groupLabels is not None and groupLabels is not False:
        nodes = _with_group_labels(nodes, groups, groupLabels, palette)
    return Dendrogram(nodes, tree.index)


def with_group_edges(nodes: Nodes, groups: Ints, name: str, values: list[Any]) -> list[Node]:
    """Set an entry of "edgePar" on every node whose leaves are all in one group."""
    of_nodes = dendrogram_branches(nodes).groups(groups)
    return styled(nodes, "edgePar", name, [values[g - 1] if g else None for g in of_nodes])


def _palette(col: Any, count: int, *, warns: bool) -> list[Any]:
    given = rainbow_hcl(count) if col is None else as_list(col(count) if callable(col) else col)
    if warns and len(given) != count:
        warn(f"Length of color vector was {_TOO_FEW if len(given) < count else _TOO_MANY}")
    return recycled(given, count)


def _with_group_labels(
    nodes: list[Node], groups: Ints, given: Any, palette: list[Any]
) -> list[Node]:
    count, branches = int(groups.max()), dendrogram_branches(nodes)
    texts = range(1, count + 1) if given is True else given(count) if callable(given) else given
    if len(texts := as_list(texts)) != count:
        raise RError("Must give same number of group labels as clusters", f"there are {count}")
    of_nodes = branches.groups(groups)
    for place, group in enumerate(of_nodes):
        if group and (place == 0 or not of_nodes[branches.parent[place]]):
            framed = nodes[place].with_style("edgePar", "p.border", palette[group - 1])
            nodes[place] = framed.with_extra("edgetext", texts[group - 1])
    return nodes


def color_labels(
    dend: Any,
    k: int | None = None,
    h: float | None = None,
    labels: Any = None,
    col: Colours = None,
) -> Dendrogram:
    """Colour the labels of the leaves. R: `dendextend::color_labels(dend, k, h, labels, col)`.

    Args:
        dend: A dendrogram, or any other tree.
        k, h: The number of groups, or the height of the cut, as for `color_branches`. With
            neither, the colours are recycled along the leaves from left to right.
        labels: Colour only the leaves with these labels.
        col: The colours, or a function of their number. The default is dendextend's.

    Returns:
        A copy whose leaves have the attribute "nodePar", which plots follow.

    Examples:
        >>> import rcompat as r
        >>> from rcompat.dendextend import color_labels, labels_colors
        >>> labels_colors(color_labels(r.hclust(r.dist([0, 1, 5])), k=2)).tolist()
        ['#CC476B', '#009681', '#009681']
    """
    tree = as_dendrogram(dend)
    if labels is not None:
        is_chosen = np.isin(leaf_texts(tree.nodes), list(map(as_character, as_list(labels))))
        groups = is_chosen.cumsum() * is_chosen
    elif k is None and h is None:
        groups = np.arange(1, tree.nodes[0].members + 1)
    else:
        groups = leaf_groups(tree.nodes, k, h)
    palette = _palette(col, max(1, int(groups.max())), warns=False)
    inks = [
        palette[group - 1] if group else leaf.style("nodePar").get("lab.col", np.nan)
        for group, leaf in zip(groups, leaves(tree.nodes), strict=True)
    ]
    return Dendrogram(styled_leaves(tree.nodes, "lab.col", inks), tree.index)


def labels_colors(dend: Dendrogram, labels: bool = True) -> pd.Series | np.ndarray[Any, Any] | None:
    """The colours of the labels, from left to right. R: `dendextend::labels_colors(dend)`.

    For R's `labels_colors(dend) <- colours`, write `dend = color_labels(dend, col=colours)`.

    Args:
        dend: A dendrogram.
        labels: Whether to name each colour after its leaf.

    Returns:
        The colours, missing for a leaf without one, or None if no leaf has one.

    Examples:
        >>> import rcompat as r
        >>> from rcompat.dendextend import color_labels, labels_colors
        >>> d = color_labels(r.hclust(r.dist(r.data("USArrests").head(2))), col=["red", "blue"])
        >>> labels_colors(d).to_dict()
        {'Alabama': 'red', 'Alaska': 'blue'}
    """
    nodes = as_dendrogram(dend).nodes
    found = [leaf.style("nodePar").get("lab.col") for leaf in leaves(nodes)]
    if all(colour is None for colour in found):
        return None
    return (
        pd.Series(_vector(found), leaf_texts(nodes))
        if as_flag(labels, "labels")
        else _vector(found)
    )


def get_leaves_branches_col(dend: Dendrogram) -> np.ndarray[Any, Any]:
    """The colour of the edge to each leaf. R: `dendextend::get_leaves_branches_col(dend)`.

    Args:
        dend: A dendrogram.

    Returns:
        The colours from left to right, missing for an edge without one.

    Examples:
        >>> import rcompat as r
        >>> from rcompat.dendextend import color_branches, get_leaves_branches_col
        >>> get_leaves_branches_col(color_branches(r.hclust(r.dist([0, 1, 5])), 2, col=[2, 4]))
        array([2, 4, 4])
    """
    return _vector([leaf.style("edgePar").get("col") for leaf in leaves(as_dendrogram(dend).nodes)])


def get_nodes_attr(
    dend: Dendrogram,
    attribute: str,
    id: Any = None,
    include_leaves: bool = True,
    include_branches: bool = True,
) -> np.ndarray[Any, Any]:
    """One attribute of every node. R: `dendextend::get_nodes_attr(dend, attribute)`.

    Args:
        dend: A dendrogram.
        attribute: Its name, such as "height", "members" or "label".
        id: The nodes to read, counted from 1. By default, all.
        include_leaves, include_branches: False makes the leaves' or the forks' values missing.

    Returns:
        The value of each fork, then those of its left branch, then those of its right.

    Examples:
        >>> import rcompat as r
        >>> from rcompat.dendextend import get_nodes_attr
        >>> get_nodes_attr(r.as_dendrogram(r.hclust(r.dist([0, 1, 5]))), "members")
        array([3, 1, 2, 1, 1])
    """
    nodes = as_dendrogram(dend).nodes
    wanted = (
        as_flag(include_branches, "include_branches"),
        as_flag(include_leaves, "include_leaves"),
    )
    found = [node.attributes().get(attribute) if wanted[node.is_leaf] else None for node in nodes]
    places = np.arange(1, len(nodes) + 1) if id is None else integer_vector(id, "id")
    if ((places < 1) | (places > len(nodes))).any():
        raise RError("subscript out of bounds", f"'id' must be from 1 to {len(nodes)}")
    return _vector([found[place - 1] for place in places])


def _vector(values: list[Any]) -> np.ndarray[Any, Any]:
    """Numbers with NaN for what is missing, or else objects with None."""
    if all(value is None or isinstance(value, int | float | np.number) for value in values):
        return np.array([np.nan if value is None else value for value in values])
    return np.fromiter(values, object, len(values))
