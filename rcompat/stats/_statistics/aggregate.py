"""A statistic of each column within each group."""

import math
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from rcompat import base
from rcompat._core.atomic import is_factor
from rcompat._core.conditions import RError, warn
from rcompat._core.factors import as_factor
from rcompat._core.labels import is_automatic
from rcompat._core.options import as_flag
from rcompat._kernels.arrays import Ints
from rcompat._objects.tables import numeric_matrix, require_length
from rcompat.stats._formula import model_frame
from rcompat.stats._statistics.moments import sd, var

Column = tuple[Any, pd.Series]


def aggregate(
    x: Any,
    by: Any = None,
    FUN: Any = None,
    *args: Any,
    simplify: bool = True,
    drop: bool = True,
    data: Any = None,
    **options: Any,
) -> pd.DataFrame:
    """Apply a function to each column within each group. R: `aggregate(x, by, FUN)`.

    Args:
        x: A table, matrix or vector. Or a formula of column names, such as ". ~ cluster" or
            "cbind(a, b) ~ g + h"; rows that miss any of its variables are dropped.
        by: A list, dict or DataFrame of groupings, or one Series. They match the rows by
            position, and a row with a missing group is dropped. With a formula, the table.
        FUN: A function of an array, or R's "mean", "median", "sum", "sd", "var", "min", "max" or
            "length". If it gives several numbers, column "a" becomes "a.1", "a.2" and so on.
        *args: Passed on to `FUN`.
        simplify: Whether to spread results of equal length over columns of numbers.
        drop: Whether to leave out the combinations of groups that have no rows.
        data: The table of a formula, in place of `by`.
        **options: Passed on to `FUN`, such as `na_rm=True`.

    Returns:
        The groupings, the first varying fastest, and then the statistics.

    >>> import rcompat as r
    >>> usa = r.data("USArrests")[["Murder", "Assault"]]
    >>> r.aggregate(usa, {"cluster": r.cutree(r.hclust(r.dist(usa)), 2)}, "median")
       cluster  Murder  Assault
    0        1    11.4    252.0
    1        2     4.4    109.0
    """
    if isinstance(x, str) and data is not None and FUN is None:
        by, FUN = None, by  # in R, naming `data` moves `FUN` up to second place
    function = match_function(FUN)
    simplify, drop = as_flag(simplify, "simplify"), as_flag(drop, "drop")
    if isinstance(x, str):
        x, by = model_frame(x, by if data is None else data)
        if x.columns.empty:
            raise RError("formula 'x' must have both left and right hand sides")
    elif data is not None:
        raise RError("invalid 'data' argument", "it goes with a formula, such as '. ~ cluster'")
    table = _read_table(x)
    groupings = _read_groupings(by, len(table))
    complete = ~np.any([values.isna() for _, values in groupings], axis=0)
    keys, members = _groups([(name, values[complete]) for name, values in groupings], drop)
    columns = list(keys)
    for name, column in table[complete].items():
        values = _as_vector(column)
        results = [function(values[m], *args, **options) if len(m) else None for m in members]
        columns += _result_columns(name, results, simplify)
    names, contents = zip(*columns, strict=True)
    return pd.concat(contents, axis="columns").set_axis(list(names), axis="columns")


def _read_table(x: Any) -> pd.DataFrame:
    try:
        dimensions = 2 if isinstance(x, Mapping) else np.ndim(x)
    except ValueError:
        raise RError("invalid 'x' argument", "its rows differ in length") from None
    if dimensions not in (1, 2):
        raise RError("invalid 'x' argument", "it must be a table, a matrix or a vector")
    table = pd.DataFrame({"x": pd.Series(x)}) if dimensions == 1 else pd.DataFrame(x)
    if len(table) == 0:
        raise RError("no rows to aggregate")
    if is_automatic(table.columns):
        return table.set_axis([f"V{j + 1}" for j in range(table.shape[1])], axis="columns")
    return table


def _read_groupings(by: Any, n: int) -> list[Column]:
    if isinstance(by, Mapping | pd.DataFrame):
        given = list(by.items())
    elif isinstance(by, pd.Series):
        given = [(by.name, by)]
    elif isinstance(by, list | tuple) and all(np.ndim(values) for values in by):
        given = [(None, values) for values in by]
    else:
        raise RError("'by' must be a list", "give [labels], or {'cluster': labels} to name them")
    if not given:
        raise RError("no input has determined the number of cases", "'by' is empty")
    for _, values in given:
        if np.ndim(values) != 1:
            raise RError("arguments must have same length", "each grouping must be a vector")
        require_length(len(values), n, "by", "arguments must have same length")
    return [
        (f"Group.{number}" if name in (None, "") else name, pd.Series(values))
        for number, (name, values) in enumerate(given, 1)
    ]


def _groups(groupings: list[Column], drop: bool) -> tuple[list[Column], list[Ints]]:
    """Each group's value of every grouping, and the positions of its rows."""
    factors = [as_factor(values) for _, values in groupings]
    order = np.lexsort([factor.codes for factor in factors])
    in_order = np.array([factor.codes[order] for factor in factors], np.int64)
    starts = np.flatnonzero(np.diff(in_order, prepend=-1).any(axis=0))
    levels, members = in_order[:, starts], np.split(order, starts)[1:]
    if not drop:
        found = dict(zip(map(tuple, levels.T), members, strict=True))
        counts = [len(factor.categories) for factor in factors]
        levels = np.indices(counts).reshape(len(counts), -1, order="F")
        members = [found.get(tuple(combination), order[:0]) for combination in levels.T]
    keys = [
        (name, pd.Series(pd.Categorical.from_codes(codes, dtype=factor.dtype)).astype(values.dtype))
        for (name, values), factor, codes in zip(groupings, factors, levels, strict=True)
    ]
    return keys, members


def _as_vector(column: pd.Series) -> Any:
    if is_factor(column):
        return column.array
    if column.dtype.kind in "biuf" and column.hasnans:
        return column.to_numpy(np.float64, na_value=np.nan)
    return column.to_numpy()


def _result_columns(name: Any, results: list[Any], simplify: bool) -> list[Column]:
    """None stands for a group without rows."""
    vectors = {i: _as_named(result) for i, result in enumerate(results) if result is not None}
    lengths = {len(values) for _, values in vectors.values()}
    if not simplify or len(lengths) != 1 or lengths == {0}:
        return [(name, pd.Series(results, dtype=object))]
    suffixes = next(iter(vectors.values()))[0]
    return [
        (
            name if len(suffixes) == 1 else f"{name}.{suffix}",
            pd.Series([vectors[i][1][j] if i in vectors else np.nan for i in range(len(results))]),
        )
        for j, suffix in enumerate(suffixes)
    ]


def _as_named(result: Any) -> tuple[Any, list[Any]]:
    if isinstance(result, Mapping):
        return list(result), list(result.values())
    values = np.ravel(result, order="F").tolist()
    names = getattr(result, "index", None)
    has_names = isinstance(names, pd.Index) and len(names) == len(values)
    return names if has_names and not is_automatic(names) else range(1, len(values) + 1), values


def match_function(function: Any) -> Callable[..., Any]:
    """A function itself, or the one that R has under that name."""
    if function is None:
        raise RError('argument "FUN" is missing, with no default')
    found = _BY_NAME.get(function) if isinstance(function, str) else function
    if not callable(found):
        raise RError(
            f"object '{function}' of mode 'function' was not found",
            f"give a function, or one of {', '.join(map(repr, _BY_NAME))}",
        )
    return found


def _median(x: Any, na_rm: bool = False) -> float:
    return base.mean(numeric_matrix(x, message="need numeric data").values, 0.5, na_rm)


def _extreme(name: str, of_nothing: float, x: Any, na_rm: bool = False) -> float:
    matrix = numeric_matrix(x)
    values = matrix.values[~np.isnan(matrix.values)] if as_flag(na_rm, "na_rm") else matrix.values
    if not values.size:
        warn(f"no non-missing arguments to {name}; returning {'-' * (of_nothing < 0)}Inf")
        return of_nothing
    found = float(getattr(values, name)())
    return int(found) if matrix.is_integer and not math.isnan(found) else found


_BY_NAME: dict[str, Callable[..., Any]] = {
    "mean": base.mean,
    "median": _median,
    "sum": base.sum,
    "sd": sd,
    "var": var,
    "min": partial(_extreme, "min", math.inf),
    "max": partial(_extreme, "max", -math.inf),
    "length": len,
}
