"""Points in the plane, coloured by cluster, with an outline round each."""

import numpy as np
from matplotlib.axes import Axes
from scipy.spatial import ConvexHull, QhullError

from rcompat._kernels.arrays import Floats, Ints
from rcompat._plots.style import cluster_colour, cluster_marker, cluster_name, legend


def point_area(count: int) -> float:
    """The area of each of `count` markers: smaller, the more there are."""
    return float(np.clip(6000 / max(count, 1), 3, 26))


def draw_points(ax: Axes, points: Floats, labels: Ints, *, with_legend: bool = True) -> None:
    """Scatter n x 2 points by their 1-based labels; 0 is noise."""
    area = point_area(len(points))
    present = np.unique(labels).tolist()
    handles = [
        ax.scatter(
            points[labels == label, 0], points[labels == label, 1], s=area,
            color=cluster_colour(label), marker=cluster_marker(label), linewidths=0, zorder=2,
        )
        for label in present
    ]  # fmt: skip
    if with_legend:
        legend(ax, handles, [cluster_name(label) for label in present], "Cluster")


def convex_hull(points: Floats) -> Floats:
    """The vertices of the hull; for points on a line, its two ends."""
    try:
        return points[ConvexHull(points).vertices]
    except QhullError:
        return points[np.lexsort(points.T)[[0, -1]]]


def ellipse(centre: Floats, shape: Floats, radius: float = 1.0) -> Floats:
    """The vertices at a Mahalanobis distance `radius` from the centre, for a 2 x 2 covariance."""
    variances, directions = np.linalg.eigh(shape)
    angles = np.linspace(0, 2 * np.pi, 121)
    circle = np.column_stack([np.cos(angles), np.sin(angles)])
    return centre + radius * (circle * np.sqrt(variances.clip(0))) @ directions.T
