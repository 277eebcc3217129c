"""Points in the plane, coloured by cluster, with an outline round each."""

from collections.abc import Callable, Sequence
from itertools import permutations
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import FigureBase
from matplotlib.lines import Line2D
from scipy.spatial import ConvexHull, QhullError

from rcompat._core.recycling import as_list, recycled
from rcompat._kernels.arrays import Floats, Ints
from rcompat._plots.lettering import SMALLEST_SIZE, fit_labels
from rcompat._plots.r_graphics import colours, symbol
from rcompat._plots.style import LITERAL, cluster_colour, cluster_marker, cluster_name, legend

_PANEL_INCHES = 1.9


class ClusterLook(NamedTuple):
    """R's colours and `pch` for clusters 1, 2, ..., or None for ours. Noise never changes."""

    col: Any = None
    pch: Any = None
    cex: float = 1.0

    def colour(self, label: int) -> str:
        """The colour of a cluster."""
        is_usual = self.col is None or label < 1
        return cluster_colour(label) if is_usual else colours(self.col, label)[-1]

    def marks(self, label: int) -> dict[str, Any]:
        """The arguments of `Axes.plot` for its points."""
        ink = self.colour(label)
        if self.pch is None or label < 1:
            return {"marker": cluster_marker(label), "color": ink, "markeredgewidth": 0}
        return symbol(recycled(as_list(self.pch), label)[-1], ink, "white") | {"mew": 0.7}


USUAL_LOOK = ClusterLook()


def point_area(count: int) -> float:
    """The area of each of `count` markers: smaller, the more there are."""
    return float(np.clip(6000 / max(count, 1), 3, 26))


def draw_points(
    ax: Axes,
    points: Floats,
    labels: Ints,
    look: ClusterLook = USUAL_LOOK,
    *,
    with_legend: bool = True,
) -> None:
    """Scatter n x 2 points by their 1-based labels; 0 is noise."""
    for label in np.unique(labels).tolist():
        x, y = points[labels == label].T
        area = look.cex**2 * max(point_area(len(points)), 16 * (label < 1))  # a cross is faint
        if look.pch is None:
            ink, marker = look.colour(label), cluster_marker(label)
            ax.scatter(x, y, area, color=ink, marker=marker, linewidths=0, zorder=2)
        else:
            ax.plot(x, y, linestyle="", markersize=area**0.5, **look.marks(label))
    if with_legend:
        cluster_legend(ax, labels, look)


def cluster_legend(ax: Axes, labels: Ints, look: ClusterLook = USUAL_LOOK) -> None:
    """Name the colour and marker of each label that occurs."""
    present = np.unique(labels).tolist()
    handles = [Line2D([], [], linestyle="", markersize=6, **look.marks(label)) for label in present]
    legend(ax, handles, [cluster_name(label) for label in present], "Cluster")


def pairs_size(count: int) -> tuple[float, float]:
    """The inches for `draw_pairs` of `count` variables, with a legend."""
    return _PANEL_INCHES * count + 0.9, _PANEL_INCHES * count


def draw_pairs(
    part: FigureBase, names: Sequence[str], draw: Callable[[Axes, list[int]], Any]
) -> Axes:
    """A matrix of panels, each given to `draw` with the places of its two variables.

    Returns the panel beside which a legend belongs.
    """
    count = len(names)
    grid: Any = part.subplots(count, count, sharex="col", sharey="row")
    for row, column in permutations(range(count), 2):
        draw(grid[row, column], [column, row])
    canvas = grid[0, 0].figure  # `part`, which its type does not give a size
    width = (72 * canvas.bbox.width / canvas.dpi - 100) / count - 8
    fitted = fit_labels(names, np.inf, max(width, 2 * SMALLEST_SIZE))
    for panel, name in zip(grid.diagonal(), fitted.texts, strict=True):
        place = {"ha": "center", "va": "center", "transform": panel.transAxes}
        panel.text(0.5, 0.5, name, size=fitted.size, **place, **LITERAL)
    return grid[(count - 1) // 2, -1]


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
