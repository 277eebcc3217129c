"""Distances for unordered attributes, from how their values are spread over known groups."""

from typing import Any

import numpy as np

from rcompat._algorithms.distances import minkowski_power
from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.clusters import read_groups
from rcompat._objects.columns import Column
from rcompat._objects.dist import Dist
from rcompat.clv import confusion_matrix
from rcompat.textbook._inputs import is_nominal, read_attributes
from rcompat.textbook._resemblance.distances import row_by_row


def vdm_dist(x: Any, labels: Any, p: float = 2) -> Dist:
    """The value difference metric of Stanfill and Waltz (1986), summed over the columns.

    Two values a and b of a column differ by the sum, over the groups g, of |P(g | a) - P(g | b)|^p,
    where P(g | a) is the share of the rows with value a that lie in g. No root is taken. Pairs of
    rows with the same pairs of values tie exactly.

    Args:
        x: A table or vector. Every column counts as unordered, numbers too.
        labels: The group of each row.
        p: The power.

    Returns:
        A `Dist`, labelled with the rows' names.

    >>> from rcompat.textbook import vdm_dist
    >>> vdm_dist(["red", "red", "blue"], labels=[1, 2, 2], p=1).values
    array([0., 1., 1.])
    """
    table, p = read_attributes(x), minkowski_power(p)
    n = len(table.columns[0].values)
    values = _summed_powers(np.empty((n, 0)), table.columns, labels, p)
    return Dist(values, n, table.rows, method="vdm", p=p)


def minkov_dm_dist(x: Any, labels: Any, p: float = 2) -> Dist:
    """MinkovDM, for ordered and unordered columns together, from Zhou's Machine Learning (2016).

    It is the p-th root of the sum of |u - v|^p over the ordered columns and of `vdm_dist` over the
    others. Pairs of rows with the same differences and pairs of values tie exactly.

    Args:
        x: A table. Text and unordered categories are unordered. Numbers and booleans are taken as
            they are, so scale them first; ordered categories count as 1, 2, 3 and so on.
        labels: The group of each row.
        p: The power.

    Returns:
        A `Dist`, labelled with the rows' names.

    >>> from rcompat.textbook import minkov_dm_dist
    >>> x = {"size": [1, 3, 7], "colour": ["red", "red", "blue"]}
    >>> minkov_dm_dist(x, labels=[1, 2, 2], p=1).values
    array([2., 7., 5.])
    """
    table, p = read_attributes(x), minkowski_power(p)
    n = len(table.columns[0].values)
    ordered = [column.values for column in table.columns if not is_nominal(column)]
    nominal = [column for column in table.columns if is_nominal(column)]
    values = _summed_powers(np.column_stack([np.empty((n, 0)), *ordered]), nominal, labels, p)
    values **= 1 / p
    return Dist(values, n, table.rows, method="minkovdm", p=p)


def _summed_powers(ordered: Floats, nominal: list[Column], labels: Any, p: float) -> Floats:
    n = len(ordered)
    groups = read_groups(labels, "labels", n).codes.astype(np.int64)
    spreads = [_spread(column, groups) for column in nominal]

    def from_point(points: Floats, point: Floats) -> Floats:
        return (np.abs(points - point) ** p).sum(axis=1)

    def to_later_rows(i: int) -> Floats:
        total = from_point(ordered[i + 1 :], ordered[i])
        for codes, shares in spreads:
            total += from_point(shares, shares[codes[i]])[codes[i + 1 :]]
        return total

    return row_by_row(to_later_rows, n, ordered.shape[1] + len(nominal), "value differences")


def _spread(column: Column, groups: Ints) -> tuple[Ints, Floats]:
    """Each row's value as a code, and the share of each value's rows in each group."""
    codes = np.unique(column.values, return_inverse=True)[1]
    counts = confusion_matrix(codes + 1, groups + 1)
    return codes, counts / counts.sum(axis=1, keepdims=True)
