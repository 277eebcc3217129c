"""The pictures of a Gaussian mixture: its BIC curves, its components and its density."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba_array
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from rcompat._kernels.arrays import Floats, Ints
from rcompat._plots.scatter import ellipse
from rcompat._plots.style import INK, MUTED, cluster_colour, cluster_marker, cluster_name, legend


def draw_criterion(
    ax: Axes, counts: Ints, curves: Floats, styles: Sequence[dict[str, Any]]
) -> list[Line2D]:
    """One curve for each column of `curves`, broken where it is NaN."""
    ax.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    return [
        ax.plot(counts, curve, **{"markersize": 4.5, "linewidth": 1, **style})[0]
        for curve, style in zip(curves.T, styles, strict=True)
    ]


def draw_components(ax: Axes, means: Floats, covariances: Floats) -> None:
    """Each component's centre, and its ellipse at one standard deviation."""
    for mean, covariance in zip(means, covariances, strict=True):
        ax.plot(*ellipse(mean, covariance).T, color=INK, linewidth=1, zorder=3)
    ax.scatter(*means.T, marker="+", color=INK, linewidths=1, zorder=3)


def draw_uncertainty(ax: Axes, points: Floats, labels: Ints, uncertainty: Floats) -> None:
    """Points in their cluster's colour, larger and more solid the less certain their label is."""
    order = np.argsort(uncertainty, kind="stable")
    doubt = uncertainty[order] / max(float(uncertainty.max()), 0.01)
    colours = to_rgba_array([cluster_colour(label) for label in labels[order].tolist()])
    colours[:, 3] = 0.55 + 0.35 * doubt
    areas, is_noise = 7 + 90 * doubt, labels[order] == 0
    for rows, marker, extra in ((~is_noise, "o", 0), (is_noise, cluster_marker(0), 12)):
        if rows.any():
            x, y = points[order[rows]].T
            ax.scatter(x, y, areas[rows] + extra, colours[rows], marker=marker, linewidths=0)


def draw_strips(ax: Axes, values: Floats, labels: Ints) -> None:
    """One variable as rows of ticks: all the values, and above them each cluster's."""
    present = np.unique(labels).tolist()
    ax.eventplot(
        [values, *(values[labels == label] for label in present)],
        colors=[INK, *map(cluster_colour, present)], linelengths=0.5, linewidths=0.8,
    )  # fmt: skip
    ax.set_yticks(range(len(present) + 1), ["all", *map(cluster_name, present)])


def draw_spikes(ax: Axes, values: Floats, labels: Ints, heights: Floats) -> None:
    """A line up from each value of one variable, in its cluster's colour."""
    colours = [cluster_colour(label) for label in labels.tolist()]
    ax.vlines(values, 0, heights, colors=colours, linewidth=1)
    ax.scatter(values, np.zeros_like(values), c=colours, marker="|", linewidths=0.8)


def draw_density(ax: Axes, grid: list[Floats], density: Floats, points: Floats) -> None:
    """A curve over one variable or contours over two, with the data behind."""
    if len(grid) == 1:
        ax.plot(grid[0], density, color=cluster_colour(1))
        ax.scatter(points[:, 0], np.zeros(len(points)), color=MUTED, marker="|", linewidths=0.6)
    else:
        ax.scatter(points[:, 0], points[:, 1], s=4, color=MUTED, linewidths=0)
        ax.contour(*grid, density.T, levels=9, colors=cluster_colour(1), linewidths=0.9)


def cluster_legend(ax: Axes, labels: Ints, *, with_markers: bool) -> None:
    """Name the colour of each label that occurs."""
    present = np.unique(labels).tolist()
    markers = [cluster_marker(label) if with_markers or not label else "o" for label in present]
    handles = [
        Line2D([], [], color=cluster_colour(label), marker=marker, ms=6, mew=0, linestyle="")
        for label, marker in zip(present, markers, strict=True)
    ]
    legend(ax, handles, [cluster_name(label) for label in present], "Cluster")
