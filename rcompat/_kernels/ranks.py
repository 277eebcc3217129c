"""R's `rank`, and Spearman's and Kendall's coefficients as in `cor`. Each variable is a row.

A variable's `order` is its argsort, so that no pair of variables needs a sort of its own. The
kernels that fill `out` do rows `start` to `stop`; with `lower`, only up to the diagonal.
"""

import numpy as np

from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.covariance import covariance_and_divisor, gather_complete
from rcompat._kernels.extended import narrow, square_root, widen
from rcompat._kernels.jit import inline, kernel


@kernel
def average_ranks(x: Floats, orders: Ints) -> Floats:
    """R's `rank` of each variable: ties share their mean rank, and NaN stays NaN."""
    ranks = np.empty(x.shape)
    for i in range(len(x)):
        _rank_where_complete(x[i], orders[i], x[i], ranks[i])
    return ranks


@kernel
def kendall_deviations(ranks: Floats, orders: Ints) -> Floats:
    """The root of each variable's score with itself, by which `cor(x, y)` divides."""
    deviations, tree = np.empty(len(ranks)), np.empty(ranks.shape[1] + 1, np.int64)
    for i in range(len(ranks)):
        deviations[i] = _root(_kendall_score(ranks[i], orders[i], ranks[i], tree))
    return deviations


@kernel
def fill_kendall_scores(
    x: Floats, x_orders: Ints, y: Floats, lower: bool, out: Floats, start: int, stop: int
) -> None:
    """R's `cov(method = "kendall")`, from ranks."""
    tree = np.empty(x.shape[1] + 1, np.int64)
    for i in range(start, stop):
        for j in range(i + 1 if lower else len(y)):
            out[i, j] = _kendall_score(x[i], x_orders[i], y[j], tree)


@kernel
def fill_pairwise_ranked(
    x: Floats,
    x_orders: Ints,
    y: Floats,
    y_orders: Ints,
    kendall: bool,
    lower: bool,
    out: Floats,
    start: int,
    stop: int,
) -> bool:
    """Correlations of the ranks within each pair's complete observations.

    Returns whether one met a constant variable.
    """
    n = x.shape[1]
    a, b, tree = np.empty(n), np.empty(n), np.empty(n + 1, np.int64)
    met_constant = False
    for i in range(start, stop):
        for j in range(i + 1 if lower else len(y)):
            count = _rank_where_complete(x[i], x_orders[i], y[j], a)
            _rank_where_complete(y[j], y_orders[j], x[i], b)
            if count < 2:
                out[i, j] = np.nan
                continue
            if kendall:
                moment = _kendall_score(a, x_orders[i], b, tree)
                divisor = _root(_kendall_score(a, x_orders[i], a, tree))
                divisor *= _root(_kendall_score(b, y_orders[j], b, tree))
            else:
                gather_complete(a, b, a, b)
                mean = (count + 1) / 2
                moment, divisor = covariance_and_divisor(a[:count], b[:count], mean, mean)
            out[i, j] = moment / divisor
            met_constant |= divisor == 0.0
    return met_constant


@kernel
def _rank_where_complete(x: Floats, order: Ints, partner: Floats, ranks: Floats) -> int:
    """Rank the observations that `partner` has too, with NaN for the rest; count them."""
    ranked, first = 0, 0
    while first < len(x):
        end = _end_of_tie(x, order, first)
        tied = 0
        for k in order[first:end]:
            tied += not (np.isnan(x[k]) or np.isnan(partner[k]))
        for k in order[first:end]:
            is_complete = not (np.isnan(x[k]) or np.isnan(partner[k]))
            ranks[k] = ranked + (tied + 1) / 2 if is_complete else np.nan
        ranked, first = ranked + tied, end
    return ranked


@kernel
def _kendall_score(x: Floats, order: Ints, y: Floats, tree: Ints) -> float:
    """Concordant minus discordant ordered pairs of the complete observations, from ranks.

    Going up x, a Fenwick tree counts the ranks of y passed so far, which takes n log n steps
    where R takes n * n. The whole part of a mean rank is enough to tell ranks apart.
    """
    tree[:] = 0
    score, passed, first = 0, 0, 0
    while first < len(x):
        if np.isnan(x[order[first]]):
            first += 1
            continue
        end = _end_of_tie(x, order, first)
        for k in order[first:end]:
            if not (np.isnan(x[k]) or np.isnan(y[k])):
                below, above = _count_to(tree, int(y[k]) - 1), passed - _count_to(tree, int(y[k]))
                score += below - above
        for k in order[first:end]:
            if not (np.isnan(x[k]) or np.isnan(y[k])):
                _record(tree, int(y[k]))
                passed += 1
        first = end
    return 2.0 * score


@inline
def _end_of_tie(x: Floats, order: Ints, first: int) -> int:
    """Where the run of values equal to the first ends. Missing values may lie within it."""
    value, end = x[order[first]], first + 1
    while end < len(x) and (x[order[end]] == value or np.isnan(x[order[end]])):
        end += 1
    return end


@inline
def _count_to(tree: Ints, rank: int) -> int:
    count = 0
    while rank > 0:
        count += tree[rank]
        rank &= rank - 1
    return count


@inline
def _record(tree: Ints, rank: int) -> None:
    while rank < len(tree):
        tree[rank] += 1
        rank += rank & -rank


@inline
def _root(score: float) -> float:
    return narrow(square_root(widen(score)))  # rounded twice, as in R
