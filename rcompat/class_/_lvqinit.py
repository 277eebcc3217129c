"""The first codebook: a sample of the rows that their neighbours classify correctly."""

from typing import Any

import numpy as np
import pandas as pd

from rcompat._algorithms.votes import neighbour_votes
from rcompat._core.conditions import RError, warn
from rcompat._core.factors import as_factor
from rcompat._core.labels import is_automatic
from rcompat._core.options import as_integer, as_number
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.sums import extended_sum
from rcompat._objects.rng import Rng
from rcompat._objects.tables import numeric_vector
from rcompat.base import sample_int
from rcompat.class_._codebook import Codebook, read_classes, read_examples


def lvqinit(
    x: Any,
    cl: Any,
    size: float | None = None,
    prior: Any = None,
    k: int = 5,
    *,
    rng: Rng | None = None,
) -> Codebook:
    """Choose rows to start a codebook. R: `lvqinit(x, cl, size, prior, k)`.

    Args:
        x: A table of training examples.
        cl: The class of each. Training needs a `Categorical` or numbers, as in R.
        size: About how many to choose; by default `0.4 g (g - 1 + p / 2)` for g classes and p
            columns.
        prior: Each class's share of the codebook; by default its share of the rows.
        k: A row may be chosen only if the vote of this many neighbours gives its class.
        rng: A private random stream.

    Returns:
        A `Codebook` of the chosen rows `x` and their classes `cl`.

    >>> import rcompat as r
    >>> from rcompat.class_ import lvqinit
    >>> iris = r.data("iris")
    >>> lvqinit(iris.iloc[:, :4], iris["Species"], size=9).x.shape
    (9, 4)
    """
    data = read_examples(x, "x", position=6)
    cl = read_classes(cl, data.n)
    data.require_rows(2, "k = 0 must be at least 1")
    factor = as_factor(cl)
    classes, g = factor.codes.astype(np.int64), len(factor.categories)
    shares = np.bincount(classes, minlength=g) / data.n if prior is None else _prior(prior, g)
    if size is None:
        size = min(round(0.4 * g * (g - 1 + data.p / 2)), data.n)
    with np.errstate(invalid="ignore"):
        quotas = np.rint(as_number(size, "size") * shares)
    voters = _neighbour_count(k, data.n)
    is_right = neighbour_votes(data.values, None, classes, g, voters, rng) == classes
    eligible = [np.flatnonzero(is_right & (classes == level)) for level in range(g)]
    chosen = np.concatenate([_draw(*pair, rng) for pair in zip(eligible, quotas, strict=True)])
    vectors = _take(data.like(data.values), chosen)
    return Codebook(vectors.astype(np.int64) if data.is_integer else vectors, _take(cl, chosen))


def _prior(prior: Any, class_count: int) -> Floats:
    shares = numeric_vector(prior, "prior", "invalid 'prior'")
    if (shares < 0).any() or round(extended_sum(shares), 5) != 1:
        raise RError("invalid 'prior'", "its shares must be at least 0, and sum to 1")
    if len(shares) != class_count:
        raise RError("'prior' is of incorrect length", f"{len(shares)} for {class_count} classes")
    return shares


def _neighbour_count(k: Any, n: int) -> int:
    count = as_integer(k, "k")
    if count < 1:
        raise RError(f"k = {count} must be at least 1")
    if count > n - 1:
        warn(f"k = {count} exceeds number {n - 1} of patterns")
    return min(count, n - 1)


def _draw(rows: Ints, quota: float, rng: Rng | None) -> Ints:
    if len(rows) < 2:
        return rows  # R keeps a class's only eligible row, whatever its quota
    return rows[sample_int(len(rows), np.minimum(len(rows), quota), rng=rng) - 1]


def _take(values: Any, rows: Ints) -> Any:
    """Those rows. Automatic row names are no names in R, so they start afresh."""
    if not isinstance(values, pd.Series | pd.DataFrame):
        return values[rows]
    return (
        values.iloc[rows].reset_index(drop=True)
        if is_automatic(values.index)
        else values.iloc[rows]
    )
