"""A tree along a height axis, with its leaves in a row."""

from collections.abc import Sequence
from typing import Any, Literal, NamedTuple

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.patches import Rectangle
from matplotlib.ticker import MaxNLocator

from rcompat._kernels.arrays import Floats
from rcompat._objects.branches import Branches
from rcompat._objects.generics import plot
from rcompat._plots.layout import make_room, room
from rcompat._plots.leaf_labels import LeafLabels, write_labels
from rcompat._plots.lettering import LONGEST_LABEL, PITCH, label_length, note_thinning, type_size
from rcompat._plots.parameters import limits
from rcompat._plots.style import INK, LITERAL

#: The side of the picture at which the leaves are.
Side = Literal["bottom", "right", "left"]
_LABEL_ANGLES = {"bottom": 270, "right": 0, "left": 180}
#: The points of depth that a figure grows to give the tree beside its labels.
TREE_DEPTH = 190.0


class Pen(NamedTuple):
    """How edges are drawn: one value, or a list with one for each node. Widths are in points."""

    colour: Any = INK
    width: Any = 0.9
    dashes: Any = "solid"


def tree_size(count: int, side: Side = "bottom") -> tuple[float, float]:
    """The inches for a figure in which `count` leaves can be told apart."""
    if side == "bottom":
        return float(np.clip(1 + 0.14 * count, 6.4, 14)), 5.0
    return 6.4, float(np.clip(1 + 0.14 * count, 4.6, 14))


def draw_edges(ax: Axes, lines: Sequence[Floats] | Floats, pen: Pen, spacing: float) -> None:
    """Draw all the edges as one artist, more finely where leaves are few points apart."""
    widths = np.multiply(pen.width, np.clip(spacing / 3, 0.35, 1))
    # Square ends close the corners, but would also close the gaps between dashes.
    ends = "projecting" if pen.dashes == "solid" else "butt"
    edges = LineCollection(
        list(lines), colors=pen.colour, linewidths=widths, linestyles=pen.dashes, capstyle=ends,
        joinstyle="miter",
    )  # fmt: skip
    ax.add_collection(edges, autolim=False)


def draw_tree(
    ax: Axes,
    tree: Branches,
    labels: LeafLabels,
    pen: Pen,
    *,
    side: Side = "bottom",
    slanted: bool = False,
    span: tuple[float, float] | None = None,
    label_room: float = 0.0,
    label_shift: float = 0.0,
    boxed: bool = False,
    longest: float | None = None,
) -> None:
    """Draw a tree and its labels, with the limits set so that the labels lie inside the axes.

    The figure grows, if it may, to hold a label on every leaf and the whole of the longest.

    Args:
        span: The limits along the leaves; by default, just outside the first and the last.
        label_room: The least room below the lowest leaf, in points.
        label_shift: A further distance from leaf to label, in units of height.
        boxed: Write the labels level and in boxes.
        longest: The most points for a label, from a caller that has settled the figure's size.
    """
    order = slice(None, None, 1 if side == "bottom" else -1)
    low, high = tree.y.min(), max(tree.y.max(), tree.y[0] if tree.stem is None else tree.stem)
    high = high if high > low else low + 1
    first, last = span or (tree.x.min() - 0.7, tree.x.max() + 0.7)
    _rule_heights(ax, low, high, side)
    _set_limits(ax, (first, last), (low, high), side)
    tips = np.column_stack([tree.x, tree.y - label_shift])[tree.leaves]
    places = abs(last - first) / np.diff(tips[:, 0]).min(initial=max(abs(last - first), 1))
    is_settled = longest is not None or not labels.texts
    breadth, depth = room(ax)[order] if is_settled else _room_for_labels(ax, labels, places, order)
    spacing = breadth / abs(last - first)
    longest = min(longest or LONGEST_LABEL, max(depth - TREE_DEPTH, 0.55 * depth))
    lettering = labels.fitted(breadth / places, longest)
    if len(lettering.shown) < lettering.total:  # the note takes some room
        note_thinning(ax, len(lettering.shown), lettering.total)
        depth = room(ax)[order][1]
    lengths = lettering.lengths
    if boxed and side == "bottom":
        lengths = np.full_like(lengths, 2.5 * lettering.size)

    top = high + 0.02 * (high - low)
    # A label takes a fixed share of the axes, whatever the limits; the rest must reach its tip.
    shares = np.append(lengths, np.clip(label_room, 0.02 * depth, 0.8 * depth)) / depth
    reaches = top - np.append(tips[lettering.shown, 1], low)
    bottom = top - (reaches / (1 - shares.clip(max=0.8))).max()
    _set_limits(ax, (first, last), (bottom, top), side)
    _thin_ticks(ax, low, high, depth * (high - low) / (top - bottom), side)
    _centre_title(ax, ((low + high) / 2 - bottom) / (top - bottom), side)
    draw_edges(ax, tree.edges(slanted)[..., order], pen, spacing)
    style = _boxed_text(side) if boxed else {}
    write_labels(ax, labels, lettering, tips[:, order], _LABEL_ANGLES[side], **style)


def _room_for_labels(ax: Axes, labels: LeafLabels, places: float, order: slice) -> Floats:
    """The points along the leaves and along the heights, after any growth."""
    breadth = PITCH * type_size(0, labels.size) * places
    breadth = make_room(ax, np.array([breadth, 0])[order], or_stay=True)[order][0]
    length = label_length(labels.texts, type_size(breadth / places, labels.size))
    return make_room(ax, np.array([0, TREE_DEPTH + length + 1])[order])[order]


def _centre_title(ax: Axes, middle: float, side: Side) -> None:
    """Put the title of the heights beside them, and not beside the labels."""
    if side == "bottom":
        ax.yaxis.label.set_y(middle)
    else:
        ax.xaxis.label.set_x(1 - middle if side == "right" else middle)


def _boxed_text(side: Side) -> dict[str, Any]:
    box = {"bbox": {"facecolor": "white", "edgecolor": INK, "linewidth": 0.6, "pad": 2}}
    return box | ({"rotation": 0, "ha": "center", "va": "top"} if side == "bottom" else {})


def _set_limits(
    ax: Axes, along: tuple[float, float], heights: tuple[float, float], side: Side
) -> None:
    if side == "bottom":
        ax.set(xlim=along, ylim=heights)
    else:
        ax.set(xlim=heights[::-1] if side == "right" else heights, ylim=along)


def _rule_heights(ax: Axes, low: float, high: float, side: Side) -> None:
    """Keep only the height axis, and only as far as the tree reaches."""
    ruled, bare = (ax.yaxis, ax.xaxis) if side == "bottom" else (ax.xaxis, ax.yaxis)
    ticks = height_ticks(low, high)
    ruled.set_ticks(ticks)
    bare.set_ticks([])
    ax.spines[:].set_visible(False)
    spine = ax.spines["left" if side == "bottom" else "bottom"]
    spine.set_visible(True)
    spine.set_bounds(low, high)


def _thin_ticks(ax: Axes, low: float, high: float, points: float, side: Side) -> None:
    """Fewer numbers on a height axis that the labels have left only so many `points`."""
    ruled = ax.yaxis if side == "bottom" else ax.xaxis
    digits = max((len(f"{tick:g}") for tick in height_ticks(low, high)), default=1)
    most = int(points / (14 if side == "bottom" else 6.5 * digits + 4))
    ruled.set_ticks(height_ticks(low, high, int(np.clip(most, 1, 7))))


def height_ticks(low: float, high: float, most: int = 7) -> Floats:
    """Round heights from `low` to `high`."""
    ticks = np.asarray(MaxNLocator(most, steps=[1, 2, 5, 10]).tick_values(low, high))
    slack = 1e-9 * (high - low)
    return ticks[(ticks >= low - slack) & (ticks <= high + slack)]


def axes_with_tree(ax: Axes | None, tree: Any, **options: Any) -> Axes:
    """The given or the current axes, to add frames to. On empty ones the tree is drawn first."""
    if ax is None and plt.get_fignums():
        ax = plt.gca()
    return ax if ax is not None and ax.has_data() else plot(tree, ax=ax, **options)


def draw_box(
    ax: Axes,
    leaves: tuple[float, float],
    top: float,
    bottom: float | None = None,
    side: Side = "bottom",
    text: Any = None,
    **style: Any,
) -> None:
    """Frame the leaves at places `leaves[0]` to `leaves[1]`, by default with their labels."""
    if bottom is None:
        bottom = min(ax.get_ylim() if side == "bottom" else ax.get_xlim())
    left, right = leaves[0] - 0.34, leaves[1] + 0.33
    corner, size = (left, bottom), (right - left, top - bottom)
    if side != "bottom":
        corner, size = corner[::-1], size[::-1]
    ax.add_patch(Rectangle(corner, *size, clip_on=False, zorder=0.9, **style))
    if text is not None:
        middle = ((left + right) / 2, bottom)[:: 1 if side == "bottom" else -1]
        beyond = {"ha": "center", "va": "top"} if side == "bottom" else {"va": "center"}
        offset = (0, -3) if side == "bottom" else (3, 0)
        options: dict[str, Any] = LITERAL | beyond | {"annotation_clip": False}
        ax.annotate(
            str(text), (middle[0], middle[1]), offset, textcoords="offset points", **options
        )


def zoom(ax: Axes, xlim: Any, ylim: Any) -> None:
    """Apply R's limits, if given, and end the height axis where the view does."""
    ax.set(xlim=limits(xlim, "xlim"), ylim=limits(ylim, "ylim"))
    for spine, view in ((ax.spines["bottom"], ax.get_xlim()), (ax.spines["left"], ax.get_ylim())):
        if (bounds := spine.get_bounds()) is not None:
            spine.set_bounds(*np.clip(bounds, min(view), max(view)))
