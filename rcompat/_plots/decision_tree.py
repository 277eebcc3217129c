"""A tree of conditions: a box for each node, under the condition that leads to it."""

import textwrap
from collections.abc import Sequence
from typing import NamedTuple

from matplotlib.axes import Axes

from rcompat._plots import style

_LINE_LENGTH = 22
_INCHES_PER_LEAF, _INCHES_PER_LEVEL, _MOST_INCHES = 1.6, 1.15, 40
_FONT_SIZE = 8.5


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
    room = ax.bbox.width / ax.figure.dpi, ax.bbox.height / ax.figure.dpi
    shrink = min(1.0, *(1.3 * have / want for have, want in zip(room, wanted, strict=True)))
    font = {"ha": "center", "va": "center", "fontsize": _FONT_SIZE * shrink, **style.LITERAL}
    for box in boxes:
        if box.depth:
            fork = box.depth - 0.66
            above = boxes[box.parent]
            path = [above.x, above.x, box.x, box.x], [above.depth, fork, fork, box.depth]
            ax.plot(*path, color=style.MUTED, linewidth=1)
            condition = textwrap.fill(box.condition, _LINE_LENGTH, max_lines=2, placeholder=" …")
            blank = {"facecolor": "white", "edgecolor": "none", "pad": 1}
            ax.text(box.x, box.depth - 0.45, condition, bbox=blank, **font)
        outline = {
            "edgecolor": style.cluster_colour(box.cluster),
            "linewidth": 1 + bool(box.cluster),
        }
        frame = {"boxstyle": "round,pad=0.4", "facecolor": "white", **outline}
        ax.text(box.x, box.depth, box.text, bbox=frame, **font)
    ax.set(xlim=(-0.5, leaves - 0.5), ylim=(levels - 0.65, -0.35))
    ax.set_axis_off()
    return ax
