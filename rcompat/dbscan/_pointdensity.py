"""How crowded each point's neighbourhood is."""

import dataclasses
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rcompat._algorithms.neighbours import Space
from rcompat._core.options import match_option
from rcompat.dbscan._frnn import FRNN_WORDING
from rcompat.dbscan._input import as_radius, read_data, search_options


def pointdensity(
    x: Any,
    eps: float,
    type: str = "frequency",
    search: str = "kdtree",
    bucketSize: int = 10,
    splitRule: str = "suggest",
    approx: float = 0,
) -> NDArray[Any]:
    """Count the points within `eps` of each, itself included. R: `dbscan::pointdensity(x, eps)`.

    Args:
        x: A table of numbers or a `Dist`.
        eps: The radius.
        type: "frequency", or "density" for the count over 2 * eps * n, in any dimension.
        search, bucketSize, splitRule, approx: As for `kNN`.

    Returns:
        An array with a count or a density for each point.

    >>> from rcompat.dbscan import pointdensity
    >>> pointdensity([0, 1, 2, 9], eps=1)
    array([2, 3, 2, 1])
    """
    type = match_option(type, ("frequency", "density"), "type")
    eps, options = as_radius(eps), search_options(search, bucketSize, splitRule, approx)
    if options.method == "dist":  # here R makes no `dist`, and so still compares squares
        options = dataclasses.replace(options, method="linear")
    space = Space(read_data(x, options, FRNN_WORDING), options, "pointdensity")
    counts = space.weigh(eps)
    if type == "frequency":
        return counts.astype(np.int64)
    with np.errstate(divide="ignore", over="ignore"):
        return counts / (2 * eps * space.n)
