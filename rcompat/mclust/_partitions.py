"""The partitions from which EM starts: a hierarchy's levels, or quantiles for one variable."""

import math

import numpy as np

from rcompat._core.conditions import RError
from rcompat._core.memory import allocate
from rcompat._core.threads import run_in_order
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.mixtures.agglomeration import Costs, Groups, first_costs, merge
from rcompat.mclust._control import EPSILON


def scaled_components(x: Floats) -> Floats:
    """The principal components of the standardised columns, over the roots of their singular
    values (Scrucca and Raftery 2015). Constant columns are left out.
    """
    varying = x[:, (np.ptp(x, axis=0) > 0) & (x.std(axis=0) > 0)]
    if varying.size == 0:
        raise RError("a dimension is zero", "the rows to be clustered are all the same")
    standard = (varying - varying.mean(axis=0)) / varying.std(axis=0, ddof=1)
    _, singular, directions = np.linalg.svd(standard, full_matrices=False)
    weights = directions[singular > 0].T / np.sqrt(singular[singular > 0])
    # Not a matrix product, whose rounding depends on the row: duplicate rows must tie exactly.
    scores = np.zeros((len(x), weights.shape[1]))
    for column, weight in zip(standard.T, weights, strict=True):
        scores += column[:, None] * weight
    return scores


def agglomerate(x: Floats, *, ward: bool) -> Ints:
    """The merges of R's `hc`, 2 x (n - 1). A group goes by the number of its first row.

    The criterion is that of the model VVV, or with `ward` that of EII.
    """
    n, p = x.shape
    alpha = max(EPSILON, float(x.var(axis=0).mean()))
    latest_scatter = np.zeros((0, 0) if ward else (p, p))
    scores = np.full(n, math.log(alpha))
    groups = Groups(np.ones(n), x.copy(), np.zeros(n), np.zeros((n, p)), latest_scatter, scores)
    advice = "give fewer rows as initialization={'subset': ...}"
    pairs = allocate(n * (n - 1) // 2, f"the hierarchical start on {n:,} rows", advice)
    costs, positions = (
        Costs(pairs, np.empty(n), np.empty(n, np.int64)),
        np.empty((n - 1, 2), np.int64),
    )
    work = len(pairs) * (20 + 3 * latest_scatter.size + p)
    run_in_order(lambda *rows: first_costs(groups, costs, alpha, *rows), n, work, "hc")
    run_in_order(lambda *steps: merge(groups, costs, alpha, positions, *steps), n - 1, work, "hc")
    return _by_first_row(positions)


def _by_first_row(positions: Ints) -> Ints:
    first_rows, merges = list(range(1, len(positions) + 2)), []
    for i, j in positions.tolist():
        merges.append(sorted((first_rows[i], first_rows[j])))
        first_rows[i], first_rows[j] = merges[-1][0], first_rows[-1]
        first_rows.pop()
    return np.array(merges, dtype=np.int64).reshape(-1, 2).T


def cut(merges: Ints, G: int) -> Ints:
    """The 0-based labels after all but the last G - 1 merges, numbered by first appearance."""
    n = merges.shape[1] + 1
    roots = list(range(n))
    for kept, absorbed in (merges[:, : max(n - G, 0)] - 1).T.tolist()[::-1]:
        roots[absorbed] = roots[kept]
    _, first, labels = np.unique(roots, return_index=True, return_inverse=True)
    return first.argsort().argsort()[labels]


def quantile_classes(x: Floats, G: int) -> Ints:
    """0-based classes between G + 1 distinct quantiles."""
    breaks = _distinct_quantiles(np.sort(x), G + 1)
    narrowest = np.argsort(np.diff(breaks), kind="stable")[: len(breaks) - G - 1]
    return np.searchsorted(np.delete(breaks, narrowest)[1:-1], x, side="right")


def _distinct_quantiles(ordered: Floats, wanted: int) -> Floats:
    """The first of ever finer sets of quantiles to have `wanted` distinct values."""
    n, gaps = len(ordered), len(np.unique(ordered)) - 1
    if gaps:
        # Each further n - 1 quantiles add at most one to each gap between distinct values.
        too_few = (n - 1) * ((wanted - 1) // gaps - 2)
        for count in range(max(wanted, too_few), wanted * n + 1):
            if len(breaks := np.unique(_quantiles(ordered, count))) >= wanted:
                return breaks
    raise RError(
        f"cannot split the data into {wanted - 1} groups", "the values are all the same, or nearly"
    )


def _quantiles(ordered: Floats, count: int) -> Floats:
    """R's default quantiles at equal steps, to the last bit, since values often equal a break."""
    chances = np.append(np.arange(count - 1) * (1 / (count - 1)), 1)
    index = 1 + (len(ordered) - 1) * chances
    low, high = ordered[np.floor(index).astype(int) - 1], ordered[np.ceil(index).astype(int) - 1]
    share = index - np.floor(index)
    return np.where(low == high, low, (1 - share) * low + share * high)
