"""Check NbClust's arguments against each other."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from rcompat._algorithms.distances import DIST_METHODS
from rcompat._core.conditions import RError
from rcompat._core.labels import Labels
from rcompat._core.options import as_integer, match_option
from rcompat._kernels.arrays import Floats
from rcompat._kernels.kmeans.distinct import distinct_rows
from rcompat._objects import points
from rcompat._objects.dist import Dist, refuse_dist, require_dist
from rcompat.nbclust._catalogue import Index, Trait, any_has
from rcompat.nbclust._report import print_note_on_distances
from rcompat.stats import dist

_WORDING = points.Wording(
    not_numeric="requires numeric/complex matrix/vector arguments",
    infinite_value="infinite or missing values in 'x'",
    squares=True,
)


class Rows(NamedTuple):
    """The complete rows (with no columns if only `diss` was given), their names and distances."""

    x: Floats
    labels: Labels
    make_dist: Callable[[], Dist]


def read_range(min_nc: Any, max_nc: Any, method: str, indices: tuple[Index, ...]) -> range:
    """The numbers of clusters to try."""
    low, high = as_integer(min_nc, "min_nc", low=1), as_integer(max_nc, "max_nc")
    given = f"min_nc is {low} and max_nc is {high}"
    if high - low < 2 and any_has(indices, Trait.THREE_K):
        raise RError(
            "The difference between the minimum and the maximum number of clusters must be at "
            "least equal to 2",
            given,
        )
    if high < low:
        raise RError("the range of the number of clusters is empty", given)
    if low == 1 and method == "kmeans":
        raise RError("Number of clusters must be higher than 2", "kmeans needs min_nc >= 2")
    return range(low, high + 1)


def require_enough_rows(x: Floats, max_nc: int, method: str) -> None:
    """Refuse a range that outruns the data, in the words of `cutree` or `kmeans`."""
    n, needed = len(x), f"NbClust also needs max_nc + 1 = {max_nc + 1} clusters"
    cause = f"{needed}, from {n} complete rows"
    if method != "kmeans":
        if max_nc >= n:
            raise RError(f"elements of 'k' must be between 1 and {n}", cause)
    elif max_nc >= (distinct := len(distinct_rows(x))) and distinct < n:
        cause = f"{needed}, from {distinct} distinct rows"
        raise RError("more cluster centers than distinct data points.", cause)
    elif max_nc + 1 >= n:
        raise RError("number of cluster centres must lie between 1 and nrow(x)", cause)


def read_rows(
    data: Any, diss: Any, distance: str | None, method: str, indices: tuple[Index, ...]
) -> Rows:
    """What is to be clustered."""
    if data is None:
        _require_no_need_of_data(diss, method, indices)
        print_note_on_distances()
    if distance is not None:
        distance = match_option(distance, DIST_METHODS, "distance", "invalid distance")
    if diss is None:
        if distance is None:
            raise RError("dissimilarity matrix and distance are both NULL")
        x, labels = _complete_rows(data)
        return Rows(x, labels, partial(dist, x, distance))
    if distance is not None:
        raise RError("dissimilarity matrix and distance are both not null", "pass distance=None")
    d = require_dist(diss, "diss")
    x, labels = (np.empty((d.size, 0)), None) if data is None else _complete_rows(data)
    if len(x) != d.size:
        raise RError(
            "'data' and 'diss' do not agree",
            f"'data' has {len(x)} complete rows, and 'diss' describes {d.size}",
        )
    return Rows(x, d.labels if labels is None else labels, lambda: d)


def _require_no_need_of_data(diss: Any, method: str, indices: tuple[Index, ...]) -> None:
    if method == "kmeans":
        raise RError("\nmethod = kmeans, data matrix is needed")
    if not all(Trait.NO_DATA in index.traits for index in indices):
        raise RError(
            "\nData matrix is needed. Only frey, mcclain, cindex, sihouette and dunn can be "
            "computed.\n"
        )
    if diss is None:
        raise RError("data matrix and dissimilarity matrix are both null")


def _complete_rows(data: Any) -> tuple[Floats, Labels]:
    refuse_dist(data, "data", "pass it as diss=, with distance=None")
    table = points.read_rows(data, _WORDING, "data", least=2).complete_rows()
    if table.n < 2:
        raise RError("'data' has too little data", f"{table.n} of its rows have no NaN")
    return table.values, table.rows
