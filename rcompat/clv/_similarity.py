"""The agreement of two partitions, by matching their clusters."""

from typing import Any

import numpy as np

from rcompat._core.conditions import RError
from rcompat._core.undefined import nan_as_undefined
from rcompat._kernels.arrays import Floats
from rcompat._objects.rng import Rng
from rcompat._objects.tables import numeric_matrix
from rcompat.base import runif


def similarity_index(cnf_mx: Any, *, rng: Rng | None = None) -> float:
    """The share of rows that lie in matched clusters. R: `clv::similarity.index(cnf.mx)`.

    As in R, clusters are matched by deferred acceptance, which can miss the best matching.

    Args:
        cnf_mx: Integer counts, as from `confusion_matrix`.
        rng: A private random stream; equal cells are settled by a coin.

    Returns:
        The index, which is 1 for equal partitions.

    >>> from rcompat.clv import similarity_index
    >>> similarity_index([[4, 1], [1, 5]])
    0.8
    """
    counts = _read_counts(cnf_mx)
    if counts.shape[0] > counts.shape[1]:
        counts = counts.T
    matched = sum(counts[row, column] for column, row in _match(counts, rng).items())
    with np.errstate(all="ignore"):
        return nan_as_undefined((matched - 1) / (counts.sum() - 1))


def _read_counts(cnf_mx: Any) -> Floats:
    not_a_matrix = "Bad usage: input 'cnf.mx' should be matrix type."
    counts = numeric_matrix(cnf_mx, "cnf_mx", not_a_matrix)
    if counts.is_vector:
        raise RError(not_a_matrix, "it has one dimension")
    counts.require_rows(1, not_a_matrix, "cnf_mx")
    if not counts.is_integer:
        raise RError("Bad usage: input 'cnf.mx' is not integer type.", "use .astype(int)")
    counts.require_finite("missing value where TRUE/FALSE needed")
    if counts.values.min() < 0:
        cell = counts.name_cell(*divmod(int(counts.values.argmin()), counts.p))
        raise RError("Bad input data: 'cnf.mx' should hold counts.", f"{cell} is negative")
    return counts.values


def _match(counts: Floats, rng: Rng | None) -> dict[int, int]:
    """The row that holds each column. There are no more rows than columns."""
    # Popping from the end gives the largest cell, and the last column among equals.
    untried = np.argsort(counts, axis=1, kind="stable").tolist()
    holders: dict[int, int] = {}
    for asker in range(len(counts)):
        while (column := untried[asker].pop()) in holders:
            offered, held = counts[asker, column], counts[holders[column], column]
            if offered > held or (offered == held and runif(1, rng=rng)[0] >= 0.5):
                holders[column], asker = asker, holders[column]
        holders[column] = asker
    return holders
