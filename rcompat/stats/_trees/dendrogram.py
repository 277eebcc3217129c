"""Mirror, reorder and cut dendrograms, and read their labels."""

from collections.abc import Callable
from typing import Any, NoReturn

import numpy as np
import pandas as pd

from rcompat._core.conditions import RError
from rcompat._core.labels import is_automatic, r_names
from rcompat._core.options import as_number, match_option
from rcompat._format import list_lines
from rcompat._kernels.arrays import Floats
from rcompat._kernels.sums import extended_sum, two_pass_mean
from rcompat._objects.dendrogram import Dendrogram, order_dendrogram
from rcompat._objects.dist import Dist
from rcompat._objects.generics import generic, no_method
from rcompat._objects.nodes import (
    Node,
    branch,
    forks_upward,
    leaves,
    recounted,
    with_branches_swapped,
)
from rcompat._objects.result import Result
from rcompat._objects.tables import numeric_matrix

Combine = Callable[[Floats], Any]
_COMBINE: dict[str, Combine] = {
    "sum": extended_sum, "mean": two_pass_mean, "min": np.min, "max": np.max,
}  # fmt: skip
# Whoever types `sum` or `np.mean` means R's, whose last bit can decide which branch goes first.
_SYNONYMS = {sum: "sum", np.sum: "sum", np.mean: "mean", min: "min", max: "max"}


class CutDendrogram(Result):
    """The two sides of a cut.

    Attributes:
        upper: The tree above the cut, with leaves "Branch 1", "Branch 2", ...
        lower: The branches that were cut off, from left to right.

    >>> import rcompat as r
    >>> len(r.cut(r.as_dendrogram(r.hclust(r.dist([0, 1, 5, 7]))), h=3).lower)
    2
    """

    upper: Dendrogram
    lower: list[Dendrogram]

    def _lines(self) -> list[str]:
        return list_lines(self)


@generic
def rev(x: Any) -> Any:
    """A dendrogram's mirror image, or a vector backwards. R: `rev(x)`.

    Args:
        x: A `Dendrogram`, a vector or a data frame.

    Returns:
        A reversed copy. As in R, a data frame has its columns reversed, and a matrix becomes a
        vector.

    >>> import rcompat as r
    >>> tree = r.hclust(r.dist([0, 1, 5]))
    >>> r.order_dendrogram(r.rev(r.as_dendrogram(tree))), r.rev(tree.height)
    (array([2, 1, 3]), array([5., 1.]))
    """
    if isinstance(x, pd.Series | pd.DataFrame):
        return (x.iloc[::-1] if x.ndim == 1 else x.iloc[:, ::-1]).copy()
    if isinstance(x, np.ndarray | Dist):
        return np.asarray(x).ravel(order="F")[::-1].copy()
    if not isinstance(x, list | tuple | range | pd.Index | pd.Categorical):
        _not_a_dendrogram("rev", x)
    return x[::-1]


@rev.register
def _rev_dendrogram(x: Dendrogram) -> Dendrogram:
    return Dendrogram(
        with_branches_swapped(x.nodes, {fork for fork, _, _ in forks_upward(x.nodes)}), x.index
    )


def reorder(x: Dendrogram, wts: Any, agglo_FUN: Combine | str = sum) -> Dendrogram:
    """Put the lighter branch of every fork on the left. R: `reorder(x, wts, agglo.FUN)`.

    `reorder(as_dendrogram(tree), rowMeans(data))` is the order of the rows in R's `heatmap`.

    Args:
        x: A dendrogram.
        wts: A weight for each row of the data, by position. NaN counts as heaviest.
        agglo_FUN: Makes a fork's weight from its two branches' weights: a function, or "sum",
            "mean", "min" or "max". Each node keeps its weight as the attribute "value".

    Returns:
        A new `Dendrogram` with the same clusters.

    >>> import rcompat as r
    >>> d = r.as_dendrogram(r.hclust(r.dist([0, 1, 5])))
    >>> r.order_dendrogram(r.reorder(d, [2, 1, 4]))
    array([2, 1, 3])
    """
    if not isinstance(x, Dendrogram):
        _not_a_dendrogram("reorder", x)
    combine = _agglo_fun(agglo_FUN)
    nodes, to_turn = _with_leaf_weights(x, wts), set()
    for fork, left, right in forks_upward(nodes):
        pair = [nodes[left].extras["value"], nodes[right].extras["value"]]
        if pair[1] < pair[0] or (np.isnan(pair[0]) and not np.isnan(pair[1])):
            to_turn.add(fork)
            pair.reverse()
        weight = as_number(combine(np.array(pair, np.float64)), "agglo_FUN(weights)")
        nodes[fork] = nodes[fork].with_extra("value", weight)
    return Dendrogram(with_branches_swapped(nodes, to_turn), x.index)


def _agglo_fun(function: Any) -> Combine:
    if callable(function) and function not in _SYNONYMS:
        return function
    name = _SYNONYMS[function] if callable(function) else function
    return _COMBINE[match_option(name, _COMBINE, "agglo_FUN", "'agglo.FUN' is not a function")]


def _with_leaf_weights(x: Dendrogram, wts: Any) -> list[Node]:
    given = numeric_matrix(wts, "wts")
    weights = given.values.ravel(order="F").tolist()
    if given.is_integer:  # which `str` never shows as 1e+05
        weights = [weight if np.isnan(weight) else int(weight) for weight in weights]
    if len(weights) < (needed := order_dendrogram(x).max()):
        raise RError("'wts' is too short", f"it has {len(weights)} weights for {needed} rows")
    is_named = given.is_vector and not is_automatic(given.rows)
    names = r_names(given.rows, given.n) if is_named else [None] * len(weights)

    def weighted(leaf: Node) -> Node:
        row = leaf.observation - 1
        return leaf.with_extra("value", weights[row])._replace(value_name=names[row])

    return [weighted(node) if node.is_leaf else node for node in x.nodes]


def cut(x: Dendrogram, h: float) -> CutDendrogram:
    """Cut off every branch that is no higher than `h`. R: `cut(x, h)`.

    The root is never cut off, so a cut above it gives two branches.

    Args:
        x: A `Dendrogram`.
        h: The height of the cut.

    Returns:
        A `CutDendrogram` with the top of the tree as `upper` and the list of branches as `lower`.

    >>> import rcompat as r
    >>> parts = r.cut(r.as_dendrogram(r.hclust(r.dist([0, 1, 5, 7]))), h=3)
    >>> r.labels(parts.upper).tolist(), r.order_dendrogram(parts.lower[1])
    (['Branch 1', 'Branch 2'], array([3, 4]))
    """
    if not isinstance(x, Dendrogram):
        _not_a_dendrogram("cut", x)
    if np.isnan(h := as_number(h, "h")):
        raise RError("missing value where TRUE/FALSE needed", "'h' is missing (NaN)")
    upper: list[Node] = []
    lower: list[Dendrogram] = []
    place = 0
    while place < len(x.nodes):
        node = x.nodes[place]
        if place > 0 and node.height <= h:
            lower.append(Dendrogram(branch(x.nodes, place), x.index))
            stump = node._replace(members=1, observation=len(lower), label=f"Branch {len(lower)}")
            upper.append(stump.with_extra("x.member", node.members))
            place += len(lower[-1].nodes)
        else:
            upper.append(node if node.is_leaf else node.with_extra("x.member", node.members))
            place += 1
    by_row = sorted(leaves(upper), key=lambda leaf: leaf.observation)
    index = pd.Index([leaf.label for leaf in by_row]) if lower else x.index
    return CutDendrogram(Dendrogram(recounted(upper), index), lower)


def _not_a_dendrogram(function: str, x: Any) -> NoReturn:
    if isinstance(x, np.ndarray | list | pd.Series | pd.Categorical):
        raise NotImplementedError(f"{function} takes a dendrogram; for vectors, use pandas")
    raise RError(
        f"'{function}.dendrogram' requires a dendrogram",
        f"'x' is of type {type(x).__name__}; convert a tree with as_dendrogram",
    )


@generic
def labels(object: Any) -> Any:
    """A dendrogram's labels from left to right, or another object's names. R: `labels(object)`.

    Leaves without names are labelled by their 1-based rows.

    Args:
        object: A `Dendrogram`, a `Dist`, a result, a vector or a table.

    Returns:
        The labels. A matrix or table gives a list of its row names and column names, and a `Dist`
        without names gives None.

    >>> import rcompat as r
    >>> r.labels(r.as_dendrogram(r.hclust(r.dist(r.data("USArrests").head(3))))).tolist()
    ['Arizona', 'Alabama', 'Alaska']
    """
    if isinstance(object, Dist):
        return None if is_automatic(object.labels) else object.labels
    if isinstance(object, Result | dict):
        return pd.Index(list(object))
    if np.ndim(object) == 0:
        no_method("labels", object)
    axes = getattr(object, "axes", [None] * np.ndim(object))
    names = [pd.Index(r_names(*axis)) for axis in zip(axes, np.shape(object), strict=True)]
    return names[0] if len(names) == 1 else names


@labels.register
def _leaf_labels(object: Dendrogram) -> pd.Index:
    return pd.Index([leaf.label for leaf in leaves(object.nodes)])
