"""Neighbour searches over coordinates or a `Dist`, in R's order."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from rcompat._core.conditions import RError
from rcompat._core.memory import require_memory
from rcompat._core.threads import paced, run_in_order, run_in_parallel
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.density import neighbours, splits
from rcompat._kernels.density.kdtree import NODE, Records, Tree, build
from rcompat._objects.dist import Dist, dist_values
from rcompat._objects.points import row_count, row_labels
from rcompat._objects.tables import Matrix

_NOTHING = np.empty(0)
_MOST_COST_PER_SEARCH = 50_000


@dataclass(frozen=True)
class Search:
    """How to look for neighbours. The defaults are R's."""

    method: str = "kdtree"
    bucket_size: int = 10
    rule: int = splits.SLIDING_MIDPOINT
    approx: float = 0.0

    def with_whole_approx(self) -> "Search":
        """R's `dbscan` and `optics`, but no other function, truncate `approx`."""
        return replace(self, approx=float(int(self.approx)))


class Graph(NamedTuple):
    """Neighbourhoods end to end: point i has `rows[offsets[i]:offsets[i + 1]]`, 0-based."""

    offsets: Ints
    rows: Ints
    distances: Floats

    def sorted_in_place(self) -> "Graph":
        """Order each neighbourhood by distance, then row."""
        sort = partial(neighbours.sort_lists, *self)
        run_in_parallel(sort, len(self.offsets) - 1, 50 * len(self.rows), "frNN")
        return self


class Space:
    """The points that are searched. With no `query`, a search is made round each of them.

    Attributes:
        n: The number of points.
        labels: The index of the data.
        is_dist: Whether measures are distances, as for a `Dist`, rather than their squares.
        tree: The same for the kernels.
    """

    def __init__(self, data: Matrix | Dist, search: Search, title: str) -> None:
        self.n = row_count(data)
        if self.n == 0:
            raise RError("'x' has too little data", "it is empty, with no rows")
        self.labels = row_labels(data)
        self.is_dist = isinstance(data, Dist)
        self.tree = _flat_tree(data) if isinstance(data, Dist) else _kd_tree(data.values, search)
        self._title = title

    def limit(self, eps: float) -> float:
        """The measure of a radius."""
        return eps if self.is_dist else eps * eps

    def distances(self, measures: Floats) -> Floats:
        """The distances that measures stand for."""
        return measures if self.is_dist else np.sqrt(measures)

    def run(
        self, work: Callable[[int, int], None], searches: int, *, in_order: bool = False
    ) -> None:
        """Share out searches. Their cost is a guess, since one may meet a few points or all."""
        each = min(self.n * (1 + self.tree.points.shape[1] / 4), _MOST_COST_PER_SEARCH)
        run = run_in_order if in_order else run_in_parallel
        run(paced(work), searches, searches * each, self._title)

    def nearest(self, k: int, query: Matrix | None = None) -> tuple[Ints, Floats]:
        """The rows (0-based) and measures of the k nearest other points, for k below n."""
        points, targets = self._queries(query)
        work = f"{self._title} with {k:,} neighbours of {len(points):,} rows"
        require_memory(32 * k * len(points), work, "ask for fewer neighbours")
        rows, measures = np.empty((len(points), k), np.int64), np.empty((len(points), k))
        arguments = self.tree, points, targets, query is None, rows, measures
        self.run(partial(neighbours.fill_nearest, *arguments), len(points))
        return rows, measures

    def weigh(
        self,
        eps: float,
        query: Matrix | None = None,
        *,
        weights: Floats = _NOTHING,
        enough: int | None = None,
    ) -> Floats:
        """The weight or count of the points within `eps`, the centre included.

        Counting may stop at `enough`.
        """
        points, targets = self._queries(query)
        totals, enough = np.empty(len(points)), self.n if enough is None else enough
        arguments = self.tree, points, targets, self.limit(eps), enough, weights, totals
        self.run(partial(neighbours.weigh_within, *arguments), len(points))
        return totals

    def within(self, eps: float, query: Matrix | None = None) -> Graph:
        """The other points within `eps`, in the order of the search."""
        sizes = self._sizes_that_fit(eps, query) - (query is None)
        offsets = np.concatenate([[0], np.cumsum(sizes)])
        rows, measures = np.empty(offsets[-1], np.int64), np.empty(offsets[-1])
        points, targets = self._queries(query)
        arguments = self.tree, points, targets, query is None, self.limit(eps), offsets
        self.run(partial(neighbours.fill_within, *arguments, rows, measures), len(points))
        return Graph(offsets, rows, self.distances(measures))

    def places(self) -> Ints:
        """Where each row lies in the tree."""
        places = np.empty(self.n, np.int64)
        places[self.tree.rows] = np.arange(self.n)
        return places

    def _sizes_that_fit(self, eps: float, query: Matrix | None) -> Ints:
        """Like `weigh`, but gives up as soon as the neighbours counted are too many to store."""
        points, targets = self._queries(query)
        sizes, counted = np.empty(len(points)), [0]
        arguments = self.tree, points, targets, self.limit(eps), self.n, _NOTHING, sizes
        advice = "use a smaller eps; dbscan on the data themselves stores no neighbours"

        def require_room(pairs: int) -> None:
            require_memory(32 * pairs, f"{self._title} with {pairs:,} or more neighbours", advice)

        def count(start: int, stop: int) -> None:
            neighbours.weigh_within(*arguments, start, stop)
            before, found = sum(counted), int(sizes[targets[start:stop]].sum())
            counted.append(found)
            if (before + found).bit_length() > before.bit_length():  # asking the system is slow
                require_room(before + found)

        self.run(count, len(points))
        require_room(sum(counted))
        return sizes.astype(np.int64)

    def _queries(self, query: Matrix | None) -> tuple[Floats, Ints]:
        if query is None:
            return self.tree.points, self.tree.rows
        return query.values, np.arange(query.n)


def _flat_tree(d: Dist) -> Tree:
    points, rows = np.empty((d.size, 0)), np.arange(d.size)
    return Tree(points, rows, _root(d.size, 1), np.empty((2, 0)), dist_values(d), 0, 1.0)


def _kd_tree(x: Floats, search: Search) -> Tree:
    n = len(x)
    box = np.array([[column.min() for column in x.T], [column.max() for column in x.T]])
    bucket_size = n if search.method == "linear" else search.bucket_size
    # Rules that do not slide their cuts leave empty cells, which need more room.
    for room in (2 * n, 64 * n + 100_000):
        points, rows, nodes = x.copy(), np.arange(n), _root(n, room)
        if count := build(points, rows, nodes, box, bucket_size, search.rule):
            depth, slack = int(nodes["depth"][:count].max()), (1 + search.approx) ** 2
            return Tree(points, rows, nodes[:count], box, _NOTHING, depth, slack)
    raise RError(
        "the kd-tree cannot be built",
        "this 'splitRule' never separates rows that are equal or nearly so; use the default",
    )


def _root(n: int, room: int) -> Records:
    nodes = np.zeros(room, NODE)
    nodes["stop"][0] = n
    return nodes


def require_neighbours(k: int, n: int) -> None:
    """Refuse data too small for each point to have k others."""
    if k >= n:
        raise RError(
            "Not enough neighbors in data set!",
            f"{k} neighbour(s) of each point need at least {k + 1} rows, but there are {n}",
        )
