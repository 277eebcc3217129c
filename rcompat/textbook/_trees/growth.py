"""Grow a tree of splits from the top, without recursion."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from rcompat._core.conditions import RError
from rcompat._core.options import as_integer, as_number
from rcompat._kernels.arrays import Ints
from rcompat._objects.columns import Column
from rcompat.textbook._trees.splits import Split


@dataclass
class Node:
    """A group of rows. Nodes lie in a list, each before its children, and go by their place in it.

    Attributes:
        rows: Ascending, from 0.
        parent: -1 for the root.
        branch: Which of the parent's branches it is.
        split: None for a leaf.
    """

    rows: Ints
    parent: int = -1
    branch: int = 0
    depth: int = 0
    split: Split | None = None
    children: list[int] = field(default_factory=list)


@dataclass(frozen=True)
class Limits:
    """When to stop, in the terms of R's `rpart.control`."""

    minsplit: int
    minbucket: int
    maxdepth: int

    @classmethod
    def read(cls, minsplit: Any, minbucket: Any, maxdepth: Any) -> "Limits":
        """Either size follows from the other."""
        bucket = None if minbucket is None else as_integer(minbucket, "minbucket", low=1)
        if minsplit is None:
            split = 20 if bucket is None else 3 * bucket
        else:
            split = as_integer(minsplit, "minsplit", low=1)
        depth = as_integer(maxdepth, "maxdepth", low=0)
        return cls(split, bucket or max(round(split / 3), 1), depth)

    def allow(self, node: Node) -> bool:
        """Whether the node may be split."""
        is_large = len(node.rows) >= max(self.minsplit, 2 * self.minbucket)
        return is_large and node.depth < self.maxdepth


def as_proportion(value: Any, argument: str) -> float:
    """A number from 0 to 1."""
    number = as_number(value, argument)
    if not 0 <= number <= 1:
        raise RError(f"invalid '{argument}' argument", f"it must be from 0 to 1, not {number:g}")
    return number


def grow(predictors: list[Column], choose: Callable[[Node], Split | None]) -> list[Node]:
    """The nodes, depth first, that come of dividing each as `choose` says."""
    nodes: list[Node] = []
    waiting = [Node(np.arange(len(predictors[0].values)))]
    while waiting:
        node, place = waiting.pop(), len(nodes)
        nodes.append(node)
        if place:
            nodes[node.parent].children.append(place)
        node.split = choose(node)
        if node.split is not None:
            taken = node.split.route(predictors[node.split.column].values[node.rows])
            for branch in range(taken.max(), -1, -1):
                waiting.append(Node(node.rows[taken == branch], place, branch, node.depth + 1))
    return nodes
