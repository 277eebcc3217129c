"""Dissimilarities of rows whose columns may be of mixed types."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np

from rcompat._core.changes import Change
from rcompat._core.conditions import RError, warn
from rcompat._core.memory import allocate
from rcompat._core.options import as_flag, match_option
from rcompat._core.threads import run_in_parallel
from rcompat._kernels import gower
from rcompat._kernels.arrays import Floats
from rcompat._kernels.sums import column_totals
from rcompat._objects.columns import MixedTable, read_columns
from rcompat._objects.dist import Dist
from rcompat._objects.tables import numeric_vector
from rcompat.cluster._dissimilarities.daisy_types import listed, typed_columns
from rcompat.cluster._dissimilarities.dissimilarity import Dissimilarity
from rcompat.cluster._dissimilarities.distances import (
    as_r_reads_missing,
    row_distances,
    warn_of_no_range,
)
from rcompat.cluster._dissimilarities.input import flag_or

_METRICS = ("euclidean", "manhattan", "gower")
_KINDS = {"N": gower.NOMINAL, "S": gower.NOMINAL, "A": gower.ASYMMETRIC}
_NOT_A_TABLE = "x is not a dataframe or a numeric matrix."


def daisy(
    x: Any,
    metric: str | None = None,
    stand: bool = False,
    type: Mapping[str, Any] | None = None,
    weights: Any = 1,
    warnBin: bool | None = None,
    warnAsym: bool | None = None,
    warnConst: bool | None = None,
    warnType: bool = True,
) -> Dissimilarity:
    """The dissimilarity of every pair of rows. R: `daisy(x, metric, stand, type, weights)`.

    Numbers are interval-scaled, a `Categorical` is nominal or ordinal, and booleans are asymmetric
    binary. A column that is missing in either row is left out of that pair.

    Args:
        x: A table, in which text must be categorical; or a matrix of numbers.
        metric: "euclidean", "manhattan" or "gower". The default is the first if all the columns
            are interval-scaled; if any is not, the metric is Gower's whatever is asked for.
        stand: For the first two metrics, whether to centre each column and divide it by its mean
            absolute deviation.
        type: Columns, by name or by number from 1, under the keys "symm" and "asymm" for binary
            ones, "ordratio" to use ranks and "logratio" to use logarithms. As in R, other keys
            do nothing, and the last two transform only columns that have names.
        weights: For Gower's metric, each column's weight.
        warnBin: Whether to warn of a numeric column with only two values.
        warnAsym: Whether to warn of a boolean column that `type` does not mention.
        warnConst: Whether to warn of a constant column under `stand`.
        warnType: The default of those three.

    Returns:
        A `Dissimilarity`, which is a `Dist` that also records the metric and the columns' types.

    >>> import pandas as pd, rcompat as r
    >>> pets = pd.DataFrame({"kind": pd.Categorical(["cat", "dog", "dog"]), "age": [1, 3, 5]})
    >>> r.daisy(pets).values
    array([0.75, 1.  , 0.25])
    """
    stand, warnType = as_flag(stand, "stand"), as_flag(warnType, "warnType")
    warnBin, warnAsym = (
        flag_or(warnBin, "warnBin", warnType),
        flag_or(warnAsym, "warnAsym", warnType),
    )
    warnConst = flag_or(warnConst, "warnConst", warnType)
    if isinstance(x, Dist):
        raise RError(_NOT_A_TABLE, "it holds distances already")
    table = read_columns(x, _NOT_A_TABLE)
    numbers, letters = typed_columns(table, type, warnBin, warnAsym)
    metric = _chosen_metric(metric, is_mixed=set(letters) != {"I"})
    if metric == "gower":
        numbers, types = _over_ranges(numbers), _valid_types(letters, table)
        values, metric = _gower(numbers, types, weights), "mixed"
    else:
        numbers, types = _standardised(numbers, warnConst) if stand else numbers, None
        values = row_distances(numbers, metric)
    has_missing = np.isnan(values.max(initial=0))
    na_message = "NA-values in the dissimilarity matrix !" if has_missing else None
    return Dissimilarity(
        values,
        len(numbers),
        table.rows,
        metric=metric,
        types=types,
        na_message=na_message,
        _labels_lead=True,
    )


def _chosen_metric(metric: str | None, is_mixed: bool) -> str:
    if not is_mixed:
        return "euclidean" if metric is None else match_option(metric, _METRICS, "metric")
    if metric is not None and Change.DAISY_METRIC.applies:
        metric = match_option(metric, _METRICS, "metric")
    if metric not in (None, "gower"):
        warn('with mixed variables, metric "gower" is used automatically')
    return "gower"


def _standardised(x: Floats, warns: bool) -> Floats:
    with np.errstate(all="ignore"):
        centred = x - column_totals(x, True, True)
        spreads = column_totals(np.abs(centred), True, True)
        if warns and (constant := listed(np.flatnonzero(spreads == 0))):
            warn(f"‘x’ has constant columns {constant}; these are standardized to 0")
        return centred / np.where(spreads == 0, 1, spreads)


def _over_ranges(x: Floats) -> Floats:
    """Each column from 0 to 1."""
    for j in np.flatnonzero(np.isnan(x).all(axis=0)):
        warn_of_no_range(f"column {j + 1} is wholly missing")
    with np.errstate(all="ignore"):
        lows = np.fmin.reduce(x, axis=0)
        ranges = np.fmax.reduce(x, axis=0) - lows
        scaled: Floats = (x - lows) / np.where(ranges == 0, 1, ranges)
    return scaled


def _valid_types(letters: list[str | None], table: MixedTable) -> tuple[str, ...]:
    if invalid := [j for j, letter in enumerate(letters) if letter is None]:
        columns = [table.columns[j] for j in invalid]
        raise RError(
            "".join(
                f"invalid type {c.r_class} for column numbers {listed(invalid)}" for c in columns
            ),
            f"make {columns[0].name} numeric, or a factor with .astype('category')",
        )
    return tuple(letter for letter in letters if letter)


def _gower(x: Floats, types: tuple[str, ...], weights: Any) -> Floats:
    n, p = x.shape
    weights = numeric_vector(weights, "weights")
    if len(weights) not in (1, p):
        raise RError("'weights' must be of length p (or 1)", f"{len(weights)} for {p} columns")
    kinds = np.array([_KINDS.get(letter, gower.GRADED) for letter in types], np.int64)
    out = allocate(n * (n - 1) // 2, f"daisy on {n:,} rows")
    fill = partial(gower.fill_gower, as_r_reads_missing(x).T.copy(), kinds, np.resize(weights, p))
    run_in_parallel(partial(fill, out), n, (p + 2) * len(out), "daisy")
    return out
