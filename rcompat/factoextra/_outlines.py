"""The hulls and ellipses that `fviz_cluster` draws round clusters."""

import math

import numpy as np

from rcompat._core.conditions import message
from rcompat._kernels.arrays import Floats
from rcompat._plots.scatter import convex_hull, ellipse

OUTLINES = ("convex", "confidence", "t", "norm", "euclid")

_T_FREEDOM, _T_ROUNDS, _T_TOLERANCE = 5, 25, 0.01


def outline(points: Floats, kind: str, level: float) -> Floats | None:
    """The vertices of one cluster's outline, or None if it has too few points for one."""
    n = len(points)
    if kind == "convex":
        return convex_hull(points)
    if n < (2 if kind == "confidence" else 4):
        message("Too few points to calculate an ellipse")
        return None
    centre, covariance = points.mean(0), np.cov(points.T)
    if kind == "euclid":
        return ellipse(centre, np.eye(2), level)
    # With two degrees of freedom, the chi-squared and F quantiles have closed forms.
    if kind == "confidence":
        return ellipse(centre, covariance / n, math.sqrt(-2 * math.log1p(-level)))
    radius = math.sqrt((n - 1) * ((1 - level) ** (-2 / (n - 1)) - 1))
    if kind == "t":
        centre, covariance = _fit_t(points)
    return ellipse(centre, covariance, radius)


def _fit_t(points: Floats) -> tuple[Floats, Floats]:
    """The centre and scatter of a bivariate t, by reweighting (Kent, Tyler and Vardi, 1994).

    It stops as early as R does, with the scatter taken about the centre of the round before.
    """
    centre, weights = points.mean(0), np.full(len(points), 1 + 2 / _T_FREEDOM)
    for _ in range(_T_ROUNDS):
        offsets, before = points - centre, weights
        precision = np.linalg.pinv((weights * offsets.T) @ offsets / weights.sum())
        weights = (_T_FREEDOM + 2) / (_T_FREEDOM + (offsets @ precision * offsets).sum(1))
        centre = weights @ points / weights.sum()
        if np.abs(weights - before).max() < _T_TOLERANCE:
            break
    return centre, (weights * offsets.T) @ offsets / len(points)
