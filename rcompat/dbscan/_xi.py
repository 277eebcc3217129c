"""Nested clusters from the steep slopes of an OPTICS ordering (Ankerst et al. 1999, section 4.3).

Positions are places in the ordering, 0-based.
"""

import dataclasses
import math
from collections.abc import Iterator

import numpy as np
import pandas as pd

from rcompat._core.conditions import RError, warn
from rcompat._core.options import as_flag, as_number
from rcompat._kernels.arrays import Ints
from rcompat.dbscan._optics import Optics, require_optics
from rcompat.dbscan._report import number


def extractXi(
    object: Optics, xi: float, minimum: bool = False, correctPredecessors: bool = True
) -> Optics:
    """Take each valley with steep sides as a cluster. R: `dbscan::extractXi(object, xi, ...)`.

    Valleys nest, and a point is labelled with the innermost. If there is none, R's warning is given
    and no clusters are added.

    Args:
        object: An ordering from `optics`.
        xi: The least relative change in reachability that is steep, between 0 and 1.
        minimum: Keep only the innermost valleys, under the numbers they would have had.
        correctPredecessors: Drop points from the end of a valley that were reached from outside.

    Returns:
        A copy of the `Optics` with each row's `cluster`, 0 for noise, and the valleys in
        `clusters_xi`.

    >>> from rcompat.dbscan import extractXi, optics
    >>> ordering = optics([0, 1, 2, 3, 20, 21, 22, 23, 60], eps=50, minPts=3)
    >>> extractXi(ordering, xi=0.3).cluster
    array([1, 1, 1, 1, 2, 2, 2, 2, 0])
    """
    require_optics(object, "extractXi only accepts xs resulting from dbscan::optics!")
    xi, minimum = as_number(xi, "xi"), as_flag(minimum, "minimum")
    if not 0 < xi < 1:
        raise RError("The Xi parameter must be (0, 1)", f"'xi' is {xi:g}")
    profile = _ReachabilityPlot(object, xi, as_flag(correctPredecessors, "correctPredecessors"))
    object = dataclasses.replace(object, xi=xi, eps_cl=math.nan)
    valleys = np.array(sorted(profile.valleys()), np.int64)
    if not len(valleys):
        warn(f"No clusters were found with threshold: {number(xi)}")
        return object
    labels = np.empty(len(object.order), np.int64)
    labels[object.order - 1], ids = _cluster_labels(valleys, len(labels), minimum)
    if minimum and labels.all():  # R drops the lowest label from the table, taking it for noise
        ids = ids[1:]
    first, last = valleys[ids - 1].T + 1
    table = pd.DataFrame({"start": first, "end": last, "cluster_id": ids}, index=ids)
    return dataclasses.replace(object, clusters_xi=table, cluster=labels)


@dataclasses.dataclass
class _SteepDownArea:
    """A steep way down that may yet begin a valley, and the highest point met since."""

    start: int
    highest_since: float = 0.0


class _ReachabilityPlot:
    """The reachabilities along the ordering, with Inf after the last."""

    def __init__(self, ordering: Optics, xi: float, corrects: bool) -> None:
        visited = ordering.order - 1
        self.n, self.min_points, self.ratio = len(visited), ordering.minPts, 1 - xi
        heights = np.append(ordering.reachdist[visited], np.inf)
        here, following = heights[:-1], heights[1:]
        self.heights: list[float] = heights.tolist()
        self.is_down = (np.isfinite(following) & (self.ratio * here >= following)).tolist()
        self.is_up = (np.isfinite(here) & (here <= self.ratio * following)).tolist()
        position_of = np.append(-1, np.argsort(visited))
        predecessors = np.nan_to_num(ordering.predecessor[visited]).astype(np.int64)
        self.reached_from = position_of[predecessors].tolist() if corrects else None

    def valleys(self) -> Iterator[tuple[int, int]]:
        """The first and last position of each cluster."""
        descents: list[_SteepDownArea] = []
        position, highest = 0, 0.0
        while position < self.n - 1:
            highest = max(highest, self.heights[position])
            if not (self.is_down[position] or self.is_up[position]):
                position += 1
                continue
            descents = [d for d in descents if self.ratio * self.heights[d.start] > highest]
            for descent in descents:
                descent.highest_since = max(descent.highest_since, highest)
            if self.is_down[position]:
                descents.append(_SteepDownArea(position))
                position, highest = self._pass_descent(position), 0.0
                continue
            top, position = self._pass_ascent(position)
            highest = self.heights[top]
            for descent in descents:
                if descent.highest_since <= self.ratio * highest:
                    first, last = self._trimmed(descent.start, top, position)
                    if last - first + 1 >= self.min_points:
                        yield first, last

    def _pass_descent(self, steep: int) -> int:
        """The position at which a steep way down has ended."""
        for position in range(steep + 1, self.n):
            rises = self.heights[position] < self.heights[position + 1]
            if self.is_down[position]:
                steep = position
            elif rises or position - steep - 1 > self.min_points:
                return position
        return self.n - 1

    def _pass_ascent(self, steep: int) -> tuple[int, int]:
        """The last steep position of a way up, and the position at which it has ended."""
        if math.isinf(self.heights[steep + 1]):
            return steep, steep + 1
        for position in range(steep + 1, self.n):
            falls = self.heights[position] > self.heights[position + 1]
            if self.is_up[position]:
                steep = position
                if math.isinf(self.heights[steep + 1]):
                    return steep, position
            elif falls or position - steep - 1 > self.min_points:
                return steep, position
        return steep, self.n - 1

    def _trimmed(self, first: int, top: int, ended: int) -> tuple[int, int]:
        """The valley between two slopes, cut back to where both rims are level."""
        heights = self.heights
        left_rim, right_rim = heights[first], heights[top + 1]
        last = top if math.isinf(right_rim) else top + 1
        if self.ratio * left_rim >= right_rim:
            while first < last and heights[first + 1] > right_rim:
                first += 1
        elif self.ratio * right_rim >= left_rim:
            while first < last and heights[last - 1] > left_rim:
                last -= 1
        if self.reached_from is not None:
            while first < last and not first <= self.reached_from[last] < last:
                last -= 1
        return first, last - self.is_up[ended - 1]


def _cluster_labels(valleys: Ints, n: int, innermost_only: bool) -> tuple[Ints, Ints]:
    """The label of each position, and the numbers of the valleys that are kept."""
    lengths = valleys[:, 1] - valleys[:, 0]
    labels, kept = np.zeros(n, np.int64), []
    for index in np.argsort(lengths if innermost_only else -lengths, kind="stable"):
        stretch = labels[valleys[index, 0] : valleys[index, 1] + 1]
        if not (innermost_only and stretch.any()):
            stretch[:] = index + 1
            kept.append(index + 1)
    return labels, np.sort(kept)
