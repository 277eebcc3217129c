"""Draw the clusters of a `ClusterMap`."""

from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import to_rgba
from matplotlib.lines import Line2D

from rcompat._core.conditions import warn
from rcompat._core.labels import r_names
from rcompat._core.recycling import as_list, recycled
from rcompat._kernels.arrays import Floats, Ints
from rcompat._plots import style
from rcompat._plots.point_labels import Repeller, label_points
from rcompat._plots.r_graphics import colour, symbol
from rcompat.factoextra._cluster_map import ClusterMap
from rcompat.factoextra._ggpar import Look
from rcompat.factoextra._outlines import outline

# Typographic points for each unit of R's sizes.
_POINT_SCALE, _LABEL_SCALE = 3.0, 2 / 3
_MOST_VECTOR_POINTS = 10_000


class Marks(NamedTuple):
    """R's symbol or symbols for points, their size, and the size of their labels."""

    shape: Any
    pointsize: float
    labelsize: float


class Layers(NamedTuple):
    """What to draw for each cluster. `outline` is one of `OUTLINES`, or None."""

    points: bool
    text: bool
    repel: bool
    centres: bool
    stars: bool
    outline: str | None
    level: float
    alpha: float


class Group(NamedTuple):
    """A cluster, or the noise, with the arguments of `Axes.plot` that mark its rows."""

    name: str
    rows: Ints
    colour: str
    symbol: dict[str, Any]
    marks: Marks
    is_noise: bool = False

    @property
    def is_summarised(self) -> bool:
        """Whether it has an outline and a centre."""
        return len(self.rows) > 0 and not self.is_noise


def groups_of(plan: ClusterMap, look: Look, marks: Marks, noise: Marks, ink: Any) -> list[Group]:
    """The clusters in the order of their labels, and then any noise, in the colour `ink`."""
    levels, shown = plan.clusters.categories, np.isfinite(plan.points).all(1)
    if not shown.all():
        warn(f"Removed {np.sum(~shown)} rows containing missing values")
    rows = [np.flatnonzero(shown & (plan.clusters.codes == code)) for code in range(len(levels))]
    # Numbered clusters keep the colours that they have in every other plot.
    is_numbered = levels.dtype.kind in "iuf" and ((levels >= 0) & (levels % 1 == 0)).all()
    numbers = [int(level) for level in levels] if is_numbered else list(range(1, len(levels) + 1))
    names, last = r_names(levels, len(levels)), []
    if plan.has_noise and numbers[0] == 0:
        ink = style.cluster_colour(0) if ink is None else colour(ink)
        last = [Group("noise", rows[0], ink, _symbols(noise.shape, [0], [ink])[0], noise, True)]
        names, rows, numbers = names[1:], rows[1:], numbers[1:]
    colours = look.colours(numbers)
    symbols = _symbols(marks.shape, numbers, colours)
    return [
        Group(*parts, marks) for parts in zip(names, rows, colours, symbols, strict=True)
    ] + last


def draw_groups(ax: Axes, plan: ClusterMap, groups: list[Group], layers: Layers) -> list[Line2D]:
    """Draw every layer of every group, and return their keys for a legend."""
    names, labels = r_names(plan.rows, len(plan.points)) if layers.text else [], []
    shrink = float(np.clip(np.sqrt(500 / len(plan.points)), 0.25, 1))
    for group in groups:
        points, size = plan.points[group.rows], _POINT_SCALE * group.marks.pointsize
        if layers.points:
            is_many = len(plan.points) > _MOST_VECTOR_POINTS
            ax.plot(*points.T, **_marker(group, shrink * size), zorder=2, rasterized=is_many)
        if layers.text:
            height = _LABEL_SCALE * group.marks.labelsize
            lift = (size + height) / 2 + 1 if layers.points else 0
            own = [names[row] for row in group.rows]
            labels += label_points(ax, points, own, group.colour, height, lift)
            ax.update_datalim(points)
        if group.is_summarised:
            _draw_summary(ax, points, group, layers)
    ax.margins(0.08 if layers.text else 0.04)
    ax.autoscale_view()
    if plan.is_flat:
        levels = r_names(plan.clusters.categories, len(plan.clusters.categories))
        ax.set_yticks(range(1, len(levels) + 1), levels, **style.LITERAL)
        ax.set_ylim(0.5, len(levels) + 0.5)
    if layers.repel and labels:
        marked = [group for group in groups if layers.centres and group.is_summarised]
        centres = np.reshape([plan.points[group.rows].mean(0) for group in marked], (-1, 2))
        ax.add_artist(Repeller(ax, labels, centres))
    return [Line2D([], [], **_marker(group, 6)) for group in groups]


def _draw_summary(ax: Axes, points: Floats, group: Group, layers: Layers) -> None:
    """A cluster's outline, its mean, and the rays from that to its points."""
    centre = points.mean(0)
    if layers.outline and (edge := outline(points, layers.outline, layers.level)) is not None:
        shade = to_rgba(group.colour, layers.alpha)
        ax.fill(*edge.T, facecolor=shade, edgecolor=group.colour, linewidth=0.9, zorder=1)
    if layers.stars:
        rays = [np.array([centre, point]) for point in points]
        ax.add_collection(LineCollection(rays, colors=group.colour, linewidths=0.5, zorder=1))
    if layers.centres:
        marker = _marker(group, 2 * _POINT_SCALE * group.marks.pointsize)
        if group.marks.shape is None:
            marker |= {"markeredgecolor": style.INK, "markeredgewidth": 0.8}
        ax.plot(*centre, **marker, zorder=3)


def _marker(group: Group, size: float) -> dict[str, Any]:
    return {"linestyle": "none", "markersize": size, "markeredgewidth": size / 7} | group.symbol


def _symbols(shape: Any, numbers: list[int], colours: list[str]) -> list[dict[str, Any]]:
    if shape is None:
        pairs = zip(numbers, colours, strict=True)
        return [{"marker": style.cluster_marker(number), "color": ink} for number, ink in pairs]
    shapes = recycled(as_list(shape), len(colours))
    return [symbol(pch, ink, ink) for pch, ink in zip(shapes, colours, strict=True)]
