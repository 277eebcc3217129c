"""What each merge of a tree does to the sum of squares within clusters."""

from typing import Any, NamedTuple

import numpy as np

from rcompat._core.conditions import RError
from rcompat._core.labels import is_automatic, r_names
from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.hclust import Hclust
from rcompat._objects.tables import Matrix
from rcompat.textbook._inputs import read_measurements

_MISMATCH = "the data do not match the tree"


class MergeSquares(NamedTuple):
    """A value for each step of a tree.

    Attributes:
        before: The sums of squares of the two clusters that it joins, added up.
        increase: What joining them adds to that.
        size: The number of rows in their union.
    """

    before: Floats
    increase: Floats
    size: Ints


def merge_squares(x: Any, tree: Hclust) -> MergeSquares:
    """Follow a checked tree through the rows that it was made from."""
    data = read_measurements(x)
    data.require_squarable()
    _require_same_rows(data, tree)
    n = data.n
    # Clusters take the places after the rows. A shift keeps the digits of data far from 0.
    centres = np.concatenate([data.values - data.values[0], np.empty((n - 1, data.p))])
    size, squares = np.ones(2 * n - 1, np.int64), np.zeros(2 * n - 1)
    before, increase = np.empty(n - 1), np.empty(n - 1)
    for step, (a, b) in enumerate(tree.to_linkage()[:, :2].astype(np.int64).tolist()):
        union, gap = n + step, centres[b] - centres[a]
        size[union] = size[a] + size[b]
        centres[union] = centres[a] + gap * (size[b] / size[union])
        before[step] = squares[a] + squares[b]
        increase[step] = size[a] * size[b] / size[union] * (gap @ gap)
        squares[union] = before[step] + increase[step]
    return MergeSquares(before, increase, size[n:])


def variance_ratio(between: Any, within: Any, n: Any, k: Any) -> Any:
    """Calinski and Harabasz's index, from the sums of squares of n rows in k clusters."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.divide(between, k - 1) / np.divide(within, n - k)


def _require_same_rows(data: Matrix, tree: Hclust) -> None:
    if data.n != len(tree.order):
        raise RError(_MISMATCH, f"'x' has {data.n} rows, but the tree has {len(tree.order)} leaves")
    if is_automatic(data.rows) or is_automatic(tree.labels):
        return
    rows, leaves = r_names(data.rows, data.n), r_names(tree.labels, data.n)
    if rows != leaves and sorted(rows) == sorted(leaves):  # other names may be a mere relabelling
        raise RError(_MISMATCH, "'x' has the tree's rows in another order")
