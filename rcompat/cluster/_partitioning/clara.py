"""Clustering large applications: medoids from samples, judged on all the rows."""

from functools import partial
from typing import Any, ClassVar, Literal, NoReturn, overload

import numpy as np
import pandas as pd

from rcompat._algorithms.fun_cluster import SHORTCUTS, labels_alone
from rcompat._algorithms.medoids import medoid_rows
from rcompat._core.changes import Change
from rcompat._core.conditions import RError, warn
from rcompat._core.groups import by_first_appearance
from rcompat._core.labels import LabelledMatrix, LabelledVector, is_automatic, label_vector, r_names
from rcompat._core.memory import require_memory
from rcompat._core.options import as_flag, as_integer, match_option
from rcompat._core.threads import run_in_parallel
from rcompat._format import format_number, matrix_lines, vector_lines
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.medoids.rows import EUCLIDEAN, JACCARD, MANHATTAN, Rows, classify_rows
from rcompat._kernels.medoids.swaps import CLARA, ORIGINAL
from rcompat._objects.aliases import Metric, TableLike
from rcompat._objects.dist import Dist, square_matrix
from rcompat._objects.generics import summary
from rcompat._objects.rng import Rng, stream
from rcompat._objects.structure import str_lines
from rcompat.base import runif
from rcompat.cluster._dissimilarities.dissimilarity import Dissimilarity, dissimilarity_lines
from rcompat.cluster._dissimilarities.distances import as_r_reads_missing
from rcompat.cluster._dissimilarities.input import (
    Objects,
    Wording,
    flag_or,
    read_objects,
    require_two,
)
from rcompat.cluster._partitioning.clara_samples import PERIOD, Trial, best_trial, own_generator
from rcompat.cluster._partitioning.medoid_search import SwapRule
from rcompat.cluster._partitioning.medoid_trace import ClaraTrace, LaterClaraTrace
from rcompat.cluster._partitioning.partition import Partition, largest_by_cluster
from rcompat.cluster._partitioning.silinfo import Silinfo, silhouette_info

_METRICS = {"euclidean": EUCLIDEAN, "manhattan": MANHATTAN, "jaccard": JACCARD}
_WORDING = Wording(
    no_distance="Each of the random samples contains objects between which no distance can be "
    "computed.",
    infinite_value="NA/NaN/Inf in foreign function call (arg 4)",
)
_BAD_K = "The number of cluster should be at least 1 and at most n-1."
_ROWS_LISTED = 12


class Clara(Partition):
    """The result of `clara`. R: class `clara`.

    Attributes:
        sample: The labels of the best sample's rows, or else their numbers from 1.
        medoids: Each cluster's medoid, as a row of the data, if kept.
        i_med: The medoids' row numbers, from 1.
        clustering: Each row's cluster, from 1.
        objective: The mean distance of all rows to their medoids.
        clusinfo: Each cluster's size, largest and mean distance to its medoid, and isolation: that
            largest distance over the distance to the nearest other medoid.
        diss: The distances within the best sample.
        call: The function that made it.
        silinfo: The silhouette widths within the best sample, or None for one cluster.
        data: The data, standardised if they were, if kept.

    >>> import rcompat as r
    >>> r.clara([1, 2, 3, 10, 11, 12], 2).i_med
    array([2, 5])
    """

    r_class: ClassVar[tuple[str, ...]] = ("clara", "partition")
    r_optional = ("silinfo", "data")
    shapes: ClassVar = {"medoids": "kp", "i_med": "k", "clustering": "n", "clusinfo": "kc"}
    needed_columns: ClassVar = {"clusinfo": ("size",)}
    positions: ClassVar = {"i_med": "n"}

    sample: pd.Index | Ints
    medoids: LabelledMatrix | None
    i_med: Ints
    clustering: LabelledVector
    objective: float
    clusinfo: pd.DataFrame
    diss: Dissimilarity
    call: str
    silinfo: Silinfo | None
    data: LabelledMatrix | None

    def _check(self) -> None:
        super()._check()
        if self.data is not None and np.shape(self.data)[:1] != self.clustering.shape:
            raise self._damaged(f"its 'data' must have {len(self.clustering)} rows")

    def _lines(self) -> list[str]:
        first, *rest = str_lines(self.clustering, vec_len=7)
        return [
            f"Call:\t {self.call} ",
            *self._medoid_lines(),
            f"Objective function:\t {format_number(self.objective, na='NaN')}",
            f"Clustering vector: \t{first}",
            *rest,
            f"Cluster sizes:\t    \t {' '.join(map(format_number, self.clusinfo['size'] * 1.0))} ",
            *self._sample_lines(),
            *self._component_lines(),
        ]

    def _medoid_lines(self) -> list[str]:
        medoids = self._r_medoids()
        return ["Medoids:", *(["NULL"] if medoids is None else matrix_lines(medoids))]

    def _sample_lines(self) -> list[str]:
        sample = self.sample
        names = r_names(sample, len(sample)) if isinstance(sample, pd.Index) else sample
        return ["Best sample:", *vector_lines(names, quote=False)]


class SummaryClara(Clara):
    """The components of a `Clara`, printed in full. R: class `summary.clara`.

    >>> import rcompat as r
    >>> r.summary(r.clara([0, 1, 2, 9], 2)).clustering
    array([1, 1, 1, 2])
    """

    r_class = ("summary.clara",)

    def _lines(self) -> list[str]:
        averages, widths = [], []
        if (silinfo := self.silinfo) is not None:
            averages = [
                "Average silhouette width per cluster:",
                *vector_lines(silinfo.clus_avg_widths),
                f"Average silhouette width of best sample: {format_number(silinfo.avg_width)} ",
            ]
            widths = ["", "Silhouette plot information for best sample:", *silinfo.width_lines()]
        return [
            "Object of class 'clara' from call:",
            f" {self.call} ",
            *self._medoid_lines(),
            f"Objective function:\t  {format_number(self.objective, na='NaN')} ",
            "Numerical information per cluster:",
            *matrix_lines(self.clusinfo.astype(float), na_print="NaN"),
            *averages,
            "",
            *self._sample_lines(),
            "Clustering vector:",
            *vector_lines(self.clustering),
            *widths,
            *dissimilarity_lines(self.diss),
            *self._component_lines(),
        ]


@summary.register
def _summary(object: Clara) -> SummaryClara:
    return object._as(SummaryClara)


@overload
def clara(
    x: TableLike, k: int, metric: Metric | Literal["jaccard"] = ..., stand: bool = ...,
    cluster_only: Literal[False] = ..., samples: int = ..., sampsize: int | None = ...,
    trace: int = ..., medoids_x: bool = ..., keep_data: bool | None = ..., rngR: bool = ...,
    pamLike: bool = ..., correct_d: bool | None = ..., *, rng: Rng | None = ...
) -> Clara: ...  # fmt: skip
@overload
def clara(
    x: TableLike, k: int, *args: Any, cluster_only: Literal[True], **options: Any
) -> LabelledVector: ...
@overload
def clara(x: TableLike, k: int, *args: Any, cluster_only: bool, **options: Any) -> Any: ...
def clara(  # type: ignore[misc]  # the short overloads accept more than this does
    x: TableLike,
    k: int,
    metric: Metric | Literal["jaccard"] = "euclidean",
    stand: bool = False,
    cluster_only: bool = False,
    samples: int = 5,
    sampsize: int | None = None,
    trace: int = 0,
    medoids_x: bool = True,
    keep_data: bool | None = None,
    rngR: bool = False,
    pamLike: bool = False,
    correct_d: bool | None = None,
    *,
    rng: Rng | None = None,
) -> Any:
    """Find k medoids in time and memory linear in the rows. R: `clara(x, k, ...)`.

    Args:
        x: A table of numbers, in which NaN is allowed.
        k: The number of clusters, from 1 to n - 1.
        metric: "euclidean", "manhattan" or "jaccard", for which a value above 0.9 counts as 1.
        stand: Whether to centre each column and divide it by its mean absolute deviation.
        cluster_only: Whether to return just the clustering vector.
        samples: How many samples to try.
        sampsize: The rows in each; by default 40 + 2k, or all if there are fewer.
        trace: 1 to print a line for each sample.
        medoids_x: Whether to return the medoids' rows of `x`.
        keep_data: Whether to keep the table. By default as `medoids_x`.
        rngR: Whether to draw from the random stream. Otherwise every call draws the same samples.
        pamLike: Whether to swap as `pam` does, rather than by the original program's formula.
        correct_d: False for the way that R scaled distances with missing values before 2016.
            Unless it is given, missing values bring a warning.
        rng: A private random stream for `rngR=True`, in place of the shared one.

    Returns:
        A `Clara`, or its `clustering` alone.

    >>> import rcompat as r
    >>> r.clara(r.data("xclara"), 3).clusinfo["size"].tolist()
    [900, 1148, 952]
    """
    if isinstance(x, Dist):
        raise RError("'x' is a \"dist\" object, but should be a data matrix or frame", "use pam")
    metric = match_option(metric, _METRICS, "metric")
    objects = read_objects(x, False, metric, stand, _WORDING)
    require_two(objects, _BAD_K)
    k = as_integer(k, "k", _BAD_K, low=1, high=objects.n - 1)
    cluster_only, rngR = as_flag(cluster_only, "cluster_only"), as_flag(rngR, "rngR")
    size = _sample_size(sampsize, objects.n, k, rngR)
    samples = as_integer(samples, "samples", "'samples' should be at least 1", low=1)
    medoids_x = as_flag(medoids_x, "medoids_x")
    if (keep_data := flag_or(keep_data, "keep_data", medoids_x)) and not medoids_x:
        raise RError("when 'medoids.x' is FALSE, 'keep.data' must be too")
    rule = SwapRule(ORIGINAL if as_flag(pamLike, "pamLike") else CLARA, "leaver", tolerance=0.0)
    uniforms = partial(runif, rng=stream(rng)) if rngR else own_generator()
    tracer = _tracer(trace)
    rows = _rows(objects, correct_d)
    best = best_trial(rows, k, samples, size, rule, uniforms, tracer) or _no_sample(objects)
    tracer.finished(k, sampled=size < objects.n)
    _, order = by_first_appearance(best.nearest, k)
    clustering = _classify(rows, best.medoids[order])
    if cluster_only:
        return label_vector(clustering, objects.labels)
    return clara_result(objects, best, order, clustering, medoids_x, keep_data)


def _sample_size(sampsize: Any, n: int, k: int, rngR: bool) -> int:
    size = min(n, 40 + 2 * k) if sampsize is None else as_integer(sampsize, "sampsize")
    if size <= k:
        raise RError(f"'sampsize' should be at least {k + 1} = max(2, 1+ number of clusters)")
    if size > n:
        raise RError(f"'sampsize' = {size} should not be larger than the number of objects, {n}")
    require_memory(16 * size**2, f"clara with samples of {size:,} rows", "lower 'sampsize'")
    if PERIOD < size < n and not rngR:
        raise RError(f"clara's own generator reaches only {PERIOD} rows", "use rngR=True")
    return size


def _tracer(trace: Any) -> ClaraTrace:
    if (level := as_integer(trace, "trace")) > 1:
        raise NotImplementedError("trace above 1, which dumps R's C variables, is not implemented")
    return (LaterClaraTrace if Change.CLARA_TRACE.applies else ClaraTrace)(level)


def _rows(objects: Objects, correct_d: bool | None) -> Rows:
    values = objects.measured_values
    has_missing = bool(np.isnan(values).any())
    if has_missing and correct_d is None:
        warn(
            "Distance computations with NAs: using correct instead of pre-2016 wrong formula.\n"
            "Use  'correct.d=FALSE'  to get previous results or set 'correct.d=TRUE' explicitly\n"
            "to suppress this warning."
        )
    scales_up = correct_d is None or as_flag(correct_d, "correct_d", "invalid 'correct.d'")
    columns = (as_r_reads_missing(values) if has_missing else values).T.copy()
    return Rows(columns, _METRICS[objects.metric], has_missing, scales_up)


def _no_sample(objects: Objects) -> NoReturn:
    empty = np.flatnonzero(np.isnan(objects.measured_values).all(axis=1)) + 1
    if len(empty) == len(objects.measured_values):
        hint = " (stand=True makes a constant column missing)" if objects.stand else ""
        raise RError(_WORDING.infinite_value, f"every value is missing{hint}")
    listed = ",".join(map(str, empty[:_ROWS_LISTED]))
    if len(empty) == 0:
        raise RError(_WORDING.no_distance, "some pairs of rows have no column present in both")
    if len(empty) == 1:
        raise RError(f"Observation {listed} has *only* NAs --> omit it for clustering")
    is_whole = len(empty) <= _ROWS_LISTED
    subject = f"Observations {listed}" if is_whole else f"{len(empty)} observations ({listed} ...)"
    raise RError(f"{subject} have *only* NAs --> omit them for clustering!")


def _classify(rows: Rows, medoids: Ints) -> Ints:
    """The final clustering, from 1. It may differ from the assignment that rated the sample."""
    if rows.metric == JACCARD:  # R has no such case here
        rows = rows._replace(metric=MANHATTAN)
    nearest = np.empty(rows.columns.shape[1], np.int64)
    classify = partial(classify_rows, rows, medoids, nearest)
    run_in_parallel(classify, len(nearest), rows.columns.size * len(medoids) / 2, "clara")
    nearest[medoids] = np.arange(len(medoids))
    return nearest + 1


def clara_result(
    objects: Objects, best: Trial, order: Ints, clustering: Ints, medoids_x: bool, keep_data: bool
) -> Clara:
    """Every component of the result. `order` lists the places in `best.medoids` by cluster."""
    assert objects.data is not None
    medoids, sample, labels = best.medoids[order], best.sample, objects.labels
    names = None if labels is None or is_automatic(labels) else labels[sample]
    has_widths = len(medoids) > 1
    return Clara(
        sample + 1 if names is None else names,
        medoid_rows(objects.data, medoids) if medoids_x else None,
        medoids + 1,
        label_vector(clustering, labels),
        best.score / objects.n,
        _describe_clusters(best, order, clustering),
        Dissimilarity(best.distances, len(sample), names, metric=objects.metric),
        "clara(...)",
        silhouette_info(best.distances, clustering[sample], labels, sample) if has_widths else None,
        objects.kept_data(keep_data, keeps_integers=True),
    )


def _describe_clusters(best: Trial, order: Ints, clustering: Ints) -> pd.DataFrame:
    """As in R, only the sizes are those of the final clustering."""
    k = len(order)
    counts = np.maximum(np.bincount(best.nearest, minlength=k), 1)
    radius = largest_by_cluster(np.fmax(best.to_medoid, 0.0), best.nearest, np.zeros(k))
    columns = {
        "size": np.bincount(clustering - 1),
        "max_diss": radius[order],
        "av_diss": (np.bincount(best.nearest, best.to_medoid, k) / counts)[order],
        "isolation": _isolation(best, radius)[order],
    }
    return pd.DataFrame(columns)


def _isolation(best: Trial, radius: Floats) -> Floats:
    """Each radius over the distance to the nearest other medoid, or -1 if that is 0."""
    places = np.searchsorted(best.sample, best.medoids)
    apart = square_matrix(best.distances, len(best.sample))[np.ix_(places, places)]
    np.fill_diagonal(apart, np.inf)
    gap = np.fmin.reduce(apart)
    return np.divide(radius, gap, out=np.full(len(gap), -1.0), where=gap != 0)


SHORTCUTS[clara] = partial(labels_alone, clara)
