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
from rcompat._core.robject import Call, Placeholder, RObject
from rcompat._objects.dist import Dist
from rcompat._objects.result import Result
from rcompat._objects.tables import numeric_matrix
from rcompat.verification._data import Data
from rcompat.verification._estimators import is_fitted
from rcompat.verification._pair import compare_sides
from rcompat.verification._reading import Workspace, read_sides, side_from_r
from rcompat.verification._report import CLOSE, DIFFERENT, IDENTICAL, NOT_COMPARED, Report, Row
from rcompat.verification._sides import Side

_MOST_TABLES = 4
_NULL = "NULL"  # which as a variable's whole value is something to compare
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
    ours, theirs = _variables(ours), _variables(theirs)
    if data is not None and not isinstance(data, pd.DataFrame | Dist):
        data = numeric_matrix(data, "data").values
    rows: list[Row] = []
    first: Report | None = None
    pairs, names = dict(_paired(ours, theirs)), list(ours)
    for place, (name, other) in enumerate(pairs.items()):
        if other is None:
            rows.append(Row(name, NOT_COMPARED, "only ours has it"))
            continue
        # What a step was given is most likely the last table made before it.
        nearest = (*names[:place][::-1], *names[place + 1 :])
        tables = {each: ours[each] for each in nearest} if data is None else {"data": data}
        try:
            sides = _sides(ours[name], theirs[other], tables)
            row = _summary(name, compare_sides(*sides, tolerance, None))
        except _UNREADABLE as error:
            row = Row(name, NOT_COMPARED, str(error))
        if row.status == DIFFERENT and first is None:
            first = compare_sides(*sides, tolerance, partial(_data_of, tables), seed)
            first = replace(first, first_difference=name)
        rows.append(row)
    alone = (name for name in theirs if name not in pairs.values())
    rows += [Row(name, NOT_COMPARED, "only theirs has it") for name in alone]
    return replace(Report(()) if first is None else first, rows=tuple(rows))


def _paired(ours: Mapping[Any, Any], theirs: Mapping[Any, Any]) -> Iterator[tuple[str, str | None]]:
    """Each of our names with theirs: the very same, or else the same but for dots."""
    spare = {str(name).replace(".", "_"): name for name in theirs if name not in ours}
    for name in (name for name in ours if isinstance(name, str)):
        yield name, name if name in theirs else spare.pop(name.replace(".", "_"), None)


def _variables(script: Mapping[Any, Any]) -> dict[str, Any]:
    """All but hidden names, a notebook's history, modules, functions and plots."""
    history = ("In", "Out") if "_ih" in script else ()
    names = [n for n in script if isinstance(n, str) and n[:1] not in "_." and n not in history]
    return {name: script[name] for name in names if not _is_not_data(script[name])}


def _is_not_data(value: Any) -> bool:
    if isinstance(value, RObject):
        return isinstance(value.content, Call) and not _is_unreadable(value)
    if isinstance(value, np.ndarray) and value.dtype == object and value.size:
        value = value.flat[0]  # as `subplots` returns its axes
    is_plot = any(kind.__module__.partition(".")[0] in _PLOTTING for kind in type(value).__mro__)
    return is_plot or isinstance(value, ModuleType | Call) or callable(value)


def _is_unreadable(value: Any) -> bool:
    content = value.content if isinstance(value, RObject) else None
    return isinstance(content, Placeholder) and content.kind == "unreadable"


def _is_null(value: Any) -> bool:
    return (value.content if isinstance(value, RObject) else value) is None


def _is_no_list_part(value: Any) -> bool:
    return (_is_not_data(value) and not isinstance(value, Call)) or is_fitted(value)


def _sides(ours: Any, theirs: Any, tables: dict[str, Any]) -> tuple[Side, Side]:
    if _is_unreadable(ours) or _is_unreadable(theirs):
        raise ValueError("it could not be read from the workspace")
    values = [_NULL if _is_null(x) else as_dense(x) for x in (ours, theirs)]
    needs_rows = any(map(is_fitted, values))  # it may be a mixture, which keeps no labels
    return read_sides(values[0], values[1], [x for _, x in _tables(tables)] if needs_rows else [])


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


def _tables(variables: dict[str, Any]) -> Iterator[tuple[str, Any]]:
    """The tables and distances among the variables."""
    for name, value in variables.items():
        try:
            x = side_from_r(value).value if isinstance(value, RObject) else as_dense(value)
        except _UNREADABLE:
            continue
        if isinstance(x, Dist) or (isinstance(x, pd.DataFrame | np.ndarray) and x.ndim == 2):
            yield name, x


def _data_of(tables: dict[str, Any], side: Side) -> list[Data]:
    """The few that have a row for each of the side's."""
    n = side.row_count or (len(side.array) if side.array.ndim == 2 else None)

    def suited() -> Iterator[Data]:
        for name, x in _tables(tables):
            if (x.size if isinstance(x, Dist) else len(x)) == n:
                try:
                    yield Data(x, name)
                except _UNREADABLE:
                    continue

    return list(islice(suited(), _MOST_TABLES))
