"""The ellipses of `clusplot`, and the gaps between them (Pison, Struyf and Rousseeuw 1999)."""

import math
from typing import NamedTuple

import numpy as np

from rcompat._kernels.arrays import Floats

# Titterington's iteration stops when no squared radius exceeds 2 by more than the tolerance.
_SPAN_TOLERANCE, _SPAN_STEPS = 0.01, 5000
_COLLINEAR_BELOW = 0.001
_SEGMENT_THICKNESS = 1e-7


class Ellipse(NamedTuple):
    """A centre, the half-axis that points at `angle` radians, and the half-axis across it."""

    centre: Floats
    along: float
    across: float
    angle: float = 0.0

    @property
    def area(self) -> float:
        """The area inside."""
        return math.pi * self.along * self.across

    def reach(self, angle: float) -> float:
        """The distance from the centre to the boundary in a direction."""
        turn = angle - self.angle
        return 1 / math.hypot(math.cos(turn) / self.along, math.sin(turn) / self.across)

    def shape(self) -> Floats:
        """The covariance matrix under which the boundary is at a Mahalanobis distance of 1."""
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        half_axes = np.array([[cos, -sin], [sin, cos]]) * [self.along, self.across]
        return half_axes @ half_axes.T


def cluster_ellipse(points: Floats, extent: Floats, span: bool) -> Ellipse:
    """The smallest ellipse round the points, or if not `span` the one shaped by their covariance.

    `extent` is the width and height of the whole picture, which size the marks of flat clusters.
    """
    if not np.ptp(points, axis=0).any():
        return _dot(points[0], extent)
    if _is_collinear(points):
        return _segment(points) if span else _widened_segment(points, extent)
    if span:
        return _spanning_ellipse(points)
    centre, covariance, radii = _weighted_spread(points, np.full(len(points), 1 / len(points)))
    return _from_shape(centre, covariance * radii.max())


def gap(first: Ellipse, second: Ellipse, from_centres: bool) -> Floats | None:
    """The ends of the line between two ellipses, or None if they overlap along it."""
    step = second.centre - first.centre
    length, angle = math.hypot(*step), math.atan2(step[1], step[0])
    near, far = first.reach(angle), second.reach(angle)
    if near + far > length:
        return None
    if from_centres:
        return np.array([first.centre, second.centre])
    return np.array([first.centre + step * near / length, second.centre - step * far / length])


def _is_collinear(points: Floats) -> bool:
    """R asks whether the columns of the covariance matrix are nearly parallel."""
    if not np.ptp(points, axis=0).all():
        return True
    (xx, xy), (_, yy) = np.cov(points.T)
    return bool(xx * yy - xy * xy < _COLLINEAR_BELOW * math.hypot(xx, xy) * math.hypot(xy, yy))


def _spanning_ellipse(points: Floats) -> Ellipse:
    """Titterington (1976): shift weight to the outer points until all lie within the ellipse."""
    weights = np.full(len(points), 1 / len(points))
    for _ in range(_SPAN_STEPS):
        centre, covariance, radii = _weighted_spread(points, weights)
        if radii.max() <= 2 + _SPAN_TOLERANCE:
            break
        weights *= radii / 2
    return _from_shape(centre, 2 * covariance)


def _weighted_spread(points: Floats, weights: Floats) -> tuple[Floats, Floats, Floats]:
    """The mean, the covariance, and each point's squared Mahalanobis distance."""
    centre = weights @ points
    centred = points - centre
    covariance = (centred.T * weights) @ centred
    return centre, covariance, np.einsum("ij,ij->i", centred @ np.linalg.inv(covariance), centred)


def _from_shape(centre: Floats, shape: Floats) -> Ellipse:
    (small, large), directions = np.linalg.eigh(shape)
    x, y = directions[:, 1]
    return Ellipse(centre, math.sqrt(large), math.sqrt(small), math.atan2(y, x))


def _segment(points: Floats) -> Ellipse:
    """As long as the diagonal of the points' box, and parallel to their leftmost and rightmost."""
    low, high = points.min(axis=0), points.max(axis=0)
    run, rise = points[points[:, 0].argmax()] - points[points[:, 0].argmin()]
    angle = math.atan(rise / run) if run else math.pi / 2
    return Ellipse((low + high) / 2, math.hypot(*(high - low)) / 2, _SEGMENT_THICKNESS, angle)


def _widened_segment(points: Floats, extent: Floats) -> Ellipse:
    """A narrow ellipse, in R's proportions."""
    width, height = np.ptp(points, axis=0)
    is_upright, is_level = width <= extent[0] / 70, height <= extent[1] / 50
    if is_upright and is_level:
        return _dot(points[0], extent)
    line = _segment(points)
    line = line._replace(along=1.05 * line.along)
    if is_upright:
        return line._replace(across=extent[0] / 40 or 1.0, angle=math.pi / 2)
    return line._replace(across=(extent[1] / 40 or 1.0) if is_level else height / 10)


def _dot(point: Floats, extent: Floats) -> Ellipse:
    return Ellipse(point, extent[0] / 90 or 1.0, extent[1] / 70 or 1.0)
