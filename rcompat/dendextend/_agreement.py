"""The branches on which two trees agree."""

import numpy as np
from numpy.typing import NDArray

from rcompat._kernels.arrays import Ints
from rcompat._objects.nodes import Nodes, forks_downward, forks_upward


def shared_nodes(nodes: Nodes, other: Nodes, partners: Ints) -> NDArray[np.bool_]:
    """For each node, whether the other tree has one with just the same leaves.

    `partners` holds the place of each leaf in the other tree.
    """
    theirs = set(_ranges(other, np.arange(len(partners))))
    return np.array([
        (first, last) in theirs and last - first + 1 == node.members
        for node, (first, last) in zip(nodes, _ranges(nodes, partners), strict=True)
    ])  # fmt: skip


def common_subtrees(nodes: Nodes, is_shared: NDArray[np.bool_]) -> Ints:
    """Number the largest branches that both trees have in every detail; other leaves get 0."""
    is_common = is_shared.copy()
    for fork, left, right in forks_upward(nodes):
        is_common[fork] &= is_common[left] and is_common[right]
    numbers, count = np.zeros(len(nodes), np.int64), 0
    for fork, left, right in forks_downward(nodes):
        if is_common[fork] and not numbers[fork]:
            numbers[fork] = count = count + 1
        numbers[left] = numbers[right] = numbers[fork]
    return numbers[[node.is_leaf for node in nodes]]


def _ranges(nodes: Nodes, places: Ints) -> list[tuple[int, int]]:
    """The least and the greatest of `places` among each node's leaves."""
    next_place = iter(places.tolist())
    ranges = [(next(next_place),) * 2 if node.is_leaf else (0, 0) for node in nodes]
    for fork, left, right in forks_upward(nodes):
        ends = ranges[left] + ranges[right]
        ranges[fork] = min(ends), max(ends)
    return ranges
