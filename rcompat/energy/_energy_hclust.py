"""Hierarchical clustering by the energy distance of Székely and Rizzo (2005)."""

import math

from rcompat._core.conditions import RError, warn
from rcompat._core.options import as_number
from rcompat._objects.dist import Dist, require_dist
from rcompat._objects.hclust import Hclust
from rcompat.stats import hclust

_ALL_EQUAL_TOLERANCE = 1.5e-8


def energy_hclust(dst: Dist, alpha: float = 1) -> Hclust:
    """Merge the clusters of least energy distance. R: `energy.hclust(dst, alpha)`.

    Args:
        dst: Euclidean distances, from `dist` or `as_dist`.
        alpha: The power of the distances, in (0, 2]. With 2 this is Ward's minimum variance.

    Returns:
        An `Hclust` whose heights are the energy distances.

    >>> import rcompat as r
    >>> from rcompat.energy import energy_hclust
    >>> energy_hclust(r.dist([0, 1, 5]), alpha=2).height
    array([ 1., 27.])
    """
    dst = require_dist(dst, "dst", "The first argument must be a dist object.")
    alpha = as_number(alpha, "alpha")
    if math.isnan(alpha):
        raise RError("missing value where TRUE/FALSE needed", "'alpha' is NaN")
    if alpha < 0:
        raise RError("Cannot use negative exponent on distance.", f"alpha is {alpha:g}")
    if alpha > 2:
        warn("Exponent alpha should be in (0,2]", f"it is {alpha:g}")
    is_one = abs(alpha - 1) <= _ALL_EQUAL_TOLERANCE * alpha < math.inf
    return hclust(dst if is_one else dst**alpha, "ward.D")
