"""Choose the clusters of a condensed tree, by stability or by constraints (Campello et al. 2013).

From the bottom up, each cluster either stays whole or yields to the best choice below it. The root
is chosen only if it never splits, and then stands for no cluster at all.
"""

from typing import NamedTuple

import numpy as np

from rcompat._kernels.arrays import Floats
from rcompat.dbscan._condensed_tree import CondensedTree
from rcompat.dbscan._constraints import Constraints


class Selection(NamedTuple):
    """The clusters chosen, from left to right, and two scores for every cluster of the tree.

    Attributes:
        met: The share of the constraints that it meets.
        total: The score of the best choice at or below it, or 0 if it never splits.
    """

    clusters: list[int]
    met: Floats
    total: Floats


def by_stability(tree: CondensedTree, prune: bool = False, epsilon: float = 0.0) -> Selection:
    """The clusters of the greatest total stability. One that splits below `epsilon` stays whole."""
    own, scores = tree.stability, tree.stability.copy()
    choice = _Choice(tree, prune)
    for parent, left, right in tree.parents_from_below():
        if own[parent] < scores[left] + scores[right]:  # a tie, or NaN, keeps the parent
            scores[parent] = scores[left] + scores[right]
            if parent and tree.death[parent] < epsilon:
                continue  # R keeps it whole, yet passes up the score of its children
            choice.yield_to_children(parent, own[parent], scores)
    return choice.selection(np.zeros(len(own)), scores)


@np.errstate(all="ignore")
def by_constraints(
    tree: CondensedTree, constraints: Constraints, alpha: float, prune: bool
) -> Selection:
    """The clusters that meet most constraints.

    Stability breaks ties. R departs from the paper in three ways that change the choice.
    """
    met, met_by_leavers = constraints.shares_met(tree)
    met[0] = 0.0
    # First, a cluster that never splits passes up its share rounded down to 0 or 1.
    passed_up = np.trunc(met)
    total = np.cumsum(tree.stability[by_stability(tree).clusters])[-1]
    own, scores = tree.stability / total, tree.stability.copy()
    alpha, choice = float(np.float32(alpha)), _Choice(tree, prune)
    for parent, left, right in tree.parents_from_below():
        below = (scores[left] + scores[right]) / total
        met_below = passed_up[left] + passed_up[right] + met_by_leavers[parent]
        if parent and (met[parent] < met_below or met[parent] > met_below):
            # Second, `alpha` has no say here, but only in the ties further up.
            yields = met[parent] < met_below
            met[parent] = max(met[parent], met_below)
            scores[parent] = alpha * (below if yields else own[parent]) + (1 - alpha) * met[parent]
        else:
            # Third, a score is divided by the total again at each level.
            yields = own[parent] < below
            scores[parent] = (below if yields else own[parent]) / total
        passed_up[parent] = met[parent]
        if yields:
            choice.yield_to_children(parent, own[parent], scores)
    return choice.selection(met, scores)


class _Choice:
    """Which clusters have yielded to their children, and which of those were then pruned."""

    def __init__(self, tree: CondensedTree, prunes: bool) -> None:
        self._tree, self._prunes = tree, prunes
        self._is_whole = np.ones(len(tree.left), bool)
        self._is_whole[0] = False
        self._is_pruned = np.zeros(len(tree.left), bool)

    def yield_to_children(self, parent: int, stability: float, scores: Floats) -> None:
        """If just one child scores less than the parent, pruning drops all that lies below it."""
        self._is_whole[parent] = False
        left = self._tree.left[parent]
        for child, sibling in ((left, left + 1), (left + 1, left)) if self._prunes else ():
            self._is_pruned[child] = scores[child] < stability <= scores[sibling]

    def selection(self, met: Floats, scores: Floats) -> Selection:
        """The highest whole clusters, with the scores."""
        chosen, waiting = [], [0]
        while waiting:
            cluster = waiting.pop()
            left = int(self._tree.left[cluster])
            if self._is_whole[cluster] or not left:
                chosen.append(cluster)
            elif not self._is_pruned[cluster]:
                waiting += [left + 1, left]
        return Selection(chosen, met, np.where(self._tree.left > 0, scores, 0.0))
