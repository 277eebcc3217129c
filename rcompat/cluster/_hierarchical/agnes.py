"""Agglomerative nesting."""

from collections.abc import Callable
from typing import Any, ClassVar

import numpy as np

from rcompat._core.conditions import RError
from rcompat._core.labels import LabelledMatrix, Labels
from rcompat._core.memory import allocate
from rcompat._core.options import as_integer, match_option
from rcompat._core.threads import run_in_order
from rcompat._format import format_number, matrix_lines, vector_lines
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.condensed import between
from rcompat._kernels.twins import agglomerate
from rcompat._kernels.twins.agglomerate import FLEXIBLE, GAVERAGE, Clusters
from rcompat._objects.aliases import AgnesMethod, Metric, TableLike
from rcompat._objects.merges import lay_out, merge_from_pairs
from rcompat._objects.tables import numeric_vector
from rcompat.base import summary
from rcompat.cluster._dissimilarities.dissimilarity import (
    Dissimilarity,
    dissimilarity_lines,
    quartile_lines,
)
from rcompat.cluster._dissimilarities.input import (
    KEEP_DISS_BELOW,
    Objects,
    Wording,
    flag_or,
    require_two,
)
from rcompat.cluster._hierarchical.twins import (
    Twins,
    banner_coefficient,
    order_lines,
    ordered_labels,
    read_leaves,
)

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
    missing_distance="NA-values in the dissimilarity matrix not allowed.",
    no_values="NA/NaN/Inf in foreign function call (arg 3)",
)


class Agnes(Twins):
    """The tree that `agnes` builds. R: class `agnes`.

    Attributes:
        order: The observations from left to right, 1-based.
        height: The distance at which each two neighbours in `order` were joined.
        ac: The agglomerative coefficient, from 0 to 1: how clear the structure is.
        merge: Row s names what step s joined: -t is observation t, +s the cluster of step s.
        diss: The dissimilarities, if kept.
        call: The function that made the tree.
        method: The linkage.
        order_lab: The labels in `order`, if the rows have any.
        data: The data, standardised if they were, if kept.

    >>> import rcompat as r
    >>> tree = r.agnes(r.data("agriculture"))
    >>> round(tree.ac, 4), tree.order_lab[:3].tolist()
    (0.7819, ['B', 'NL', 'D'])
    """

    r_class: ClassVar[tuple[str, ...]] = ("agnes", "twins")

    ac: float
    merge: Ints
    diss: Dissimilarity | None
    call: str
    method: str
    order_lab: Labels = None
    data: LabelledMatrix | None = None
    _labels: Labels = None

    def _lines(self) -> list[str]:
        return [
            f"Call:\t {self.call} ",
            *self._head_lines(),
            "Height (summary):",
            *quartile_lines(summary(self.height)),
            *self._component_lines(),
        ]

    def _head_lines(self) -> list[str]:
        return [
            f"Agglomerative coefficient:  {format_number(self.ac, na='NaN')} ",
            *order_lines(self.order, self.order_lab),
        ]


class SummaryAgnes(Agnes):
    """The components of an `Agnes`, printed in full. R: class `summary.agnes`.

    >>> import rcompat as r
    >>> r.summary(r.agnes([0, 1, 5])).order
    array([1, 2, 3])
    """

    r_class = ("summary.agnes",)

    def _lines(self) -> list[str]:
        return [
            "Object of class 'agnes' from call:",
            f" {self.call} ",
            *self._head_lines(),
            "Merge:",
            *matrix_lines(self.merge),
            "Height:",
            *vector_lines(self.height),
            *dissimilarity_lines(self.diss),
            *self._component_lines(),
        ]


@summary.register
def _summary(object: Agnes) -> SummaryAgnes:
    return object._as(SummaryAgnes)


def agnes(
    x: TableLike,
    diss: bool | None = None,
    metric: Metric = "euclidean",
    stand: bool = False,
    method: AgnesMethod = "average",
    par_method: Any = None,
    keep_diss: bool | None = None,
    keep_data: bool | None = None,
    trace_lev: int = 0,
) -> Agnes:
    """Merge the two nearest clusters until one is left. R: `agnes(x, method = "average")`.

    Args:
        x: A table of numbers, which may have missing values, or dissimilarities.
        diss: Whether `x` is dissimilarities; by default, whether it is a `Dist`.
        metric: "euclidean" or "manhattan". As in R, any other text means Euclidean; it warns.
        stand: Whether to centre each column and divide it by its mean absolute deviation.
        method: "average", "single", "complete", "ward", "weighted", "flexible" or "gaverage".
        par_method: For the last two methods, Lance and Williams's two alphas, beta and optionally
            gamma. One number is alpha for "flexible", and beta (by default -0.1) for "gaverage".
        keep_diss: Whether to keep the dissimilarities; by default, for fewer than 100 objects.
        keep_data: Whether to keep the data; by default, if there are any.
        trace_lev: 1 prints a heading, 2 each step as well, and 3 each new distance.

    Returns:
        An `Agnes` with the tree and its agglomerative coefficient `ac`.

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
    order, height = layout.leaves + 1, heights[layout.merge_steps]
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
            raise _invalid_merge(method, step, heights[step], agglomerate.search_limit(clusters))

    if trace_lev:
        print_heading(n, method, coefficients)
    if trace_lev >= 2:
        print_steps(merge, clusters, pairs, heights, with_distances=trace_lev >= 3)
    else:
        run_in_order(merge, n - 1, 20 * n * n, "agnes")
    return pairs, heights


def _invalid_merge(method: int, step: int, height: float, limit: float) -> RError:
    if not np.isfinite(height):
        return RError(
            "the distances between clusters are no longer finite",
            "the dissimilarities or 'par_method' are too large, or negative",
        )
    return RError(
        f"agnes(method={method}, par.method=*) lead to invalid merge; step {step + 1}, "
        f"D(.,.)={limit:g}",
        "the distances between clusters have fallen far below zero",
    )


def print_heading(n: int, method: int, coefficients: Floats) -> None:
    """The first line."""
    described = ""
    if method in (FLEXIBLE, GAVERAGE):
        count = 4 if coefficients[3] else 3
        values = ",".join(f"{value:g}" for value in coefficients[:count])
        described = f"|par| = {count}, alpha[1:{count}] = ({values}); "
    print(f"C agnes(n={n}, method = {method}, ..): {described}{n - 1} merging steps")


def print_steps(
    merge: Callable[[int, int], None],
    clusters: Clusters,
    pairs: Ints,
    heights: Floats,
    with_distances: bool,
) -> None:
    """Make the merges one at a time, and describe each."""
    n, new = len(clusters.live), clusters.d
    old, names, w = new, -np.arange(1, n + 1), len(str(n))
    for step in range(n - 1):
        live, sizes = clusters.live[: n - step].copy(), clusters.size.astype(int)
        if with_distances:
            old = new.copy()
        merge(step, step + 1)
        a, b = pairs[step]
        line = f" nmerge={step:{w}}, j={live[1] + 1:{w}}, "
        line += f"d_min = D({a + 1:{w}},{b + 1:{w}}) = {heights[step]:#g}; "
        if with_distances:
            line += f" -> ({names[a]:{w}},{names[b]:{w}}); "
        # Where b begins in the banner so far, and whether it has to move to be next to a.
        line += f"last={1 + sizes[live[live < b]].sum():{w}};"
        line += " upd(n,b);" if ((a < live) & (live < b)).any() else ""
        if with_distances:
            for q in live[(live != a) & (live != b)]:
                line += (
                    f"\n old D(A, j), D(B, j), j={q + 1:{w}}  = "
                    f"({between(old, n, a, q):g},{between(old, n, b, q):g});  "
                    f"new D(A', {q + 1:{w}}) = {between(new, n, a, q):g}"
                )
            line += "\n --> "
        print(f"{line} size(A_new)= {sizes[a] + sizes[b]}")
        names[a] = step + 1
