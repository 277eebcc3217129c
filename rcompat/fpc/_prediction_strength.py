"""The prediction strength of Tibshirani and Walther (2005)."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from rcompat._algorithms.sampling import draw_indices
from rcompat._algorithms.votes import neighbour_votes
from rcompat._core.conditions import PitfallWarning, RError, warn
from rcompat._core.groups import pairs_together, rows_by_cluster
from rcompat._core.options import as_flag, as_integer, as_number
from rcompat._core.progress import Progress
from rcompat._format import format_number
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.lvq import vote_by_nearest
from rcompat._kernels.sums import column_means, one_pass_mean, row_totals, two_pass_mean
from rcompat._objects.aliases import TableLike
from rcompat._objects.clusters import read_labels
from rcompat._objects.dist import Dist, as_dist, square_matrix
from rcompat._objects.points import Wording, read_rows
from rcompat._objects.result import Result
from rcompat._objects.rng import Rng, stream_state
from rcompat._objects.tables import numeric_matrix
from rcompat.fpc._arguments import exact_option
from rcompat.fpc._interfaces import bound_method, kmeansCBI, part_of
from rcompat.stats import dist

_RULES = ("centroid", "averagedist", "fn", "knn", "lda", "qda")
_CENTROIDS = {"kmeans": "centers", "clara/pam": "medoids"}


class Predstr(Result):
    """The result of `prediction_strength`. R: class `predstr`.

    Attributes:
        predcorr: For 1, 2, ... clusters, the value of each split; None below `Gmin`.
        mean_pred: Their means: 1 for one cluster, and NaN for the others below `Gmin`.
        optimalk: The largest number of clusters whose mean is above `cutoff`.
        cutoff: That threshold.
        method: The clustering method's name.
        Gmax: The largest number of clusters tried.
        M: The number of splits.

    Examples:
        >>> import rcompat as r
        >>> from rcompat.fpc import prediction_strength
        >>> strength = prediction_strength(r.data("ruspini"), 2, 3, M=2, rng=r.Rng(1))
        >>> len(strength.mean_pred)
        3
    """

    r_class = ("predstr",)

    predcorr: list[Floats | None]
    mean_pred: Floats
    optimalk: int
    cutoff: float
    method: str
    Gmax: int
    M: int

    def _lines(self) -> list[str]:
        def numbers(values: Any) -> str:
            return " ".join(format_number(float(value)) for value in np.ravel(values))

        return [
            "Prediction strength ",
            f"Clustering method:  {self.method} ",
            f"Maximum number of clusters:  {numbers(self.Gmax)} ",
            f"Resampled data sets:  {numbers(self.M)} ",
            f"Mean pred.str. for numbers of clusters:  {numbers(self.mean_pred)} ",
            f"Cutoff value:  {numbers(self.cutoff)} ",
            f"Largest number of clusters better than cutoff:  {numbers(self.optimalk)} ",
        ]


def prediction_strength(
    xdata: TableLike,
    Gmin: int = 2,
    Gmax: int = 10,
    M: int = 50,
    clustermethod: Callable[..., Any] = kmeansCBI,
    classification: str = "centroid",
    centroidname: str | None = None,
    cutoff: float = 0.8,
    nnk: int = 1,
    distances: bool | None = None,
    count: bool = False,
    *,
    rng: Rng | None = None,
    **options: Any,
) -> Predstr:
    """How well half the rows predict the other half's clusters. R: `fpc::prediction.strength`.

    Args:
        xdata: A table of numbers, or distances.
        Gmin: The least number of clusters to try.
        Gmax: The greatest.
        M: The number of random splits for each.
        clustermethod: An interface function whose second argument is the number of clusters:
            `kmeansCBI`, `claraCBI`, `hclustCBI`, `disthclustCBI` or your own.
        classification: How a row of the other half gets a cluster: by the nearest "centroid",
            the least mean distance ("averagedist"), the nearest farthest member ("fn") or the
            vote of its neighbours ("knn"). R's "lda" and "qda" are not implemented.
        centroidname: The component of the method's `result` that holds the centroids. By default
            they are those of k-means or the medoids, and otherwise the clusters' means.
        cutoff: The strength that the chosen number must exceed.
        nnk: The number of neighbours for "knn".
        distances: Whether `xdata` is distances. As in R, even a `Dist` needs True here.
        count: Whether to print R's line for each split. Otherwise a long run shows a bar.
        rng: A private random stream.
        **options: For `clustermethod`.

    Returns:
        For each number of clusters, the share of pairs that the worst cluster keeps together.

    Examples:
        >>> import rcompat as r
        >>> from rcompat.fpc import claraCBI, prediction_strength
        >>> r.set_seed(1)
        >>> prediction_strength(r.data("ruspini"), 2, 6, M=5, clustermethod=claraCBI).optimalk
        4
    """
    data = read_rows(xdata, Wording(not_finite="no missing values are allowed"), "xdata", least=4)
    Gmin = as_integer(Gmin, "Gmin", low=1, high=data.n // 2)
    Gmax, M = as_integer(Gmax, "Gmax", low=Gmin, high=data.n // 2), as_integer(M, "M", low=1)
    cutoff, count = as_number(cutoff, "cutoff"), as_flag(count, "count")
    if not cutoff < 1:
        raise RError("invalid 'cutoff' argument", f"no strength is above {cutoff}")
    method = bound_method(clustermethod, False, rng, options)
    rule, nnk = _read_rule(classification), as_integer(nnk, "nnk", low=1, high=data.n // 2)
    distances = _is_distances(xdata, distances)
    splitter = _Splitter(data.values, distances, method, rule, centroidname, nnk, rng)
    strengths: list[Floats | None] = [None] * (Gmin - 1)
    with Progress("prediction_strength", (Gmax - Gmin + 1) * M) as bar:
        for k in range(Gmin, Gmax + 1):
            if count:
                print(f"{k}  clusters")
            values = []
            for run in range(M):
                values.append(splitter.strength(k))
                if count:
                    print(f" Run  {run + 1} ")
                else:
                    bar.advance()
            strengths.append(np.array(values))
    means = np.array([np.nan if each is None else two_pass_mean(each) for each in strengths])
    means[0] = 1.0
    best = int(np.flatnonzero(means > cutoff)[-1]) + 1
    return Predstr(strengths, means, best, cutoff, splitter.method_name, Gmax, M)


def _is_distances(xdata: Any, distances: Any) -> bool:
    if distances is None and isinstance(xdata, Dist):
        warn(
            "as in R, the Dist is taken for a table with a column for each row",
            "pass distances=True to use it as distances",
            PitfallWarning,
        )
    return distances is not None and as_flag(distances, "distances")


def _read_rule(classification: Any) -> str:
    if (rule := exact_option(classification, _RULES, "classification")) in ("lda", "qda"):
        raise NotImplementedError(f"classification={rule!r} is not implemented")
    return rule


@dataclass
class _Splitter:
    """Clusters each half of the rows, and classifies the other half by it."""

    x: Floats
    is_distances: bool
    method: Callable[..., Any]
    rule: str
    centroidname: str | None
    nnk: int
    rng: Rng | None
    method_name: str = ""

    def strength(self, k: int) -> float:
        """The value of one random split."""
        n = len(self.x)
        halves = np.split(draw_indices(n, n, self.rng), [n // 2])
        own, predicted = np.empty((2, n), np.int64)
        for half, other in (halves, halves[::-1]):
            part = as_dist(self._square[np.ix_(half, half)]) if self.is_distances else self.x[half]
            found, other = self.method(part, k), np.sort(other)
            self.method_name = found.get("clustermethod", "") if hasattr(found, "get") else ""
            own[half] = read_labels(part_of(found, "partition"), "partition", len(half))
            predicted[other] = self._classify(other, half, own, found.get("result"))
        return two_pass_mean(np.array([_least_share(own[h], predicted[h], k) for h in halves]))

    def _classify(self, new: Ints, half: Ints, labels: Ints, fit: Any) -> Ints:
        """A code for the cluster that each new row would join."""
        known = np.sort(half)
        classes = np.unique(labels[known], return_inverse=True)[1]
        clusters = [known[rows] for rows in rows_by_cluster(classes)]
        if self.rule == "centroid":
            return self._by_centroid(new, half, clusters, fit)
        if self.rule == "knn" and not self.is_distances:
            return neighbour_votes(
                self.x[new], self.x[known], classes, len(clusters), self.nnk, self.rng
            )
        if self.rule == "knn":
            if self.nnk > 1:
                raise NotImplementedError("nnk above 1 is not implemented for distances")
            return classes[self._square[np.ix_(new, known)].argmin(axis=1)]
        blocks = (self._square[np.ix_(new, rows)] for rows in clusters)
        if self.rule == "fn":
            return np.argmin([block.max(axis=1) for block in blocks], axis=0)
        return np.argmin([row_totals(block, False, True) for block in blocks], axis=0)

    def _by_centroid(self, new: Ints, half: Ints, clusters: list[Ints], fit: Any) -> Ints:
        if self.is_distances:
            if not hasattr(fit, "id_med"):
                raise RError(
                    "replacement has length zero",
                    "only claraCBI has centroids for distances; choose another 'classification'",
                )
            return self._square[np.ix_(new, half[fit.id_med - 1])].argmin(axis=1)
        if name := self.centroidname or _CENTROIDS.get(self.method_name):
            centroids = numeric_matrix(part_of(fit, name), name).values
        else:
            centroids = np.array([_centroid(self.x[rows]) for rows in clusters])
        if centroids.shape[1] != self.x.shape[1] or not np.isfinite(centroids).all():
            raise RError("invalid centroids", f"'{name}' must be finite rows like those of 'xdata'")
        k, state = len(centroids), stream_state(self.rng)
        return vote_by_nearest(self.x[new], centroids.T.copy(), np.arange(k), k, state)

    @cached_property
    def _square(self) -> Floats:
        if not self.is_distances:
            return square_matrix(dist(self.x).values, len(self.x))
        if (shape := self.x.shape)[0] != shape[1]:
            raise RError("non-square matrix", f"'xdata' is {shape[0]} x {shape[1]}, not distances")
        return self.x


def _centroid(rows: Floats) -> Floats:
    # R takes a single row for a column, and so averages its coordinates.
    return column_means(rows) if len(rows) > 1 else np.full(rows.size, one_pass_mean(rows[0]))


def _least_share(own: Ints, predicted: Ints, k: int) -> float:
    """Over the clusters, the least share of pairs that the other half would keep together."""
    groups = (predicted[own == cluster] for cluster in range(1, k + 1))
    shares = (2 * pairs_together(g) / (len(g) * (len(g) - 1)) for g in groups if len(g) > 1)
    return min(shares, default=1.0)
