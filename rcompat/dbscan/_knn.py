"""The k nearest neighbours of each point."""

from typing import Any, ClassVar

import numpy as np
import pandas as pd

from rcompat._algorithms.neighbours import Space, require_neighbours
from rcompat._core.arguments import abbreviable
from rcompat._core.conditions import RError
from rcompat._core.labels import (
    LabelledMatrix,
    LabelledVector,
    Labels,
    is_automatic,
    label_vector,
    numbered,
)
from rcompat._core.options import as_flag, as_integer
from rcompat._core.robject import RObject, dimnames_of
from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.from_r import parts_of
from rcompat._objects.plain_values import as_labels
from rcompat._objects.points import row_count
from rcompat._objects.result import Result
from rcompat.dbscan._input import Wording, read_data, read_query, search_options
from rcompat.dbscan._metric import WithMetric, metric_of
from rcompat.dbscan._report import fields_line

KNN_WORDING = Wording(
    wrong_type="x needs to be a matrix to calculate distances",
    not_numeric="x has to be a numeric matrix.",
    not_finite="data/distances cannot contain NAs for kNN (with kd-tree)!",
    missing_distance="distances cannot be NAs for kNN!",
)


class KNN(WithMetric):
    """Each point's nearest neighbours. R: class `kNN`.

    Attributes:
        dist: The distances, with a row for each point and the columns 1 to k.
        id: The neighbours' row numbers, 1-based.
        k: The number of neighbours.
        sort: Whether each row runs from the nearest to the farthest.
        metric: The name of the distance; a component from dbscan 1.2 on.

    >>> from rcompat.dbscan import kNN
    >>> kNN([0, 1, 5], k=2)
    k-nearest neighbors for 3 objects (k=2).
    Available fields: dist, id, k, sort
    """

    r_class: ClassVar[tuple[str, ...]] = ("kNN", "NN")
    shapes: ClassVar = {"dist": "nk", "id": "nk"}

    dist: pd.DataFrame
    id: pd.DataFrame
    k: int
    sort: bool
    _labels: Labels

    def _assign(self, name: str, value: Any) -> None:
        super()._assign(name, value)
        if name == "id" and isinstance(value, pd.DataFrame) and not is_automatic(value.index):
            self._labels = value.index

    def _lines(self) -> list[str]:
        heading = f"k-nearest neighbors for {len(self.id)} objects (k={self.k})."
        return [heading, *self._metric_lines(), fields_line(self)]

    @classmethod
    def _restore(cls, fields: dict[str, Any], x: RObject) -> dict[str, Any]:
        labels = as_labels(dimnames_of(parts_of(x)["id"], 2)[0][0])
        tables = {name: by_rank(np.asarray(fields[name]), labels) for name in ("dist", "id")}
        return super()._restore(fields, x) | tables | {"_labels": labels}


def kNN(
    x: Any,
    k: int,
    query: Any = None,
    sort: bool = True,
    search: str = "kdtree",
    bucketSize: int = 10,
    splitRule: str = "suggest",
    approx: float = 0,
) -> KNN:
    """Find each point's k nearest other points. R: `dbscan::kNN(x, k, ...)`.

    A tie goes to the point that the search meets first, so it depends on the last four options.

    Args:
        x: A table of numbers, a `Dist`, or a `KNN` with at least k neighbours.
        k: The number of neighbours.
        query: Rows whose neighbours in `x` are wanted, in place of the rows of `x` itself.
        sort: As in R, the neighbours come sorted either way.
        search: "kdtree", "linear", or "dist", which calls `dist` and so allows missing values.
        bucketSize: The most points in a leaf of the kd-tree.
        splitRule: "suggest" (the same as "sl_midpt"), "midpt", "std", "fair" or "sl_fair".
        approx: Accept neighbours up to 1 + approx times too far, for a quicker search.

    Returns:
        A `KNN` with a row of neighbours for each point in `id`, counted from 1, and their distances
        in `dist`.

    >>> from rcompat.dbscan import kNN
    >>> kNN([0, 1, 5], k=2).id
       1  2
    0  2  3
    1  1  3
    2  2  1
    """
    as_flag(sort, "sort")
    options = search_options(search, bucketSize, splitRule, approx)
    k = neighbour_count(k)
    if isinstance(x, KNN):
        refuse_query(query, x)
        rows, distances = _first_neighbours(x, k)
        return _wrap(rows, distances, x._labels, x)
    data = read_data(x, options, KNN_WORDING)
    if query is not None:
        needs_data = "query can only be used if x contains a data matrix."
        query = read_query(query, data, needs_data, "query has to be NULL or a numeric matrix.")
    require_neighbours(k, row_count(data))
    space = Space(data, options, "kNN")
    rows, measures = space.nearest(k, query)
    labels = space.labels if query is None else query.rows
    return _wrap(rows, space.distances(measures), labels, data)


def kNNdist(x: Any, k: int, all: bool = False, **options: Any) -> LabelledVector | LabelledMatrix:
    """The distance from each point to its k-th neighbour. R: `dbscan::kNNdist(x, k, all, ...)`.

    Args:
        x: A table of numbers, a `Dist` or a `KNN`.
        k: Which neighbour.
        all: Return the distances of the neighbours 1 to k, as a DataFrame.
        **options: Passed to `kNN`.

    Returns:
        A distance for each point, or with `all` a matrix with a column for each of the k
        neighbours.

    >>> from rcompat.dbscan import kNNdist
    >>> kNNdist([0, 1, 5], k=2)
    array([5., 4., 5.])
    """
    wants_all = as_flag(all, "all")
    neighbours = abbreviable(kNN)(x, k, **options)
    if wants_all:
        return neighbours.dist
    return label_vector(neighbours.dist.iloc[:, -1].to_numpy(copy=True), neighbours._labels)


def neighbour_count(k: Any) -> int:
    """R's `k`, truncated."""
    return as_integer(k, "k", "Illegal k: needs to be k>=1!", low=1)


def refuse_query(query: Any, x: Result) -> None:
    """R ignores a query that comes with neighbours in place of data."""
    if query is not None:
        raise RError(
            "query can only be used if x contains a data matrix.",
            f"'x' is of type {type(x).__name__}",
        )


def _first_neighbours(x: KNN, k: int) -> tuple[Ints, Floats]:
    """The rows (0-based) and distances of the k nearest among neighbours already found."""
    x._check()
    too_few = "kNN in x has not enough nearest neighbors."
    if k > x.id.shape[1]:
        raise RError(too_few, f"it has {x.id.shape[1]}, but 'k' is {k}")
    ids, distances = x.id.to_numpy(), x.dist.to_numpy()
    if np.isnan(ids).any():
        raise RError(too_few, "some were removed by the threshold 'kt'")
    order = np.arange(k)[None] if x.sort else np.lexsort((ids, distances))[:, :k]
    return np.take_along_axis(ids - 1, order, axis=1), np.take_along_axis(distances, order, axis=1)


def by_rank(values: Any, labels: Labels) -> pd.DataFrame:
    """A table with a row for each point and the columns 1 to k."""
    return pd.DataFrame(values, index=labels, columns=numbered(values.shape[1]), copy=False)


def _wrap(rows: Ints, distances: Floats, labels: Labels, x: Any) -> KNN:
    tables = by_rank(distances, labels), by_rank(rows + 1, labels)
    return KNN(*tables, rows.shape[1], True, labels, **metric_of(x, 4))
