"""Search for many points at once.

A kernel that searches round the tree's own points takes them in the order of the leaves, so that
each search finds the cache warm. `targets` then gives the row of the output for each query.
"""

import numpy as np

from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.density.kdtree import Tree
from rcompat._kernels.density.search import nearest, new_stack, within
from rcompat._kernels.jit import inline, kernel


@kernel
def fill_nearest(
    tree: Tree, queries: Floats, targets: Ints, skip_self: bool,
    rows: Ints, measures: Floats, start: int, stop: int,
) -> None:  # fmt: skip
    """Fill `rows` and `measures`. Where duplicates crowd a point out, the first k stay."""
    k = rows.shape[1]
    stack, places, found = (
        new_stack(tree),
        np.empty(k + skip_self, np.int64),
        np.empty(k + skip_self),
    )
    for query in range(start, stop):
        nearest(tree, queries, query, stack, places, found)
        slot = 0
        for rank in range(k):
            slot += skip_self and places[slot] == query
            rows[targets[query], rank] = tree.rows[places[slot]]
            measures[targets[query], rank] = found[slot]
            slot += 1


@kernel
def weigh_within(
    tree: Tree, queries: Floats, targets: Ints, limit: float, enough: int, weights: Floats,
    totals: Floats, start: int, stop: int,
) -> None:  # fmt: skip
    """Add up each neighbourhood's `weights`, or with none count it, at least as far as `enough`."""
    n = len(tree.rows)
    stack, places, found = new_stack(tree), np.empty(n, np.int64), np.empty(n)
    for query in range(start, stop):
        count = within(tree, queries, query, limit, enough, stack, places, found)
        total = 0.0 if len(weights) else float(count)
        for slot in range(count if len(weights) else 0):
            total += weights[tree.rows[places[slot]]]
        totals[targets[query]] = total


@kernel
def fill_within(
    tree: Tree, queries: Floats, targets: Ints, skip_self: bool, limit: float,
    offsets: Ints, rows: Ints, measures: Floats, start: int, stop: int,
) -> None:  # fmt: skip
    """Write each neighbourhood from its offset on, in the order of the search."""
    n = len(tree.rows)
    stack, places, found = new_stack(tree), np.empty(n, np.int64), np.empty(n)
    for query in range(start, stop):
        entry = offsets[targets[query]]
        for slot in range(within(tree, queries, query, limit, n, stack, places, found)):
            if not (skip_self and places[slot] == query):
                rows[entry], measures[entry] = tree.rows[places[slot]], found[slot]
                entry += 1


@kernel
def sort_lists(offsets: Ints, rows: Ints, distances: Floats, start: int, stop: int) -> None:
    """Sort each neighbourhood by distance, then row."""
    for point in range(start, stop):
        sort_pairs(distances, rows, offsets[point], offsets[point + 1])


@inline
def sort_pairs(keys: Floats, tags: Ints, start: int, stop: int) -> None:
    """Shell's sort by key, then tag: in place, and quick on short lists."""
    gap = stop - start
    while gap > 1:
        gap = max(gap * 5 // 16, 1)
        for unsorted in range(start + gap, stop):
            key, tag, slot = keys[unsorted], tags[unsorted], unsorted
            while slot - gap >= start and (keys[slot - gap], tags[slot - gap]) > (key, tag):
                keys[slot], tags[slot] = keys[slot - gap], tags[slot - gap]
                slot -= gap
            keys[slot], tags[slot] = key, tag


@kernel
def count_shared(rows: Ints, mutual_only: bool, shared: Ints, start: int, stop: int) -> None:
    """For each of a point's neighbours, how many of its own are the point or its neighbours."""
    n, k = rows.shape
    marked_by = np.full(n, -1)
    for point in range(start, stop):
        for rank in range(k):
            marked_by[rows[point, rank]] = point
        for rank in range(k):
            common, is_mutual = 0, False
            for other in range(k):
                theirs = rows[rows[point, rank], other]
                common += marked_by[theirs] == point
                is_mutual |= theirs == point
            shared[point, rank] = common + is_mutual if is_mutual or not mutual_only else 0
