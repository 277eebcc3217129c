"""Indices, from sums of squares, for choosing the number of clusters."""

from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.conditions import RError
from rcompat._kernels.arrays import Floats
from rcompat._objects.clusters import read_groups
from rcompat._objects.hclust import checked_tree, is_tree
from rcompat.textbook._inputs import read_measurements
from rcompat.textbook._validation.tree_squares import merge_squares, variance_ratio


def r_squared(x: Any, labels: Any) -> float:
    """The share of the total sum of squares that lies between clusters: 1 - W / T.

    It is 0 for one cluster and 1 for a cluster per row. W is the criterion of Ward (1963). The
    names of the clusters do not matter, and there are no ties to break.

    Args:
        x: A table of numbers.
        labels: The cluster of each row, of any type.

    Returns:
        A number from 0 to 1.

    >>> from rcompat.textbook import r_squared
    >>> r_squared([0, 2, 4, 6], [1, 1, 2, 2])
    0.8
    """
    between, within = _decompose(*_read_partition(x, labels))
    return between / (between + within)


def pseudo_f(x: Any, labels: Any) -> float:
    """The index of Calinski and Harabasz (1974): (B / (k - 1)) / (W / (n - k)). Look for its peak.

    B and W are the sums of squares between and within k clusters of n rows. It is infinite if the
    rows of each cluster are identical. There are no ties to break.

    Args:
        x: A table of numbers.
        labels: The cluster of each row, of any type; from 2 to n - 1 clusters.

    Returns:
        The index, a number of at least 0.

    >>> from rcompat.textbook import pseudo_f
    >>> pseudo_f([0, 2, 4, 6], [1, 1, 2, 2])
    8.0
    """
    return _pseudo_f(*_read_partition(x, labels))


def pseudo_t2(x: Any, labels: Any, pair: Any = None) -> float | pd.Series:
    """The pseudo t squared of Duda and Hart (1973), which is large if two clusters are distinct.

    For clusters G and L it is (W(G + L) - W(G) - W(L)) / ((W(G) + W(L)) / (n(G) + n(L) - 2)),
    where W is a sum of squares. Merges of equal height stay in the tree's order.

    Args:
        x: A table of numbers.
        labels: A tree of its rows, to judge every merge; or the cluster of each row.
        pair: The labels of the two clusters to judge, if there are more than two.

    Returns:
        For labels, a number. For a tree, a Series whose entry k is for the merge that leaves k
        clusters, so a large one speaks for k + 1. It is NaN where the formula is 0 / 0, as when
        two single rows merge.

    >>> import rcompat as r
    >>> from rcompat.textbook import pseudo_t2
    >>> x = [0, 2, 5, 7, 20]
    >>> pseudo_t2(x, [1, 1, 2, 2, 3], pair=(1, 2))
    12.5
    >>> pseudo_t2(x, r.hclust(r.dist(x))).round(2).to_dict()
    {1: 22.53, 2: 12.5, 3: nan, 4: nan}
    """
    if not is_tree(labels):
        values, groups = _read_partition(x, labels)
        is_chosen = groups.isin(_read_pair(pair, groups))
        return _pseudo_f(values[is_chosen], groups[is_chosen].remove_unused_categories())
    if pair is not None:
        raise RError("invalid 'pair' argument", "it is for labels; a tree has its own pairs")
    before, increase, size = merge_squares(x, checked_tree(labels))
    ratios = variance_ratio(increase, before, size, 2)
    return pd.Series(ratios[::-1], pd.RangeIndex(1, len(ratios) + 1, name="k"), name="pseudo_t2")


def _read_partition(x: Any, labels: Any) -> tuple[Floats, pd.Categorical]:
    data = read_measurements(x, least=2)
    return data.values, read_groups(labels, "labels", data.n)


def _read_pair(pair: Any, groups: pd.Categorical) -> list[Any]:
    known = groups.categories.tolist()
    chosen = known if pair is None else np.ravel(np.asarray(pair, dtype=object)).tolist()
    if len(chosen) != 2 or chosen[0] == chosen[1] or not all(label in known for label in chosen):
        raise RError(
            "'pair' must name two different clusters",
            f"it is {pair!r}, and 'labels' has {len(known)}, from {known[0]!r} to {known[-1]!r}",
        )
    return chosen


def _pseudo_f(values: Floats, groups: pd.Categorical) -> float:
    n, k = len(groups), len(groups.categories)
    if not 1 < k < n:
        raise RError(
            "the index needs from 2 to n - 1 clusters", f"there are {k} cluster(s) of {n} rows"
        )
    return float(variance_ratio(*_decompose(values, groups), n, k))


def _decompose(values: Floats, groups: pd.Categorical) -> tuple[float, float]:
    """The sums of squares between and within the groups, in a unit of their own."""
    if not np.ptp(values, axis=0).any():
        raise RError("the index is undefined", "all the rows are identical")
    # A power of two changes no digit, and keeps the squares from overflowing or vanishing.
    scaled = np.ldexp(values, -np.frexp(np.abs(values).max())[1])
    grouped = pd.DataFrame(scaled - scaled[0]).groupby(groups.codes)
    sizes, centres = grouped.size().to_numpy(), grouped.mean().to_numpy()
    gaps = centres - (sizes / len(values)) @ centres
    within = (grouped.var(ddof=0).to_numpy().sum(axis=1) * sizes).sum()
    return float(sizes @ np.square(gaps).sum(axis=1)), float(within)
