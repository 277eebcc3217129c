"""The Rand index of two partitions, plain or corrected for chance."""

from typing import Any

import numpy as np
import pandas as pd

from rcompat._algorithms.agreement import PairCounts, count_pairs
from rcompat._core.atomic import is_factor
from rcompat._core.conditions import RError
from rcompat._core.options import as_flag
from rcompat._core.undefined import nan_as_undefined
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.sums import extended_sum
from rcompat._objects.aliases import LabelsLike
from rcompat._objects.clusters import LabelWording, given_labels, read_groups
from rcompat._objects.tables import numeric_vector
from rcompat.base import Table

_WORDING = LabelWording(
    length="x an y must have the same length", missing="NAs in foreign function call (arg 1)"
)


def randIndex(
    x: LabelsLike, y: LabelsLike | None = None, correct: bool = True, original: bool | None = None
) -> pd.Series:
    """How well two partitions agree. R: `flexclust::randIndex(x, y, correct, original)`.

    Args:
        x: Each row's label, a result that holds them, or a two-way table of counts from `table`
            or `pd.crosstab`.
        y: The second labels, unless `x` is a table.
        correct: Whether to give "ARI", the index of Hubert and Arabie, which is 0 by chance.
        original: Whether to give "RI", the share of pairs that both treat alike; by default, if
            not `correct`. As in R, only a table gives both at once.

    Returns:
        The values under their names.

    Examples:
        >>> import rcompat as r
        >>> from rcompat.flexclust import randIndex
        >>> randIndex(r.table([1, 1, 2, 2], [1, 2, 2, 2]), original=True).to_dict()
        {'ARI': 0.0, 'RI': 0.5}
    """
    correct = as_flag(correct, "correct")
    original = not correct if original is None else as_flag(original, "original")
    if y is None:
        return _of_table(x, correct, original)
    first = _codes(x, "x", None, whole=not correct)
    pairs = count_pairs(first, _codes(y, "y", len(first), whole=not correct))
    if correct:
        return pd.Series({"ARI": pairs.adjusted_rand()})
    alike = pairs.total - pairs.in_first - pairs.in_second + 2 * pairs.in_both
    return pd.Series({"RI": _share(alike, pairs.total)})


def _codes(x: Any, argument: str, n: int | None, whole: bool) -> Ints:
    labels = given_labels(x, argument)
    if whole and not is_factor(labels) and np.asarray(labels).dtype.kind == "f":
        labels = np.trunc(labels)  # R does so for the plain index alone
    return read_groups(labels, argument, n, _WORDING).codes.astype(np.int64)


def _of_table(x: Any, correct: bool, original: bool) -> pd.Series:
    if not isinstance(x, Table | pd.DataFrame):
        raise RError('argument "y" is missing, with no default', "or pass table(x, y) as 'x'")
    if len(x.shape) != 2:
        raise RError("Argument x needs to be a 2-dimensional table.")
    cells = numeric_vector(np.asarray(x), "x").reshape(x.shape, order="F")
    if not (np.isfinite(cells) & (cells >= 0)).all():
        raise RError("'x' must hold counts", "a cell is missing, infinite or negative")
    parts = cells.sum(axis=1), cells.sum(axis=0), cells.ravel(), np.array([cells.sum()])
    pairs, found = PairCounts(*(extended_sum(each * (each - 1) / 2) for each in parts)), {}
    if correct:
        found["ARI"] = pairs.adjusted_rand()
    if original:
        rows, columns, both = map(_sum_of_squares, parts[:3])
        found["RI"] = 1 + _share(both - (rows + columns) / 2, pairs.total)
    return pd.Series(found, dtype=float)


def _sum_of_squares(counts: Floats) -> float:
    return extended_sum(counts * counts)


def _share(part: float, total: float) -> float:
    return nan_as_undefined(part / total if total else np.nan)
