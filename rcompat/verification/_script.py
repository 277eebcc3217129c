"""Compare the variables of two scripts by name, and diagnose the first that differs."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from itertools import islice
from types import ModuleType
from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.frames import as_dense
from rcompat._core.robject import Call, RObject
from rcompat._objects.dist import Dist
from rcompat._objects.result import Result
from rcompat.verification._data import Data
from rcompat.verification._pair import compare_sides
from rcompat.verification._reading import Workspace, read_sides, side_from_r
from rcompat.verification._report import CLOSE, DIFFERENT, IDENTICAL, NOT_COMPARED, Report, Row
from rcompat.verification._sides import Side

_MOST_TABLES = 4
_PLOTTING = {"matplotlib", "seaborn", "plotnine", "plotly", "altair", "bokeh"}
# What converting a variable raises when R has nothing like it.
_UNREADABLE = (ValueError, TypeError, NotImplementedError, RecursionError)


def are_scripts(ours: Any, theirs: Any) -> bool:
    """Whether the two are sets of variables, and not two results that happen to be lists."""
    if not all(isinstance(x, Mapping) and not isinstance(x, Result) for x in (ours, theirs)):
        return False
    workspaces = [x for x in (ours, theirs) if isinstance(x, Workspace)]
    if any(len(workspace) != 1 for workspace in workspaces):
        return True
    if workspaces and any(other for _, other in _paired(ours, theirs)):
        return True
    # A workspace of one variable can stand for that variable, and a dict for one of R's lists.
    plain = [x for x in (ours, theirs) if not isinstance(x, Workspace)]
    return any("__name__" in x or any(map(_is_no_list_part, x.values())) for x in plain)


def compare_scripts(
    ours: Mapping[Any, Any],
    theirs: Mapping[Any, Any],
    tolerance: float,
    data: Any,
    seed: int | None,
) -> Report:
    """A row for each variable, in the order of ours, and the diagnosis of the first difference."""
    ours, theirs = dict(ours), dict(theirs)  # `globals()` can change under us
    rows: list[Row] = []
    first: Report | None = None
    pairs = list(_paired(ours, theirs))
    for place, (name, other) in enumerate(pairs):
        if _is_passed_over(name, ours) or (other and _is_passed_over(other, theirs)):
            continue
        if other is None:
            rows.append(Row(name, NOT_COMPARED, "only ours has it"))
            continue
        # What a step was given is most likely the last table made before it.
        names = [each for each, _ in (*pairs[:place][::-1], *pairs[place + 1 :])]
        tables = partial(_tables, {n: ours[n] for n in names if not _is_passed_over(n, ours)}, data)
        try:
            sides = _sides(ours[name], theirs[other], tables)
            row = _summary(name, compare_sides(*sides, tolerance, None))
        except _UNREADABLE as error:
            row = Row(name, NOT_COMPARED, str(error))
        if row.status == DIFFERENT and first is None:
            first = compare_sides(*sides, tolerance, partial(_data_of, tables), seed)
            first = replace(first, first_difference=name)
        rows.append(row)
    paired = {other for _, other in pairs}
    alone = (name for name in theirs if name not in paired and not _is_passed_over(name, theirs))
    rows += [Row(name, NOT_COMPARED, "only theirs has it") for name in alone]
    return replace(first or Report(()), rows=tuple(rows))


def _paired(ours: Mapping[Any, Any], theirs: Mapping[Any, Any]) -> Iterator[tuple[str, str | None]]:
    """Each of our names with theirs: the very same, or else the same but for dots."""
    spare = {str(name).replace(".", "_"): name for name in theirs if name not in ours}
    for name in (name for name in ours if isinstance(name, str)):
        yield name, name if name in theirs else spare.pop(name.replace(".", "_"), None)


def _is_passed_over(name: Any, variables: Mapping[Any, Any]) -> bool:
    """Hidden names, a notebook's history, modules, functions and plots."""
    if not isinstance(name, str) or name.startswith(("_", ".")):
        return True
    return (name in ("In", "Out") and "_ih" in variables) or _is_not_data(variables[name])


def _is_not_data(value: Any) -> bool:
    if isinstance(value, RObject):
        return isinstance(value.content, Call)
    if isinstance(value, np.ndarray) and value.dtype == object and value.size:
        value = value.flat[0]  # as `subplots` returns its axes
    is_plot = any(kind.__module__.partition(".")[0] in _PLOTTING for kind in type(value).__mro__)
    return is_plot or isinstance(value, ModuleType | Call) or callable(value)


def _is_no_list_part(value: Any) -> bool:
    return (_is_not_data(value) and not isinstance(value, Call)) or hasattr(value, "get_params")


def _sides(ours: Any, theirs: Any, tables: Any) -> tuple[Side, Side]:
    values = [RObject(None) if x is None else as_dense(x) for x in (ours, theirs)]
    is_mixture = any(hasattr(x, "means_") for x in values)
    numeric = (x for _, x in tables() if np.ndim(x) == 2 and np.asarray(x).dtype.kind in "iuf")
    return read_sides(values[0], values[1], list(numeric) if is_mixture else [])


def _summary(name: str, report: Report) -> Row:
    errors = [row.error for row in report.rows if row.error is not None]
    error = max(errors, default=None)
    if differing := [row for row in report.rows if row.status == DIFFERENT]:
        where = "" if differing[0].component == "value" else f"{differing[0].component}: "
        return Row(name, DIFFERENT, where + differing[0].detail, error)
    if not report.ok:
        return Row(name, NOT_COMPARED, next(iter(report.notes), "they have nothing in common"))
    if report.identical:
        return Row(name, IDENTICAL, error=error)
    return Row(name, CLOSE, f"largest relative error {error:.2g}", error)


def _tables(variables: dict[str, Any], data: Any) -> Iterator[tuple[str, Any]]:
    """`data` if it was given, or else the tables and distances among the variables."""
    for name, value in (variables if data is None else {"data": data}).items():
        try:
            x = side_from_r(value).value if isinstance(value, RObject) else as_dense(value)
        except _UNREADABLE:
            continue
        if (
            data is not None
            or (isinstance(x, pd.DataFrame | np.ndarray) and x.ndim == 2)
            or isinstance(x, Dist)
        ):
            yield name, x


def _data_of(tables: Any, side: Side) -> list[Data]:
    """The few that have a row for each of the side's."""
    n = side.row_count or (len(side.array) if side.array.ndim == 2 else None)

    def suited() -> Iterator[Data]:
        for name, x in tables():
            if (x.size if isinstance(x, Dist) else len(x)) == n:
                try:
                    yield Data(x, name)
                except _UNREADABLE:
                    continue

    return list(islice(suited(), _MOST_TABLES))
