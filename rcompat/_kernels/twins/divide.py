"""`diana`: divide the leftmost unfinished cluster, a move at a time, until all are single.

A split costs the size of its cluster times that of its splinter group. What remains keeps its
running sums, so a tree that sheds one object at a time is quadratic too.
"""

from typing import NamedTuple

import numpy as np

from rcompat._kernels.arrays import Bools, Floats, Ints
from rcompat._kernels.condensed import row_offset
from rcompat._kernels.jit import inline, kernel
from rcompat._kernels.prefetch import prefetch
from rcompat._kernels.twins.splinter import NOBODY, Cluster, next_to_leave

OUT_OF_RANGE = -1

_ROUNDING = 2.0**-53
# Sums whose error has grown to this fraction of the largest are added up afresh.
_TOO_COARSE = 2.0**-24
_LOOK_AHEAD = 32


class Division(NamedTuple):
    """The objects from left to right. A cluster is a run of places, and goes by the first.

    Attributes:
        order: The object at each place.
        has_left, to_rest, to_splinter: For each place, as in `Cluster`.
        stop: For each cluster, the place after its last.
        moved: For each cluster, the size of its splinter group so far.
        error: For each cluster, a bound on the error of its running sums; Inf if it has none.
        reach: For each cluster, the largest distance from an object that has left.
        spans: For each gap between places, the run that was split there; none for duplicates.
        widths: For each gap, at least any distance across it, and at most the run's diameter.
    """

    order: Ints
    has_left: Bools
    to_rest: Floats
    to_splinter: Floats
    stop: Ints
    moved: Ints
    error: Floats
    reach: Floats
    spans: Ints
    widths: Floats


@kernel
def adds_exactly(d: Floats, n: int) -> bool:
    """Whether any n of the distances are whole numbers with a sum that a double holds."""
    largest = 2.0**53 / n
    for distance in d:  # noqa: SIM110 (Numba has no generator expressions)
        if distance != np.floor(distance) or abs(distance) > largest:
            return False
    return True


@kernel
def _add_up(d: Floats, n: int, members: Ints, sums: Floats) -> float:
    """Fill in each member's sum of distances, and return a bound on the size of any part sum."""
    for i in range(len(members)):
        sums[i] = 0.0
    lowest, greatest = 0.0, 0.0
    for i in range(len(members)):
        row, own = row_offset(n, members[i]), sums[i]
        later, later_sums = members[i + 1 :], sums[i + 1 :]
        for j in range(len(later)):
            distance = d[np.uint64(row + later[j])]
            own += distance
            later_sums[j] += distance
            if distance < lowest:
                lowest = distance
        sums[i], greatest = own, max(greatest, own)
    return greatest - 2 * len(members) * lowest


@kernel
def _move(d: Floats, n: int, cluster: Cluster, leaver: int) -> float:
    """Move the member at a place to the splinter group, and return its largest distance."""
    members, has_left, to_rest, to_splinter = cluster
    own, reach = members[leaver], -np.inf
    has_left[leaver] = True
    for place in range(len(members)):
        if place < leaver:  # a walk down a column misses the cache at every step
            prefetch(d, row_offset(n, members[min(place + _LOOK_AHEAD, leaver)]) + own)
        if place != leaver:
            low, high = min(own, members[place]), max(own, members[place])
            distance = d[np.uint64(row_offset(n, low) + high)]
            to_rest[place] -= distance
            to_splinter[place] += distance
            if distance > reach:
                reach = distance
    return reach


@kernel
def _separate(division: Division, start: int) -> None:
    """Make two clusters of the splinter group and the rest. The first object stays first."""
    order, has_left, to_rest, to_splinter, stops, moved, error, reach, spans, widths = division
    stop, splinter_leads = stops[start], has_left[start]
    middle = start + moved[start] if splinter_leads else stop - moved[start]
    members, sums = order[start:stop].copy(), to_rest[start:stop].copy()
    left, right = start, middle
    for i in range(stop - start):
        if has_left[start + i] == splinter_leads:
            place, left = left, left + 1
        else:
            place, right = right, right + 1
        order[place], to_rest[place] = members[i], sums[i]
        has_left[start + i], to_splinter[start + i] = False, 0.0
    spans[middle - 1, 0], spans[middle - 1, 1], widths[middle - 1] = start, stop, reach[start]
    stops[start], stops[middle] = middle, stop
    moved[start], reach[start] = 0, -np.inf
    error[middle] = error[start]
    error[start if splinter_leads else middle] = np.inf


@inline
def _greatest(values: Floats) -> float:
    greatest = -np.inf
    for value in values:
        greatest = value if value > greatest else greatest
    return greatest


@kernel
def divide(
    d: Floats, original: Ints, is_exact: bool, division: Division, start: int, budget: int
) -> int:
    """Go on from a place for about `budget` operations. Return the first unfinished place."""
    order, has_left, to_rest, to_splinter, stops, moved, error, reach, _, _ = division
    n, scores = len(order), np.empty(len(order))
    while start < n and budget > 0:
        stop = stops[start]
        size, members, sums = stop - start, order[start:stop], to_rest[start:stop]
        if moved[start] == 0 and not error[start] < _TOO_COARSE * _greatest(sums):
            bound = _add_up(d, n, members, sums)
            budget -= size * size
            if bound == 0:  # duplicates, or a single object
                start = stop
                continue
            # R finds no object to begin with if every sum is -1 or less.
            if bound == np.inf or (size > 2 and _greatest(sums) <= -1):
                return OUT_OF_RANGE
            error[start] = 0.0 if is_exact else 4 * (size + 2) * _ROUNDING * bound
        cluster = Cluster(members, has_left[start:stop], sums, to_splinter[start:stop])
        leaver = next_to_leave(d, original, cluster, moved[start], error[start], scores)
        if leaver == NOBODY:
            _separate(division, start)
        else:
            reach[start] = max(reach[start], _move(d, n, cluster, leaver))
            moved[start] += 1
        budget -= 8 * size
    return start


@kernel
def diameters(spans: Ints, widths: Floats) -> Floats:
    """For each gap, the largest distance within the run that was split there."""
    heights = np.zeros(len(widths))
    for gap in range(len(widths)):
        start, stop = spans[gap, 0], spans[gap, 1]
        if stop - start == 2:
            heights[gap] = widths[gap]
        elif stop > start:  # R's search for a diameter begins at 0
            heights[gap] = max(_greatest(widths[start : stop - 1]), 0.0)
    return heights
