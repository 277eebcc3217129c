"""The two searches of a `Tree`: for the k nearest points, and for all within a radius.

Points are compared by a *measure*: the squared distance for coordinates, but the distance itself
for a `Dist`. R does the same, so the two can disagree about a point on the boundary.
"""

import numpy as np

from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.condensed import between
from rcompat._kernels.density.kdtree import Records, Tree
from rcompat._kernels.jit import inline

#: A cell that a search has yet to enter, and its squared distance from the query.
_WAITING = np.dtype([("node", np.int64), ("gap", np.float64)])


@inline
def new_stack(tree: Tree) -> Records:
    """Room for the cells that wait during one search."""
    return np.empty(tree.depth + 1, _WAITING)


@inline
def is_dist(tree: Tree) -> bool:
    """Whether the tree stands for a `Dist`."""
    return tree.points.shape[1] == 0


@inline
def measure(tree: Tree, queries: Floats, query: int, place: int) -> float:
    """How far a place is from a row of `queries`."""
    if is_dist(tree):
        return between(tree.distances, len(tree.rows), query, place)
    total = 0.0
    for column in range(queries.shape[1]):
        difference = queries[query, column] - tree.points[place, column]
        total += difference * difference
    return total


@inline
def descend(
    tree: Tree, queries: Floats, query: int, limit: float, stack: Records, waiting: int
) -> tuple[int, int]:
    """Take the last cell off the stack and follow the query's side of each cut to a leaf.

    The far sides that lie within `limit` go on the stack. Returns the leaf and the stack's size.
    """
    waiting -= 1
    index, gap = stack[waiting]["node"], stack[waiting]["gap"]
    while tree.nodes[index]["child"]:
        node = tree.nodes[index]
        value = queries[query, node["column"]]
        to_cut, is_upper = value - node["cut"], value >= node["cut"]
        to_cell = max(value - node["high"] if is_upper else node["low"] - value, 0.0)
        # Updating the gap, as R does, can round a point on the boundary out of reach.
        far_gap = gap + (to_cut * to_cut - to_cell * to_cell)
        stack[waiting]["node"], stack[waiting]["gap"] = node["child"] + 1 - is_upper, far_gap
        waiting += far_gap * tree.slack <= limit
        index = node["child"] + is_upper
    return index, waiting


@inline
def start_at_root(tree: Tree, queries: Floats, query: int, stack: Records) -> int:
    """Put the root on the stack, and return the stack's size."""
    gap = 0.0
    for column in range(queries.shape[1]):
        value = queries[query, column]
        outside = max(tree.box[0, column] - value, value - tree.box[1, column], 0.0)
        gap += outside * outside
    stack[0]["node"], stack[0]["gap"] = 0, gap
    return 1


@inline
def within(
    tree: Tree, queries: Floats, query: int, limit: float, enough: int,
    stack: Records, places: Ints, measures: Floats,
) -> int:  # fmt: skip
    """List the places up to `limit` away as they are met, and count them.

    May stop once there are `enough`. The two lists need room for every point.
    """
    count, waiting = 0, start_at_root(tree, queries, query, stack)
    while waiting and count < enough:
        leaf, waiting = descend(tree, queries, query, limit, stack, waiting)
        for place in range(tree.nodes[leaf]["start"], tree.nodes[leaf]["stop"]):
            found = measure(tree, queries, query, place)
            places[count], measures[count] = place, found
            count += found <= limit
    return count


@inline
def nearest(
    tree: Tree, queries: Floats, query: int, stack: Records, places: Ints, measures: Floats
) -> None:
    """Fill the two lists with the nearest places. A tie goes to the point met first."""
    count, limit = 0, np.inf
    waiting = start_at_root(tree, queries, query, stack)
    while waiting:
        if count == len(places) and stack[waiting - 1]["gap"] * tree.slack >= limit:
            waiting -= 1
            continue
        leaf, waiting = descend(tree, queries, query, limit, stack, waiting)
        for place in range(tree.nodes[leaf]["start"], tree.nodes[leaf]["stop"]):
            found = measure(tree, queries, query, place)
            if found < limit or count < len(places):
                count = min(count + 1, len(places))
                slot = count - 1
                while slot and measures[slot - 1] > found:
                    places[slot], measures[slot] = places[slot - 1], measures[slot - 1]
                    slot -= 1
                places[slot], measures[slot] = place, found
                if count == len(places):
                    limit = measures[count - 1]
