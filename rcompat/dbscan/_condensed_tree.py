"""The tree of sizeable clusters in a dendrogram (Campello, Moulavi and Sander 2013).

Clusters are numbered from the root, 0, as they split off, so a child comes after its parent.
"""

from typing import NamedTuple

import numpy as np

from rcompat._core.conditions import RError
from rcompat._kernels.arrays import Bools, Floats, Ints
from rcompat._objects.dendrogram import Dendrogram
from rcompat._objects.merges import lay_out
from rcompat._objects.nodes import Node, descend, recentred, recounted


class CondensedTree(NamedTuple):
    """A dendrogram read from the top, in which small branches count as points that leave.

    Attributes:
        left: Each cluster's left child, or 0 if it never splits. The right child is `left + 1`.
        birth: The height at which each cluster split off.
        death: The height at which it splits, or at which its last point leaves.
        size: The number of points it began with.
        stability: Its excess of mass.
        step_cluster: The cluster that each merge of the dendrogram belongs to.
        exit_cluster: The cluster that each point leaves from.
        exit_height: The height at which each point leaves.
    """

    left: Ints
    birth: Floats
    death: Floats
    size: Ints
    stability: Floats
    step_cluster: Ints
    exit_cluster: Ints
    exit_height: Floats

    def parents_from_below(self) -> list[tuple[int, int, int]]:
        """Each cluster that splits with its two children, after all its descendants."""
        splitting = np.flatnonzero(self.left)[::-1]
        lefts = self.left[splitting]
        return list(zip(splitting.tolist(), lefts.tolist(), (lefts + 1).tolist(), strict=True))

    def lowest_exits(self) -> Floats:
        """For each cluster, the height at which the last of its descendants ends."""
        lowest = self.death.copy()
        for parent, left, right in self.parents_from_below():
            lowest[parent] = min(lowest[left], lowest[right])
        return lowest

    def labels(self, selected: list[int]) -> Ints:
        """The selected cluster that each point lies under, or 0."""
        owner = np.zeros(len(self.left), np.int64)
        owner[selected] = selected
        for parent, left, right in reversed(self.parents_from_below()):
            if owner[parent]:
                owner[left] = owner[right] = owner[parent]
        return owner[self.exit_cluster]


def condense(merge: Ints, height: Floats, min_points: int) -> CondensedTree:
    """Keep as splits the merges with at least `min_points` on both sides."""
    step_sizes = lay_out(merge).sizes
    sides = np.where(merge > 0, step_sizes[merge.clip(1) - 1], 1)
    is_split = sides.min(axis=1) >= min_points
    splits = np.flatnonzero(is_split)[::-1]
    step_cluster = _clusters_of_steps(merge, is_split)
    parents = step_cluster[splits]

    left = np.zeros(2 * len(splits) + 1, np.int64)
    left[parents] = np.arange(1, len(left), 2)
    birth = np.append(height[-1], np.repeat(height[splits], 2))
    size = np.append(len(merge) + 1, sides[splits])

    # R adds up a cluster's points in the order that it meets them, from the last merge back.
    steps, columns = np.nonzero(merge[::-1] < 0)
    steps = len(merge) - 1 - steps
    clusters, heights = step_cluster[steps], height[steps]
    death = np.full(len(left), np.inf)
    # R reads only the first column here, which shows where the heights are not in order.
    np.minimum.at(death, clusters[columns == 0], heights[columns == 0])
    death[0], death[parents] = 0.0, height[splits]
    split_step, passed_on = np.full(len(left), -1), np.zeros(len(left))
    split_step[parents], passed_on[parents] = splits, step_sizes[splits]
    # The points of a small branch that hangs below its cluster's split leave at the split.
    heights = np.where(steps < split_step[clusters], death[clusters], heights)
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        by_leavers = np.bincount(clusters, 1 / heights - 1 / birth[clusters], len(left))
        stability = by_leavers + (passed_on / death - passed_on / birth)

    by_point = np.argsort(-merge[steps, columns])
    exits = clusters[by_point], heights[by_point]
    return CondensedTree(left, birth, death, size, stability, step_cluster, *exits)


def outlier_scores(tree: CondensedTree) -> Floats:
    """GLOSH: how early each point leaves, against the last to leave the clusters below it."""
    with np.errstate(divide="ignore", invalid="ignore"):
        scores = 1 - tree.lowest_exits()[tree.exit_cluster] / tree.exit_height
    return np.where(np.isnan(scores), 0.0, scores)


def simplified_dendrogram(tree: CondensedTree) -> Dendrogram:
    """A dendrogram whose nodes are the clusters, each at the height where it ends."""
    left = tree.left.tolist()
    if not left[0]:
        raise RError("Object was created without names.", "with no cluster there is no such tree")
    nodes = [
        # R keeps the height of a fork in single precision.
        Node(2, float(np.float32(tree.death[cluster])), {}, label=str(cluster))
        if left[cluster]
        else Node(1, float(tree.death[cluster]), {}, cluster, str(cluster))
        for cluster in descend(0, lambda at: (left[at], left[at] + 1) if left[at] else ())
    ]
    return Dendrogram(recentred(recounted(nodes)))


def _clusters_of_steps(merge: Ints, is_split: Bools) -> Ints:
    rows, splits = merge.tolist(), is_split.tolist()
    clusters, newest = [0] * len(rows), 0
    for step in reversed(range(len(rows))):
        for child in rows[step]:
            newest += splits[step]
            if child > 0:
                clusters[child - 1] = newest if splits[step] else clusters[step]
    return np.array(clusters, np.int64)
