"""How many nearest neighbours each point shares with each of its own."""

from functools import partial
from typing import Any, ClassVar

import numpy as np
from numpy.typing import NDArray

from rcompat._core.arguments import abbreviable
from rcompat._core.conditions import RError
from rcompat._core.number_format import format_number
from rcompat._core.options import as_flag, as_number
from rcompat._core.threads import run_in_parallel
from rcompat._kernels.arrays import Ints
from rcompat._kernels.density.neighbours import count_shared
from rcompat.dbscan._input import as_given
from rcompat.dbscan._knn import KNN, by_rank, kNN, neighbour_count
from rcompat.dbscan._metric import metric_of
from rcompat.dbscan._report import fields_line


class SNN(KNN):
    """Nearest neighbours with the number that each pair shares. R: class `sNN`.

    It has the components of a `KNN`, and these. Entries below the threshold are NaN throughout.

    Attributes:
        shared: For each entry of `id`, the number of shared neighbours.
        sort_shared: Whether each row runs from the most shared to the fewest.
        kt: The threshold, if one was given.

    >>> from rcompat.dbscan import sNN
    >>> sNN([0, 1, 5, 6], k=2)
    shared-nearest neighbors for 4 objects (k=2, kt=NULL).
    Available fields: dist, id, k, sort, shared, sort_shared
    """

    r_class = ("sNN", "kNN", "NN")
    r_spelling: ClassVar[dict[str, str]] = {"sort_shared": "sort_shared"}
    r_optional = ("kt",)

    shared: NDArray[Any]
    sort_shared: bool
    kt: float | None = None

    def _lines(self) -> list[str]:
        kt = "NULL" if self.kt is None else format_number(float(self.kt))
        return [
            f"shared-nearest neighbors for {len(self.id)} objects (k={self.k}, kt={kt}).",
            fields_line(self),
        ]


def sNN(
    x: Any,
    k: int | None = None,
    kt: float | None = None,
    jp: bool = False,
    sort: bool = True,
    search: str = "kdtree",
    bucketSize: int = 10,
    splitRule: str = "suggest",
    approx: float = 0,
) -> SNN:
    """Count the neighbours that each point shares with its k nearest. R: `dbscan::sNN(x, k, ...)`.

    Args:
        x: A table of numbers, a `Dist` or a `KNN`.
        k: The number of neighbours; for a `KNN`, all of them by default.
        kt: Blank out the pairs that share fewer than this.
        jp: Count 0 unless each of the two is a neighbour of the other, as Jarvis and Patrick do.
        sort: Order each point's neighbours by the number shared, then by row.
        search, bucketSize, splitRule, approx: As for `kNN`.

    Returns:
        An `SNN`, which has the components of `kNN`'s result and the counts in `shared`.

    >>> from rcompat.dbscan import sNN
    >>> sNN([0, 1, 2, 9], k=2).shared
    array([[2, 2],
           [2, 2],
           [2, 2],
           [1, 1]])
    """
    jp, sort = as_flag(jp, "jp"), as_flag(sort, "sort")
    nn = neighbours_of(
        x, k, search=search, bucketSize=bucketSize, splitRule=splitRule, approx=approx
    )
    if kt is not None and not as_number(kt, "kt") <= nn.k:
        raise RError("kt needs to be less than k.", f"'kt' is {kt} and 'k' is {nn.k}")
    rows = rows_of(nn)
    tables: list[NDArray[Any]] = [nn.dist.to_numpy(), rows + 1, shared_counts(rows, mutual_only=jp)]
    if sort:
        order = np.lexsort((rows, -tables[-1]))
        tables = [np.take_along_axis(table, order, axis=1) for table in tables]
    if kt is not None:
        kt = as_given(kt, "kt")
        if (is_weak := tables[-1] < kt).any():
            tables = [np.where(is_weak, np.nan, table) for table in tables]
    distances, ids = (by_rank(table, nn._labels) for table in tables[:2])
    by_distance = nn.sort and (nn.k == 1 or not sort)
    own = tables[-1], sort, kt
    return SNN(distances, ids, nn.k, by_distance, nn._labels, *own, **metric_of(nn, 4))


def neighbours_of(x: Any, k: int | None, **options: Any) -> KNN:
    """`kNN`, except that `k` may be left to a `KNN`."""
    if k is None and not isinstance(x, KNN):
        raise RError('argument "k" is missing, with no default', "only a KNN brings its own")
    k = x.k if k is None else neighbour_count(k)
    if isinstance(x, KNN) and k > x.k:
        cause = f"it has {x.k}, but 'k' is {k}"
        raise RError("kNN object does not contain enough neighbors!", cause)
    nn = abbreviable(kNN)(x, k, **options)
    return x if isinstance(x, KNN) and k == x.k else nn  # only fewer are sorted afresh


def rows_of(nn: KNN) -> Ints:
    """The neighbours' rows, 0-based, once it is certain that they are the points' own."""
    rows = np.array(nn.id.to_numpy() - 1, np.int64, order="C")
    if rows.size and not 0 <= rows.min() <= rows.max() < len(rows):
        raise RError("invalid kNN object", "it holds the neighbours of a query, not of the data")
    return rows


def shared_counts(rows: Ints, *, mutual_only: bool) -> Ints:
    """The number shared for each entry of `rows`."""
    shared = np.empty_like(rows)
    count = partial(count_shared, rows, mutual_only, shared)
    run_in_parallel(count, len(rows), rows.size * (20 + rows.shape[1]), "sNN")
    return shared
