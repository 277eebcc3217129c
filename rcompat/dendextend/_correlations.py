"""How alike two trees are."""

import math
from itertools import combinations
from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.attributes import marked_as_matrix
from rcompat._core.conditions import PitfallWarning, RError, warn
from rcompat._core.labels import LabelledMatrix, is_automatic, label_matrix, r_names
from rcompat._core.options import match_option
from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.dendrogram import Dendrogram, data_labels, renumbered_tree
from rcompat._objects.dist import Dist, dist_values, square_matrix
from rcompat._objects.hclust import Hclust, checked_tree
from rcompat.dendextend._agreement import shared_nodes
from rcompat.dendextend._cutree import leaf_groups
from rcompat.dendextend._dendlist import Dendlist, pair_of
from rcompat.dendextend._entanglement import match_leaves
from rcompat.stats import as_dist, cophenetic, cor

_COEFFICIENTS = ("pearson", "kendall", "spearman")


def cor_cophenetic(
    dend1: Any, dend2: Any = None, method_coef: str = "pearson", *, which: Any = (1, 2)
) -> float:
    """The correlation of two trees' cophenetic distances. R: `dendextend::cor_cophenetic(a, b)`.

    If the first is a dendrogram, the objects are paired by label. Otherwise R pairs them by
    position, which is wrong if their orders differ; that gives R's number with a warning.

    Args:
        dend1: A tree, or a dendlist.
        dend2: The second tree, or a `Dist`.
        method_coef: "pearson", "kendall" or "spearman".
        which: The two trees of a dendlist.

    Returns:
        The correlation.

    Examples:
        >>> import rcompat as r
        >>> from rcompat.dendextend import cor_cophenetic
        >>> d = r.dist(r.data("USArrests"))
        >>> round(cor_cophenetic(r.hclust(d, "single"), r.hclust(d, "average")), 3)
        0.588
    """
    method = match_option(method_coef, _COEFFICIENTS, "method_coef")
    dend1, dend2, _ = pair_of(dend1, dend2, which)
    first, second = (
        each if isinstance(each, Dist) else cophenetic(each) for each in (dend1, dend2)
    )
    if first.size != second.size:
        raise RError("incompatible dimensions", f"they have {first.size} and {second.size} objects")
    names = r_names(first.labels, first.size), r_names(second.labels, second.size)
    if isinstance(dend1, Dendrogram):
        _require_same(*names)
        return float(cor(_by_label(first, names[0]), _by_label(second, names[1]), method=method))
    if names[0] != names[1]:
        warn(
            "the objects are in different orders, and as in R they are paired by position",
            "pass as_dendrogram of the first to pair them by label",
            PitfallWarning,
        )
    return float(cor(first.values, second.values, method=method))


def _require_same(first: list[str], second: list[str]) -> None:
    if strays := sorted({*first} ^ {*second}):
        raise RError("the labels of the two trees differ", f"only one of them has {strays[0]!r}")
    if (repeats := pd.Index(first).duplicated()).any():
        cause = f"several leaves are {first[repeats.argmax()]!r}, so they cannot be paired"
        raise RError("the labels are not unique", cause)


def _by_label(d: Dist, names: list[str]) -> Floats:
    return _reordered(d, np.argsort(names))


def _reordered(d: Dist, order: Ints) -> Floats:
    return dist_values(as_dist(square_matrix(dist_values(d), d.size)[np.ix_(order, order)]))


def cor_bakers_gamma(dend1: Any, dend2: Any = None, *, which: Any = (1, 2)) -> float:
    """Baker's gamma of two trees. R: `dendextend::cor_bakers_gamma(a, b)`.

    It is Spearman's correlation, over the pairs of objects, of the most groups at which `cutree`
    still keeps the pair together.

    Args:
        dend1: A tree, or a dendlist.
        dend2: The second tree, with the same labels.
        which: The two trees of a dendlist.

    Returns:
        The coefficient, from -1 to 1. For two `hclust` results without labels R gives 1 whatever
        they are; here they are paired by row, with a warning.

    Examples:
        >>> import rcompat as r
        >>> from rcompat.dendextend import cor_bakers_gamma
        >>> d = r.dist(r.data("USArrests"))
        >>> round(cor_bakers_gamma(r.hclust(d, "single"), r.hclust(d, "average")), 3)
        0.857
    """
    trees = pair_of(dend1, dend2, which)[:2]
    first, second = map(_last_together, trees)
    if first.size != second.size:
        raise RError(
            "The k_matrixes seems to show a different number of items - "
            "we can not compare trees in this case!",
            f"they have {first.size} and {second.size} leaves",
        )
    if any(
        not isinstance(tree, Dendrogram) and is_automatic(checked_tree(tree).labels)
        for tree in trees
    ):
        warn(
            "a tree has no labels, for which R gives 1 whatever the trees are",
            "this is the coefficient of the rows paired by number",
            PitfallWarning,
        )
    names = r_names(first.labels, first.size), r_names(second.labels, second.size)
    _require_same(*names)
    paired = _reordered(second, pd.Index(names[1]).get_indexer(names[0]))
    gamma = float(cor(first.values, paired, method="spearman"))
    return 1.0 if math.isnan(gamma) else gamma


def _last_together(tree: Any) -> Dist:
    is_dendrogram = isinstance(tree, Dendrogram)
    steps = renumbered_tree(tree) if is_dendrogram else checked_tree(tree)
    labels = data_labels(tree) if is_dendrogram else steps.labels
    return cophenetic(
        Hclust(steps.merge, np.arange(len(steps.merge), 0.0, -1), steps.order, labels)
    )


def cor_dendlist(
    dend: Dendlist,
    method: str = "cophenetic",
    *,
    method_coef: str = "pearson",
    k: int | None = None,
) -> LabelledMatrix:
    """The likeness of every two trees of a list. R: `dendextend::cor.dendlist(dend, method)`.

    Args:
        dend: A dendlist.
        method: "cophenetic", "baker", "common_nodes" for the share of nodes that both trees have,
            or "FM_index" for Fowlkes and Mallows' index of their cuts into `k` groups. R pairs the
            two cuts by position and not by object; that gives R's number with a warning.
        method_coef: For "cophenetic", as in `cor_cophenetic`.
        k: The number of groups for "FM_index".

    Returns:
        A symmetric matrix with the names of the list.

    Examples:
        >>> import rcompat as r
        >>> from rcompat.dendextend import cor_dendlist, dendlist
        >>> d = r.dist(r.data("USArrests"))
        >>> cor_dendlist(dendlist(single=r.hclust(d, "single"), complete=r.hclust(d))).round(2)
                  single  complete
        single      1.00      0.55
        complete    0.55      1.00
    """
    if not isinstance(dend, Dendlist):
        raise RError("dend needs to be a dendlist object", "make one with dendlist(a, b)")
    measures: dict[str, Any] = {
        "cophenetic": lambda a, b: cor_cophenetic(a, b, method_coef),
        "baker": cor_bakers_gamma,
        "common_nodes": _share_of_common_nodes,
        "FM_index": lambda a, b: _fowlkes_mallows(a, b, k),
    }
    measure, matrix = measures[match_option(method, measures, "method")], np.eye(len(dend))
    for (i, first), (j, second) in combinations(enumerate(dend), 2):
        matrix[i, j] = matrix[j, i] = measure(first, second)
    names = None if dend.names is None else pd.Index(dend.names)
    return marked_as_matrix(label_matrix(matrix, names, names))


def _share_of_common_nodes(first: Dendrogram, second: Dendrogram) -> float:
    partners = match_leaves(first.nodes, second.nodes, "labels")
    return float(shared_nodes(second.nodes, first.nodes, partners).sum() / len(second.nodes))


def _fowlkes_mallows(first: Dendrogram, second: Dendrogram, k: int | None) -> float:
    if k is None:
        raise TypeError("method='FM_index' needs the number of groups, k")
    partners, n = match_leaves(first.nodes, second.nodes, "labels"), first.nodes[0].members
    if (partners != np.arange(n)).any():
        warn(
            "as in R, the two cuts are paired by the leaves' positions and not by their labels",
            "textbook.compare_partitions of the two cutree results pairs them by object",
            PitfallWarning,
        )
    counts = pd.crosstab(*(leaf_groups(tree.nodes, k) for tree in (first, second)))
    both, rows, columns = (
        float(np.square(np.asarray(each)).sum() - n)
        for each in (counts, counts.sum(axis=1), counts.sum())
    )
    return both / math.sqrt(rows * columns) if rows * columns else math.nan
