"""The agglomerative and divisive coefficients."""

import numpy as np

from rcompat._core.conditions import RError
from rcompat._core.undefined import nan_as_undefined
from rcompat._kernels.sums import extended_sum
from rcompat._objects.aliases import TreeLike
from rcompat._objects.dendrogram import Dendrogram
from rcompat._objects.generics import no_method
from rcompat._objects.hclust import checked_tree, is_tree
from rcompat._objects.tables import numeric_vector
from rcompat.cluster._hierarchical.agnes import Agnes
from rcompat.cluster._hierarchical.diana import Diana
from rcompat.cluster._hierarchical.twins import banner_coefficient


def coef(object: TreeLike) -> float:
    """How clearly a tree is clustered, from 0 to 1. R: `coef(object)`.

    Args:
        object: The result of `agnes`, `diana` or `hclust`.

    Returns:
        The `ac` of `agnes` or the `dc` of `diana`. For `hclust` it is 1 less the mean height at
        which an object first merges, as a share of the last height.

    Examples:
        >>> import rcompat as r
        >>> r.coef(r.hclust(r.dist([0, 1, 9, 10])))
        0.9
    """
    if isinstance(object, Agnes | Diana):
        return object.ac if isinstance(object, Agnes) else object.dc
    _require_heights(object, "coef")
    tree = checked_tree(object)
    if (np.diff(tree.height) < 0).any():
        raise RError("!is.unsorted(ht) is not TRUE", "a merge is lower than the one before it")
    total = extended_sum((tree.merge < 0).sum(axis=1) * tree.height)
    with np.errstate(invalid="ignore"):
        return nan_as_undefined(1 - total / tree.height.max() / len(tree.order))


def coefHier(object: TreeLike) -> float:
    """The coefficient of a banner, from `height` as it is stored. R: `coefHier(object)`.

    Args:
        object: The result of `agnes` or `diana`. As in R it takes an `hclust` too, but its heights
            are in another order than a banner's, so use `coef` for that.

    Returns:
        The coefficient, from 0 to 1.

    Examples:
        >>> import rcompat as r
        >>> r.coefHier(r.agnes([0, 1, 9, 10], method="complete"))
        0.9
    """
    _require_heights(object, "coefHier")
    checked_tree(object)
    return nan_as_undefined(banner_coefficient(numeric_vector(object["height"], "height")))


def _require_heights(tree: TreeLike, function: str) -> None:
    if isinstance(tree, Dendrogram) or not is_tree(tree):
        no_method(function, tree)
