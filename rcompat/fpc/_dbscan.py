"""fpc's DBSCAN, whose labels can differ from those of `rcompat.dbscan`."""

from functools import partial
from typing import Any, ClassVar

import numpy as np

from rcompat._algorithms.neighbours import Graph, Search, Space
from rcompat._core.conditions import PitfallWarning, RError, warn
from rcompat._core.labels import LabelledVector, label_vector
from rcompat._core.options import as_flag, as_number, match_option
from rcompat._core.threads import run_in_order, run_in_parallel
from rcompat._format import format_number, matrix_lines, vector_lines
from rcompat._kernels.arrays import Bools, Ints
from rcompat._kernels.density.seeded import fill_rooted_distances, grow_from_seeds
from rcompat._kernels.lvq import vote_by_nearest
from rcompat._kernels.sums import row_totals
from rcompat._objects.aliases import TableLike
from rcompat._objects.dist import Dist
from rcompat._objects.generics import predict
from rcompat._objects.points import Wording, read_dist, read_rows
from rcompat._objects.result import Result
from rcompat._objects.rng import Rng, stream_state
from rcompat._objects.tables import Matrix, numeric_vector, require_length
from rcompat.fpc._arguments import require_given, scaled

_MISSING = "NAs are not allowed in subscripted assignments"
WORDING = Wording(
    not_numeric="non-numeric argument to binary operator",
    not_finite=_MISSING,
    squares=True,
    missing_distance=_MISSING,
)
# The tree's search rounds otherwise than R, so it looks a little farther.
_MARGIN = 1 + 1e-9


class Dbscan(Result):
    """The result of fpc's `dbscan`. R: class `dbscan`.

    `predict(fit, data, newdata)` gives each new row the cluster of the nearest seed within `eps`,
    or else 0.

    Attributes:
        cluster: Each row's cluster, from 1; noise is 0.
        eps: The radius.
        MinPts: The least size of a seed's neighbourhood.
        isseed: Whether each row is a seed; None with `seeds=False`, or if all rows are noise.

    Examples:
        >>> from rcompat.fpc import dbscan
        >>> x = [0, 1, 2, 7, 8, 9, 30]
        >>> fit = dbscan(x, eps=1, MinPts=3)
        >>> fit.isseed.nonzero()
        (array([1, 4]),)
    """

    r_class = ("dbscan",)
    r_optional = ("isseed",)
    labels_field = "cluster"
    has_noise = True
    shapes: ClassVar[dict[str, str]] = {"cluster": "n", "isseed": "n"}

    cluster: Ints
    eps: float
    MinPts: float
    isseed: Bools | None = None

    def _lines(self) -> list[str]:
        least, eps = format_number(float(self.MinPts)), format_number(float(self.eps))
        heading = f"dbscan Pts={len(self.cluster)} MinPts={least} eps={eps}"
        labels, codes, totals = np.unique(self.cluster, return_inverse=True, return_counts=True)
        names = [f"{label:.0f}" for label in labels]
        if self.isseed is None:
            return [heading, "", *vector_lines(totals, names)]
        seeds = np.bincount(codes[np.asarray(self.isseed, bool)], minlength=len(totals))
        rows = {"border": totals - seeds, "seed": seeds, "total": totals}
        rows = {name: counts for name, counts in rows.items() if counts.any()}
        return [heading, *matrix_lines(np.array(list(rows.values())), list(rows), names)]


def dbscan(
    data: TableLike,
    eps: float | None = None,
    MinPts: float = 5,
    scale: bool = False,
    method: str = "hybrid",
    seeds: bool = True,
    showplot: int = False,
    countmode: Any = None,
) -> Dbscan:
    """Find dense regions, as fpc does. R: `fpc::dbscan(data, eps, MinPts)`.

    Its labels can differ from those of `rcompat.dbscan.dbscan`, as they do in R: it compares
    distances with `eps` rather than their squares, and some border points stop counting as
    neighbours once their cluster is complete.

    Args:
        data: A table of numbers, or distances for `method="dist"`.
        eps: The radius of a neighbourhood.
        MinPts: A seed has this many rows in its neighbourhood, itself included.
        scale: Whether to standardise the columns.
        method: "dist" for distances. "hybrid" and "raw" both take rows, and give the same.
        seeds: Whether to keep `isseed`.
        showplot: R's picture of every step is not implemented.
        countmode: The row numbers at which R reports its progress.

    Returns:
        The labels, with 0 for noise.

    Examples:
        >>> from rcompat.fpc import dbscan
        >>> dbscan([0, 1, 2, 7, 8, 9, 30], eps=1, MinPts=3)
        dbscan Pts=7 MinPts=3 eps=1
               0 1 2
        border 1 2 2
        seed   0 1 1
        total  1 3 3
    """
    require_given(eps, "eps")
    if as_flag(showplot, "showplot"):
        raise NotImplementedError("showplot is not implemented; use plot(fit, data)")
    eps, least = _not_negative(eps, "eps"), _not_negative(MinPts, "MinPts")
    if match_option(method, ("hybrid", "raw", "dist"), "method") == "dist":
        if as_flag(scale, "scale"):
            raise RError("distances cannot be scaled", "scale the rows before taking distances")
        graph = Space(read_dist(data, WORDING, "data"), Search(), "dbscan").within(eps)
    else:
        if isinstance(data, Dist):
            advice = "pass method='dist' to use it as distances"
            warn("as in R, the Dist is taken for a square table", advice, PitfallWarning)
        graph = _within(read_rows(scaled(data, as_flag(scale, "scale")), WORDING, "data", 1), eps)
    labels, is_seed = grow_from_seeds(graph.offsets, graph.rows, least)
    reported = () if countmode is None else numeric_vector(countmode, "countmode")
    for row in np.intersect1d(np.arange(1, len(labels) + 1), reported):
        print(f"Processing point  {row:.0f}  of  {len(labels)} .")
    return Dbscan(labels, eps, least, is_seed if as_flag(seeds, "seeds") and labels.any() else None)


@predict.register
def _predict(
    object: Dbscan,
    data: Any = None,
    newdata: Any = None,
    predict_max: int = 1000,
    *,
    rng: Rng | None = None,
) -> LabelledVector:
    """Seeds that are about as near draw lots. `predict_max` only limits R's memory."""
    if newdata is None:
        return object.cluster.copy()
    require_given(data, "data")
    known, new = read_rows(data, WORDING, "data"), read_rows(newdata, WORDING, "newdata", 1)
    require_length(known.n, len(object.cluster), "data")
    if known.p != new.p:
        raise RError("non-conformable arguments", f"'newdata' has {new.p} columns, not {known.p}")
    if object.isseed is None:
        raise RError("no seeds to predict", "all rows are noise, or the fit had seeds=False")
    if not len(seeds := np.flatnonzero(object.isseed)):
        return label_vector(np.zeros(new.n, np.int64), new.rows)
    book, classes, state = known.values[seeds].T.copy(), np.arange(len(seeds)), stream_state(rng)

    def vote(start: int, stop: int) -> Ints:
        return vote_by_nearest(new.values[start:stop], book, classes, len(seeds), state)

    nearest = seeds[np.concatenate(run_in_order(vote, new.n, new.n * book.size, "predict"))]
    gaps = np.sqrt(row_totals(np.square(known.values[nearest] - new.values), False, False))
    return label_vector(object.cluster[nearest] * (gaps <= object.eps), new.rows)


def _not_negative(value: Any, argument: str) -> float:
    if not (number := as_number(value, argument)) >= 0:
        raise RError(f"invalid '{argument}' argument", f"it must be 0 or more, not {number}")
    return number


def _within(data: Matrix, eps: float) -> Graph:
    """The other rows within `eps` of each row."""
    offsets, rows, distances = Space(data, Search(), "dbscan").within(eps * _MARGIN)
    fill = partial(fill_rooted_distances, data.values, offsets, rows, distances)
    run_in_parallel(fill, data.n, 3 * len(rows) * data.p, "dbscan")
    dropped = np.flatnonzero(distances > eps)
    offsets = offsets - np.searchsorted(dropped, offsets)
    return Graph(offsets, np.delete(rows, dropped), np.delete(distances, dropped))
