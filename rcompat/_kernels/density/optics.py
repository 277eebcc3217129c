"""The OPTICS ordering of Ankerst et al. (1999), with the tie rule of `dbscan::optics`.

All distances here are squared, as in R.
"""

from typing import NamedTuple

import numpy as np

from rcompat._kernels.arrays import Bools, Floats, Ints
from rcompat._kernels.density.kdtree import Tree
from rcompat._kernels.density.search import is_dist, new_stack, within
from rcompat._kernels.jit import inline, kernel


class ClusterOrder(NamedTuple):
    """The ordering so far. Points are given by their places in the tree.

    Attributes:
        places: The place of each row.
        order: The points visited.
        is_visited: Whether each point is among them.
        reach: Each point's reachability.
        core: Each visited point's core distance.
        predecessor: Each point's predecessor, or -1.
        heap: The points that have been reached but not visited, with the next one first.
        heap_slot: Where each point is in the heap, or -1 if it has not been reached.
        counts: The row at which this run began, and the size of the heap.
    """

    places: Ints
    order: Ints
    is_visited: Bools
    reach: Floats
    core: Floats
    predecessor: Ints
    heap: Ints
    heap_slot: Ints
    counts: Ints


@kernel
def expand_cluster_order(
    tree: Tree, limit: float, min_points: int, ordering: ClusterOrder, start: int, stop: int
) -> None:
    """Extend the ordering by the positions start..stop-1."""
    n = len(tree.rows)
    stack, near, squares = new_stack(tree), np.empty(n, np.int64), np.empty(n)
    smallest = np.empty(min(min_points, n))
    first_row, size = ordering.counts[0], ordering.counts[1]
    for position in range(start, stop):
        if size:
            centre, size = ordering.heap[0], size - 1
            _sift_down(ordering, tree.rows, ordering.heap[size], size)
        else:
            while ordering.is_visited[ordering.places[first_row]]:
                first_row += 1
            centre = ordering.places[first_row]
        ordering.order[position], ordering.is_visited[centre] = centre, True
        count = within(tree, tree.points, centre, limit, n, stack, near, squares)
        if count < min_points:
            continue
        for slot in range(count if is_dist(tree) else 0):
            squares[slot] *= squares[slot]
        core = ordering.core[centre] = _largest_of_smallest(squares, count, smallest)
        for slot in range(count):
            point, offer = near[slot], max(core, squares[slot])
            if ordering.is_visited[point] or offer >= ordering.reach[point]:
                continue
            if ordering.heap_slot[point] < 0:
                # R credits a first offer to the start of the run, whichever point made it.
                ordering.predecessor[point] = ordering.places[first_row]
                ordering.heap_slot[point], size = size, size + 1
            else:
                ordering.predecessor[point] = centre
            ordering.reach[point] = offer
            _sift_up(ordering, tree.rows, point)
    ordering.counts[0], ordering.counts[1] = first_row, size


@inline
def _largest_of_smallest(values: Floats, count: int, smallest: Floats) -> float:
    """The k-th smallest of the first `count` values, where `smallest` is room for k."""
    smallest[:] = np.inf
    for value in values[:count]:
        slot = len(smallest) - 1
        if value < smallest[slot]:
            while slot and smallest[slot - 1] > value:
                smallest[slot] = smallest[slot - 1]
                slot -= 1
            smallest[slot] = value
    return smallest[-1]


@inline
def _comes_before(reach: Floats, rows: Ints, a: int, b: int) -> bool:
    # R takes the later row on a tie.
    return reach[a] < reach[b] or (reach[a] == reach[b] and rows[a] > rows[b])


@inline
def _sift_up(ordering: ClusterOrder, rows: Ints, point: int) -> None:
    """Move a point up the heap after its reachability has fallen."""
    slot = ordering.heap_slot[point]
    while slot and _comes_before(ordering.reach, rows, point, ordering.heap[(slot - 1) // 2]):
        parent = ordering.heap[(slot - 1) // 2]
        ordering.heap[slot], ordering.heap_slot[parent] = parent, slot
        slot = (slot - 1) // 2
    ordering.heap[slot], ordering.heap_slot[point] = point, slot


@inline
def _sift_down(ordering: ClusterOrder, rows: Ints, point: int, size: int) -> None:
    """Put a point in place of the top of the heap, and move it down to where it belongs."""
    heap, slot = ordering.heap, 0
    while 2 * slot + 1 < size:
        child = 2 * slot + 1
        if child + 1 < size and _comes_before(ordering.reach, rows, heap[child + 1], heap[child]):
            child += 1
        if not _comes_before(ordering.reach, rows, heap[child], point):
            break
        heap[slot], ordering.heap_slot[heap[child]] = heap[child], slot
        slot = child
    heap[slot], ordering.heap_slot[point] = point, slot
