"""Cut a tree into groups."""

from typing import Any, overload

import numpy as np
import pandas as pd

from rcompat._core.attributes import marked_as_matrix
from rcompat._core.conditions import RError
from rcompat._core.labels import LabelledMatrix, LabelledVector, label_matrix, label_vector
from rcompat._core.memory import require_memory
from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.aliases import TreeLike
from rcompat._objects.hclust import checked_tree
from rcompat._objects.merges import Layout, lay_out
from rcompat._objects.tables import numeric_vector


@overload
def cutree(tree: TreeLike, k: int | None = None, h: float | None = None) -> LabelledVector: ...
@overload
def cutree(tree: TreeLike, k: Any = None, h: Any = None) -> LabelledVector | LabelledMatrix: ...
def cutree(tree: TreeLike, k: Any = None, h: Any = None) -> LabelledVector | LabelledMatrix:
    """Each observation's group, numbered from 1 in order of appearance. R: `cutree(tree, k, h)`.

    Args:
        tree: From `hclust`, `agnes` or `diana`.
        k: The number of groups. Several give a DataFrame, since R names a column after each.
        h: The height of the cut, or several. Used if `k` is not given.

    Returns:
        A vector of groups for one cut, or a matrix with a column for each of several. It is a
        Series or DataFrame if the tree has labels.

    >>> import rcompat as r
    >>> r.cutree(r.hclust(r.dist([0, 1, 5, 7])), k=3)
    array([1, 1, 2, 3])
    """
    tree = checked_tree(tree)
    n = len(tree.order)
    asked: Ints | Floats
    if k is not None:
        asked = counts = _counts_from_k(k, n)
    elif h is not None:
        asked = numeric_vector(h, "h")
        counts = _counts_from_heights(asked, tree.height)
    else:
        raise RError("either 'k' or 'h' must be specified")
    layout = lay_out(tree.merge)
    if len(counts) == 1:
        return label_vector(_groups(layout, counts[0]), tree.labels)
    require_memory(16 * n * len(counts), f"{len(counts):,} cuts of {n:,} leaves", advice="")
    groups = np.column_stack([_groups(layout, count) for count in counts])
    return marked_as_matrix(label_matrix(groups, tree.labels, pd.Index(asked)))


def _counts_from_k(k: Any, n: int) -> Ints:
    asked = numeric_vector(k, "k")
    valid = (asked >= 1) & (asked < n + 1)
    if not (len(asked) and valid.all()):
        found = f"not {asked[valid.argmin()]:g}" if len(asked) else "but 'k' is empty"
        raise RError(f"elements of 'k' must be between 1 and {n}", f"the number of leaves, {found}")
    return asked.astype(np.int64)


def _counts_from_heights(cuts: Floats, heights: Floats) -> Ints:
    rises = heights[1:] >= heights[:-1]
    if not rises.all():
        raise RError(
            "the 'height' component of 'tree' is not sorted (increasingly)",
            f"step {int(rises.argmin()) + 2} is lower than the one before; cut by 'k' instead",
        )
    if len(cuts) == 0 or np.isnan(cuts).any():
        raise RError("invalid 'h' argument", "'h' is empty or missing (NaN)")
    # R finds no height above Inf, and then makes no merge at all.
    merges = np.where(cuts == np.inf, 0, np.searchsorted(heights, cuts, side="right"))
    return len(heights) + 1 - merges


def _groups(layout: Layout, count: int) -> Ints:
    n = len(layout.leaves)
    groups = np.zeros(n, np.int64)
    groups[layout.leaves[1:]] = np.cumsum(layout.merge_steps >= n - count)
    return pd.factorize(groups)[0] + 1
