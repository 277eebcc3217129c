"""Where R draws the nodes of a tree. No drawing is done here."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from rcompat._core.atomic import as_character
from rcompat._core.conditions import RError
from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.hclust import Hclust
from rcompat._objects.nodes import Nodes, descend, forks_downward, leaves
from rcompat._objects.tables import integer_vector, numeric_vector

_STEM = 0.0625  # of the root's height


class Branches(NamedTuple):
    """Where a tree's nodes are. Node 0 is the root, and parents come before their children.

    Attributes:
        x: The place along the row of leaves, which lie at 1, 2, ...
        y: The height.
        parent: The node above; the root is its own.
        leaves: The nodes that are leaves, from left to right.
        stem: The height to which a line rises from the root, if there is one.
    """

    x: Floats
    y: Floats
    parent: Ints
    leaves: Ints
    stem: float | None = None

    def edges(self, slanted: bool = False) -> Floats:
        """For each node, the vertices of the line that leads to it from its parent."""
        ends = np.column_stack([self.x, self.y])
        starts = ends[self.parent]
        starts[0, 1] = self.y[0] if self.stem is None else self.stem
        corners = np.column_stack([self.x, starts[:, 1]])
        return np.stack([starts, ends] if slanted else [starts, corners, ends], axis=1)

    def groups(self, of_leaves: Ints) -> Ints:
        """Each node's group, if all its leaves are in the same one, and otherwise 0."""
        groups = np.full(len(self.x), -1)
        groups[self.leaves] = of_leaves
        for node in range(len(groups) - 1, 0, -1):
            above = self.parent[node]
            groups[above] = groups[node] if groups[above] in (-1, groups[node]) else 0
        return groups


def hclust_branches(tree: Hclust, hang: float) -> Branches:
    """The nodes of a checked tree as R's `plot` places them, the leaves in `tree.order`."""
    merge, heights = tree.merge.tolist(), tree.height.tolist()
    # R measures from the first merge to the last, even where they are not the extremes.
    drop = hang * (heights[-1] - heights[0])
    is_hanging = drop > 0 or hang == 0
    x = {-row: float(place) for place, row in enumerate(tree.order.tolist(), start=1)}
    y, above = dict(enumerate(heights, start=1)), {len(merge): len(merge)}
    for step, (left, right) in enumerate(merge, start=1):
        x[step] = (x[left] + x[right]) / 2
        above[left] = above[right] = step
        y |= {part: y[step] - drop if is_hanging else 0.0 for part in (left, right) if part < 0}
    parts = descend(len(merge), lambda part: merge[part - 1] if part > 0 else ())
    node = {part: place for place, part in enumerate(parts)}
    return _finite(
        Branches(
            np.array([x[part] for part in parts]),
            np.array([y[part] for part in parts]),
            np.array([node[above[part]] for part in parts]),
            np.array([node[-row] for row in tree.order.tolist()]),
        )
    )


def dendrogram_branches(nodes: Nodes, center: bool = False, stem: bool = False) -> Branches:
    """The nodes of a dendrogram as R's `plot` places them, in the order of `nodes`.

    With `center`, a fork is over the middle of its leaves, not midway between its branches.
    """
    starts, parent = np.ones(len(nodes)), np.zeros(len(nodes), np.int64)
    for fork, left, right in forks_downward(nodes):
        starts[left], starts[right] = starts[fork], starts[fork] + nodes[left].width
        parent[left] = parent[right] = fork
    offsets = [(node.width - 1) / 2 if center else node.midpoint for node in nodes]
    y = np.array([node.height for node in nodes])
    tips = np.flatnonzero([node.is_leaf for node in nodes])
    top = y[0] + _STEM * (1 if nodes[0].is_leaf else y[0]) if stem else None
    return _finite(Branches(starts + offsets, y, parent, tips, top))


def leaf_texts(nodes: Nodes) -> list[str]:
    """The labels as they are drawn, from left to right."""
    return [as_character(leaf.label) for leaf in leaves(nodes)]


def _finite(branches: Branches) -> Branches:
    if not np.isfinite(branches.y).all():
        raise RError("need finite 'ylim' values", "the tree has a missing or infinite height")
    return branches


def group_edges(groups: Ints) -> tuple[Ints, Ints]:
    """From the leaves' groups: the groups from left to right, and the leaves before each."""
    codes, numbers = pd.factorize(groups)
    return numbers, np.append(0, np.bincount(codes).cumsum())


def cut_height(heights: Floats, count: int) -> float:
    """Midway between the merge that makes `count` groups and the next."""
    return float(heights[-count] + heights[-count + 1]) / 2


def require_frames(count: float, heights: Floats) -> None:
    """Refuse a number of groups that has no merge below its cut, or none above."""
    if not 2 <= count <= len(heights):
        found = "no merge is below 'h'" if count == np.inf else f"k is {count:g}"
        cause = f"{found}, and the tree has {len(heights) + 1} leaves"
        raise RError(f"k must be between 2 and {len(heights)}", cause)


def chosen_groups(edges: Ints, which: Any, x: Any) -> Ints:
    """The 0-based groups to frame: by their numbers from the left, by places, or else all."""
    count = len(edges) - 1
    if which is None and x is None:
        return np.arange(count)
    if which is not None and x is not None:
        raise RError("specify exactly one of 'which' and 'x'")
    if x is None:
        chosen = integer_vector(which, "which")
    else:
        chosen = np.searchsorted(edges, numeric_vector(x, "x"))
    if ((chosen < 1) | (chosen > count)).any():
        cause = "" if x is None else f"'x' must lie among the leaves, from 1 to {edges[-1]}"
        raise RError(f"all elements of 'which' must be between 1 and {count}", cause)
    return chosen - 1
