"""Monothetic division by chi-square."""

import heapq
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from rcompat._core.labels import is_automatic, numbered
from rcompat._core.memory import require_memory
from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.hclust import Hclust
from rcompat.textbook._inputs import read_presences
from rcompat.textbook._trees.divisions import as_merges, first_best


class AssociationTree(Hclust):
    """The result of `association_analysis`: an `Hclust` that also lists its divisions.

    Attributes:
        splits: Row k is the division of k groups into k + 1: the `variable`, by name or number,
            its sum of `chi_square`, and the numbers of rows in which it is `present` and `absent`.

    >>> from rcompat.textbook import association_analysis
    >>> association_analysis({"fur": [1, 1, 0], "fins": [0, 0, 1]}).splits
      variable  chi_square  present  absent
    1      fur         3.0        2       1
    """

    r_frames = ("splits",)

    splits: pd.DataFrame | None = None


class _Division(NamedTuple):
    column: int
    chi_square: float
    present: Ints
    absent: Ints


def association_analysis(x: Any) -> AssociationTree:
    """Divide again and again by the variable most associated with the rest.

    This is the method of Williams and Lambert (1959). In a group of n rows, two columns with the
    2 x 2 table a, b, c, d have chi-square n (ad - bc)^2 / ((a + b)(c + d)(a + c)(b + d)). The
    group is divided by the column whose sum over the other varying columns is greatest, the first
    of them on a tie. The group with the greatest such sum is divided next, on a tie the one with
    the earliest row. The sum is the height, unless an earlier division was lower. Identical rows
    join at 0.

    Args:
        x: A table of 0 and 1, or False and True. `pandas.get_dummies` makes one from categories.

    Returns:
        An `AssociationTree`, which is an `Hclust` that also lists its `splits`.

    >>> import rcompat as r
    >>> from rcompat.textbook import association_analysis
    >>> tree = association_analysis([[1, 1, 0], [1, 1, 1], [0, 0, 1], [0, 0, 0], [0, 1, 1]])
    >>> r.cutree(tree, k=2)
    array([1, 1, 2, 2, 2])
    """
    data = read_presences(x, least=2)
    data.require_finite("'x' must be complete")
    require_memory(32 * data.p**2, f"association_analysis of {data.p:,} variables", advice="")
    divisions = list(_divide(data.values))

    sums = np.array([division.chi_square for division in divisions])
    firsts = [(division.present[0], division.absent[0]) for division in divisions]
    kinds = np.unique(data.values == 1, axis=0, return_inverse=True)[1].ravel()
    identical = pd.Series(kinds).groupby(kinds).indices.values()
    merge, height, order = as_merges(
        zip(firsts, np.minimum.accumulate(sums), strict=True), identical
    )

    names = numbered(data.p) if data.columns is None or is_automatic(data.columns) else data.columns
    splits = pd.DataFrame(
        [(names[d.column], d.chi_square, len(d.present), len(d.absent)) for d in divisions],
        index=numbered(len(divisions)),
        columns=["variable", "chi_square", "present", "absent"],
    )
    call = "association_analysis(...)"
    return AssociationTree(merge, height, order, data.rows, "chi-square", call, splits=splits)


def _divide(x: Floats) -> Iterator[_Division]:
    """The divisions, strongest first, until each group's rows are identical."""
    waiting: list[tuple[float, int, _Division]] = []

    def consider(rows: Ints) -> None:
        if division := _best_division(x, rows):
            strength = float(f"{division.chi_square:.11g}")  # rounding must not settle a tie
            heapq.heappush(waiting, (-strength, rows[0], division))

    consider(np.arange(len(x)))
    while waiting:
        *_, division = heapq.heappop(waiting)
        yield division
        consider(division.present)
        consider(division.absent)


def _best_division(x: Floats, rows: Ints) -> _Division | None:
    n, group = len(rows), x[rows]
    totals = group.sum(axis=0)
    varying = np.flatnonzero((totals > 0) & (totals < n))
    if not len(varying):
        return None
    group, totals = group[:, varying], totals[varying]
    cross = n * (group.T @ group) - np.outer(totals, totals)  # ad - bc, from the margins
    np.fill_diagonal(cross, 0)
    spread = totals * (n - totals)
    sums = n * (np.square(cross) / spread).sum(axis=1) / spread
    best = first_best(sums)
    is_present = group[:, best] == 1
    return _Division(varying[best], sums[best], rows[is_present], rows[~is_present])
