"""Two trees that face each other, with lines between their leaves."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.branches import Branches
from rcompat._objects.nodes import Nodes
from rcompat._plots import style
from rcompat._plots.layout import LARGEST_SIDE, room
from rcompat._plots.leaf_labels import LeafLabels
from rcompat._plots.lettering import PITCH, SMALLEST_SIZE, type_size, usual_length
from rcompat._plots.node_styles import draw_nodes
from rcompat._plots.tree import Pen, Side, draw_tree, tree_size

_POINTS_PER_LINE, _TREE_DEPTH = 11.0, 150.0


class Half(NamedTuple):
    """One of the trees. Its margins are in lines of text: below, outside, above and inside."""

    tree: Branches
    labels: LeafLabels
    pen: Pen
    margins: Floats
    label_shift: float
    nodes: Nodes


def panels(ax: Axes | None, left: Half, right: Half, widths: Floats) -> list[Axes]:
    """Axes for the left tree, the lines and the right tree: in a new figure, or within `ax`."""
    if ax is None:
        figure = style.figure(_figure_size(left, right, widths), layout="none")
        size = figure.get_size_inches() * 72
    else:
        ax.set_axis_off()
        size = room(ax)
    add: Any = figure.add_axes if ax is None else ax.inset_axes
    edges = np.append(0, widths.cumsum()) / widths.sum()
    across, up = _POINTS_PER_LINE / size
    edges[0] += min(left.margins[1] * across, edges[1] / 2)
    edges[3] -= min(right.margins[1] * across, (1 - edges[2]) / 2)
    # The panels must be level, or the lines would miss their leaves.
    lines = np.maximum(left.margins, right.margins)
    if size[1] - _POINTS_PER_LINE * (lines[0] + lines[2]) < _least_height(left):
        lines[0] += 1  # for the note that labels were left out
    below, _, above, _ = (lines * up).clip(max=0.3)
    return [add((edges[i], below, edges[i + 1] - edges[i], 1 - below - above)) for i in range(3)]


def _least_height(half: Half) -> float:
    return PITCH * SMALLEST_SIZE * (len(half.tree.leaves) + 1)


def _figure_size(left: Half, right: Half, widths: Floats) -> tuple[float, float]:
    """Settled before either tree is drawn, so that both are lettered alike."""
    count, lines = len(left.tree.leaves), np.maximum(left.margins, right.margins)
    margins = _POINTS_PER_LINE * (lines[0] + lines[2])
    height, needed = tree_size(count, "right")[1], (_least_height(left) + margins + 1) / 72
    height = needed if height < needed <= LARGEST_SIDE else height
    size = type_size((72 * height - margins) / count, left.labels.size)
    length = usual_length(left.labels.texts, size)
    panel = max(_TREE_DEPTH + length, length / 0.55) + _POINTS_PER_LINE * lines[1] + 2
    return float(np.clip(panel / 72 * widths.sum() / widths[::2].min(), 9, LARGEST_SIDE)), height


def draw_half(ax: Axes, half: Half, side: Side, slanted: bool, with_axis: bool) -> None:
    """Draw one tree, with its labels towards the other."""
    size = type_size(room(ax)[1] / len(half.tree.leaves), half.labels.size)
    draw_tree(
        ax, half.tree, half.labels, half.pen, side=side, slanted=slanted,
        label_room=half.margins[3] * _POINTS_PER_LINE, label_shift=half.label_shift,
        longest=usual_length(half.labels.texts, size) + 1,
    )  # fmt: skip
    draw_nodes(ax, half.tree, None, side, half.nodes)
    ax.tick_params(labelsize=8)
    if not with_axis:
        ax.set_axis_off()


def draw_links(
    axes: Sequence[Axes], left: Half, right: Half, partners: Ints, colours: list[str], width: float
) -> None:
    """Join each leaf on the right to leaf `partners[leaf]` on the left, whose colour it takes."""
    starts = _fractions(axes[0], left.tree)[partners]
    stops = _fractions(axes[2], right.tree)
    lines = [[(0, start), (1, stop)] for start, stop in zip(starts, stops, strict=True)]
    width = min(width, max(0.3 * room(axes[1])[1] / len(partners), 0.2))
    links = LineCollection(lines, colors=[colours[leaf] for leaf in partners], linewidths=width)
    links.set(capstyle="round", clip_on=False)
    axes[1].add_collection(links, autolim=False)
    axes[1].set(xlim=(0, 1), ylim=(0, 1), xticks=[], yticks=[], frame_on=False)


def _fractions(ax: Axes, tree: Branches) -> Floats:
    bottom, top = ax.get_ylim()
    return (tree.x[tree.leaves] - bottom) / (top - bottom)


def write_titles(
    axes: Sequence[Axes], titles: Sequence[str], sizes: Sequence[float], sub: str, sub_size: float
) -> None:
    """A title above each panel, and one below the lines. Sizes are R's, whose default is 2."""
    for ax, title, size in zip(axes, titles, sizes, strict=True):
        ax.set_title(str(title), size=6 * size, **style.LITERAL)
    axes[1].set_xlabel(str(sub), size=5 * sub_size, **style.LITERAL)
