"""dendextend's one function for every attribute of a dendrogram."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any, overload

import numpy as np

from rcompat._core.atomic import as_character
from rcompat._core.conditions import RError, warn
from rcompat._core.options import as_flag, as_number, match_option
from rcompat._core.recycling import as_list, recycled
from rcompat._objects.branches import leaf_texts
from rcompat._objects.dendrogram import Dendrogram, order_dendrogram
from rcompat._objects.generics import no_method
from rcompat._objects.nodes import Nodes, forks_upward, styled, styled_leaves
from rcompat.dendextend._colours import color_branches, color_labels, with_group_edges
from rcompat.dendextend._cutree import leaf_groups
from rcompat.dendextend._dendlist import Dendlist
from rcompat.dendextend._reshape import HANG, hung, ranked


@overload
def set(dend: Dendrogram, what: str = ..., value: Any = ..., **options: Any) -> Dendrogram: ...
@overload
def set(dend: Dendlist, what: str = ..., value: Any = ..., **options: Any) -> Dendlist: ...
def set(
    dend: Dendrogram | Dendlist,
    what: str = "labels",
    value: Any = None,
    order_value: bool = False,
    **options: Any,
) -> Dendrogram | Dendlist:
    """A copy of a dendrogram with one thing changed. R: `dendextend::set(dend, what, value)`.

    Values are recycled. Those for leaves go from left to right. Those for nodes and branches go to
    a fork, then its whole left branch, then its right. `math.inf` leaves one as it is.

    Args:
        dend: A dendrogram, or a `dendlist` of them.
        what: One of these, which may be abbreviated.

            - "labels", "labels_colors", "labels_cex" and "labels_to_character" for the labels.
            - "leaves_" or "nodes_" followed by "pch", "cex", "col" or "bg" for symbols.
            - "branches_" followed by "col", "lwd" or "lty" for edges.
            - "branches_k_color" and "branches_k_lty" for the edges of each group.
            - "by_labels_branches_" followed by "col", "lwd" or "lty" for the edges that lead only
              to the labels in `value`.
            - "hang_leaves" and "rank_branches" for the heights.
            - "clear_branches" and "clear_leaves" to remove the styles.
        value: The new values.
        order_value: Whether values for the leaves are in the order of the data.
        options: `k` or `h` for the groups. For "by_labels_branches_", `TF_values` is the value of
            the chosen edges and that of the others, and `type="any"` chooses those that lead to any
            of the labels. For a dendlist, `which` numbers the trees to change.

    Returns:
        The changed copy.

    Examples:
        >>> import rcompat as r
        >>> from rcompat import dendextend
        >>> d = r.as_dendrogram(r.hclust(r.dist([0, 1, 5])))
        >>> d = dendextend.set(dendextend.set(d, "branches_k_color", k=2), "branches_lwd", 3)
        >>> r.attr(d[1], "edgePar")
        {'col': '#CC476B', 'lwd': 3}
    """
    if isinstance(dend, Dendlist):
        chosen = dend._places(options.pop("which", range(1, len(dend) + 1)))
        change = partial(set, what=what, value=value, order_value=order_value, **options)
        return Dendlist([change(d) if i in chosen else d for i, d in enumerate(dend)], dend.names)
    if not isinstance(dend, Dendrogram):
        no_method("set", dend)
    what = match_option(what, [*_SETTERS, *_NOT_IMPLEMENTED], "what")
    if what in _NOT_IMPLEMENTED:
        raise NotImplementedError(f"set(what={what!r}) is not implemented")
    if value is None and what not in _WITH_DEFAULTS:
        warn("value is missing, returning the dendrogram as is.")
        return Dendrogram(dend.nodes, dend.index)
    if as_flag(order_value, "order_value"):
        rows = order_dendrogram(dend)
        if len(given := as_list(value)) < rows.max():
            raise RError(
                "'value' is too short", f"order_value needs one for each of {rows.max()} rows"
            )
        value = [given[row - 1] for row in rows]
    return Dendrogram(_SETTERS[what](dend.nodes, value, **options), dend.index)


def _along(value: Any, count: int) -> list[Any]:
    """The values recycled, with None for those that are to be left."""
    return [None if each == math.inf else each for each in recycled(as_list(value), count)]


def _labels(nodes: Nodes, value: Any) -> Nodes:
    given, n = as_list(value), nodes[0].members
    if len(given) < n:
        warn(
            "The lengths of the new labels is shorter than the number of leaves in the dendrogram"
            " - labels are recycled."
        )
    labels = iter(recycled(given, n))
    return [node._replace(label=next(labels)) if node.is_leaf else node for node in nodes]


def _of_leaves(name: str, nodes: Nodes, value: Any) -> Nodes:
    return styled_leaves(nodes, name, _along(value, nodes[0].members))


def _of_nodes(parameters: str, name: str, nodes: Nodes, value: Any) -> Nodes:
    return styled(nodes, parameters, name, _along(value, len(nodes)))


def _by_groups(colour: Callable[..., Dendrogram], nodes: Nodes, value: Any, **cut: Any) -> Nodes:
    return colour(Dendrogram(nodes), col=value, **cut).nodes


def _dashes_by_groups(nodes: Nodes, value: Any, k: Any = None, h: Any = None) -> Nodes:
    groups = leaf_groups(nodes, nodes[0].members if k is None and h is None else k, h)
    dashes = range(1, groups.max() + 1) if value is None else as_list(value)
    return with_group_edges(nodes, groups, "lty", recycled(dashes, groups.max()))


def _by_labels(
    name: str, nodes: Nodes, value: Any, TF_values: Any = (2, math.inf), type: str = "all"
) -> Nodes:
    combine = all if match_option(type, ("all", "any"), "type") == "all" else any
    of_leaves = iter(np.isin(leaf_texts(nodes), list(map(as_character, as_list(value)))))
    is_chosen = [node.is_leaf and next(of_leaves) for node in nodes]
    for fork, left, right in forks_upward(nodes):
        is_chosen[fork] = combine((is_chosen[left], is_chosen[right]))
    chosen, other = _along([*as_list(TF_values), math.inf], 2)
    return styled(nodes, "edgePar", name, [chosen if flag else other for flag in is_chosen])


def _cleared(parameters: str, nodes: Nodes, value: Any) -> Nodes:
    is_kept = [parameters == "nodePar" and not node.is_leaf for node in nodes]
    return [
        n if kept else n.with_extra(parameters, None)
        for n, kept in zip(nodes, is_kept, strict=True)
    ]


_SYMBOLS, _LINES = ("pch", "cex", "col", "bg"), ("col", "lwd", "lty")
_WITH_DEFAULTS: dict[str, Callable[..., Nodes]] = {
    "labels_colors": partial(_by_groups, color_labels),
    "labels_to_character": lambda nodes, _: _labels(nodes, leaf_texts(nodes)),
    "hang_leaves": lambda nodes, hang: hung(
        nodes, HANG if hang is None else as_number(hang, "value")
    ),
    "rank_branches": lambda nodes, _: ranked(nodes),
    "branches_k_color": partial(_by_groups, color_branches),
    "branches_k_lty": _dashes_by_groups,
    "clear_branches": partial(_cleared, "edgePar"),
    "clear_leaves": partial(_cleared, "nodePar"),
}
_SETTERS: dict[str, Callable[..., Nodes]] = {
    "labels": _labels,
    "labels_cex": partial(_of_leaves, "lab.cex"),
    **{f"leaves_{name}": partial(_of_leaves, name) for name in _SYMBOLS},
    **{f"nodes_{name}": partial(_of_nodes, "nodePar", name) for name in _SYMBOLS},
    **{f"branches_{name}": partial(_of_nodes, "edgePar", name) for name in _LINES},
    **{f"by_labels_branches_{name}": partial(_by_labels, name) for name in _LINES},
    **_WITH_DEFAULTS,
}
_NOT_IMPLEMENTED = (
    *(f"by_lists_branches_{name}" for name in _LINES),
    "highlight_branches_col",
    "highlight_branches_lwd",
)
