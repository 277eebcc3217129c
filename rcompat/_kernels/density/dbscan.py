"""Expand clusters from the core points one after another, as `dbscan::dbscan` does.

A point belongs to the first cluster that reaches it. Neighbourhoods need not be mutual.
"""

from typing import NamedTuple

import numpy as np

from rcompat._kernels.arrays import Bools, Floats, Ints
from rcompat._kernels.density.kdtree import Tree
from rcompat._kernels.density.search import descend, measure, new_stack, start_at_root
from rcompat._kernels.jit import inline, kernel


class Expansion(NamedTuple):
    """The clusters so far. Points are given by their places in the tree.

    Attributes:
        seeds: The core points in the order of their rows.
        is_core: Whether each point is one.
        labels: Each point's cluster, or 0.
        frontier: The core points that have been reached but not searched round.
        is_spent: Whether each node is known to hold labelled points only.
        counts: The seeds used up, the size of the frontier, and the clusters begun.
    """

    seeds: Ints
    is_core: Bools
    labels: Ints
    frontier: Ints
    is_spent: Bools
    counts: Ints


@kernel
def expand_in_tree(tree: Tree, limit: float, expansion: Expansion, start: int, stop: int) -> None:
    """Search round stop - start more core points.

    No neighbourhood is stored, and spent cells are skipped, so a large radius costs nothing extra.
    """
    seeds, _, labels, frontier, is_spent, counts = expansion
    used, size, label = counts[0], counts[1], counts[2]
    stack = new_stack(tree)
    for _ in range(start, stop):
        if size == 0:
            while labels[seeds[used]]:
                used += 1
            label += 1
            labels[seeds[used]], frontier[0], size = label, seeds[used], 1
        size -= 1
        centre = frontier[size]
        waiting = start_at_root(tree, tree.points, centre, stack)
        while waiting:
            if is_spent[stack[waiting - 1]["node"]]:
                waiting -= 1
                continue
            leaf, waiting = descend(tree, tree.points, centre, limit, stack, waiting)
            if not is_spent[leaf]:
                size = _label_neighbours(tree, leaf, centre, limit, expansion, size)
    counts[0], counts[1], counts[2] = used, size, label


@inline
def _label_neighbours(
    tree: Tree, leaf: int, centre: int, limit: float, expansion: Expansion, size: int
) -> int:
    """Label a leaf's free points that are near the centre, and return the frontier's new size."""
    any_left = False
    for place in range(tree.nodes[leaf]["start"], tree.nodes[leaf]["stop"]):
        if expansion.labels[place]:
            continue
        if measure(tree, tree.points, centre, place) <= limit:
            expansion.labels[place], expansion.frontier[size] = expansion.labels[centre], place
            size += expansion.is_core[place]
        else:
            any_left = True
    node = leaf
    while not any_left:
        expansion.is_spent[node] = True
        if node == 0:
            break
        node = tree.nodes[node]["parent"]
        child = tree.nodes[node]["child"]
        any_left = not (expansion.is_spent[child] and expansion.is_spent[child + 1])
    return size


@kernel
def expand_in_graph(offsets: Ints, rows: Ints, is_core: Bools) -> Ints:
    """The labels, given every neighbourhood."""
    n = len(is_core)
    labels, frontier, label = np.zeros(n, np.int64), np.empty(n, np.int64), 0
    for seed in range(n):
        if labels[seed] or not is_core[seed]:
            continue
        label += 1
        labels[seed], frontier[0], size = label, seed, 1
        while size:
            size -= 1
            centre = frontier[size]
            for entry in range(offsets[centre], offsets[centre + 1]):
                if not labels[rows[entry]]:
                    labels[rows[entry]], frontier[size] = label, rows[entry]
                    size += is_core[rows[entry]]
    return labels


@kernel
def weigh_in_graph(offsets: Ints, rows: Ints, weights: Floats) -> Floats:
    """Each neighbourhood's weight, added in R's order: the point itself first."""
    totals = weights.copy()
    for point in range(len(totals)):
        for entry in range(offsets[point], offsets[point + 1]):
            totals[point] += weights[rows[entry]]
    return totals
