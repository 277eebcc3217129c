"""The distances that a tree implies."""

import dataclasses
from functools import partial
from typing import Any

import numpy as np

from rcompat._core.memory import allocate
from rcompat._core.threads import run_in_parallel
from rcompat._kernels.cophenetic import fill_cophenetic
from rcompat._objects.dendrogram import Dendrogram, renumbered_tree
from rcompat._objects.dist import Dist
from rcompat._objects.generics import generic
from rcompat._objects.hclust import checked_tree
from rcompat._objects.merges import lay_out
from rcompat.stats._trees.dendrogram import labels


@generic
def cophenetic(x: Any) -> Dist:
    """The height at which each pair of observations first joins. R: `cophenetic(x)`.

    The observations are in the order of the data, or for a dendrogram from left to right.

    Args:
        x: A `Dendrogram`, or the result of `hclust`, `agnes` or `diana`.

    Returns:
        A `Dist` of those heights.

    >>> import rcompat as r
    >>> r.cophenetic(r.hclust(r.dist([0, 1, 5]))).values
    array([1., 5., 5.])
    """
    tree = checked_tree(x)
    layout, n = lay_out(tree.merge), len(tree.order)
    values = allocate(n * (n - 1) // 2, f"cophenetic on {n:,} leaves", advice="")
    fill = partial(fill_cophenetic, layout.leaves, layout.merge_steps, tree.height, values)
    run_in_parallel(fill, n, 3 * n * n, "cophenetic")
    return Dist(values, n, tree.labels)


@cophenetic.register
def _dendrogram_cophenetic(x: Dendrogram) -> Dist:
    """R lists the leaves from left to right here, not in the order of the data."""
    if x.nodes[0].is_leaf:
        return Dist(np.empty(0), 1, labels(x))
    by_place = [node._replace(observation=place) for place, node in enumerate(x.nodes)]
    tree = renumbered_tree(Dendrogram(by_place))
    return cophenetic(dataclasses.replace(tree, labels=labels(x)))
