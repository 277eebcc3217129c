"""Monothetic analysis of binary data."""

from collections.abc import Iterator
from functools import partial
from typing import Any, ClassVar

import numpy as np
from numpy.typing import NDArray

from rcompat._core.conditions import RError
from rcompat._core.labels import (
    LabelledMatrix,
    Labels,
    is_automatic,
    label_matrix,
    name_position,
    numbered,
    r_names,
)
from rcompat._core.memory import require_memory
from rcompat._core.options import as_integer
from rcompat._core.threads import run_in_parallel
from rcompat._format import matrix_lines, vector_lines
from rcompat._kernels.arrays import Bools, Ints
from rcompat._kernels.monothetic import NONE_VARIES, split_runs
from rcompat._objects.columns import MixedTable, read_columns
from rcompat._objects.generics import summary
from rcompat.cluster._hierarchical.twins import order_lines, ordered_labels
from rcompat.cluster._listing import Listing

_REFUSED = "No clustering performed, "


class Mona(Listing):
    """The tree that `mona` builds. R: class `mona`.

    Attributes:
        data: The data as 0 and 1, with missing values filled in.
        hasNA: Whether any were missing.
        order: The observations from left to right, 1-based.
        variable: The column that separated each two neighbours in `order`, by name or else by
            number. It is "NULL", or 0, between identical rows.
        step: The depth of that split, from 1 at the root; 0 between identical rows.
        order_lab: The labels in `order`, if the rows have any.
        call: The function that made the tree.

    >>> import rcompat as r
    >>> tree = r.mona(r.data("animals"))
    >>> tree.variable[tree.step == 1].tolist()
    ['war']
    """

    r_class = ("mona",)
    shapes: ClassVar = {"data": "np", "order": "n", "step": "m", "order_lab": "n"}
    positions: ClassVar = {"order": "n"}

    data: LabelledMatrix
    hasNA: bool
    order: Ints
    variable: NDArray[Any]
    step: Ints
    order_lab: Labels
    call: str

    def _lines(self) -> list[str]:
        n, p = self.data.shape
        return [
            f"mona(x, ..) fit;  x of dimension {n}x{p}",
            *(self._revised_lines() if self.hasNA else []),
            *order_lines(self.order, self.order_lab),
            "Variable used:",
            *vector_lines(self.variable, quote=False),
            "Separation step:",
            *vector_lines(self.step),
            *self._component_lines(),
        ]

    def _revised_lines(self) -> list[str]:
        index = getattr(self.data, "index", None)
        rows = None if index is None else r_names(index, len(index))
        return ["Because of NA's, revised data:", *matrix_lines(self.data, rows)]


class SummaryMona(Mona):
    """The components of a `Mona`, which print the same. R: class `summary.mona`."""

    r_class = ("summary.mona",)


@summary.register
def _summary(object: Mona) -> SummaryMona:
    return object._as(SummaryMona)


def mona(x: Any, trace_lev: int = 0) -> Mona:
    """Split the rows again and again, each time by a single binary variable. R: `mona(x)`.

    Args:
        x: A table whose columns each take two values. Missing values are filled in from the most
            associated of the complete columns.
        trace_lev: 1 prints each split.

    Returns:
        A `Mona` with the `order` of the rows, and the `variable` and `step` that part each two
        neighbours.

    >>> import rcompat as r
    >>> tree = r.mona([[0, 0], [1, 0], [0, 1], [1, 0]])
    >>> tree.order, tree.variable, tree.step
    (array([1, 3, 2, 4]), array([2, 1, 0]), array([2, 1, 0]))
    """
    trace_lev = as_integer(trace_lev, "trace_lev")
    if trace_lev > 1:
        raise NotImplementedError("trace_lev above 1 shows the inner loop of R's C code; use 1")
    table = read_columns(x, "x must be a matrix or data frame.")
    bits, missing = _binary(table)
    has_missing = bool(missing.any())
    if has_missing:
        _check_missing(missing, table)
        _impute(bits, missing)
    order, variable, step = _divide(bits)
    if trace_lev:
        print(*trace_lines(bits, order, variable, step), sep="\n")
    if not is_automatic(table.names):
        variable = np.array(["NULL", *r_names(table.names, bits.shape[1])])[variable]
    data = label_matrix(bits.astype(np.int64), table.rows, table.names)
    # Unlike agnes, mona takes a data frame's automatic row names for labels.
    rows = numbered(len(order)) if is_automatic(table.rows) else table.rows
    order_lab = None if table.rows is None else ordered_labels(rows, order)
    return Mona(data, has_missing, order, variable, step, order_lab, "mona(...)")


def _binary(table: MixedTable) -> tuple[Bools, Bools]:
    """Whether each cell has its column's second level, and whether it is missing."""
    for column in table.columns:
        if column.count_levels() != 2:
            raise RError(
                "All variables must be binary (e.g., a factor with 2 levels, both present).",
                f"{column.name} has {column.count_levels()} level(s)",
            )
    if len(table.columns) < 2:
        raise RError("mona() needs at least p >= 2 variables (in current implementation)")
    values = np.column_stack([column.values for column in table.columns])
    firsts = [1 if column.levels else column.distinct()[0] for column in table.columns]
    return values > np.array(firsts), np.isnan(values)


def _check_missing(missing: Bools, table: MixedTable) -> None:
    first = int(missing.any(axis=1).argmax())  # R examines only the first incomplete row
    if missing[first].all():
        raise RError(
            _REFUSED + "an object was found with all values missing.",
            f"it is row {name_position(table.rows, first)}",
        )
    counts = missing.sum(axis=0)
    for column, count in zip(table.columns, counts, strict=True):
        if 2 * count >= len(missing):
            raise RError(
                _REFUSED + "found variable with more than half values missing.",
                f"{column.name} lacks {count} of {len(missing)}",
            )
        if len(column.distinct()) < 2:
            raise RError(
                _REFUSED + "a variable was found with all non missing values identical.",
                f"it is {column.name}",
            )
    if counts.all():
        raise RError(_REFUSED + "all variables have at least one missing value.")


def _impute(bits: Bools, missing: Bools) -> None:
    is_incomplete = missing.any(axis=0)
    donors = bits[:, ~is_incomplete]
    ones = donors.sum(axis=0)
    for j in np.flatnonzero(is_incomplete):
        association = len(bits) * donors[bits[:, j]].sum(axis=0) - bits[:, j].sum() * ones
        strength = np.abs(association)
        leaders = np.flatnonzero(strength == np.maximum.accumulate(strength))
        # R inverts the donor if any column that was ever in the lead had a negative association.
        inverts = (association[leaders] < 0).any()
        bits[missing[:, j], j] = donors[missing[:, j], leaders[-1]] ^ inverts


def _divide(bits: Bools) -> tuple[Ints, Any, Ints]:
    """The banner: `order`, and the variable and step of each gap, all from 1."""
    n, p = bits.shape
    require_memory(4 * p * p, f"mona on {p:,} variables", advice="")
    order, variable, step = np.arange(n), np.zeros(n - 1, np.int64), np.zeros(n - 1, np.int64)
    runs, depth = np.array([[0, n]]), 1
    while len(runs):
        columns, middles = np.empty((2, len(runs)), np.int64)
        cost = (np.diff(runs).sum() / 4 + len(runs)) * p * p
        split = partial(split_runs, bits, order, runs, columns, middles)
        run_in_parallel(split, len(runs), cost, "mona")
        is_split = columns != NONE_VARIES
        (starts, stops), middles = runs[is_split].T, middles[is_split]
        variable[middles - 1], step[middles - 1] = columns[is_split] + 1, depth
        runs = np.column_stack([starts, middles, middles, stops]).reshape(-1, 2)
        runs, depth = runs[runs[:, 1] - runs[:, 0] > 1], depth + 1
    return order + 1, variable, step


def trace_lines(bits: Bools, order: Ints, variable: Ints, step: Ints) -> Iterator[str]:
    """Each pass over the clusters, in the words and variable names of R's C code."""
    runs, depth, clusters = [(0, len(order))], 1, 1
    choice = "jma=-1, jtel(.,z) = (-1, -1)"  # R repeats the last choice where it makes none
    while runs:
        if depth > 1:
            start, stop = runs[0]
            yield f"L500; found kwan[{start + 1}] = {stop - start} >= 2  ==> Loop again"
        parts = []
        for start, stop in runs:
            yield f"Loop npass = {depth}: (ka,kb) = ({start + 1},{stop})"
            gaps = (step[start : stop - 1] == depth).nonzero()[0]
            if len(gaps) == 0:
                yield f"  for(j ..) -> {choice} --> _NO_ splitting"
                yield f" --> nclu = {clusters}, kwan[ka] = {start - stop}"
                continue
            middle, clusters = start + int(gaps[0]) + 1, clusters + 1
            values = bits[order[start:stop] - 1, variable[middle - 1] - 1]
            choice = f"jma={variable[middle - 1]}, jtel(.,z) = ({values.sum()}, {(~values).sum()})"
            yield (
                f"  for(j ..) -> {choice} --> splitting: ka={start + 1}, ner[ka]={order[start]} => "
                f"(nzf, jtel2, jres, km) = ({not values[0]:d}, {middle - start}, {stop - middle}, "
                f"{middle + 1})"
            )
            yield f" --> nclu = {clusters}, kwan[ka] = {stop - middle}"
            parts += [(start, middle), (middle, stop)]
        runs, depth = [(start, stop) for start, stop in parts if stop - start > 1], depth + 1
