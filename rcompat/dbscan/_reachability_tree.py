"""The single-linkage tree of the mutual reachability distances."""

from functools import partial

import numpy as np

from rcompat._core.conditions import RError
from rcompat._core.threads import run_in_order
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.density.spanning_tree import Candidates, add_points
from rcompat._objects.dist import Dist, dist_values
from rcompat._objects.hclust import Hclust
from rcompat._objects.merges import lay_out
from rcompat._objects.tables import Matrix


def reachability_tree(data: Matrix | Dist, core: Floats) -> Hclust:
    """The dendrogram, for the points' core distances."""
    added, gaps = _prim(data, core)
    if np.isinf(gaps).any():
        row = added[np.isinf(gaps).argmax() + 1] + 1
        raise RError(
            "the distances must join all the points", f"row {row} is infinitely far from row 1"
        )
    steps = np.argsort(gaps, kind="stable")
    merge = _merge_neighbours(added, steps)
    order = lay_out(merge).leaves + 1
    return Hclust(
        merge, gaps[steps], order, None, "robust single", "hdbscan(...)", "mutual reachability"
    )


def _prim(data: Matrix | Dist, core: Floats) -> tuple[Ints, Floats]:
    """The rows in the order they join the spanning tree, and the edge of each but the first."""
    n = len(core)
    if isinstance(data, Dist):
        columns, distances = np.empty((0, n)), dist_values(data)
    else:
        columns, distances = data.values[::-1].T.copy(), np.empty(0)
    candidates = Candidates(
        columns, np.arange(n)[::-1].copy(), core[::-1].copy(), np.full(n, np.inf)
    )
    cost = n * n * (2 + len(columns) / 4)
    run_in_order(partial(add_points, candidates, distances), n - 1, cost, "hdbscan")
    return candidates.rows[::-1], candidates.gap[-2::-1]


def _merge_neighbours(added: Ints, steps: Ints) -> Ints:
    """R links each point to the one added just before it, so every group is a run of `added`."""
    names = (-added - 1).tolist()  # kept at both ends of each run
    other_end = list(range(len(added)))
    rows = []
    for number, before in enumerate(steps.tolist(), start=1):
        rows.append((names[before + 1], names[before]))
        first, last = other_end[before], other_end[before + 1]
        other_end[first], other_end[last] = last, first
        names[first] = names[last] = number
    return np.array(rows, np.int64)
