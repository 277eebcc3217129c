"""Divisive analysis."""

from functools import partial
from typing import ClassVar

import numpy as np

from rcompat._core.conditions import RError
from rcompat._core.labels import LabelledMatrix, Labels
from rcompat._core.options import as_integer
from rcompat._core.progress import Progress
from rcompat._core.threads import PIECE_COST, checkpoint, run_in_order
from rcompat._format import matrix_lines, vector_lines
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.twins import divide
from rcompat._kernels.twins.splinter import find_duplicates
from rcompat._objects.aliases import Metric, TableLike
from rcompat._objects.generics import summary
from rcompat._objects.merges import merge_from_pairs
from rcompat.cluster._dissimilarities.dissimilarity import Dissimilarity, dissimilarity_lines
from rcompat.cluster._dissimilarities.input import KEEP_DISS_BELOW, Wording, flag_or, require_two
from rcompat.cluster._hierarchical.twins import (
    Twins,
    banner_coefficient,
    order_lines,
    ordered_labels,
    read_leaves,
)

_WORDING = Wording(
    no_distance="No clustering performed, NA's in dissimilarity matrix.\n",
    no_values="NA/NaN/Inf in foreign function call (arg 3)",
)
_BAD_STOP = "is.logical(stop.at.k) || (is.numeric(stop.at.k) && 1 <= stop.at.k &&  .... is not TRUE"


class Diana(Twins):
    """The tree that `diana` builds. R: class `diana`.

    Attributes:
        order: The observations from left to right, 1-based.
        height: The diameter of the cluster that was split between each two neighbours in `order`.
        dc: The divisive coefficient, from 0 to 1: how clear the structure is.
        merge: The splits, from the lowest up, as if they were merges: -t is observation t, and +s
            the cluster of row s.
        diss: The dissimilarities, if kept.
        call: The function that made the tree.
        order_lab: The labels in `order`, if the rows have any.
        data: The data, standardised if they were, if kept.

    >>> import rcompat as r
    >>> round(r.diana(r.data("agriculture")).dc, 4)
    0.8711
    """

    r_class: ClassVar[tuple[str, ...]] = ("diana", "twins")

    dc: float
    merge: Ints
    diss: Dissimilarity | None
    call: str
    order_lab: Labels = None
    data: LabelledMatrix | None = None
    _labels: Labels = None

    def _lines(self) -> list[str]:
        return self._head_lines() + self._component_lines()

    def _head_lines(self) -> list[str]:
        return [
            "Merge:",
            *matrix_lines(self.merge),
            *order_lines(self.order, self.order_lab),
            "Height:",
            *vector_lines(self.height),
            "Divisive coefficient:",
            *vector_lines([self.dc], na_print="NaN"),
        ]


class SummaryDiana(Diana):
    """The components of a `Diana`, printed in full. R: class `summary.diana`.

    >>> import rcompat as r
    >>> r.summary(r.diana([0, 1, 5])).order
    array([1, 2, 3])
    """

    r_class = ("summary.diana",)

    def _lines(self) -> list[str]:
        return self._head_lines() + dissimilarity_lines(self.diss) + self._component_lines()


@summary.register
def _summary(object: Diana) -> SummaryDiana:
    return object._as(SummaryDiana)


def diana(
    x: TableLike,
    diss: bool | None = None,
    metric: Metric = "euclidean",
    stand: bool = False,
    stop_at_k: bool | int = False,
    keep_diss: bool | None = None,
    keep_data: bool | None = None,
    trace_lev: int = 0,
) -> Diana:
    """Split every cluster in two until only single objects are left. R: `diana(x)`.

    Args:
        x: A table of numbers, which may have missing values, or dissimilarities.
        diss: Whether `x` is dissimilarities; by default, whether it is a `Dist`.
        metric: "euclidean" or "manhattan". As in R, any other text means Euclidean; it warns.
        stand: Whether to centre each column and divide it by its mean absolute deviation.
        stop_at_k: A number of clusters. R checks it and builds the whole tree anyway, as we do;
            use `cutree` for the clusters.
        keep_diss: Whether to keep the dissimilarities; by default, for fewer than 100 objects.
        keep_data: Whether to keep the data; by default, if there are any.
        trace_lev: Anything but 0 prints the diameter.

    Returns:
        A `Diana` with the tree and its divisive coefficient `dc`.

    >>> import rcompat as r
    >>> tree = r.diana([0, 7, 1, 5])
    >>> tree.order, tree.height
    (array([1, 3, 2, 4]), array([1., 7., 2.]))
    """
    trace_lev = as_integer(trace_lev, "trace_lev")
    objects = read_leaves(x, diss, metric, stand, _WORDING)
    require_two(objects, "'n' must be >= 2")
    if not isinstance(stop_at_k, bool | np.bool_):
        as_integer(stop_at_k, "stop_at_k", _BAD_STOP, low=1, high=objects.n)
    kept_diss = objects.kept_diss(flag_or(keep_diss, "keep_diss", objects.n < KEEP_DISS_BELOW))
    kept_data = objects.kept_data(flag_or(keep_data, "keep_data", True), keeps_integers=True)
    order, height = _divide(objects.distances, objects.n)
    if trace_lev:
        print(f"C diana(): ndist= {len(objects.distances) + 1}, diameter = {height.max():g}")
    return Diana(
        order, height, banner_coefficient(height), _merge_from_banner(order, height), kept_diss,
        "diana(...)", ordered_labels(objects.labels, order), kept_data, objects.labels,
    )  # fmt: skip


def _divide(d: Floats, n: int) -> tuple[Ints, Floats]:
    """The banner: `order` and `height`."""
    original = np.arange(n)
    run_in_order(partial(find_duplicates, d, original), n, n * n, "diana")
    is_exact = divide.adds_exactly(d, n)
    division = divide.Division(
        order=np.arange(n), has_left=np.zeros(n, bool), to_rest=np.zeros(n),
        to_splinter=np.zeros(n), stop=np.full(n, n), moved=np.zeros(n, np.int64),
        error=np.full(n, np.inf), reach=np.full(n, -np.inf),
        spans=np.zeros((n - 1, 2), np.int64), widths=np.zeros(n - 1),
    )  # fmt: skip
    with Progress("diana", n) as bar:
        done = 0
        while done < n:
            checkpoint()
            reached = divide.divide(d, original, is_exact, division, done, PIECE_COST)
            if reached == divide.OUT_OF_RANGE:
                raise RError(
                    "invalid dissimilarities", "a cluster's sums overflow or are all -1 or less"
                )
            bar.advance(reached - done)
            done = reached
    return division.order + 1, divide.diameters(division.spans, division.widths)


def _merge_from_banner(order: Ints, height: Floats) -> Ints:
    """Close the lowest gap first, and the rightmost on a tie, whichever was split last."""
    n = len(order)
    other_end, firsts = list(range(n)), []
    gaps = n - 2 - np.argsort(height[::-1], kind="stable")
    for gap in gaps.tolist():
        first, last = other_end[gap], other_end[gap + 1]
        other_end[first], other_end[last] = last, first
        firsts.append(first)
    return merge_from_pairs(order[np.column_stack([firsts, gaps + 1])] - 1, keep_sides=True)
