"""proxy's registry of measures: their names, and how each is computed and converted."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from rcompat._algorithms.distances import condensed_distances
from rcompat._core.conditions import RError
from rcompat._core.memory import allocate
from rcompat._core.threads import run_in_parallel
from rcompat._core.undefined import UNDEFINED
from rcompat._kernels.arrays import Floats
from rcompat._kernels.similarities import fill_cosines, fill_over_shared_columns
from rcompat._kernels.sums import two_pass_mean

SIMILARITIES = ("cosine", "correlation", "Jaccard", "eJaccard")
_IN_STATS = {
    "Euclidean": "euclidean", "Manhattan": "manhattan", "supremum": "maximum",
    "Minkowski": "minkowski",
}  # fmt: skip
_OTHER_NAMES = {
    "Jaccard": "binary Reyssac Roux", "eJaccard": "extended_Jaccard", "Euclidean": "L2",
    "Manhattan": "City-Block L1 taxi", "supremum": "max maximum Tschebyscheff Chebyshev",
    "Minkowski": "Lp",
}  # fmt: skip
_BY_NAME = {
    name.lower(): measure
    for measure in (*SIMILARITIES, *_IN_STATS)
    for name in (measure, *_OTHER_NAMES.get(measure, "").split())
}
_NOT_IMPLEMENTED = """
    kulczynski1 kulczynski2 mountford fager mcgowan russel rao simple_matching sokal/michener hamman
    faith tanimoto rogers dice czekanowski sorensen phi stiles michael mozley margalef yule yule2
    ochiai simpson braun-blanquet angular edice extended_dice esorensen chi-squared phi-squared
    tschuprow cramer pearson contingency gower mahalanobis bhjattacharyya canberra wave hedges
    divergence kullback leibler bray curtis soergel levenshtein podani discordance chord geodesic
    whittaker hellinger fjaccard fuzzy_jaccard
"""


def find_measure(method: Any) -> str:
    """The registry's spelling of a name, which may be in any case but must be whole."""
    name = method.lower() if isinstance(method, str) else ""
    if name in _BY_NAME:
        return _BY_NAME[name]
    offered = f"use one of {', '.join(map(repr, (*SIMILARITIES, *_IN_STATS)))}"
    if callable(method) or name.replace(" ", "_") in _NOT_IMPLEMENTED.split():
        raise NotImplementedError(
            f"method={method!r} is not implemented; {offered}, or see daisy and vegan.vegdist"
        )
    raise RError(f"Entry “{method}” not in registry.", offered)


def condensed(x: Floats, rows: int, measure: str, power: float) -> Floats:
    """The measure itself, for the pairs (i, j > i) of the first `rows` rows."""
    if measure in _IN_STATS:
        return condensed_distances(x, _IN_STATS[measure], power, rows)
    if measure == "Jaccard":
        values = condensed_distances(x, "binary", rows=rows)
        return np.subtract(1, values, out=values)
    (n, p), centred = x.shape, measure == "correlation"
    out = allocate(rows * (2 * n - rows - 1) // 2, f"proxy's {measure} on {n:,} rows")
    if centred:
        x = x - np.array([two_pass_mean(row) for row in x])[:, None]
    fill: Callable[..., None]
    if centred or (measure == "cosine" and not np.isnan(x).any()):
        squares = (x * x).cumsum(axis=1)[:, -1].copy()  # `sum` would add in another order
        fill, cost = partial(fill_cosines, x, squares, centred, UNDEFINED), 6 + p / 4
    else:
        fill, cost = partial(fill_over_shared_columns, x, measure == "eJaccard"), 3 * (p + 1)
    run_in_parallel(partial(fill, out), rows, cost * len(out), measure)
    return out


def convert(values: Floats, measure: str | None) -> None:
    """Turn a distance into a similarity in place, or a similarity into a distance."""
    if measure in _IN_STATS:
        np.divide(1, np.add(1, values, out=values), out=values)
    else:
        np.subtract(1, values if measure == "cosine" else np.abs(values, out=values), out=values)
