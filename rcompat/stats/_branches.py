"""Where R draws the nodes of a tree. No drawing is done here."""

import numpy as np

from rcompat._core.conditions import RError
from rcompat._format.atomic import as_character
from rcompat._plots.tree import Branches
from rcompat.stats._nodes import Nodes, descend, forks_downward, leaves
from rcompat.stats._tree import Hclust

_STEM = 0.0625  # of the root's height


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
