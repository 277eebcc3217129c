"""The neighbours of each point within a fixed radius."""

import math
from itertools import pairwise
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from rcompat._algorithms.neighbours import Graph, Space
from rcompat._core.conditions import RError
from rcompat._core.labels import Labels
from rcompat._core.number_format import format_number
from rcompat._core.options import as_flag
from rcompat._core.robject import RObject
from rcompat._kernels.arrays import Ints
from rcompat._objects.from_r import from_r_object, parts_of
from rcompat.dbscan._input import Wording, as_radius, read_data, read_query, search_options
from rcompat.dbscan._knn import refuse_query
from rcompat.dbscan._metric import WithMetric, metric_of
from rcompat.dbscan._report import fields_line

#: An array for each point: in a Series if the data had an index, otherwise in a list.
Lists: TypeAlias = pd.Series | list[NDArray[Any]]

MISSING = "data/distances cannot contain NAs for frNN (with kd-tree)!"
NOT_NUMERIC = "all data in x has to be numeric."
FRNN_WORDING = Wording(
    wrong_type="x needs to be a matrix or a data.frame.",
    not_numeric=NOT_NUMERIC,
    not_finite=MISSING,
    missing_distance=MISSING,
)


class FrNN(WithMetric):
    """Each point's neighbours within a radius. R: class `frNN`.

    For `dbscan`, one can be built by hand from `id` and `eps` alone.

    Attributes:
        dist: For each point, an array of distances.
        id: For each point, an array of its neighbours' row numbers, 1-based.
        eps: The radius.
        sort: Whether the neighbours are in order of distance.
        metric: The name of the distance; a component from dbscan 1.2 on.

    >>> from rcompat.dbscan import FrNN, dbscan
    >>> dbscan(FrNN(id=[[2], [1], []], eps=1), minPts=2).cluster
    array([1, 1, 0])
    """

    r_class = ("frNN", "NN")
    r_optional = ("dist", "sort")

    dist: Lists | None = None
    id: Lists = ()
    eps: float = math.nan
    sort: bool | None = None

    def _lines(self) -> list[str]:
        eps = format_number(float(self.eps))
        heading = f"fixed radius nearest neighbors for {len(self.id)} objects (eps={eps})."
        return [heading, *self._metric_lines(), fields_line(self)]

    def _r_components(self) -> dict[str, Any]:
        parts = super()._r_components()
        if isinstance(self.id, list | tuple):  # lists of equal length must not become a matrix
            parts["id"] = RObject([np.asarray(row, np.int64) for row in self.id])
        return parts

    @classmethod
    def _restore(cls, fields: dict[str, Any], x: RObject) -> dict[str, Any]:
        for name, part in parts_of(x).items():
            if name in ("dist", "id") and isinstance(part.content, list):
                arrays, labels = (
                    [np.ravel(from_r_object(row)) for row in part.content],
                    part.attributes.get("names"),
                )
                fields[name] = arrays if labels is None else pd.Series(arrays, labels, object)
        return super()._restore(fields, x)


def frNN(
    x: Any,
    eps: float,
    query: Any = None,
    sort: bool = True,
    search: str = "kdtree",
    bucketSize: int = 10,
    splitRule: str = "suggest",
    approx: float = 0,
) -> FrNN:
    """Find the other points within `eps` of each point. R: `dbscan::frNN(x, eps, ...)`.

    Args:
        x: A table of numbers, a `Dist`, or an `FrNN` of at least this radius.
        eps: The radius.
        query: Rows whose neighbours in `x` are wanted, in place of the rows of `x` itself.
        sort: Order the neighbours by distance, then row, rather than as the search met them.
        search, bucketSize, splitRule, approx: As for `kNN`.

    Returns:
        An `FrNN` with each point's neighbours in `id`, counted from 1, and their distances in
        `dist`.

    >>> from rcompat.dbscan import frNN
    >>> frNN([0, 2, 3, 9], eps=2).id
    [array([2]), array([3, 1]), array([2]), array([], dtype=int64)]
    """
    eps, sort = as_radius(eps), as_flag(sort, "sort")
    options = search_options(search, bucketSize, splitRule, approx)
    if isinstance(x, FrNN):
        refuse_query(query, x)
        graph, labels = _narrowed(x, eps), x.id.index if isinstance(x.id, pd.Series) else None
        sort = bool(x.sort)  # R leaves them in the order they have
        place = x._metric_place or 3
    else:
        data = read_data(x, options, FRNN_WORDING)
        if query is not None:
            not_numeric = "query has to be NULL or a numeric matrix or data.frame."
            needs_data = "query can only be used if x contains the data."
            query = read_query(query, data, needs_data, not_numeric)
        space = Space(data, options, "frNN")
        graph, labels = space.within(eps, query), space.labels if query is None else query.rows
        place = 3 if query is None else 4
        if sort:
            graph = graph.sorted_in_place()
    distances, ids = (_lists(v, graph.offsets, labels) for v in (graph.distances, graph.rows + 1))
    return FrNN(distances, ids, eps, sort, **metric_of(x, place))


def graph_of(x: FrNN) -> Graph:
    """The neighbourhoods without their distances, checked: they can be built by hand."""
    n = len(x.id)
    try:
        offsets = np.cumsum([0, *map(len, x.id)])
        ids = np.concatenate([[], *x.id]).astype(np.float64)
    except (TypeError, ValueError):
        raise RError("invalid frNN object", "it needs a list of numbers for each point") from None
    is_row = (ids >= 1) & (ids <= n) & (ids == np.trunc(ids))
    if not is_row.all():
        first = int(is_row.argmin())
        point = np.searchsorted(offsets, first, side="right")
        cause = f"point {point} has the neighbour {ids[first]:g}, but the points are 1 to {n}"
        raise RError("invalid frNN object", cause)
    return Graph(offsets, ids.astype(np.int64) - 1, np.empty(0))


def _narrowed(x: FrNN, eps: float) -> Graph:
    if not eps <= x.eps:
        cause = f"it is {x.eps:g}, but 'eps' is {eps:g}"
        raise RError("frNN in x has not a sufficient eps radius.", cause)
    if x.dist is None or list(map(len, x.dist)) != list(map(len, x.id)):
        raise RError("invalid frNN object", "'dist' needs a distance for each neighbour in 'id'")
    offsets = np.cumsum([0, *map(len, x.id)])
    ids, distances = (np.concatenate([[], *lists]) for lists in (x.id, x.dist))
    kept = distances <= eps
    kept_before = np.concatenate([[0], np.cumsum(kept)])
    return Graph(kept_before[offsets], ids[kept].astype(np.int64) - 1, distances[kept])


def _lists(values: NDArray[Any], offsets: Ints, labels: Labels) -> Lists:
    lists = [values[start:stop] for start, stop in pairwise(offsets.tolist())]
    return lists if labels is None else pd.Series(lists, index=labels, dtype=object)
