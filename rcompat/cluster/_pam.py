"""Partitioning around medoids."""

import math
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from rcompat._core.arguments import abbreviable
from rcompat._core.coerce import numeric_vector
from rcompat._core.conditions import RError
from rcompat._core.labels import label_vector
from rcompat._core.memory import require_memory
from rcompat._core.options import as_flag, as_integer, as_number, match_option
from rcompat._core.progress import Progress
from rcompat._kernels.arrays import Ints
from rcompat._kernels.medoids.state import Medoids
from rcompat._kernels.medoids.swaps import ORIGINAL, REYNOLDS
from rcompat.base._rng import Rng, stream
from rcompat.base._sample import sample_int
from rcompat.cluster._input import (
    KEEP_DISS_BELOW,
    Objects,
    Wording,
    flag_or,
    read_objects,
    require_two,
)
from rcompat.cluster._medoid_search import MedoidSearch, SwapRule
from rcompat.cluster._medoid_trace import PamTrace
from rcompat.cluster._pam_result import number_clusters, pam_result
from rcompat.stats._dist_class import Dist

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


@abbreviable
def pam(
    x: Any,
    k: int,
    diss: bool | None = None,
    metric: str = "euclidean",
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
