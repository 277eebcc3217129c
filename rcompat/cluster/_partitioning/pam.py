"""Partitioning around medoids."""

import math
from collections.abc import Iterable, Iterator
from functools import partial
from typing import Any, ClassVar, Literal, overload

import numpy as np
import pandas as pd

from rcompat._algorithms.fun_cluster import SHORTCUTS, labels_alone
from rcompat._algorithms.medoids import medoid_rows
from rcompat._core.conditions import RError
from rcompat._core.groups import by_first_appearance
from rcompat._core.labels import (
    LabelledMatrix,
    LabelledVector,
    is_automatic,
    label_vector,
    numbered,
    r_names,
)
from rcompat._core.memory import require_memory
from rcompat._core.options import as_flag, as_integer, as_number, match_option
from rcompat._core.progress import Progress
from rcompat._core.threads import run_in_parallel
from rcompat._format import matrix_lines, vector_lines
from rcompat._kernels.arrays import Ints
from rcompat._kernels.medoids.state import Medoids, assign_objects
from rcompat._kernels.medoids.strips import cluster_reach
from rcompat._kernels.medoids.swaps import ORIGINAL, REYNOLDS
from rcompat._objects.aliases import Metric, TableLike
from rcompat._objects.dist import Dist
from rcompat._objects.generics import summary
from rcompat._objects.rng import Rng, stream
from rcompat._objects.tables import numeric_vector
from rcompat.base import sample_int
from rcompat.cluster._dissimilarities.dissimilarity import Dissimilarity, dissimilarity_lines
from rcompat.cluster._dissimilarities.input import (
    KEEP_DISS_BELOW,
    Objects,
    Wording,
    flag_or,
    read_objects,
    require_two,
)
from rcompat.cluster._partitioning.medoid_search import MedoidSearch, SwapRule
from rcompat.cluster._partitioning.medoid_trace import PamTrace
from rcompat.cluster._partitioning.partition import Partition, largest_by_cluster, silhouette_lines
from rcompat.cluster._partitioning.silinfo import Silinfo, silhouette_info

#: In the order of `pamonce`.
VARIANTS = {
    "original": SwapRule(ORIGINAL, "leaver"),
    "o_1": SwapRule(REYNOLDS, "slot"),
    "o_2": SwapRule(REYNOLDS, "slot", own_term_first=True),
    "f_3": SwapRule(None, "newcomer", recounts=True),
    "f_4": SwapRule(None, "slot", follows_up=True),
    "f_5": SwapRule(None, "slot", own_term_first=True, follows_up=True),
    "faster": SwapRule(None, "newcomer", own_term_first=True, is_eager=True, recounts=True),
}

_WORDING = Wording(
    no_distance="No clustering performed, NAs in the computed dissimilarity matrix.",
    not_numeric="'x' is not a numeric dataframe or matrix.",
)
_BAD_K = "Number of clusters 'k' must be in {1,2, .., n-1}; hence n >= 2"
_MISSING = "missing value where TRUE/FALSE needed"

_ISOLATION = pd.CategoricalDtype(["no", "L", "L*"])
_PHASES = pd.Index(["build", "swap"])


class Pam(Partition):
    """The result of `pam`. R: class `pam`.

    Attributes:
        medoids: Each cluster's medoid: its row of the data, or else its label or number.
        id_med: The medoids' row numbers, from 1.
        clustering: Each object's cluster, from 1 in order of first appearance.
        objective: The mean dissimilarity to the nearest medoid after "build" and after "swap".
        isolation: "L*" for a cluster whose diameter is below its separation; "L" if each member
            is nearer to all its fellows than to any other object; otherwise "no".
        clusinfo: Each cluster's size, largest and mean dissimilarity to its medoid, diameter, and
            separation from the other objects.
        silinfo: The silhouette widths and their averages, or None for one cluster.
        diss: The dissimilarities, if kept.
        call: The function that made it.
        data: The data, standardised if they were, if kept.

    >>> import rcompat as r
    >>> round(r.pam(r.data("ruspini"), 4).silinfo.avg_width, 6)
    0.737657
    """

    r_class: ClassVar[tuple[str, ...]] = ("pam", "partition")
    shapes: ClassVar = {"id_med": "k", "clustering": "n", "clusinfo": "kc"}
    positions: ClassVar = {"id_med": "n"}

    medoids: LabelledMatrix | pd.Index
    id_med: Ints
    clustering: LabelledVector
    objective: pd.Series
    isolation: pd.Series
    clusinfo: pd.DataFrame
    silinfo: Silinfo | None
    diss: Dissimilarity | None
    call: str
    data: LabelledMatrix | None

    def _check(self) -> None:
        super()._check()
        if np.shape(self.medoids)[:1] != self.id_med.shape:
            raise self._damaged(f"its 'medoids' are not the {len(self.id_med)} of 'id_med'")

    def _lines(self) -> list[str]:
        return self._head_lines() + self._component_lines()

    def _head_lines(self) -> list[str]:
        return [
            "Medoids:",
            *self._medoid_lines(),
            "Clustering vector:",
            *vector_lines(self.clustering),
            "Objective function:",
            *vector_lines(self.objective),
        ]

    def _medoid_lines(self) -> list[str]:
        medoids, k = self._r_medoids(), len(self.id_med)
        if isinstance(medoids, pd.Index):
            cells = np.column_stack([self.id_med.astype(str), r_names(medoids, k)])
            return matrix_lines(cells, columns=["ID", ""])
        cells = np.column_stack([self.id_med, medoids])
        columns = getattr(medoids, "columns", None)
        p = cells.shape[1] - 1
        names = [""] * p if is_automatic(columns) else r_names(columns, p)
        return matrix_lines(cells, getattr(medoids, "index", None), ["ID", *names])


class SummaryPam(Pam):
    """The components of a `Pam`, printed in full. R: class `summary.pam`.

    >>> import rcompat as r
    >>> r.summary(r.pam([0, 1, 2, 9], 2)).id_med
    array([2, 4])
    """

    r_class = ("summary.pam",)

    def _lines(self) -> list[str]:
        return [
            *self._head_lines(),
            "",
            "Numerical information per cluster:",
            *matrix_lines(self.clusinfo.astype(float)),
            "",
            "Isolated clusters:",
            *self._isolated_lines("L"),
            *self._isolated_lines("L*"),
            *silhouette_lines(self.silinfo),
            *dissimilarity_lines(self.diss),
            *self._component_lines(),
        ]

    def _isolated_lines(self, kind: str) -> list[str]:
        clusters = np.flatnonzero(self.isolation == kind) + 1
        first, *rest = vector_lines(clusters.astype(str), quote=False)
        return [f" {kind}-clusters: {first}", *rest]


@summary.register
def _summary(object: Pam) -> SummaryPam:
    return object._as(SummaryPam)


@overload
def pam(
    x: TableLike, k: int, diss: bool | None = ..., metric: Metric = ..., medoids: Any = ...,
    nstart: float | None = ..., stand: bool = ..., cluster_only: Literal[False] = ...,
    do_swap: bool = ..., keep_diss: bool | None = ..., keep_data: bool | None = ...,
    variant: str | None = ..., pamonce: int | None = ..., trace_lev: int = ..., *,
    rng: Rng | None = ...
) -> Pam: ...  # fmt: skip
@overload
def pam(
    x: TableLike, k: int, *args: Any, cluster_only: Literal[True], **options: Any
) -> LabelledVector: ...
@overload
def pam(x: TableLike, k: int, *args: Any, cluster_only: bool, **options: Any) -> Any: ...
def pam(  # type: ignore[misc]  # the short overloads accept more than this does
    x: TableLike,
    k: int,
    diss: bool | None = None,
    metric: Metric = "euclidean",
    medoids: Any = "auto",
    nstart: float | None = None,
    stand: bool = False,
    cluster_only: bool = False,
    do_swap: bool = True,
    keep_diss: bool | None = None,
    keep_data: bool | None = None,
    variant: str | None = None,
    pamonce: int | None = None,
    trace_lev: int = 0,
    *,
    rng: Rng | None = None,
) -> Any:
    """Group objects around the k of them that represent them best. R: `pam(x, k, ...)`.

    Args:
        x: A table of numbers, in which NaN is allowed, or dissimilarities.
        k: The number of clusters, from 1 to n - 1.
        diss: Whether `x` holds dissimilarities. By default, whether it is a `Dist`.
        metric: "euclidean" or "manhattan", for a table.
        medoids: Where to start: k row numbers from 1, "random", or None for the BUILD phase.
            "auto" is "random" if there is an `nstart`, and otherwise None.
        nstart: How many random starts to try. By default 1 for the variant "faster".
        stand: Whether to centre each column and divide it by its mean absolute deviation.
        cluster_only: Whether to return just the clustering vector.
        do_swap: Whether to improve on the start with the SWAP phase.
        keep_diss: Whether to keep the dissimilarities. By default, for a table under 100 rows.
        keep_data: Whether to keep the table, as by default.
        variant: "original" (the default), "o_1", "o_2", "f_3", "f_4", "f_5" or "faster". They
            break ties differently, and the last three may end at other medoids on any data.
        pamonce: The same choice as a number from 0 to 6, though 6 implies no random start.
        trace_lev: From 1 to 3, how much of the search to print.
        rng: A private random stream, in place of the shared one.

    Returns:
        A `Pam`, or its `clustering` alone.

    >>> import rcompat as r
    >>> fit = r.pam([1, 2, 3, 10, 11, 12], 2)
    >>> fit.id_med, fit.clustering
    (array([2, 5]), array([1, 1, 1, 2, 2, 2]))
    """
    name = _variant_name(variant, pamonce)
    diss = flag_or(diss, "diss", isinstance(x, Dist))
    if not diss:
        metric = match_option(metric, ("euclidean", "manhattan"), "metric")
    objects = read_objects(x, diss, metric, stand, _WORDING)
    require_two(objects, _BAD_K)
    k = as_integer(k, "k", _BAD_K, low=1, high=objects.n - 1)
    cluster_only, do_swap = as_flag(cluster_only, "cluster_only"), as_flag(do_swap, "do_swap")
    keep_diss = flag_or(keep_diss, "keep_diss", not diss and objects.n < KEEP_DISS_BELOW)
    keep_data = flag_or(keep_data, "keep_data", not diss)
    if diss and keep_data:
        raise RError("Cannot keep data when 'x' is a dissimilarity!")
    trace = PamTrace(as_integer(trace_lev, "trace_lev"), objects.n)
    require_memory((8 if diss else 12) * objects.n**2, f"pam on {objects.n:,} objects")
    is_faster = name == "faster" and variant is not None
    starts = _starts(medoids, nstart, is_faster, objects.n, k, stream(rng))
    best, objective = _best_run(objects, k, starts, name, do_swap, trace)
    if cluster_only:
        return label_vector(number_clusters(best)[0], objects.labels)
    return pam_result(objects, best, objective, keep_diss, keep_data)


def _variant_name(variant: str | None, pamonce: int | None) -> str:
    if variant is None:
        return list(VARIANTS)[
            as_integer(0 if pamonce is None else pamonce, "pamonce", low=0, high=6)
        ]
    if pamonce is not None:
        raise RError("Set either 'variant' or 'pamonce', but not both")
    return match_option(variant, VARIANTS, "variant")


def _starts(
    medoids: Any, nstart: Any, is_faster: bool, n: int, k: int, rng: Rng
) -> Iterator[Ints | None]:
    """Each run's first medoids, from 0, or None for BUILD. Random ones are drawn when needed."""
    count = (1 if is_faster else math.nan) if nstart is None else as_number(nstart, "nstart")
    if isinstance(medoids, str) and medoids == "auto":
        medoids = "random" if is_faster or not math.isnan(count) else None
    if isinstance(medoids, str) and medoids == "random":
        yield sample_int(n, k, rng=rng) - 1  # R makes one run before it looks at the count
        for _ in range(1, as_integer(count, "nstart", _MISSING)):
            yield sample_int(n, k, rng=rng) - 1
    else:
        yield None if medoids is None else _given_medoids(medoids, n, k)


def _given_medoids(medoids: Any, n: int, k: int) -> Ints:
    message = f"'medoids' must be NULL or vector of {k} distinct indices in {{1,2, .., n}}, n={n}"
    rows = np.trunc(numeric_vector(medoids, "medoids", message))
    if len(rows) != k:
        raise RError(message, f"{len(rows)} were given")
    if (outside := ~((rows >= 1) & (rows <= n))).any():
        raise RError(message, f"{rows[outside][0]:g} is no row number; indices start at 1")
    if (counts := np.bincount(rows.astype(np.int64))).max() > 1:
        raise RError(message, f"{counts.argmax()} is repeated")
    return rows.astype(np.int64) - 1


def _best_run(
    objects: Objects,
    k: int,
    starts: Iterable[Ints | None],
    variant: str,
    do_swap: bool,
    trace: PamTrace,
) -> tuple[Medoids, tuple[float, float]]:
    """The medoids of the first run with the least objective, and that before and after SWAP."""
    n, search = objects.n, None
    best_slots, best = np.empty(k, np.int64), (math.inf, math.inf)
    with Progress("pam") as bar:
        for run, start in enumerate(starts, 1):
            with trace.measuring(objects.data):
                distances = objects.distances
            search = search or MedoidSearch(distances, n, k, trace, bar.advance)
            trace.beginning(search.largest, list(VARIANTS).index(variant), k, start is None)
            if start is None:
                search.build()
            else:
                search.start_from(start)
            at_start = search.total / n
            if do_swap and (k > 1 or start is not None):
                search.swap(VARIANTS[variant])
            trace.finished()
            if search.total / n < best[1]:
                if run > 1:
                    trace.improved(search.total / n, best[1], run)
                best_slots, best = search.medoids.slots.copy(), (at_start, search.total / n)
    assert search is not None
    return search.medoids._replace(slots=best_slots), best


def number_clusters(medoids: Medoids) -> tuple[Ints, Ints]:
    """Each object's cluster from 1, and each cluster's medoid from 0."""
    medoids.slots.sort()  # a tie goes to the medoid that comes first in the data
    assign_objects(medoids)
    groups = medoids.nearest.copy()
    groups[medoids.slots] = np.arange(len(medoids.slots))  # even if it duplicates another
    clustering, order = by_first_appearance(groups, len(medoids.slots))
    return clustering, medoids.slots[order]


def pam_result(
    objects: Objects,
    medoids: Medoids,
    objective: tuple[float, float],
    keep_diss: bool,
    keep_data: bool,
) -> Pam:
    """Every component of the result."""
    clustering, centres = number_clusters(medoids)
    clusinfo, isolation = _describe_clusters(medoids, clustering - 1, centres)
    has_widths = len(centres) > 1
    return Pam(
        _name_medoids(objects, centres),
        centres + 1,
        label_vector(clustering, objects.labels),
        pd.Series(objective, _PHASES.copy()),
        isolation,
        clusinfo,
        silhouette_info(objects.distances, clustering, objects.labels) if has_widths else None,
        objects.kept_diss(keep_diss),
        "pam(...)",
        objects.kept_data(keep_data, names_scaling=False),
        _given=objects.given,
    )


def _name_medoids(objects: Objects, centres: Ints) -> LabelledMatrix | pd.Index:
    if objects.data is not None:
        return medoid_rows(objects.data, centres)
    if objects.labels is None or is_automatic(objects.labels):
        return centres + 1
    return objects.labels[centres]


def _describe_clusters(
    medoids: Medoids, clusters: Ints, centres: Ints
) -> tuple[pd.DataFrame, pd.Series]:
    n, k = len(clusters), len(centres)
    inside, outside = np.zeros(n), np.full(n, medoids.beyond if k > 1 else 0.0)
    reach = partial(cluster_reach, medoids.square, clusters, inside, outside)
    run_in_parallel(reach, n, n * n / 2, "pam")
    to_medoid = medoids.square[centres[clusters], np.arange(n)]
    sizes = np.bincount(clusters)
    diameter = largest_by_cluster(inside, clusters, np.zeros(k))
    separation = -largest_by_cluster(-outside, clusters, np.full(k, -np.inf))
    clusinfo = {
        "size": sizes,
        "max_diss": largest_by_cluster(to_medoid, clusters, np.zeros(k)),
        "av_diss": np.bincount(clusters, to_medoid) / sizes,
        "diameter": diameter,
        "separation": separation,
    }
    is_l_cluster = (np.bincount(clusters, inside >= outside) == 0) & (sizes > 1)
    codes = is_l_cluster * (1 + (diameter < separation))
    isolation = pd.Series(pd.Categorical.from_codes(codes, dtype=_ISOLATION), numbered(k))
    return pd.DataFrame(clusinfo), isolation


SHORTCUTS[pam] = partial(labels_alone, pam)
