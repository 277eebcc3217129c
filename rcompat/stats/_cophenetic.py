"""The distances that a tree implies."""

from functools import partial
from typing import Any

from rcompat._core.generics import generic
from rcompat._core.memory import allocate
from rcompat._core.threads import run_in_parallel
from rcompat._kernels.cophenetic import fill_cophenetic
from rcompat.stats._dist_class import Dist
from rcompat.stats._merges import lay_out
from rcompat.stats._tree import checked_tree


@generic
def cophenetic(x: Any) -> Dist:
    """The height at which each pair of observations first joins. R: `cophenetic(x)`.

    The observations are in the order of the data, or for a dendrogram from left to right.

    >>> import rcompat as r
    >>> r.cophenetic(r.hclust(r.dist([0, 1, 5]))).values
    array([1., 5., 5.])
    """
    tree = checked_tree(x)
    layout, n = lay_out(tree.merge), len(tree.order)
    values = allocate(n * (n - 1) // 2, f"cophenetic on {n:,} leaves", advice="")
    fill = partial(fill_cophenetic, layout.leaves, layout.seams, tree.height, values)
    run_in_parallel(fill, n, 3 * n * n, "cophenetic")
    return Dist(values, n, tree.labels)
