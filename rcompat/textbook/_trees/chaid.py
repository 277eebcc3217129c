"""The chi-square automatic interaction detector."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.conditions import RError
from rcompat._core.memory import require_memory
from rcompat._core.options import as_integer, match_option
from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.clusters import read_groups
from rcompat._objects.columns import Column
from rcompat.textbook._inputs import is_nominal, read_attributes
from rcompat.textbook._trees.divisions import TIE, first_best
from rcompat.textbook._trees.growth import Limits, Node, as_proportion, grow
from rcompat.textbook._trees.responses import Classes, Numbers
from rcompat.textbook._trees.segmentation import Segmentation, segmentation
from rcompat.textbook._trees.splits import Split, branches_of_levels, halfway

_STATISTICS = ["statistic", "df", "p_value"]
_MOST_CLASSES_FROM_NUMBERS = 10
_MOST_CATEGORIES = 500


def chaid(
    x: Any,
    y: Any,
    minsplit: int | None = None,
    minbucket: int | None = None,
    alpha_merge: float = 0.05,
    alpha_split: float = 0.05,
    maxdepth: int = 30,
    bins: int = 10,
    test: str | None = None,
) -> Segmentation:
    """Split the rows, two or more ways at a time, by the predictor most significant for `y`.

    This is the method of Kass (1980), without its step that parts merged categories again. In each
    group, a predictor's two most alike categories merge until all differ or two are left; then any
    that is too small joins the one most like it. The p-value of the result is multiplied by the
    number of ways to merge that many categories (Bonferroni), and the least wins. Ties go to the
    first pair of categories; and among predictors to the greater statistic, then the first column.

    Args:
        x: The predictors, with nothing missing. Of numbers and ordered categories only neighbours
            merge; of text and other categories, any two.
        y: A class or a number for each row.
        minsplit: The least size of a group that may be split: 20, or 3 times a given `minbucket`.
        minbucket: The least size of any group; by default a third of `minsplit`.
        alpha_merge: Two categories merge if their p-value is above this.
        alpha_split: A group is split if the adjusted p-value is at most this.
        maxdepth: The greatest number of splits above a group.
        bins: A numeric predictor with more values is first cut into this many quantiles.
        test: "chisq" for Pearson's test of classes, or "F" for the analysis of variance. By
            default "F" if `y` holds more than 10 different numbers.

    Returns:
        A `Segmentation` with the tree of conditions and the leaf of each row.

    >>> from rcompat.textbook import chaid
    >>> shop = ["a", "b", "c", "d"] * 10
    >>> tree = chaid({"shop": shop}, y=["tea", "milk", "tea", "rum"] * 10)
    >>> tree.frame[["split", "n", "yval"]]
             split   n  yval
    1         root  40   tea
    2  shop = a, c  20   tea
    3     shop = b  10  milk
    4     shop = d  10   rum
    """
    table = read_attributes(x, least=2)
    bins = as_integer(bins, "bins", low=2, high=_MOST_CATEGORIES)
    search = _Search(
        table.columns,
        [_categories(predictor, bins) for predictor in table.columns],
        _read_response(y, len(table.columns[0].values), test),
        Limits.read(minsplit, minbucket, maxdepth),
        as_proportion(alpha_merge, "alpha_merge"),
        as_proportion(alpha_split, "alpha_split"),
    )
    nodes = grow(table.columns, search.best_split)
    return segmentation(nodes, table, search.response, "chaid", _STATISTICS)


@dataclass(frozen=True)
class _Search:
    predictors: list[Column]
    categories: list[Floats]
    response: Numbers | Classes
    limits: Limits
    alpha_merge: float
    alpha_split: float

    def best_split(self, node: Node) -> Split | None:
        """The most significant predictor's split, if it is significant enough."""
        if not self.limits.allow(node) or self.response.deviance(node.rows) == 0:
            return None
        offers = (self._split_by(column, node.rows) for column in range(len(self.predictors)))
        splits = [s for s in offers if s and s.statistics["p_value"] <= self.alpha_split]
        if not splits:
            return None
        statistics, _, p_values = np.array([list(s.statistics.values()) for s in splits]).T
        is_least = p_values <= p_values.min() * (1 + TIE)
        return splits[first_best(np.where(is_least, statistics, -1))]

    def _split_by(self, column: int, rows: Ints) -> Split | None:
        predictor = self.predictors[column]
        is_ordered = not is_nominal(predictor)
        present, codes = np.unique(self.categories[column][rows], return_inverse=True)
        groups, table = merge_categories(
            self.response.tabulate(rows, codes), self.response,
            is_ordered, self.alpha_merge, self.limits.minbucket,
        )  # fmt: skip
        if len(table) == 1:
            return None
        statistic, freedom, p_value = (float(part[0]) for part in self.response.test(table[None]))
        adjusted = _bonferroni(p_value, len(present), len(table), is_ordered)
        statistics = dict(zip(_STATISTICS, (statistic, freedom, adjusted), strict=True))
        if not is_ordered:
            return Split(column, branches_of_levels(predictor, present, groups), None, statistics)
        values, ends = np.sort(predictor.values[rows]), np.cumsum(np.bincount(groups[codes]))[:-1]
        cuts = halfway(values[ends - 1], values[ends])
        return Split(column, np.arange(len(table)), cuts, statistics)


def _bonferroni(p_value: float, before: int, after: int, is_ordered: bool) -> float:
    """The p-value times the number of ways to merge so many categories into so many."""
    from scipy.special import stirling2

    ways = math.comb(before - 1, after - 1) if is_ordered else stirling2(before, after, exact=True)
    numerator, denominator = p_value.as_integer_ratio()  # `ways` can be too large for a double
    return min(int(ways) * numerator, denominator) / denominator


def _categories(predictor: Column, bins: int) -> Floats:
    """A number for each row's category, in the categories' order."""
    count = len(predictor.distinct())
    if predictor.levels is None and count > bins:
        ordered = np.sort(predictor.values)
        tops = ordered[(np.arange(1, bins) * len(ordered) - 1) // bins]
        # A commonest value at the top must not swallow all the others.
        tops = np.minimum(tops, predictor.distinct()[-2])
        return np.searchsorted(tops, predictor.values).astype(np.float64)
    if count > _MOST_CATEGORIES:
        raise RError(
            f"a predictor may have at most {_MOST_CATEGORIES} categories",
            f"{predictor.name} has {count:,}; if it names the rows, make it the index",
        )
    return predictor.values


def _read_response(y: Any, n: int, test: str | None) -> Numbers | Classes:
    if test is not None and match_option(test, ("chisq", "F"), "test") == "F":
        return Numbers.read(y, n)
    classes = read_groups(y, "y", n)
    is_measured = pd.Series(y).dtype.kind in "iuf"
    if test is None and is_measured and len(classes.categories) > _MOST_CLASSES_FROM_NUMBERS:
        return Numbers.read(y, n)
    return Classes(classes)


def merge_categories(
    table: Floats, response: Numbers | Classes, is_ordered: bool, alpha: float, minbucket: int
) -> tuple[Ints, Floats]:
    """Each category's group, from 0 in order of appearance, and the table of the groups.

    A group goes by its first category. It ends as one group only if no two are large enough.
    """
    table, groups = table.copy(), np.arange(len(table))
    likeness = np.full((len(table), len(table)), -1.0)  # p-values of the pairs that may merge

    def compare(first: Ints, second: Ints) -> None:
        tables = table[np.column_stack(np.broadcast_arrays(first, second))]
        likeness[first, second] = likeness[second, first] = response.test(tables)[2]

    live = groups.copy()
    require_memory(32 * len(table) * table.size, f"comparing {len(table):,} categories", advice="")
    compare(*((live[:-1], live[1:]) if is_ordered else np.triu_indices(len(live), 1)))
    while len(live) > 1:
        sizes = response.sizes(table[live])
        if len(live) > 2 and likeness.max() > alpha:
            pair = divmod(first_best(likeness.ravel()), len(table))
        elif sizes.min() < minbucket:
            smallest = live[sizes.argmin()]
            pair = smallest, first_best(likeness[smallest])
        else:
            break
        kept, absorbed = sorted(pair)
        table[kept] += table[absorbed]
        groups[groups == absorbed], live = kept, live[live != absorbed]
        likeness[absorbed] = likeness[:, absorbed] = -1
        place = int(np.searchsorted(live, kept))
        near = live[max(place - 1, 0) : place + 2] if is_ordered else live
        compare(live[[place]], near[near != kept])
    return np.searchsorted(live, groups), table[live]
