"""Trees whose leaves point in all directions: round a circle, or without a root."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.branches import Branches
from rcompat._plots.layout import make_room, room
from rcompat._plots.leaf_labels import GAP, LeafLabels, write_labels
from rcompat._plots.lettering import PITCH, Lettering, label_length, note_thinning, type_size
from rcompat._plots.style import MUTED
from rcompat._plots.tree import Pen, draw_edges, height_ticks

_HUB = 0.08  # the root's distance from the centre; the leaves' is 1
_OPENING = np.radians(14)  # left free at the top, for the height scale
# The least and the most points that a figure grows to give the tree inside its labels.
_RADIUS, _MOST_RADIUS = 130.0, 420.0


def round_size(count: int) -> tuple[float, float]:
    """The inches for a figure in which `count` leaves round a circle can be told apart."""
    side = float(np.clip(3 + 0.045 * count, 6.4, 12))
    return side, side


class Dial:
    """The map from places and heights to the plane: clockwise from the top, the root inside."""

    def __init__(self, tree: Branches) -> None:
        self.low, self.high = float(tree.y.min()), float(tree.y.max())
        self.first = tree.x.min() - 0.5
        self.pitch = (2 * np.pi - _OPENING) / (tree.x.max() + 0.5 - self.first)

    def angle(self, x: Floats) -> Floats:
        """The direction of a place, in radians."""
        return np.pi / 2 - _OPENING / 2 - (x - self.first) * self.pitch

    def radius(self, y: Floats | float) -> Floats:
        """The distance of a height from the centre."""
        return _HUB + (1 - _HUB) * (self.high - np.asarray(y)) / (self.high - self.low or 1)

    def arc(self, start: float, stop: float, y: float) -> Floats:
        """The vertices of a line at one height."""
        x = np.linspace(start, stop, 2 + int(40 * abs(stop - start) * self.pitch))
        return self.radius(y) * _directions(self.angle(x))


def draw_circular(ax: Axes, tree: Branches, labels: LeafLabels, pen: Pen) -> Dial:
    """Draw a tree with its root in the centre and its leaves on a circle."""
    dial = Dial(tree)
    points = dial.radius(tree.y)[:, None] * _directions(dial.angle(tree.x))
    lines = [
        np.vstack([dial.arc(tree.x[above], tree.x[node], tree.y[above]), points[node]])
        for node, above in enumerate(tree.parent)
    ]
    outline = _directions(np.linspace(0, 2 * np.pi, 5))
    angles = dial.angle(tree.x[tree.leaves])
    spacing, _ = _letter(ax, labels, points[tree.leaves], angles, outline, dial.pitch)
    draw_edges(ax, lines, pen, spacing)
    for height in height_ticks(dial.low, dial.high, 5):
        ring = dial.arc(tree.x.min() - 0.5, tree.x.max() + 0.5, height)
        ax.plot(*ring.T, color="#e6e6e6", linewidth=0.6, zorder=0.5)
        place = (0, float(dial.radius(height)))
        ax.text(*place, f"{height:g}", size=7, color=MUTED, ha="center", va="center")
    return dial


def draw_sector(
    ax: Axes,
    dial: Dial,
    leaves: tuple[float, float],
    top: float,
    bottom: float | None,
    **style: Any,
) -> None:
    """Frame the leaves at places `leaves[0]` to `leaves[1]` of a circular tree."""
    left, right = leaves[0] - 0.34, leaves[1] + 0.33
    rim = dial.arc(right, left, dial.low if bottom is None else bottom)
    ax.fill(*np.vstack([dial.arc(left, right, top), rim]).T, zorder=0.9, **style)


def draw_unrooted(ax: Axes, tree: Branches, labels: LeafLabels, pen: Pen, repel: bool) -> None:
    """Draw a tree without a root, as in `equal_angle_layout`.

    Labels that would collide at their leaves, or all if `repel`, move out to a ring.
    """
    points, angles = equal_angle_layout(tree)
    tips, angles = points[tree.leaves], angles[tree.leaves]
    pitch = 2 * np.pi / len(tips)
    nearest = np.hypot(*(tips - np.roll(tips, 1, axis=0)).T).min()
    on_ring = bool(labels.texts) and (repel or nearest < 0.07)
    anchors = 1.05 * _directions(angles) if on_ring else tips
    spacing, shown = _letter(ax, labels, anchors, angles, points, pitch)
    if on_ring:
        colours = [labels.colours[leaf] for leaf in shown] if labels.colours else MUTED
        leaders = list(np.stack([tips, anchors], axis=1)[shown])
        style = {"linewidths": 0.5, "alpha": 0.35}
        ax.add_collection(LineCollection(leaders, colors=colours, **style), autolim=False)
    draw_edges(ax, np.stack([points[tree.parent], points], axis=1), pen, spacing)


def equal_angle_layout(tree: Branches) -> tuple[Floats, Floats]:
    """Each node's point within the unit circle, and the direction of the edge that leads to it.

    Felsenstein's method: every leaf has an equal share of the full turn, and an edge points to
    the middle of its leaves' shares, so that no two edges cross. An edge's length is the square
    root of its difference in height, or the low branches would be too short to see.
    """
    first, last = _leaf_ranges(tree)
    angles = np.pi / 2 - np.pi * (first + last + 1) / len(tree.leaves)
    steps = np.sqrt(np.abs(tree.y[tree.parent] - tree.y))[:, None] * _directions(angles)
    points = np.zeros_like(steps)
    for node in range(1, len(points)):
        points[node] = points[tree.parent[node]] + steps[node]
    points -= (points.min(axis=0) + points.max(axis=0)) / 2
    return points / (np.hypot(*points.T).max() or 1), angles


def _leaf_ranges(tree: Branches) -> tuple[Ints, Ints]:
    first, last = np.full(len(tree.x), len(tree.leaves)), np.zeros(len(tree.x), np.int64)
    first[tree.leaves] = last[tree.leaves] = np.arange(len(tree.leaves))
    for node in range(len(first) - 1, 0, -1):
        above = tree.parent[node]
        first[above], last[above] = min(first[above], first[node]), max(last[above], last[node])
    return first, last


def _directions(angles: Floats) -> Floats:
    return np.column_stack([np.cos(angles), np.sin(angles)])


def _letter(
    ax: Axes, labels: LeafLabels, tips: Floats, angles: Floats, body: Floats, pitch: float
) -> tuple[float, Ints]:
    """Write the labels and zoom so that they and `body` just fit.

    Gives the leaves' spacing, and those of them that have a label.
    """
    ax.set(xticks=[], yticks=[])
    ax.spines[:].set_visible(False)
    radius = max(PITCH * type_size(0, labels.size) / pitch * bool(labels.texts), _RADIUS)
    if radius > _MOST_RADIUS:  # the labels will be thinned in any case
        radius = _RADIUS
    length = label_length(labels.texts, type_size(pitch * radius, labels.size))
    margin = 2 * GAP + labels.size
    size = make_room(ax, np.full(2, 2.05 * (radius + min(length, 1.5 * _RADIUS) + margin)))
    half = size.min() / 2.05 - margin
    longest = min(length, max(half - radius, 0.4 * half))
    lettering = labels.fitted(pitch * (half - longest), longest + 1)
    if len(lettering.shown) < lettering.total:  # the note takes some room
        note_thinning(ax, len(lettering.shown), lettering.total)
        size = room(ax)
    scale, centre = _zoom(size, lettering, tips, angles, body)
    limits = centre + np.outer([-0.5, 0.5], size / scale)
    ax.set(xlim=limits[:, 0], ylim=limits[:, 1], aspect="equal")
    write_labels(ax, labels, lettering, tips, np.degrees(angles))
    return scale * pitch, lettering.shown


def _zoom(
    size: Floats, lettering: Lettering, tips: Floats, angles: Floats, body: Floats
) -> tuple[float, Floats]:
    """The largest scale, in points per unit, at which everything fits, and the centre."""
    reaches = lettering.lengths[:, None] * _directions(angles[lettering.shown])
    scale = float(size.max())
    while True:
        extent = np.vstack([body * scale, tips * scale, tips[lettering.shown] * scale + reaches])
        if scale < 1 or (np.ptp(extent, axis=0) + lettering.size <= size).all():
            return scale, (extent.min(axis=0) + extent.max(axis=0)) / (2 * scale)
        scale *= 0.98
