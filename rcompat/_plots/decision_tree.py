"""A tree of conditions: a box for each node, under the condition that leads to it."""

import textwrap
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from rcompat._kernels.arrays import Floats
from rcompat._plots import style
from rcompat._plots.layout import room
from rcompat._plots.lettering import SMALLEST_SIZE, note_thinning, text_width

_LINE_LENGTH = 22
_INCHES_PER_LEAF, _INCHES_PER_LEVEL, _MOST_INCHES = 1.6, 1.15, 40
_FONT_SIZE, _LINES_PER_NODE = 8.5, 5.8


class Box(NamedTuple):
    """A node. `x` counts leaves from 0, and `cluster` is 0 unless it is a leaf."""

    x: float
    depth: int
    parent: int
    condition: str
    text: str
    cluster: int


def draw_decision_tree(boxes: Sequence[Box], ax: Axes | None) -> Axes:
    """Draw the root at the top, and each leaf in its cluster's colour."""
    leaves, levels = sum(box.cluster > 0 for box in boxes), max(box.depth for box in boxes) + 1
    wanted = max(leaves, 2) * _INCHES_PER_LEAF, levels * _INCHES_PER_LEVEL
    ax = style.axes(ax, (min(wanted[0], _MOST_INCHES), min(wanted[1], _MOST_INCHES)))
    ax.set(xlim=(-0.5, leaves - 0.5), ylim=(levels - 0.65, -0.35))
    ax.set(xticks=[], yticks=[], frame_on=False)
    points = room(ax)
    size = float(
        np.clip(_FONT_SIZE * 1.3 * (points / 72 / wanted).min(), SMALLEST_SIZE, _FONT_SIZE)
    )
    font = {"ha": "center", "va": "center", "fontsize": size, **style.LITERAL}
    cell = points / (leaves, levels) / size
    written, lift = _with_room(boxes, cell), max(0.45, _LINES_PER_NODE / 2 / cell[1])
    for box, has_room in zip(boxes, written, strict=True):
        if box.depth:
            fork = box.depth - 0.66
            above = boxes[box.parent]
            path = [above.x, above.x, box.x, box.x], [above.depth, fork, fork, box.depth]
            ax.plot(*path, color=style.MUTED, linewidth=1)
        if not has_room:
            ax.plot(box.x, box.depth, "o", markersize=3, color=style.cluster_colour(box.cluster))
            continue
        if box.depth:
            blank = {"facecolor": "white", "edgecolor": "none", "pad": 1}
            ax.text(box.x, box.depth - lift, _condition(box), bbox=blank, **font)
        outline = {
            "edgecolor": style.cluster_colour(box.cluster),
            "linewidth": 1 + bool(box.cluster),
        }
        frame = {"boxstyle": "round,pad=0.4", "facecolor": "white", **outline}
        ax.text(box.x, box.depth, box.text, bbox=frame, **font)
    note_thinning(ax, sum(written), len(boxes))
    return ax


def _condition(box: Box) -> str:
    return textwrap.fill(box.condition, _LINE_LENGTH, max_lines=2, placeholder=" …")


def _with_room(boxes: Sequence[Box], cell: Floats) -> list[bool]:
    """Which nodes can be written out, the highest first, if a leaf has `cell` font sizes."""
    centres = np.array([(box.x, box.depth) for box in boxes]) * cell
    widths = [max(text_width(box.text) + 1, text_width(_condition(box))) for box in boxes]
    halves = np.column_stack([widths, np.full(len(boxes), _LINES_PER_NODE)]) / 2
    written, middle = np.zeros(len(boxes), bool), centres[:, 0].max() / 2
    for node in np.argsort(centres[:, 1], kind="stable"):
        gaps = abs(centres[written] - centres[node]) - halves[written] - halves[node]
        is_inside = abs(centres[node, 0] - middle) + halves[node, 0] <= middle + cell[0] / 2 + 0.5
        written[node] = is_inside and (gaps >= 0).any(axis=1).all()
    return written.tolist()
