"""How to cut one cell of a kd-tree, by the rules of Mount and Arya's ANN manual.

A rule rearranges the cell's points, and their order in the leaves decides which of two equally
distant neighbours is met first. So even the order of the swaps has to agree with R.
"""

import numpy as np

from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.jit import inline

STANDARD, MIDPOINT, FAIR, SLIDING_MIDPOINT, SLIDING_FAIR = range(5)

_NEARLY_LONGEST = 1 - 0.001
_ASPECT_RATIO = 3.0


@inline
def split(
    points: Floats, rows: Ints, low: Floats, high: Floats, rule: int
) -> tuple[int, float, int]:
    """Cut the cell from `low` to `high`: the column, the value and the lower side's size."""
    size = len(points)
    column, least, most = _widest_column(points, low, high, rule)
    if rule in (MIDPOINT, SLIDING_MIDPOINT):
        middle = (low[column] + high[column]) / 2
        cut = middle if rule == MIDPOINT else min(max(middle, least), most)
        below, not_above = _partition(points, rows, column, cut)
        if cut != middle:
            return column, cut, 1 if cut > middle else size - 1
        return column, cut, min(max(size // 2, below), not_above)
    if rule != STANDARD:
        # A fair cut is the median, unless that would leave too thin a cell.
        margin = _longest_side(low, high, column) / _ASPECT_RATIO
        first, last = low[column] + margin, high[column] - margin
        if _count_below(points, column, first) >= size // 2:
            if rule == SLIDING_FAIR and most <= first:
                _partition(points, rows, column, most)
                return column, most, size - 1
            return column, first, _partition(points, rows, column, first)[0]
        if _count_below(points, column, last) <= size // 2:
            if rule == SLIDING_FAIR and least >= last:
                _partition(points, rows, column, least)
                return column, least, 1
            return column, last, _partition(points, rows, column, last)[1]
    return column, _split_at_median(points, rows, column), size // 2


@inline
def _widest_column(
    points: Floats, low: Floats, high: Floats, rule: int
) -> tuple[int, float, float]:
    """Of the sides that are long enough, the one with the largest range, and that range's ends."""
    longest = _longest_side(low, high, -1)
    widest, widest_range = (0, points[0, 0], points[0, 0]), -1.0
    for column in range(len(low)):
        side = high[column] - low[column]
        if rule in (MIDPOINT, SLIDING_MIDPOINT) and side < _NEARLY_LONGEST * longest:
            continue
        if rule in (FAIR, SLIDING_FAIR) and not 2 * longest / side <= _ASPECT_RATIO:
            continue
        least, most = _extremes(points, column)
        if most - least > widest_range:
            widest, widest_range = (column, least, most), most - least
    if rule in (FAIR, SLIDING_FAIR) and widest_range <= 0:
        least, most = _extremes(points, 0)  # R falls back on the first column
        return 0, least, most
    return widest


@inline
def _extremes(points: Floats, column: int) -> tuple[float, float]:
    least, most = np.inf, -np.inf
    for place in range(len(points)):
        least, most = min(least, points[place, column]), max(most, points[place, column])
    return least, most


@inline
def _longest_side(low: Floats, high: Floats, skipped: int) -> float:
    longest = 0.0
    for column in range(len(low)):
        if column != skipped:
            longest = max(longest, high[column] - low[column])
    return longest


@inline
def _count_below(points: Floats, column: int, cut: float) -> int:
    count = 0
    for place in range(len(points)):
        count += points[place, column] < cut
    return count


@inline
def _partition(points: Floats, rows: Ints, column: int, cut: float) -> tuple[int, int]:
    """Arrange as below, equal, above; return where the first two groups end."""
    below = _move_to_front(points, rows, column, cut, 0)
    return below, _move_to_front(points, rows, column, np.nextafter(cut, np.inf), below)


@inline
def _move_to_front(points: Floats, rows: Ints, column: int, bound: float, left: int) -> int:
    """Swap misplaced points in pairs, from both ends, until those below `bound` come first."""
    right = len(points) - 1
    while True:
        while left <= right and points[left, column] < bound:
            left += 1
        while left <= right and points[right, column] >= bound:
            right -= 1
        if left > right:
            return left
        _swap(points, rows, left, right)
        left, right = left + 1, right - 1


@inline
def _split_at_median(points: Floats, rows: Ints, column: int) -> float:
    """Hoare's selection of the lower half; the cut lies midway between the halves."""
    values, half = points[:, column], len(points) // 2
    first, last = 0, len(points) - 1
    while first < last:
        pivot = _place_pivot(points, rows, column, first, last)
        if pivot >= half:
            last = pivot - 1
        if pivot <= half:
            first = pivot + 1
    largest = 0
    for place in range(half):
        if values[place] > values[largest]:
            largest = place
    _swap(points, rows, largest, half - 1)
    return (values[half - 1] + values[half]) / 2


@inline
def _place_pivot(points: Floats, rows: Ints, column: int, first: int, last: int) -> int:
    """Partition first..last around the lesser of the middle and last points; return its place."""
    values, middle = points[:, column], (first + last) // 2
    if values[middle] > values[last]:
        _swap(points, rows, middle, last)
    _swap(points, rows, first, middle)
    left, right = first, last
    while left < right:
        left, right = left + 1, right - 1
        while values[left] < values[first]:
            left += 1
        while values[right] > values[first]:
            right -= 1
        _swap(points, rows, left if left < right else first, right)
    return right


@inline
def _swap(points: Floats, rows: Ints, a: int, b: int) -> None:
    rows[a], rows[b] = rows[b], rows[a]
    for column in range(points.shape[1]):
        points[a, column], points[b, column] = points[b, column], points[a, column]
