"""Tables with a row for each merge of a tree, for choosing where to cut it."""

from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.labels import numbered
from rcompat._kernels.arrays import Floats
from rcompat._objects.hclust import Hclust, checked_tree
from rcompat.textbook._validation.tree_squares import merge_squares, variance_ratio


def height_table(hc: Any) -> pd.DataFrame:
    """Each merge with its height and the jump to the next; cut the tree where that is large.

    Merges of equal height stay in the tree's order. Nothing is rounded.

    Args:
        hc: A tree, from `hclust`, `agnes` or `diana`.

    Returns:
        A row for each step, from 1. `ngr` is the number of groups after it, `g1` and `g2` are its
        row of `merge`, and `index` is its height. `D` is the next height less this one, and `D2`
        is the next `D` less this one; both are 0 in the last row.

    >>> import rcompat as r
    >>> from rcompat.textbook import height_table
    >>> height_table(r.hclust(r.dist([0, 1, 5, 7])))
       ngr  g1  g2  index    D   D2
    1    3  -1  -2    1.0  1.0  4.0
    2    2  -3  -4    2.0  5.0 -5.0
    3    1   1   2    7.0  0.0  0.0
    """
    tree = checked_tree(hc)
    jumps = _differences(tree.height)
    return _merges(tree).assign(D=jumps, D2=_differences(jumps))


def inertia_table(x: Any, hc: Any) -> pd.DataFrame:
    """Each merge with the sums of squares between and within the groups that it leaves.

    `CH` is the index of Calinski and Harabasz (1974), (bss / (k - 1)) / (wss / (n - k)) for k
    groups of n rows. Merges of equal height stay in the tree's order. Nothing is rounded.

    Args:
        x: The table of numbers whose rows were clustered, in the same order.
        hc: Their tree, by any linkage.

    Returns:
        `ngr`, `g1`, `g2` and `index` as in `height_table`; the sums of squares `bss` and `wss`;
        the first and second differences `Dwss` and `D2wss`; `CH`, which is 0 for one group; and
        `max`, which is "*" where `CH` is strictly above that of the rows before and after.

    >>> import rcompat as r
    >>> from rcompat.textbook import inertia_table
    >>> x = [0, 1, 5, 7]
    >>> inertia_table(x, r.hclust(r.dist(x)))[["ngr", "bss", "wss", "CH"]]
       ngr    bss    wss     CH
    1    3  32.25   0.50  32.25
    2    2  30.25   2.50  24.20
    3    1   0.00  32.75   0.00
    """
    tree = checked_tree(hc)
    table, increase = _merges(tree), merge_squares(x, tree).increase
    within, jumps = np.cumsum(increase), np.append(increase[1:], 0.0)
    between = np.cumsum(jumps[::-1])[::-1]
    ratio = variance_ratio(between, within, len(tree.order), table["ngr"].to_numpy())
    ratio[-1] = 0.0
    is_peak = np.zeros(len(ratio), bool)
    is_peak[1:-1] = (ratio[1:-1] > ratio[:-2]) & (ratio[1:-1] > ratio[2:])
    return table.assign(
        bss=between, wss=within, Dwss=jumps, D2wss=_differences(jumps),
        CH=ratio, max=np.where(is_peak, "*", ""),
    )  # fmt: skip


def _merges(tree: Hclust) -> pd.DataFrame:
    steps, (first, second) = len(tree.height), tree.merge.T
    columns = {"ngr": np.arange(steps, 0, -1), "g1": first, "g2": second, "index": tree.height}
    return pd.DataFrame(columns, index=numbered(steps))


def _differences(values: Floats) -> Floats:
    return np.append(np.diff(values), 0.0)
