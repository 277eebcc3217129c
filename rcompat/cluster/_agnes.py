"""Agglomerative nesting."""

from typing import Any

import numpy as np

from rcompat._core.arguments import abbreviable
from rcompat._core.coerce import numeric_vector
from rcompat._core.conditions import RError
from rcompat._core.memory import allocate
from rcompat._core.options import as_integer, match_option
from rcompat._core.threads import run_in_order
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.twins import agglomerate
from rcompat.cluster._agnes_class import Agnes
from rcompat.cluster._agnes_trace import print_heading, print_steps
from rcompat.cluster._input import KEEP_DISS_BELOW, Objects, Wording, flag_or, require_two
from rcompat.cluster._twins import banner_coefficient, ordered_labels, read_leaves
from rcompat.stats._merges import lay_out, merge_from_pairs

METHODS = {
    "average": agglomerate.AVERAGE,
    "single": agglomerate.SINGLE,
    "complete": agglomerate.COMPLETE,
    "ward": agglomerate.WARD,
    "weighted": agglomerate.WEIGHTED,
    "flexible": agglomerate.FLEXIBLE,
    "gaverage": agglomerate.GAVERAGE,
}
_WORDING = Wording(
    no_distance="No clustering performed, NA-values in the dissimilarity matrix.\n",
    missing_given="NA-values in the dissimilarity matrix not allowed.",
    no_values="NA/NaN/Inf in foreign function call (arg 3)",
)


@abbreviable
def agnes(
    x: Any,
    diss: bool | None = None,
    metric: str = "euclidean",
    stand: bool = False,
    method: str = "average",
    par_method: Any = None,
    keep_diss: bool | None = None,
    keep_data: bool | None = None,
    trace_lev: int = 0,
) -> Agnes:
    """Merge the two nearest clusters until one is left. R: `agnes(x, method = "average")`.

    Args:
        x: A table of numbers, which may have missing values, or dissimilarities.
        diss: Whether `x` is dissimilarities; by default, whether it is a `Dist`.
        metric: "euclidean" or "manhattan". As in R, any other text means Euclidean.
        stand: Whether to centre each column and divide it by its mean absolute deviation.
        method: "average", "single", "complete", "ward", "weighted", "flexible" or "gaverage".
        par_method: For the last two methods, Lance and Williams's two alphas, beta and optionally
            gamma. One number is alpha for "flexible", and beta (by default -0.1) for "gaverage".
        keep_diss: Whether to keep the dissimilarities; by default, for fewer than 100 objects.
        keep_data: Whether to keep the data; by default, if there are any.
        trace_lev: 1 prints a heading, 2 each step as well, and 3 each new distance.

    >>> import rcompat as r
    >>> tree = r.agnes([0, 7, 1, 5])
    >>> tree.order, tree.height
    (array([1, 3, 2, 4]), array([1. , 5.5, 2. ]))
    """
    method = match_option(method, METHODS, "method", "invalid clustering method")
    coefficients = _coefficients(method, par_method)
    trace_lev = as_integer(trace_lev, "trace_lev")
    objects = read_leaves(x, diss, metric, stand, _WORDING)
    has_rows = objects.data is not None
    require_two(objects, "need at least 2 objects to cluster" if has_rows else "'n' must be >= 2")
    kept_diss = objects.kept_diss(flag_or(keep_diss, "keep_diss", objects.n < KEEP_DISS_BELOW))
    kept_data = objects.kept_data(flag_or(keep_data, "keep_data", True))
    distances = _working_copy(objects, is_kept=kept_diss is not None)
    pairs, heights = _agglomerate(distances, objects.n, METHODS[method], coefficients, trace_lev)
    merge = merge_from_pairs(pairs, keep_sides=True)
    layout = lay_out(merge)
    order, height = layout.leaves + 1, heights[layout.seams]
    return Agnes(
        order, height, banner_coefficient(height), merge, kept_diss, "agnes(...)", method,
        ordered_labels(objects.labels, order), kept_data, objects.labels,
    )  # fmt: skip


def _coefficients(method: str, par_method: Any) -> Floats:
    """The two alphas, beta and gamma."""
    if method not in ("flexible", "gaverage"):
        return np.zeros(4)
    if par_method is None and method == "flexible":
        raise RError(
            'argument "par.method" is missing, with no default',
            "method='flexible' needs par_method, such as 0.625",
        )
    given = numeric_vector(-0.1 if par_method is None else par_method, "par_method")
    if len(given) not in (1, 3, 4):
        raise RError("'par.method' must be of length 1, 3, or 4", f"it has length {len(given)}")
    if not np.isfinite(given).all():
        raise RError("NA/NaN/Inf in foreign function call (arg 16)", "'par_method' must be finite")
    if len(given) > 1:
        return np.append(given, 0.0)[:4]
    x = given[0]
    return np.array([x, x, 1 - 2 * x, 0] if method == "flexible" else [1 - x, 1 - x, x, 0])


def _working_copy(objects: Objects, is_kept: bool) -> Floats:
    if objects.given is None and not is_kept:
        return objects.measure()
    copy = allocate(len(objects.distances), f"agnes on {objects.n:,} objects")

    def fill(start: int, stop: int) -> None:
        copy[start:stop] = objects.distances[start:stop]

    run_in_order(fill, len(copy), 2 * len(copy), "agnes")
    return copy


def _agglomerate(
    distances: Floats, n: int, method: int, coefficients: Floats, trace_lev: int
) -> tuple[Ints, Floats]:
    clusters = agglomerate.Clusters(
        distances, size=np.ones(n), live=np.arange(n), floor=np.full(n, -np.inf),
        partner=np.full(n, agglomerate.UNKNOWN), gap=np.full(n, -np.inf),
    )  # fmt: skip
    pairs, heights = np.empty((n - 1, 2), np.int64), np.empty(n - 1)

    def merge(start: int, stop: int) -> None:
        step = agglomerate.merge_steps(clusters, method, coefficients, pairs, heights, start, stop)
        if step < stop:
            raise _invalid_merge(method, step, heights[step], agglomerate.ceiling(clusters))

    if trace_lev:
        print_heading(n, method, coefficients)
    if trace_lev >= 2:
        print_steps(merge, clusters, pairs, heights, with_distances=trace_lev >= 3)
    else:
        run_in_order(merge, n - 1, 20 * n * n, "agnes")
    return pairs, heights


def _invalid_merge(method: int, step: int, height: float, ceiling: float) -> RError:
    if not np.isfinite(height):
        return RError(
            "the distances between clusters are no longer finite",
            "the dissimilarities or 'par_method' are too large, or negative",
        )
    return RError(
        f"agnes(method={method}, par.method=*) lead to invalid merge; step {step + 1}, "
        f"D(.,.)={ceiling:g}",
        "the distances between clusters have fallen far below zero",
    )
