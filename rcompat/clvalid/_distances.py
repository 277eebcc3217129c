"""Distances given as a `Dist`, a square matrix or data, and read a few rows at a time."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from rcompat._algorithms.distances import condensed_distances, match_dist_method
from rcompat._core.conditions import RError
from rcompat._core.threads import checkpoint
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.validity.pairs import gather_rows
from rcompat._objects.dist import Dist, dist_values
from rcompat._objects.points import Wording, read_rows, read_square

_BLOCK_ROWS = 32
_WORDING = Wording(
    not_distances="'distance' must be a Dist or a square matrix",
    for_rows="pass rows of data as Data=",
)


@dataclass(frozen=True)
class Distances:
    """The n x n matrix of distances, which is never built.

    Attributes:
        n: The number of objects.
        read: Gives the rows at some 0-based positions.
        condensed: The values of a `Dist`, if that is what was given.
    """

    n: int
    read: Callable[[Ints], Floats]
    condensed: Floats | None = None

    def blocks(self, rows: Ints) -> Iterator[Floats]:
        """The given rows, in order, a few at a time."""
        for start in range(0, len(rows), _BLOCK_ROWS):
            checkpoint()
            yield self.read(rows[start : start + _BLOCK_ROWS])


def read_distances(distance: Any, data: Any, method: str, *, by_column: bool = False) -> Distances:
    """`distance` if given, else those of `data`. `by_column` transposes a square matrix."""
    if isinstance(distance, Dist):
        values = dist_values(distance)
        return Distances(distance.size, partial(_rows_of_dist, values, distance.size), values)
    if distance is not None:
        square = read_square(distance, _WORDING, "distance")
        return Distances(square.n, (square.values.T if by_column else square.values).__getitem__)
    if data is None:
        raise RError("One of 'distance' or 'Data' is required")
    method = match_dist_method(method)
    table = read_rows(data, _WORDING, "Data", least=1)
    return Distances(table.n, partial(_rows_from_data, table.values, method))


def _rows_of_dist(values: Floats, n: int, rows: Ints) -> Floats:
    block = np.empty((len(rows), n))
    gather_rows(values, rows, block)
    return block


def _rows_from_data(x: Floats, method: str, rows: Ints) -> Floats:
    # With copies of the rows put first, the pairs of each copy end with its distances to all of x.
    n, count = len(x), len(rows)
    pairs = condensed_distances(np.vstack([x[rows], x]), method, rows=count)
    ends = np.cumsum(n + np.arange(count)[::-1])
    block = np.array([pairs[end - n : end] for end in ends])
    block[np.arange(count), rows] = 0.0
    return block
