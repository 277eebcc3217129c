"""The single-linkage tree of the mutual reachability distances."""

from functools import partial
from typing import NamedTuple

import numpy as np

from rcompat._core.conditions import RError
from rcompat._core.threads import run_in_order
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.density.spanning_tree import Candidates, add_points
from rcompat._objects.dist import Dist, dist_values
from rcompat._objects.hclust import Hclust
from rcompat._objects.merges import lay_out
from rcompat._objects.tables import Matrix


class SpanningTree(NamedTuple):
    """Prim's tree, grown from row 0.

    Attributes:
        added: The rows in the order that they join.
        sources: For each but the first, the row that it joins.
        gaps: The length of that edge.
    """

    added: Ints
    sources: Ints
    gaps: Floats


def spanning_tree(data: Matrix | Dist, core: Floats) -> SpanningTree:
    """The minimum spanning tree, for the points' core distances."""
    n = len(core)
    if isinstance(data, Dist):
        columns, distances = np.empty((0, n)), dist_values(data)
    else:
        columns, distances = data.values[::-1].T.copy(), np.empty(0)
    rows, gaps, sources = np.arange(n)[::-1].copy(), np.full(n, np.inf), np.zeros(n, np.int64)
    candidates = Candidates(columns, rows, core[::-1].copy(), gaps, sources)
    cost = n * n * (2 + len(columns) / 4)
    run_in_order(partial(add_points, candidates, distances), n - 1, cost, "hdbscan")
    tree = SpanningTree(rows[::-1], sources[-2::-1], gaps[-2::-1])
    if np.isinf(tree.gaps).any():
        row = tree.added[np.isinf(tree.gaps).argmax() + 1] + 1
        raise RError(
            "the distances must join all the points", f"row {row} is infinitely far from row 1"
        )
    return tree


def reachability_tree(tree: SpanningTree, *, true_edges: bool) -> Hclust:
    """The dendrogram. The two ways to read the edges differ only among equal heights.

    dbscan 1.1 links each point to the one added just before it, and takes equal edges in that
    order. dbscan 1.2 takes the true edges, and equal ones by the row that joined.
    """
    joined = tree.added[1:]
    if true_edges:
        partners, steps = tree.sources, np.lexsort((joined, tree.gaps))
    else:
        partners, steps = tree.added[:-1], np.argsort(tree.gaps, kind="stable")
    merge, height = _merges(joined[steps], partners[steps]), tree.gaps[steps]
    order = lay_out(merge).leaves + 1
    return Hclust(
        merge, height, order, None, "robust single", "hdbscan(...)", "mutual reachability"
    )


def _merges(joined: Ints, partners: Ints) -> Ints:
    """R's `merge` for these edges, by union and find."""
    parent = list(range(len(joined) + 1))
    names = [-row - 1 for row in parent]

    def root(row: int) -> int:
        while parent[row] != row:
            parent[row] = row = parent[parent[row]]
        return row

    rows = []
    edges = zip(map(root, joined.tolist()), map(root, partners.tolist()), strict=True)
    for number, (first, second) in enumerate(edges, start=1):
        rows.append((names[first], names[second]))
        parent[first], names[second] = second, number
    return np.array(rows, np.int64)
