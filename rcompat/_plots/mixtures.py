"""The pictures of a Gaussian mixture: its BIC curves, its components and its density."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba_array
from matplotlib.contour import ContourSet
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from rcompat._kernels.arrays import Floats, Ints
from rcompat._plots.lettering import text_width
from rcompat._plots.picture import drawing
from rcompat._plots.scatter import ClusterLook, ellipse
from rcompat._plots.style import INK, MUTED, cluster_marker, cluster_name

_LEVEL_SIZE = 7.0


def draw_criterion(
    ax: Axes, counts: Ints, curves: Floats, styles: Sequence[dict[str, Any]]
) -> list[Line2D]:
    """One curve for each column of `curves`, broken where it is NaN."""
    ax.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    return [
        ax.plot(counts, curve, **style)[0] for curve, style in zip(curves.T, styles, strict=True)
    ]


def draw_components(ax: Axes, means: Floats, covariances: Floats) -> None:
    """Each component's centre, and its ellipse at one standard deviation."""
    for mean, covariance in zip(means, covariances, strict=True):
        ax.plot(*ellipse(mean, covariance).T, color=INK, linewidth=1, zorder=3)
    ax.scatter(*means.T, marker="+", color=INK, linewidths=1, zorder=3)


def draw_uncertainty(
    ax: Axes, points: Floats, labels: Ints, uncertainty: Floats, look: ClusterLook
) -> None:
    """Points in their cluster's colour, larger and more solid the less certain their label is."""
    order = np.argsort(uncertainty, kind="stable")
    doubt = uncertainty[order] / max(float(uncertainty.max()), 0.01)
    colours = to_rgba_array([look.colour(label) for label in labels[order].tolist()])
    colours[:, 3] = 0.55 + 0.35 * doubt
    areas, is_noise = look.cex**2 * (7 + 90 * doubt), labels[order] == 0
    for rows, marker, extra in ((~is_noise, "o", 0), (is_noise, cluster_marker(0), 12)):
        if rows.any():
            x, y = points[order[rows]].T
            ax.scatter(x, y, areas[rows] + extra, colours[rows], marker=marker, linewidths=0)


def draw_strips(ax: Axes, values: Floats, labels: Ints, look: ClusterLook) -> None:
    """One variable as rows of ticks: all the values, and above them each cluster's."""
    present = np.unique(labels).tolist()
    ax.eventplot(
        [values, *(values[labels == label] for label in present)],
        colors=[INK, *map(look.colour, present)], linelengths=0.5, linewidths=0.8,
    )  # fmt: skip
    ax.set_yticks(range(len(present) + 1), ["all", *map(cluster_name, present)])


def draw_spikes(ax: Axes, values: Floats, labels: Ints, heights: Floats, look: ClusterLook) -> None:
    """A line up from each value of one variable, in its cluster's colour."""
    colours = [look.colour(label) for label in labels.tolist()]
    ax.vlines(values, 0, heights, colors=colours, linewidth=1)
    ax.scatter(values, np.zeros_like(values), c=colours, marker="|", linewidths=0.8)


def draw_density(ax: Axes, grid: list[Floats], density: Floats, points: Floats, **pen: Any) -> None:
    """A curve over one variable or labelled contours over two, with the data behind."""
    if len(grid) == 1:
        ax.plot(grid[0], density, **pen)
        ax.scatter(points[:, 0], np.zeros(len(points)), color=MUTED, marker="|", linewidths=0.6)
        return
    ax.scatter(points[:, 0], points[:, 1], s=4, color=MUTED, alpha=0.6, linewidths=0)
    levels = np.asarray(MaxNLocator(10, steps=[1, 2, 5, 10]).tick_values(0, density.max()))
    contours = ax.contour(
        *grid, density.T, levels=levels[levels > 0],
        colors=pen["color"], linewidths=0.6 * pen["linewidth"], linestyles=[pen["linestyle"]],
    )  # fmt: skip
    drawing().last_steps.append(lambda: _label_contours(ax, contours))


def _label_contours(ax: Axes, contours: ContourSet) -> None:
    """Write each line's level on it, where that covers no other label."""
    taken: list[Floats] = []
    size = 0.9 * 72 * np.array(ax.bbox.size) / ax.figure.dpi  # the layout may yet take a little
    scale = size / ax.viewLim.size
    for level, lines in zip(contours.levels, contours.allsegs, strict=True):
        reach = _LEVEL_SIZE * (text_width(f"{level:g}") + 1)
        for line in lines:
            places = (line - ax.viewLim.p0) * scale
            if len(line) < 3 or np.ptp(places, axis=0).max() < reach:
                continue
            free = ((places > reach / 2) & (places < size - reach / 2)).all(1)
            for other in taken:
                free &= (abs(places - other) > (reach, 1.5 * _LEVEL_SIZE)).any(axis=1)
            if free.any():
                steps = np.gradient(places, axis=0)
                best = np.where(free, abs(steps[:, 1]) / (np.hypot(*steps.T) + 1e-9), 2).argmin()
                taken.append(places[best])
                x, y = line[best]
                ax.text(
                    x, y, f"{level:g}", size=_LEVEL_SIZE, color=INK, ha="center",
                    va="center", bbox={"fc": "white", "ec": "none", "pad": 0.4}, in_layout=False,
                )  # fmt: skip
