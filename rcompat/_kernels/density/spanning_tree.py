"""Prim's minimum spanning tree, for `hdbscan`, of mutual reachabilities that are never stored.

Borůvka's method on a kd-tree would be quicker on large tables, but ties are everywhere, and only
Prim's order of adding the points gives R's dendrogram.
"""

from typing import NamedTuple

import numpy as np

from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.condensed import between
from rcompat._kernels.jit import inline, kernel

_BLOCK = 512


class Candidates(NamedTuple):
    """The points outside the tree, packed at the front; the one added last comes just after them.

    Attributes:
        columns: The transposed coordinates; no rows for a `Dist`.
        rows: The row of each point.
        core: Its core distance.
        gap: Its least mutual reachability from the tree.
        source: The first row of the tree to come that near.
    """

    columns: Floats
    rows: Ints
    core: Floats
    gap: Floats
    source: Ints


@kernel
def add_points(candidates: Candidates, distances: Floats, start: int, stop: int) -> None:
    """Take Prim's steps start..stop-1. At the end the arrays list the points from last to first."""
    columns, rows, core, gap, source = candidates
    n, block = len(rows), np.empty(_BLOCK)
    for step in range(start, stop):
        newest = n - 1 - step
        best, least = 0, np.inf
        for first in range(0, newest, _BLOCK):
            last = min(first + _BLOCK, newest)
            found, gaps, cores = block[: last - first], gap[first:last], core[first:last]
            if len(columns):
                _euclidean(columns, newest, first, found)
            else:
                for j in range(len(found)):
                    found[j] = between(distances, n, rows[newest], rows[first + j])
            sources = source[first:last]
            newest_row, newest_core, contenders = rows[newest], core[newest], 0
            for j in range(len(found)):
                reach = max(found[j], cores[j], newest_core)
                sources[j] = newest_row if reach < gaps[j] else sources[j]
                gaps[j] = min(gaps[j], reach)
                contenders += gaps[j] <= least
            for j in range(first, last if contenders else first):
                if gap[j] < least or (gap[j] == least and rows[j] < rows[best]):
                    best, least = j, gap[j]
        _swap(candidates, best, newest - 1)


@inline
def _euclidean(columns: Floats, point: int, first: int, found: Floats) -> None:
    """The distances of a point from those at `first` and after, a column at a time to vectorise."""
    found[:] = 0.0
    for column in range(len(columns)):
        own, others = columns[column, point], columns[column, first:]
        for j in range(len(found)):
            found[j] += (others[j] - own) * (others[j] - own)
    for j in range(len(found)):
        found[j] = np.sqrt(found[j])


@inline
def _swap(candidates: Candidates, a: int, b: int) -> None:
    columns, rows, core, gap, source = candidates
    rows[a], rows[b] = rows[b], rows[a]
    core[a], core[b] = core[b], core[a]
    gap[a], gap[b] = gap[b], gap[a]
    source[a], source[b] = source[b], source[a]
    for column in range(len(columns)):
        columns[column, a], columns[column, b] = columns[column, b], columns[column, a]
