"""The averages over neighbourhoods that make up the local outlier factor, `dbscan::lof`."""

import numpy as np

from rcompat._kernels.arrays import Floats
from rcompat._kernels.density.kdtree import Tree
from rcompat._kernels.density.neighbours import sort_pairs
from rcompat._kernels.density.search import is_dist, new_stack, within
from rcompat._kernels.extended import add, narrow, widen
from rcompat._kernels.jit import kernel


@kernel
def average_within(
    tree: Tree, limits: Floats, values: Floats, at_least_distance: bool,
    means: Floats, start: int, stop: int,
) -> None:  # fmt: skip
    """The mean of `values` over the other points within each row's limit, nearest first.

    With `at_least_distance`, a value is raised to the distance of its point. Ties can make the
    neighbourhoods as large as the data, so they are searched for again rather than stored.
    """
    n = len(tree.rows)
    stack, places, measures = new_stack(tree), np.empty(n, np.int64), np.empty(n)
    slots = np.empty(n, np.int64)
    for centre in range(start, stop):
        row = tree.rows[centre]
        if limits[row] == 0 and not is_dist(tree):  # every neighbour is a copy of this row
            means[row] = values[row]
            continue
        count = within(tree, tree.points, centre, limits[row], n, stack, places, measures)
        for slot in range(count):
            slots[slot] = slot
        sort_pairs(measures, slots, 0, count)
        total, others = widen(0.0), 0
        for rank in range(count):
            place = places[slots[rank]]
            if place != centre:
                value = values[tree.rows[place]]
                if at_least_distance:
                    value = max(value, measures[rank] if is_dist(tree) else np.sqrt(measures[rank]))
                total, others = add(total, widen(value)), others + 1
        means[row] = narrow(total) / others
